"""Tables that stand side by side, put one under the other."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from podlib.reading.grid import Row
from podlib.reading.headers import role_named, split_header
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.roles import SIZE_ROLES

BLOCK = "block"  # the factor that tells them apart


@dataclass(frozen=True)
class Stacked:
    header: Row
    units: Row
    rows: tuple[Row, ...]
    note: str


def _spans(header: Row, sizes: list[int]) -> list[range]:
    parts = [
        list(places)
        for filled, places in groupby(range(len(header.cells)), lambda at: bool(header.cell(at)))
        if filled
    ]
    if len(parts) == len(sizes) and all(size in part for size, part in zip(sizes, parts, strict=True)):
        return [range(part[0], part[-1] + 1) for part in parts]
    starts = [size - (sizes[0] - parts[0][0]) for size in sizes]
    return [range(start, end) for start, end in pairwise([*starts, len(header.cells)])]


def stack(header: Row, units: Row, above: Row | None, rows: Sequence[Row]) -> Stacked | None:
    """None where no size header stands twice."""
    names = [cell.casefold() if role_named(cell) in SIZE_ROLES else "" for cell in header.cells]
    words = [split_header(name)[0] for name in names]
    if not (twice := [word for word in words if word and words.count(word) > 1]):
        return None
    sizes = [at for at, word in enumerate(words) if word == twice[0]]
    spans = _spans(header, sizes)
    if min(map(len, spans)) < 2 or any(right - left < 2 for left, right in pairwise(sizes)):
        return None  # one table, with its size in two units

    def part(row: Row, span: range) -> tuple[str, ...]:
        return tuple(map(row.cell, span))

    shapes = {
        tuple(
            (
                role_named(header.cell(at)) in SIZE_ROLES,
                split_header(header.cell(at))[1].casefold(),
                units.cell(at),
            )
            for at in span
        )
        for span in spans
    }
    roles = [
        {role_named(header.cell(span[at])) for span in spans if at < len(span)} - {None}
        for at in range(len(spans[0]))
    ]
    if (
        len(shapes) > 1
        or any(len(found) > 1 for found in roles)
        or any(
            row.cell(at)
            for row in rows
            for at in range(len(row.cells))
            if not any(at in span for span in spans)
        )
    ):
        cause = (
            "The size header stands more than once, but the tables side by side differ in their columns or "
            "units."
        )
        raise InputError(Problem(cause, "Make them alike, or put them one under the other.", header.number))
    blocks = [
        [replace(row, cells=part(row, span), offset=span[0]) for row in rows if any(part(row, span))]
        for span in spans
    ]
    titles = [" ".join(filter(None, part(above, span))) if above else "" for span in spans]
    if len(set(titles) - {""}) < len(spans):
        differing = [
            at
            for at in range(len(spans[0]))
            if len({header.cell(span[at]).casefold() for span in spans}) == len(spans)
        ]
        titles = [header.cell(span[differing[0]]) for span in spans] if differing else []
    found = [Counter(row.cell(sizes[0] - spans[0][0]) for row in block) for block in blocks]
    # Where it is open, the reading that gives fewer flaws is taken.
    same_flaws = all(
        2 * (each & found[0]).total() > max(each.total(), found[0].total()) for each in found[1:]
    )
    header, units = (replace(row, cells=part(row, spans[0])) for row in (header, units))
    if not (titles or same_flaws):
        note = f"{len(spans)} tables side by side were read as one list of different flaws."
        return Stacked(header, units, tuple(row for block in blocks for row in block), note)
    titles = titles or [str(number) for number in range(1, len(spans) + 1)]
    stacked = tuple(
        replace(row, cells=(*row.cells, title))
        for block, title in zip(blocks, titles, strict=True)
        for row in block
    )
    note = f"{len(spans)} tables side by side were read as so many inspections."
    return Stacked(replace(header, cells=(*header.cells, f"factor: {BLOCK}")), units, stacked, note)
