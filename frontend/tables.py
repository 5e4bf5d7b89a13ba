"""Paged, filterable tables of records."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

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
# On a phone, a wide table stacks the cells of each row. So few columns, one of them numbers, fit as they are.
_MOST_COLUMNS_OF_A_NARROW_TABLE = 3

# A fact is a title with its value, in the list at the top of a record's page.
Fact = tuple[str, object]


@dataclass(frozen=True)
class Column:
    """A column has a heading, and a function that gives its cell for a record."""

    label: str
    value: Callable[[Any], object]
    numeric: bool = False


class _Cell(NamedTuple):
    value: object
    column: Column


def link(text: object, url: str) -> SafeString:
    return format_html('<a href="{}">{}</a>', url, text)


def badge(text: str, style: str = "") -> SafeString:
    """Return a coloured label. Its style is a class of the stylesheet, and defaults to the text."""
    return format_html('<span class="badge {}">{}</span>', style or text.lower(), text)


def with_caption(value: object, caption: object) -> SafeString:
    """Return a value with a line of small print under it."""
    return format_html('{}<div class="caption">{}</div>', value, caption)


def joined(parts: Iterable[object], separator: str = " ") -> SafeString:
    """Join pieces of text and of HTML. Text is escaped, and empty pieces are left out."""
    return format_html_join(separator, "{}", ((part,) for part in parts if part))


def pairs(values: dict[str, str]) -> str:
    """Write names with their values on one line, such as "probe: A; lot: 2"."""
    return "; ".join(f"{name}: {value}" for name, value in values.items())


def display(value: object) -> object:
    """Show each kind of value in one way, whichever table or page it is on."""
    # A datetime is a date too, so it must come first.
    if isinstance(value, dt.datetime):
        return _time_element(value, f"{timezone.localtime(value):%Y-%m-%d %H:%M %Z}")
    if isinstance(value, dt.date):
        return _time_element(value, str(value))
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, float):
        return format_exact(value)
    if value is None or value == "":
        return "—"
    return value


def _time_element(moment: dt.date, text: str) -> SafeString:
    return format_html('<time datetime="{}">{}</time>', moment.isoformat(), text)


class Table:
    """A table shows one page of records, in templates/parts/table.html.

    `empty` is said where there are no records. `key` tells a page's tables apart in its address.
    The address can filter the records by `filter_set`, and the table has fields for those in `filter_by`.
    `prepare` gets the records of the page that is shown, and loads at once what their cells need.
    """

    def __init__(
        self,
        request: HttpRequest,
        records: QuerySet[Any] | Sequence[Any],
        columns: Sequence[Column],
        *,
        empty: str,
        title: str = "",
        key: str = "page",
        filter_set: type[Filters] | None = None,
        filter_by: Sequence[str] = (),
        actions: Sequence[Link] = (),
        rows: int = ROWS_A_PAGE,
        prepare: Callable[[list[Any]], None] | None = None,
    ) -> None:
        self.columns = columns
        self.empty = empty
        self.title = title
        self.key = key
        self.actions = actions
        has_numbers = any(column.numeric for column in columns)
        self.wide = len(columns) > _MOST_COLUMNS_OF_A_NARROW_TABLE or not has_numbers

        self.filtered = False
        if filter_set:
            filters = filter_set(request.GET, records)
            self.filter_fields = [filters.form[name] for name in filter_by]
            self.filtered = any(request.GET.get(name) for name in filters.filters)
            # A filter with a mistake shows nothing, so that nobody takes all records for the matching ones.
            records = filters.qs if filters.is_valid() else []

        self.page = Paginator(records, rows).get_page(request.GET.get(key))
        if prepare:
            prepare(list(self.page))
        self.rows = [self._cells(record) for record in self.page]
        self.previous = self._address_of_page(request, self.page.number - 1)
        self.next = self._address_of_page(request, self.page.number + 1)

    def _cells(self, record: object) -> list[_Cell]:
        return [_Cell(display(column.value(record)), column) for column in self.columns]

    def _address_of_page(self, request: HttpRequest, number: int) -> str:
        if number not in self.page.paginator.page_range:
            return ""
        # The rest of the query stays, and with it the filters and the pages of the other tables.
        query = request.GET.copy()
        query[self.key] = str(number)
        return f"?{query.urlencode()}#{self.key}"


def without_empty(*tables: Table) -> list[Table]:
    """Return those of the tables that have rows."""
    return [table for table in tables if table.rows]


def record_page(
    request: HttpRequest,
    title: object,
    *,
    kind: str = "",
    intro: str = "",
    facts: Sequence[Fact] = (),
    tables: Sequence[Table] = (),
    actions: Sequence[Link] = (),
    template: str = "record.html",
    **more: Any,
) -> HttpResponse:
    """Show a list, or one record with the lists that belong to it. `more` goes to the template."""
    context = {
        "title": title,
        "kind": kind,
        "intro": intro,
        "facts": [(label, display(value)) for label, value in facts],
        "tables": tables,
        "actions": actions,
        **more,
    }
    return render(request, template, context)
