"""Rulings and process changes, and withdrawing what was mistaken."""

from django.http import HttpResponse

from accounts.rules.access import Permission
from frontend.forms.histories import ProcessChangeForm, ReasonForm, RulingForm
from frontend.pages import Page, form_page, posted, program_page
from production import visible
from production.models import Decision, Import, ProcessChange, Ruling
from production.services import histories

_REPEAT = "Repeat an analysis to apply it."


@program_page(Permission.EDIT, "histories")
def new_ruling(page: Page, pk: int) -> HttpResponse:
    history = page.get(visible.histories(page.actor), pk)
    names = ["" if name == "?" else name for name in page.request.GET.get("case", "").rsplit(" / ", 2)]
    case = dict(zip(("part", "serial", "feature"), names, strict=True)) if len(names) == 3 else {}
    form, back = RulingForm(posted(page.request), history, case), page.url("history", pk)

    def save() -> HttpResponse:
        ruling = histories.rule(page.actor, Ruling(history=history, **form.cleaned_data))
        return page.done(f"Recorded the ruling on {ruling}. {_REPEAT}", back)

    return form_page(
        page.request,
        form,
        save,
        title="Rule on a case" if case else "Rule on a case or a disposition",
        intro=(
            "A ruling overrules what the records come to, and resolves records that conflict. The "
            "records stay as they are."
        ),
        button="Record the ruling",
        back=back,
    )


@program_page(Permission.EDIT, "histories")
def new_change(page: Page, pk: int) -> HttpResponse:
    history = page.get(visible.histories(page.actor), pk)
    form, back = ProcessChangeForm(posted(page.request), history), page.url("history", pk)

    def save() -> HttpResponse:
        change = histories.record_change(page.actor, ProcessChange(history=history, **form.values()))
        return page.done(f"Recorded the {change}. {_REPEAT}", back)

    intro = (
        "A change of material, machining or inspection restarts the history: analyses count only what "
        "was inspected from that day on."
    )
    return form_page(
        page.request, form, save, title="Record a process change", intro=intro, button="Record it", back=back
    )


@program_page(Permission.EDIT, "histories")
def withdraw_ruling(page: Page, pk: int) -> HttpResponse:
    ruling = page.get(visible.rulings(page.actor), pk, "history__program")
    return _withdraw(page, ruling, f"the ruling on {ruling}")


@program_page(Permission.EDIT, "histories")
def withdraw_change(page: Page, pk: int) -> HttpResponse:
    change = page.get(visible.process_changes(page.actor), pk, "history__program")
    return _withdraw(page, change, f"the {change}")


@program_page(Permission.EDIT, "histories")
def withdraw_import(page: Page, pk: int) -> HttpResponse:
    upload = page.get(visible.imports(page.actor), pk)
    return _withdraw(page, upload, f"the import of {upload}")


def _withdraw(page: Page, record: Decision | Import, name: str) -> HttpResponse:
    form, back = ReasonForm(posted(page.request)), page.url("history", record.history_id)

    def save() -> HttpResponse:
        histories.withdraw(page.actor, record, form.cleaned_data["reason"])
        return page.done(f"Withdrew {name}.", back)

    intro = "It stays on record, and later analyses leave it out."
    return form_page(
        page.request,
        form,
        save,
        title=f"Withdraw {name}?",
        intro=intro,
        button="Withdraw",
        back=back,
        dangerous=True,
    )
