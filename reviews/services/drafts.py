"""Preparing a review: its request, its answers and its attachments."""

import hashlib
from collections.abc import Collection, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from accounts.models import Program
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from analyses.models import Analysis
from background.models import Status
from podlib.evidence.acts import State
from reviews.models import EDITABLE, Attachment, Review
from reviews.queries import later_changes, request_summary
from reviews.rules import request_fields, required_evidence
from reviews.rules.checklist import Checklist
from reviews.services.steps import locked

MOST_ANALYSES, MOST_ATTACHMENTS, LARGEST_ATTACHMENT = 20, 50, 20_000_000
_PREPARED = "prepared or submitted it"


@transaction.atomic
def create(actor: Actor, program: Program, *, analyses: Collection[Analysis], **values: Any) -> Review:
    actor.require(Permission.EDIT, program)
    review = Review(
        program=program, created_by=actor.user, involved={actor.user.username: _PREPARED}, **values
    )
    chosen = _checked(review, analyses)
    _rest_on(audit.create(actor, review, program), chosen)
    return review


def editable(actor: Actor, review: Review) -> Review:
    """Locked. Whoever touches it can no longer sign it."""
    actor.require(Permission.EDIT, review.program)
    review = locked(review)
    if review.state not in EDITABLE:
        raise ConflictError(f"The review is {review.state}, so it cannot be changed.")
    review.involved[actor.user.username] = _PREPARED
    return review


@transaction.atomic
def change_request(actor: Actor, review: Review, values: Mapping[str, Any]) -> Review:
    review = editable(actor, review)
    if values.get("program", review.program) != review.program:
        raise ValidationError({"program": "This cannot be changed. Create a new review instead."})
    before = audit.snapshot(review) | {"analyses": sorted(review.analyses.values_list("pk", flat=True))}
    for name in values.keys() - {"analyses"}:
        setattr(review, name, values[name])
    chosen = _checked(review, values.get("analyses", review.analyses.all()))
    review.save()
    _rest_on(review, chosen)
    after = audit.snapshot(review) | {"analyses": [analysis.pk for analysis in chosen]}
    if changes := {name: (before[name], new) for name, new in after.items() if new != before[name]}:
        audit.log(actor, "changed", review, review.program, changes)
    return review


def _rest_on(review: Review, analyses: list[Analysis]) -> None:
    review.analyses.set(analyses)
    if later_changes.data_changed(locked(review)):
        raise ValidationError(
            {"analyses": "The data has changed since it was analysed. Repeat the analysis."}
        )


def _checked(review: Review, analyses: Collection[Analysis]) -> list[Analysis]:
    chosen = list(Analysis.objects.filter(pk__in=[each.pk for each in analyses]).order_by("pk"))
    if not 0 < len(chosen) <= MOST_ANALYSES:
        raise ValidationError({"analyses": f"Choose from 1 to {MOST_ANALYSES} analyses."})
    for analysis in chosen:
        if analysis.program_id != review.program_id or analysis.status != Status.SUCCEEDED:
            raise ValidationError(
                {"analyses": f"Analysis {analysis.pk} is not a finished one of this program."}
            )
    review.clean_fields(exclude={"title"} if not review.title else None)
    request_fields.check_fields(review)
    required_evidence.require_support(review, chosen)
    review.title = review.title or request_summary.default_title(review, chosen)
    return chosen


@transaction.atomic
def answer(actor: Actor, review: Review, **given: Mapping[str, Any]) -> Review:
    """`given` has any of answers, responses and waivers, each by key. Other keys keep what they have."""
    review = editable(actor, review)
    checklist = Checklist(review)
    known = {
        "answers": [item.key for item in checklist.items],
        "responses": [concern.key for concern in checklist.concerns if concern.severity != "blocker"],
        "waivers": [concern.key for concern in checklist.concerns if concern.severity == "blocker"],
    }
    changed = []
    for name, entries in given.items():
        if unknown := sorted(set(entries) - set(known[name])):
            raise ValidationError(
                {name: f"There is no {unknown[0][:60]!r}. Choose from: {', '.join(known[name]) or 'none'}."}
            )
        changed += [key for key, value in entries.items() if getattr(review, name).get(key) != value]
        getattr(review, name).update(entries)
    review.save()
    if changed:
        audit.log(actor, "answered", review, review.program, {"items": (None, changed)})
    return review


@transaction.atomic
def attach(actor: Actor, review: Review, file: UploadedFile, item: str = "") -> Attachment:
    review = editable(actor, review)
    if item and item not in (each.key for each in Checklist(review).items):
        raise ValidationError({"item": "The checklist has no such item."})
    if not 0 < (file.size or 0) <= LARGEST_ATTACHMENT or len(review.attached) >= MOST_ATTACHMENTS:
        limits = f"up to {MOST_ATTACHMENTS} attachments, each of 1 byte to {LARGEST_ATTACHMENT // 10**6} MB"
        raise ValidationError({"file": f"{file.name} was not attached: a review has {limits}."})
    content, filename = file.read(), "".join(filter(str.isprintable, file.name or "")) or "attachment"
    sha256 = hashlib.sha256(content).hexdigest()
    attachment = Attachment.objects.create(
        review=review, item=item, filename=filename, content=content, sha256=sha256
    )
    review.attached.append(attachment.pk)
    review.save()
    audit.log(
        actor, "attached to", review, review.program, {"file": (None, filename), "sha256": (None, sha256)}
    )
    return attachment


@transaction.atomic
def detach(actor: Actor, attachment: Attachment) -> None:
    """One that an earlier revision names is kept for it."""
    review = editable(actor, attachment.review)
    review.attached = [pk for pk in review.attached if pk != attachment.pk]
    review.save()
    audit.log(actor, "detached from", review, review.program, {"file": (attachment.filename, None)})
    review.attachments.filter(pk=attachment.pk, submitted=False).delete()


@transaction.atomic
def delete(actor: Actor, review: Review) -> None:
    actor.require(Permission.EDIT, review.program)
    if (review := locked(review)).state != State.DRAFT:
        raise ConflictError(
            "A review that was ever submitted stays on record. It can be withdrawn while it is open."
        )
    audit.delete(actor, review, review.program)


@transaction.atomic
def copy(actor: Actor, review: Review, **values: Any) -> Review:
    """A new draft with an earlier review's rationales. Nothing in it is attested or waived yet."""
    answers = {key: {**answer, "attested": False} for key, answer in review.answers.items()}
    return create(actor, review.program, answers=answers, **values)
