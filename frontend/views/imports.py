"""The first two steps from a spreadsheet to a report: drop the file, confirm what was read."""

from importlib.resources import files
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.forms import HiddenInput
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import Permission
from analyses.queries.preview import quick_plot, suitable_methods
from frontend.forms.base import offer_choices
from frontend.forms.earlier_answers import earlier_answers
from frontend.forms.imports import ImportForm
from frontend.pages import Link, Page, add_errors, attempt, posted, program_page
from frontend.tables import Column, Table, joined, link, record_page
from frontend.views.flag_notices import flags_on, left_to_do, rereading_facts
from frontend.views.shared_tables import file_of, history, inspections_table
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reading.readings.layout import Layout
from podlib.reading.records.opening.source import holds_production_records
from podlib.reports.html import render_figures
from production.services import imports as production_imports
from specimens import filters, visible
from specimens.downloads import attachment
from specimens.models import Upload
from specimens.services import imports

_FIRST_ROWS, _LAST_ROWS = 6, 3
_PROBLEMS_SHOWN = 1000
_COUNTS = {
    **{"flawed": "Flaws", "unflawed": "Unflawed sites", "inspections": "Inspections", "readings": "Readings"},
    **{"censored": "Censored", "missing": "Not inspected", "left_out": "Rows left out"},
}


@program_page(Permission.EDIT, "imports")
def new_import(page: Page) -> HttpResponse:
    if page.request.method == "POST":
        try:
            pasted = page.request.POST.get("pasted", "")
            file: Any = (
                SimpleUploadedFile("Pasted cells.txt", pasted.encode())
                if pasted.strip()
                else page.request.FILES["file"]
            )
            if holds_production_records(file):
                return redirect(
                    page.url("load-check", production_imports.receive_file(page.actor, page.program, file).pk)
                )
            upload = imports.receive_file(page.actor, page.program, file)
            return redirect(page.url("import-check", upload.pk))
        except KeyError:
            messages.error(page.request, "Choose a file, or paste cells, first.")
        except InputError as error:
            messages.error(page.request, str(error))
    return page.render("import_new.html")


@program_page(Permission.EDIT, "imports")
def check_import(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.own_uploads(page.actor), pk)
    if upload.imported_at:
        return redirect(page.url("import", pk))
    form = ImportForm(posted(page.request) or earlier_answers(upload), upload)
    form.is_valid()
    found = _preview(form, upload)

    def save() -> HttpResponse:
        if form.fields["size_unit"].required:
            raise ValidationError({"size_unit": "The file does not give the unit of its sizes. Choose it."})
        imported = imports.import_upload(page.actor, upload, form.options(), form.details())
        chosen = imported.inspections.order_by("pk").values_list("pk", flat=True)
        onward = page.analyse_url(chosen) if chosen else page.url("set", imported.specimen_set_id)
        for sentence in left_to_do(page, imported):
            messages.warning(page.request, sentence)
        return page.done(f"Imported {upload}.", onward)

    if "import" in page.request.POST and "table" in found and (response := attempt(form, save)):
        return response
    return page.render(
        "import_check.html",
        upload=upload,
        form=form,
        rows=_first_and_last(form.layout),
        earlier=imports.earlier_import(upload),
        **found,
    )


def _first_and_last(layout: Layout | None) -> list[tuple[int, list[str]]]:
    """The end too, because that is where a spreadsheet keeps what is not a reading."""
    if layout is None:
        return []
    shown = (*layout.rows[:_FIRST_ROWS], *layout.rows[_FIRST_ROWS:][-_LAST_ROWS:])
    return [(row.number, [row.cell(column.index) for column in layout.columns]) for row in shown]


def _preview(form: ImportForm, upload: Upload) -> dict[str, Any]:
    """Reads the file as the form says, and leaves on the form only the questions that are still open."""
    try:
        form.show(layout := imports.layout_of(upload, form.options(), form.stored_set()))
        found = imports.preview_of(layout, form.stored_set())
    except ParameterError as error:
        add_errors(form, error.messages)
        return {}
    except InputError as error:
        offer_choices(form, error.problems)
        if form.ask(error.problems):
            return {}
        return {"problems": error.problems[:_PROBLEMS_SHOWN], "problem_count": len(error.problems)}

    table = found.table
    answered = {
        "inspector": all(inspection.inspector for inspection in table.inspections),
        "date": all(inspection.date for inspection in table.inspections),
        "size_unit": table.size_unit,
        "signal_unit": table.signal_unit,
    }
    form.skipped = {name for name, known in answered.items() if known and not form.data.get(name)}
    if stored_set := form.stored_set():
        for name in ("name", "material", "geometry", "flaw_type"):
            form.fields[name].widget = HiddenInput()  # kept, in case the user goes back to a new set
    if any(site.size for site in table.sites) and not (
        table.size_unit or (stored_set and stored_set.size_unit)
    ):
        form.ask_for_size_unit()
    figure, units = (
        quick_plot(found.sized_table),
        (("Size unit", table.size_unit), ("Signal unit", table.signal_unit)),
    )
    return {
        "table": table,
        "counts": [
            *((_COUNTS[key], count) for key, count in found.counts.items()),
            *(each for each in units if each[1]),
        ],
        "left_out": found.layout.left_out[:_PROBLEMS_SHOWN],
        "plot": figure and render_figures([figure]),
        "methods": suitable_methods(found.sized_table),
    }


@program_page(Permission.VIEW_EVIDENCE, "imports")
def import_list(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.imports(page.actor)),
        [
            Column("File", lambda upload: file_of(upload, "import")),
            Column(
                "Specimen set",
                lambda upload: link(upload.specimen_set, page.url("set", upload.specimen_set_id)),
            ),
            Column("Imported by", lambda upload: upload.created_by.get_full_name()),
            Column("When", lambda upload: upload.imported_at),
        ],
        filters=(filters.ImportFilter, ["search", "flagged"]),
        empty="No files have been imported yet. An engineer can import a spreadsheet of readings.",
    )
    actions = page.link_if(Permission.EDIT, "Import a file", page.url("import-new"), primary=True)
    return record_page(page.request, "Imports", tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "imports")
def import_detail(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    return record_page(
        page.request,
        upload,
        kind="Import",
        flags=flags_on(page, upload),
        facts=[
            ("Imported by", upload.created_by),
            ("When", upload.imported_at),
            ("Left out or assumed", joined([*upload.doubts, *upload.notes]) or "Nothing"),
            *rereading_facts(page, upload),
            ("SHA-256 digest", upload.sha256),
        ],
        tables=[
            inspections_table(page, visible.inspections(page.actor).filter(upload=upload)),
            *history(page, upload),
        ],
        actions=[Link("Download the original", page.url("import-file", pk))],
    )


@program_page(Permission.VIEW_EVIDENCE, "imports")
def import_file(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    return attachment(bytes(upload.content), upload.filename)


def example(request: HttpRequest, name: str) -> HttpResponse:
    found = files("specimens") / "examples" / f"{name}.csv"
    if not found.is_file():
        raise Http404
    return attachment(found.read_bytes(), found.name, "text/csv; charset=utf-8")
