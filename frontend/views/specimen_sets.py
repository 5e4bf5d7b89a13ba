"""Specimen sets, with their sites and specimens."""

from operator import attrgetter

from django.db.models import Count
from django.http import HttpResponse

from accounts.downloads import csv_line
from accounts.rules.access import Permission
from frontend.pages import Link, Page, program_page
from frontend.tables import Column, Table, link, record_page
from frontend.views.flag_notices import flags_on
from frontend.views.shared_tables import due_of, history, inspections_table, linked
from monitoring.services import revalidation
from podlib.exports.sheets import size_header
from podlib.reading.readings.building import MAX_INSPECTIONS
from specimens import filters, visible
from specimens.downloads import attachment
from specimens.models import SpecimenSet


@program_page(Permission.VIEW_EVIDENCE, "sets")
def sets(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.counted_sets(page.actor)),
        [
            Column("Specimen set", lambda found: linked(found, "set")),
            Column("Material", lambda found: found.material),
            Column("Flaw type", lambda found: found.flaw_type),
            Column("Size unit", lambda found: found.size_unit),
            Column("Flaws", lambda found: found.flawed_sites, numeric=True),
            Column("Unflawed sites", lambda found: found.unflawed_sites, numeric=True),
        ],
        filters=(filters.SpecimenSetFilter, ["search", "size_unit"]),
        empty=(
            "No specimen sets yet. Importing a file of readings creates one, or an engineer can enter "
            "one by hand."
        ),
    )
    actions = page.link_if(Permission.EDIT, "New specimen set", page.url("set-new"), primary=True)
    return record_page(page.request, "Specimen sets", tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "sets")
def specimen_set(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.specimen_sets(page.actor), pk)
    new_inspection = page.link_if(
        Permission.EDIT, "New inspection", f"{page.url('inspection-new')}?specimen_set={pk}"
    )
    inspections = visible.inspections(page.actor).filter(specimen_set=found)
    read = inspections.filter(readings__isnull=False, withdrawn=False).distinct()
    chosen = list(read.values_list("pk", flat=True)[:MAX_INSPECTIONS])
    compared = revalidation.inspections_for(found) if page.can(Permission.EDIT) else []
    analyse = page.link_if(Permission.EDIT, "Analyse", page.analyse_url(chosen), primary=True)
    return record_page(
        page.request,
        found,
        kind="Specimen set",
        flags=flags_on(page, found),
        intro=found.description,
        facts=[
            ("Material", found.material),
            ("Geometry", found.geometry),
            ("Flaw type", found.flaw_type),
            ("Size unit", found.size_unit or "Not stated"),
            ("Sized by", found.size_name.capitalize()),
            *([("Master set", linked(found.master, "set"))] if found.master else []),
            *([("Revalidation due", due_of(found))] if found.revalidation_months else []),
        ],
        tables=[
            inspections_table(page, inspections, actions=new_inspection),
            _sites(page, found),
            _specimens(page, found),
            *history(page, found),
        ],
        actions=[
            *page.link_if(Permission.EDIT, "Edit", page.url("set-edit", pk)),
            *page.link_if(
                Permission.EDIT, "New experiment", f"{page.url('experiment-new')}?specimen_set={pk}"
            ),
            *(
                [Link("Revalidate", f"{page.analyse_url(compared)}&method=revalidate")]
                if len(compared) > 1
                else []
            ),
            *(analyse if chosen else []),
        ],
    )


@program_page(Permission.VIEW_EVIDENCE, "sets")
def site_list(page: Page, pk: int) -> HttpResponse:
    """To order the specimens by, or to fill in with readings."""
    found = page.get(visible.specimen_sets(page.actor), pk)
    size = size_header(found.size_basis, found.size_unit)
    rows = (
        [
            site.specimen_label,
            site.label,
            "flaw" if site.flawed else "blank",
            site.size(found.size_basis) or "",
        ]
        for site in visible.sites(page.actor).filter(specimen_set=found)
    )
    lines = [csv_line(["specimen", "site", "flawed", size]), *map(csv_line, rows)]
    return attachment("\ufeff" + "".join(lines), f"set-{pk}.csv", "text/csv; charset=utf-8")


def _editable(page: Page, label: str, view: str, pk: int) -> object:
    return link(label, page.url(view, pk)) if page.can(Permission.EDIT) else label


def _sites(page: Page, found: SpecimenSet) -> Table:
    sizes = [Column(heading, attrgetter(field), numeric=True) for field, heading in found.size_fields.items()]
    return Table(
        page.request,
        visible.sites(page.actor).filter(specimen_set=found),
        [
            Column("Site", lambda site: _editable(page, site.label, "site-edit", site.pk)),
            Column("Specimen", lambda site: site.specimen_label),
            Column("Kind", lambda site: "Flawed" if site.flawed else "Unflawed"),
            *sizes,
        ],
        title="Sites",
        key="sites",
        rows=20,
        filters=(filters.SiteFilter, ["search", "flawed"]),
        actions=[
            Link("Download", page.url("set-sites", found.pk)),
            *page.link_if(Permission.EDIT, "Add a site", page.url("site-new", found.pk)),
        ],
        empty="No sites yet. Add them one by one, or import a file of readings into this set.",
    )


def _specimens(page: Page, found: SpecimenSet) -> Table:
    specimens = visible.specimens(page.actor).filter(specimen_set=found)
    return Table(
        page.request,
        specimens.annotate(site_count=Count("sites")).order_by("id"),
        [
            Column(
                "Specimen", lambda specimen: _editable(page, specimen.label, "specimen-edit", specimen.pk)
            ),
            Column("Notes", lambda specimen: specimen.notes),
            Column("Sites", lambda specimen: specimen.site_count, numeric=True),
        ],
        title="Specimens",
        key="specimens",
        rows=20,
        actions=page.link_if(Permission.EDIT, "Add a specimen", page.url("specimen-new", found.pk)),
        empty="No specimens are named. They are optional: a specimen groups the sites on one piece.",
    )
