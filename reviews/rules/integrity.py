"""Checks that the stored reviews are what was signed. Each function raises at the first thing that is not."""

import datetime as dt
import hashlib
import zlib
from collections.abc import Iterable
from contextlib import suppress

from django.db.models import OuterRef, Subquery
from django.utils import timezone

from accounts.models import AuditEntry
from accounts.rules.access import ConflictError
from accounts.services.site_key import require_trusted
from analyses.models import Analysis
from podlib import seals
from podlib.evidence.acts import Act, State, check_acts
from podlib.evidence.content import Content, Exhibit, Original
from podlib.evidence.package import ANALYSIS_PARTS
from podlib.evidence.verification import check_exhibit
from podlib.seals import BrokenRecordError
from production.models import Import
from production.services import stored_files
from reviews.models import Kind, Review, Step
from reviews.queries.request_summary import subject_of
from specimens.models import Threshold, Upload

_AS_REQUESTED = (
    "kind",
    "procedure_id",
    "inspector_id",
    "threshold",
    "flaw_size",
    "size_unit",
    "size_basis",
    "scope",
)


def check_signatures(review: Review) -> list[Content]:
    """The steps, the revisions, and the review's own row. Returns the revisions."""
    acts, revisions = review.acts, list(review.revisions.all())
    for key in check_acts(review.pk, acts, {each.number: each.stored for each in revisions}):
        require_trusted(key, f"A step of review {review.pk}")
    logged = AuditEntry.objects.filter(record_type="review", record_id=review.pk, changes__has_key="step")
    unknown = {entry["digest"][1] for entry in logged.values_list("changes", flat=True)} - {
        act.digest for act in acts
    }
    # A step that was taken since the review was read is not lost.
    if unknown and unknown - {step.act.digest for step in Step.objects.filter(review=review)}:
        raise BrokenRecordError(f"Review {review.pk} has lost a step that the audit trail records.")
    expected: dict[str, object] = {"state": State.DRAFT, "revision": 0}
    if acts:
        expected = _as_signed(review, revisions[-1].content, acts)
    for name, value in expected.items():
        if getattr(review, name) != value:
            raise BrokenRecordError(f"Review {review.pk} was altered: its {name} is not what was signed.")
    return [each.content for each in revisions]


def _as_signed(review: Review, content: Content, acts: list[Act]) -> dict[str, object]:
    values: dict[str, object] = {"state": acts[-1].state, "revision": acts[-1].revision}
    if State.RETURNED in (acts[-1].state, acts[-2].state if acts[-1].state == State.WITHDRAWN else None):
        return values  # the working copy has moved on
    approval = review.approval
    for name, signed in (
        ("qualify_until", content.request.qualify_until),
        ("valid_until", approval and approval.valid_until),
    ):
        values[name] = signed and dt.date.fromisoformat(signed)
    return values | {
        **{name: getattr(content.request, name) for name in _AS_REQUESTED},
        **{name: getattr(content, name) for name in ("title", "rationale", "involved")},
        "system_digest": seals.digest(content.system),
    }


def check_review(review: Review, *, with_files: bool) -> None:
    revisions = check_signatures(review)
    for content in revisions:
        for exhibit in content.analyses:
            analysis = _check_analysis(exhibit, f"revision {content.revision} of review {review.pk}")
            for original in exhibit.originals if with_files else ():
                _check_file(
                    blocks_of(analysis, original), original.sha256, f"The upload {original.filename}", review
                )
        for named in content.attachments if with_files else ():
            stored = review.attachments.filter(pk=named.id, filename=named.filename).values_list(
                "content", flat=True
            )
            _check_file(map(bytes, stored), named.sha256, f"The attachment {named.filename}", review)
    signed = (
        {each.id for each in revisions[-1].analyses}
        if review.state in (State.SUBMITTED, State.APPROVED)
        else None
    )
    if signed and set(review.analyses.values_list("pk", flat=True)) != signed:
        raise BrokenRecordError(
            f"Review {review.pk} was altered: its analyses are not those that were signed."
        )
    if signed and review.subject != subject_of(review, list(review.analyses.only("history"))):
        raise BrokenRecordError(f"Review {review.pk} was altered: its subject is not what was signed.")


def require_whole(review: Review, *, with_files: bool = False) -> None:
    """Before the site puts its seal on it again."""
    try:
        check_review(review, with_files=with_files)
    except BrokenRecordError as error:
        raise ConflictError(f"{error} Tell the site's administrator, who can run podweb verify.") from error


def _check_analysis(exhibit: Exhibit, of: str) -> Analysis:
    shown = {name: getattr(exhibit, name) for name in ("name", "method", "verdict", "conclusion", "digest")}
    if (analysis := Analysis.objects.filter(pk=exhibit.id, **shown).first()) is None:
        raise BrokenRecordError(f"Analysis {exhibit.id}, which {of} names, was altered or deleted.")
    if tuple(analysis.sources.values_list("inspection", "revision")) != exhibit.sources:
        raise BrokenRecordError(f"The inspections of analysis {exhibit.id}, which {of} names, were altered.")
    check_exhibit(exhibit, {name: getattr(analysis, name) for name in ANALYSIS_PARTS}, analysis.report, of)
    return analysis


def blocks_of(analysis: Analysis, original: Original) -> Iterable[bytes]:
    if analysis.history_id is None:
        return map(bytes, Upload.objects.filter(pk=original.id).values_list("content", flat=True))
    upload = Import.objects.filter(history=analysis.history_id, number=original.id).first()
    return stored_files.blocks(upload) if upload else ()


def _check_file(blocks: Iterable[bytes], sha256: str, what: str, review: Review) -> None:
    digest = hashlib.sha256()
    with suppress(zlib.error):
        for block in blocks:
            digest.update(block)
    if digest.hexdigest() != sha256:
        raise BrokenRecordError(f"{what} of review {review.pk} was altered or deleted.")


def verify_all() -> tuple[int, int]:
    """The numbers of reviews, and of signatures."""
    reviews = signatures = 0
    for review in Review.objects.prefetch_related("steps").order_by("pk").iterator(100):
        check_review(review, with_files=True)
        reviews, signatures = reviews + 1, signatures + sum(bool(act.declaration) for act in review.acts)
    logged = AuditEntry.objects.filter(record_type="review", changes__has_key="step")
    if lost := logged.exclude(record_id__in=Review.objects.values("pk")).first():
        raise BrokenRecordError(f"Review {lost.record_id} was deleted.")
    if moved := logged.exclude(
        program=Subquery(Review.objects.filter(pk=OuterRef("record_id")).values("program"))
    ).first():
        raise BrokenRecordError(f"Review {moved.record_id} was moved to another program.")
    _check_thresholds()
    return reviews, signatures


def _check_thresholds() -> None:
    approved = Review.objects.filter(kind=Kind.THRESHOLD, state=State.APPROVED)
    signed = set(
        approved.values_list("pk", "procedure", "threshold", "flaw_size", "size_unit", "valid_until")
    )
    rows = Threshold.objects.exclude(review=None).filter(superseded_at=None)
    held = set(rows.values_list("review", "procedure", "value", "target_size", "size_unit", "approved_until"))
    # Once an approval has expired, an engineer may have set another.
    lost = {each for each in signed - held if each[-1] is None or each[-1] >= timezone.localdate()}
    if wrong := (held - signed) | lost:
        raise BrokenRecordError(
            f"A procedure's threshold is not the one that review {min(w[0] or 0 for w in wrong)} approved."
        )
