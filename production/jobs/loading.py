"""Loads a file's records into a history: whole or not at all, and none that is there already."""

import csv
import io
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import IO, Any

from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper
from django.db.models import Max, Q

from accounts.services import audit
from background.jobs import running
from background.jobs.running import Attempt
from podlib.reading import InputError, Problem
from podlib.reading.records.entries.reader import Vocabulary
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Entry, Run
from podlib.reading.records.record_file import RecordFile
from podlib.reading.version import READER_VERSION
from production.models import History, Import, Record
from production.services import stored_files

_TABLE = Record._meta.db_table
_NUMBERS = {"inspected": "integer", "rejected": "integer", "reported": "integer", "size": "float8"}
_TEXT = 'text COLLATE "C"'
_ENTRY = ", ".join(Entry._fields)
# As an entry has them: empty, where the table has NULL. That also lets them be joined by hashing.
STORED_ENTRY = _ENTRY.replace("date", "coalesce(to_char(date, 'YYYY-MM-DD'), '') COLLATE \"C\"").replace(
    "size", "coalesce(size, 0)"
)
_STAGED_ENTRY = _ENTRY.replace("date", "nullif(date, '')::date").replace("size", "nullif(size, 0)")
_ADVERSE = Q(rejected__gt=0) | Q(reported__gt=0) | Q(size__isnull=False) | ~Q(disposition="")
_ANALYSE_AFTER = 20_000  # rows. The planner's statistics are otherwise a minute behind
_BYTES_COPIED_AT_ONCE = 1 << 20


def execute(import_id: int) -> None:
    running.execute(Import, import_id, _work)


def _work(attempt: Attempt[Import]) -> None:
    try:
        with stored_files.on_disk(attempt.job) as path:
            load(attempt, path)
    except InputError as error:
        attempt.fail(
            "The file has problems, so nothing was imported.",
            problems=[_storable(asdict(problem)) for problem in error.problems],
        )


def _storable(value: Any) -> Any:
    """PostgreSQL keeps no NUL in JSON."""
    if isinstance(value, dict):
        return {key: _storable(each) for key, each in value.items()}
    if isinstance(value, tuple):
        return list(map(_storable, value))
    return value.replace("\0", "\ufffd")[:2000] if isinstance(value, str) else value


def load(attempt: Attempt[Import], path: Path) -> None:
    upload = attempt.job
    history = History.objects.get(pk=upload.history_id or 0)
    vocabulary: Vocabulary = history.vocabulary
    file = RecordFile(
        path, ProductionOptions(**upload.options), vocabulary=vocabulary, size_unit=history.size_unit
    )
    with read_runs(file, lambda done: attempt.progress(0.05 + 0.45 * done, "Reading the file")) as runs:
        attempt.progress(0.5, f"Storing {runs.records:,} records")
        with staged(runs) as cursor:
            history = audit.locked(history)
            _agree_with(history, cursor, vocabulary, file.size_unit)
            number = (history.imports.aggregate(last=Max("number"))["last"] or 0) + 1
            added = _insert(cursor, history, number, upload.replaces_id)
            history.revision += bool(added)
            if history.records.filter(_ADVERSE, source=number).exists():
                history.adverse_revision = history.revision
            history.save(update_fields=["revision", "adverse_revision", "vocabulary", "size_unit"])
            attempt.succeed(
                number=number,
                rows=runs.records,
                added=added,
                notes=file.notes,
                doubts=file.doubts,
                # With every column's field on record, a later release reads the file in the same way.
                options=upload.options | {"columns": file.source.columns.mapping},
                answers=upload.options,
                reader_version=READER_VERSION,
            )
    if added > _ANALYSE_AFTER:
        with connection.cursor() as cursor:
            cursor.execute(f"ANALYZE {_TABLE} (history_id, part, serial, outcome, source, run)")


@dataclass(frozen=True)
class RunsOnDisk:
    csv_file: IO[bytes]  # a line for each run; the database then spreads it into records
    records: int


