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
from specimens import visible
from specimens.services import records


@dataclass(frozen=True)
class Editor:
    name: str  # of the record's page; the others are named after it
    section: str
    form: type[RecordForm]
    visible: Callable[[Actor], QuerySet[Any]]
    # A specimen or a site has no page of its own: it is shown on its set's.
    within_set: bool = False

    def urls(self, prefix: str) -> list[URLPattern]:
        guard = program_page(Permission.EDIT, self.section)
        new = f"sets/<int:set_pk>/{prefix}" if self.within_set else prefix
        return [
            path(f"{new}/new/", guard(self.create), name=f"{self.name}-new"),
            path(f"{prefix}/<int:pk>/edit/", guard(self.edit), name=f"{self.name}-edit"),
            path(f"{prefix}/<int:pk>/delete/", guard(self.delete), name=f"{self.name}-delete"),
        ]

    def create(self, page: Page, set_pk: int = 0) -> HttpResponse:
        model: Any = self.form._meta.model
        if self.within_set:
            record = model(specimen_set=page.get(visible.specimen_sets(page.actor), set_pk))
        else:
            record = model(program=page.program)
        form = self.form(posted(page.request), instance=record, initial=page.request.GET.dict())
        kind = audit.record_type(record)

        def save() -> HttpResponse:
            for name, value in form.values().items():
                setattr(record, name, value)
            records.create(page.actor, record)
            return page.done(f"Created the {kind} {record}.", self._page_of(page, record))

        return form_page(
            page.request, form, save, title=f"New {kind}", button="Create", back=self._list_of(page, record)
        )

    def edit(self, page: Page, pk: int) -> HttpResponse:
        record = self._get(page, pk)
        form, back = self.form(posted(page.request), instance=record), self._page_of(page, record)

        def save() -> HttpResponse:
            saved = records.update(page.actor, record, form.values(), form.cleaned_data.get("reason", ""))
            return page.done(f"Saved {saved}.", back)

        title = f"Edit {audit.record_type(record)} {record}"
        delete = [] if records.has_readings(record) else [Link("Delete", page.url(f"{self.name}-delete", pk))]
        return form_page(page.request, form, save, title=title, back=back, actions=delete)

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
        return page.get(
            self.visible(page.actor), pk, "specimen_set__program" if self.within_set else "program"
        )

    def _page_of(self, page: Page, record: Any) -> str:
        return self._list_of(page, record) if self.within_set else page.url(self.name, record.pk)

    def _list_of(self, page: Page, record: Any) -> str:
        return page.url("set", record.specimen_set_id) if self.within_set else page.url(self.section)
