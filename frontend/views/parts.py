"""The page of a part, and that of one of its zones."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.http import HttpResponse

from accounts.rules.access import Permission
from frontend.pages import Link, Page, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page, with_caption
from frontend.views.audit_tables import AUDIT_COLUMNS, audit_tables
from frontend.views.cover_display import ZoneCard, conclusion
from parts import visible
from parts.models import InspectionResult, ZoneInspection
from register.downloads.part_summary import summary_download
from register.queries.cover import Status, covers_of
from register.queries.parts import urgency

_ROWS_OF_A_SHORT_TABLE = 10
_RESULT_STYLES: dict[str, str] = {InspectionResult.ACCEPTED: "pass", InspectionResult.REJECTED: "fail"}


@program_page(Permission.VIEW_EVIDENCE, "parts")
def part_detail(page: Page, pk: int) -> HttpResponse:
    part = page.get(visible.parts(page.actor), pk)
    covers = sorted(covers_of(part.zones.select_related("procedure")), key=urgency)
    history = Table(
        page.request,
        visible.history_of_part(page.actor, part),
        AUDIT_COLUMNS,
        title="History of the part and its zones",
        key="history",
        empty="No changes.",
        rows=_ROWS_OF_A_SHORT_TABLE,
    )
    inspections = visible.zone_inspections(page.actor).filter(zone__part=part)
    zone_column = Column("Zone", lambda each: link(each.zone.name, page.url("zone", each.zone_id)))
    return record_page(
        page.request,
        joined([part.number, part.name], ": "),
        kind="Part",
        intro=part.description,
        template="part.html",
        conclusion=conclusion([cover.status for cover in covers]),
        engineer=part.engineer,
        cards=[ZoneCard(page, cover) for cover in covers],
        tables=[_inspections_table(page, inspections, [zone_column]), history],
        actions=[
            *page.link_if(Permission.EDIT, "Edit", page.url("part-edit", pk)),
            *page.link_if(Permission.EDIT, "New zone", page.url("zone-new", pk), primary=not covers),
            Link("Summary report (PDF)", page.url("part-summary", pk), primary=bool(covers)),
        ],
    )


@program_page(Permission.VIEW_EVIDENCE, "parts")
def summary(page: Page, pk: int) -> HttpResponse:
    return summary_download(page.get(visible.parts(page.actor), pk))


@program_page(Permission.VIEW_EVIDENCE, "parts")
def zone_detail(page: Page, pk: int) -> HttpResponse:
    zone = page.get(visible.zones(page.actor), pk, "part__program")
    (cover,) = covers_of([zone])
    card = ZoneCard(page, cover)
    inspections = visible.zone_inspections(page.actor).filter(zone=zone)
    actions = card.actions
    if cover.status != Status.DESCOPED:
        actions += page.link_if(Permission.EDIT, "Ask to descope", page.url_with("review-new", zones=pk))
    return record_page(
        page.request,
        zone.name,
        kind=joined(["Critical zone of", link(zone.part, page.url("part", zone.part_id))]),
        template="zone.html",
        card=card,
        facts=[
            ("Reason for the class", zone.class_reason),
            ("Acceptance criteria", zone.acceptance_criteria),
        ],
        tables=[_inspections_table(page, inspections), *audit_tables(page, zone)],
        actions=actions,
    )


def _inspections_table(
    page: Page, inspections: QuerySet[ZoneInspection], first_columns: Sequence[Column] = ()
) -> Table:
    def result(inspection: ZoneInspection) -> object:
        shown = badge(inspection.get_result_display(), _RESULT_STYLES[inspection.result])
        return with_caption(shown, inspection.remarks)

    def inspector(inspection: ZoneInspection) -> object:
        name = link(inspection.inspector, page.url("inspector", inspection.inspector_id))
        return with_caption(name, inspection.procedure)

    columns = [
        *first_columns,
        Column("Serial number", lambda each: each.serial_number),
        Column("Date", lambda each: each.date),
        Column("Inspector", inspector),
        Column("Result", result),
    ]
    if page.can(Permission.EDIT):
        columns.append(Column("If wrong", lambda each: link("Delete", page.url("inspected-delete", each.pk))))
    return Table(
        page.request,
        inspections,
        columns,
        title="Who inspected, and when",
        key="inspections",
        empty="No inspection is on record. An engineer records one for each serial number and zone.",
        rows=_ROWS_OF_A_SHORT_TABLE,
    )
