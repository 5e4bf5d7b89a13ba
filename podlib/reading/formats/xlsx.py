"""XLSX and XLSM workbooks, usual or Strict, read a row at a time.

No library does this for podweb. calamine gives an error as an empty cell, and holds the whole rectangle up to
the farthest cell. openpyxl reads no Strict workbook, rejects styles that Excel accepts, and is slow.
"""

import re
from array import array
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache, partial
from string import digits
from xml.etree.ElementTree import Element

import numpy as np

from podlib.reading.formats.archives import Archive
from podlib.reading.formats.cell_values import (
    Shown,
    error_text,
    is_flat,
    is_true,
    iso_date_text,
    number_text,
    parse_stored,
    truth_text,
)
from podlib.reading.formats.markup import elements, local_name, whole_tags
from podlib.reading.formats.merges import Merge, MergeList
from podlib.reading.formats.sheets import Sheet, StoredRow
from podlib.reading.formats.xlsx_book import Book, read_book, rich_text, unescaped
from podlib.reading.grid import (
    NO_STORED_VALUE,
    SHEET_COLUMNS,
    SHEET_ROWS,
    Row,
    column_letters,
    put,
    too_large,
    too_wide,
)

_MOST_VALUES_KEPT = 20_000
_LEAST_HEIGHT = 1.0  # points
_LEAST_WIDTH = 0.2  # characters
_MERGE = re.compile(r"""<(?:[\w.-]+:)?mergeCell\s[^>]*?ref\s*=\s*["']([^"']*)""")
_AREA = re.compile(r"([A-Z]{0,3})(\d{0,7}):([A-Z]{0,3})(\d{0,7})")
# The end of a formula, and then a value other than 0.
_CALCULATED = re.compile(r"(?:f>|/>)\s*<(?:[\w.-]+:)?v>(?!0?<)")


def open_xlsx(archive: Archive) -> list[Sheet]:
    book = read_book(archive)
    return [Sheet(name, hidden, _Worksheet(archive, path, book).rows) for name, hidden, path in book.sheets]


@cache
def _column_index(letters: str) -> int:
    """Gives the index of a column from its letters. It is the reverse of `column_letters`."""
    letters = letters.replace("$", "").upper()
    number = 0
    for letter in letters[: len("XFD")]:
        number = number * 26 + ord(letter) - ord("A") + 1
    if number < 1 or column_letters(number - 1) != letters:
        raise ValueError("The address of a cell has no column.")
    return number - 1


