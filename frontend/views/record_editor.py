"""The pages that create, change and delete an editable record, whatever its kind."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.urls import URLPattern, path

from accounts.rules.access import Actor, Permission
from accounts.services import audit
from frontend.forms.records import RecordForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.views.study_links import study_id_asked_for
from specimens import visible
from specimens.services import records


@dataclass(frozen=True)
class Editor:
    """An editor has the three pages of one kind of record."""

    name: str  # of the record's own page; these three are named after it
    section: str  # the entry of the menu, which is also the name of the page that lists such records
    form: type[RecordForm]
    visible: Callable[[Actor], QuerySet[Any]]
    # A specimen or a site has no page of its own: it is shown on its set's.
    within_set: bool = False

    def urls(self, prefix: str) -> list[URLPattern]:
        """Return the routes of the three pages, whose addresses start with `prefix`."""
        as_view = program_page(Permission.EDIT, self.section)
        new_route = f"{prefix}/new/"
        if self.within_set:
            new_route = f"sets/<int:set_pk>/{new_route}"
        return [
            path(new_route, as_view(self.create), name=f"{self.name}-new"),
            path(f"{prefix}/<int:pk>/edit/", as_view(self.edit), name=f"{self.name}-edit"),
            path(f"{prefix}/<int:pk>/delete/", as_view(self.delete), name=f"{self.name}-delete"),
        ]

    def create(self, page: Page, set_pk: int = 0) -> HttpResponse:
        model: Any = self.form._meta.model
        if self.within_set:
            record = model(specimen_set=page.get(visible.specimen_sets(page.actor), set_pk))
        else:
            record = model(program=page.program)
        # A link may fill in fields, as a set's "New inspection" fills in the set.
        form = self.form(posted(page.request), instance=record, initial=page.request.GET.dict())
        kind = audit.record_type(record)
        study_id = study_id_asked_for(page)

        def save() -> HttpResponse:
            for name, value in form.values().items():
                setattr(record, name, value)
            records.create(page.actor, record, study_id=study_id)
            return page.done(f"Created the {kind} {record}.", self._page_of(page, record))

        back = self._list_of(page, record)
        if study_id:
            back = page.url("study", study_id)
        return form_page(page.request, form, save, title=f"New {kind}", button="Create", back=back)

    def edit(self, page: Page, pk: int) -> HttpResponse:
        record = self._get(page, pk)
        form = self.form(posted(page.request), instance=record)
        back = self._page_of(page, record)

        def save() -> HttpResponse:
            reason = form.cleaned_data.get("reason", "")
            saved = records.update(page.actor, record, form.values(), reason)
            return page.done(f"Saved {saved}.", back)

        title = f"Edit {audit.record_type(record)} {record}"
        actions = []
        if not records.has_readings(record):
            actions.append(Link("Delete", page.url(f"{self.name}-delete", pk)))
        return form_page(page.request, form, save, title=title, back=back, actions=actions)

    def delete(self, page: Page, pk: int) -> HttpResponse:
        record = self._get(page, pk)
        name = f"{audit.record_type(record)} {record}"

        def act() -> HttpResponse:
            records.delete(page.actor, record)
            return page.done(f"Deleted the {name}.", self._list_of(page, record))

        intro = (
            "Only a record that no reading or analysis rests on can be deleted. The audit trail keeps "
            "what it held."
        )
        back = self._page_of(page, record)
        return confirm_page(
            page.request, act, title=f"Delete {name}?", intro=intro, button="Delete", back=back
        )

    def _get(self, page: Page, pk: int) -> Any:
        path_to_program = "specimen_set__program" if self.within_set else "program"
        return page.get(self.visible(page.actor), pk, path_to_program)

    def _page_of(self, page: Page, record: Any) -> str:
        """Return the address of the page that shows the record."""
        if self.within_set:
            return self._list_of(page, record)
        return page.url(self.name, record.pk)

    def _list_of(self, page: Page, record: Any) -> str:
        """Return the address of the page that lists the record among its kind."""
        if self.within_set:
            return page.url("set", record.specimen_set_id)
        return page.url(self.section)
