"""XML Spreadsheet 2003, which many databases and web applications export as a workbook."""

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element, ParseError

from podlib.reading.formats.cell_values import (
    PLAIN,
    Shown,
    Style,
    error_text,
    is_flat,
    is_true,
    iso_date_text,
    number_text,
    parse_stored,
    raised,
    shown_by,
    truth_text,
)
from podlib.reading.formats.markup import Text, attributes, children, elements, local_name, occurs_once
from podlib.reading.formats.merges import Merge
from podlib.reading.formats.sheets import Sheet, StoredRow
from podlib.reading.formats.single_document import IsWanted, Tab, sheets_of
from podlib.reading.grid import NO_STORED_VALUE, SHEET_COLUMNS, SHEET_ROWS, Row, put, too_large, too_wide
from podlib.reading.problems import InputError, Problem

_CONTAINERS = {"Styles", "Worksheet", "Table"}
_SHEET_TAG = re.compile(r"<(?:\w+:)?Worksheet[\s>]")
_DEFAULT_STYLE = "Default"
_LEAST_SIZE = 1.0  # points, of a row's height and a column's width


def open_xml_2003(text: Text) -> list[Sheet]:
    return sheets_of(partial(_read, text), has_one_sheet=occurs_once(_SHEET_TAG, text))


def _read(text: Text, is_wanted: IsWanted) -> Iterator[tuple[Tab, StoredRow]]:
    try:
        yield from _rows(text, is_wanted)
    except ParseError as error:
        line, _ = error.position
        cause = f"The XML is damaged in line {line}: it may be cut off, or hold a bare & or <."
        raise InputError(Problem(cause, "Export it again, or mend that line.")) from error


def _rows(text: Text, is_wanted: IsWanted) -> Iterator[tuple[Tab, StoredRow]]:
    styles: dict[str, Style] = {}
    sheet: _Worksheet | None = None
    for parents, element in elements(text(), _CONTAINERS):
        name = local_name(element.tag)
        if name == "Style":
            styles[attributes(element).get("ID", "")] = _style(element, styles)
        if len(parents) < 2 or local_name(parents[1].tag) != "Worksheet":
            continue
        if sheet is None or sheet.element is not parents[1]:
            position = sheet.tab.position + 1 if sheet else 0
            sheet = _Worksheet(parents[1], position, styles)
        if name == "Column":
            sheet.add_columns(element)
        elif name == "Row" and is_wanted(sheet.tab.position):
            yield sheet.tab, sheet.row(element)
        elif name == "WorksheetOptions":
            sheet.tab.hidden = any("Hidden" in (each.text or "") for each in children(element, "Visible"))


def _style(element: Element, earlier: dict[str, Style]) -> Style:
    """Reads a style. What it does not state, it takes from its parent."""
    style = earlier.get(attributes(element).get("Parent", _DEFAULT_STYLE), PLAIN)
    for number_format in children(element, "NumberFormat"):
        style = style._replace(shown=shown_by(attributes(number_format).get("Format", "")))
    for interior in map(attributes, children(element, "Interior")):
        is_coloured = interior.get("Color", "#FFFFFF").upper() != "#FFFFFF"
        style = style._replace(highlighted=is_coloured and interior.get("Pattern", "None") != "None")
    return style


class _Worksheet:
    """A row, a column or a cell is the next one, unless its Index says which it is."""

    def __init__(self, element: Element, position: int, styles: dict[str, Style]) -> None:
        self.element = element
        self.tab = Tab(position, attributes(element).get("Name", ""))
        self._styles = styles
        self._last_row = 0
        self._last_column = 0
        self._hidden_columns: set[int] = set()
        self._column_styles: dict[int, str] = {}

    def add_columns(self, element: Element) -> None:
        given = attributes(element)
        first = _index(given, previous=self._last_column)
        self._last_column = first + _count(given, "Span")
        columns = range(first - 1, min(self._last_column, SHEET_COLUMNS))
        if is_true(given.get("Hidden")) or is_flat(given.get("Width"), _LEAST_SIZE):
            self._hidden_columns.update(columns)
        if "StyleID" in given:
            self._column_styles |= dict.fromkeys(columns, given["StyleID"])

    def row(self, element: Element) -> StoredRow:
        given = attributes(element)
        number = _index(given, previous=self._last_row)
        if number > SHEET_ROWS:
            raise too_large(number)
        # Span counts further empty rows that have the same format.
        self._last_row = number + _count(given, "Span")
        cells: list[str] = []
        highlighted = []
        merges = []
        last_cell = 0
        for cell in children(element, "Cell"):
            own = attributes(cell)
            column = _index(own, previous=last_cell) - 1
            across = _count(own, "MergeAcross")
            down = _count(own, "MergeDown")
            last_cell = column + 1 + across
            if across or down:
                merges.append(Merge(number, number + down, column, column + across))
            style_id = own.get("StyleID") or given.get("StyleID") or self._column_styles.get(column)
            style = self._styles.get(style_id or _DEFAULT_STYLE, PLAIN)
            text = _text(cell, style.shown, is_formula=bool(own.get("Formula")))
            if not text:
                continue
            if column >= SHEET_COLUMNS:
                raise too_wide(number)
            put(cells, column, text)
            if style.highlighted:
                highlighted.append(column)
        hidden = is_true(given.get("Hidden")) or is_flat(given.get("Height"), _LEAST_SIZE)
        return StoredRow(Row.of(number, cells, highlighted), merges, hidden, self._hidden_columns)


def _index(given: dict[str, str], previous: int) -> int:
    """Gives the place of a row, a column or a cell, counted from 1."""
    index = int(given.get("Index", previous + 1))
    if index <= previous:
        raise ValueError("An Index goes backwards.")
    return index


def _count(given: dict[str, str], name: str) -> int:
    return max(int(given[name]), 0) if name in given else 0


def _text(cell: Element, shown: Shown, *, is_formula: bool) -> str:
    # A comment has a Data element too, but it lies deeper.
    found = children(cell, "Data")
    if not found:
        return NO_STORED_VALUE if is_formula else ""
    kind = attributes(found[0]).get("Type", "String")
    stored = _rich_text(found[0])
    if kind == "String":
        return stored
    if kind == "Error":
        return error_text(stored.strip())
    if not stored.strip():
        return NO_STORED_VALUE if is_formula else ""
    if kind == "DateTime":
        return iso_date_text(stored)
    if kind == "Boolean":
        return truth_text(stored)
    try:
        return number_text(parse_stored(stored), shown)
    except ValueError:
        return stored  # a script wrote text, or a decimal comma, and called it a number


def _rich_text(element: Element) -> str:
    text = element.text or ""
    for child in element:
        text += _rich_text(child) + (child.tail or "")
    return raised(text) if local_name(element.tag) == "Sup" else text
