"""Paged, filterable tables of records."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from accounts.filters import Filters
from frontend.pages import Link
from podlib.reading.table import format_exact

ROWS_A_PAGE = 50


@dataclass(frozen=True)
class Column:
    label: str
    value: Callable[[Any], object]
    numeric: bool = False


def link(text: object, url: str) -> SafeString:
    return format_html('<a href="{}">{}</a>', url, text)


def badge(text: str, style: str = "") -> SafeString:
    return format_html('<span class="badge {}">{}</span>', style or text.lower(), text)


def joined(parts: Iterable[object], separator: str = " ") -> SafeString:
    return format_html_join(separator, "{}", ((part,) for part in parts if part))


def pairs(values: dict[str, str]) -> str:
    return "; ".join(f"{name}: {value}" for name, value in values.items())


def display(value: object) -> object:
    """One way to show each kind of value, whichever table or page it is on."""
    if isinstance(value, dt.date):
        shown = (
            f"{timezone.localtime(value):%Y-%m-%d %H:%M %Z}" if isinstance(value, dt.datetime) else str(value)
        )
        return format_html('<time datetime="{}">{}</time>', value.isoformat(), shown)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, float):
        return format_exact(value)
    return "—" if value is None or value == "" else value


class Table:
    """`key` tells a page's tables apart in its address. `filters` is a filter set and those to show."""

    def __init__(
        self,
        request: HttpRequest,
        records: QuerySet[Any] | Sequence[Any],
        columns: Sequence[Column],
        *,
        empty: str,
        title: str = "",
        key: str = "page",
        filters: tuple[type[Filters], Sequence[str]] | None = None,
        actions: Sequence[Link] = (),
        rows: int = ROWS_A_PAGE,
    ) -> None:
        self.columns, self.empty, self.title, self.key, self.actions = columns, empty, title, key, actions
        self.wide = len(columns) > 3 or not any(column.numeric for column in columns)
        self.filtered = False
        if filters:
            filter_set, shown = filters[0](request.GET, records), filters[1]
            self.filter_fields = [filter_set.form[name] for name in shown]
            self.filtered = any(request.GET.get(name) for name in filter_set.filters)
            records = filter_set.qs if filter_set.is_valid() else []
        self.page = Paginator(records, rows).get_page(request.GET.get(key))
        self.rows = [[(display(c.value(record)), c) for c in columns] for record in self.page]
        self.previous, self.next = (self._address(request, self.page.number + step) for step in (-1, 1))

    def _address(self, request: HttpRequest, number: int) -> str:
        query = request.GET.copy()
        query[self.key] = str(number)
        return f"?{query.urlencode()}#{self.key}" if number in self.page.paginator.page_range else ""


def record_page(
    request: HttpRequest,
    title: object,
    *,
    kind: str = "",
    intro: str = "",
    facts: Sequence[tuple[str, object]] = (),
    tables: Sequence[Table] = (),
    actions: Sequence[Link] = (),
    template: str = "record.html",
    **more: Any,
) -> HttpResponse:
    """A list, or one record with the lists that belong to it."""
    context = {"title": title, "kind": kind, "intro": intro, "tables": tables, "actions": actions}
    return render(
        request, template, {**context, **more, "facts": [(label, display(v)) for label, v in facts]}
    )
