"""The steps that need no signature: submitting, withdrawing and commenting."""

from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.rules.access import Actor
from analyses.models import Analysis
from podlib import seals
from podlib.evidence import content
from podlib.evidence.acts import Meaning
from reviews.models import Review, Revision
from reviews.queries import request_summary
from reviews.rules.checklist import Checklist
from reviews.rules.who_may_act import require_allowed
from reviews.services import announcements, drafts
from reviews.services.steps import locked, take
from specimens.models import Inspector, Upload


@transaction.atomic
def submit(actor: Actor, review: Review, text: str = "") -> Review:
    require_allowed(actor, locked(review), Meaning.SUBMIT)
    review = drafts.editable(actor, review)
    checklist = Checklist(review)
    checklist.require_complete()
    review.involved = dict(_took_part(review, checklist.analyses)) | review.involved
    review.size_basis = request_summary.size_basis_of(review, checklist.analyses)
    review.revision += 1
    review.subject = request_summary.subject_of(review, checklist.analyses)
    review.system_digest = seals.digest(request_summary.system_of(review))
    Revision.objects.create(
        review=review, number=review.revision, stored=_content(review, checklist).to_json()
    )
    review.attachments.filter(pk__in=review.attached, submitted=False).update(submitted=True)
    return announcements.step(take(actor, review, Meaning.SUBMIT, text=text))


def _took_part(review: Review, analyses: list[Analysis]) -> Iterator[tuple[str, str]]:
    readers = Inspector.objects.filter(inspections__analyses__in=analyses, user__isnull=False)
    for username in readers.values_list("user__username", flat=True):
        yield username, "took its readings"
    if review.inspector and review.inspector.user:
        yield review.inspector.user.username, "are the inspector"
    for analysis in analyses:
        earlier = analysis
        while earlier.repeat_of:
            earlier = earlier.repeat_of
            yield earlier.created_by.username, f"ran analysis {earlier.pk}"
        yield analysis.created_by.username, f"ran analysis {analysis.pk}"


@transaction.atomic
def withdraw(actor: Actor, review: Review, text: str) -> Review:
    return _say(actor, review, Meaning.WITHDRAW, text)


@transaction.atomic
def comment(actor: Actor, review: Review, text: str) -> Review:
    return _say(actor, review, Meaning.COMMENT, text)


def _say(actor: Actor, review: Review, meaning: Meaning, text: str) -> Review:
    require_allowed(actor, review := locked(review), meaning)
    if not text.strip():
        raise ValidationError({"text": "Say why." if meaning == Meaning.WITHDRAW else "Write the comment."})
    return announcements.step(take(actor, review, meaning, text=text))


def _content(review: Review, checklist: Checklist) -> content.Content:
    attachments = review.attachments.filter(pk__in=review.attached).values("id", "item", "filename", "sha256")
    return content.Content(
        review=review.pk,
        revision=review.revision,
        program=review.program.name,
        marking=review.program.marking,
        title=review.title,
        request=request_summary.request_of(review, checklist.analyses),
        rationale=review.rationale,
        system=request_summary.system_of(review),
        analyses=tuple(map(_exhibit, checklist.analyses)),
        checklist=tuple(checklist.items),
        concerns=tuple(checklist.concerns),
        attachments=tuple(content.Attachment(**each) for each in attachments),
        involved=review.involved,
        amendments=checklist.amendments,
    )


def _exhibit(analysis: Analysis) -> content.Exhibit:
    uploads = Upload.objects.filter(inspections__analyses=analysis).values_list("pk", "filename", "sha256")
    imports = [
        (each["number"], each["filename"], each["sha256"]) for each in analysis.inputs.get("sources", ())
    ]
    return content.Exhibit(
        analysis.pk,
        analysis.name,
        analysis.method,
        analysis.verdict,
        analysis.conclusion,
        str(analysis.created_by),
        analysis.digest,
        seals.digest(analysis.report),
        tuple(content.Original(*each) for each in (*sorted(set(uploads)), *imports)),
        tuple(analysis.sources.values_list("inspection", "revision")),
    )
