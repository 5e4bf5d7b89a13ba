"""Workbooks of Excel 97 to 2003. xlrd holds one whole, and a sheet has at most 65,536 rows."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

from podlib.reading.formats.cell_values import (
    PLAIN,
    Shown,
    Style,
    error_text,
    number_text,
    shown_by,
    shown_by_built_in,
)
from podlib.reading.formats.merges import Merge, MergeList
from podlib.reading.formats.sheets import Sheet, StoredRow, check_sheet_count
from podlib.reading.grid import Row

_WHITE = (255, 255, 255)
_LEAST_HEIGHT = 20  # twentieths of a point
_LEAST_WIDTH = 50  # 256ths of a character


def open_xls(content: bytes) -> list[Sheet]:
    import xlrd  # slow to load, and most files are of other kinds

    # Without a log file of its own, xlrd prints its warnings.
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
    )
    check_sheet_count(book.nsheets)
    styles = [_style(book, cell_format) for cell_format in book.xf_list]
    return [Sheet(each.name, bool(each.visibility), partial(_rows, each, styles)) for each in book.sheets()]


def _style(book: Any, cell_format: Any) -> Style:
    number_format = book.format_map.get(cell_format.format_key)
    if number_format and number_format.format_str:
        shown = shown_by(number_format.format_str)
    else:
        shown = shown_by_built_in(cell_format.format_key)
    background = cell_format.background
    is_white = book.colour_map.get(background.pattern_colour_index) == _WHITE
    return Style(shown, highlighted=bool(background.fill_pattern) and not is_white)


def _rows(sheet: Any, styles: list[Style]) -> Iterator[StoredRow]:
    # xlrd counts rows from 0, and ends each range after its last row and column.
    merges = MergeList(
        Merge(top + 1, below, left, beyond - 1) for top, below, left, beyond in sorted(sheet.merged_cells)
    )
    hidden_rows = {at for at, row in sheet.rowinfo_map.items() if _is_hidden(row)}
    hidden_columns = {
        at for at, each in sheet.colinfo_map.items() if each.hidden or each.width < _LEAST_WIDTH
    }
    for at, cells in enumerate(sheet.get_rows()):
        texts = []
        highlighted = []
        for column, cell in enumerate(cells):
            style = styles[cell.xf_index] if 0 <= cell.xf_index < len(styles) else PLAIN
            texts.append(_text(cell, style.shown, from_1904=bool(sheet.book.datemode)))
            if style.highlighted:
                highlighted.append(column)
        row = Row.of(at + 1, texts, highlighted)
        yield StoredRow(row, merges.take_up_to(row.number), at in hidden_rows, hidden_columns)


def _is_hidden(row: Any) -> bool:
    # Some programs store no height for a row that takes that of its font.
    has_own_height = row.height_mismatch and not row.has_default_height
    return bool(row.hidden or (has_own_height and row.height < _LEAST_HEIGHT))


def _text(cell: Any, shown: Shown, *, from_1904: bool) -> str:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_text(cell.value, shown, from_1904=from_1904)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_text(xlrd.error_text_from_code.get(cell.value, ""))
    return str(cell.value)
