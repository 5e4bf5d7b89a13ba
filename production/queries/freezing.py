"""A stored history in, the counts that an analysis keeps out."""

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
from production.jobs.loading import STORED_ENTRY
from production.models import History, Record

_RUNS_FETCHED = 2000
_RUNS = f"""
    SELECT {STORED_ENTRY}, features, rows, source FROM (
        SELECT part AS of_part, serial AS of_serial, min(id) AS id, string_agg(feature, E'\\t') AS features,
            array_agg("row") FILTER (WHERE outcome <> '{PASS}' OR stage <> '{INITIAL}') AS rows
        FROM {Record._meta.db_table} WHERE history_id = %s AND source = ANY(%s)
        GROUP BY part, serial, source, run
    ) AS runs JOIN {Record._meta.db_table} USING (id) ORDER BY of_part, of_serial"""


def pin(history: History) -> Counts:
    """What an analysis will count by. Records never change, so naming their imports fixes them."""
    imports = list(history.imports.filter(status=Status.SUCCEEDED, added__gt=0).order_by("number"))
    sources = [
        Source(each.number or 0, each.filename, each.sha256, each.added or 0)
        for each in imports
        if not each.withdrawn_at
    ]
    if not sources:
        raise InputError(Problem(f'The history "{history}" has no records.', "Import a file first."))
    rulings = history.rulings.filter(withdrawn_at=None).select_related("created_by").order_by("pk")
    return Counts(
        history=history.name,
        sources=sources,
        withdrawn=[
            f"{each} (import {each.number}, {each.added:,} records). {each.withdrawn_because}"
            for each in imports
            if each.withdrawn_at
        ],
        notes=list(
            dict.fromkeys(
                f"{each}: {note}" for each in imports if not each.withdrawn_at for note in each.notes
            )
        )[:20],
        doubts=[f"{each}: {doubt}" for each in imports if not each.withdrawn_at for doubt in each.doubts],
        rulings=[
            Ruling(
                "disposition" if each.disposition else "case",
                str(each),
                each.counts,
                each.reason,
                f"{each.created_by}, {each.created_at:%Y-%m-%d}",
                each.last_source,
            )
            for each in rulings
        ],
        changes=[
            ProcessChange(str(each.date), each.description, each.part)
            for each in history.processchanges.filter(withdrawn_at=None)
        ],
        unused_columns=sorted(
            {
                header
                for each in imports
                for header, field in each.options.get("columns", {}).items()
                if field == Field.IGNORE and not each.withdrawn_at
            }
        ),
        size_unit=history.size_unit,
    )


def count_stored(history: History, pinned: Counts, scope: Scope, progress: Callable[[float], None]) -> Counts:
    return count_history(_runs(history, pinned, progress), scope).of_history(pinned)


def _runs(history: History, pinned: Counts, progress: Callable[[float], None]) -> Iterator[Run]:
    """The database only gathers the records that are alike. The rules are applied as they are to a file."""
    total = sum(source.records for source in pinned.sources)
    done = 0
    for batch in _fetch(history, [source.number for source in pinned.sources]):
        progress(done / total)
        for *entry, features, rows, source in batch:
            run = Run(Entry(*entry), features.split("\t"), rows or [], source)
            done += len(run.features)
            yield run


def _fetch(history: History, sources: list[int]) -> Iterator[list[tuple[Any, ...]]]:
    """All are fetched into a temporary file, before the first is counted.

    Behind a pooler a cursor lasts only as long as its transaction, and progress within one could not be seen.
    """
    batches = 0
    with tempfile.TemporaryFile(prefix="podweb-") as file:
        with transaction.atomic(), connection.chunked_cursor() as cursor:
            cursor.execute(_RUNS, [history.pk, sources])
            while batch := cursor.fetchmany(_RUNS_FETCHED):
                pickle.dump(batch, file)
                batches += 1
        file.seek(0)
        for _ in range(batches):
            yield pickle.load(file)
