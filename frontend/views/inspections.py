"""Inspections, their readings, and the sheet on which readings are entered."""

from django.core.paginator import Paginator
from django.http import HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from frontend.forms.reading_sheet import SheetForm, sites_posted
from frontend.pages import Page, attempt, posted, program_page
from frontend.tables import Column, Table, badge, joined, link, pairs, record_page
from frontend.views.flag_notices import flags_on
from frontend.views.shared_tables import (
    analyses_table,
    history,
    inspection_columns,
    inspections_table,
    linked,
)
from podlib.reading.table import is_decibels
from specimens import filters, visible
from specimens.models import Inspection
from specimens.queries.progress import with_progress
from specimens.rules.blinding import blinds_of
from specimens.services.readings import open_sheet, record_readings

_SITES_A_SHEET = 200
_HIDDEN = (
    "The readings of this inspection are hidden while you have another blind run to do on the same "
    "specimens. They are saved, and show again when that run is done."
)


@program_page(Permission.VIEW, "inspections")
def inspections(page: Page) -> HttpResponse:
    empty = "No inspections yet. An engineer imports a file of readings, or creates an inspection to fill in."
    table = inspections_table(
        page,
        page.own(visible.inspections(page.actor)),
        title="",
        rows=50,
        filters=(filters.InspectionFilter, ["search", "since", "until"]),
        empty=empty if page.can(Permission.VIEW_EVIDENCE) else "No inspections are assigned to you.",
    )
    actions = [
        *page.link_if(Permission.EDIT, "New inspection", page.url("inspection-new")),
        *page.link_if(Permission.EDIT, "Import a file", page.url("import-new"), primary=True),
    ]
    return record_page(page.request, "Inspections", tables=[table], actions=actions)


# These pages are never stored, or the browser's Back button would show readings that have since been hidden.
@never_cache
@program_page(Permission.VIEW, "inspections")
def inspection(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.inspections(page.actor), pk)
    facts = [(column.label, column.value(found)) for column in inspection_columns(page)[1:]]
    facts.append(("Factors", pairs(found.factors)))
    if run := page.can(Permission.VIEW_EVIDENCE) and getattr(found, "run", None):
        facts.append(("Experiment", linked(run.experiment, "experiment")))
    is_hidden = found.pk in blinds_of(page.actor).hidden
    tables = [] if is_hidden else [_readings(page, found), _corrections(page, found)]
    if page.can(Permission.VIEW_EVIDENCE):
        if found.upload_id:
            upload = visible.imports(page.actor).get(pk=found.upload_id)
            facts.append(("Imported from", link(upload, page.url("import", upload.pk))))
        analyses = visible_analyses.listed(page.actor).filter(inspections=found)
        tables.insert(0, analyses_table(page, analyses, "Not analysed yet."))
    return record_page(
        page.request,
        found,
        kind="Withdrawn inspection" if found.withdrawn else "Inspection",
        intro=_HIDDEN if is_hidden else "",
        flags=flags_on(page, found),
        facts=facts,
        tables=[*tables, *history(page, found)],
        actions=[
            *page.link_if(Permission.EDIT, "Edit", page.url("inspection-edit", pk)),
            *page.link_if(Permission.RECORD, "Enter or correct readings", page.url("sheet", pk)),
            *page.link_if(Permission.EDIT, "Analyse", page.analyse_url([pk]), primary=True),
        ],
    )


def _factor_column(name: str) -> Column:
    return Column(name, lambda reading: reading.factors.get(name, ""))


def _readings(page: Page, found: Inspection) -> Table:
    readings, specimen_set = visible.readings(page.actor).filter(inspection=found), found.specimen_set
    columns = [Column("Site", lambda reading: reading.site)]
    if page.can(Permission.VIEW_EVIDENCE):
        label = specimen_set.size_fields[specimen_set.size_basis]
        columns.append(
            Column(
                label,
                lambda r: r.site.size(specimen_set.size_basis) if r.site.flawed else "unflawed",
                numeric=True,
            )
        )
        # Only for those who may know the flaws: a lot that only flaws have would give them away.
        columns += [_factor_column(name) for name in found.reading_factors()]
    if readings.exclude(gain_db=None).exists():
        columns.append(Column("Gain (dB)", lambda reading: reading.gain_db, numeric=True))
    columns.append(
        Column(
            f"Reading ({found.unit})" if found.unit else "Reading",
            lambda reading: joined(
                [reading.revision > 1 and badge("Corrected"), reading.text or "not inspected"]
            ),
            numeric=True,
        )
    )
    return Table(
        page.request,
        readings,
        columns,
        title="Readings",
        key="readings",
        rows=20,
        filters=(filters.ReadingFilter, ["outcome"]),
        empty="These readings came from a file. The sheet shows them."
        if found.upload_id
        else "No readings yet.",
    )


def _corrections(page: Page, found: Inspection) -> Table:
    return Table(
        page.request,
        visible.corrections(page.actor).filter(reading__inspection=found),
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


@never_cache
@program_page(Permission.RECORD, "inspections")
def sheet(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.inspections(page.actor), pk)
    request = page.request
    open_sheet(found)
    blinds = blinds_of(page.actor)
    part = Paginator(visible.sheet_sites(page.actor, found), _SITES_A_SHEET).get_page(request.GET.get("page"))
    sites = list(part)
    if pk in blinds.closed:
        # The page may have been open since before the run closed, as when its last reading was a slip.
        sites = list(found.specimen_set.sites.filter(pk__in=sites_posted(request.POST)))
    stored = {reading.site_id: reading for reading in found.readings.filter(site__in=sites)}
    form = SheetForm(posted(request), sites, stored, hide_stored=pk in blinds.hidden)
    if "one" in request.POST:
        return _save_one(page, found, form)

    def save() -> HttpResponse:
        record_readings(page.actor, found, form.entries(), form.cleaned_data["reason"])
        counts = with_progress(Inspection.objects.filter(pk=pk)).values_list("sites_read", "sites").get()
        onward = f"{request.path}?page={part.number + 1}" if part.has_next() else page.url("inspection", pk)
        return page.done("Saved. {} of {} sites are read.".format(*counts), onward)

    return attempt(form, save) or page.render(
        "sheet.html",
        form=form,
        inspection=found,
        part=part,
        stored=stored,
        hidden=_HIDDEN if pk in blinds.hidden else "",
    )


def _save_one(page: Page, found: Inspection, form: SheetForm) -> JsonResponse:
    """For the sheet's script, which sends a row as it is left."""
    saved = attempt(
        form, lambda: record_readings(page.actor, found, form.entries(), form.cleaned_data["reason"])
    )
    if form.errors or not saved:
        texts = [str(text) for errors in form.errors.values() for text in errors]
        return JsonResponse({"error": " ".join(texts) or "Not saved. Load the page again."})
    signal, top = saved[0].signal, found.procedure.saturation if found.procedure else None
    if signal is not None and (
        (top is not None and signal > top) or (signal < 0 and not is_decibels(found.unit))
    ):
        return JsonResponse(
            {"revision": saved[0].revision, "doubt": "Saved, but off the instrument's scale. Check it."}
        )
    return JsonResponse({"revision": saved[0].revision})
