"""Finds the ruling that decides a case. Where two rulings disagree, the rejection counts."""

from collections.abc import Sequence

from podlib.counting.cases import Record
from podlib.counting.scope import NAME_SEPARATOR, Ruling, normalized
from podlib.reading.records.record import INITIAL, Entry


class Rulings:
    """The rulings of a scope, by the case or the disposition that each is on."""

    def __init__(self, rulings: Sequence[Ruling]) -> None:
        self._on_cases: dict[str, Ruling] = {}
        self._on_dispositions: dict[str, Ruling] = {}
        # Those that count come last, so that they replace one that clears the same name.
        for ruling in sorted(rulings, key=lambda ruling: ruling.counts):
            if ruling.about == "case":
                self._on_cases[normalized(ruling.name)] = ruling
            else:
                self._on_dispositions[normalized(ruling.name)] = ruling

        self._names_in_cases: set[str] = set()
        for name in self._on_cases:
            self._names_in_cases.update(name.split(NAME_SEPARATOR))

    @property
    def has_any_on_cases(self) -> bool:
        return bool(self._on_cases)

    def may_name(self, serial: str) -> bool:
        """Tells whether a ruling may be on a feature of this serial number.

        A part or a serial number may hold a slash itself, so a case's name cannot be split with certainty.
        Any piece in common is enough: a wrong yes only costs time.
        """
        if not self._on_cases:
            return False
        pieces = normalized(serial).split(NAME_SEPARATOR)
        return not self._names_in_cases.isdisjoint(pieces)

    def deciding(self, case: str, dispositions: Sequence[str], records: list[Record]) -> Ruling | None:
        """Returns the ruling that decides a case, if any. One on the case itself comes first."""
        on_case = self._on_case(case, records)
        if on_case is not None:
            return on_case
        return self._on_disposition(dispositions, records)

    def _on_case(self, case: str, records: list[Record]) -> Ruling | None:
        if not self._on_cases:
            return None
        ruling = self._on_cases.get(normalized(case))
        if ruling is None:
            return None
        if not ruling.counts and _was_rejected_since(ruling, records):
            return None
        return ruling

    def _on_disposition(self, dispositions: Sequence[str], records: list[Record]) -> Ruling | None:
        if not dispositions:
            return None
        rulings = [self._on_dispositions.get(normalized(disposition)) for disposition in dispositions]
        for ruling in rulings:
            if ruling is not None and ruling.counts:
                return ruling

        # A case is cleared only if each of its dispositions is.
        if None in rulings:
            return None
        # What was rejected again after honing, say, is not cleared by a ruling on honing.
        if any(_is_rejected_again(record.entry) for record in records):
            return None
        return rulings[0]


def _was_rejected_since(ruling: Ruling, records: list[Record]) -> bool:
    """Tells whether a rejection arrived in an import that the engineer had not seen."""
    if ruling.last_source is None:
        return False
    return any(record.entry.rejected and record.source > ruling.last_source for record in records)


def _is_rejected_again(entry: Entry) -> bool:
    return entry.rejected > 0 and entry.stage != INITIAL and not entry.disposition
