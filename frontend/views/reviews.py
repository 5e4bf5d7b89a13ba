"""Reading a review, and signing it."""

import datetime as dt
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.cache import add_never_cache_headers
from django.views.decorators.debug import sensitive_post_parameters

from accounts.rules.access import Permission
from analyses.models import Analysis
from frontend.forms.reviews import CommentForm, SignatureForm
from frontend.pages import Link, Page, attempt, posted, program_page
from frontend.tables import Fact, Table, joined, link, record_page
from frontend.views.audit_tables import AUDIT_COLUMNS, audit_tables
from frontend.views.cover_tables import loss_by_signature
from frontend.views.flag_notices import flags_on
from frontend.views.review_tables import REVIEW_COLUMNS, inbox_tables, state_of
from frontend.views.study_links import studies_of
from podlib.evidence.acts import RULES, Meaning, State, suits_kind
from podlib.evidence.amendments import NOT_SIGNED, NOTHING_CHANGED
from podlib.evidence.content import Content, Request
from podlib.evidence.revision_changes import changes_between
from podlib.reports.description import Report
from podlib.reports.html import render_brief
from podlib.seals import BrokenRecordError
from reviews import visible
from reviews.downloads import packages, reports
from reviews.filters import ReviewFilter
from reviews.models import EDITABLE, Kind, Review, Revision
from reviews.queries import later_changes, superseding
from reviews.queries.amendments.effect_on_verdict import amendments_shown
from reviews.queries.inbox import progress_of
from reviews.queries.inspector_result import own_result
from reviews.queries.request_summary import request_of
from reviews.queries.todays_rules import earlier_analyses_of
from reviews.rules import integrity
from reviews.rules.checklist import Checklist
from reviews.rules.failures import BEFORE_THE_BOARD
from reviews.rules.who_may_act import PERMISSIONS, refusal
from reviews.services import signing, submitting
from specimens.downloads import attachment
from studies.models import Study


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def review_list(page: Page) -> HttpResponse:
    reviews = page.own(visible.reviews(page.actor))
    table = Table(
        page.request,
        reviews,
        REVIEW_COLUMNS,
        title="All reviews",
        filter_set=ReviewFilter,
        filter_by=["search", "state", "kind"],
        empty="No reviews yet. An engineer starts one from a finished analysis.",
    )
    actions = page.link_if(Permission.EDIT, "New review", page.url("review-new"), primary=True)
    tables = [*inbox_tables(page.request, page.actor, reviews, of_others=True), table]
    return record_page(page.request, "Reviews", tables=tables, actions=actions)


@sensitive_post_parameters("password")
@program_page(Permission.VIEW_EVIDENCE, "reviews")
def review_detail(page: Page, pk: int) -> HttpResponse:
    """Show a review's latest revision, and take a comment on it or a signature."""
    review = page.get(visible.reviews(page.actor), pk)
    address = page.url("review", pk)

    # The page has two forms, and only the one that was sent is bound.
    refusals = _refusals(page, review)
    if "comment-text" in page.request.POST:
        comment = CommentForm(page.request.POST)
        signature = SignatureForm(None, refusals, review.kind)
    else:
        comment = CommentForm()
        signature = SignatureForm(posted(page.request), refusals, review.kind)

    commented = attempt(comment, lambda: submitting.comment(page.actor, review, comment.cleaned_data["text"]))
    if commented:
        return page.done("Added your comment.", address)
    signed = attempt(signature, lambda: _sign(page, review, signature))
    if signed:
        # Without a fragment of its own, the address would keep the form's "#sign", far below the message.
        return page.done(f"Signed: you {signed.acts[-1].done}.", f"{address}#main")

    if not review.revision:
        return _draft_page(page, review)
    _warn_if_stale(signature, review)
    response = _latest_revision_page(page, review, comment, signature)
    # Nobody should sign from a copy of the page that the browser has kept.
    add_never_cache_headers(response)
    return response


