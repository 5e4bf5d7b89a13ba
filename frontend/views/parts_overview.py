"""The board's overview of a program's parts, which opens with what is not covered, and the list of parts."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from django import forms
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.utils.safestring import SafeString

from accounts.rules.access import Permission
from frontend.pages import Link, Page, program_page
from frontend.tables import ROWS_A_PAGE, Column, Table, joined, link, record_page, with_caption
from frontend.views.cover_display import conclusion, last_day_of, status_badge, tabs
from parts import visible
from parts.models import Part, Zone
from podlib.reports.numbers import counted, some_of
from register.downloads.zone_list import zone_list
from register.filters import PartFilter, ZoneFilter
from register.queries.answers import Status
from register.queries.causes import CAUSES, causes_among
from register.queries.cover import Outline, outlines_of
from register.queries.parts import (
    Tally,
    commonest_causes,
    critical_size_in_words,
    ends_by,
    last_day_of_warning,
    margin_in_words,
    status_of_part,
    statuses_by_part,
    urgency,
)
from reviews.models import LAPSING
from specimens.models import Procedure

_CAUSES_A_PAGE = 6
_MOST_PROCEDURES_NAMED = 3


class _Count(NamedTuple):
    label: str
    number: str
    url: str  # of the list of what it counts
    note: str = ""


def _actions(page: Page) -> list[Link]:
    return [
        *page.link_if(Permission.EDIT, "New part", page.url("part-new")),
        *page.link_if(Permission.EDIT, "Load a spreadsheet", page.url("parts-load"), primary=True),
    ]


@program_page(Permission.VIEW_EVIDENCE, "parts")
def overview(page: Page) -> HttpResponse:
    zones = page.own(visible.zones(page.actor), "part__program")
    outlines = outlines_of(zones.order_by("part__number", "pk"))
    procedures = {each.pk: str(each) for each in Procedure.objects.filter(program=page.program)}
    causes = commonest_causes(outlines)
    without_zones = page.own(visible.parts(page.actor)).filter(zones=None).count()

    tables = [_zones_table(page, ZoneFilter(page.request.GET, zones), outlines, causes, procedures)]
    if causes:
        tables.insert(0, _causes_table(page, causes, procedures))
    return record_page(
        page.request,
        "Parts",
        template="parts_overview.html",
        tabs=tabs(page, "parts"),
        conclusion=conclusion([outline.status for outline in outlines], parts_without_zones=without_zones),
        counts=_counts(page, outlines),
        without_zones=without_zones,
        tables=tables if outlines else [],
        actions=_actions(page),
    )


def _zones_url(page: Page, **query: object) -> str:
    return page.url_with("parts", **query) + "#zones"


def _counts(page: Page, outlines: Sequence[Outline]) -> list[_Count]:
    counts = []
    for status in (Status.NOT_COVERED, Status.COVERED, Status.DESCOPED):
        part_ids = [zone.part_id for zone, verdict in outlines if verdict.status == status]
        note = f"on {counted(len(set(part_ids)), 'part')}" if part_ids else ""
        counts.append(
            _Count(str(status.label), counted(len(part_ids), "zone"), _zones_url(page, status=status), note)
        )
    last_day = last_day_of_warning()
    lapsing = sum(ends_by(outline.verdict, last_day) for outline in outlines)
    label = f"Ends within {LAPSING.days} days"
    counts.append(_Count(label, counted(lapsing, "zone"), _zones_url(page, lapsing="true"), "unless renewed"))
    return counts


def _causes_table(page: Page, causes: Sequence[Tally], procedures: dict[int, str]) -> Table:
    def cause(tally: Tally) -> SafeString:
        title, remedy = CAUSES[tally.code]
        return with_caption(link(title, _zones_url(page, cause=tally.code)), remedy)

    def of_procedures(tally: Tally) -> str:
        names = [f"{procedures[pk]} ({zones:,})" for pk, zones in tally.procedures.most_common() if pk]
        return some_of(names, _MOST_PROCEDURES_NAMED)

    columns = [
        Column("Cause", cause),
        Column("Procedures", of_procedures),
        Column("Zones", lambda tally: f"{tally.zones:,}", numeric=True),
        Column("Parts", lambda tally: f"{len(tally.parts):,}", numeric=True),
    ]
    title = "Why zones are not covered"
    return Table(page.request, causes, columns, title=title, key="causes", empty="", rows=_CAUSES_A_PAGE)


def _zones_table(
    page: Page,
    filters: ZoneFilter,
    outlines: list[Outline],
    causes: Sequence[Tally],
    procedures: dict[int, str],
) -> Table:
    def status(outline: Outline) -> SafeString:
        titles = [f"{CAUSES[code].title}." for code in causes_among(outline.verdict.reasons)]
        last_day = last_day_of(outline.verdict)
        details = joined(["until", last_day]) if last_day else " ".join(titles)
        return with_caption(status_badge(outline.status), details)

    def procedure(outline: Outline) -> SafeString:
        zone = outline.zone
        return with_caption(
            procedures.get(zone.procedure_id or 0, "None"), f"{zone.nde_class.capitalize()} NDE"
        )

    export = f"{page.url('parts-export')}?{page.request.GET.urlencode()}"
    table = Table(
        page.request,
        sorted(filters.among(outlines), key=urgency),
        [
            Column("Part", lambda each: link(each.zone.part_number, page.url("part", each.zone.part_id))),
            Column("Zone", lambda each: link(each.zone.name, page.url("zone", each.zone.id))),
            Column("Status", status),
            Column("Procedure", procedure),
            Column("Critical size", critical_size_in_words, numeric=True),
            Column("Margin", lambda each: margin_in_words(each.margin), numeric=True),
        ],
        title="Zones, the most urgent first",
        key="zones",
        actions=[Link("Export as CSV", export)],
        empty="",
    )

    # The menus offer only what the program has.
    form = filters.form
    form.fields["procedure"].widget = forms.Select(choices=[("", "Any"), *procedures.items()])
    present = [(tally.code, CAUSES[tally.code].title) for tally in causes]
    form.fields["cause"].widget.choices = [("", "Any"), *present]
    _offer_filters(table, form, "search", "status", "cause", "procedure", "lapsing")
    return table


def _offer_filters(table: Table, form: forms.Form, *names: str) -> None:
    """Give a table the fields of filters that have been applied to its records already."""
    table.filter_fields = [form[name] for name in names]
    table.filtered = form.has_changed()


@program_page(Permission.VIEW_EVIDENCE, "parts")
def export(page: Page) -> HttpResponse:
    """Return the zones that the overview's filters match."""
    filters = ZoneFilter(page.request.GET, page.own(visible.zones(page.actor), "part__program"))
    return zone_list(filters.qs if filters.is_valid() else Zone.objects.none())