@contextmanager
def read_runs(file: RecordFile, progress: Callable[[float], None]) -> Iterator[RunsOnDisk]:
    """Before the transaction that stores them begins, because progress within one could not be seen."""

    def line(run: Run) -> tuple[object, ...]:
        return (*run.entry, "\t".join(run.features), ",".join(map(str, run.rows)))

    records = 0
    with tempfile.TemporaryFile(prefix="podweb-") as csv_file:
        for batch in file.batches(progress):
            text = io.StringIO()
            csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(line, batch))
            csv_file.write(text.getvalue().encode())
            records += sum(len(run.rows) for run in batch)
        csv_file.seek(0)
        yield RunsOnDisk(csv_file, records)


@contextmanager
def staged(runs: RunsOnDisk) -> Iterator[CursorWrapper]:
    """A transaction with the runs in the temporary table `staged`. Behind a pooler, no table outlives one."""
    columns = ", ".join(
        f"{name} {_NUMBERS.get(name, _TEXT)}" for name in (*Entry._fields, "features", "rows")
    )
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(f"CREATE TEMPORARY TABLE staged ({columns})")
        with connection.wrap_database_errors:
            cursor.copy_expert("COPY staged FROM STDIN (FORMAT csv)", runs.csv_file, _BYTES_COPIED_AT_ONCE)
        yield cursor
        # With any that the caller made. Had it failed, the rollback would have taken them.
        cursor.execute("DISCARD TEMP")


def _agree_with(history: History, cursor: CursorWrapper, vocabulary: Vocabulary, size_unit: str) -> None:
    """Another import may have finished meanwhile, and brought a spelling or a unit first."""
    if history.size_unit not in ("", size_unit):
        raise InputError(
            Problem("The history's size unit changed during the import.", "Import the file again.")
        )
    history.size_unit = size_unit
    for field, names in vocabulary.items():
        stored = history.vocabulary.setdefault(field, {})
        for key, name in names.items():
            if stored.setdefault(key, name) != name:
                column = connection.ops.quote_name(field)
                cursor.execute(f"UPDATE staged SET {column} = %s WHERE {column} = %s", [stored[key], name])


def _insert(cursor: CursorWrapper, history: History, number: int, replaced_id: int | None) -> int:
    """Duplicates within the file are kept, for the report to count. Those of earlier imports are not."""
    # An import that this one replaces is withdrawn as this one succeeds, so its records are stored anew.
    standing = history.imports.filter(withdrawn_at=None, added__gt=0).exclude(pk=replaced_id or 0)
    active = list(standing.values_list("number", flat=True))
    is_new = "true"
    cursor.execute("SET LOCAL work_mem = '64MB'; ANALYZE staged (part, serial)")
    if active:
        cursor.execute(
            f"""CREATE TEMPORARY TABLE known ({_ENTRY}, feature) AS
                SELECT {STORED_ENTRY}, feature FROM {_TABLE} WHERE history_id = %s AND source = ANY(%s)
                AND (part, serial) IN (SELECT part, serial FROM staged)""",
            [history.pk, active],
        )
        if cursor.rowcount:
            cursor.execute("ANALYZE known")
            same = " AND ".join(f"known.{name} = new.{name}" for name in Entry._fields)
            is_new = f"NOT EXISTS (SELECT FROM known WHERE {same} AND feature = coalesce(named, ''))"
    # In the order of the index, which keeps its inserts local however large it grows.
    cursor.execute(
        f"""WITH runs AS (
                SELECT {_ENTRY}, string_to_array(string_agg(features, E'\\t'), E'\\t') AS features,
                    string_to_array(string_agg(rows, ','), ',')::integer[] AS rows
                FROM staged GROUP BY {_ENTRY} ORDER BY part, serial
            ), new AS (
                SELECT {_ENTRY}, unnest(features) AS named, unnest(rows) AS number, rows[1] AS run FROM runs
            )
            INSERT INTO {_TABLE} (history_id, source, {_ENTRY}, feature, "row", run)
            SELECT %s, %s, {_STAGED_ENTRY}, coalesce(named, ''), number, run FROM new WHERE {is_new}""",
        [history.pk, number],
    )
    return int(cursor.rowcount)
