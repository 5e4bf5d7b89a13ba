"""Rulings and process changes, and withdrawing what was mistaken."""

from django.http import HttpResponse

from accounts.rules.access import Permission
from frontend.forms.histories import ProcessChangeForm, ReasonForm, RulingForm
from frontend.pages import Page, form_page, posted, program_page
from production import visible
from production.models import Decision, Import, ProcessChange, Ruling
from production.services import histories

_REPEAT = "Repeat an analysis to apply it."
_CASE_FIELDS = ("part", "serial", "feature")


@program_page(Permission.EDIT, "histories")
def new_ruling(page: Page, pk: int) -> HttpResponse:
    history = page.get(visible.histories(page.actor), pk)
    case = _case_named(page.request.GET.get("case", ""))
    form = RulingForm(posted(page.request), history, case)
    back = page.url("history", pk)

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


def _case_named(name: str) -> dict[str, str]:
    """Take apart a case's name, "part / serial / feature", in which "?" stands for what is not known."""
    # From the right, because a part number may have a slash of its own.
    pieces = name.rsplit(" / ", len(_CASE_FIELDS) - 1)
    if len(pieces) != len(_CASE_FIELDS):
        return {}
    case = {}
    for field, piece in zip(_CASE_FIELDS, pieces, strict=True):
        case[field] = "" if piece == "?" else piece
    return case


@program_page(Permission.EDIT, "histories")
def new_change(page: Page, pk: int) -> HttpResponse:
    history = page.get(visible.histories(page.actor), pk)
    form = ProcessChangeForm(posted(page.request), history)
    back = page.url("history", pk)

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
    """Ask for a reason, and withdraw the record. `name` is what the page's sentences call it."""
    form = ReasonForm(posted(page.request))
    back = page.url("history", record.history_id)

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