@program_page(Permission.VIEW_EVIDENCE, "parts")
def part_list(page: Page) -> HttpResponse:
    filters = PartFilter(page.request.GET, page.own(visible.parts(page.actor)))
    parts = filters.qs if filters.is_valid() else Part.objects.none()
    # Only the zones of the parts on this page are judged.
    shown = Paginator(parts.values_list("pk", flat=True), ROWS_A_PAGE).get_page(page.request.GET.get("page"))
    statuses = statuses_by_part(outlines_of(Zone.objects.filter(part__in=list(shown))))

    def zones(part: Part) -> str:
        counts = Counter(statuses[part.pk])
        return ", ".join(f"{counts[each]} {each.label.lower()}" for each in Status if counts[each]) or "None"

    table = Table(
        page.request,
        parts,
        [
            Column("Part", lambda part: link(part.number, page.url("part", part.pk))),
            Column("Name", lambda part: part.name),
            Column("Status", lambda part: status_badge(status_of_part(statuses[part.pk]))),
            Column("Zones", zones),
            Column("Engineer", lambda part: part.engineer),
        ],
        empty="No parts yet. An engineer enters them, or loads them from a spreadsheet.",
    )
    _offer_filters(table, filters.form, "search", "status", "has_zones")
    return record_page(
        page.request,
        "Parts",
        template="parts_tab.html",
        tabs=tabs(page, "part-list"),
        tables=[table],
        actions=_actions(page),
    )
