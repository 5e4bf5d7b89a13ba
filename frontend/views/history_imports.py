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
from frontend.tables import joined, link, pairs, record_page
from frontend.views.flag_notices import flags_on, rereading_facts
from frontend.views.shared_tables import history as history_of
from podlib.reading import InputError
from production import visible
from production.downloads import original_file
from production.models import Import
from production.services import imports


@require_POST
@program_page(Permission.EDIT, "histories")
def new_import(page: Page) -> HttpResponse:
    history = page.asked_for(visible.histories(page.actor), "history")
    try:
        file: Any = page.request.FILES["file"]
        draft = imports.receive_file(page.actor, page.program, file)
        return redirect(page.url("load-check", draft.pk) + (f"?history={history.pk}" if history else ""))
    except KeyError:
        messages.error(page.request, "Choose a file first.")
    except InputError as error:
        messages.error(page.request, str(error))
    return redirect(page.url("histories"))


@program_page(Permission.EDIT, "histories")
def check_import(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.own_imports(page.actor), pk)
    if upload.status not in imports.CAN_START:
        return redirect(page.url("load", pk))
    form = LoadForm(posted(page.request), upload, page.asked_for(visible.histories(page.actor), "history"))

    def save() -> HttpResponse:
        imports.start(
            page.actor, upload, form.chosen_history(), form.options(), save_as=form.cleaned_data["save_as"]
        )
        return redirect(page.url("load", pk))

    # Open questions come back as questions, and not as errors.
    if "import" in page.request.POST and not form.questions and (response := attempt(form, save)):
        return response
    return page.render("history_import_check.html", upload=upload, form=form, rows=form.first_rows())


@program_page(Permission.VIEW_EVIDENCE, "histories")
def import_detail(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    has_questions = any(problem.get("answers") for problem in upload.problems)
    actions = [Link("Download the original", page.url("load-file", pk))]
    if upload.status == Status.SUCCEEDED and not upload.withdrawn_at:
        actions += page.link_if(Permission.EDIT, "Withdraw", page.url("load-withdraw", pk))
        actions += page.link_if(
            Permission.EDIT,
            "Analyse the history",
            f"{page.url('analysis-new')}?history={upload.history_id}",
            primary=True,
        )
    elif upload.status in imports.CAN_START and upload.created_by == page.actor.user:
        label = "Answer the questions" if has_questions else "Change how it is read"
        actions += page.link_if(Permission.EDIT, label, page.url("load-check", pk), primary=True)
    used = {header: field for header, field in upload.options.get("columns", {}).items() if field != "ignore"}
    return record_page(
        page.request,
        upload,
        kind="Production import",
        flags=flags_on(page, upload),
        facts=[
            ("History", link(upload.history, page.url("history", upload.history_id))),
            ("Imported by", upload.created_by),
            ("When", upload.created_at),
            *([("Columns", pairs(used))] if used else []),
            *([("Warnings", joined(upload.doubts))] if upload.doubts else []),
            *([("Left out or assumed", joined(upload.notes))] if upload.notes else []),
            *rereading_facts(page, upload),
            ("SHA-256 digest", upload.sha256),
        ],
        actions=[] if upload.unfinished else actions,
        tables=[] if upload.unfinished else history_of(page, upload),
        template="history_import.html",
        has_questions=has_questions,
        problems=upload.problems,
        problem_count=len(upload.problems),
        history=upload.history,
        skipped=(upload.rows or 0) - (upload.added or 0),
        **_progress(page, upload),
    )


def _progress(page: Page, upload: Import) -> dict[str, Any]:
    no_worker = upload.status == Status.QUEUED and not Heartbeat.alive("worker").exists()
    return {"job": upload, "can_edit": page.can(Permission.EDIT), "no_worker": no_worker}


@program_page(Permission.VIEW_EVIDENCE, "histories")
def progress(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    return (
        page.render("parts/progress.html", **_progress(page, upload))
        if upload.unfinished
        else HttpResponseClientRefresh()
    )


@require_POST
@program_page(Permission.EDIT, "histories")
def cancel(page: Page, pk: int) -> HttpResponse:
    try:
        cancel_job(page.actor, page.get(visible.imports(page.actor), pk))
    except ConflictError as error:
        messages.warning(page.request, str(error))
    return redirect(page.url("load", pk))


@program_page(Permission.VIEW_EVIDENCE, "histories")
def file(page: Page, pk: int) -> Any:
    return original_file(page.get(visible.imports(page.actor), pk))