class _Worksheet:
    def __init__(self, archive: Archive, path: str, book: Book) -> None:
        self._archive = archive
        self._path = path
        self._book = book
        # Most values of a long sheet stand in it many times.
        self._text = lru_cache(_MOST_VALUES_KEPT)(partial(_text_of_value, book))

    def rows(self) -> Iterator[StoredRow]:
        merges = MergeList(Merge(*corners.tolist()) for corners in self._merged_areas)
        hidden_columns: set[int] = set()
        number = 0
        for _, element in elements(self._archive.text(self._path), {"sheetData", "cols", "mergeCells"}):
            name = local_name(element.tag)
            if name == "row":
                number = _row_number(element, previous=number)
                hidden = is_true(element.get("hidden")) or is_flat(element.get("ht"), _LEAST_HEIGHT)
                yield StoredRow(self._row(element, number), merges.take_up_to(number), hidden, hidden_columns)
            elif name == "col":
                hidden_columns.update(_hidden_columns(element))
            elif number:
                return  # what follows the rows is of no use, and may be long

    @cached_property
    def _merged_areas(self) -> np.ndarray:
        """Gives a line for each merge: top, bottom, left, right. A million of them take 16 MB.

        They are listed after the rows. To search the text for them is far quicker than to parse it twice.
        """
        corners = array("i")
        for block in whole_tags(self._archive.text(self._path)):
            if "mergeCell" in block:
                for address in _MERGE.findall(block):
                    corners.extend(_corners(address))
        areas = np.asarray(corners).reshape(-1, 4)
        return areas[np.argsort(areas[:, 0], kind="stable")]

    @cached_property
    def _zeros_are_placeholders(self) -> bool:
        """Libraries that cannot calculate store 0 for every formula, and leave the work to Excel."""
        if not self._book.awaits_calculation:
            return False
        return not any(map(_CALCULATED.search, whole_tags(self._archive.text(self._path), "c>")))

    def _row(self, row: Element, number: int) -> Row:
        namespace = row.tag.removesuffix("row")
        cell_tag = namespace + "c"
        value_tag = namespace + "v"
        cells: list[str] = []
        highlighted = []
        column = -1
        for cell in row:
            if cell.tag != cell_tag:
                continue
            address = cell.get("r")
            column = _column_index(address.rstrip(digits)) if address else column + 1
            value = cell.findtext(value_tag)
            style_id = cell.get("s", "0")
            if not value or value.isspace():
                text = _text_without_value(cell, namespace)
            elif value == "0" and self._is_placeholder(cell, namespace):
                text = NO_STORED_VALUE
            else:
                text = self._text(value, cell.get("t", "n"), style_id)
            if not text:
                continue
            if column >= SHEET_COLUMNS:
                raise too_wide(number)
            if column == len(cells):
                cells.append(text)
            else:
                put(cells, column, text)
            if style_id in self._book.highlighting:
                highlighted.append(column)
        return Row.of(number, cells, highlighted)

    def _is_placeholder(self, zero: Element, namespace: str) -> bool:
        is_formula = zero.find(namespace + "f") is not None
        return is_formula and zero.get("t", "n") == "n" and self._zeros_are_placeholders


def _text_of_value(book: Book, value: str, kind: str, style_id: str) -> str:
    if kind == "s":
        if int(value) < 0:
            raise IndexError("A cell refers to a text that the workbook does not have.")
        return book.texts[int(value)]
    if kind == "n":
        try:
            number = parse_stored(value)
        except ValueError:
            return value  # a script wrote text, and did not say so
        return number_text(number, book.shown.get(style_id, Shown.NUMBER), from_1904=book.from_1904)
    if kind == "b":
        return truth_text(value)
    if kind == "d":
        return iso_date_text(value)
    if kind == "e":
        return error_text(value)
    return unescaped(value)


def _text_without_value(cell: Element, namespace: str) -> str:
    if not len(cell):
        return ""
    kind = cell.get("t")
    inline = cell.find(namespace + "is")
    if inline is not None:
        return rich_text(inline)
    if kind == "e":
        return error_text("")
    if cell.find(namespace + "f") is None:
        return ""
    gave_empty_text = kind == "str" and cell.find(namespace + "v") is not None
    return "" if gave_empty_text else NO_STORED_VALUE


def _row_number(row: Element, previous: int) -> int:
    """A row need not say which it is. Its cells then may, and otherwise it is the next one."""
    stated = row.get("r")
    if not stated and len(row):
        stated = re.sub(r"\D", "", row[0].get("r", ""))
    number = int(float(stated)) if stated else previous + 1
    if number <= previous:
        raise ValueError("The rows are out of order.")
    if number > SHEET_ROWS:
        raise too_large(number)
    return number


def _hidden_columns(group: Element) -> range:
    if not (is_true(group.get("hidden")) or is_flat(group.get("width"), _LEAST_WIDTH)):
        return range(0)
    first = max(int(group.get("min", "1")), 1)
    last = min(int(group.get("max", first)), SHEET_COLUMNS)
    return range(first - 1, last)


def _corners(address: str) -> tuple[int, ...]:
    """Gives the top, bottom, left and right of an area such as A2:A5, A:B or 1:2. A single cell has none."""
    area = _AREA.fullmatch(address.replace("$", "").upper())
    if area is None:
        return ()
    rows = (int(area[2] or 1), int(area[4] or SHEET_ROWS))
    columns = (_column_index(area[1] or "A"), _column_index(area[3] or "XFD"))
    return (*sorted(rows), *sorted(columns))
