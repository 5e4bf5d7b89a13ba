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
from parts.models import Zone
from podlib.evidence.acts import State
from podlib.evidence.scope import Scope
from reviews.models import EDITABLE, Attachment, Kind, Review
from reviews.queries.later_changes import data_changed
from reviews.queries.request_summary import default_title
from reviews.rules.checklist import Checklist
from reviews.rules.plans import completed_plan
from reviews.rules.request_fields import check_fields, check_zones
from reviews.rules.request_values import LISTS, fill_in_scope, scope_shown, set_fields
from reviews.rules.required_evidence import require_evidence
from reviews.rules.study_membership import place
from reviews.services.steps import locked
from studies.models import Study
from studies.services import editing

MOST_ANALYSES = 20
MOST_ATTACHMENTS = 50
_MEGABYTE = 1_000_000
LARGEST_ATTACHMENT = 20 * _MEGABYTE

_LONGEST_QUOTED_KEY = 60
_PREPARED = "prepared or submitted it"  # a refusal to sign puts "You" before it


@transaction.atomic
def create(actor: Actor, program: Program, *, analyses: Collection[Analysis] = (), **values: Any) -> Review:
    """Make a draft. `values` are its other fields. A part of the scope that they lack is the specimens'."""
    actor.require(Permission.EDIT, program)
    involved = {actor.user.username: _PREPARED}
    review = Review(program=program, created_by=actor.user, involved=involved)
    set_fields(review, values)
    chosen = _finished_analyses(review, analyses)
    fill_in_scope(review, chosen, given=values, filled_before=Scope())
    zones = list(values.get("zones", ()))
    _complete_and_check(review, chosen, zones)
    place(review, chosen, values.get("study"))
    if review.kind == Kind.PLAN and review.study is None:
        review.study = editing.create(actor, _study_for(review))
    audit.create(actor, review, program)
    _store_lists(review, chosen, zones)
    return review


def _study_for(plan: Review) -> Study:
    """A plan that names no study, and cites no analysis, begins one."""
    return Study(
        program=plan.program,
        name=str(plan.procedure),
        purpose=plan.rationale,
        procedure=plan.procedure,
        target_size=plan.flaw_size,
        size_unit=plan.size_unit,
    )


@transaction.atomic
def copy(actor: Actor, review: Review, **values: Any) -> Review:
    """Make a new draft with an earlier review's rationales. Nothing in it is attested or waived yet."""
    answers = {key: earlier | {"attested": False} for key, earlier in review.answers.items()}
    return create(actor, review.program, answers=answers, **values)


def lock_for_editing(actor: Actor, review: Review) -> Review:
    """Lock a review that the actor may change, and return it as it is now.

    Whoever changes a review can no longer sign it. The caller saves that with the change.
    """
    actor.require(Permission.EDIT, review.program)
    review = locked(review)
    if review.state not in EDITABLE:
        raise ConflictError(f"The review is {review.state}, so it cannot be changed.")
    review.involved[actor.user.username] = _PREPARED
    return review


@transaction.atomic
def change_request(actor: Actor, review: Review, values: Mapping[str, Any]) -> Review:
    """Change some fields of the request. The others keep what they have."""
    review = lock_for_editing(actor, review)
    if "program" in values and values["program"] != review.program:
        raise ValidationError({"program": "This cannot be changed. Create a new review instead."})
    kinds = {review.kind, values.get("kind", review.kind)}
    # Otherwise a plan or a failure that the board has seen could vanish from later reviews.
    if review.revision and len(kinds) > 1 and kinds & {Kind.PLAN, Kind.FAILURE}:
        raise ValidationError(
            {"kind": "It has gone to the board as another kind. Create a new review instead."}
        )
    before = _snapshot(review)
    earlier_analyses = list(review.analyses.order_by("pk"))
    filled_before = scope_shown(review, earlier_analyses)

    set_fields(review, values)
    chosen = _finished_analyses(review, values.get("analyses", earlier_analyses))
    fill_in_scope(review, chosen, given=values, filled_before=filled_before)
    zones = list(values.get("zones", review.zones.all()))
    _complete_and_check(review, chosen, zones)
    place(review, chosen, values.get("study"))
    review.save()
    _store_lists(review, chosen, zones)

    after = _snapshot(review)
    changes = {name: (before[name], new) for name, new in after.items() if new != before[name]}
    if changes:
        audit.log(actor, "changed", review, review.program, changes)
    return review


def _snapshot(review: Review) -> dict[str, Any]:
    lists = {name: sorted(getattr(review, name).values_list("pk", flat=True)) for name in LISTS}
    return audit.snapshot(review) | lists


