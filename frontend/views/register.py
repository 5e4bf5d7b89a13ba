"""The register of capabilities, and its files."""

from urllib.parse import urlencode

from django.http import Http404, HttpResponse
from django.utils.safestring import SafeString

from accounts.rules.access import Permission
from frontend.pages import Link, Page, program_page
from frontend.tables import Column, Table, badge, display, joined, link, record_page, with_caption
from podlib.reports.numbers import given, with_unit
from register.downloads import curves
from register.downloads.register import CONTENT_TYPES, register_download
from register.filters import RegisterFilter
from register.queries.capabilities import Qualified
from register.queries.past import LIMITS_OF_THE_PAST
from register.queries.rows import Row, RowState, Selection, rows_of
from reviews.models import LAPSING, Review

_INTRO = "What the board has approved each procedure to find, on which hardware, and who may run it."
_FIELDS_SHOWN = ("search", "method", "state", "on")
_BADGE_STYLES = {
    RowState.IN_FORCE: "pass",
    RowState.FLAGGED: "warning",
    RowState.SUSPENDED: "fail",
    RowState.EXPIRED: "fail",
    RowState.REVOKED: "fail",
}


@program_page(Permission.VIEW_EVIDENCE, "register")
def register(page: Page) -> HttpResponse:
    filters = RegisterFilter(page.request.GET)
    # A filter with a mistake shows nothing, so that nobody takes all rows for the matching ones.
    selection = Selection()
    rows = []
    if filters.is_valid():
        selection = filters.selection()
        rows = rows_of([page.program], selection)

    table = Table(
        page.request,
        rows,
        _columns(page),
        empty="Nothing is approved yet. An engineer submits an analysis for a threshold or a capability.",
    )
    asked = {name: page.request.GET[name] for name in filters.fields if page.request.GET.get(name)}
    table.filter_fields = [filters[name] for name in filters.fields if name in (*_FIELDS_SHOWN, *asked)]
    table.filtered = bool(asked)

    warnings = []
    if selection.is_of_the_past:
        warnings.append(f"This is the register as it stood on {selection.day}. {LIMITS_OF_THE_PAST}")
    actions = []
    if rows:
        for extension in CONTENT_TYPES:
            address = f"{page.url('register-export', extension)}?{urlencode(asked)}"
            actions.append(Link(f"Export {extension.upper()}", address))
    return record_page(
        page.request,
        "Register of capabilities",
        intro=_INTRO,
        tables=[table],
        actions=actions,
        warnings=warnings,
    )


def _columns(page: Page) -> list[Column]:
    return [
        Column("Procedure", lambda row: _procedure_of(page, row)),
        Column("Scope", _scope_of),
        Column("Flaw size", lambda row: _size_of(row.sized_by)),
        Column("Threshold", _threshold_of),
        Column("Qualified inspectors", _inspectors_of),
        Column("Valid until", _last_day_of),
        Column("State", _state_of),
        Column("Evidence", lambda row: _evidence_of(page, row)),
    ]


def _procedure_of(page: Page, row: Row) -> SafeString:
    name = link(row.procedure, page.url("procedure", row.procedure.pk))
    return with_caption(name, row.procedure.get_method_display())


def _scope_of(row: Row) -> SafeString:
    return with_caption(row.scope or "No scope is stated", " ".join(row.limits))


def _size(review: Review) -> str:
    return with_unit(given(review.flaw_size or 0), review.size_unit).replace(" ", "\N{NO-BREAK SPACE}")


def _size_of(review: Review) -> SafeString:
    return with_caption(_size(review), review.size_basis)


def _threshold_of(row: Row) -> str | None:
    if row.threshold is None:
        return None
    return with_unit(given(row.threshold), row.signal_unit)


def _inspectors_of(row: Row) -> object:
    if not row.inspectors:
        return badge("Nobody", "warning")
    names = ", ".join(_name_of(each, row) for each in row.inspectors)
    last_day = max(each.last_day for each in row.inspectors)
    lead = "until" if len(row.inspectors) == 1 else "the last of them until"
    return with_caption(names, joined([lead, display(last_day)]))


def _name_of(qualified: Qualified, row: Row) -> str:
    """An inspector's code, with their own flaw size where that is not the row's."""
    own = qualified.approval.review
    if _size(own) == _size(row.sized_by) and own.size_basis == row.sized_by.size_basis:
        return qualified.inspector.code
    return f"{qualified.inspector} ({_size(own)} {own.size_basis})"


def _last_day_of(row: Row) -> object:
    last_day = row.capability.last_day
    if row.state == RowState.REVOKED:
        return None
    if last_day is None:
        return "No end date"
    day = row.capability.standing.day
    if day <= last_day <= day + LAPSING:
        return joined([display(last_day), badge("Lapses soon", "warning")])
    return last_day


def _state_of(row: Row) -> SafeString:
    state = badge(row.state.label, _BADGE_STYLES[row.state])
    # The other columns already tell of a missing scope, and that nobody is qualified.
    remarks = [
        each.message for each in row.reasons if each.code not in ("no_scope", "no_qualified_inspector")
    ]
    if row.scope is None:
        remarks.append("With no scope, it covers no zone.")
    remarks.extend(f"On condition: {condition}" for condition in row.conditions)
    return with_caption(state, " ".join(remarks))


def _evidence_of(page: Page, row: Row) -> SafeString:
    reviews = [
        link(f"Review\N{NO-BREAK SPACE}{each.pk}", page.url("review", each.pk)) for each in row.reviews
    ]
    curve = link("POD\N{NO-BREAK SPACE}as\N{NO-BREAK SPACE}CSV", page.url("capability-curve", row.id))
    return with_caption(joined(reviews, ", "), curve)


@program_page(Permission.VIEW_EVIDENCE, "register")
def export(page: Page, extension: str) -> HttpResponse:
    if extension not in CONTENT_TYPES:
        raise Http404
    filters = RegisterFilter(page.request.GET)
    if not filters.is_valid():
        return register(page.request, page.program.slug)  # which shows the mistake
    selection = filters.selection()
    return register_download(rows_of([page.program], selection), selection, extension)


@program_page(Permission.VIEW_EVIDENCE, "register")
def curve(page: Page, pk: int) -> HttpResponse:
    return curves.curve_download(page.get(curves.exportable(page.actor), pk))
