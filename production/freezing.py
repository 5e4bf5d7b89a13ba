"""A stored history in, the counts that an analysis keeps out."""

from collections.abc import Callable, Iterator

from django.db import connection

from background.models import Status
from podlib.reading import InputError, Problem
from podlib.reading.records.record import INITIAL, PASS, Entry, Field, Run
from production.counting.counts import Counts, Source
from production.counting.scope import ProcessChange, Ruling, Scope
from production.counting.tally import count_history
from production.loading import STORED_ENTRY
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
    total, done = sum(source.records for source in pinned.sources), 0
    with connection.chunked_cursor() as cursor:
        cursor.execute(_RUNS, [history.pk, [source.number for source in pinned.sources]])
        while fetched := cursor.fetchmany(_RUNS_FETCHED):
            progress(done / total)
            for *entry, features, rows, source in fetched:
                run = Run(Entry(*entry), features.split("\t"), rows or [], source)
                done += len(run.features)
                yield run
