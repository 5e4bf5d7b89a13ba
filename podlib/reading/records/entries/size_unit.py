"""The unit of a column of flaw sizes."""

from podlib.reading.headers import split_header
from podlib.reading.problems import InputError, Problem
from podlib.reading.records.opening.source import Source
from podlib.reading.records.options import ProductionOptions
from podlib.reading.units import size_unit_named


def size_unit_of(source: Source, index: int, options: ProductionOptions) -> str:
    header = source.columns.headers[index]
    stated = options.size_unit
    _, written = split_header(header)
    if not written:
        written = source.units.cell(index).strip("()[]- ")
    known = size_unit_named(written)
    if written and not known and not stated:
        remedy = "Use one of these units for flaw sizes: inch, mil, mm, µm."
    elif known and stated not in (None, known):
        remedy = f'The stated unit is "{stated}". Correct one of the two.'
    else:
        return known or stated or ""
    cause = f'The header gives the sizes in "{written}".'
    raise InputError(Problem(cause, remedy, column=header, option="size_unit"))
