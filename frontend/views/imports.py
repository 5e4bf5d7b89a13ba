"""The first two steps from a spreadsheet to a report: drop the file, confirm what was read."""

from importlib.resources import files
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import Permission
from frontend.forms.base import PreviewRow, offer_choices
from frontend.forms.earlier_answers import earlier_answers
from frontend.forms.imports import ImportForm, answers_of_study
from frontend.pages import Link, Page, add_errors, attempt, posted, program_page
from frontend.tables import Column, Fact, Table, joined, link, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.flag_notices import flags_on, left_to_do, rereading_facts
from frontend.views.shared_tables import file_of, inspections_table
from frontend.views.study_links import studies_of, study_asked_for
from podlib.methods.preview import quick_plot, suitable_methods
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reading.readings.layout import Layout
from podlib.reading.records.opening.source import holds_production_records
from podlib.reports.html import render_figures
from production.services import imports as production_imports
from reviews.queries.suggested_plan import planned_hardware
from specimens import filters, visible
from specimens.downloads import attachment
from specimens.models import Upload
from specimens.services import imports
from studies.models import Study

_FIRST_ROWS = 6
_LAST_ROWS = 3
_MOST_LISTED = 1000  # of a file's problems, and of its rows that were left out
_COUNT_LABELS = {
    "flawed": "Flaws",
    "unflawed": "Unflawed sites",
    "inspections": "Inspections",
    "readings": "Readings",
    "censored": "Censored",
    "missing": "Not inspected",
    "left_out": "Rows left out",
}


@program_page(Permission.EDIT, "imports")
def new_import(page: Page) -> HttpResponse:
    study = study_asked_for(page)
    if page.request.method != "POST":
        return page.render("import_new.html", into_study=study)
    file = _file_sent(page.request)
    if file is None:
        messages.error(page.request, "Choose a file, or paste cells, first.")
        return page.render("import_new.html", into_study=study)
    try:
        return _keep_as_draft(page, file, study)
    except InputError as error:
        messages.error(page.request, str(error))
        return page.render("import_new.html", into_study=study)


def _file_sent(request: HttpRequest) -> UploadedFile | None:
    """Return the cells that were pasted, as a file, or else the file that was chosen."""
    pasted = request.POST.get("pasted", "")
    if pasted.strip():
        return SimpleUploadedFile("Pasted cells.txt", pasted.encode())
    return request.FILES.get("file")


def _keep_as_draft(page: Page, file: UploadedFile, study: Study | None) -> HttpResponse:
    """Keep a file, and go on to the page that checks its kind of data. Any kind may be dropped here."""
    query = f"?study={study.pk}" if study else ""
    if holds_production_records(file):
        records = production_imports.receive_file(page.actor, page.program, file)
        return redirect(page.url("load-check", records.pk) + query)
    readings = imports.receive_file(page.actor, page.program, file)
    return redirect(page.url("import-check", readings.pk) + query)


@program_page(Permission.EDIT, "imports")
def check_import(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.own_uploads(page.actor), pk)
    if upload.imported_at:
        return redirect(page.url("import", pk))
    study = study_asked_for(page)
    answers = posted(page.request) or earlier_answers(upload) or answers_of_study(study, upload)
    form = ImportForm(answers, upload)
    # The file is read with the fields that are valid, even if others are not.
    form.is_valid()

    context: dict[str, Any] = {}
    preview = None
    try:
        preview = _read(form, upload)
    except ParameterError as error:
        add_errors(form, error.messages)
    except InputError as error:
        offer_choices(form, error.problems)
        were_asked = form.ask(error.problems)
        if not were_asked:
            context = {"problems": error.problems[:_MOST_LISTED], "problem_count": len(error.problems)}

    if preview:
        form.ask_only_what_is_open(preview.table)
        if "import" in page.request.POST:
            response = attempt(form, lambda: _import(page, upload, form))
            if response:
                return response
        context = _summary_of(preview)

    is_described_by_plan = bool(study and not form.stored_set() and planned_hardware(study))
    if is_described_by_plan:
        form.show_hardware()
    return page.render(
        "import_check.html",
        upload=upload,
        into_study=study,
        is_described_by_plan=is_described_by_plan,
        form=form,
        rows=_first_and_last_rows(form.layout),
        earlier=imports.earlier_import(upload),
        **context,
    )


