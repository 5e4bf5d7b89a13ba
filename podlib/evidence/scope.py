"""What an approval applies to: the hardware that its specimens stand for."""

from dataclasses import dataclass

from podlib.reading.units import convert_size
from podlib.reports.numbers import given, with_unit

NO_SCOPE = "No scope is stated, so it covers no critical zone."

# The parts of a scope that are names, by field, each with its label.
NAMED_PARTS = {
    "material": "Material",
    "geometry": "Geometry",
    "flaw_type": "Kind of flaw",
    "surface_condition": "Surface condition",
}
THICKNESS = "thickness"  # the one other part
THICKNESS_FIELDS = ("least_thickness", "most_thickness", "thickness_unit")
SCOPE_FIELDS = (*NAMED_PARTS, *THICKNESS_FIELDS)

_COMMON_UNIT = "mm"  # in which thicknesses are compared


def same_words(text: str) -> str:
    """The form in which two names are compared. Only case and spacing are ignored."""
    return " ".join(text.casefold().split())


@dataclass(frozen=True)
class Scope:
    """The scope of an approval. A part of it that is empty was not stated, and so promises nothing."""

    material: str = ""
    geometry: str = ""
    flaw_type: str = ""
    surface_condition: str = ""
    least_thickness: float | None = None
    most_thickness: float | None = None
    thickness_unit: str = ""

    @property
    def key(self) -> tuple[str | float | None, ...]:
        """Two scopes are the same if their keys are. A review's subject holds it, so it never changes."""
        names = (self.material, self.geometry, self.flaw_type, self.surface_condition)
        thicknesses = self.thickness_in(_COMMON_UNIT) or (None, None)
        return (*(same_words(name) for name in names), *thicknesses)

    def thickness_in(self, unit: str) -> tuple[float, float] | None:
        """The least and the most thickness, in a unit of length. It is None where none is stated."""
        least = convert_size(self.least_thickness, self.thickness_unit, unit)
        most = convert_size(self.most_thickness, self.thickness_unit, unit)
        if least is None or most is None:
            return None
        return float(least), float(most)

    def may_overlap(self, other: "Scope") -> bool:
        """Whether some hardware could lie in both scopes: nothing that both state tells them apart."""
        for field in NAMED_PARTS:
            own_name = same_words(getattr(self, field))
            other_name = same_words(getattr(other, field))
            if own_name and other_name and own_name != other_name:
                return False
        own_range = self.thickness_in(_COMMON_UNIT)
        other_range = other.thickness_in(_COMMON_UNIT)
        if own_range is None or other_range is None:
            return True
        own_least, own_most = own_range
        other_least, other_most = other_range
        return own_least <= other_most and other_least <= own_most

    @property
    def labelled(self) -> dict[str, str]:
        """Each part in words, by its label. One that is not stated is empty."""
        parts = {label: getattr(self, field) for field, label in NAMED_PARTS.items()}
        parts["Thickness"] = self.thickness
        return parts

    @property
    def thickness(self) -> str:
        """The range of thickness in words, such as "2 to 6 mm". It is empty where none is stated."""
        if self.least_thickness is None or self.most_thickness is None:
            return ""
        if self.least_thickness == self.most_thickness:
            return with_unit(given(self.most_thickness), self.thickness_unit)
        return with_unit(
            f"{given(self.least_thickness)} to {given(self.most_thickness)}", self.thickness_unit
        )

    def __str__(self) -> str:
        stated = [self.material, self.geometry, self.flaw_type, self.surface_condition]
        if self.thickness:
            stated.append(f"{self.thickness} thick")
        return ", ".join(words for words in stated if words)