def _refusals(page: Page, review: Review) -> dict[Meaning, str]:
    """Return each signature that the user's roles and the state allow, with why it is closed, if it is."""
    refusals = {}
    for meaning in signing.SIGNATURES:
        is_possible = review.state in RULES[meaning].starts and suits_kind(meaning, review.kind)
        if is_possible and page.can(PERMISSIONS[meaning]):
            refusals[meaning] = refusal(page.actor, review, meaning)
    return refusals


def _sign(page: Page, review: Review, signature: SignatureForm) -> Review:
    values = dict(signature.cleaned_data)
    values["meaning"] = Meaning(values["meaning"])
    return signing.sign(page.actor, review, **values)


def _warn_if_stale(signature: SignatureForm, review: Review) -> None:
    """Say so if the review has changed since the page was opened from which a faulty signature came.

    The page that shows the mistake can sign, so it must not bring in a change unannounced.
    """
    if not signature.is_bound or signature.non_field_errors():
        return
    try:
        signing.require_fresh(review, Meaning.APPROVE, signature.data.get("seen", ""))
    except signing.StalePageError as error:
        signature.add_error(None, str(error))


def _draft_page(page: Page, review: Review) -> HttpResponse:
    request = request_of(review, list(review.analyses.order_by("pk")))
    links = [link(analysis, page.url("analysis", analysis.pk)) for analysis in review.analyses.only("name")]
    return record_page(
        page.request,
        review,
        kind=f"Review {review.pk} · {review.get_kind_display()}",
        intro="This is a draft. It has not gone to the board yet.",
        studies=studies_of(page, review),
        flags=flags_on(page, review),
        facts=[
            ("Request", request.statement),
            *_stated_in(review, request),
            ("Analyses", joined(links, "; ")),
            ("Started by", review.created_by),
        ],
        actions=_actions(page, review),
        tables=audit_tables(page, review),
    )


def _stated_in(review: Review, request: Request) -> list[Fact]:
    """Return what a draft states besides its request's sentence."""
    if request.plan_in_words:
        return list(request.plan_in_words)
    if request.cause:
        return [("Cause", request.cause), ("Corrective action", request.corrective_action)]
    return [("Scope", review.scope_text)]


def _latest_revision_page(
    page: Page, review: Review, comment: CommentForm, signature: SignatureForm
) -> HttpResponse:
    """Show the revision that counts, with what has happened since it was submitted, and with the forms."""
    progress = progress_of(review)
    latest = review.revisions.get(number=review.revision)
    is_submitted = review.state == State.SUBMITTED
    context: dict[str, Any] = {
        "progress": progress,
        "rules_reasons": later_changes.reasons_of_rules(review),
        "taken_over": superseding.taken_over_in(review),
        "awaits_rules_check": _awaits_rules_check(review),
        "loss": loss_by_signature(page, review),
        "actions": _actions(page, review),
        "tables": audit_tables(page, review),
    }
    if progress.change and later_changes.change_of_records(review):
        context["since"] = _changes_since_submission(page, review)
    if review.kind == Kind.FAILURE:
        context["retests"] = Study.objects.filter(retest_of=review.pk).order_by("pk")
    if is_submitted and not progress.change:
        context["new_concerns"] = Checklist(review).new_since(latest.content)
    if is_submitted:
        context["supersedes"] = superseding.superseded_by(review)
        context["takes_over"] = superseding.partly_taken_over_by(review)

    # A form that was sent always comes back, so that its errors are seen.
    if signature.is_bound or is_submitted or signature.options:
        context["signature"] = signature
    if comment.is_bound or not refusal(page.actor, review, Meaning.COMMENT):
        context["comment"] = comment
    return _revision_page(page, review, latest, **context)


def _awaits_rules_check(review: Review) -> bool:
    """Say whether an approval rests on earlier rules, and no worker has checked it against today's yet."""
    if not review.in_force or later_changes.is_checked_against_rules(review):
        return False
    return earlier_analyses_of(review).exists()


def _changes_since_submission(page: Page, review: Review) -> Table:
    entries = visible.changes_under(page.actor, review)
    empty = "See the records that its analyses rest on."
    return Table(
        page.request, entries, AUDIT_COLUMNS, title="What has changed", key="since", empty=empty, rows=5
    )


