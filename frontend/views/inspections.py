"""Inspections, with their readings and corrections."""

from django.http import HttpResponse
from django.views.decorators.cache import never_cache

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from frontend.pages import Page, program_page
from frontend.tables import ROWS_A_PAGE, Column, Fact, Table, badge, joined, link, pairs, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.flag_notices import flags_on
from frontend.views.shared_tables import analyses_table, inspection_details, inspections_table, linked
from frontend.views.study_links import studies_of
from specimens import filters, visible
from specimens.models import Inspection, Reading, SpecimenSet
from specimens.rules.blinding import blinds_of

READINGS_ARE_HIDDEN = (
    "The readings of this inspection are hidden while you have another blind run to do on the same "
    "specimens. They are saved, and show again when that run is done."
)


@program_page(Permission.VIEW, "inspections")
def inspections(page: Page) -> HttpResponse:
    empty = "No inspections yet. An engineer imports a file of readings, or creates an inspection to fill in."
    if not page.can(Permission.VIEW_EVIDENCE):
        empty = "No inspections are assigned to you."
    table = inspections_table(
        page,
        page.own(visible.inspections(page.actor)),
        title="",
        rows=ROWS_A_PAGE,
        filter_set=filters.InspectionFilter,
        filter_by=["search", "since", "until"],
        empty=empty,
    )
    actions = [
        *page.link_if(Permission.EDIT, "New inspection", page.url("inspection-new")),
        *page.link_if(Permission.EDIT, "Import a file", page.url("import-new"), primary=True),
    ]
    return record_page(page.request, "Inspections", tables=[table], actions=actions)


# The page is never stored, or the browser's Back button would show readings that have since been hidden.
@never_cache
@program_page(Permission.VIEW, "inspections")
def inspection_detail(page: Page, pk: int) -> HttpResponse:
    inspection = page.get(visible.inspections(page.actor), pk)
    is_hidden = inspection.pk in blinds_of(page.actor).hidden

    tables = []
    if page.can(Permission.VIEW_EVIDENCE):
        analyses = visible_analyses.listed(page.actor).filter(inspections=inspection)
        tables.append(analyses_table(page, analyses, "Not analysed yet."))
    if not is_hidden:
        tables.append(_readings_table(page, inspection))
        tables.append(_corrections_table(page, inspection))
    tables += audit_tables(page, inspection)

    return record_page(
        page.request,
        inspection,
        kind="Withdrawn inspection" if inspection.withdrawn else "Inspection",
        intro=READINGS_ARE_HIDDEN if is_hidden else "",
        studies=studies_of(page, inspection),
        flags=flags_on(page, inspection),
        facts=_facts(page, inspection),
        tables=tables,
        actions=[
            *page.link_if(Permission.EDIT, "Edit", page.url("inspection-edit", pk)),
            *page.link_if(Permission.RECORD, "Enter or correct readings", page.url("sheet", pk)),
            *page.link_if(Permission.EDIT, "Analyse", page.analyse_url([pk]), primary=True),
        ],
    )


def _facts(page: Page, inspection: Inspection) -> list[Fact]:
    facts: list[Fact] = [(column.label, column.value(inspection)) for column in inspection_details(page)]
    facts.append(("Factors", pairs(inspection.factors)))
    if not page.can(Permission.VIEW_EVIDENCE):
        return facts

    run = getattr(inspection, "run", None)  # only an inspection of an experiment has one
    if run:
        facts.append(("Experiment", linked(run.experiment, "experiment")))
    if inspection.upload_id:
        upload = visible.imports(page.actor).get(pk=inspection.upload_id)
        facts.append(("Imported from", link(upload, page.url("import", upload.pk))))
    return facts


def _readings_table(page: Page, inspection: Inspection) -> Table:
    readings = visible.readings(page.actor).filter(inspection=inspection)
    columns = [Column("Site", lambda reading: reading.site)]
    if page.can(Permission.VIEW_EVIDENCE):
        columns.append(_size_column(inspection.specimen_set))
        # Factors too are only for those who may know the flaws: a lot that only flaws have gives them away.
        columns += [_factor_column(name) for name in inspection.reading_factors()]
    if readings.exclude(gain_db=None).exists():
        columns.append(Column("Gain (dB)", lambda reading: reading.gain_db, numeric=True))
    heading = f"Reading ({inspection.unit})" if inspection.unit else "Reading"
    columns.append(Column(heading, _value_of, numeric=True))

    empty = "No readings yet."
    if inspection.upload_id:
        # An inspector is not shown them here, because they are in the file's order.
        empty = "These readings came from a file. The sheet shows them."
    return Table(
        page.request,
        readings,
        columns,
        title="Readings",
        key="readings",
        rows=20,
        filter_set=filters.ReadingFilter,
        filter_by=["outcome"],
        empty=empty,
    )


def _size_column(specimen_set: SpecimenSet) -> Column:
    def size(reading: Reading) -> object:
        if not reading.site.flawed:
            return "unflawed"
        return reading.site.size(specimen_set.size_basis)

    heading = specimen_set.size_fields[specimen_set.size_basis]
    return Column(heading, size, numeric=True)


def _factor_column(name: str) -> Column:
    return Column(name, lambda reading: reading.factors.get(name, ""))


def _value_of(reading: Reading) -> str:
    text = reading.text or "not inspected"
    was_corrected = reading.revision > 1
    if was_corrected:
        return joined([badge("Corrected"), text])
    return text


def _corrections_table(page: Page, inspection: Inspection) -> Table:
    return Table(
        page.request,
        visible.corrections(page.actor).filter(reading__inspection=inspection),
        [
            Column("Site", lambda correction: correction.reading.site),
            Column("Was", lambda correction: correction.old_text, numeric=True),
            Column("Became", lambda correction: correction.new_text, numeric=True),
            Column("Reason", lambda correction: correction.reason),
            Column("By", lambda correction: correction.created_by.get_full_name()),
            Column("When", lambda correction: correction.created_at),
        ],
        title="Corrections",
        key="corrections",
        rows=20,
        empty="No reading has been corrected.",
    )
