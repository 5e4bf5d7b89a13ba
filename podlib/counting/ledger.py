"""Enters each judged feature in the counts: it applies any ruling, and lists the cases that matter."""

from collections import Counter, defaultdict
from typing import NamedTuple

from podlib.counting.cases import Outcome, history_in_words, is_doubtfully_cleared
from podlib.counting.counts import MOST_OTHERS_LISTED, MOST_REJECTIONS_LISTED, UNDATED, Case, Counts, Totals
from podlib.counting.grouping import JudgedFeature
from podlib.counting.rulings import Rulings
from podlib.counting.scope import Ruling, case_name
from podlib.reading.records.record import Entry, Field

# A report warns where the records pool several names of one of these fields, or of the feature type.
_DESCRIPTIVE_FIELDS = (Field.MATERIAL, Field.METHOD, Field.SPECIFICATION)


class DatedTotals(NamedTuple):
    """What a feature adds to the totals, and the day on which it counts."""

    date: str
    totals: Totals


class Ledger:
    """Writes all that is known of single features into `counts`. The caller adds up their totals."""

    def __init__(self, counts: Counts, rulings: Rulings) -> None:
        self._counts = counts
        self._rulings = rulings
        # For each descriptive field, how many features have each name.
        self.names: dict[str, Counter[str]] = defaultdict(Counter)

    def enter(self, judged: JudgedFeature) -> DatedTotals:
        """Enters one feature, or several routine ones that are alike, and returns what they add."""
        feature = judged.feature
        outcome = judged.outcome
        entries = [record.entry for record in feature.records]
        name = case_name(entries[0].part, entries[0].serial, feature.name)
        date = _date_of(entries)
        dispositions = tuple(sorted({entry.disposition for entry in entries if entry.disposition}))
        largest_size = max(entry.size for entry in entries)

        ruling = self._rulings.deciding(name, dispositions, feature.records)
        rejections = _rejections_under(ruling, outcome)

        self._count_changes(outcome, rejections, ruling)
        self._count_gaps(judged, rejections)
        if rejections or any(entry.outcome for entry in entries):
            self._count_names(judged, entries)
        if largest_size:
            self._keep_size(largest_size, rejections, ruling)

        if rejections or outcome.conflicting or _has_rejection_or_gap(entries):
            case = Case(
                name=name,
                feature_type=judged.feature_type,
                date=date,
                history=history_in_words(feature.records),
                rejections=rejections,
                size=largest_size or None,
                dispositions=dispositions,
                ruling=ruling.name if ruling else "",
            )
            self._list_by_outcome(case, outcome)
            if outcome.conflicting:
                self._list_conflict(case, ruling)
            if not rejections and ruling is None:
                self._list_if_in_doubt(case, entries)

        # A ruling can make a rejection of a form that had no outcome. It is then an inspection too.
        inspected = max(outcome.inspected, rejections)
        reported = min(outcome.reported, inspected - rejections)
        totals = Totals(
            inspections=inspected * feature.times,
            initially_rejected=outcome.initially_rejected,
            rejections=rejections,
            reported=reported * feature.times,
        )
        return DatedTotals(date, totals)

    def _count_changes(self, outcome: Outcome, rejections: int, ruling: Ruling | None) -> None:
        """Counts the changes that lead from the initial rejections to the final ones."""
        counts = self._counts
        if outcome.rejected < outcome.initially_rejected:
            counts.cleared += outcome.initially_rejected - outcome.rejected
        else:
            counts.found_later += outcome.rejected - outcome.initially_rejected

        if ruling is None:
            return
        counts.ruled[ruling.name] = counts.ruled.get(ruling.name, 0) + 1
        if ruling.counts:
            counts.ruled_in += rejections - outcome.rejected
        else:
            counts.ruled_out += outcome.rejected

    def _count_gaps(self, judged: JudgedFeature, rejections: int) -> None:
        if not judged.outcome.has_initial:
            self._counts.without_initial += judged.outcome.inspected * judged.feature.times
        if not judged.feature.name:
            self._counts.unidentified_rejections += rejections

    def _count_names(self, judged: JudgedFeature, entries: list[Entry]) -> None:
        features = judged.outcome.inspected * judged.feature.times
        self.names[Field.FEATURE_TYPE][judged.feature_type] += features
        for field in _DESCRIPTIVE_FIELDS:
            names = {getattr(entry, field) for entry in entries}
            # The feature counts as unnamed only where none of its records gives a name.
            if len(names) > 1:
                names.discard("")
            for name in names:
                self.names[field][name] += features

    def _keep_size(self, size: float, rejections: int, ruling: Ruling | None) -> None:
        if rejections:
            self._counts.sizes.append(size)
        elif ruling is None:
            # A measured flaw is still a flaw, unless an engineer has ruled that it was none.
            self._counts.other_sizes.append(size)

    def _list_by_outcome(self, case: Case, outcome: Outcome) -> None:
        if case.rejections:
            _append_within(self._counts.rejected_cases, case, MOST_REJECTIONS_LISTED)
        elif outcome.initially_rejected or outcome.rejected:
            self._list_as_cleared(case)

    def _list_as_cleared(self, case: Case) -> None:
        counts = self._counts
        if case.ruling:
            # A case that an engineer cleared is listed however long the list is.
            counts.cleared_cases.append(case)
            return
        _append_within(counts.cleared_cases, case, MOST_OTHERS_LISTED)
        for disposition in case.dispositions:
            counts.cleared_dispositions[disposition] = counts.cleared_dispositions.get(disposition, 0) + 1

    def _list_conflict(self, case: Case, ruling: Ruling | None) -> None:
        # A ruling on a disposition does not show that anyone looked at this conflict.
        if ruling is not None and ruling.about == "case":
            return
        self._counts.open_conflicts += 1
        _append_within(self._counts.conflicting_cases, case, MOST_OTHERS_LISTED)

    def _list_if_in_doubt(self, case: Case, entries: list[Entry]) -> None:
        """Lists a case that does not count as a rejection, where perhaps it should."""
        if not all(entry.outcome for entry in entries):
            _append_within(self._counts.unfinished_cases, case, MOST_OTHERS_LISTED)
        elif any(entry.rejected for entry in entries) and is_doubtfully_cleared(entries):
            _append_within(self._counts.doubtful_cases, case, MOST_OTHERS_LISTED)


def _date_of(entries: list[Entry]) -> str:
    """Returns the day of a feature's first rejection, or else of its first inspection or record."""
    deciding = [entry for entry in entries if entry.rejected]
    if not deciding:
        deciding = [entry for entry in entries if entry.outcome]
    if not deciding:
        deciding = entries
    dates = [entry.date for entry in deciding if entry.date]
    return min(dates, default=UNDATED)


def _rejections_under(ruling: Ruling | None, outcome: Outcome) -> int:
    if ruling is None:
        return outcome.rejected
    if not ruling.counts:
        return 0
    # The ruling brings back all that a reinspection cleared, and makes a rejection even of a pass.
    return max(outcome.rejected, outcome.initially_rejected, 1)


def _has_rejection_or_gap(entries: list[Entry]) -> bool:
    return any(entry.rejected or not entry.outcome for entry in entries)


def _append_within(cases: list[Case], case: Case, most: int) -> None:
    if len(cases) < most:
        cases.append(case)
