"""Whether a zone lies within the scope of an approval. What only one of the two states is doubt."""

from decimal import Decimal

from podlib.evidence.scope import NAMED_PARTS, Scope, same_words
from register.queries.answers import Hardware
from register.queries.sizes import Thicknesses
from reviews.queries.clearance import Reason

_TITLES = {name: label.lower() for name, label in NAMED_PARTS.items()}
# A zone and an approval may both be silent on the other parts of a scope, but not on these.
_ALWAYS_NEEDED = ("material", "geometry")


class ScopeCheck:
    """Compares zones with one scope. Many zones share their hardware, so each is compared once."""

    def __init__(self, scope: Scope | None) -> None:
        self._scope = scope
        self._by_hardware: dict[Hardware, tuple[Reason, ...]] = {}
        self.thicknesses: Thicknesses | None = None
        if scope is None:
            return
        self.thicknesses = Thicknesses.of(scope.least_thickness, scope.most_thickness, scope.thickness_unit)
        limit = f"The approval holds for a thickness of {scope.thickness}"
        self._outside = Reason("scope_thickness", f"{limit}, and the zone's is outside that.")
        self._zone_is_silent = Reason("scope_thickness", f"{limit}, and the zone states none.")

    def differences(self, hardware: Hardware, thickness: Decimal | None) -> tuple[Reason, ...]:
        if self._scope is None:
            return (WITHOUT_SCOPE,)
        of_hardware = self._by_hardware.get(hardware)
        if of_hardware is None:
            of_hardware = self._by_hardware[hardware] = _differences_of_hardware(self._scope, hardware)
        if of_thickness := self._difference_of_thickness(thickness):
            return (*of_hardware, of_thickness)
        return of_hardware

    def _difference_of_thickness(self, thickness: Decimal | None) -> Reason | None:
        if self.thicknesses is None:
            return None if thickness is None else _NO_RANGE
        if thickness is None:
            return self._zone_is_silent
        return None if thickness in self.thicknesses else self._outside


WITHOUT_SCOPE = Reason(
    "no_scope", "The approval has no scope, so it covers no zone. Renew it in a review that states one."
)
_NO_RANGE = Reason(
    "scope_thickness", "The zone states its thickness, and the approval states no range of it."
)


def _differences_of_hardware(scope: Scope, hardware: Hardware) -> tuple[Reason, ...]:
    reasons = []
    for name, title in _TITLES.items():
        approved = getattr(scope, name).strip()
        of_zone = getattr(hardware, name).strip()
        if approved and of_zone:
            if same_words(approved) == same_words(of_zone):
                continue
            text = f'The approval holds for the {title} "{approved}", and the zone\'s is "{of_zone}".'
        elif approved:
            text = f'The approval holds for the {title} "{approved}", and the zone states none.'
        elif of_zone:
            text = f'The zone\'s {title} is "{of_zone}", and the approval states none.'
        elif name in _ALWAYS_NEEDED:
            text = f"Neither the approval nor the zone states the {title}."
        else:
            continue
        reasons.append(Reason(f"scope_{name}", text))
    return tuple(reasons)


def left_unstated(scope: Scope) -> list[Reason]:
    """A warning, for a zone within the scope, of what neither of them states."""
    titles = [title for name, title in _TITLES.items() if not getattr(scope, name).strip()]
    if not scope.thickness:
        titles.append("thickness")
    if not titles:
        return []
    text = f"Neither the approval nor the zone states these, so they were not compared: {', '.join(titles)}."
    return [Reason("scope_incomplete", text)]
