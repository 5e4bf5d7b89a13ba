"""OpenDocument spreadsheets, zipped or flat, read a row at a time.

The libraries hold a whole sheet, or lose its errors.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from xml.etree.ElementTree import Element

from podlib.reading.formats.cell_values import error_text, iso_date_text, truth_text
from podlib.reading.formats.markup import (
    Parents,
    Text,
    attributes,
    children,
    elements,
    local_name,
    occurs_once,
)
from podlib.reading.formats.merges import Merge
from podlib.reading.formats.sheets import Sheet, StoredRow
from podlib.reading.formats.single_document import IsWanted, Tab, sheets_of
from podlib.reading.grid import NO_STORED_VALUE, SHEET_COLUMNS, SHEET_ROWS, Row, Typed, too_large, too_wide

_GROUPS = {"table-row-group", "table-column-group"}
_CONTAINERS = {
    *("automatic-styles", "styles", "body", "spreadsheet", "table", *_GROUPS),
    *("table-header-rows", "table-rows", "table-header-columns", "table-columns"),
}
_TABLE_DEPTH = 3  # within the document, its body and the spreadsheet
_TABLE_TAG = re.compile(r"[<:]table\s")
_NO_LENGTH = re.compile(r"0*\.?0*[a-z]+")  # such as 0cm or 0.000in


def open_ods(text: Text) -> list[Sheet]:
    return sheets_of(partial(_read, text), has_one_sheet=occurs_once(_TABLE_TAG, text))


@dataclass
class _Styles:
    """The names of the styles that highlight a cell, and of those that hide something."""

    highlighting: set[str] = field(default_factory=set)
    hiding: set[str] = field(default_factory=set)

    def add(self, style: Element) -> None:
        name = attributes(style).get("name", "")
        properties = {key: value for child in style for key, value in attributes(child).items()}
        if properties.get("background-color", "#ffffff").lower() not in ("#ffffff", "transparent"):
            self.highlighting.add(name)
        length = properties.get("row-height") or properties.get("column-width") or ""
        is_flat = _NO_LENGTH.fullmatch(length) and properties.get("use-optimal-row-height") != "true"
        if is_flat or properties.get("display") == "false":
            self.hiding.add(name)


def _read(text: Text, is_wanted: IsWanted) -> Iterator[tuple[Tab, StoredRow]]:
    styles = _Styles()
    table: _Table | None = None
    for parents, element in elements(text(), _CONTAINERS):
        name = local_name(element.tag)
        if name == "style":
            styles.add(element)
        if name not in ("table-column", "table-row") or len(parents) <= _TABLE_DEPTH:
            continue
        if table is None or table.element is not parents[_TABLE_DEPTH]:
            position = table.tab.position + 1 if table else 0
            table = _Table(parents[_TABLE_DEPTH], position, styles)
        if name == "table-column":
            table.add_columns(element, parents)
        elif is_wanted(table.tab.position):
            for stored in table.rows(element, parents):
                yield table.tab, stored
                if not is_wanted(table.tab.position):
                    break


class _Table:
    def __init__(self, element: Element, position: int, styles: _Styles) -> None:
        given = attributes(element)
        self.element = element
        self.tab = Tab(position, given.get("name", ""), hidden=given.get("style-name") in styles.hiding)
        self._styles = styles
        self._column_count = 0
        self._row_count = 0
        self._hidden_columns: set[int] = set()
        self._highlighted_columns: set[int] = set()

    def add_columns(self, element: Element, parents: Parents) -> None:
        given = attributes(element)
        end = min(self._column_count + _count(given, "number-columns-repeated"), SHEET_COLUMNS)
        columns = range(self._column_count, end)
        self._column_count = end
        if self._is_hidden(given, parents):
            self._hidden_columns.update(columns)
        if given.get("default-cell-style-name") in self._styles.highlighting:
            self._highlighted_columns.update(columns)

    def rows(self, element: Element, parents: Parents) -> Iterator[StoredRow]:
        """One element stands for all the rows in a run that are alike."""
        given = attributes(element)
        first = self._row_count + 1
        self._row_count += _count(given, "number-rows-repeated")
        row, merges = self._row(element, first, given.get("default-cell-style-name"))
        if not row.cells:
            if merges:
                yield StoredRow(row, merges)
            return
        if self._row_count > SHEET_ROWS:
            raise too_large(first)
        hidden = self._is_hidden(given, parents)
        yield StoredRow(row, merges, hidden, self._hidden_columns)
        for number in range(first + 1, self._row_count + 1):
            across = [Merge(number, number, each.left, each.right) for each in merges if each.bottom == first]
            yield StoredRow(Row(number, row.cells, row.highlighted), across, hidden, self._hidden_columns)

    def _row(self, element: Element, number: int, row_style: str | None) -> tuple[Row, list[Merge]]:
        texts: list[str] = []
        highlighted: list[int] = []
        merges = []
        end = 0
        for cell in element:
            given = attributes(cell)
            start = end
            end += _count(given, "number-columns-repeated")
            if "number-rows-spanned" in given or "number-columns-spanned" in given:
                bottom = number + _count(given, "number-rows-spanned") - 1
                right = start + _count(given, "number-columns-spanned") - 1
                merges.append(Merge(number, bottom, start, right))
            text = _text(cell, given)
            if not text:
                continue
            if end > SHEET_COLUMNS:
                raise too_wide(number)
            texts += [""] * (start - len(texts))
            texts += [text] * (end - start)
            style = given.get("style-name", row_style)
            if style in self._styles.highlighting:
                highlighted += range(start, end)
            elif style is None and self._highlighted_columns:
                highlighted += self._highlighted_columns.intersection(range(start, end))
        return Row.of(number, texts, highlighted), merges

    def _is_hidden(self, given: dict[str, str], parents: Parents) -> bool:
        if given.get("visibility", "visible") != "visible" or given.get("style-name") in self._styles.hiding:
            return True
        groups = parents[_TABLE_DEPTH + 1 :]
        return any(attributes(group).get("display") == "false" for group in groups)


def _count(given: dict[str, str], name: str) -> int:
    return max(int(given[name]), 1) if name in given else 1


def _text(cell: Element, given: dict[str, str]) -> str:
    kind = given.get("value-type")
    is_formula = "formula" in given
    if is_formula or kind == "error":
        shown = _shown(cell)
        if kind == "error" or shown.startswith(("#", "Err:")):
            return error_text(shown)
    if kind in ("float", "percentage", "currency") and "value" in given:
        return Typed.of(float(given["value"]), as_percent=kind == "percentage")
    if kind == "date" and "date-value" in given:
        return iso_date_text(given["date-value"])
    if kind == "boolean" and "boolean-value" in given:
        return truth_text(given["boolean-value"])
    if is_formula and kind != "string" and not children(cell, "p"):
        return NO_STORED_VALUE
    return _shown(cell) or given.get("string-value", "")


def _shown(cell: Element) -> str:
    """Joins the cell's own paragraphs. A comment on the cell has paragraphs too, but they lie deeper."""
    return " ".join(map(_words, children(cell, "p")))


def _words(element: Element) -> str:
    name = local_name(element.tag)
    if name in ("s", "tab", "line-break"):
        return " "
    if name in ("annotation", "ruby-text"):
        return ""
    text = element.text or ""
    for child in element:
        text += _words(child) + (child.tail or "")
    return text
