"""Units of flaw size: lengths, areas, and percent of the wall's thickness.

A size converts only within its dimension. To turn an area or a percentage into a length would take
the flaw's shape or the wall's thickness, which the data do not give.
"""

import re
import unicodedata
from enum import StrEnum
from typing import Literal, get_args

from podlib.reading.problems import InputError, Problem

SizeUnit = Literal["in", "mil", "mm", "µm", "%TW", "in²", "mil²", "mm²", "µm²"]
SIZE_UNITS: tuple[str, ...] = get_args(SizeUnit)

_MICROMETRES = {"in": 25400.0, "mil": 25.4, "mm": 1000.0, "µm": 1.0}
_SQUARE_MICROMETRES = {f"{unit}²": length**2 for unit, length in _MICROMETRES.items()}

LENGTH_UNITS = tuple(_MICROMETRES)
AREA_UNITS = tuple(_SQUARE_MICROMETRES)
PERCENT_OF_WALL = "%TW"


class Dimension(StrEnum):
    """What a unit measures, in the words that a message uses."""

    LENGTH = "length"
    AREA = "area"
    PERCENT_OF_WALL = "percent of wall"


_LENGTH_SPELLINGS = {
    "in": ("in", "in.", "inch", "inches", '"'),
    "mil": ("mil", "mils", "thou", "0.001 in", ".001 in", "0.001 inch"),
    "mm": ("mm", "millimetre", "millimetres", "millimeter", "millimeters"),
    # casefold() turns the micro sign into the Greek letter mu
    "µm": ("μm", "um", "micron", "microns", "micrometre", "micrometres", "micrometer", "micrometers"),
}

_AREA_SPELLINGS = (
    re.compile(r"(?:square|sq\.?)[ _]?(?P<length>\D+)"),  # sq mm, sq. in, square inches
    re.compile(r"(?P<length>\D+?) ?(?:\^|\*\*)?2"),  # mm2, mm^2, and mm² once it is normalized
    re.compile(r"(?P<length>\D+?)[ _]?(?:squared|sq\.?)"),  # mm sq, inches squared
)

# Matched with spaces and punctuation taken out. The word "percent" alone is not among them,
# because it as often ends the header of a signal.
_PERCENT = r"(?:%|percentage|percent|pct)"
_WALL = r"(?:t|tw|wt|twt|twd|twe|(?:through|thru)?(?:wall|wallthickness|thickness)(?:depth|extent|loss)?)"
_PERCENT_SPELLING = re.compile(rf"%|{_PERCENT}(?:of)?(?:the)?(?:nominal)?{_WALL}|{_WALL}{_PERCENT}")


def size_unit_named(text: str) -> str | None:
    """Gives the one of `SIZE_UNITS` that a text spells, or None."""
    spelling = unicodedata.normalize("NFKC", text).strip().casefold()
    if length_unit := _length_unit_named(spelling):
        return length_unit
    if _PERCENT_SPELLING.fullmatch(re.sub(r"[\s._-]", "", spelling)):
        return PERCENT_OF_WALL
    for pattern in _AREA_SPELLINGS:
        match = pattern.fullmatch(spelling)
        if match is None:
            continue
        if length_unit := _length_unit_named(match["length"]):
            return f"{length_unit}²"
    return None


def _length_unit_named(spelling: str) -> str | None:
    return next((unit for unit, spellings in _LENGTH_SPELLINGS.items() if spelling in spellings), None)


def dimension_of(unit: str) -> Dimension | None:
    """Says what a unit measures. It gives None where the unit is not stated."""
    if unit in LENGTH_UNITS:
        return Dimension.LENGTH
    if unit in AREA_UNITS:
        return Dimension.AREA
    if unit == PERCENT_OF_WALL:
        return Dimension.PERCENT_OF_WALL
    return None


def holds_lengths(unit: str) -> bool:
    """Sizes with no stated unit are taken for lengths."""
    return dimension_of(unit) in (Dimension.LENGTH, None)


def can_convert(source: str, target: str) -> bool:
    """Whether `convert_size` takes this pair of units."""
    return not source or not target or dimension_of(source) == dimension_of(target)


def why_not_convertible(source: str, target: str) -> str:
    return (
        f"A size in {source} ({dimension_of(source)}) cannot be converted "
        f"to {target} ({dimension_of(target)})."
    )


def convert_size(size: float | None, source: str, target: str) -> float | None:
    """A size in another unit. Where either unit is not stated the number stays as it is.

    Raises InputError across dimensions. Ask `can_convert` first to leave the size out, or to say more.
    """
    if size is None or source == target or not source or not target:
        return size
    if not can_convert(source, target):
        raise InputError(Problem(why_not_convertible(source, target), f"Give the sizes in {target}."))
    scale = _SQUARE_MICROMETRES if source in AREA_UNITS else _MICROMETRES
    # Twelve digits drop the binary noise that would move a size across the edge of a range.
    return float(f"{size * scale[source] / scale[target]:.12g}")


def size_word(basis: str, unit: str) -> str:
    """What to call a flaw's size: length, depth or area.

    `basis` says which of a site's two sizes is analysed. It is "length" where nothing says otherwise,
    so a unit that is no length overrules it.
    """
    if unit in AREA_UNITS:
        return "area"
    if unit == PERCENT_OF_WALL:
        return "depth"
    return basis
