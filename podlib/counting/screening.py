"""Takes out the records that lie outside the scope, or that were never finished."""

from collections.abc import Callable, Iterator

from podlib.counting.cases import Record
from podlib.counting.counts import Step
from podlib.counting.scope import Scope, plain
from podlib.reading.records.record import INITIAL, Entry


class Screen:
    """A rejection that lacks what would place it, such as its date, stays in."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._wanted = [
            {plain(name): name for name in names}
            for names in (scope.parts, scope.feature_types, scope.methods)
        ]
        self._known: list[dict[str, bool]] = [{}, {}, {}]
        self._restarts: dict[str, str] = {}

    def unmatched(self) -> Iterator[tuple[str, list[str], list[str]]]:
        """For each option that has any: the names that no record had, and the names that records did have."""
        for option, wanted, known in zip(
            ("part", "feature_type", "method"), self._wanted, self._known, strict=True
        ):
            if missing := [name for key, name in wanted.items() if key not in map(plain, known)]:
                yield option, missing, sorted(filter(None, known))

    def apply(
        self, records: list[Record], feature_type: str, named: bool, remove: Callable[[Step, Entry], None]
    ) -> tuple[list[Record], list[Record]]:
        """The records that count, and those with no outcome that still tell of a flaw."""

        def keep(step: Step, verdicts: list[bool]) -> list[Record]:
            if all(verdicts):
                return records
            for record, kept in zip(records, verdicts, strict=True):
                if not kept:
                    remove(step, record.entry)
            return [record for record, kept in zip(records, verdicts, strict=True) if kept]

        part, rejected = records[0].entry.part, any(record.entry.rejected for record in records)
        for step, position, name in (
            (Step.OTHER_PARTS, 0, part),
            (Step.OTHER_FEATURE_TYPES, 1, feature_type),
        ):
            if not self._takes(position, name, rejected):
                return keep(step, [False] * len(records)), []
        if self._wanted[2]:
            records = keep(
                Step.OTHER_METHODS, [self._takes(2, record.method, rejected) for record in records]
            )
        if self._scope.since or self._scope.until:
            records = keep(Step.OTHER_DATES, _within(records, self._scope.since, self._scope.until))
        if restart := self._restart(part):
            records = keep(Step.BEFORE_CHANGE, _within(records, restart, ""))
        finished = keep(
            Step.ABANDONED, [bool(r.entry.outcome and (named or r.entry.rejected)) for r in records]
        )
        return finished, [r for r in records if not r.entry.outcome and (r.entry.disposition or r.entry.size)]

    def period(self, part: str, date: str) -> tuple[bool, ...]:
        """All that `apply` asks of a date."""
        return (
            bool(date),
            date >= self._scope.since,
            date <= (self._scope.until or "9"),
            date >= self._restart(part),
        )

    def era(self, date: str) -> tuple[bool, ...]:
        """As `period`, for every part at once."""
        after_changes = (date >= change.date for change in self._scope.changes)
        return (*self.period("", date), *after_changes)

    def _takes(self, position: int, name: str, rejected: bool) -> bool:
        wanted, known = self._wanted[position], self._known[position]
        if not wanted:
            return True
        if name not in known:
            known[name] = plain(name) in wanted
        return known[name] or (rejected and not name)

    def _restart(self, part: str) -> str:
        if part not in self._restarts:
            self._restarts[part] = max(
                (c.date for c in self._scope.changes if plain(c.part) in ("", plain(part))), default=""
            )
        return self._restarts[part]


def _within(records: list[Record], since: str, until: str) -> list[bool]:
    """A reinspection goes with its initial inspection, so an end date never parts the two."""

    def inside(entry: Entry) -> bool:
        return since <= entry.date <= (until or "9") if entry.date else bool(entry.rejected or entry.size)

    initial = [
        inside(record.entry) for record in records if record.entry.stage == INITIAL and record.entry.outcome
    ]
    return [
        inside(entry)
        if entry.stage == INITIAL or not initial
        else any(initial) and not "" < entry.date < since
        for entry in (record.entry for record in records)
    ]
