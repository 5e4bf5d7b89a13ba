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
from podlib.evidence.review_chapter import review_chapter
from podlib.evidence.signature_block import signature_block
from podlib.exports.formats import CONTENT_TYPES, UNSIGNED
from podlib.reports.description import Block, Section
from podlib.reports.document import DRAFT, Document
from reviews import visible
from reviews.models import Review
from reviews.queries.amendments.effect_on_verdict import amendments_shown
from reviews.queries.inspector_result import own_result
from reviews.queries.later_changes import change_to_report, flag_of_rules
from reviews.queries.superseding import taken_over_in
from reviews.rules import integrity
from specimens.downloads import attachment

_ONCE_APPROVED = (State.APPROVED, State.SUPERSEDED, State.REVOKED)


def stamp_of(review: Review) -> str:
    """The word that is stamped on every page. Only an approval that is in force has none."""
    if review.in_force:
        return ""
    if review.state in (State.SUBMITTED, State.RETURNED):
        return DRAFT
    return review.status.upper()


def checked_revisions(review: Review, *, with_files: bool = False) -> list[Content]:
    """The revisions of a review, the oldest first. It refuses a review that is not as it was signed."""
    if not review.revision:
        raise ConflictError("A draft has no report or package. Submit it first.")
    integrity.require_whole(review, with_files=with_files)
    return [revision.content for revision in review.revisions.all()]


def analysis_download(analysis: Analysis, extension: str) -> HttpResponse:
    """The report of an analysis, with the signatures of the reviews that approved it.

    `analysis` comes from `visible.analyses`, which tells whether it is outdated or flagged.
    """
    export = export_of(analysis)
    reviews = _approvals_of(analysis)

    notices = []
    if vars(analysis)["flagged"]:
        notices.append(FLAGGED)
    if vars(analysis)["outdated"]:
        notices.append(OUTDATED)

    fingerprint = site_key().fingerprint
    signatures: list[Block] = []
    for review in reviews:
        content = checked_revisions(review)[-1]
        status = review.status.lower()
        notices.append(f"Part of review {review.pk}, which is {status}: {content.request.statement}")
        if flag := flag_of_rules(review):
            notices.append(f"Review {review.pk} is flagged. {flag}")
        signatures.extend(signature_block(content, review.acts, fingerprint, with_request=True).blocks)

    report = export.render(
        extension,
        marking=analysis.program.marking,
        stamp=stamp_of(reviews[0]) if reviews else DRAFT,
        notice="\n".join(notices),
        signatures=Section("Signatures", tuple(signatures)) if signatures else UNSIGNED,
    )
    return attachment(report, f"analysis-{analysis.pk}.{extension}", CONTENT_TYPES[extension])


def _approvals_of(analysis: Analysis) -> list[Review]:
    """The approvals that are in force or, where there is none, the newest that once was."""
    newest_first = list(visible.all_reviews().filter(analyses=analysis, state__in=_ONCE_APPROVED))
    in_force = [review for review in newest_first if review.in_force]
    if in_force:
        return in_force
    return newest_first[:1]


def review_download(review: Review) -> HttpResponse:
    pdf = review_pdf(review, checked_revisions(review))
    return attachment(pdf, f"review-{review.pk}.pdf", CONTENT_TYPES["pdf"])


def review_pdf(review: Review, revisions: list[Content]) -> bytes:
    """A chapter on the last revision, and then each of its analyses in full."""
    from podlib.reports.pdf import render_pdf  # matplotlib is slow to load, and few requests need it

    content = revisions[-1]
    earlier = revisions[-2] if len(revisions) > 1 else None
    cited = Analysis.objects.filter(pk__in=content.analysis_ids)
    analyses = list(cited.select_related("program", "created_by").order_by("pk"))

    first_chapter = review_chapter(
        content=_with_own_results(content, analyses),
        earlier=earlier,
        acts=review.acts,
        status=review.status,
        fingerprint=site_key().fingerprint,
        amendments=amendments_shown(review, content),
    )
    analysis_chapters = [export_of(analysis).chapter() for analysis in analyses]
    document = Document(
        chapters=(first_chapter, *analysis_chapters),
        # A marking that was signed stays on the document, even if the program has dropped it since.
        marking=review.program.marking or content.marking,
        stamp=stamp_of(review),
        notice=_notice_of(review),
    )
    return render_pdf(document)


def _notice_of(review: Review) -> str:
    """What has happened since it was signed, and keeps the document from being the whole truth."""
    sentences = [change_to_report(review)]
    for inspector, later in taken_over_in(review).items():
        sentences.append(f"It no longer holds for {inspector}, for whom review {later.pk} decides.")
    return " ".join(sentences).strip()


def _with_own_results(content: Content, analyses: list[Analysis]) -> Content:
    """A qualification shows its own inspector's verdict, where an analysis judges several."""
    own_results = {analysis.pk: own_result(content, analysis) for analysis in analyses}
    shown = []
    for cited in content.analyses:
        own = own_results.get(cited.id)
        if own is None:
            shown.append(cited)
        else:
            shown.append(replace(cited, verdict=own.verdict or "", conclusion=own.conclusion))
    return replace(content, analyses=tuple(shown))
