"""Reads the columns of a layout into an entry for each site in each row."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import repeat
from typing import NamedTuple

from podlib.reading import cells
from podlib.reading.flaw_kinds import usual_word
from podlib.reading.headers import factor_named
from podlib.reading.options import Role
from podlib.reading.problems import Problem
from podlib.reading.readings.entries.parsing import Parser
from podlib.reading.readings.entries.responses import NOT_INSPECTED, Response, ResponseReader
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.plan import Plan
from podlib.reading.units import can_convert, convert_size, size_unit_named

INSPECTION = "inspection"  # the header of a factor that names the inspection
Levels = tuple[tuple[str, str], ...]  # of factors, each with its name


class Entry(NamedTuple):
    """One row's account of one site."""

    place: int  # among the layout's rows
    row: int  # in the file
    site: str
    specimen: str
    flawed: bool
    size: float | None
    other_dimension: float | None
    inspector: str
    factors: Levels
    groups: Levels
    kind: str  # such as "notch, part", where columns tell such sites apart
    date: dt.date | None
    gain_db: float | None
    responses: tuple[Response, ...]  # one for each response column


@dataclass(frozen=True)
class Entries:
    entries: list[Entry]  # of every row, also those with problems
    questions: list[Problem]
    notes: list[str]
    settings: dict[str, float]


def read_entries(parser: Parser, plan: Plan) -> Entries:
    layout = parser.layout
    count = len(layout.rows)
    reader = ResponseReader(parser)
    has_counts = bool(layout.having(Role.HIT_COUNT, Role.MISS_COUNT))
    responses = [] if has_counts else [reader.read(column) for column in plan.responses]
    noise_column = None if plan.only_noise else layout.first(Role.NOISE)
    noise = reader.read(noise_column) if noise_column else []

    sizes: Sequence[float | None] = parser.sizes(plan.size) if plan.size else [None] * count
    # A noise column is often longer than the flaw columns beside it.
    only_noise = {at for at in range(len(noise)) if not sizes[at] and _has_no_response(plan, at)}
    flawed = [False] * count if plan.only_noise else _flawed(parser, plan, sizes, only_noise)

    # These are the fields of Entry, in its order. A column at a time is far quicker than a row at a time.
    columns = zip(
        range(count),
        (row.number for row in layout.rows),
        parser.names(layout.first(Role.SITE)),
        parser.names(layout.first(Role.SPECIMEN)),
        flawed,
        (size or None for size in sizes),
        _other_dimension(parser, plan, sizes),
        _inspectors(parser),
        _levels(parser, Role.FACTOR),
        _levels(parser, Role.GROUP),
        _kinds(layout),
        parser.dates(layout.first(Role.DATE)),
        _gains(parser, plan, noise),
        zip(*responses, strict=True) if responses else repeat((), count),
        strict=True,
    )
    entries = list(map(Entry._make, columns))
    if noise:
        entries = list(_with_noise(entries, noise, only_noise))
    question = reader.question_about_empty_cells(plan.responses, flawed)
    return Entries(
        entries=entries,
        questions=[question] if question else [],
        notes=list(dict.fromkeys(reader.notes)),
        settings=reader.limits_used,
    )


def _has_no_response(plan: Plan, at: int) -> bool:
    return all(cells.is_missing(column.values.texts[at]) for column in plan.responses)


def _with_noise(entries: list[Entry], noise: list[Response], only_noise: set[int]) -> Iterator[Entry]:
    """Each cell of a noise column is an unflawed site of its own."""
    for entry, response in zip(entries, noise, strict=True):
        if entry.place not in only_noise:
            yield entry
        if response != NOT_INSPECTED:
            yield entry._replace(flawed=False, size=None, other_dimension=None, responses=(response,))


