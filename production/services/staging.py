"""Brings a file's records into PostgreSQL quickly, through a temporary table named `staged`.

That table has a row for each run: the records that differ only in their feature. Sending runs, and letting
the database spread them into records, is much faster than sending each record.
"""

import csv
import io
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper

from podlib.reading.records.record import Entry, Run
from podlib.reading.records.record_file import RecordFile
from production.models import History
from production.queries.entry_columns import ENTRY, ENTRY_TO_STORE, RECORDS_TABLE, STORED_ENTRY

_STAGED_COLUMNS = (*Entry._fields, "features", "rows")
_NUMBER_TYPES = {"inspected": "integer", "rejected": "integer", "reported": "integer", "size": "float8"}
_TEXT_TYPE = 'text COLLATE "C"'
_BYTES_COPIED_AT_ONCE = 1024 * 1024

# The stored records of the units that the file has too. Only these can be repeated by it.
_CREATE_KNOWN = f"""
    CREATE TEMPORARY TABLE known ({ENTRY}, feature) AS
    SELECT {STORED_ENTRY}, feature
    FROM {RECORDS_TABLE}
    WHERE history_id = %s AND source = ANY(%s) AND (part, serial) IN (SELECT part, serial FROM staged)"""

# A file is read in batches, so one entry may have several runs, which are joined first. The records go in
# in the order of the index, which keeps its inserts local however large it grows.
_INSERT_ALL = f"""
    WITH runs AS (
        SELECT
            {ENTRY},
            string_to_array(string_agg(features, E'\\t'), E'\\t') AS features,
            string_to_array(string_agg(rows, ','), ',')::integer[] AS rows
        FROM staged
        GROUP BY {ENTRY}
        ORDER BY part, serial
    ), new AS (
        SELECT {ENTRY}, unnest(features) AS named, unnest(rows) AS number, rows[1] AS run
        FROM runs
    )
    INSERT INTO {RECORDS_TABLE} (history_id, source, {ENTRY}, feature, "row", run)
    SELECT %s, %s, {ENTRY_TO_STORE}, coalesce(named, ''), number, run
    FROM new"""

_SAME_ENTRY = " AND ".join(f"known.{name} = new.{name}" for name in Entry._fields)
_INSERT_UNKNOWN = f"""{_INSERT_ALL}
    WHERE NOT EXISTS (SELECT FROM known WHERE {_SAME_ENTRY} AND feature = coalesce(named, ''))"""


@dataclass(frozen=True)
class RunsOnDisk:
    """A file's runs, ready to be copied into the database."""

    csv_file: IO[bytes]  # with a line for each run
    records: int


@contextmanager
def read_runs(file: RecordFile, progress: Callable[[float], None]) -> Iterator[RunsOnDisk]:
    """Reads a whole file into a temporary one.

    Call it before the transaction that stores the runs begins. Nobody could see progress made within that.
    """
    records = 0
    with tempfile.TemporaryFile(prefix="podweb-") as csv_file:
        for batch in file.batches(progress):
            text = io.StringIO()
            # COPY takes an empty cell for NULL unless it is quoted.
            writer = csv.writer(text, quoting=csv.QUOTE_ALL)
            writer.writerows(map(_cells_of, batch))
            csv_file.write(text.getvalue().encode())
            records += sum(len(run.rows) for run in batch)
        csv_file.seek(0)
        yield RunsOnDisk(csv_file, records)


def _cells_of(run: Run) -> tuple[object, ...]:
    features = "\t".join(run.features)
    rows = ",".join(map(str, run.rows))
    return (*run.entry, features, rows)


@contextmanager
def staged(runs: RunsOnDisk) -> Iterator[CursorWrapper]:
    """Opens a transaction in which the table `staged` holds the runs.

    Behind a connection pooler, a temporary table must not outlive its transaction.
    """
    columns = ", ".join(f"{name} {_NUMBER_TYPES.get(name, _TEXT_TYPE)}" for name in _STAGED_COLUMNS)
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(f"CREATE TEMPORARY TABLE staged ({columns})")
        # COPY goes straight to the driver, so its errors must be turned into Django's here.
        with connection.wrap_database_errors:
            cursor.copy_expert("COPY staged FROM STDIN (FORMAT csv)", runs.csv_file, _BYTES_COPIED_AT_ONCE)
        yield cursor
        # This also drops the caller's temporary tables. After a failure, the rollback drops them all.
        cursor.execute("DISCARD TEMP")


def respell(cursor: CursorWrapper, field: str, old: str, new: str) -> None:
    """Replaces one name in a column of the staged runs."""
    column = connection.ops.quote_name(field)
    cursor.execute(f"UPDATE staged SET {column} = %s WHERE {column} = %s", [new, old])


def insert_records(cursor: CursorWrapper, history: History, number: int, replaced_id: int | None) -> int:
    """Stores the staged runs as the records of import `number`, and returns how many were added.

    A record that an earlier import holds is skipped. Duplicates within the file are kept, for the report
    to count.
    """
    standing = history.imports.filter(withdrawn_at=None, added__gt=0)
    if replaced_id is not None:
        # That import is withdrawn as this one succeeds, so its records must be stored anew.
        standing = standing.exclude(pk=replaced_id)
    earlier_numbers = list(standing.values_list("number", flat=True))

    # PostgreSQL gathers no statistics on a temporary table by itself, and would plan badly without them.
    cursor.execute("SET LOCAL work_mem = '64MB'; ANALYZE staged (part, serial)")
    insert = _INSERT_ALL
    if earlier_numbers:
        cursor.execute(_CREATE_KNOWN, [history.pk, earlier_numbers])
        if cursor.rowcount:
            cursor.execute("ANALYZE known")
            insert = _INSERT_UNKNOWN
    cursor.execute(insert, [history.pk, number])
    return int(cursor.rowcount)


def refresh_statistics() -> None:
    """Tells the planner of many new records at once. By itself it would be a minute behind."""
    with connection.cursor() as cursor:
        cursor.execute(f"ANALYZE {RECORDS_TABLE} (history_id, part, serial, outcome, source, run)")
