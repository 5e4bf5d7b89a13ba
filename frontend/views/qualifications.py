"""The matrix that shows which inspector may run which procedure today."""

from collections import defaultdict
from functools import partial

from django.http import HttpResponse
from django.utils import timezone
from django.utils.html import format_html

from accounts.rules.access import Permission
from frontend.pages import Page, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page, with_caption
from frontend.views.shared_tables import linked, with_warning
from podlib.reports.numbers import given, with_unit
from reviews.models import Review
from reviews.queries.clearance import Clearance, approvals
from reviews.queries.deciding import deciding
from specimens import filters, visible
from specimens.models import Inspector, Procedure


@program_page(Permission.VIEW, "qualifications")
def matrix(page: Page) -> HttpResponse:
    approvals_of: dict[Procedure, list[Review]] = defaultdict(list)
    for review in approvals(page.program):
        if review.procedure:
            approvals_of[review.procedure].append(review)

    columns = [Column("Inspector", lambda inspector: linked(inspector, "inspector"))]
    for procedure in sorted(approvals_of, key=str):
        cell_of_inspector = partial(_cell, page, procedure, approvals_of[procedure])
        columns.append(Column(str(procedure), cell_of_inspector))

    inspectors = page.own(visible.inspectors(page.actor))
    if not approvals_of:
        inspectors = inspectors.none()  # so that the page says why there is no matrix
    table = Table(
        page.request,
        inspectors,
        columns,
        filter_set=filters.InspectorFilter,
        filter_by=["search", "method"],
        empty="Nobody is qualified yet. An engineer submits an inspector's demonstration for review.",
    )
    intro = "Who may run which procedure today. Lab systems get the same answers."
    return record_page(page.request, "Qualifications", intro=intro, tables=[table])


def _cell(page: Page, procedure: Procedure, reviews: list[Review], inspector: Inspector) -> str | None:
    """Say whether an inspector may run a procedure, in each scope that they were qualified for."""
    entries = []
    for review in deciding(review for review in reviews if review.qualifies(inspector)):
        clearance = Clearance(inspector, procedure, timezone.localdate(), reviews, review.applies_to)
        entries.append(_entry(page, clearance, review))
    return joined(entries) or None


def _entry(page: Page, clearance: Clearance, review: Review) -> str:
    """Say whether the inspector is cleared, on what terms, and by which review."""
    sees_evidence = page.can(Permission.VIEW_EVIDENCE)

    state = _state_of(clearance)
    if clearance.warnings:
        state = with_warning(state, "Flagged")
    if clearance.reasons:
        details = [clearance.reasons[0].message]
    else:
        details = _terms(clearance, review, clearance.procedure, with_flaw_size=sees_evidence)
    source = ""
    if sees_evidence:
        source = link(f"Review {review.pk}", page.url("review", review.pk))
    lines = format_html("{}<br>{}<br>{}", review.scope_text, joined(details, ", "), source)
    return with_caption(state, lines)


def _state_of(clearance: Clearance) -> str:
    if clearance.reasons:
        return badge("Not allowed", "fail")
    if clearance.lapsing:
        return badge("Lapses soon", "warning")
    return badge("Qualified", "pass")


def _terms(clearance: Clearance, review: Review, procedure: Procedure, *, with_flaw_size: bool) -> list[str]:
    terms = [f"Until {clearance.valid_until}"]
    if review.threshold is not None:
        threshold = with_unit(given(review.threshold), procedure.signal_unit)
        terms.append(f"threshold {threshold}")
    # The size would tell an inspector what the specimens hold.
    if with_flaw_size:
        size = with_unit(given(clearance.flaw_size), review.size_unit)
        terms.append(f"from {size} {review.size_basis}")
    terms.extend(f"on condition: {condition}" for condition in clearance.conditions)
    terms.extend(limit.message.rstrip(".") for limit in clearance.limits)
    return terms