def _read(form: ImportForm, upload: Upload) -> imports.Preview:
    """Read the file as the form says."""
    layout = imports.layout_of(upload, form.options(), form.stored_set())
    # The form gets the columns first, so that it shows them even if the cells are refused.
    form.show(layout)
    return imports.preview_of(layout, form.stored_set())


def _import(page: Page, upload: Upload, form: ImportForm) -> HttpResponse:
    """Store the file, and go on to its analysis. A file with no readings leads to its set."""
    # The form was validated before the file was read, and so before it knew that the unit is missing.
    if form.fields["size_unit"].required:
        raise ValidationError({"size_unit": "The file does not give the unit of its sizes. Choose it."})
    imported = imports.import_upload(page.actor, upload, form.options(), form.details())
    for sentence in left_to_do(page, imported):
        messages.warning(page.request, sentence)

    inspection_ids = imported.inspections.order_by("pk").values_list("pk", flat=True)
    if not inspection_ids:
        return page.done(f"Imported {upload}.", page.url("set", imported.specimen_set_id))
    return page.done(f"Imported {upload}.", page.analyse_url(inspection_ids))


def _first_and_last_rows(layout: Layout | None) -> list[PreviewRow]:
    """Return the start of a file, and also its end, where a spreadsheet keeps what is not a reading."""
    if layout is None:
        return []
    first = layout.rows[:_FIRST_ROWS]
    rest = layout.rows[_FIRST_ROWS:]
    last = rest[-_LAST_ROWS:]
    rows = []
    for row in (*first, *last):
        cells = [row.cell(column.index) for column in layout.columns]
        rows.append(PreviewRow(row.number, cells))
    return rows


def _summary_of(preview: imports.Preview) -> dict[str, Any]:
    """Return what the page shows of a file that could be read: counts, a plot, and the methods it suits."""
    table = preview.table
    counts: list[Fact] = [(_COUNT_LABELS[key], count) for key, count in preview.counts.items()]
    if table.size_unit:
        counts.append(("Size unit", table.size_unit))
    if table.signal_unit:
        counts.append(("Signal unit", table.signal_unit))

    sized_table = preview.sized_table
    figure = quick_plot(sized_table)
    return {
        "table": table,
        "counts": counts,
        "left_out": preview.layout.left_out[:_MOST_LISTED],
        "plot": render_figures([figure]) if figure else None,
        "methods": suitable_methods(sized_table),
    }


@program_page(Permission.VIEW_EVIDENCE, "imports")
def import_list(page: Page) -> HttpResponse:
    def specimen_set(upload: Upload) -> str:
        return link(upload.specimen_set, page.url("set", upload.specimen_set_id))

    table = Table(
        page.request,
        page.own(visible.imports(page.actor)),
        [
            Column("File", lambda upload: file_of(upload, "import")),
            Column("Specimen set", specimen_set),
            Column("Imported by", lambda upload: upload.created_by.get_full_name()),
            Column("When", lambda upload: upload.imported_at),
        ],
        filter_set=filters.ImportFilter,
        filter_by=["search", "flagged"],
        empty="No files have been imported yet. An engineer can import a spreadsheet of readings.",
    )
    actions = page.link_if(Permission.EDIT, "Import a file", page.url("import-new"), primary=True)
    return record_page(page.request, "Imports", tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "imports")
def import_detail(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    inspections = visible.inspections(page.actor).filter(upload=upload)
    remarks = joined([*upload.doubts, *upload.notes])
    return record_page(
        page.request,
        upload,
        kind="Import",
        studies=studies_of(page, upload),
        flags=flags_on(page, upload),
        facts=[
            ("Imported by", upload.created_by),
            ("When", upload.imported_at),
            ("Left out or assumed", remarks or "Nothing"),
            *rereading_facts(page, upload),
            ("SHA-256 digest", upload.sha256),
        ],
        tables=[inspections_table(page, inspections), *audit_tables(page, upload)],
        actions=[Link("Download the original", page.url("import-file", pk))],
    )


@program_page(Permission.VIEW_EVIDENCE, "imports")
def import_file(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    return attachment(bytes(upload.content), upload.filename)


def example(request: HttpRequest, name: str) -> HttpResponse:
    """Send one of the example files and templates that ship with the site."""
    file = files("specimens") / "examples" / f"{name}.csv"
    if not file.is_file():
        raise Http404
    return attachment(file.read_bytes(), file.name, "text/csv; charset=utf-8")
