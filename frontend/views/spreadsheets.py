"""Loading parts and zones, or the table for Standard NDE: drop the file, check the preview, load it."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import Permission
from frontend.forms.spreadsheets import Options, SpreadsheetForm, StandardTableForm
from frontend.pages import Page, add_errors, attempt, posted, program_page
from frontend.tables import Column, Table, link, record_page
from frontend.views.load_preview import preview_of
from frontend.views.nde_rules import standard_table
from parts import downloads, visible
from parts.models import Spreadsheet, SpreadsheetKind
from parts.queries.load_plan import plan_of_listing
from parts.queries.standard_table import read_table, source_of
from parts.services import nde_rules, spreadsheets
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reading.parts.columns import Vocabulary
from podlib.reading.parts.listing import Listing, open_listing
from podlib.reading.parts.options import ListingOptions, ZoneOptions
from podlib.reading.parts.standard_sizes import STANDARD_SIZES
from podlib.reading.parts.zone_columns import ZONES
from podlib.reports.numbers import counted
from specimens.downloads import attachment

Read = TypeVar("Read")

_MOST_PROBLEMS_LISTED = 200


@program_page(Permission.EDIT, "parts")
def drop_zones(page: Page) -> HttpResponse:
    intro = (
        "One row for each critical zone: part number, zone, material, geometry, critical size with its unit "
        "and whether it is a length or a depth, and fracture analysis. Loading again updates the zones."
    )
    return _drop_page(page, SpreadsheetKind.ZONES, "Load parts and zones", intro, "parts")


@program_page(Permission.ADMINISTER, "parts")
def drop_table(page: Page) -> HttpResponse:
    intro = (
        "One row for each flaw size that may be assumed: method, kind of crack, range of thickness, and "
        "length or depth. The file replaces the whole table."
    )
    return _drop_page(
        page, SpreadsheetKind.STANDARD_SIZES, "Load the table for Standard NDE", intro, "standard"
    )


def _drop_page(page: Page, kind: SpreadsheetKind, title: str, intro: str, pages: str) -> HttpResponse:
    """`pages` is the first word in the names of this kind's pages."""
    if file := page.request.FILES.get("file"):
        try:
            draft = spreadsheets.keep_draft(page.actor, page.program, kind, file)
            return redirect(page.url(f"{pages}-check", draft.pk))
        except InputError as error:
            messages.error(page.request, str(error))

    earlier = Table(
        page.request,
        page.own(visible.loaded_spreadsheets(page.actor)).filter(kind=kind),
        [
            Column("File", lambda each: link(each, page.url("spreadsheet-file", each.pk))),
            Column("Loaded by", lambda each: each.created_by.get_full_name()),
            Column("When", lambda each: each.loaded_at),
        ],
        title="Loaded earlier",
        empty="No file has been loaded yet.",
    )
    return record_page(
        page.request,
        title,
        intro=intro,
        template="spreadsheet_new.html",
        tables=[earlier],
        template_url=page.url(f"{pages}-template"),
    )


@program_page(Permission.VIEW_EVIDENCE, "parts")
def zones_template(page: Page) -> HttpResponse:
    return downloads.template(SpreadsheetKind.ZONES)


@program_page(Permission.VIEW_EVIDENCE, "parts")
def table_template(page: Page) -> HttpResponse:
    return downloads.template(SpreadsheetKind.STANDARD_SIZES)


@program_page(Permission.VIEW_EVIDENCE, "parts")
def original_file(page: Page, pk: int) -> HttpResponse:
    file = page.get(visible.loaded_spreadsheets(page.actor), pk)
    return attachment(bytes(file.content), file.filename)


def _draft(page: Page, kind: SpreadsheetKind, pk: int) -> Spreadsheet:
    return page.get(visible.own_spreadsheets(page.actor).filter(kind=kind), pk)


def _read(
    file: Spreadsheet,
    form: SpreadsheetForm,
    model: type[Options],
    vocabulary: Vocabulary,
    read: Callable[[Listing], Read],
) -> tuple[Read | None, dict[str, Any]]:
    """Return what was read, or else None with the questions and problems that the page must show."""
    listing = None
    try:
        listing = open_listing(bytes(file.content), form.options(model), vocabulary)
        return read(listing), {}
    except ParameterError as error:
        form.is_valid()
        add_errors(form, error.messages)
        return None, {}
    except InputError as error:
        form.offer(error.problems)
        faults = [problem for problem in error.problems if not problem.answers]
        return None, {
            "questions": [problem for problem in error.problems if problem.answers],
            "problems": faults[:_MOST_PROBLEMS_LISTED],
            "problem_count": len(faults),
        }
    finally:
        if listing:
            form.show_columns(listing)


@program_page(Permission.EDIT, "parts")
def check_zones(page: Page, pk: int) -> HttpResponse:
    file = _draft(page, SpreadsheetKind.ZONES, pk)
    if file.loaded_at:
        return redirect(page.url("parts"))
    form = SpreadsheetForm(posted(page.request), ZoneOptions)

    def load() -> HttpResponse:
        plan = spreadsheets.load_zones(
            page.actor,
            file,
            form.options(ZoneOptions),
            form.cleaned_data["reason"],
            previewed=page.request.POST.get("previewed", ""),
        )
        counts = plan.counts
        added = f"{counted(counts['parts_added'], 'part')} and {counted(counts['zones_added'], 'zone')}"
        changed = f"{counted(counts['parts_changed'], 'part')} and {counted(counts['zones_changed'], 'zone')}"
        return page.done(f"Loaded {file}. It added {added}, and changed {changed}.", page.url("parts"))

    if "load" in page.request.POST and (response := attempt(form, load)):
        return response
    plan, context = _read(
        file, form, ZoneOptions, ZONES, lambda listing: plan_of_listing(page.program, listing)
    )
    if plan:
        context = preview_of(page, plan)
    if not (plan and plan.needs_reason):
        form.fields["reason"].widget = form.fields["reason"].hidden_widget()
    return page.render("spreadsheet_check.html", file=file, form=form, back=page.url("parts-load"), **context)


@program_page(Permission.ADMINISTER, "parts")
def check_table(page: Page, pk: int) -> HttpResponse:
    file = _draft(page, SpreadsheetKind.STANDARD_SIZES, pk)
    if file.loaded_at:
        return redirect(page.url("nde-rules"))
    form = StandardTableForm(posted(page.request), ListingOptions)

    def load() -> HttpResponse:
        stated = {name: form.cleaned_data[name] for name in ("source", "revision", "reason")}
        rows = nde_rules.load_table(page.actor, file, form.options(ListingOptions), **stated)
        return page.done(f"The table now has {counted(len(rows), 'row')}.", page.url("nde-rules"))

    if "load" in page.request.POST and (response := attempt(form, load)):
        return response
    table, context = _read(
        file, form, ListingOptions, STANDARD_SIZES, lambda listing: read_table(file, listing.options)
    )
    if table:
        rows, notes = table
        if stored := list(page.own(visible.standard_sizes(page.actor))):
            notes.append(f"It replaces all {counted(len(stored), 'row')} of {source_of(stored)}.")
        preview = standard_table(page, rows, title="The new table", rows=len(rows))
        context = {"notes": notes, "tables": [preview], "can_load": True}
    return page.render(
        "spreadsheet_check.html", file=file, form=form, back=page.url("standard-load"), **context
    )
