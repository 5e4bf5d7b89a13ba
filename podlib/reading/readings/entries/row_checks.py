"""Refuses rows that read well cell by cell, and would still make a demonstration look better than it is."""

import math
from collections.abc import Sequence
from statistics import fmean

from podlib.reading import cells
from podlib.reading.options import Role
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import FEWEST_ROWS
from podlib.reading.readings.columns.values import Values
from podlib.reading.readings.entries.parsing import Parser
from podlib.reading.readings.entries.reader import Entry
from podlib.reading.readings.entries.responses import NOT_INSPECTED
from podlib.reading.readings.plan import Plan
from podlib.reading.table import Inspection, format_exact

_MOST_SUMMARY_ROWS = 5
_ROUNDING = 0.002  # of a summary that is written with three digits
_FEWEST_ROWS_ABOVE = 3
_MOST_INSPECTIONS_COMPARED = 30
_SITES_COMPARED = 60
_FEWEST_ROWS_WITHOUT_A_GAP = 10


def check_rows(parser: Parser, plan: Plan, entries: list[Entry]) -> None:
    _check_widths(parser)
    _check_labelled_summaries(parser)
    _check_names(parser, entries)
    _check_misses_have_signals(parser, plan, entries)
    if not parser.bad_rows:
        _check_unlabelled_summary(parser, entries)


def _check_widths(parser: Parser) -> None:
    width = len(parser.layout.columns)
    for at, row in enumerate(parser.layout.rows):
        if len(row.cells) > width:
            parser.bad_rows.add(at)
            parser.add(
                Problem(
                    f"The row has {len(row.cells)} cells, but the header has {width}.",
                    "Give this column a header, or put a value that holds a comma in quotation marks.",
                    row.number,
                    f"column {len(row.cells)}",
                    row.cells[-1],
                )
            )


def _check_labelled_summaries(parser: Parser) -> None:
    layout = parser.layout
    first = [column for column in layout.having(Role.IGNORE, Role.GROUP) if column.index == 0]
    for column in (*layout.having(Role.SITE, Role.SPECIMEN), *first):
        words = (text for text in column.values.levels if not text[-1].isdigit())
        summaries = set(filter(cells.is_summary, words))
        if column.role is Role.GROUP:  # SD may be the initials that many rows have
            summaries = {text for text in summaries if column.values.levels[text] == 1}
        for at in _places_of(column, summaries):
            parser.refuse(at, column, "This is a summary, not a reading.", "Delete the row.")


def _places_of(column: Column, texts: set[str]) -> list[int]:
    if not texts:
        return []
    return [at for at, text in enumerate(column.values.texts) if text in texts]


def _check_names(parser: Parser, entries: list[Entry]) -> None:
    columns = (*parser.layout.having(Role.SITE), *parser.layout.having(Role.SPECIMEN))
    naming = next((column for column in columns if any(column.values.texts)), None)
    if naming is None:
        return
    for entry in entries:
        if entry.flawed and not naming.values.texts[entry.place]:
            cause = "The flaw has no name, though others do."
            parser.refuse(entry.place, naming, cause, "Name it on every row, repeats too.")


def _check_misses_have_signals(parser: Parser, plan: Plan, entries: list[Entry]) -> None:
    """With no signal, a miss would drop out as not inspected."""
    if not plan.responses or plan.responses[0].role is not Role.SIGNAL:
        return
    for column in parser.layout.having(Role.IGNORE):
        holds_calls = column.hint.role is Role.HIT_MISS or (
            column.is_call_on_signals and not column.is_stated
        )
        if not holds_calls:
            continue
        for entry in entries:
            is_unread = entry.flawed and set(entry.responses) == {NOT_INSPECTED}
            if not is_unread or entry.place in parser.bad_rows:
                continue
            if cells.is_miss(column.values.texts[entry.place]):
                cause = "The flaw was missed, but has no signal."
                parser.refuse(entry.place, column, cause, "Give its signal, or a limit such as <1.")


def _check_unlabelled_summary(parser: Parser, entries: list[Entry]) -> None:
    at = _place_of_likely_summary(entries)
    if at is None:
        return
    sizes = [entry.size for entry in entries[: at + 1]]
    signals = [_first_signal(entry) for entry in entries[: at + 1]]
    if any(_ends_with(sizes, summary) and _ends_with(signals, summary) for summary in ("mean", "sum")):
        remedy = "Delete the row. If it is a reading, move it up among the others."
        parser.add(Problem("This seems to be a summary of the rows above.", remedy, entries[at].row))


def _place_of_likely_summary(entries: list[Entry]) -> int | None:
    """The first row after the last gap, or else the last row, may hold the means or the sums."""
    earliest = max(len(entries) - _MOST_SUMMARY_ROWS, _FEWEST_ROWS_ABOVE)
    for at in reversed(range(earliest, len(entries))):
        if entries[at].row > entries[at - 1].row + 1:
            return at
    if len(entries) > _FEWEST_ROWS_WITHOUT_A_GAP and not entries[-1].site:
        return len(entries) - 1
    return None


def _first_signal(entry: Entry) -> float | None:
    if not entry.responses:
        return None
    _, signal = entry.responses[0]
    return signal


def _ends_with(column: list[float | None], summary: str) -> bool:
    """Whether the last value is the "mean" or the "sum" of those above it."""
    above = [value for value in column[:-1] if value is not None]
    if column[-1] is None or len(above) < 2 or min(above) == max(above):
        return False
    if summary == "sum":
        return math.isclose(column[-1], math.fsum(above), rel_tol=_ROUNDING)
    # Flaws of one nominal size all lie close to their mean, so it must be close beside their range too.
    mean = fmean(above)
    return abs(column[-1] - mean) <= _ROUNDING * min(abs(mean), max(above) - min(above))


def refuse_averaged_inspections(inspections: Sequence[Inspection]) -> None:
    """In a long table, the rows of "All" may hold the mean of the inspectors. Columns are judged earlier."""
    are_in_one_column = len({each.column for each in inspections}) == 1
    if not are_in_one_column or not 2 < len(inspections) <= _MOST_INSPECTIONS_COMPARED:
        return
    sites = [reading.site for reading in inspections[0].readings[:_SITES_COMPARED]]
    table = []
    for inspection in inspections:
        signals = {reading.site: reading.signal for reading in inspection.readings}
        table.append([signals.get(site) or math.nan for site in sites])
    rounding = max(Values([format_exact(signal) for signal in own], "point").rounding for own in table)
    for at, inspection in enumerate(inspections):
        others = table[:at] + table[at + 1 :]
        # Both the mean and the signals that it was taken of are rounded.
        found = arithmetic.agreement(table[at], others, "mean", 2 * rounding)
        if found.is_exact and found.convincing >= FEWEST_ROWS:
            cause = f'The signals of "{inspection.name}" are the mean of the other inspections.'
            raise InputError(Problem(cause, "Delete its rows.", inspection.readings[0].row))