def _actions(page: Page, review: Review) -> list[Link]:
    actions = []
    if review.revision:
        actions.append(Link("PDF", page.url("review-report", review.pk)))
        actions.append(Link("Evidence package", page.url("review-package", review.pk)))
    if not page.can(Permission.EDIT):
        return actions

    if review.state == State.DRAFT:
        actions.append(Link("Delete", page.url("review-delete", review.pk)))
    elif review.state in RULES[Meaning.WITHDRAW].starts:
        actions.append(Link("Withdraw", page.url("review-withdraw", review.pk)))
    elif review.state != State.ACKNOWLEDGED:
        actions.append(Link("Start a new review from it", page.url_with("review-new", copy=review.pk)))
    if review.kind == Kind.FAILURE and review.state in BEFORE_THE_BOARD:
        retest = page.url_with("study-new", retest_of=review.pk)
        is_next = (
            review.state == State.ACKNOWLEDGED and not Study.objects.filter(retest_of=review.pk).exists()
        )
        actions.append(Link("Start a retest", retest, primary=is_next))
    if review.state in EDITABLE:
        text = "Revise and resubmit" if review.revision else "Complete and submit"
        actions.append(Link(text, page.url("review-checklist", review.pk), primary=True))
    return actions


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def earlier_revision(page: Page, pk: int, number: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    revision = get_object_or_404(review.revisions, number=number)
    if number == review.revision:
        return redirect(page.url("review", pk))
    return _revision_page(page, review, revision)


def _revision_page(page: Page, review: Review, revision: Revision, **more: Any) -> HttpResponse:
    """Show what was submitted as a revision, and the acts up to it. `more` goes to the template."""
    try:
        integrity.check_review(review, with_files=False)
    except BrokenRecordError as error:
        text = (
            f"{error} Nothing in it can be relied on. Tell the site's administrator, who can run podweb "
            "verify."
        )
        return page.render("message.html", title=f"Review {review.pk} is damaged", text=text)

    content = revision.content
    previous = review.revisions.filter(number=revision.number - 1).first()
    changes = changes_between(previous.content, content) if previous else None
    reports = _reports_of(content)
    amendments = amendments_shown(review, content)
    acts = [act for act in review.acts if act.revision <= revision.number]
    # Comments and votes leave the state as it is.
    changes_of_state = [act for act in acts if RULES[Meaning(act.meaning)].ends]
    return page.render(
        "review.html",
        review=review,
        studies=studies_of(page, review),
        flags=flags_on(page, review),
        state=state_of(review),
        content=content,
        changes=changes,
        amendments=amendments,
        change_count=sum(len(amendment.changes) for amendment in amendments),
        verdict_turned=any(amendment.turned for amendment in amendments),
        nothing_changed=NOTHING_CHANGED,
        not_signed=NOT_SIGNED if content.amendments is None else "",
        exhibits=[(exhibit, render_brief(reports[exhibit.id])) for exhibit in content.analyses],
        steps=[(act, dt.datetime.fromisoformat(act.at)) for act in acts],
        dissents=[act for act in acts if act.meaning == Meaning.DISSENT],
        last=acts[-1],
        outcome=changes_of_state[-1],
        involvement=review.involved.get(page.actor.user.username),
        **more,
    )


def _reports_of(content: Content) -> dict[int, Report]:
    """Return the report to show for each analysis of a revision, by the analysis's id."""
    reports = {}
    for analysis in Analysis.objects.filter(pk__in=[exhibit.id for exhibit in content.analyses]):
        # The qualification of one inspector shows their own result, where the analysis covers several.
        report = own_result(content, analysis)
        if report is None:
            report = Report.from_json(analysis.report or {})
        reports[analysis.pk] = report
    return reports


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def report(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    return reports.review_download(review)


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def package(page: Page, pk: int) -> Any:
    review = page.get(visible.reviews(page.actor), pk)
    return packages.package_download(review)


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def attached_file(page: Page, pk: int, number: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    file = get_object_or_404(review.attachments, pk=number)
    return attachment(bytes(file.content), file.filename)
