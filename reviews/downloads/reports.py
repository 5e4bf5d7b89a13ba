"""Reports that leave the site. They are drafts until a review approves them."""

from dataclasses import replace

from django.http import HttpResponse

from accounts.rules.access import ConflictError
from accounts.services.site_key import site_key
from analyses.models import Analysis
from analyses.queries.flags import FLAGGED
from analyses.queries.stored_report import OUTDATED, export_of
from podlib.evidence.acts import State
from podlib.evidence.content import Content
from podlib.evidence.review_chapter import review_chapter, signature_block
from podlib.exports.formats import CONTENT_TYPES, UNSIGNED
from podlib.reports.description import Section
from podlib.reports.document import DRAFT, Document
from reviews import visible
from reviews.models import Review
from reviews.queries.amendments.weighing import amendments_shown
from reviews.queries.inspector_result import own_result
from reviews.queries.later_changes import what_changed
from reviews.rules import integrity
from specimens.downloads import attachment

_SIGNED = (State.APPROVED, State.SUPERSEDED, State.REVOKED)


def stamp_of(review: Review) -> str:
    return (
        ""
        if review.in_force
        else DRAFT
        if review.state in (State.SUBMITTED, State.RETURNED)
        else review.status.upper()
    )


def revisions_of(review: Review, *, with_files: bool = False) -> list[Content]:
    if not review.revision:
        raise ConflictError("A draft has no report or package. Submit it first.")
    integrity.require_whole(review, with_files=with_files)
    return [revision.content for revision in review.revisions.all()]


def analysis_download(analysis: Analysis, extension: str) -> HttpResponse:
    """`analysis` comes from `visible.analyses`, which tells whether it is outdated or flagged."""
    export = export_of(analysis)
    signed = visible.all_reviews().filter(analyses=analysis, state__in=_SIGNED)
    reviews = [review for review in signed if review.in_force] or list(signed[:1])
    contents, key = {review: revisions_of(review)[-1] for review in reviews}, site_key().fingerprint
    blocks = [
        block
        for review, shown in contents.items()
        for block in signature_block(shown, review.acts, key, with_request=True).blocks
    ]
    notices = [
        *([FLAGGED] if vars(analysis)["flagged"] else []),
        *([OUTDATED] if vars(analysis)["outdated"] else []),
        *(
            f"Part of review {review.pk}, which is {review.status.lower()}: {shown.request.statement}"
            for review, shown in contents.items()
        ),
    ]
    content = export.render(
        extension,
        marking=analysis.program.marking,
        stamp=stamp_of(reviews[0]) if reviews else DRAFT,
        notice="\n".join(notices),
        signatures=Section("Signatures", tuple(blocks)) if blocks else UNSIGNED,
    )
    return attachment(content, f"analysis-{analysis.pk}.{extension}", CONTENT_TYPES[extension])


def review_pdf(review: Review, revisions: list[Content]) -> bytes:
    from podlib.reports.pdf import render_pdf  # matplotlib is slow to load, and few requests need it

    content, earlier = revisions[-1], revisions[-2] if len(revisions) > 1 else None
    analyses = Analysis.objects.filter(pk__in=[each.id for each in content.analyses]).order_by("pk")
    own = {each.pk: report for each in analyses if (report := own_result(content, each))}
    exhibits = tuple(
        replace(each, verdict=own[each.id].verdict or "", conclusion=own[each.id].conclusion)
        if each.id in own
        else each
        for each in content.analyses
    )
    chapters = (
        review_chapter(
            replace(content, analyses=exhibits),
            earlier,
            review.acts,
            review.status,
            site_key().fingerprint,
            amendments_shown(review, content),
        ),
        *(export_of(analysis).chapter() for analysis in analyses),
    )
    notice = what_changed(review) if review.state in (State.SUBMITTED, State.APPROVED) else ""
    return render_pdf(Document(chapters, review.program.marking or content.marking, stamp_of(review), notice))


def review_download(review: Review) -> HttpResponse:
    return attachment(
        review_pdf(review, revisions_of(review)), f"review-{review.pk}.pdf", CONTENT_TYPES["pdf"]
    )