def _flawed(parser: Parser, plan: Plan, sizes: Sequence[float | None], only_noise: set[int]) -> list[bool]:
    """Says whether each row's site is flawed: by its size, or else by the column that states it."""
    places = [at for at in range(len(sizes)) if at not in only_noise]
    column = parser.layout.first(Role.FLAWED)
    stated = parser.read(column, cells.parse_flawed, places) if column else [None] * len(sizes)
    if plan.size is None:
        return [is_flawed is not False for is_flawed in stated]

    flawed = list(map(bool, sizes))
    for at in places:
        size = sizes[at]
        is_flawed = stated[at]
        if size is None:
            flawed[at] = bool(is_flawed)
            if is_flawed is None and cells.is_missing(plan.size.values.texts[at]):
                # Read as unflawed, a weak flaw with a forgotten size would drop out and help the test pass.
                remedy = 'Give the flaw\'s size on every row. Write 0 or "blank" only for an unflawed site.'
                parser.refuse(at, plan.size, "The size is missing.", remedy)
        elif is_flawed is not None and is_flawed != flawed[at]:
            mark = "flawed" if is_flawed else "unflawed"
            cause = f"The site is marked {mark}, which this size contradicts."
            parser.refuse(at, plan.size, cause, "Mend one of the two.")
    return flawed


def _other_dimension(parser: Parser, plan: Plan, sizes: Sequence[float | None]) -> Sequence[float | None]:
    column = plan.other_dimension
    if column is None:
        return [None] * len(sizes)
    unit = size_unit_named(column.unit) or ""
    # A depth in percent of wall cannot be kept beside the length that is analysed.
    if not can_convert(unit, plan.size_unit):
        return [None] * len(sizes)
    others = parser.sizes(column, [at for at, size in enumerate(sizes) if size])
    return [convert_size(other or None, unit, plan.size_unit) for other in others]


def _inspectors(parser: Parser) -> Sequence[str]:
    """Gives each row's inspector. Each code keeps the spelling that it first has."""
    layout = parser.layout
    column = layout.first(Role.INSPECTOR)
    codes = parser.names(column)
    if column is None:
        return codes
    if not _names_inspections(layout):
        for at, code in enumerate(codes):
            if not code:
                parser.refuse(at, column, "The row names no inspector.", "Name the inspector on every row.")
    spellings: dict[str, str] = {}
    return [spellings.setdefault(code.casefold(), code) for code in codes]


def _names_inspections(layout: Layout) -> bool:
    return any(column.name.casefold() == INSPECTION for column in layout.having(Role.FACTOR))


def _levels(parser: Parser, role: Role) -> Sequence[Levels]:
    columns = parser.layout.having(role)
    if role is Role.GROUP:
        # An inspection keeps its own factors and its inspector. Any other predictor stays with the reading.
        kept = (Role.GROUP, Role.FACTOR, Role.INSPECTOR)
        columns += [
            column for column in parser.layout.columns if column.is_predictor and column.role not in kept
        ]
    if not columns:
        return [()] * len(parser.layout.rows)
    names = [factor_named(column.name) for column in columns]
    # Nobody asked for a group, so a strange cell in it is no reason to refuse the file.
    texts = [column.values.texts if role is Role.GROUP else parser.names(column) for column in columns]
    rows = list(zip(*texts, strict=True))
    levels = {}
    for row in set(rows):
        levels[row] = tuple((name, level) for name, level in zip(names, row, strict=True) if level)
    return [levels[row] for row in rows]


def _kinds(layout: Layout) -> Sequence[str]:
    columns = [column.values.texts for column in layout.columns if column.tells_sites_apart]
    if not columns:
        return [""] * len(layout.rows)
    return [", ".join(map(usual_word, filter(None, levels))) for levels in zip(*columns, strict=True)]


def _gains(parser: Parser, plan: Plan, noise: list[Response]) -> Sequence[float | None]:
    count = len(parser.layout.rows)
    column = parser.layout.first(Role.GAIN)
    if column is None:
        return [None] * count
    # Only a row with a reading needs a gain.
    with_noise = {at for at, response in enumerate(noise) if response != NOT_INSPECTED}
    places = [at for at in range(count) if at in with_noise or not _has_no_response(plan, at)]
    return parser.read(column, partial(cells.parse_gain, mark=parser.mark), places)
