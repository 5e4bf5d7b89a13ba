"""What every page is built from: who is looking, at which program, and a form's round trip."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import wraps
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

M = TypeVar("M", bound=Model)
R = TypeVar("R")
Arguments = ParamSpec("Arguments")


@dataclass(frozen=True)
class Link:
    text: str
    url: str
    primary: bool = False


def actor_of(request: HttpRequest) -> Actor:
    assert isinstance(request.user, User)
    actor: Actor = vars(request).setdefault("_actor", Actor(request.user, "browser", request=request))
    return actor


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


@dataclass(frozen=True)
class Page:
    request: HttpRequest
    actor: Actor
    program: Program

    def can(self, permission: Permission) -> bool:
        return self.actor.can(permission, self.program)

    def url(self, name: str, *args: object) -> str:
        return reverse(name, args=[self.program.slug, *args])

    def analyse_url(self, inspection_ids: Iterable[int]) -> str:
        return f"{self.url('analysis-new')}?{urlencode({'inspection': list(inspection_ids)}, doseq=True)}"

    def link_if(self, permission: Permission, text: str, url: str, *, primary: bool = False) -> list[Link]:
        return [Link(text, url, primary)] if self.can(permission) else []

    def own(self, queryset: QuerySet[M], path: str = "program") -> QuerySet[M]:
        return queryset.filter(**{path: self.program})

    def get(self, queryset: QuerySet[M], pk: int, path: str = "program") -> M:
        return get_object_or_404(self.own(queryset, path), pk=pk)

    def asked_for(self, queryset: QuerySet[M], name: str) -> M | None:
        """The record whose id the address gives under that name, if it gives one."""
        wanted = self.request.GET.get(name, "")
        return self.get(queryset, int(wanted[:18])) if wanted.isdecimal() else None

    def render(self, template: str, **context: Any) -> HttpResponse:
        return render(self.request, template, {"program": self.program, **context})

    def done(self, message: str, url: str) -> HttpResponse:
        messages.success(self.request, message)
        return redirect(url)


def program_page(
    permission: Permission, section: str
) -> Callable[[Callable[Concatenate[Page, Arguments], HttpResponse]], Callable[..., HttpResponse]]:
    """Turns a function of a Page into a view. `section` is the entry of the menu that it belongs to."""

    def decorate(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
        @wraps(view)
        def respond(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
            actor = actor_of(request)
            program = get_object_or_404(actor.programs(), slug=slug)
            vars(request).update(_program=program, _section=section)
            actor.require(permission, program)
            try:
                return view(Page(request, actor, program), **arguments)
            except ConflictError as error:
                return render(
                    request, "message.html", {"title": "That cannot be done now", "text": error}, status=409
                )

        return respond

    return decorate


def attempt(form: forms.BaseForm, change: Callable[[], R]) -> R | None:
    """Make a change if the form is valid. A refusal lands on the form, which keeps what was typed."""
    if not form.is_valid():
        return None
    try:
        return change()
    except ValidationError as error:
        add_errors(form, error.message_dict if hasattr(error, "error_dict") else {"": error.messages})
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
    """A page that comes back refused keeps the version that it began with."""
    return request.POST.get("version") or (stale_writes.version_of(record) if record and record.pk else "")


def unless_changed(request: HttpRequest, record: Model | None, change: Callable[[], R]) -> R:
    if record is None or record.pk is None:
        return change()
    with stale_writes.unchanged(record, request.POST.getlist("version")):
        return change()


def add_errors(form: forms.BaseForm, by_field: dict[str, list[str]]) -> None:
    for name, texts in by_field.items():
        form.add_error(name if name in form.fields else None, ValidationError(texts))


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
    """A form that edits a record, its own or `record`, is refused once someone else has changed that."""
    record = record or getattr(form, "instance", None)
    shown = {"title": title, "button": button, "intro": intro, "back": back, "actions": actions}
    return attempt(form, lambda: unless_changed(request, record, save)) or render(
        request,
        "form.html",
        {"form": form, "dangerous": dangerous, "version": version_shown(request, record), **shown},
    )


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
    form = forms.Form(posted(request))
    return form_page(
        request, form, act, title=title, intro=intro, button=button, back=back, dangerous=dangerous
    )
