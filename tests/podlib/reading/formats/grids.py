"""A file's grid, before any column has a role."""

import pytest

from podlib.reading import InputError
from podlib.reading.formats.opening import read_grid
from podlib.reading.options import TextOptions
from tests.support import files

each_spreadsheet = pytest.mark.parametrize("write", files.SPREADSHEETS)


def grid(data, **options):
    content = data.encode() if isinstance(data, str) else data
    return read_grid(content, TextOptions(**options), lambda head: any("size" in row.cells for row in head))


def cells(data, **options):
    return [list(row.cells) for row in grid(data, **options).rows]


def refusal(data, **options):
    with pytest.raises(InputError) as refused:
        grid(data, **options)
    return refused.value.problems[0]
