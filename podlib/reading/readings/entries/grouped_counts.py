"""Spreads a row of grouped counts into an entry for each of its flaws."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from podlib.reading import cells, headers
from podlib.reading.options import COUNT_ROLES, Role
from podlib.reading.problems import Answer, InputError, Problem, first_values
from podlib.reading.readings.entries.parsing import Parser
from podlib.reading.readings.entries.reader import Entry
from podlib.reading.readings.entries.responses import HIT, MISS, NOT_INSPECTED, Response
from podlib.reading.readings.layout import Layout

_MANY_ROWS = 25  # a table with a row a size is shorter, and one with a row a flaw is longer


class _Tally(NamedTuple):
    hits: int
    misses: int

    @property
    def total(self) -> int:
        return self.hits + self.misses


def spread(parser: Parser, entries: list[Entry], most_readings: int) -> list[Entry]:
    layout = parser.layout
    _refuse_merged_counts(parser)
    total = layout.first(Role.FLAW_COUNT)
    totals = parser.read(total, cells.parse_count) if total else None
    inspections = list(_tallies(parser, totals))
    good = [entry for entry in entries if entry.place not in parser.bad_rows]
    counts = [_count_in_row(entry.place, inspections, totals) for entry in good]
    if sum(counts) * max(len(inspections), 1) > most_readings:
        cause = f"The counts come to more than {most_readings:,} readings."
        raise InputError(Problem(cause, "Check them, or split the file."))

    are_readings = _counts_are(layout) == "readings"
    spread_entries = []
    for entry, count in zip(good, counts, strict=True):
        for number in range(count):
            responses = entry.responses
            if inspections:
                responses = tuple(_response(tallies[entry.place], number) for tallies in inspections)
            if are_readings:
                site = entry.site or f"row {entry.row}"
                spread_entries.append(entry._replace(site=site, responses=responses))
            else:
                site = f"{entry.site} #{number + 1}" if entry.site else ""
                spread_entries.append(entry._replace(site=site, specimen="", responses=responses))
    return spread_entries


def _count_in_row(place: int, inspections: list[list[_Tally]], totals: Sequence[int | None] | None) -> int:
    if inspections:
        return max(tallies[place].total for tallies in inspections)
    if totals:
        return totals[place] or 0
    return 1


def _refuse_merged_counts(parser: Parser) -> None:
    """Repeated on each row that it spans, one count of hits would be counted several times."""
    layout = parser.layout
    # One number of flaws may well hold for every size, or for every inspector, that it spans.
    outcomes = layout.having(Role.HIT_COUNT, Role.MISS_COUNT)
    for column in outcomes or layout.having(Role.FLAW_COUNT):
        for at, row in enumerate(layout.rows):
            if column.index in row.merged_down:
                parser.refuse(
                    at, column, "The count is merged over several rows.", "Give each row its own count."
                )


def _response(tally: _Tally, number: int) -> Response:
    """Gives the call on one of a row's flaws. The hits come first."""
    if number < tally.hits:
        return HIT
    if number < tally.total:
        return MISS
    return NOT_INSPECTED


def _tallies(parser: Parser, totals: Sequence[int | None] | None) -> Iterator[list[_Tally]]:
    """Gives, for each inspection, the tally of each row."""
    hit_columns = parser.layout.having(Role.HIT_COUNT)
    miss_columns = parser.layout.having(Role.MISS_COUNT)
    for place, column in enumerate(hit_columns or miss_columns):
        given = parser.read(column, cells.parse_count)
        misses = None
        if hit_columns and miss_columns:
            misses = parser.read(miss_columns[place], cells.parse_count)

        tallies = []
        for at, count in enumerate(given):
            count = count or 0  # a bad cell has been reported already
            total = totals[at] if totals else None
            # Beside the hits the rest are the misses, and beside the misses the hits.
            rest = (total or 0) - count
            if misses:
                rest = misses[at] or 0
            fits = rest >= 0 and total in (None, count + rest)
            if not fits and at not in parser.bad_rows:
                cause = f"The hits and misses of this row do not fit its {total} flaws."
                parser.refuse(at, column, cause, "Correct the counts.")
            if hit_columns:
                tallies.append(_Tally(hits=count, misses=rest))
            else:
                tallies.append(_Tally(hits=rest, misses=count))
        yield tallies


def _counts_are(layout: Layout) -> str:
    """Ten hits beside the name of one flaw are ten readings of it, and must not become ten flaws."""
    if layout.options.counts_are:
        return layout.options.counts_are
    site = layout.first(Role.SITE)
    if site is None or (headers.is_bare_id(site.name) and len(layout.rows) < _MANY_ROWS):
        return "flaws"
    counted = layout.having(*COUNT_ROLES)[0]
    raise InputError(
        Problem(
            f'Each row has a name in "{site.name}", so its counts may be readings of one flaw.',
            "Say what is counted.",
            column=counted.name,
            option="counts_are",
            first_values=first_values(counted.values.texts),
            answers=(
                Answer(
                    "They are readings of one flaw.",
                    f"The study has {len(site.values.levels):,} flaws, each read several times.",
                    "counts_are",
                    "readings",
                ),
                Answer(
                    "They are different flaws of one size.",
                    "Each counts as a flaw of its own, which narrows the confidence bound.",
                    "counts_are",
                    "flaws",
                ),
            ),
        )
    )