def _finished_analyses(review: Review, analyses: Collection[Analysis]) -> list[Analysis]:
    """The analyses, read anew and in the order of their ids. It refuses any that a review cannot have."""
    chosen = list(Analysis.objects.filter(pk__in=[analysis.pk for analysis in analyses]).order_by("pk"))
    fewest = 0 if review.kind == Kind.PLAN else 1
    if not fewest <= len(chosen) <= MOST_ANALYSES:
        raise ValidationError({"analyses": f"Choose from {fewest} to {MOST_ANALYSES} analyses."})
    for analysis in chosen:
        if analysis.program_id != review.program_id or analysis.status != Status.SUCCEEDED:
            text = f"Analysis {analysis.pk} is not a finished one of this program."
            raise ValidationError({"analyses": text})
    return chosen


def _complete_and_check(review: Review, analyses: list[Analysis], zones: list[Zone]) -> None:
    """Check a request against its analyses, and give it a title if it has none."""
    # The default title is made from the other fields, so those are checked first.
    not_yet_set = set() if review.title else {"title"}
    review.clean_fields(exclude=not_yet_set)
    check_fields(review)
    check_zones(review, zones)
    review.plan = completed_plan(review)
    require_evidence(review, analyses)
    if not review.title:
        review.title = default_title(review, analyses)


def _store_lists(review: Review, analyses: list[Analysis], zones: list[Zone]) -> None:
    review.inspectors.set(review.several_inspectors)
    review.zones.set(zones)
    review.analyses.set(analyses)
    # Only a query can tell whether the data has changed, so the analyses are set first. A refusal rolls back.
    if data_changed(locked(review)):
        text = "The data has changed since it was analysed. Repeat the analysis."
        raise ValidationError({"analyses": text})


@transaction.atomic
def answer(actor: Actor, review: Review, **given: Mapping[str, Any]) -> Review:
    """Store some answers. `given` has any of answers, responses and waivers, each by key."""
    review = lock_for_editing(actor, review)
    checklist = Checklist(review)
    known_keys = {
        "answers": [item.key for item in checklist.items],
        "responses": [warning.key for warning in checklist.warnings],
        "waivers": [blocker.key for blocker in checklist.blockers],
    }

    changed_keys = []
    for field, entries in given.items():
        _require_known(field, entries, known_keys[field])
        stored = getattr(review, field)
        for key, value in entries.items():
            if stored.get(key) != value:
                changed_keys.append(key)
            stored[key] = value
    review.save()
    if changed_keys:
        audit.log(actor, "answered", review, review.program, {"items": (None, changed_keys)})
    return review


def _require_known(field: str, keys: Collection[str], known_keys: list[str]) -> None:
    unknown = set(keys) - set(known_keys)
    if not unknown:
        return
    quoted = repr(min(unknown)[:_LONGEST_QUOTED_KEY])
    choices = ", ".join(known_keys) if known_keys else "none"
    raise ValidationError({field: f"There is no {quoted}. Choose from: {choices}."})


@transaction.atomic
def attach(actor: Actor, review: Review, file: UploadedFile, item: str = "") -> Attachment:
    """Attach a file to a review or, given the key of an item of its checklist, to that item."""
    review = lock_for_editing(actor, review)
    if item and item not in [asked.key for asked in Checklist(review).items]:
        raise ValidationError({"item": "The checklist has no such item."})
    _require_room_for(file, review)

    content = file.read()
    filename = _printable_name(file)
    sha256 = hashlib.sha256(content).hexdigest()
    attachment = Attachment.objects.create(
        review=review, item=item, filename=filename, content=content, sha256=sha256
    )
    review.attached.append(attachment.pk)
    review.save()
    changes = {"file": (None, filename), "sha256": (None, sha256)}
    audit.log(actor, "attached to", review, review.program, changes)
    return attachment


def _require_room_for(file: UploadedFile, review: Review) -> None:
    size = file.size or 0
    if 0 < size <= LARGEST_ATTACHMENT and len(review.attached) < MOST_ATTACHMENTS:
        return
    megabytes = LARGEST_ATTACHMENT // _MEGABYTE
    limits = f"up to {MOST_ATTACHMENTS} attachments, each of 1 byte to {megabytes} MB"
    raise ValidationError({"file": f"{file.name} was not attached: a review has {limits}."})


def _printable_name(file: UploadedFile) -> str:
    name = "".join(character for character in file.name or "" if character.isprintable())
    return name if name else "attachment"


@transaction.atomic
def detach(actor: Actor, attachment: Attachment) -> None:
    """Take an attachment off the working copy. Its file is kept only if an earlier revision names it."""
    review = lock_for_editing(actor, attachment.review)
    review.attached = [pk for pk in review.attached if pk != attachment.pk]
    review.save()
    audit.log(actor, "detached from", review, review.program, {"file": (attachment.filename, None)})
    review.attachments.filter(pk=attachment.pk, submitted=False).delete()


@transaction.atomic
def delete(actor: Actor, review: Review) -> None:
    actor.require(Permission.EDIT, review.program)
    review = locked(review)
    if review.state != State.DRAFT:
        raise ConflictError(
            "A review that was ever submitted stays on record. It can be withdrawn while it is open."
        )
    audit.delete(actor, review, review.program)
