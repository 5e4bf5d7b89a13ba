"""A table in JSON: a list of records, a list of rows, an object of columns, or a record on each line."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from podlib.reading.grid import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Row, Typed, too_large
from podlib.reading.problems import InputError, Problem, shorten

_START = re.compile(r'\ufeff?\s*(\{\s*["}]|\[\s*[\[{\]])')
_START_OF_A_VALUE = re.compile(r"[^\s\ufeff]")
_GIVE_RECORDS = 'Give a list of records, such as [{"size": 1.5, "signal": 40}].'


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def read_json(text: str) -> Iterator[Row]:
    """Reads the header as row 0, so that a row's number is its record's place, from 1."""
    for number, values in enumerate(_rows_of(_parse(text))):
        is_flat = isinstance(values, list) and not any(isinstance(value, list | dict) for value in values)
        if not is_flat:
            cause = f"This is no flat record: {shorten(ascii(values))}."
            raise InputError(Problem(cause, _GIVE_RECORDS, number))
        yield Row.of(number, map(_text_of, values))


def _text_of(value: str | bool | None) -> str:
    """Numbers are text already, because `_parse` keeps their digits."""
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    return str(value).lower()


def _parse(text: str) -> Any:
    """Parses one value, or gives the list of several that follow each other."""
    # The parser holds everything, so the limits are checked first, by the punctuation.
    most_values = text.count(",")
    most_rows = text.count("{") + text.count("[")
    if most_values > MAX_CELLS + MAX_ROWS or most_rows > 2 * MAX_ROWS:
        raise too_large(1)

    decoder = json.JSONDecoder(
        parse_float=Typed, parse_int=Typed, parse_constant=str, object_pairs_hook=_with_unique_names
    )
    values = []
    end = 0
    try:
        while following := _START_OF_A_VALUE.search(text, end):
            value, end = decoder.raw_decode(text, following.start())
            values.append(value)
    except json.JSONDecodeError as error:
        cause = f"The JSON is broken in line {error.lineno}: {error.msg}."
        raise InputError(Problem(cause, "Mend it.")) from error
    except RecursionError as error:
        raise InputError(Problem("The JSON is nested too deeply.", _GIVE_RECORDS)) from error
    return values[0] if len(values) == 1 else values


def _with_unique_names(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        raise InputError(Problem("A record has the same name twice.", "Give each value a name of its own."))
    return record


def _rows_of(value: Any) -> list[Any]:
    """Gives the header, and then the rows."""
    if isinstance(value, dict):
        return _rows_of_object(value)
    if all(isinstance(each, list) for each in value):
        return list(value)
    if all(isinstance(each, dict) for each in value):
        return _rows_of_records(value)
    raise _not_one_table()


def _rows_of_records(records: list[dict[str, Any]]) -> list[Any]:
    names = list(dict.fromkeys(chain.from_iterable(records)))
    if len(names) > MAX_COLUMNS or len(names) * len(records) > MAX_CELLS:
        raise too_large(1)
    rows: list[Any] = [names]
    for record in records:
        rows.append([record.get(name) for name in names])
    return rows


def _rows_of_object(members: dict[str, Any]) -> list[Any]:
    if members and all(map(_is_keyed_by_row_numbers, members.values())):
        return _rows_of_numbered_columns(members)

    lists = {name: member for name, member in members.items() if isinstance(member, list)}
    tables = [items for items in lists.values() if items and isinstance(items[0], list | dict)]
    if len(tables) == 1:  # such as {"lab": 3, "data": [...]}
        [table] = tables
        header = lists.get("columns") or lists.get("header")
        if header and isinstance(table[0], list):
            return [header, *table]
        return _rows_of(table)

    are_columns = not tables and len(set(map(len, lists.values()))) == 1
    if are_columns:
        rows = zip(*lists.values(), strict=True)
        return [list(lists), *map(list, rows)]
    raise _not_one_table()


def _is_keyed_by_row_numbers(member: Any) -> bool:
    """pandas writes each column so."""
    return isinstance(member, dict) and all(map(str.isdecimal, member))


def _rows_of_numbered_columns(columns: dict[str, dict[str, Any]]) -> list[Any]:
    numbers = dict.fromkeys(chain.from_iterable(columns.values()))
    if len(numbers) * len(columns) > MAX_CELLS:
        raise too_large(1)
    rows: list[Any] = [list(columns)]
    for number in numbers:
        rows.append([column.get(number) for column in columns.values()])
    return rows


def _not_one_table() -> InputError:
    return InputError(Problem("The JSON does not hold one table.", _GIVE_RECORDS))
