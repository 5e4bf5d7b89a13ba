"""Saved column mappings."""

from django.http import HttpResponse

from accounts.rules.access import Permission
from frontend.forms.histories import MappingForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from production import visible
from production.models import ColumnMapping
from production.services import histories

_INTRO = (
    "A mapping applies by itself to a file that has a header for each of its fields. Of two, the newer holds."
)


@program_page(Permission.EDIT, "histories")
def new_mapping(page: Page) -> HttpResponse:
    form, back = MappingForm(posted(page.request)), page.url("histories")

    def save() -> HttpResponse:
        return page.done(
            f"Saved {histories.create(page.actor, ColumnMapping(program=page.program, **form.values()))}.",
            back,
        )

    return form_page(page.request, form, save, title="New column mapping", intro=_INTRO, back=back)


@program_page(Permission.EDIT, "histories")
def edit_mapping(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible.mappings(page.actor), pk), page.url("histories")
    form = MappingForm(posted(page.request), instance=found)

    def save() -> HttpResponse:
        return page.done(f"Saved {histories.update(page.actor, found, form.values())}.", back)

    delete = [Link("Delete", page.url("mapping-delete", pk))]
    return form_page(
        page.request, form, save, title=f"Edit mapping {found}", intro=_INTRO, back=back, actions=delete
    )


@program_page(Permission.EDIT, "histories")
def delete_mapping(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible.mappings(page.actor), pk), page.url("histories")

    def act() -> HttpResponse:
        histories.delete(page.actor, found)
        return page.done(f"Deleted the mapping {found}.", back)

    intro = "Files that were imported with it stay as they were read."
    return confirm_page(
        page.request, act, title=f"Delete mapping {found}?", intro=intro, button="Delete", back=back
    )
