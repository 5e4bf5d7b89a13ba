"""A program's table for Standard NDE: what a file would make of it, and its rows in words."""

from collections.abc import Sequence
from dataclasses import asdict

from django.core.exceptions import ValidationError

from parts.models import Spreadsheet, StandardSize
from parts.queries.cell_problems import problems_of
from podlib.reading.parts.listing import open_listing
from podlib.reading.parts.options import ListingOptions
from podlib.reading.parts.standard_sizes import STANDARD_SIZES, read_standard_sizes
from podlib.reading.problems import refuse_if_any
from podlib.reports.numbers import given


def read_table(
    file: Spreadsheet, options: ListingOptions, *, source: str = "", revision: str = ""
) -> tuple[list[StandardSize], list[str]]:
    """The file's rows, not yet stored, and the reader's notes. Raises InputError."""
    listing = open_listing(bytes(file.content), options, STANDARD_SIZES)
    rows = []
    problems = []
    for number, values in read_standard_sizes(listing).items():
        row = StandardSize(program=file.program, source=source, revision=revision, **asdict(values))
        try:
            row.clean_fields(exclude=["program", "source", "revision"])
            row.clean()
        except ValidationError as error:
            problems.extend(problems_of(error, listing, number))
        rows.append(row)
    refuse_if_any(problems)
    return rows, listing.notes


def source_of(rows: Sequence[StandardSize]) -> str | None:
    """The document that a table comes from. It is None for a table with no rows."""
    if not rows:
        return None
    return f"{rows[0].source}, revision {rows[0].revision}"


def thicknesses_of(row: StandardSize) -> str:
    least = row.least_thickness
    most = row.most_thickness
    if least and most:
        return f"{given(least)} to {given(most)} {row.size_unit}"
    if least:
        return f"{given(least)} {row.size_unit} or more"
    if most:
        return f"up to {given(most)} {row.size_unit}"
    return "any"


def described(row: StandardSize) -> str:
    """A whole row on one line."""
    pieces = [row.method, row.flaw_type, row.geometry or "any geometry", f"thickness {thicknesses_of(row)}"]
    for name, size in (("length", row.length), ("depth", row.depth)):
        if size:
            pieces.append(f"{name} {given(size)} {row.size_unit}")
    return f"({'; '.join(pieces)})"
