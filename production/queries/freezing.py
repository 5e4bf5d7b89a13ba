"""Freezes a stored history for an analysis.

`pin` notes the imports and decisions that stand when the analysis starts. `count_stored` later counts just
those, whatever has been added meanwhile.
"""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from typing import Any

from django.db import connection, transaction

from background.models import Status
from podlib.counting.counts import Counts, Source
from podlib.counting.scope import ProcessChange, Ruling, Scope
from podlib.counting.tally import count_history
from podlib.reading import InputError, Problem
from podlib.reading.records.record import INITIAL, PASS, Entry, Field, Run
from production import models
from production.models import History, Import
from production.queries.entry_columns import RECORDS_TABLE, STORED_ENTRY

_MOST_NOTES = 20
_RUNS_FETCHED_AT_ONCE = 2000

# The records of a run share their entry, so the query groups by the run alone, and then fetches the entry
# of each run's first record. No report names the row of an initial pass, so those rows are left out.
_SELECT_RUNS = f"""
    SELECT {STORED_ENTRY}, features, rows, source
    FROM (
        SELECT
            part AS of_part,
            serial AS of_serial,
            min(id) AS id,
            string_agg(feature, E'\\t') AS features,
            array_agg("row") FILTER (WHERE outcome <> '{PASS}' OR stage <> '{INITIAL}') AS rows
        FROM {RECORDS_TABLE}
        WHERE history_id = %s AND source = ANY(%s)
        GROUP BY part, serial, source, run
    ) AS runs
    JOIN {RECORDS_TABLE} USING (id)
    ORDER BY of_part, of_serial"""


def pin(history: History) -> Counts:
    """Returns what an analysis will count by. Records never change, so naming their imports fixes them."""
    imports = list(history.imports.filter(status=Status.SUCCEEDED, added__gt=0).order_by("number"))
    standing = [upload for upload in imports if not upload.withdrawn_at]
    withdrawn = [upload for upload in imports if upload.withdrawn_at]
    if not standing:
        raise InputError(Problem(f'The history "{history}" has no records.', "Import a file first."))

    rulings = history.rulings.filter(withdrawn_at=None).select_related("created_by").order_by("pk")
    changes = history.processchanges.filter(withdrawn_at=None)
    return Counts(
        history=history.name,
        sources=[_source_of(upload) for upload in standing],
        withdrawn=[_withdrawal_in_words(upload) for upload in withdrawn],
        notes=_notes_of(standing),
        doubts=_doubts_of(standing),
        rulings=[_ruling_of(ruling) for ruling in rulings],
        changes=[ProcessChange(str(change.date), change.description, change.part) for change in changes],
        unused_columns=_unused_columns_of(standing),
        size_unit=history.size_unit,
    )


def _source_of(upload: Import) -> Source:
    # An import that has succeeded has both.
    assert upload.number is not None
    assert upload.added is not None
    return Source(number=upload.number, filename=upload.filename, sha256=upload.sha256, records=upload.added)


def _withdrawal_in_words(upload: Import) -> str:
    return f"{upload} (import {upload.number}, {upload.added:,} records). {upload.withdrawn_because}"


def _notes_of(imports: list[Import]) -> list[str]:
    notes = []
    for upload in imports:
        notes += [f"{upload}: {note}" for note in upload.notes]
    # An export that arrives every week under one name would repeat its notes.
    distinct = list(dict.fromkeys(notes))
    return distinct[:_MOST_NOTES]


def _doubts_of(imports: list[Import]) -> list[str]:
    doubts = []
    for upload in imports:
        doubts += [f"{upload}: {doubt}" for doubt in upload.doubts]
    return doubts


def _unused_columns_of(imports: list[Import]) -> list[str]:
    headers: set[str] = set()
    for upload in imports:
        columns = upload.options.get("columns", {})
        headers.update(header for header, field in columns.items() if field == Field.IGNORE)
    return sorted(headers)


def _ruling_of(ruling: models.Ruling) -> Ruling:
    return Ruling(
        about="disposition" if ruling.disposition else "case",
        name=str(ruling),
        counts=ruling.counts,
        reason=ruling.reason,
        by=f"{ruling.created_by}, {ruling.created_at:%Y-%m-%d}",
        last_source=ruling.last_source,
    )


def count_stored(history: History, pinned: Counts, scope: Scope, progress: Callable[[float], None]) -> Counts:
    """Counts the records of the pinned imports, by the very rules that count a file."""
    counts = count_history(_runs_of(history, pinned, progress), scope)
    return counts.of_history(pinned)


def _runs_of(history: History, pinned: Counts, progress: Callable[[float], None]) -> Iterator[Run]:
    import_numbers = [source.number for source in pinned.sources]
    all_records = sum(source.records for source in pinned.sources)
    records_done = 0
    for batch in _fetch_runs(history, import_numbers):
        progress(records_done / all_records)
        for *entry, features, rows, source in batch:
            if rows is None:  # a run of initial passes
                rows = []
            run = Run(Entry(*entry), features.split("\t"), rows, source)
            records_done += len(run.features)
            yield run


def _fetch_runs(history: History, import_numbers: list[int]) -> Iterator[list[tuple[Any, ...]]]:
    """Fetches all the runs into a temporary file, and only then yields them in batches.

    Behind a connection pooler a cursor lasts only as long as its transaction, and nobody could see progress
    made within that.
    """
    batches = 0
    with tempfile.TemporaryFile(prefix="podweb-") as file:
        with transaction.atomic(), connection.chunked_cursor() as cursor:
            cursor.execute(_SELECT_RUNS, [history.pk, import_numbers])
            while batch := cursor.fetchmany(_RUNS_FETCHED_AT_ONCE):
                pickle.dump(batch, file)
                batches += 1
        file.seek(0)
        for _ in range(batches):
            yield pickle.load(file)
