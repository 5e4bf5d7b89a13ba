"""Judges the zones of one program. Zones that are alike share one verdict, which is worked out once."""

from typing import NamedTuple

from parts.models import NdeClass, digest_of_facts
from register.queries.answers import Hardware, Question, Verdict, not_covered
from register.queries.capabilities import capabilities_by_procedure
from register.queries.descopes import descopes_by_zone, with_descopes
from register.queries.sizes import Edges, exact, exact_thickness
from register.queries.special import SpecialNde
from register.queries.standard import StandardNde
from register.queries.standing import Standing
from reviews.queries.clearance import Reason

_NO_PROCEDURE = not_covered(Reason("no_procedure", "The zone names no procedure that inspects it."))


class ZoneFacts(NamedTuple):
    """What is judged of a zone. Ten thousand of these load several times faster than `Zone` objects."""

    id: int
    name: str
    part_id: int
    part_number: str
    program_id: int
    procedure_id: int | None
    nde_class: str
    material: str
    geometry: str
    flaw_type: str
    surface_condition: str
    thickness: float | None
    thickness_unit: str
    critical_size: float
    size_unit: str
    size_basis: str

    @property
    def question(self) -> Question:
        return Question(
            Hardware(self.material, self.geometry, self.flaw_type, self.surface_condition),
            exact_thickness(self.thickness, self.thickness_unit),
            self.size_basis,
            self.size_unit,
            exact(self.critical_size, self.size_unit),
        )


_OF_PART = {"part_number": "part__number", "program_id": "part__program_id"}
# The look-ups, from a zone, of the fields of `ZoneFacts`.
LOOKUPS = tuple(_OF_PART.get(name, name) for name in ZoneFacts._fields)


class Judge:
    """It makes no query."""

    def __init__(self, standing: Standing) -> None:
        self.standing = standing
        self._descopes = descopes_by_zone(standing)
        self._capabilities = capabilities_by_procedure(standing)
        self._by_procedure: dict[tuple[int, str], tuple[SpecialNde | StandardNde, Edges]] = {}
        self._verdicts: dict[object, Verdict] = {}

    def verdict(self, zone: ZoneFacts) -> Verdict:
        inspection = self.verdict_on_inspection(zone)
        descopes = self._descopes.get(zone.id)
        if descopes is None:
            return inspection
        digest = digest_of_facts(zone, zone.part_number)
        return with_descopes(inspection, descopes, zone.id, digest, self.standing.day)

    def verdict_on_inspection(self, zone: ZoneFacts) -> Verdict:
        """Whether the zone's inspection covers it, whatever a descope says."""
        if zone.procedure_id not in self.standing.procedures:
            return _NO_PROCEDURE
        inspected_by = (zone.procedure_id, zone.nde_class)
        if inspected_by not in self._by_procedure:
            nde = self._nde(*inspected_by)
            self._by_procedure[inspected_by] = (nde, nde.edges())
        nde, edges = self._by_procedure[inspected_by]

        # This holds all of `zone.question`, with the two numbers replaced by their place.
        thickness = exact_thickness(zone.thickness, zone.thickness_unit)
        place = edges.place_of(exact(zone.critical_size, zone.size_unit), thickness)
        hardware = (zone.material, zone.geometry, zone.flaw_type, zone.surface_condition)
        alike = (inspected_by, hardware, zone.size_basis, zone.size_unit, place)
        verdict = self._verdicts.get(alike)
        if verdict is None:
            verdict = self._verdicts[alike] = nde.verdict(zone.question)
        return verdict

    def special_nde(self, procedure_id: int) -> SpecialNde:
        return SpecialNde(self.standing.procedures[procedure_id], self._capabilities.get(procedure_id, []))

    def _nde(self, procedure_id: int, nde_class: str) -> SpecialNde | StandardNde:
        if nde_class == NdeClass.STANDARD:
            return StandardNde(self.standing.procedures[procedure_id], self.standing)
        return self.special_nde(procedure_id)
