"""Finds out whether rows with no names are different flaws, or the same flaws read again."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from podlib.reading.options import COUNT_ROLES
from podlib.reading.problems import InputError
from podlib.reading.readings.columns import size_lists
from podlib.reading.readings.entries.reader import Entry
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.roles.answers import question_about_repeats

_FEWEST_TO_MENTION = 3


@dataclass
class Repeats:
    rounds: dict[int, int] = field(default_factory=dict)  # by the entry's place in the list; 0 if absent
    doubts: list[str] = field(default_factory=list)


def find_repeats(layout: Layout, entries: Sequence[Entry]) -> Repeats:
    repeats = Repeats()
    stated = layout.options.repeated_sizes
    if layout.size is None or stated == "different_flaws" or layout.having(*COUNT_ROLES):
        return repeats
    by_inspection = defaultdict(list)
    for at, entry in enumerate(entries):
        if not entry.site and not entry.specimen:
            by_inspection[entry.inspector, entry.factors, entry.kind].append(at)
    for places in by_inspection.values():
        _find_rounds(layout, entries, places, repeats)
    repeats.doubts = list(dict.fromkeys(repeats.doubts))
    return repeats


def _find_rounds(layout: Layout, entries: Sequence[Entry], places: list[int], repeats: Repeats) -> None:
    flaws = [at for at in places if entries[at].size]
    sizes = [entries[at].size or 0.0 for at in flaws]
    different = len(set(sizes))
    if different == len(sizes):
        return
    is_stated = layout.options.repeated_sizes == "same_flaws"
    starts = size_lists.starts_of_rounds(sizes)
    times = size_lists.times_each_size_stands(sizes)

    if len(starts) > 1:
        cause = f"The same list of {different:,} sizes comes round {len(starts)} times"
        if not is_stated and different < size_lists.SURE_SIZES:
            raise _question(layout, f"{cause}.", len(sizes), len(starts))
        repeats.rounds |= _by_position(places, flaws, starts)
        if not is_stated:
            repeats.doubts.append(
                f"{cause}, so the same flaws were taken as read again. If each round is another "
                'inspector, add an "inspector" column. If the flaws differ, name them in a "site" column.'
            )
    elif is_stated:
        repeats.rounds |= _by_turn(entries, flaws, times)
    elif times > 1 and different >= size_lists.MANY_SIZES:
        cause = f"Each of {different:,} sizes stands {times} times, or a multiple of that."
        raise _question(layout, cause, len(sizes), times)
    elif times > 1 and different >= _FEWEST_TO_MENTION and times * different == len(sizes):
        repeats.doubts.append(
            f"Each of {different} flaw sizes stands {times} times, and every row counts as a flaw. "
            'If they are repeat readings, name the flaws in a "site" column.'
        )


def _by_position(places: list[int], flaws: list[int], starts: list[int]) -> dict[int, int]:
    """Unflawed sites belong to the round that they stand in, whether before its flaws or after them."""
    if places[0] == flaws[0]:
        firsts = [flaws[start] for start in starts[1:]]
        return {at: bisect_right(firsts, at) for at in places}
    lasts = [flaws[start - 1] for start in starts[1:]]
    return {at: bisect_left(lasts, at) for at in places}


def _by_turn(entries: Sequence[Entry], flaws: list[int], times: int) -> dict[int, int]:
    """The rows of one size are its readings in turn. Where the counts are uneven, each size is one flaw."""
    seen: dict[float | None, int] = defaultdict(int)
    found = {}
    for at in flaws:
        turn = seen[entries[at].size]
        seen[entries[at].size] += 1
        found[at] = turn % times if times > 1 else turn
    return found


def _question(layout: Layout, cause: str, rows: int, times: int) -> InputError:
    assert layout.size is not None
    return InputError(question_about_repeats(layout.size, f"{cause} No column names the flaws.", rows, times))
