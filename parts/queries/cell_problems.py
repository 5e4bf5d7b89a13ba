"""Tells what a record refuses as a problem of the spreadsheet's cell that the value came from."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError

from podlib.reading.parts.listing import Listing
from podlib.reading.problems import Problem


def problems_of(
    error: ValidationError, listing: Listing, row: int, columns: Mapping[str, str] | None = None
) -> list[Problem]:
    """`columns` gives the field of the column, for each field of the record that is named otherwise."""
    problems = []
    for field, errors in error.error_dict.items():
        name = (columns or {}).get(field, field)
        column = listing.column_for(name)
        for each in errors:
            is_missing = each.code in ("blank", "null")
            if column is None and is_missing:
                # It has no row, so that it is told once, however many rows need the column.
                title = listing.vocabulary.headings[name].title
                cause = f'No column is headed "{title}", and a new zone needs it.'
                problems.append(Problem(cause, "Add it, or say which column holds it.", option="columns"))
            elif column and is_missing:
                problems.append(Problem("The cell is empty.", "Fill it in.", row, column.header, ""))
            else:
                header = column.header if column else ""
                problems.append(Problem(" ".join(each.messages), "Mend the cell.", row, header))
    return problems
