"""The pages that create, change and delete a saved mapping of a production file's columns."""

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
    form = MappingForm(posted(page.request))
    back = page.url("histories")

    def save() -> HttpResponse:
        mapping = ColumnMapping(program=page.program, **form.values())
        saved = histories.create(page.actor, mapping)
        return page.done(f"Saved {saved}.", back)

    return form_page(page.request, form, save, title="New column mapping", intro=_INTRO, back=back)


@program_page(Permission.EDIT, "histories")
def edit_mapping(page: Page, pk: int) -> HttpResponse:
    mapping = page.get(visible.mappings(page.actor), pk)
    form = MappingForm(posted(page.request), instance=mapping)
    back = page.url("histories")

    def save() -> HttpResponse:
        saved = histories.update(page.actor, mapping, form.values())
        return page.done(f"Saved {saved}.", back)

    title = f"Edit mapping {mapping}"
    actions = [Link("Delete", page.url("mapping-delete", pk))]
    return form_page(page.request, form, save, title=title, intro=_INTRO, back=back, actions=actions)


@program_page(Permission.EDIT, "histories")
def delete_mapping(page: Page, pk: int) -> HttpResponse:
    mapping = page.get(visible.mappings(page.actor), pk)
    back = page.url("histories")

    def act() -> HttpResponse:
        histories.delete(page.actor, mapping)
        return page.done(f"Deleted the mapping {mapping}.", back)

    title = f"Delete mapping {mapping}?"
    intro = "Files that were imported with it stay as they were read."
    return confirm_page(page.request, act, title=title, intro=intro, button="Delete", back=back)
