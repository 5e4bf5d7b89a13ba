"""Checks that the stored reviews are what was signed. Each function raises at the first thing that is not."""

import datetime as dt
import hashlib
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from typing import NamedTuple

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils import timezone

from accounts.models import AuditEntry
from accounts.rules.access import ConflictError
from accounts.services.site_key import require_trusted
from analyses.models import Analysis
from podlib import seals
from podlib.evidence.acts import Act, State, approval_among, check_acts
from podlib.evidence.content import CitedAnalysis, Content
from podlib.evidence.package import ANALYSIS_PARTS
from podlib.evidence.scope import Scope
from podlib.evidence.verification import check_digests
from podlib.seals import BrokenRecordError
from reviews.models import RELIED_ON, Kind, Review, Step
from reviews.queries.original_files import blocks_of
from reviews.queries.request_summary import subject_of
from specimens.models import Threshold

_REVIEWS_AT_A_TIME = 100


class Verified(NamedTuple):
    """How many of each were checked."""

    reviews: int
    signatures: int


def verify_all() -> Verified:
    """Check every review of the site with all its files, and the thresholds that were approved."""
    reviews = 0
    signatures = 0
    for review in Review.objects.prefetch_related("steps").order_by("pk").iterator(_REVIEWS_AT_A_TIME):
        check_review(review, with_files=True)
        reviews += 1
        signatures += len([act for act in review.acts if act.is_signature])
    _check_none_is_gone()
    _check_thresholds()
    return Verified(reviews, signatures)


def require_whole(review: Review, *, with_files: bool = False) -> None:
    """Refuse a review that was altered. The site asks this before it puts its seal on one again."""
    try:
        check_review(review, with_files=with_files)
    except BrokenRecordError as error:
        raise ConflictError(f"{error} Tell the site's administrator, who can run podweb verify.") from error


def check_review(review: Review, *, with_files: bool) -> None:
    """Check the signatures of a review, and all that its revisions name. Files may be large, and slow."""
    revisions = check_signatures(review)
    for content in revisions:
        for cited in content.analyses:
            analysis = _check_analysis(cited, cited_by=f"revision {content.revision} of review {review.pk}")
            if with_files:
                _check_uploads(review, cited, analysis)
        if with_files:
            _check_attachments(review, content)
    if review.state in (*RELIED_ON, State.ACKNOWLEDGED):
        _check_what_it_is_about(review, revisions[-1])


def check_signatures(review: Review) -> list[Content]:
    """Check the steps, the revisions and the review's own row. Returns the revisions, the oldest first."""
    acts = review.acts
    revisions = list(review.revisions.all())
    stored_by_number = {revision.number: revision.stored for revision in revisions}
    for fingerprint in check_acts(review.pk, acts, stored_by_number):
        require_trusted(fingerprint, f"A step of review {review.pk}")
    _check_no_step_is_lost(review, acts)

    contents = [revision.content for revision in revisions]
    for field, signed in _signed_fields(contents, acts).items():
        if getattr(review, field) != signed:
            raise BrokenRecordError(f"Review {review.pk} was altered: its {field} is not what was signed.")
    if acts and not _may_be_edited_since_submission(acts):
        _check_lists(review, contents[-1])
        # It is compared as it was stored, because a later release may give a plan more fields.
        if review.plan != revisions[-1].stored["request"].get("plan"):
            raise BrokenRecordError(f"Review {review.pk} was altered: its plan is not what was signed.")
    return contents


def _check_lists(review: Review, content: Content) -> None:
    """Check that the review names the inspectors and the zones that were signed, and no others."""
    request = content.request
    lists = {
        "inspectors": {inspector.id for inspector in request.inspectors},
        "zones": {zone.id for zone in request.zones},
    }
    for name, signed_ids in lists.items():
        stored_ids = set(getattr(review, name).values_list("pk", flat=True))
        if stored_ids != signed_ids:
            raise BrokenRecordError(
                f"Review {review.pk} was altered: its {name} are not those that were signed."
            )


def _logged_steps() -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(record_type="review", changes__has_key="step")


def _check_no_step_is_lost(review: Review, acts: list[Act]) -> None:
    """The chain of steps is still whole if its last ones are deleted, so it is compared with the trail."""
    missing = set()
    for changes in _logged_steps().filter(record_id=review.pk).values_list("changes", flat=True):
        _, digest = changes["digest"]
        missing.add(digest)
    missing -= {act.digest for act in acts}
    if missing:
        # A step that was taken since the review was read is not lost.
        missing -= {step.act.digest for step in Step.objects.filter(review=review)}
    if missing:
        raise BrokenRecordError(f"Review {review.pk} has lost a step that the audit trail records.")


