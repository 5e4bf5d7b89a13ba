"""The steps that need no signature: submitting, withdrawing and commenting."""

from dataclasses import asdict

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.rules.access import Actor
from analyses.models import Analysis
from podlib import seals
from podlib.evidence.acts import Meaning
from podlib.evidence.content import Attachment, CitedAnalysis, Content
from reviews.models import Review, Revision
from reviews.queries import request_summary
from reviews.queries.inspector_result import results_of_several
from reviews.queries.original_files import originals_of
from reviews.rules.checklist import Checklist
from reviews.rules.who_may_act import require_allowed
from reviews.services import drafts
from reviews.services.announcements import announce_last_step
from reviews.services.steps import locked, record_step
from specimens.models import Inspector


@transaction.atomic
def submit(actor: Actor, review: Review, text: str = "") -> Review:
    """Make a new revision of the working copy, and send that to the board."""
    require_allowed(actor, locked(review), Meaning.SUBMIT)
    review = drafts.lock_for_editing(actor, review)
    checklist = Checklist(review)
    checklist.require_complete()

    analyses = checklist.analyses
    review.involved = _who_made_the_evidence(review, analyses) | review.involved
    review.revision += 1
    review.size_basis = request_summary.size_basis_of(review, analyses)
    review.subject = request_summary.subject_of(review, analyses)
    review.system_digest = seals.digest(request_summary.system_of(review))
    review.zone_digests = {str(zone.id): zone.digest for zone in checklist.request.zones}
    review.stored_limits = [asdict(limit) for limit in checklist.request.limits]
    review.largest_flaw_size = checklist.request.largest_flaw_size
    review.set_facts = checklist.request.set_facts

    content = _content(review, checklist)
    Revision.objects.create(review=review, number=review.revision, stored=content.to_json())
    review.attachments.filter(pk__in=review.attached, submitted=False).update(submitted=True)
    review = record_step(actor, review, Meaning.SUBMIT, text=text)
    announce_last_step(review)
    return review


def _who_made_the_evidence(review: Review, analyses: list[Analysis]) -> dict[str, str]:
    """By username, what each person did that keeps them from signing. A refusal puts "You" before it."""
    involved = {}
    inspectors = Inspector.objects.filter(inspections__analyses__in=analyses, user__isnull=False)
    for username in inspectors.values_list("user__username", flat=True):
        involved[username] = "took its readings"
    if review.inspector and review.inspector.user:
        involved[review.inspector.user.username] = "are the inspector"
    for inspector in review.several_inspectors:
        if inspector.user:
            involved[inspector.user.username] = "are one of its inspectors"

    for analysis in analyses:
        # A repeat keeps the choices of whoever ran the analysis before.
        earlier = analysis.repeat_of
        while earlier is not None:
            involved[earlier.created_by.username] = f"ran analysis {earlier.pk}"
            earlier = earlier.repeat_of
        involved[analysis.created_by.username] = f"ran analysis {analysis.pk}"
    return involved


def _content(review: Review, checklist: Checklist) -> Content:
    attachments = review.attachments.filter(pk__in=review.attached).values("id", "item", "filename", "sha256")
    return Content(
        review=review.pk,
        revision=review.revision,
        program=review.program.name,
        marking=review.program.marking,
        title=review.title,
        request=checklist.request,
        rationale=review.rationale,
        system=request_summary.system_of(review),
        analyses=tuple(_cited(analysis) for analysis in checklist.analyses),
        checklist=tuple(checklist.items),
        concerns=tuple(checklist.concerns),
        attachments=tuple(Attachment(**fields) for fields in attachments),
        involved=review.involved,
        amendments=checklist.amendments,
        plans=checklist.against_the_plan.cited,
        departures=tuple(checklist.departures),
        attempts=checklist.attempts,
        inspector_results=results_of_several(review, checklist.analyses),
    )


def _cited(analysis: Analysis) -> CitedAnalysis:
    return CitedAnalysis(
        id=analysis.pk,
        name=analysis.name,
        method=analysis.method,
        verdict=analysis.verdict,
        conclusion=analysis.conclusion,
        run_by=str(analysis.created_by),
        digest=analysis.digest,
        report_digest=seals.digest(analysis.report),
        originals=originals_of(analysis),
        sources=tuple(analysis.sources.values_list("inspection", "revision")),
    )


@transaction.atomic
def withdraw(actor: Actor, review: Review, text: str) -> Review:
    return _step_with_text(actor, review, Meaning.WITHDRAW, text, if_empty="Say why.")


@transaction.atomic
def comment(actor: Actor, review: Review, text: str) -> Review:
    return _step_with_text(actor, review, Meaning.COMMENT, text, if_empty="Write the comment.")


def _step_with_text(actor: Actor, review: Review, meaning: Meaning, text: str, if_empty: str) -> Review:
    review = locked(review)
    require_allowed(actor, review, meaning)
    if not text.strip():
        raise ValidationError({"text": if_empty})
    review = record_step(actor, review, meaning, text=text)
    announce_last_step(review)
    return review
