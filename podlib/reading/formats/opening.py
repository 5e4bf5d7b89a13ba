"""Any file in, the grid of its one table out."""

import io
from collections.abc import Callable, Sequence
from itertools import islice

from podlib.reading.cells import looks_numeric
from podlib.reading.formats.text import read_text
from podlib.reading.formats.workbooks import Sheet, is_workbook, open_workbook
from podlib.reading.grid import MAX_BYTES, Grid, Row, check_size, collect
from podlib.reading.options import TextOptions
from podlib.reading.problems import InputError, Problem, on_sheet, quoted, shorten

HEAD_ROWS = 60
# Whether the first rows of a sheet are of the table that is wanted.
Wanted = Callable[[Sequence[Row]], bool]


def read_grid(data: bytes, options: TextOptions, wanted: Wanted) -> Grid:
    check_size(len(data))
    if not is_workbook(data):
        return read_text(data, options.encoding)
    sheets = open_workbook(io.BytesIO(data), MAX_BYTES)
    info = next((head(sheet) for sheet in sheets if sheet.name.casefold() == "info"), ())
    is_pod_3 = any(row.cell(0).casefold().startswith(("flaw name", "insp start")) for row in info)
    names = [sheet.name for sheet in sheets]
    own = (
        "Readings" if names[:2] == ["Summary", "Readings"] and "Results" in names else None
    )  # podweb's export
    sheet, notes = choose_sheet(sheets, options.sheet or ("Data" if is_pod_3 else own), wanted)
    with on_sheet(sheet.name):
        rows = collect(sheet.rows(with_colours=is_pod_3))
    return Grid(rows, "", () if is_pod_3 or own else notes, sheet.name, info if is_pod_3 else ())


def head(sheet: Sheet) -> tuple[Row, ...]:
    with on_sheet(sheet.name):
        return tuple(islice(sheet.rows(), HEAD_ROWS))


def choose_sheet(
    sheets: Sequence[Sheet], stated: str | None, wanted: Wanted
) -> tuple[Sheet, tuple[str, ...]]:
    """And the note on those that are left out."""
    heads = {sheet.name: rows for sheet in sheets if (rows := head(sheet))}
    filled = [sheet for sheet in sheets if sheet.name in heads]
    if stated:
        chosen = [sheet for sheet in filled if sheet.name.strip().casefold() == stated.strip().casefold()][:1]
    else:
        shown = [sheet for sheet in filled if not sheet.hidden] or filled
        numeric = [s for s in shown if sum(any(map(looks_numeric, row.cells)) for row in heads[s.name]) > 2]
        chosen = [sheet for sheet in shown if wanted(heads[sheet.name])] or numeric or shown[:1]
    if not filled:
        raise InputError(
            Problem("The workbook is empty.", "Give it a header row and a row for each reading.")
        )
    if len(chosen) != 1:
        names = tuple(sheet.name for sheet in chosen or filled)
        cause = (
            f'No sheet "{shorten(stated)}" holds anything'
            if stated
            else "More than one sheet could hold the data"
        )
        raise InputError(
            Problem(f"{cause}.", f"Choose one of {quoted(names)}.", option="sheet", choices=names)
        )
    others = [name for name in heads if name != chosen[0].name]
    return chosen[0], (f'The sheet "{chosen[0].name}" was read, and not {quoted(others)}.',) if others else ()
