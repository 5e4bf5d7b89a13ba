"""Joins the rows of one lot, where each row has a quantity and an outcome.

"18 accepted" and "2 rejected" are one report of 20 inspections. Left apart, they would be a conflict.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from podlib.reading.problems import InputError, Problem
from podlib.reading.records import questions
from podlib.reading.records.record import COUNTS, INITIAL, LONGEST_NAME, Entry, Run, unit_of

_QUANTITIES_SHOWN = 5


class _Share(NamedTuple):
    """A row: so many features with one outcome."""

    row: int
    entry: Entry

    @property
    def outcome(self) -> tuple[bool, bool]:
        return bool(self.entry.rejected), bool(self.entry.reported)


class Lots:
    def __init__(self, repeated: str | None, column: str) -> None:
        """`repeated` is the option `repeated_lots`, and `column` names the quantity."""
        self._repeated = repeated
        self._column = column
        self.joined_rows: set[int] = set()

    def joined(self, runs: Iterable[Run]) -> Iterator[Run]:
        """Gives a report for each lot. The `runs` must come in the order of part and serial number."""
        for unit, of_unit in groupby(runs, unit_of):
            lots: dict[tuple[str, ...], list[_Share]] = defaultdict(list)
            for run in of_unit:
                entry = run.entry
                if entry.outcome != COUNTS or not all(unit):
                    yield run
                    continue
                for feature, row in zip(run.features, run.rows, strict=True):
                    lots[feature, entry.feature_type, entry.method, entry.stage].append(_Share(row, entry))
            is_reinspected = any(stage != INITIAL for *_, stage in lots)
            for (feature, *_), shares in lots.items():
                yield from self._reports(feature, sorted(shares), is_reinspected)

    def _reports(self, feature: str, shares: list[_Share], is_reinspected: bool) -> Iterator[Run]:
        days: dict[str, list[_Share]] = defaultdict(list)
        for share in shares:
            days[share.entry.date].append(share)
        # Reinspections on several days are the rules' business. Initial inspections may be of other features.
        spans_days = len(days) > 1 and shares[0].entry.stage == INITIAL
        if self._repeated is None and (spans_days or any(map(_may_repeat, days.values()))):
            quantities = tuple(str(share.entry.inspected) for share in shares[:_QUANTITIES_SHOWN])
            rows = [share.row for share in shares]
            raise InputError(
                questions.about_repeated_lot(shares[0].entry.serial, rows, quantities, self._column)
            )
        are_other_features = spans_days and self._repeated == "add"
        if are_other_features and is_reinspected:
            cause = "The lot was inspected on several days, so its reinspection cannot be matched."
            raise InputError(Problem(cause, "Name the parts of the lot in a feature column.", shares[0].row))
        for date, of_day in days.items():
            counted = _each_once(of_day) if self._repeated == "once" else of_day
            self.joined_rows.update(share.row for share in of_day[1:])
            name = feature
            if are_other_features:
                name += " " + (date or "UNDATED")
            yield Run(_sum_of(counted, of_day), [name], [of_day[0].row])


def _may_repeat(shares: list[_Share]) -> bool:
    """Whether two rows of one day could be about the same features."""
    outcomes = {share.outcome for share in shares}
    quantities = {share.entry.inspected for share in shares}
    return len(outcomes) < len(shares) or len(quantities) < len(shares)


def _each_once(shares: list[_Share]) -> list[_Share]:
    """Of rows that may repeat each other, keeps those with the most rejections and the fewest inspections."""

    def worst_first(share: _Share) -> tuple[int, int, int]:
        return -share.entry.rejected, -share.entry.reported, share.entry.inspected

    kept: list[_Share] = []
    for share in sorted(shares, key=worst_first):
        if not _may_repeat([*kept, share]):
            kept.append(share)
    return kept


def _sum_of(counted: list[_Share], all_shares: list[_Share]) -> Entry:
    entries = [share.entry for share in counted]
    # The rejected row describes the lot, because a ruling on its disposition decides whether it counts.
    described = sorted((share.entry for share in all_shares), key=lambda entry: -entry.rejected)
    return described[0]._replace(
        inspected=sum(entry.inspected for entry in entries),
        rejected=sum(entry.rejected for entry in entries),
        reported=sum(entry.reported for entry in entries),
        disposition=_disposition(described),
        size=max(entry.size for entry in described),
    )


def _disposition(entries: list[Entry]) -> str:
    """Joins the dispositions of rejected rows, because a ruling on one must not clear the rest."""
    dispositions = {entry.disposition for entry in entries if entry.rejected}
    if len(dispositions) > 1:
        return " + ".join(sorted(name or "none" for name in dispositions))[:LONGEST_NAME]
    return entries[0].disposition
