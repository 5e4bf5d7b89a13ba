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
from frontend.pages import Link, Page, attempt, program_page
from frontend.tables import Table, joined, link, record_page
from frontend.views.flag_notices import flags_on
from frontend.views.review_tables import REVIEW_COLUMNS, inbox_tables, state_of
from frontend.views.shared_tables import AUDIT_COLUMNS, history
from podlib.evidence.acts import RULES, Meaning, State
from podlib.evidence.amendments import NOT_SIGNED, NOTHING_CHANGED
from podlib.evidence.revision_changes import changes_between
from podlib.reports.description import Report
from podlib.reports.html import render_brief
from podlib.seals import BrokenRecordError
from reviews import visible
from reviews.downloads import packages, reports
from reviews.filters import ReviewFilter
from reviews.models import EDITABLE, Review, Revision
from reviews.queries.amendments.weighing import amendments_shown
from reviews.queries.inbox import progress_of
from reviews.queries.inspector_result import own_result
from reviews.queries.request_summary import request_of
from reviews.rules import integrity
from reviews.rules.checklist import Checklist
from reviews.rules.who_may_act import PERMISSIONS, refusal
from reviews.services import signing, submitting
from specimens.downloads import attachment


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def reviews(page: Page) -> HttpResponse:
    found = page.own(visible.reviews(page.actor))
    table = Table(
        page.request,
        found,
        REVIEW_COLUMNS,
        title="All reviews",
        filters=(ReviewFilter, ["search", "state", "kind"]),
        empty="No reviews yet. An engineer starts one from a finished analysis.",
    )
    actions = page.link_if(Permission.EDIT, "New review", page.url("review-new"), primary=True)
    tables = [*inbox_tables(page.request, page.actor, found, of_others=True), table]
    return record_page(page.request, "Reviews", tables=tables, actions=actions)


@sensitive_post_parameters("password")
@program_page(Permission.VIEW_EVIDENCE, "reviews")
def review(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.reviews(page.actor), pk)
    posted = page.request.POST if page.request.method == "POST" else None
    comments = bool(posted and "comment-text" in posted)
    comment = CommentForm(posted if comments else None)
    signature = SignatureForm(None if comments else posted, _refusals(page, found))
    if attempt(comment, lambda: submitting.comment(page.actor, found, comment.cleaned_data["text"])):
        return page.done("Added your comment.", page.url("review", pk))
    if signed := attempt(signature, lambda: _sign(page, found, signature.cleaned_data)):
        return page.done(f"Signed: you {signed.acts[-1].done}.", page.url("review", pk) + "#main")
    if not found.revision:
        return _draft(page, found)
    _warn_if_stale(signature, found)
    progress, shown = progress_of(found), found.revisions.get(number=found.revision)
    is_open = found.state == State.SUBMITTED
    response = _revision_page(
        page,
        found,
        shown,
        progress=progress,
        since=_changes_since(page, found) if progress.change and not progress.only_flagged else None,
        new_concerns=Checklist(found).new_since(shown.content) if is_open and not progress.change else (),
        supersedes=is_open and signing.superseded_by(found).first(),
        signature=signature
        if found.state == State.SUBMITTED or signature.options or signature.is_bound
        else None,
        comment=comment if comment.is_bound or not refusal(page.actor, found, Meaning.COMMENT) else None,
        actions=_actions(page, found),
        tables=history(page, found),
    )
    add_never_cache_headers(response)
    return response


def _warn_if_stale(signature: SignatureForm, found: Review) -> None:
    """The page that shows a mistake can sign, so it must not bring in a change unannounced."""
    if signature.is_bound and not signature.non_field_errors():
        try:
            signing.require_fresh(found, Meaning.APPROVE, signature.data.get("seen", ""))
        except signing.StalePageError as error:
            signature.add_error(None, str(error))


def _changes_since(page: Page, found: Review) -> Table:
    entries = visible.changes_under(page.actor, found)
    empty = "See the records that its analyses rest on."
    return Table(
        page.request, entries, AUDIT_COLUMNS, title="What has changed", key="since", empty=empty, rows=5
    )


def _sign(page: Page, found: Review, values: dict[str, Any]) -> Review:
    return signing.sign(page.actor, found, **{**values, "meaning": Meaning(values["meaning"])})


