"""The sheets of an XLSX, XLS or ODS workbook, each read a row at a time."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import IO, Any

from podlib.reading.formats import ods
from podlib.reading.grid import MAX_COLUMNS, NO_STORED_VALUE, Row, Typed, too_large
from podlib.reading.problems import InputError, Problem

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNPACKED_PER_BYTE = 10  # of the limit on the file itself
_MOST_HELD = 50_000_000  # bytes of the parts that are read whole: styles and shared texts
_MOST_SHEETS, _LAST_ROW = 200, 1_048_576


@dataclass(frozen=True)
class Sheet:
    name: str
    hidden: bool
    _read: Callable[[bool], Iterator[Row]]

    def rows(self, *, with_colours: bool = False) -> Iterator[Row]:
        """Those that are not empty."""
        with _as_refusal():
            yield from (row for row in self._read(with_colours) if row.cells)


def is_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _COMPOUND))


@contextmanager
def _as_refusal() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # the libraries have no common error for a file that is damaged
        cause = "The workbook is damaged, protected by a password, or of a kind that podweb does not read."
        raise InputError(Problem(cause, "Save it again as XLSX, XLS, ODS or CSV.")) from error


def open_workbook(file: IO[bytes], most_bytes: int) -> list[Sheet]:
    """The file must stay open while its sheets are read."""
    with _as_refusal(), warnings.catch_warnings(action="ignore"):
        file.seek(0)
        if file.read(4) == _COMPOUND:
            file.seek(0)
            sheets = _of_xls(file.read())
        else:
            archive = zipfile.ZipFile(file)
            _check_unpacked(archive, most_bytes * _UNPACKED_PER_BYTE)
            is_ods = "content.xml" in archive.namelist()
            sheets = (
                [
                    Sheet(name, hidden, partial(ods.rows, archive, name))
                    for name, hidden in ods.sheets(archive)
                ]
                if is_ods
                else _of_xlsx(file)
            )
    if len(sheets) > _MOST_SHEETS:
        raise InputError(
            Problem(f"The workbook has more than {_MOST_SHEETS} sheets.", "Keep the one with the data.")
        )
    return sheets


def _check_unpacked(archive: zipfile.ZipFile, most: int) -> None:
    """zipfile unpacks no more of a part than its entry declares."""
    parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
    held = sum(
        part.file_size for part in parts if not re.search(r"sheets/[^/]+$|^content.xml", part.filename)
    )
    if sum(part.file_size for part in archive.infolist()) > most or held > _MOST_HELD:
        cause = (
            f"The workbook unpacks to more than {most // 10**6:,} MB, or {_MOST_HELD // 10**6} MB of texts "
            "and styles."
        )
        raise InputError(Problem(cause, "Save the sheet with the data as CSV."))


def _text(value: Any, number_format: str | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Typed.of(
            value, as_percent=bool(number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format))
        )
    if isinstance(value, dt.datetime):
        return value.date().isoformat()
    return "" if value is None else str(value)


def _of_xlsx(file: IO[bytes]) -> list[Sheet]:
    from openpyxl import load_workbook  # slow to load, and most files are text
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import WorkSheetParser

    book: Any = load_workbook(file, read_only=True, data_only=True, keep_links=False)

    class Parser(WorkSheetParser):  # type: ignore[misc]
        """openpyxl itself cannot tell an empty cell from a formula that was never calculated."""

        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            if cell["value"] is None and element.get("t") != "str" and element.find("{*}f") is not None:
                cell["value"] = NO_STORED_VALUE
            return cell

    def read(sheet: Any, with_colours: bool) -> Iterator[Row]:
        with sheet._get_source() as source:
            parser = Parser(
                source, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats
            )
            for count, (number, found) in enumerate(parser.parse()):
                parser.row_dimensions.clear()
                cells = {
                    cell["column"] - 1: ReadOnlyCell(sheet, **cell)
                    for cell in found
                    if cell["value"] is not None
                }
                if count > _LAST_ROW or max(cells, default=0) >= MAX_COLUMNS:
                    raise too_large(number)
                texts = (
                    _text(cells[at].value, cells[at].number_format) if at in cells else ""
                    for at in range(max(cells, default=-1) + 1)
                )
                yield Row.of(
                    number,
                    texts,
                    (at for at, cell in cells.items() if with_colours and _is_filled(cell.fill)),
                )

    return [
        Sheet(sheet.title, sheet.sheet_state != "visible", partial(read, sheet)) for sheet in book.worksheets
    ]


def _is_filled(fill: Any) -> bool:
    if getattr(fill, "patternType", "gradient") is None:
        return False
    colour = getattr(fill, "fgColor", None)
    white = {"rgb": ("FFFFFFFF", "00FFFFFF"), "theme": (0,), "indexed": (1, 9)}
    return colour is None or bool(colour.tint) or colour.value not in white.get(colour.type, ())


def _of_xls(content: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True, on_demand=False
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#ERROR!"))
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_900_000:
            return _text(xlrd.xldate_as_datetime(cell.value, book.datemode), None)
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _text(
            bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value, style and style.format_str
        )

    def is_filled(cell: Any) -> bool:
        background = book.xf_list[cell.xf_index].background
        return bool(background.fill_pattern) and book.colour_map.get(background.pattern_colour_index) != (
            255,
            255,
            255,
        )

    def read(sheet: Any, with_colours: bool) -> Iterator[Row]:
        for number, cells in enumerate(sheet.get_rows(), start=1):
            yield Row.of(
                number,
                map(text, cells),
                (at for at, cell in enumerate(cells) if with_colours and is_filled(cell)),
            )

    return [Sheet(sheet.name, bool(sheet.visibility), partial(read, sheet)) for sheet in book.sheets()]
