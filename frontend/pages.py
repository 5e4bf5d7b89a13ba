"""What every page is built from: who is looking, at which program, and a form's round trip."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import wraps
from http import HTTPStatus
from typing import Any, Concatenate, ParamSpec, TypeVar
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.html import format_html

from accounts.models import Program, User
from accounts.rules import stale_writes
from accounts.rules.access import Actor, ConflictError, Permission
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError

Record = TypeVar("Record", bound=Model)
Returned = TypeVar("Returned")
Arguments = ParamSpec("Arguments")

MOST_DIGITS_OF_AN_ID = 18  # a longer number may not fit the database's integers


@dataclass(frozen=True)
class Link:
    """A link is drawn as a button. The primary one is the page's next step."""

    text: str
    url: str
    primary: bool = False


def actor_of(request: HttpRequest) -> Actor:
    """Return the signed-in user as an actor. A request has one, so that their roles are loaded once."""
    assert isinstance(request.user, User)
    if "_actor" not in vars(request):
        vars(request)["_actor"] = Actor(request.user, "browser", request=request)
    actor: Actor = vars(request)["_actor"]
    return actor


def posted(request: HttpRequest) -> QueryDict | None:
    """Return the data to bind a form to, or None if the form is only being opened."""
    return request.POST if request.method == "POST" else None


@dataclass(frozen=True)
class Page:
    """A view within a program gets this in place of the bare request."""

    request: HttpRequest
    actor: Actor
    program: Program

    def can(self, permission: Permission) -> bool:
        return self.actor.can(permission, self.program)

    def url(self, name: str, *args: object) -> str:
        """Return the address of another page of this program."""
        return reverse(name, args=[self.program.slug, *args])

    def url_with(self, name: str, **query: object) -> str:
        """Return the address of another page of this program, with a query. A list repeats its name."""
        return self.url(name) + "?" + urlencode(query, doseq=True)

    def analyse_url(self, inspection_ids: Iterable[int]) -> str:
        """Return the address that starts an analysis of these inspections."""
        return self.url_with("analysis-new", inspection=list(inspection_ids))

    def link_if(self, permission: Permission, text: str, url: str, *, primary: bool = False) -> list[Link]:
        """Return a list of this one link, or an empty list if the viewer lacks the permission."""
        if not self.can(permission):
            return []
        return [Link(text, url, primary)]

    def own(self, queryset: QuerySet[Record], path: str = "program") -> QuerySet[Record]:
        """Keep the records of this program. `path` leads from a record to its program."""
        return queryset.filter(**{path: self.program})

    def get(self, queryset: QuerySet[Record], pk: int, path: str = "program") -> Record:
        """Return a record of this program, or answer with 404."""
        return get_object_or_404(self.own(queryset, path), pk=pk)

    def asked_for(self, queryset: QuerySet[Record], name: str) -> Record | None:
        """Return the record whose id the address gives under that name, if it gives one."""
        digits = self.request.GET.get(name, "")
        if not digits.isdecimal():
            return None
        return self.get(queryset, int(digits[:MOST_DIGITS_OF_AN_ID]))

    def render(self, template: str, **context: Any) -> HttpResponse:
        return render(self.request, template, {"program": self.program, **context})

    def done(self, message: str, url: str) -> HttpResponse:
        """Go on to another page, which tells the user what was done."""
        messages.success(self.request, message)
        return redirect(url)


def program_page(
    permission: Permission, section: str
) -> Callable[[Callable[Concatenate[Page, Arguments], HttpResponse]], Callable[..., HttpResponse]]:
    """Turn a function of a Page into a view. `section` is the entry of the menu that it belongs to."""

    def decorate(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
        @wraps(view)
        def respond(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
            actor = actor_of(request)
            program = get_object_or_404(actor.programs(), slug=slug)
            # These are for the menu. They are set first, so that a page that refuses access has it too.
            vars(request).update(_program=program, _section=section)
            actor.require(permission, program)
            try:
                return view(Page(request, actor, program), **arguments)
            except ConflictError as error:
                context = {"title": "That cannot be done now", "text": error}
                return render(request, "message.html", context, status=HTTPStatus.CONFLICT)

        return respond

    return decorate


def attempt(form: forms.BaseForm, change: Callable[[], Returned]) -> Returned | None:
    """Make a change if the form is valid. A refusal lands on the form, which keeps what was typed."""
    if not form.is_valid():
        return None
    try:
        return change()
    except ValidationError as error:
        names_fields = hasattr(error, "error_dict")
        if names_fields:
            add_errors(form, error.message_dict)
        else:
            form.add_error(None, ValidationError(error.messages))
    except ParameterError as error:
        add_errors(form, error.messages)
    except InputError as error:
        for problem in error.problems:
            add_errors(form, {problem.option: [problem.describe(with_option=False)]})
    except stale_writes.StaleError as error:
        form.add_error(None, format_html('{} <a href="" target="_blank">See it as it is now</a>', error))
    except ConflictError as error:
        form.add_error(None, str(error))
    return None


def version_shown(request: HttpRequest, record: Model | None) -> str:
    """Return the version of the record that a form carries in its hidden field."""
    # A page that comes back refused keeps the version that it began with.
    posted_version = request.POST.get("version")
    if posted_version:
        return posted_version
    if record is None or not record.pk:
        return ""
    return stale_writes.version_of(record)


def unless_changed(request: HttpRequest, record: Model | None, change: Callable[[], Returned]) -> Returned:
    """Make a change, but refuse it if someone else has changed the record since the form was opened."""
    if record is None or record.pk is None:
        return change()
    with stale_writes.unchanged(record, request.POST.getlist("version")):
        return change()


def add_errors(form: forms.BaseForm, by_field: dict[str, list[str]]) -> None:
    """Show errors at their fields. Those of a field that the form does not have go to its top."""
    for name, texts in by_field.items():
        field = name if name in form.fields else None
        form.add_error(field, ValidationError(texts))


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[], HttpResponse],
    *,
    title: str,
    button: str = "Save",
    intro: str = "",
    back: str = "",
    actions: Sequence[Link] = (),
    dangerous: bool = False,
    record: Model | None = None,
) -> HttpResponse:
    """Show a form, and call `save` once it comes back valid.

    A form that edits a record, its own or `record`, is refused once someone else has changed that record.
    """
    if record is None:
        record = getattr(form, "instance", None)
    response = attempt(form, lambda: unless_changed(request, record, save))
    if response:
        return response

    context = {
        "form": form,
        "title": title,
        "button": button,
        "intro": intro,
        "back": back,
        "actions": actions,
        "dangerous": dangerous,
        "version": version_shown(request, record),
    }
    return render(request, "form.html", context)


def confirm_page(
    request: HttpRequest,
    act: Callable[[], HttpResponse],
    *,
    title: str,
    intro: str,
    button: str,
    back: str,
    dangerous: bool = True,
) -> HttpResponse:
    """Ask whether to go ahead, and call `act` when the button is pressed."""
    form = forms.Form(posted(request))
    return form_page(
        request, form, act, title=title, intro=intro, button=button, back=back, dangerous=dangerous
    )
