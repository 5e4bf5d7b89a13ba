"""Any file in, the grid of its one table out."""

import io
from collections.abc import Callable, Sequence

from podlib.reading.cells import looks_numeric
from podlib.reading.formats.sheets import Sheet
from podlib.reading.formats.text import read_text
from podlib.reading.formats.workbooks import is_workbook, open_workbook
from podlib.reading.grid import MAX_BYTES, Grid, Row, check_size, collect
from podlib.reading.options import TextOptions
from podlib.reading.problems import InputError, Problem, on_sheet, quoted, shorten

# Whether the first rows of a sheet are of the table that is wanted.
Wanted = Callable[[Sequence[Row]], bool]

_FEWEST_ROWS_OF_NUMBERS = 3


def read_grid(data: bytes, options: TextOptions, wanted: Wanted) -> Grid:
    check_size(len(data))
    if not is_workbook(data):
        return read_text(data, options.encoding)
    sheets = open_workbook(io.BytesIO(data), MAX_BYTES, options.encoding)
    info = _pod_3_info(sheets)
    known_sheet = "Data" if info else _sheet_of_own_export(sheets)
    sheet, notes = choose_sheet(sheets, options.sheet or known_sheet, wanted)
    with on_sheet(sheet.name):
        rows = collect(sheet.rows())

    doubts = sheet.doubts
    if known_sheet:
        notes = sheet.notes  # its other sheets never hold readings, and need no mention
    else:
        doubts += _doubts_about_next_sheet(sheet, rows[-1], sheets)
    return Grid(rows, sheet.delimiter, notes, sheet.name, info, doubts)


def _doubts_about_next_sheet(sheet: Sheet, last_row: Row, sheets: Sequence[Sheet]) -> tuple[str, ...]:
    """Warns of a report that breaks its table at each page, and writes the header only once."""
    later = sheets[sheets.index(sheet) + 1 :]
    following = next((each for each in later if each.head and not each.hidden), None)
    if following is None:
        return ()
    numbers_in_last_row = list(map(looks_numeric, last_row.cells))
    numbers_in_next_row = list(map(looks_numeric, following.head[0].cells))
    if not any(numbers_in_last_row) or numbers_in_next_row != numbers_in_last_row:
        return ()
    return (
        f'The sheet "{following.name}" has no header, and looks like the rest of "{sheet.name}". It was not '
        "read. If it is the rest, put all the rows in one sheet.",
    )


def _pod_3_info(sheets: Sequence[Sheet]) -> tuple[Row, ...]:
    """Gives the rows of the Info sheet of a POD 3 workbook, and no rows for any other workbook."""
    info = next((sheet.head for sheet in sheets if sheet.name.casefold() == "info"), ())
    if any(row.cell(0).casefold().startswith(("flaw name", "insp start")) for row in info):
        return info
    return ()


def _sheet_of_own_export(sheets: Sequence[Sheet]) -> str | None:
    names = [sheet.name for sheet in sheets]
    if names[:2] == ["Summary", "Readings"] and "Results" in names:
        return "Readings"
    return None


def choose_sheet(
    sheets: Sequence[Sheet], stated: str | None, wanted: Wanted
) -> tuple[Sheet, tuple[str, ...]]:
    """Gives the sheet to read, and the notes on it, which name the sheets that are left out."""
    filled = [sheet for sheet in sheets if sheet.head]
    if not filled:
        remedy = "Give it a header row and a row for each reading."
        raise InputError(Problem("The workbook is empty.", remedy))
    chosen = _named(filled, stated) if stated else _likely(filled, wanted)
    others = [sheet.name for sheet in filled if sheet is not chosen]
    if not others:
        return chosen, chosen.notes
    return chosen, (f'The sheet "{chosen.name}" was read, and not {quoted(others)}.', *chosen.notes)


def _named(sheets: Sequence[Sheet], name: str) -> Sheet:
    for sheet in sheets:
        if sheet.name.strip().casefold() == name.strip().casefold():
            return sheet
    raise _which_sheet(f'No sheet "{shorten(name)}" holds anything.', sheets)


def _likely(sheets: Sequence[Sheet], wanted: Wanted) -> Sheet:
    shown = [sheet for sheet in sheets if not sheet.hidden] or sheets
    if len(shown) == 1:
        return shown[0]
    likely = [sheet for sheet in shown if wanted(sheet.head)]
    if not likely:
        likely = [sheet for sheet in shown if _holds_numbers(sheet)]
    if len(likely) > 1:
        raise _which_sheet("More than one sheet could hold the data.", likely)
    return likely[0] if likely else shown[0]


def _holds_numbers(sheet: Sheet) -> bool:
    return sum(any(map(looks_numeric, row.cells)) for row in sheet.head) >= _FEWEST_ROWS_OF_NUMBERS


def _which_sheet(cause: str, sheets: Sequence[Sheet]) -> InputError:
    names = tuple(sheet.name for sheet in sheets)
    return InputError(Problem(cause, f"Choose one of {quoted(names)}.", option="sheet", choices=names))
