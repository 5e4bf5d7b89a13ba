"""Reads a program's table for Standard NDE: the flaw size that each method may be assumed to find."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from podlib.reading.grid import Row
from podlib.reading.parts.columns import Column, Heading, Vocabulary
from podlib.reading.parts.entries import Entries
from podlib.reading.parts.listing import Listing
from podlib.reading.parts.options import IGNORE
from podlib.reading.problems import BadCellError, Problem
from podlib.reading.units import LENGTH_UNITS, convert_size

_SIZES = ("length", "depth")
_THICKNESSES = ("least_thickness", "most_thickness")
_HEADINGS = {
    "method": Heading("Method", "method ndemethod ndtmethod inspectionmethod"),
    "flaw_type": Heading(
        "Kind of crack", "kindcrack kindflaw cracktype typecrack flawtype typeflaw crack flaw"
    ),
    "geometry": Heading("Geometry", "geometry cracklocation flawlocation location"),
    "least_thickness": Heading(
        "Least thickness", "leastthickness minthickness minimumthickness thicknessmin thicknessfrom tmin"
    ),
    "most_thickness": Heading(
        "Most thickness",
        "mostthickness greatestthickness maxthickness maximumthickness thicknessmax thicknessto tmax",
    ),
    "length": Heading("Length", "length cracklength flawlength length2c cracklength2c flawlength2c"),
    "depth": Heading("Depth", "depth crackdepth flawdepth deptha crackdeptha flawdeptha"),
    "unit": Heading("Unit of all numbers", "unit units unitallnumbers"),
    "size_unit": Heading("Size unit", "sizeunit sizeunits"),
    "thickness_unit": Heading("Thickness unit", "thicknessunit thicknessunits"),
}
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments")
_METHODS = {
    "ET": re.compile(r"et|ec|eddy ?current"),
    "UT": re.compile(r"ut|ultrasonics?|ultrasound"),
    "PT": re.compile(r"pt|fpi|(liquid |dye |fluorescent )?penetrant"),
    "MT": re.compile(r"mt|mpi|mag(netic)? particle"),
    "RT": re.compile(r"rt|radiograph(y|ic)|x ?ray"),
    "other": re.compile(r"other"),
}
_ANY_GEOMETRY = ("any", "all")


@dataclass(frozen=True)
class StandardRow:
    """One row of the table. All four numbers are in `size_unit`."""

    method: str
    flaw_type: str
    geometry: str
    least_thickness: float | None
    most_thickness: float | None
    length: float | None
    depth: float | None
    size_unit: str


def _settle(columns: Sequence[Column]) -> list[Problem]:
    """A column that is left out may limit where a size holds, so each unknown one is asked about."""
    cause = "podweb does not know this column, which may limit where a size holds."
    remedy = (
        "Say what it holds. A range of thickness takes two columns, for its least and its most. "
        "A length is the whole length of the crack, and not half of it."
    )
    titles = STANDARD_SIZES.titles("geometry", *_THICKNESSES, *_SIZES)
    questions = []
    for column in columns:
        if not column.holds and column.name in _REMARKS:
            column.holds = IGNORE
        if not column.holds and column.first_values:
            questions.append(column.question(cause, remedy, titles))
    if not questions and all(column.holds not in _SIZES for column in columns):
        questions.append(Problem('No column is headed "Length" or "Depth".', "Add one, or both."))
    return questions


STANDARD_SIZES = Vocabulary(
    what="sizes for Standard NDE",
    headings=_HEADINGS,
    needed=("method", "flaw_type"),
    sizes=_SIZES,
    thicknesses=_THICKNESSES,
    by_words=lambda column: "",
    settle=_settle,
)


def read_standard_sizes(listing: Listing) -> dict[int, StandardRow]:
    """Gives the rows by their numbers in the file. Raises InputError with every problem."""
    listing.check_columns()
    entries = Entries(listing)
    return dict(entries.each_row(partial(_read_row, entries)))


def _read_row(entries: Entries, row: Row) -> tuple[int, StandardRow]:
    method = ""
    with entries.at(row, "method"):
        method = _method_named(entries.cell(row, "method"))
    flaw_type = entries.words(row, "flaw_type")
    with entries.at(row, "flaw_type"):
        if not flaw_type:
            raise BadCellError("The row names no kind of crack.", "Fill it in on every row.")
    geometry = entries.words(row, "geometry")
    if geometry.casefold() in _ANY_GEOMETRY:
        geometry = ""
    with entries.at(row, next(filter(entries.has, _SIZES))):
        if all(entries.is_empty(row, name) for name in _SIZES):
            raise BadCellError("The row has no flaw size.", "Give a length, a depth, or both.")

    unit = ""  # that of the row's first size
    numbers: dict[str, float | None] = dict.fromkeys((*_SIZES, *_THICKNESSES))
    for name in numbers:
        measure = entries.measure(row, name)
        if measure is None:
            continue
        with entries.at(row, name):
            if measure.unit not in LENGTH_UNITS:
                cause = f"The table cannot hold a size in {measure.unit}."
                raise BadCellError(cause, f"Use {', '.join(LENGTH_UNITS)}.")
            unit = unit or measure.unit
            numbers[name] = convert_size(measure.value, measure.unit, unit)
    return row.number, StandardRow(method, flaw_type, geometry, size_unit=unit, **numbers)


def _method_named(text: str) -> str:
    words = re.sub(r"\(.*\)|\b(testing|inspection)\b", "", text.casefold().replace("-", " ")).strip()
    for method, spellings in _METHODS.items():
        if spellings.fullmatch(words):
            return method
    raise BadCellError("This is no method of NDE.", f"Write one of: {', '.join(_METHODS)}.")
