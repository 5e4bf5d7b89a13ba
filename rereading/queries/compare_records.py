"""Reads a production import again, and sets it beside the records that it stored.

A file may hold millions of records, so PostgreSQL compares them, in two temporary tables: `stored` has
the import's records, and `fresh` those that it would add if it were read as it is today.
"""

import copy
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from django.db import connection
from django.db.backends.utils import CursorWrapper

from podlib.counting.counts import Totals
from podlib.counting.scope import Scope
from podlib.counting.tally import count_history
from podlib.reading import InputError
from podlib.reading.parameters import validate
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Entry, Field, Run
from podlib.reading.records.record_file import RecordFile
from podlib.reading.table import format_exact
from production.models import History, Import, Record
from production.queries.entry_columns import STORED_ENTRY
from production.services import staging, stored_files
from rereading.queries.comparison import MOST_CELLS, Comparison, Difference, compare_or_ask
from rereading.queries.stored_answers import answers_of

_FIELDS = (*Entry._fields, "feature")
_ENTRY = ", ".join(Entry._fields)  # the columns that a run of records shares
_RECORDS = Record._meta.db_table
# These only describe a record. That one is read for the first time matters only if the counts change.
_DESCRIPTIVE = {Field.FEATURE_TYPE, Field.MATERIAL, Field.METHOD, Field.SPECIFICATION}
_RUNS_FETCHED = 2000


def compare_records(upload: Import) -> Comparison:
    """How today's reading of a production import's file differs from the records that it stored."""
    with stored_files.on_disk(upload) as path:
        return compare_or_ask(partial(_compare, upload, path), answers_of(upload))


def _compare(upload: Import, path: Path, options: Mapping[str, Any]) -> Comparison:
    history = History.objects.get(imports=upload)
    file = RecordFile(
        path,
        validate(ProductionOptions, options),
        vocabulary=copy.deepcopy(history.vocabulary),  # reading adds to it
        size_unit=history.size_unit,
    )
    with staging.read_runs(file, lambda _: None) as runs, staging.staged(runs) as cursor:
        comparison = _compare_staged(upload, cursor, file.source.columns.mapping, runs.records)
        comparison.warnings = [doubt for doubt in file.doubts if doubt not in upload.doubts]
    return comparison


def _compare_staged(
    upload: Import, cursor: CursorWrapper, columns_now: Mapping[str, str], records_now: int
) -> Comparison:
    """Compare an import with today's records of its file, which are in the table `staged`."""
    stored_columns: Mapping[str, str] = upload.options.get("columns", {})
    if not stored_columns:
        # The first release stored no columns for records that came through the API in bulk.
        stored_columns = columns_now
    newly_read = (_DESCRIPTIVE & set(columns_now.values())) - set(stored_columns.values())
    compared = [name for name in _FIELDS if name not in newly_read]

    _fill_tables(cursor, upload)
    if upload.added != upload.rows:
        _drop_what_other_imports_hold(cursor, upload, compared)

    comparison = Comparison()
    same_records = records_now == upload.rows and _hold_the_same(cursor, compared)
    if same_records and not newly_read:
        return comparison
    stored = _totals("stored")
    now = _totals("fresh")
    if same_records and stored == now:
        return comparison

    stored_records = upload.rows or 0
    comparison.add_columns(_used(stored_columns), _used(columns_now))
    comparison.add_count("records in the file", stored_records, records_now)
    comparison.add_count("inspections", stored.inspections, now.inspections)
    comparison.add_count("rejections", stored.rejections, now.rejections)
    comparison.add_count("serial numbers", stored.units, now.units)
    _describe_rows(comparison, cursor, compared)

    skipped = stored_records - (upload.added or 0)
    if skipped:
        comparison.summary.append(
            f"The import skipped {skipped:,} of its records, because earlier imports held them. "
            "The figures leave out those that other imports still hold."
        )
    return comparison


def _used(columns: Mapping[str, str]) -> list[str]:
    return [header for header, field in columns.items() if header and field != Field.IGNORE]


def _fill_tables(cursor: CursorWrapper, upload: Import) -> None:
    """Fill `stored` and `fresh`, each with one row for a record. `number` is its row in the file."""
    cursor.execute(
        f"""CREATE TEMPORARY TABLE stored ({_ENTRY}, feature, number) AS
            SELECT {STORED_ENTRY}, feature, "row" FROM {_RECORDS}
            WHERE history_id = %s AND source = %s""",
        [upload.history_id, upload.number],
    )
    # A row of `staged` is a run of records, which lists their features and their rows as text.
    cursor.execute(
        f"""CREATE TEMPORARY TABLE fresh ({_ENTRY}, feature, number) AS
            SELECT {_ENTRY}, coalesce(named, '') COLLATE "C", number
            FROM staged, unnest(
                string_to_array(features, E'\\t'), string_to_array(rows, ',')::integer[]
            ) AS run(named, number)"""
    )
    # PostgreSQL gathers no statistics on a temporary table by itself, and plans badly without them.
    cursor.execute("SET LOCAL work_mem = '64MB'; ANALYZE stored; ANALYZE fresh")


