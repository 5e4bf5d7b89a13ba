"""Who may run which procedure."""

from collections import defaultdict
from functools import partial

from django.http import HttpResponse
from django.utils import timezone
from django.utils.html import format_html

from accounts.rules.access import Permission
from frontend.pages import Page, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page
from frontend.views.shared_tables import linked
from podlib.reports.numbers import given, with_unit
from reviews.models import Review
from reviews.queries.clearance import Clearance, approvals
from specimens import filters, visible
from specimens.models import Inspector, Procedure


@program_page(Permission.VIEW, "qualifications")
def matrix(page: Page) -> HttpResponse:
    by_procedure: dict[Procedure, list[Review]] = defaultdict(list)
    for review in approvals(page.program):
        if review.procedure:
            by_procedure[review.procedure].append(review)
    inspectors = page.own(visible.inspectors(page.actor))
    table = Table(
        page.request,
        inspectors if by_procedure else inspectors.none(),
        [
            Column("Inspector", lambda found: linked(found, "inspector")),
            *(
                Column(str(each), partial(_cell, page, each, by_procedure[each]))
                for each in sorted(by_procedure, key=str)
            ),
        ],
        filters=(filters.InspectorFilter, ["search", "method"]),
        empty="Nobody is qualified yet. An engineer submits an inspector's demonstration for review.",
    )
    intro = "Who may run which procedure today. Lab systems get the same answers."
    return record_page(page.request, "Qualifications", intro=intro, tables=[table])


def _cell(page: Page, procedure: Procedure, reviews: list[Review], inspector: Inspector) -> object:
    found = Clearance(inspector, procedure, timezone.localdate(), reviews)
    if (review := found.qualification) is None:
        return None
    unblinded = page.can(Permission.VIEW_EVIDENCE)
    if found.reasons:
        state, details = badge("Not allowed", "fail"), [found.reasons[0].message]
    else:
        state = badge("Lapses soon", "warning") if found.lapsing else badge("Qualified", "pass")
        details = [
            f"Until {found.valid_until}",
            ""
            if review.threshold is None
            else f"threshold {with_unit(given(review.threshold), procedure.signal_unit)}",
            f"from {with_unit(given(found.flaw_size), review.size_unit)} {review.size_basis}"
            if unblinded
            else "",
            *(f"on condition: {each}" for each in found.conditions),
        ]
    source = link(f"Review {review.pk}", page.url("review", review.pk)) if unblinded else ""
    flagged = found.warnings and badge("Flagged", "warning")
    return format_html(
        '{}<div class="caption">{}<br>{}</div>', joined([state, flagged]), joined(details, ", "), source
    )
