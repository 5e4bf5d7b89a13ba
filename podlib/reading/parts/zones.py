"""Reads a table with one row for each critical zone of a part."""

import re
from dataclasses import dataclass
from typing import Any

from podlib.reading.grid import Row
from podlib.reading.parts.entries import Entries
from podlib.reading.parts.listing import Listing
from podlib.reading.parts.options import ZoneOptions
from podlib.reading.parts.zone_columns import BASIS_OF_SIZES
from podlib.reading.problems import Answer, BadCellError, InputError, Problem, quoted
from podlib.reading.units import size_word

# By the field of their column, what a part calls its own fields.
PART_FIELDS = {"part_name": "name", "description": "description", "engineer": "engineer"}
_ZONE_TEXTS = (
    "material",
    "geometry",
    "flaw_type",
    "surface_condition",
    "fracture_analysis",
    "procedure",
    "procedure_revision",
    "class_reason",
    "acceptance_criteria",
    "special_conditions",
)
_CLASSES = {"standard": "standard", "std": "standard", "special": "special"}
_BASIS = re.compile(r"(?:(?:flaw|crack|surface) )?(length|depth|area)(?: \(?(?:a|2c)\)?)?")
_IN_SCIENTIFIC_NOTATION = re.compile(r"\d[.,]\d+e\+\d+", re.IGNORECASE)

_BASIS_ANSWERS = (
    Answer("Take the lengths.", "Only an approved flaw length can cover them.", "size_basis", "length"),
    Answer("Take the depths.", "Only an approved flaw depth can cover them.", "size_basis", "depth"),
)
_UNKNOWN_BASIS_ANSWERS = (
    Answer("They are lengths.", "Only an approved flaw length can cover them.", "size_basis", "length"),
    Answer("They are depths.", "Only an approved flaw depth can cover them.", "size_basis", "depth"),
)
_PART_ABOVE = Answer(
    "It belongs to the part above.", "So does each other row with no part number.", "empty_part", "above"
)


@dataclass(frozen=True)
class ZoneRow:
    """One zone. Its values are only those for which the table has a column."""

    row: int
    number: str  # of its part
    name: str
    part: dict[str, str]
    zone: dict[str, Any]


def read_zones(listing: Listing) -> list[ZoneRow]:
    """Raises InputError with every problem of the columns, or else with every problem of the cells."""
    listing.check_columns()
    reader = _ZoneReader(listing)
    return reader.entries.each_row(reader.read)


class _ZoneReader:
    def __init__(self, listing: Listing) -> None:
        assert isinstance(listing.options, ZoneOptions)
        self.options = listing.options
        self.entries = Entries(listing)
        self.size_fields = [name for name in BASIS_OF_SIZES if self.entries.has(name)]
        self.number_above = ""
        self._check_stated_basis()

    def _check_stated_basis(self) -> None:
        stated = self.options.size_basis
        in_headers = {BASIS_OF_SIZES[name] for name in self.size_fields}
        if stated and in_headers and in_headers.isdisjoint(("", stated)):
            headers = quoted(self.entries.header_of(name) for name in self.size_fields)
            cause = f"The sizes were stated to be {stated}s, but they stand under {headers}."
            raise InputError(Problem(cause, "Mend the header, or state nothing.", option="size_basis"))

    def read(self, row: Row) -> ZoneRow:
        entries = self.entries
        part = {own: entries.words(row, name) for name, own in PART_FIELDS.items() if entries.has(name)}
        zone: dict[str, Any] = {name: entries.words(row, name) for name in _ZONE_TEXTS if entries.has(name)}
        if entries.has("thickness"):
            thickness = entries.measure(row, "thickness")
            zone["thickness"], zone["thickness_unit"] = thickness or (None, "")
        if self.size_fields:
            zone |= self._critical_flaw(row)
        if entries.has("nde_class"):
            with entries.at(row, "nde_class"):
                zone["nde_class"] = _class_named(entries.cell(row, "nde_class"))

        name = entries.words(row, "name")
        with entries.at(row, "name"):
            if not name:
                raise BadCellError("The row names no zone.", "Give each row one critical zone of one part.")
        return ZoneRow(row.number, self._part_number(row), name, part, zone)

    def _part_number(self, row: Row) -> str:
        number = self.entries.words(row, "number")
        with self.entries.at(row, "number"):
            if _IN_SCIENTIFIC_NOTATION.fullmatch(number):
                cause = "A spreadsheet has turned the part number into a rounded number."
                raise BadCellError(cause, "Format the column as text, and type the part number again.")
            if not number and not self.number_above:
                raise BadCellError("The row has no part number.", "Fill it in.")
            if not number and not self.options.empty_part:
                remedy = "Fill it in, or say that such rows belong to the part above."
                raise BadCellError("The row has no part number.", remedy, "empty_part", (_PART_ABOVE,))
        if number:
            self.number_above = number
        return self.number_above

    def _critical_flaw(self, row: Row) -> dict[str, Any]:
        """The critical size with its unit and its dimension. It is empty if there is a problem."""
        entries = self.entries
        filled = [name for name in self.size_fields if not entries.is_empty(row, name)]
        basis_in_row = ""
        with entries.at(row, "size_basis"):
            basis_in_row = _basis_named(entries.words(row, "size_basis"))

        with entries.at(row, (filled or self.size_fields)[0]):
            name = _chosen_size(filled, basis_in_row or self.options.size_basis)
            size = entries.measure(row, name)
            if size is None:
                return {}
            # An area or a percentage of the wall tells its dimension by its unit alone.
            given = {BASIS_OF_SIZES[name], basis_in_row, size_word("", size.unit)} - {""}
            return {"critical_size": size.value, "size_unit": size.unit, "size_basis": self._basis(given)}
        return {}

    def _basis(self, given: set[str]) -> str:
        if len(given) > 1:
            cause = f"The file gives this size both as {' and as '.join(sorted(given))}."
            raise BadCellError(cause, "Make the header, the unit and the row agree.")
        if given:
            return given.pop()
        if self.options.size_basis is None:
            cause = "The file does not say whether the critical sizes are lengths or depths."
            remedy = 'Choose it for all such rows, or add a column "Sized by".'
            raise BadCellError(cause, remedy, "size_basis", _UNKNOWN_BASIS_ANSWERS)
        return self.options.size_basis


def _chosen_size(filled: list[str], basis: str | None) -> str:
    """A zone has one critical size, but a row may give both a length and a depth."""
    if not filled:
        raise BadCellError("The zone has no critical size.", "Give it, from the fracture analysis.")
    if len(filled) == 1:
        return filled[0]
    if "critical_size" in filled:
        raise BadCellError("The row gives several critical sizes.", "Leave out all their columns but one.")
    for name in filled:
        if BASIS_OF_SIZES[name] == basis:
            return name
    cause = "The row gives the critical size in more than one dimension, and a zone keeps one."
    remedy = 'Choose it for all such rows, or add a column "Sized by".'
    raise BadCellError(cause, remedy, "size_basis", _BASIS_ANSWERS)


def _basis_named(text: str) -> str:
    if not text:
        return ""
    match = _BASIS.fullmatch(text.casefold())
    if match is None:
        raise BadCellError("This is no dimension of a flaw.", "Write length, depth or area.")
    return match[1]


def _class_named(text: str) -> str:
    word = re.sub(r"\W*\bnd[eti]$", "", text.casefold()).rstrip(".")
    if word not in _CLASSES:
        raise BadCellError("This is no class of NDE.", "Write Standard or Special.")
    return _CLASSES[word]