def _drop_what_other_imports_hold(cursor: CursorWrapper, upload: Import, compared: Sequence[str]) -> None:
    """The import skipped the records that others held, so today's reading must skip them too."""
    same_as_held = " AND ".join(f"held.{name} = fresh.{name}" for name in compared)
    same_as_stored = " AND ".join(f"stored.{name} = fresh.{name}" for name in compared)
    cursor.execute(
        f"""WITH held ({_ENTRY}, feature) AS (
                SELECT {STORED_ENTRY}, feature FROM {_RECORDS}
                WHERE history_id = %s AND source = ANY(%s)
                AND (part, serial) IN (SELECT part, serial FROM staged)
            )
            DELETE FROM fresh WHERE EXISTS (SELECT FROM held WHERE {same_as_held})
            AND NOT EXISTS (SELECT FROM stored WHERE {same_as_stored})""",
        [upload.history_id, _holders_of_skipped(upload)],
    )


def _holders_of_skipped(upload: Import) -> list[int]:
    """The numbers of the imports that hold the records which this one skipped."""
    others = Import.objects.filter(history=upload.history_id, added__gt=0).exclude(pk=upload.pk)
    holders = others.filter(number__lt=upload.number)
    if not upload.withdrawn_at:
        # An earlier import can be withdrawn from under this one only by its replacement, which comes later.
        replaced = holders.filter(rereading__replaced_by__isnull=False, withdrawn_at__gt=upload.finished_at)
        if replaced.exists():
            holders = others.filter(withdrawn_at=None)
    return [number for number in holders.values_list("number", flat=True) if number]


def _hold_the_same(cursor: CursorWrapper, compared: Sequence[str]) -> bool:
    """Whether `stored` and `fresh` hold each record equally often, in whatever order."""
    names = ", ".join(compared)
    cursor.execute(
        f"""SELECT FROM (
                SELECT {names}, 1 AS side FROM stored UNION ALL SELECT {names}, -1 FROM fresh
            ) AS both_sides GROUP BY {names} HAVING sum(side) <> 0 LIMIT 1"""
    )
    return not cursor.rowcount


def _totals(table: str) -> Totals:
    """Count the records of a table by the rules of an analysis, with no scope and no rulings."""
    try:
        return count_history(_runs(table), Scope()).total
    except InputError:
        return Totals()  # no record counts, as where the import added none


def _runs(table: str) -> Iterator[Run]:
    with connection.chunked_cursor() as cursor:
        cursor.execute(
            f"""SELECT {_ENTRY}, array_agg(feature ORDER BY number), array_agg(number ORDER BY number)
                FROM {table} GROUP BY {_ENTRY} ORDER BY part, serial"""
        )
        while fetched := cursor.fetchmany(_RUNS_FETCHED):
            for *entry, features, rows in fetched:
                yield Run(Entry(*entry), features, rows)


def _describe_rows(comparison: Comparison, cursor: CursorWrapper, compared: Sequence[str]) -> None:
    """Add the first cells that differ, and the number of rows that do."""
    stored_fields = ", ".join(f"stored.{name}" for name in compared)
    fresh_fields = ", ".join(f"fresh.{name}" for name in compared)
    cursor.execute(
        f"""SELECT count(*) OVER (), number, to_json(stored), to_json(fresh)
            FROM stored FULL JOIN fresh USING (number)
            WHERE ({stored_fields}) IS DISTINCT FROM ({fresh_fields})
            ORDER BY number LIMIT {MOST_CELLS}"""
    )
    rows = cursor.fetchall()
    if not rows:
        return
    cells: list[Difference] = []
    for _, number, stored, now in rows:
        cells.extend(_differing_cells(number, stored, now, compared))
    comparison.cells = cells[:MOST_CELLS]
    # Each row begins with the count of all, also of those beyond the limit.
    differing_rows = rows[0][0]
    comparison.summary.append(f"The number of rows that are read differently is {differing_rows:,}.")


def _differing_cells(
    row: int, stored: Mapping[str, Any] | None, now: Mapping[str, Any] | None, compared: Sequence[str]
) -> Iterator[Difference]:
    if stored is None:
        yield Difference(f"Row {row}", "not stored", "a record")
        return
    if now is None:
        yield Difference(f"Row {row}", "a record", "no record of its own")
        return
    for name in compared:
        if stored[name] != now[name]:
            label = name.replace("_", " ")
            yield Difference(f"Row {row}, {label}", _in_words(stored[name]), _in_words(now[name]))


def _in_words(value: str | float) -> str:
    if value == "":
        return "empty"
    if isinstance(value, str):
        return value
    return format_exact(value)
