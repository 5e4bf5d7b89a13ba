"""Specimen sets, with their sites and specimens."""

from operator import attrgetter

from django.db.models import Count, QuerySet
from django.http import HttpResponse

from accounts.downloads import csv_line
from accounts.rules.access import Permission
from frontend.pages import Link, Page, program_page
from frontend.tables import Column, Fact, Table, link, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.flag_notices import flags_on
from frontend.views.shared_tables import due_of, inspections_table, linked
from frontend.views.study_links import studies_of
from monitoring.queries import originals
from podlib.exports.sheets import size_header
from podlib.methods.roles import REVALIDATES_SPECIMENS
from podlib.reading.readings.building import MAX_INSPECTIONS
from specimens import filters, visible
from specimens.downloads import attachment
from specimens.models import Inspection, Site, Specimen, SpecimenSet

# Without this at its start, Excel does not read a CSV file as UTF-8.
_BYTE_ORDER_MARK = "\ufeff"


@program_page(Permission.VIEW_EVIDENCE, "sets")
def specimen_sets(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.counted_sets(page.actor)),
        [
            Column("Specimen set", lambda specimen_set: linked(specimen_set, "set")),
            Column("Material", lambda specimen_set: specimen_set.material),
            Column("Flaw type", lambda specimen_set: specimen_set.flaw_type),
            Column("Size unit", lambda specimen_set: specimen_set.size_unit),
            Column("Flaws", lambda specimen_set: specimen_set.flawed_sites, numeric=True),
            Column("Unflawed sites", lambda specimen_set: specimen_set.unflawed_sites, numeric=True),
        ],
        filter_set=filters.SpecimenSetFilter,
        filter_by=["search", "size_unit"],
        empty=(
            "No specimen sets yet. Importing a file of readings creates one, or an engineer can enter "
            "one by hand."
        ),
    )
    actions = page.link_if(Permission.EDIT, "New specimen set", page.url("set-new"), primary=True)
    return record_page(page.request, "Specimen sets", tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "sets")
def set_detail(page: Page, pk: int) -> HttpResponse:
    specimen_set = page.get(visible.specimen_sets(page.actor), pk)
    inspections = visible.inspections(page.actor).filter(specimen_set=specimen_set)
    new_inspection = page.link_if(
        Permission.EDIT, "New inspection", page.url_with("inspection-new", specimen_set=pk)
    )
    return record_page(
        page.request,
        specimen_set,
        kind="Specimen set",
        studies=studies_of(page, specimen_set),
        flags=flags_on(page, specimen_set),
        intro=specimen_set.description,
        facts=_facts(specimen_set),
        tables=[
            inspections_table(page, inspections, actions=new_inspection),
            _sites_table(page, specimen_set),
            _specimens_table(page, specimen_set),
            *audit_tables(page, specimen_set),
        ],
        actions=_actions(page, specimen_set, inspections),
    )


def _facts(specimen_set: SpecimenSet) -> list[Fact]:
    facts: list[Fact] = [
        ("Material", specimen_set.material),
        ("Geometry", specimen_set.geometry),
        ("Flaw type", specimen_set.flaw_type),
        ("Size unit", specimen_set.size_unit or "Not stated"),
        ("Sized by", specimen_set.size_name.capitalize()),
    ]
    if specimen_set.surface_condition:
        facts.append(("Surface condition", specimen_set.surface_condition))
    if specimen_set.scope.thickness:
        facts.append(("Thickness", specimen_set.scope.thickness))
    if specimen_set.master:
        facts.append(("Master set", linked(specimen_set.master, "set")))
    if specimen_set.revalidation_months:
        facts.append(("Revalidation due", due_of(specimen_set)))
    return facts


def _actions(page: Page, specimen_set: SpecimenSet, inspections: QuerySet[Inspection]) -> list[Link]:
    if not page.can(Permission.EDIT):
        return []
    actions = [
        Link("Edit", page.url("set-edit", specimen_set.pk)),
        Link("New experiment", page.url_with("experiment-new", specimen_set=specimen_set.pk)),
    ]

    to_compare = originals.inspections_for(specimen_set)
    if len(to_compare) > 1:
        revalidate = page.url_with("analysis-new", inspection=to_compare, method=REVALIDATES_SPECIMENS.name)
        actions.append(Link("Revalidate", revalidate))

    with_readings = inspections.filter(readings__isnull=False, withdrawn=False).distinct()
    to_analyse = list(with_readings.values_list("pk", flat=True)[:MAX_INSPECTIONS])
    if to_analyse:
        actions.append(Link("Analyse", page.analyse_url(to_analyse), primary=True))
    return actions


@program_page(Permission.VIEW_EVIDENCE, "sets")
def site_list(page: Page, pk: int) -> HttpResponse:
    """Send the set's sites as a CSV file, to order the specimens by or to fill in with readings."""
    specimen_set = page.get(visible.specimen_sets(page.actor), pk)
    header = ["specimen", "site", "flawed", size_header(specimen_set.size_basis, specimen_set.size_unit)]
    lines = [csv_line(header)]
    for site in visible.sites(page.actor).filter(specimen_set=specimen_set):
        kind = "flaw" if site.flawed else "blank"
        size = site.size(specimen_set.size_basis) or ""
        lines.append(csv_line([site.specimen_label, site.label, kind, size]))
    content = _BYTE_ORDER_MARK + "".join(lines)
    return attachment(content, f"set-{pk}.csv", "text/csv; charset=utf-8")


def _label_of(page: Page, record: Site | Specimen, edit_view: str) -> str:
    """Return a record's label. For an engineer it is a link to the form that changes the record."""
    if page.can(Permission.EDIT):
        return link(record.label, page.url(edit_view, record.pk))
    return record.label


def _sites_table(page: Page, specimen_set: SpecimenSet) -> Table:
    columns = [
        Column("Site", lambda site: _label_of(page, site, "site-edit")),
        Column("Specimen", lambda site: site.specimen_label),
        Column("Kind", lambda site: "Flawed" if site.flawed else "Unflawed"),
    ]
    for field, heading in specimen_set.size_fields.items():
        columns.append(Column(heading, attrgetter(field), numeric=True))
    return Table(
        page.request,
        visible.sites(page.actor).filter(specimen_set=specimen_set),
        columns,
        title="Sites",
        key="sites",
        rows=20,
        filter_set=filters.SiteFilter,
        filter_by=["search", "flawed"],
        actions=[
            Link("Download", page.url("set-sites", specimen_set.pk)),
            *page.link_if(Permission.EDIT, "Add a site", page.url("site-new", specimen_set.pk)),
        ],
        empty="No sites yet. Add them one by one, or import a file of readings into this set.",
    )


def _specimens_table(page: Page, specimen_set: SpecimenSet) -> Table:
    specimens = visible.specimens(page.actor).filter(specimen_set=specimen_set)
    return Table(
        page.request,
        specimens.annotate(site_count=Count("sites")).order_by("id"),
        [
            Column("Specimen", lambda specimen: _label_of(page, specimen, "specimen-edit")),
            Column("Notes", lambda specimen: specimen.notes),
            Column("Sites", lambda specimen: specimen.site_count, numeric=True),
        ],
        title="Specimens",
        key="specimens",
        rows=20,
        actions=page.link_if(Permission.EDIT, "Add a specimen", page.url("specimen-new", specimen_set.pk)),
        empty="No specimens are named. They are optional: a specimen groups the sites on one piece.",
    )
