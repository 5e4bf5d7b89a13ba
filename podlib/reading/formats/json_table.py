"""A table in JSON: a list of records, a list of rows, an object of columns, or a record on each line."""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from podlib.reading.grid import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Row, Typed, too_large
from podlib.reading.problems import InputError, Problem, shorten

_START = re.compile(r'\ufeff?\s*(\{\s*["}]|\[\s*[\[{\]])')
_SHAPE = 'Give a list of records, such as [{"size": 1.5, "signal": 40}].'


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def _without_twins(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(Problem("A record has the same name twice.", "Give each value a name of its own."))
    return found


def _parse(text: str) -> Any:
    if text.count(",") > MAX_CELLS + MAX_ROWS or text.count("{") + text.count("[") > 2 * MAX_ROWS:
        raise too_large(1)
    decoder = json.JSONDecoder(
        parse_float=Typed, parse_int=Typed, parse_constant=str, object_pairs_hook=_without_twins
    )
    values, at, space = [], 0, re.compile(r"[\s\ufeff]*")
    try:
        while (at := space.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            value, at = decoder.raw_decode(text, at)
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            Problem(f"The JSON is broken in line {error.lineno}: {error.msg}.", "Mend it.")
        ) from error
    except RecursionError as error:
        raise InputError(Problem("The JSON is nested too deeply.", _SHAPE)) from error
    return values[0] if len(values) == 1 else values


def _rows(value: Any) -> list[Any]:
    """The header first."""
    if isinstance(value, dict):
        if value and all(isinstance(each, dict) and all(map(str.isdecimal, each)) for each in value.values()):
            # As pandas writes it: each column by its row numbers.
            numbers = dict.fromkeys(number for each in value.values() for number in each)
            if len(numbers) * len(value) > MAX_CELLS:
                raise too_large(1)
            return [list(value), *([each.get(number) for each in value.values()] for number in numbers)]
        lists = {name: each for name, each in value.items() if isinstance(each, list)}
        tables = [each for each in lists.values() if each and isinstance(each[0], list | dict)]
        if len(tables) == 1:
            header = lists.get("columns") or lists.get("header")
            return [header, *tables[0]] if header and isinstance(tables[0][0], list) else _rows(tables[0])
        if lists and not tables and len(set(map(len, lists.values()))) == 1:
            return [list(lists), *map(list, zip_longest(*lists.values()))]
    elif all(isinstance(each, list) for each in value):
        return list(value)
    elif all(isinstance(each, dict) for each in value):
        names = list(dict.fromkeys(name for each in value for name in each))
        if len(names) > MAX_COLUMNS or len(names) * len(value) > MAX_CELLS:
            raise too_large(1)
        return [names, *([each.get(name) for name in names] for each in value)]
    raise InputError(Problem("The JSON does not hold one table.", _SHAPE))


def read_json(text: str) -> Iterator[Row]:
    """A row's number is its record's place, from 1."""
    for number, cells in enumerate(_rows(_parse(text))):
        if not isinstance(cells, list) or any(isinstance(cell, list | dict) for cell in cells):
            raise InputError(Problem(f"This is no flat record: {shorten(ascii(cells))}.", _SHAPE, number))
        yield Row.of(
            number,
            ("" if cell is None else cell if isinstance(cell, str) else str(cell).lower() for cell in cells),
        )
