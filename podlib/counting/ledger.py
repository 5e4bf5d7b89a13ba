"""Applies the rulings to what was judged, and lists the cases that matter."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from podlib.counting.cases import Outcome, Record, described, is_doubtfully_cleared
from podlib.counting.counts import MOST_OTHERS_LISTED, MOST_REJECTIONS_LISTED, Case, Counts, Totals
from podlib.counting.grouping import Judged
from podlib.counting.scope import Ruling, case_name, plain
from podlib.reading.records.record import INITIAL, Entry, Field

_DESCRIPTIVE = (Field.MATERIAL, Field.METHOD, Field.SPECIFICATION)


class Ledger:
    def __init__(self, counts: Counts) -> None:
        self._counts = counts
        self.names: dict[str, Counter[str]] = defaultdict(Counter)
        # Sorted so that, of two on one name, the one that counts it is kept.
        ordered = sorted(counts.rulings, key=lambda ruling: ruling.counts)
        self._on_cases = {plain(r.name): r for r in ordered if r.about == "case"}
        self._on_dispositions = {plain(r.name): r for r in ordered if r.about == "disposition"}
        self._ruled_serials = {word for name in self._on_cases for word in name.split(" / ")}

    def may_rule_on(self, serial: str) -> bool:
        return bool(self._on_cases) and not self._ruled_serials.isdisjoint(plain(serial).split(" / "))

    def settle(self, found: Judged) -> tuple[str, Totals]:
        """Applies any ruling, and lists the case where it matters. Returns its date, and what it adds."""
        (name, records, times, _), outcome, counts = found.feature, found.outcome, self._counts
        entries = [record.entry for record in records]
        rejecting = [entry for entry in entries if entry.rejected]
        finished = [entry for entry in entries if entry.outcome]
        date = min((entry.date for entry in rejecting or finished or entries if entry.date), default="")
        dispositions = tuple(sorted({entry.disposition for entry in entries} - {""}))
        title = case_name(entries[0].part or "?", entries[0].serial or "?", name or "?")
        ruling, rejections = self._ruling(title, dispositions, records), outcome.rejected
        if ruling:
            rejections = max(rejections, outcome.initially_rejected, 1) if ruling.counts else 0
            counts.ruled[ruling.name] = counts.ruled.get(ruling.name, 0) + 1
        counts.cleared += max(outcome.initially_rejected - outcome.rejected, 0)
        counts.found_later += max(outcome.rejected - outcome.initially_rejected, 0)
        counts.ruled_in += max(rejections - outcome.rejected, 0)
        counts.ruled_out += max(outcome.rejected - rejections, 0)
        counts.without_initial += 0 if outcome.has_initial else outcome.inspected * times
        counts.unidentified_rejections += 0 if name else rejections
        if finished or rejections:
            self.names[Field.FEATURE_TYPE][found.feature_type] += outcome.inspected * times
            for field in _DESCRIPTIVE:
                for value in {getattr(entry, field) for entry in entries} - {""} or {""}:
                    self.names[field][value] += outcome.inspected * times

        size = max(entry.size for entry in entries) or None
        if size and (rejections or not ruling):
            (counts.sizes if rejections else counts.other_sizes).append(size)
        if rejecting or rejections or outcome.conflicting or len(finished) < len(entries):
            case = Case(
                title,
                found.feature_type,
                date,
                described(records),
                rejections,
                size,
                dispositions,
                ruling.name if ruling else "",
            )
            self._list(case, outcome, resolved=bool(ruling and ruling.about == "case"))
            if not (rejections or ruling):
                self._query(case, entries)
        inspected = max(outcome.inspected, rejections)
        return date, Totals(
            inspected * times,
            outcome.initially_rejected,
            rejections,
            min(outcome.reported, inspected - rejections) * times,
        )

    def _ruling(self, name: str, dispositions: Sequence[str], records: list[Record]) -> Ruling | None:
        if ruling := self._on_cases.get(plain(name)) if self._on_cases else None:
            unseen = ruling.last_source is not None and any(
                r.entry.rejected and r.source > ruling.last_source for r in records
            )
            if ruling.counts or not unseen:
                return ruling
        found = [self._on_dispositions.get(plain(disposition)) for disposition in dispositions]
        counting = next((ruling for ruling in found if ruling and ruling.counts), None)
        # What was rejected again after, say, honing is not cleared by a ruling on honing.
        rejected_again = any(e.rejected and e.stage != INITIAL and not e.disposition for e, *_ in records)
        return counting or (found[0] if found and all(found) and not rejected_again else None)

    def _list(self, case: Case, outcome: Outcome, *, resolved: bool) -> None:
        counts = self._counts
        if case.rejections:
            counts.rejected_cases += [case][: MOST_REJECTIONS_LISTED - len(counts.rejected_cases)]
        elif outcome.initially_rejected or outcome.rejected:
            for disposition in () if case.ruling else case.dispositions:
                counts.cleared_dispositions[disposition] = counts.cleared_dispositions.get(disposition, 0) + 1
            # A case that an engineer cleared is listed however long the list is.
            if case.ruling or len(counts.cleared_cases) < MOST_OTHERS_LISTED:
                counts.cleared_cases.append(case)
        if outcome.conflicting and not resolved:
            counts.open_conflicts += 1
            counts.conflicting_cases += [case][: MOST_OTHERS_LISTED - len(counts.conflicting_cases)]

    def _query(self, case: Case, entries: list[Entry]) -> None:
        """Notes a case that does not count, where perhaps it should."""
        counts = self._counts
        if not all(entry.outcome for entry in entries):
            counts.unfinished_cases += [case][: MOST_OTHERS_LISTED - len(counts.unfinished_cases)]
        elif any(entry.rejected for entry in entries) and is_doubtfully_cleared(entries):
            counts.doubtful_cases += [case][: MOST_OTHERS_LISTED - len(counts.doubtful_cases)]
