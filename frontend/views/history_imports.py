"""From a file of production records to a history: drop it, confirm its columns, watch it load."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.rules.access import ConflictError, Permission
from analyses.models import Heartbeat
from background.models import Status
from background.services import cancel_job
from frontend.forms.history_imports import LoadForm
from frontend.pages import Link, Page, attempt, posted, program_page
from frontend.tables import Fact, joined, link, pairs, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.flag_notices import flags_on, rereading_facts
from frontend.views.study_links import study_id_asked_for
from podlib.reading import InputError
from podlib.reading.records.record import Field
from production import visible
from production.downloads import original_file
from production.models import Import
from production.services import imports


@require_POST
@program_page(Permission.EDIT, "histories")
def new_import(page: Page) -> HttpResponse:
    history = page.asked_for(visible.histories(page.actor), "history")
    file = page.request.FILES.get("file")
    if file is None:
        messages.error(page.request, "Choose a file first.")
        return redirect(page.url("histories"))
    try:
        draft = imports.receive_file(page.actor, page.program, file)
    except InputError as error:
        messages.error(page.request, str(error))
        return redirect(page.url("histories"))

    onward = page.url("load-check", draft.pk)
    if history:
        onward += f"?history={history.pk}"
    return redirect(onward)


@program_page(Permission.EDIT, "histories")
def check_import(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.own_imports(page.actor), pk)
    if upload.status not in imports.CAN_START:
        return redirect(page.url("load", pk))
    history = page.asked_for(visible.histories(page.actor), "history")
    study_id = study_id_asked_for(page)
    form = LoadForm(posted(page.request), upload, history)

    def save() -> HttpResponse:
        mapping_name = form.cleaned_data["save_as"]
        imports.start(
            page.actor, upload, form.chosen_history(), form.options(), save_as=mapping_name, study_id=study_id
        )
        return redirect(page.url("load", pk))

    # Open questions come back as questions, and not as errors.
    if "import" in page.request.POST and not form.questions:
        response = attempt(form, save)
        if response:
            return response
    return page.render("history_import_check.html", upload=upload, form=form, rows=form.first_rows())


@program_page(Permission.VIEW_EVIDENCE, "histories")
def import_detail(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    # While the import runs, its page shows little but its progress.
    actions = []
    tables = []
    if not upload.unfinished:
        actions = _actions(page, upload)
        tables = audit_tables(page, upload)
    stored_already = (upload.rows or 0) - (upload.added or 0)
    return record_page(
        page.request,
        upload,
        kind="Production import",
        flags=flags_on(page, upload),
        facts=_facts(page, upload),
        actions=actions,
        tables=tables,
        template="history_import.html",
        has_questions=_has_questions(upload),
        problems=upload.problems,
        problem_count=len(upload.problems),
        history=upload.history,
        skipped=stored_already,
        **_progress(page, upload),
    )


def _has_questions(upload: Import) -> bool:
    """Say whether the import stopped at something that its uploader can settle by choosing an answer."""
    return any(problem.get("answers") for problem in upload.problems)


def _actions(page: Page, upload: Import) -> list[Link]:
    actions = [Link("Download the original", page.url("load-file", upload.pk))]
    if not page.can(Permission.EDIT):
        return actions
    if upload.status == Status.SUCCEEDED and not upload.withdrawn_at:
        analyse = page.url_with("analysis-new", history=upload.history_id)
        actions.append(Link("Withdraw", page.url("load-withdraw", upload.pk)))
        actions.append(Link("Analyse the history", analyse, primary=True))
    elif upload.status in imports.CAN_START and upload.created_by == page.actor.user:
        label = "Answer the questions" if _has_questions(upload) else "Change how it is read"
        actions.append(Link(label, page.url("load-check", upload.pk), primary=True))
    return actions


def _facts(page: Page, upload: Import) -> list[Fact]:
    facts: list[Fact] = [
        ("History", link(upload.history, page.url("history", upload.history_id))),
        ("Imported by", upload.created_by),
        ("When", upload.created_at),
    ]
    columns = upload.options.get("columns", {})
    used_columns = {header: field for header, field in columns.items() if field != Field.IGNORE}
    if used_columns:
        facts.append(("Columns", pairs(used_columns)))
    if upload.doubts:
        facts.append(("Warnings", joined(upload.doubts)))
    if upload.notes:
        facts.append(("Left out or assumed", joined(upload.notes)))
    facts += rereading_facts(page, upload)
    facts.append(("SHA-256 digest", upload.sha256))
    return facts


def _progress(page: Page, upload: Import) -> dict[str, Any]:
    """Return what parts/progress.html shows of an import."""
    no_worker = upload.status == Status.QUEUED and not Heartbeat.alive("worker").exists()
    return {"job": upload, "can_edit": page.can(Permission.EDIT), "no_worker": no_worker}


@program_page(Permission.VIEW_EVIDENCE, "histories")
def progress(page: Page, pk: int) -> HttpResponse:
    """Answer the page's polling with a new progress bar, or reload the page once the import has ended."""
    upload = page.get(visible.imports(page.actor), pk)
    if upload.unfinished:
        return page.render("parts/progress.html", **_progress(page, upload))
    return HttpResponseClientRefresh()


@require_POST
@program_page(Permission.EDIT, "histories")
def cancel(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    try:
        cancel_job(page.actor, upload)
    except ConflictError as error:
        messages.warning(page.request, str(error))
    return redirect(page.url("load", pk))


@program_page(Permission.VIEW_EVIDENCE, "histories")
def file(page: Page, pk: int) -> Any:
    upload = page.get(visible.imports(page.actor), pk)
    return original_file(upload)
