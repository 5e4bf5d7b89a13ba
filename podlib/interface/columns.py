"""A mapping of columns or a data frame, written out as a file.

The readers then judge its headers and cells exactly as they judge those of any other file.
"""

import csv
import datetime as dt
import json
import math
import numbers
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from podlib.reading import InputError, Problem
from podlib.reading.cells import looks_numeric
from podlib.reports.numbers import counted

Cell = str | int | float | bool | None

_KINDS_OF_DATA = (
    "Give a path, the table from podlib.read, a pandas or Polars frame, or a mapping of columns such as "
    '{"size (mm)": [...], "signal": [...]}.'
)
# The types of pandas.NA and pandas.NaT, and of an entry that NumPy masks.
_TYPES_OF_MISSING_VALUES = ("NAType", "NaTType", "MaskedConstant")
_LARGEST_EXACT_INTEGER = 2**53


class Column(NamedTuple):
    header: str
    cells: list[Cell]


def columns_of(source: Any) -> list[Column]:
    columns = [_column(_header(label), values) for label, values in _named_values(source)]
    if not columns:
        raise InputError(Problem("The data has no columns.", _KINDS_OF_DATA))
    first = columns[0]
    for column in columns:
        if len(column.cells) != len(first.cells):
            values = counted(len(column.cells), "value")
            cause = f'It has {values}, and "{first.header}" has {len(first.cells):,}.'
            remedy = "Give every column a value for each row, with None for an empty cell."
            raise InputError(Problem(cause, remedy, column=column.header))
    return columns


def as_json(columns: list[Column]) -> bytes:
    """JSON tells numbers from text, so no decimal mark is in doubt. Its rows count from 1."""
    header = [column.header for column in columns]
    return json.dumps([header, *_rows(columns)]).encode()


def write_csv(columns: list[Column], path: Path) -> None:
    """For production records, of which there may be millions. The header is row 1."""
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(column.header for column in columns)
        writer.writerows(_rows(columns))


def _rows(columns: list[Column]) -> Iterable[tuple[Cell, ...]]:
    return zip(*(column.cells for column in columns), strict=True)


def _named_values(source: Any) -> Iterable[tuple[object, Any]]:
    if isinstance(source, Mapping):
        _require_one_index(source)
        return source.items()
    kind = type(source)
    if hasattr(kind, "iter_columns"):  # Polars
        return [(series.name, series) for series in source.iter_columns()]
    if hasattr(kind, "reset_index") and hasattr(kind, "columns"):  # pandas
        # An index with a name is data, such as the size after `set_index("size")`.
        named_levels = [name for name in source.index.names if name is not None]
        levels = [(name, source.index.get_level_values(name)) for name in named_levels if name not in source]
        return [*levels, *source.items()]
    raise InputError(Problem(f"A {kind.__name__} cannot be read as data.", _KINDS_OF_DATA))


def _require_one_index(columns: Mapping[Any, Any]) -> None:
    """pandas pairs the values of two Series by their index, and a table pairs them by their place."""
    series = {label: values for label, values in columns.items() if hasattr(type(values), "reset_index")}
    for (label, values), (next_label, next_values) in pairwise(series.items()):
        if not values.index.equals(next_values.index):
            cause = f'Its index is not that of "{label}", so their rows may not belong together.'
            raise InputError(Problem(cause, "Put the columns in a DataFrame first.", column=str(next_label)))


def _header(label: object) -> str:
    if isinstance(label, tuple):
        remedy = 'Give each column one text as its name, such as "size (mm)".'
        raise InputError(Problem("The name of this column has several levels.", remedy, column=str(label)))
    # A reader would take a header of numbers, such as the 0, 1, 2 of pandas, for the first row of data.
    if looks_numeric(str(label)):
        return f"column {label}"
    return str(label)


def _column(header: str, values: Any) -> Column:
    # A text would be taken letter by letter, a mapping by its keys, and a set in no order.
    is_misleading = isinstance(values, str | bytes | Mapping | Set)
    if is_misleading or not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        cause = f"It is a {type(values).__name__}, and not a list of values."
        raise InputError(Problem(cause, "Give one value for each row.", column=header))
    short_float = _short_float_type_of(values)
    cells = []
    for row, value in enumerate(values, start=1):
        if short_float and isinstance(value, float):
            value = short_float(value)
        cells.append(_cell(value, header, row))
    return Column(header, cells)


def _short_float_type_of(values: Any) -> type[np.floating[Any]] | None:
    """A Series hands out its numbers as Python's floats, whatever their own type. That must be undone."""
    dtype = getattr(values, "dtype", None)
    categories = getattr(dtype, "categories", None)
    name = str(getattr(categories, "dtype", dtype)).lower()
    # pyarrow calls float32 "float", and float16 "halffloat".
    if name in ("float32", "float[pyarrow]"):
        return np.float32
    if name in ("float16", "halffloat[pyarrow]"):
        return np.float16
    return None


def as_written(number: Any) -> float:
    """The float with the number's shortest decimal.

    Widened bit for bit, the float32 0.3 is 0.30000001, and would lie above a threshold of 0.3.
    """
    if isinstance(number, np.floating):
        return float(str(number))
    return float(number)


def _cell(value: Any, header: str, row: int) -> Cell:
    if value is None or type(value).__name__ in _TYPES_OF_MISSING_VALUES:
        return None
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, np.datetime64):
        return _cell(value.astype("datetime64[s]").item(), header, row)
    if isinstance(value, dt.date):
        return _date(value)
    if isinstance(value, dt.time | dt.timedelta | np.timedelta64):
        return str(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        if math.isinf(value):
            remedy = 'Write a saturated signal as a text such as ">100", and an empty cell as None.'
            raise InputError(Problem("The number is infinite.", remedy, row, header))
        return _number(as_written(value))
    cause = f"The cell holds a {type(value).__name__}."
    raise InputError(Problem(cause, "Give a number, a text, a date or None.", row, header))


def _number(value: float) -> Cell:
    if math.isnan(value):
        return None
    # pandas turns a column of whole numbers into floats once a cell is empty. They may be serial numbers.
    if value.is_integer() and abs(value) < _LARGEST_EXACT_INTEGER:
        return int(value)
    return value


def _date(value: dt.date) -> str:
    if not isinstance(value, dt.datetime):
        return value.isoformat()
    if value.time() == dt.time.min:
        return value.date().isoformat()
    return value.strftime("%Y-%m-%d %H:%M:%S")