def _refusals(page: Page, found: Review) -> dict[Meaning, str]:
    """For each signature that their roles and the state allow, why it is closed to them, if it is."""
    possible = (meaning for meaning in signing.SIGNATURES if found.state in RULES[meaning].starts)
    return {m: refusal(page.actor, found, m) for m in possible if page.can(PERMISSIONS[m])}


def _draft(page: Page, found: Review) -> HttpResponse:
    return record_page(
        page.request,
        found,
        kind=f"Review {found.pk} · {found.get_kind_display()}",
        intro="This is a draft. It has not gone to the board yet.",
        flags=flags_on(page, found),
        facts=[
            ("Request", request_of(found, list(found.analyses.order_by("pk"))).statement),
            (
                "Analyses",
                joined(
                    (link(each, page.url("analysis", each.pk)) for each in found.analyses.only("name")), "; "
                ),
            ),
            ("Started by", found.created_by),
        ],
        actions=_actions(page, found),
        tables=history(page, found),
    )


def _actions(page: Page, found: Review) -> list[Link]:
    pk, links = found.pk, []
    if found.revision:
        links += [
            Link("PDF", page.url("review-report", pk)),
            Link("Evidence package", page.url("review-package", pk)),
        ]
    if found.state == State.DRAFT:
        links += page.link_if(Permission.EDIT, "Delete", page.url("review-delete", pk))
    elif found.state in RULES[Meaning.WITHDRAW].starts:
        links += page.link_if(Permission.EDIT, "Withdraw", page.url("review-withdraw", pk))
    else:
        links += page.link_if(
            Permission.EDIT, "Start a new review from it", f"{page.url('review-new')}?copy={pk}"
        )
    if found.state in EDITABLE:
        text = "Revise and resubmit" if found.revision else "Complete and submit"
        links += page.link_if(Permission.EDIT, text, page.url("review-checklist", pk), primary=True)
    return links


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def revision(page: Page, pk: int, number: int) -> HttpResponse:
    found = page.get(visible.reviews(page.actor), pk)
    shown = get_object_or_404(found.revisions, number=number)
    return (
        redirect(page.url("review", pk)) if number == found.revision else _revision_page(page, found, shown)
    )


def _revision_page(page: Page, found: Review, shown: Revision, **more: Any) -> HttpResponse:
    try:
        integrity.check_review(found, with_files=False)
    except BrokenRecordError as error:
        text = (
            f"{error} Nothing in it can be relied on. Tell the site's administrator, who can run podweb "
            "verify."
        )
        return page.render("message.html", title=f"Review {found.pk} is damaged", text=text)
    content, earlier = shown.content, found.revisions.filter(number=shown.number - 1).first()
    reports = {
        each.pk: own_result(content, each) or Report.from_json(each.report or {})
        for each in Analysis.objects.filter(pk__in=[each.id for each in content.analyses])
    }
    acts = [act for act in found.acts if act.revision <= shown.number]
    amendments = amendments_shown(found, content)
    return page.render(
        "review.html",
        review=found,
        flags=flags_on(page, found),
        state=state_of(found),
        content=content,
        changes=changes_between(earlier.content, content) if earlier else None,
        amendments=amendments,
        change_count=sum(len(each.changes) for each in amendments),
        verdict_turned=any(each.turned for each in amendments),
        nothing_changed=NOTHING_CHANGED,
        not_signed=NOT_SIGNED if content.amendments is None else "",
        exhibits=[(each, render_brief(reports[each.id])) for each in content.analyses],
        steps=[(act, dt.datetime.fromisoformat(act.at)) for act in acts],
        dissents=[act for act in acts if act.meaning == Meaning.DISSENT],
        last=acts[-1],
        outcome=next(act for act in reversed(acts) if RULES[Meaning(act.meaning)].ends),
        involvement=found.involved.get(page.actor.user.username),
        **more,
    )


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def report(page: Page, pk: int) -> HttpResponse:
    return reports.review_download(page.get(visible.reviews(page.actor), pk))


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def package(page: Page, pk: int) -> Any:
    return packages.package_download(page.get(visible.reviews(page.actor), pk))


@program_page(Permission.VIEW_EVIDENCE, "reviews")
def attached_file(page: Page, pk: int, number: int) -> HttpResponse:
    found = get_object_or_404(page.get(visible.reviews(page.actor), pk).attachments, pk=number)
    return attachment(bytes(found.content), found.filename)
