"""Cover by Standard NDE: a flaw size from the program's own table, and a certified inspector."""

from dataclasses import dataclass, replace
from decimal import Decimal

from parts.models import SizeBasis, StandardSize
from podlib.evidence.scope import same_words
from register.queries.answers import Hardware, Question, Status, Verdict
from register.queries.capabilities import suspension_of
from register.queries.certification import reasons_against_certification
from register.queries.sizes import Edges, Measure, Thicknesses, exact, in_unit
from register.queries.standing import Standing
from reviews.queries.clearance import Reason
from specimens.models import Procedure

_SOURCE = "The table for Standard NDE"


@dataclass(frozen=True)
class _Row:
    stored: StandardSize
    thicknesses: Thicknesses | None


@dataclass(frozen=True)
class _Lookup:
    """What the table says of a zone: a flaw size, or else the reason why it gives none."""

    size: Decimal | None = None
    row: StandardSize | None = None
    reason: Reason | None = None


class StandardNde:
    """Judges the zones that one procedure inspects as Standard NDE."""

    def __init__(self, procedure: Procedure, standing: Standing) -> None:
        self._procedure = procedure
        self._least_level = standing.rules.least_level
        self._rows = [
            _Row(row, Thicknesses.of(row.least_thickness, row.most_thickness, row.size_unit))
            for row in standing.standard_sizes
            if row.method == procedure.method
        ]
        self._certified = tuple(
            inspector
            for inspector in standing.inspectors.values()
            if not reasons_against_certification(inspector, procedure, standing)
        )

    def edges(self) -> Edges:
        sizes = []
        for row in self._rows:
            sizes.append((row.stored.length, row.stored.size_unit))
            sizes.append((row.stored.depth, row.stored.size_unit))
        return Edges.of(sizes, [row.thicknesses for row in self._rows])

    def verdict(self, question: Question) -> Verdict:
        rows = [row for row in self._rows if _names(row.stored, question.hardware)]
        if question.thickness is not None:
            rows = [row for row in rows if row.thicknesses is None or question.thickness in row.thicknesses]
        return self._judge(self._look_up(rows, question), question)

    def _look_up(self, rows: list[_Row], question: Question) -> _Lookup:
        """The largest size of the rows. A row that might hold, and cannot be compared, leaves doubt."""
        hardware = question.hardware
        if not hardware.flaw_type.strip():
            text = f"{_SOURCE} goes by the kind of flaw, and the zone states none."
            return _Lookup(reason=Reason("scope_flaw_type", text))
        if not rows:
            text = (
                f"{_SOURCE} has no row for {self._procedure.method} with the kind of flaw "
                f'"{hardware.flaw_type}", the geometry "{hardware.geometry}" and the zone\'s thickness.'
            )
            return _Lookup(reason=Reason("no_standard_size", text))
        if question.thickness is None and any(row.thicknesses for row in rows):
            text = f"{_SOURCE} goes by thickness, and the zone states none."
            return _Lookup(reason=Reason("scope_thickness", text))

        measure = Measure(question.size_basis, question.size_unit)
        lookups = [_size_in(row.stored, measure) for row in rows]
        for lookup in lookups:
            if lookup.reason:
                return lookup
        return max(lookups, key=lambda lookup: lookup.size or 0)

    def _judge(self, lookup: _Lookup, question: Question) -> Verdict:
        reasons = suspension_of(self._procedure)
        if lookup.reason:
            reasons.append(lookup.reason)
        if lookup.size is not None and lookup.size > question.critical_size:
            reasons.append(
                Reason("size", f"{_SOURCE} gives a flaw size that is larger than the critical size.")
            )
        if not self._certified:
            text = (
                f"No inspector has a certification on record for {self._procedure.method}, of Level "
                f"{self._least_level} or higher, with a last day that has not passed."
            )
            reasons.append(Reason("no_qualified_inspector", text))

        verdict = Verdict(status=Status.NOT_COVERED, reasons=tuple(reasons))
        if lookup.row and lookup.size is not None:
            basis = f"Standard NDE: the table of {lookup.row.source}, revision {lookup.row.revision}."
            verdict = replace(verdict, found_size=in_unit(lookup.size, question.size_unit), basis=basis)
        if reasons:
            return verdict
        last_days = [each.certification_expires for each in self._certified if each.certification_expires]
        return replace(verdict, status=Status.COVERED, inspectors=self._certified, valid_until=max(last_days))


def _names(row: StandardSize, hardware: Hardware) -> bool:
    if same_words(row.flaw_type) != same_words(hardware.flaw_type):
        return False
    return same_words(row.geometry) in ("", same_words(hardware.geometry))


def _size_in(row: StandardSize, measure: Measure) -> _Lookup:
    sizes: dict[str, float | None] = {SizeBasis.LENGTH: row.length, SizeBasis.DEPTH: row.depth}
    size = sizes.get(measure.basis)
    if size is None:
        text = f"{_SOURCE} gives no {measure.basis} for this flaw, and the critical size is given as one."
        return _Lookup(reason=Reason("other_dimension", text))
    if reason := measure.why_not_comparable(Measure(measure.basis, row.size_unit), _SOURCE):
        return _Lookup(reason=reason)
    return _Lookup(exact(size, row.size_unit), row)
