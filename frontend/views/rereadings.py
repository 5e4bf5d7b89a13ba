"""A flag's own page: what differs, what rests on it, and the two ways to settle it."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from accounts.rules.access import Permission
from accounts.services import audit
from frontend.forms.histories import ReasonForm
from frontend.pages import Link, Page, form_page, posted, program_page
from frontend.tables import Column, Table, record_page
from frontend.views.review_tables import reviews_table
from frontend.views.shared_tables import analyses_table
from rereading import visible
from rereading.models import Rereading
from rereading.queries.comparison import Difference
from rereading.services import settling


def _view_of_subject(found: Rereading) -> str:
    if found.upload_id:
        return "import"
    return "load" if found.production_import_id else "analysis"


@program_page(Permission.VIEW_EVIDENCE, "imports")
def rereading(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.rereadings(page.actor), pk)
    kind, view = audit.record_type(found.subject), _view_of_subject(found)
    analyses = visible.analyses_resting_on(page.actor, found)
    tables = [
        *_differences(page, found.comparison.figures, "In figures", "Number of", "figures"),
        *_differences(page, found.comparison.cells, "The first cells that differ", "Place", "cells"),
        analyses_table(page, analyses, "No analysis rests on it."),
        *reviews_table(page, analyses__in=analyses.values("pk")),
    ]
    return record_page(
        page.request,
        found.subject,
        kind=f"{kind.capitalize()} {found.subject.pk} · {found.get_state_display()}",
        tables=tables,
        actions=[Link(f"Open the {kind}", page.url(view, found.subject.pk))],
        template="rereading.html",
        rereading=found,
        comparison=found.comparison,
        replacement_url=found.replaced_by and page.url(view, found.replaced_by),
        may_edit=page.can(Permission.EDIT),
        may_import_again=page.can(Permission.EDIT) and found.can_import_again,
    )


def _differences(page: Page, rows: list[Difference], title: str, first: str, key: str) -> list[Table]:
    columns = [
        Column(first, lambda row: row.what),
        Column("Stored", lambda row: row.stored, numeric=True),
        Column("Read now", lambda row: row.now, numeric=True),
    ]
    return [Table(page.request, rows, columns, title=title, key=key, empty="")] if rows else []


@require_POST
@program_page(Permission.EDIT, "imports")
def import_again(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.rereadings(page.actor), pk)
    draft = settling.draft_again(page.actor, found)
    return redirect(page.url(f"{_view_of_subject(found)}-check", draft.pk))


@program_page(Permission.EDIT, "imports")
def confirm(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.rereadings(page.actor), pk)
    form, back = ReasonForm(posted(page.request)), page.url("rereading", pk)

    def save() -> HttpResponse:
        settling.confirm(page.actor, found, form.cleaned_data["reason"])
        return page.done("Recorded that what is stored is right.", back)

    intro = (
        f"{' '.join(found.comparison.summary)}\n"
        "Say why what is stored is right all the same. The flag then goes. Your name and your reason show "
        "in its place, also to those who sign a review."
    )
    title = f"Confirm {found.subject} as it is stored?"
    return form_page(page.request, form, save, title=title, intro=intro, button="Confirm", back=back)
