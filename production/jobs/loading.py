"""Loads a file's records into a history: whole or not at all, and none that is there already."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.db.backends.utils import CursorWrapper
from django.db.models import Q

from accounts.services import audit
from background.jobs import running
from background.jobs.running import Attempt
from podlib.reading import InputError, Problem
from podlib.reading.records.entries.reader import Vocabulary
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record_file import RecordFile
from podlib.reading.version import READER_VERSION
from production.models import History, Import
from production.services import staging, stored_files

# The part of the progress bar that reading the file takes. Storing takes the rest.
_PROGRESS_BEFORE_READING = 0.05
_PROGRESS_AFTER_READING = 0.5

# The records that could raise a risk. Any other is a clean pass, which can only lower it.
_ADVERSE = Q(rejected__gt=0) | Q(reported__gt=0) | Q(size__isnull=False) | ~Q(disposition="")

_MOST_RECORDS_WITHOUT_NEW_STATISTICS = 20_000
_LONGEST_TEXT_OF_A_PROBLEM = 2000


def execute(import_id: int) -> None:
    """Runs a queued import. It is safe to call this twice."""
    running.execute(Import, import_id, _load_or_fail)


def _load_or_fail(attempt: Attempt[Import]) -> None:
    try:
        with stored_files.on_disk(attempt.job) as path:
            load(attempt, path)
    except InputError as error:
        problems = [_storable(asdict(problem)) for problem in error.problems]
        attempt.fail("The file has problems, so nothing was imported.", problems=problems)


def _storable(value: Any) -> Any:
    """A problem quotes a bad cell, which may be very long, or hold a NUL. PostgreSQL keeps none in JSON."""
    if isinstance(value, str):
        return value.replace("\0", "\ufffd")[:_LONGEST_TEXT_OF_A_PROBLEM]
    if isinstance(value, dict):
        return {key: _storable(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_storable(item) for item in value]
    return value


def load(attempt: Attempt[Import], path: Path) -> None:
    """Reads an import's file, stores its records, and marks it as succeeded. Raises InputError."""
    upload = attempt.job
    assert upload.history_id is not None  # only a draft has no history
    history = History.objects.get(pk=upload.history_id)
    # The reader spells names as the history does, and adds the new ones to this vocabulary.
    vocabulary: Vocabulary = history.vocabulary
    options = ProductionOptions(**upload.options)
    file = RecordFile(path, options, vocabulary=vocabulary, size_unit=history.size_unit)

    def report_reading(share_read: float) -> None:
        of_reading = _PROGRESS_AFTER_READING - _PROGRESS_BEFORE_READING
        attempt.progress(_PROGRESS_BEFORE_READING + of_reading * share_read, "Reading the file")

    with staging.read_runs(file, report_reading) as runs:
        attempt.progress(_PROGRESS_AFTER_READING, f"Storing {runs.records:,} records")
        with staging.staged(runs) as cursor:
            # Another import may have finished while this file was read, and brought a unit or a spelling.
            history = audit.locked(history)
            _agree_on_size_unit(history, file.size_unit)
            _agree_on_spellings(history, vocabulary, cursor)

            number = history.last_import_number() + 1
            added = staging.insert_records(cursor, history, number, upload.replaces_id)
            _save_revision(history, number, added)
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

    if added > _MOST_RECORDS_WITHOUT_NEW_STATISTICS:
        staging.refresh_statistics()


def _agree_on_size_unit(history: History, size_unit: str) -> None:
    if history.size_unit and history.size_unit != size_unit:
        problem = Problem("The history's size unit changed during the import.", "Import the file again.")
        raise InputError(problem)
    history.size_unit = size_unit


def _agree_on_spellings(history: History, vocabulary: Vocabulary, cursor: CursorWrapper) -> None:
    """Adds the file's names to the history. Where that has a name already, its spelling holds."""
    for field, spellings in vocabulary.items():
        stored_spellings = history.vocabulary.setdefault(field, {})
        for key, spelling in spellings.items():
            stored_spelling = stored_spellings.setdefault(key, spelling)
            if stored_spelling != spelling:
                staging.respell(cursor, field, old=spelling, new=stored_spelling)


def _save_revision(history: History, number: int, added: int) -> None:
    if added:
        history.revision += 1
    if history.records.filter(_ADVERSE, source=number).exists():
        history.adverse_revision = history.revision
    history.save(update_fields=["revision", "adverse_revision", "vocabulary", "size_unit"])
