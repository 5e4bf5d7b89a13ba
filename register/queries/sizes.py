"""Flaw sizes and thicknesses, compared exactly.

A size is taken as the decimal number that was typed. So 0.05 in is exactly 1.27 mm, and nothing is rounded.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from podlib.reading.units import (
    AREA_UNITS,
    LENGTH_UNITS,
    PERCENT_OF_WALL,
    convert_size,
    dimension_of,
)
from reviews.queries.clearance import Reason

_SIZES_KEPT = 20_000  # every question about a whole program converts the same sizes again

# Each unit in the smallest unit of its dimension. These factors are short decimal numbers.
_FACTORS = {
    **{unit: Decimal(repr(convert_size(1.0, unit, "µm"))) for unit in LENGTH_UNITS},
    **{unit: Decimal(repr(convert_size(1.0, unit, "µm²"))) for unit in AREA_UNITS},
    PERCENT_OF_WALL: Decimal(1),
}


@lru_cache(maxsize=_SIZES_KEPT)
def exact(size: float, unit: str) -> Decimal:
    """A size in the smallest unit of its dimension. The product has fewer digits than a Decimal holds."""
    return Decimal(repr(size)) * _FACTORS[unit]


def in_unit(exact_size: Decimal, unit: str) -> float:
    """The reverse of `exact`."""
    return float(exact_size / _FACTORS[unit])


def converts(unit: str, other_unit: str) -> bool:
    """A unit that is not stated converts to nothing."""
    dimension = dimension_of(unit)
    return dimension is not None and dimension == dimension_of(other_unit)


@dataclass(frozen=True)
class Measure:
    """How a flaw is sized: by its length, depth or area, and in which unit."""

    basis: str
    unit: str

    def why_not_comparable(self, stated: "Measure", source: str) -> Reason | None:
        """Why a size from `source`, such as "Review 4", says nothing of a critical size in this measure."""
        if stated.basis != self.basis:
            text = (
                f"{source} sizes flaws by {stated.basis or 'an unknown dimension'}, and the critical size "
                f"is given as {self.basis}. One does not follow from the other."
            )
            return Reason("other_dimension", text)
        if not converts(stated.unit, self.unit):
            text = (
                f"{source} gives its flaw size in {stated.unit or 'no unit'}, which does not convert to the "
                f"{self.unit} of the critical size."
            )
            return Reason("other_unit", text)
        return None


@dataclass(frozen=True)
class Thicknesses:
    """A range of thickness, in µm. Both ends belong to it, and an end that is None is open."""

    least: Decimal | None
    most: Decimal | None

    @staticmethod
    def of(least: float | None, most: float | None, unit: str) -> "Thicknesses | None":
        """It is None where neither end is stated."""
        if least is None and most is None:
            return None
        if unit not in LENGTH_UNITS:
            return _NO_THICKNESS
        return Thicknesses(exact_thickness(least, unit), exact_thickness(most, unit))

    def __contains__(self, thickness: Decimal) -> bool:
        if self.least is not None and thickness < self.least:
            return False
        return self.most is None or thickness <= self.most


# A range that is not given as a length holds for no part.
_NO_THICKNESS = Thicknesses(least=Decimal(1), most=Decimal(0))


@lru_cache(maxsize=_SIZES_KEPT)
def exact_thickness(thickness: float | None, unit: str) -> Decimal | None:
    """A thickness in µm. It is None unless the thickness is stated, and as a length."""
    if thickness is None or unit not in LENGTH_UNITS:
        return None
    return exact(thickness, unit)


@dataclass(frozen=True)
class Edges:
    """All the flaw sizes and thicknesses that some zones are compared with, the smallest first.

    Zones that lie between the same edges, and are otherwise alike, get the same verdict.
    """

    sizes: list[Decimal]
    thicknesses: list[Decimal]

    @staticmethod
    def of(sizes: Iterable[tuple[float | None, str]], ranges: Iterable[Thicknesses | None]) -> "Edges":
        exact_sizes = {exact(size, unit) for size, unit in sizes if size is not None and unit in _FACTORS}
        ends = {end for each in ranges if each for end in (each.least, each.most) if end is not None}
        return Edges(sorted(exact_sizes), sorted(ends))

    def place_of(self, critical_size: Decimal, thickness: Decimal | None) -> tuple[int, ...]:
        sizes_reached = bisect_right(self.sizes, critical_size)
        if thickness is None:
            return (sizes_reached,)
        # The two differ for a thickness that lies on an edge.
        return (
            sizes_reached,
            bisect_left(self.thicknesses, thickness),
            bisect_right(self.thicknesses, thickness),
        )