def _signed_fields(revisions: list[Content], acts: list[Act]) -> dict[str, object]:
    """What the review's own row must hold, by field."""
    if not acts:
        return {"state": State.DRAFT, "revision": 0}
    last_act = acts[-1]
    fields: dict[str, object] = {"state": last_act.state, "revision": last_act.revision}
    if _may_be_edited_since_submission(acts):
        return fields

    content = revisions[-1]
    request = content.request
    approval = approval_among(acts)
    valid_until = approval.valid_until if approval else None
    return fields | {
        "qualify_until": _as_date(request.qualify_until),
        "valid_until": _as_date(valid_until),
        "kind": request.kind,
        "procedure_id": request.procedure_id,
        "inspector_id": request.inspector_id,
        "threshold": request.threshold,
        "flaw_size": request.flaw_size,
        "size_unit": request.size_unit,
        "size_basis": request.size_basis,
        "scope": request.scope,
        **asdict(request.applies_to or Scope()),
        "zone_digests": {str(zone.id): zone.digest for zone in request.zones},
        "stored_limits": [asdict(limit) for limit in request.limits],
        "largest_flaw_size": request.largest_flaw_size,
        "set_facts": request.set_facts,
        "cause": request.cause,
        "corrective_action": request.corrective_action,
        "title": content.title,
        "rationale": content.rationale,
        "involved": content.involved,
        "system_digest": seals.digest(content.system),
    }


def _may_be_edited_since_submission(acts: list[Act]) -> bool:
    """Whether the review is returned, or was withdrawn while it was."""
    if acts[-1].state == State.WITHDRAWN:
        return acts[-2].state == State.RETURNED
    return acts[-1].state == State.RETURNED


def _as_date(text: str | None) -> dt.date | None:
    return dt.date.fromisoformat(text) if text else None


def _check_what_it_is_about(review: Review, content: Content) -> None:
    if set(review.analyses.values_list("pk", flat=True)) != set(content.analysis_ids):
        raise BrokenRecordError(
            f"Review {review.pk} was altered: its analyses are not those that were signed."
        )
    analyses = list(review.analyses.only("history"))
    if review.subject != subject_of(review, analyses):
        raise BrokenRecordError(f"Review {review.pk} was altered: its subject is not what was signed.")


def _check_analysis(cited: CitedAnalysis, cited_by: str) -> Analysis:
    """Check an analysis against what a revision says of it, and return it."""
    analysis = Analysis.objects.filter(
        pk=cited.id,
        name=cited.name,
        method=cited.method,
        verdict=cited.verdict,
        conclusion=cited.conclusion,
        digest=cited.digest,
    ).first()
    if analysis is None:
        raise BrokenRecordError(f"Analysis {cited.id}, which {cited_by} names, was altered or deleted.")
    if tuple(analysis.sources.values_list("inspection", "revision")) != cited.sources:
        raise BrokenRecordError(
            f"The inspections of analysis {cited.id}, which {cited_by} names, were altered."
        )
    parts = {name: getattr(analysis, name) for name in ANALYSIS_PARTS}
    check_digests(cited, parts, analysis.report, cited_by)
    return analysis


def _check_uploads(review: Review, cited: CitedAnalysis, analysis: Analysis) -> None:
    for original in cited.originals:
        if _digest_of_file(blocks_of(analysis, original)) != original.sha256:
            raise BrokenRecordError(
                f"The upload {original.filename} of review {review.pk} was altered or deleted."
            )


def _check_attachments(review: Review, content: Content) -> None:
    for attachment in content.attachments:
        stored = review.attachments.filter(pk=attachment.id, filename=attachment.filename)
        blocks = [bytes(file) for file in stored.values_list("content", flat=True)]
        if _digest_of_file(blocks) != attachment.sha256:
            raise BrokenRecordError(
                f"The attachment {attachment.filename} of review {review.pk} was altered or deleted."
            )


def _digest_of_file(blocks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    # A file that can no longer be unpacked ends early, and so has another digest.
    with suppress(zlib.error):
        for block in blocks:
            digest.update(block)
    return digest.hexdigest()


def _check_none_is_gone() -> None:
    """Check that each review of which the trail records a step still exists, in the same program."""
    deleted = _logged_steps().exclude(record_id__in=Review.objects.values("pk")).first()
    if deleted:
        raise BrokenRecordError(f"Review {deleted.record_id} was deleted.")
    program_now = Subquery(Review.objects.filter(pk=OuterRef("record_id")).values("program"))
    moved = _logged_steps().exclude(program=program_now).first()
    if moved:
        raise BrokenRecordError(f"Review {moved.record_id} was moved to another program.")


class _ApprovedThreshold(NamedTuple):
    review: int
    procedure: int
    value: float
    flaw_size: float
    size_unit: str
    valid_until: dt.date | None
    scope: Scope | None

    @property
    def has_expired(self) -> bool:
        return self.valid_until is not None and self.valid_until < timezone.localdate()


def _check_thresholds() -> None:
    """Check that procedures have the thresholds that were approved, and claim no other as approved."""
    signed = set()
    for approval in Review.objects.filter(kind=Kind.THRESHOLD, state=State.APPROVED):
        figures = (approval.threshold, approval.flaw_size, approval.size_unit, approval.valid_until)
        signed.add(
            _ApprovedThreshold._make((approval.pk, approval.procedure_id, *figures, approval.applies_to))
        )
    in_use = set()
    for row in Threshold.objects.filter(review__isnull=False, superseded_at=None):
        figures = (row.value, row.target_size, row.size_unit, row.approved_until)
        in_use.add(_ApprovedThreshold._make((row.review, row.procedure_id, *figures, row.applies_to)))

    never_signed = in_use - signed
    # Once an approval has expired, an engineer may have set another threshold.
    lost = {threshold for threshold in signed - in_use if not threshold.has_expired}
    if wrong := never_signed | lost:
        review = min(threshold.review for threshold in wrong)
        raise BrokenRecordError(f"A procedure's threshold is not the one that review {review} approved.")
