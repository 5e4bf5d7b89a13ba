"""What an approval applies to: the hardware that its specimens stand for."""

from dataclasses import dataclass

from podlib.reports.numbers import given, with_unit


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
        """Two scopes are the same if their keys are."""
        names = (self.material, self.geometry, self.flaw_type, self.surface_condition)
        thicknesses = (self.least_thickness, self.most_thickness, self.thickness_unit)
        return (*(same_words(name) for name in names), *thicknesses)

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
