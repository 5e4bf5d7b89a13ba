"""Receives production records: as a file, which a worker then loads, or as a list that is loaded at once."""

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import IO, TYPE_CHECKING, Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models.functions import Now
from django.utils import timezone

from accounts.models import Program
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from background.jobs.running import Attempt, wake_worker
from background.models import Status
from podlib.reading import InputError, Problem
from podlib.reading.problems import on_sheet, refuse_if_any
from podlib.reading.records.columns.mapping import plain, require_present
from podlib.reading.records.opening.source import open_source
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field
from production.jobs import loading
from production.models import DRAFT, ColumnMapping, History, Import
from production.services import histories, stored_files
from production.tasks import run_import

if TYPE_CHECKING:
    from podlib.reading.records.survey.steps import Survey

# An import that failed or was cancelled stored nothing, and can be read again in another way.
CAN_START = (DRAFT, Status.FAILED, Status.CANCELLED)

_ROWS_PREVIEWED = 5000  # the worker looks at the rest
_DEFAULT_FILENAME = "records.csv"
_BYTES_IN_A_GB = 10**9
_LONGEST_FIELD_QUOTED = 60

_FIELDS_OF_A_RECORD = [field.value for field in Field if field is not Field.IGNORE]


def receive_file(actor: Actor, program: Program, file: UploadedFile) -> Import:
    """Keeps a file as a draft, so that its uploader can check how it is read."""
    if file.size is not None and file.size > stored_files.MAX_BYTES:
        limit = stored_files.MAX_BYTES // _BYTES_IN_A_GB
        raise InputError(Problem(f"The file is larger than {limit} GB.", "Split it."))
    return _create_draft(actor, program, _filename_of(file), file)


def _filename_of(file: UploadedFile) -> str:
    if file.name is None:
        return _DEFAULT_FILENAME
    printable_name = "".join(character for character in file.name if character.isprintable())
    return printable_name or _DEFAULT_FILENAME


@transaction.atomic
def _create_draft(actor: Actor, program: Program, filename: str, content: IO[bytes]) -> Import:
    actor.require(Permission.EDIT, program)
    upload = Import.objects.create(program=program, filename=filename, created_by=actor.user)
    stored_files.store(upload, content)
    return upload


def fitting_mappings(upload: Import, stated: ProductionOptions) -> list[ColumnMapping]:
    """Returns the program's saved mappings that were made for this file's form."""
    if upload.replaces_id:
        # It has the answers of the import that it replaces, and a saved mapping may hold the very misreading.
        return []
    saved = list(ColumnMapping.objects.filter(program=upload.program).order_by("pk"))
    if not saved:
        return []
    # The file is opened with them all, because the row of headers is found by the names that are known.
    with stored_files.on_disk(upload, only_start=True) as path:
        source = open_source(path, with_mappings(stated, saved))
    headers = {plain(name) for name in source.columns.names}
    return [mapping for mapping in saved if _fits(mapping, headers)]


def _fits(mapping: ColumnMapping, headers: set[str]) -> bool:
    """A mapping must find a header for every field that it names. Another form's codes may mean anything."""
    needed = set(mapping.columns.values()) - {Field.IGNORE}
    found = {field for header, field in mapping.columns.items() if plain(header) in headers}
    return needed <= found


def with_mappings(stated: ProductionOptions, mappings: Sequence[ColumnMapping]) -> ProductionOptions:
    """Adds the mappings to the options. A later mapping overrules an earlier one, and the options all."""
    columns: dict[str, Any] = {}
    outcomes: dict[str, Any] = {}
    weakest_first: list[ColumnMapping | ProductionOptions] = [*mappings, stated]
    for source in weakest_first:
        for header, field in source.columns.items():
            columns[plain(header)] = Field(field)
        for code, meaning in source.outcomes.items():
            outcomes[plain(code)] = meaning
    return stated.model_copy(update={"columns": columns, "outcomes": outcomes})


def preview(upload: Import, options: ProductionOptions) -> "Survey":
    """Returns how the start of the file is read, with the questions that it raises."""
    # Imported here, so that only a process that reads records holds Polars.
    from podlib.reading.records.survey.steps import survey

    with stored_files.on_disk(upload, only_start=True) as path:
        source = open_source(path, options)
        with on_sheet(source.grid.sheet):
            return survey(source, options, most_rows=_ROWS_PREVIEWED)


@transaction.atomic
def start(
    actor: Actor,
    upload: Import,
    history: History,
    stated: ProductionOptions,
    *,
    mapping: ColumnMapping | None = None,
    save_as: str = "",
    study_id: int | None = None,
) -> Import:
    """Checks the start of a draft, and queues it. A history that is not yet saved is created on the way.

    Without a `mapping`, the saved ones that fit apply. `save_as` names a mapping to save this file's as.
    A new history goes into the study `study_id`.
    """
    actor.require(Permission.EDIT, upload.program)
    upload = audit.locked(upload)
    _refuse_unless_it_can_start(upload, history, mapping)

    mappings = fitting_mappings(upload, stated) if mapping is None else [mapping]
    options = with_mappings(stated, mappings)
    surveyed = preview(upload, options)
    columns = surveyed.source.columns
    require_present(stated.columns, columns)
    refuse_if_any(surveyed.problems)

    # Only what was stated for this file's columns is kept. The worker judges the others by all their values.
    stated_columns = {columns.names[index]: str(columns.fields[index]) for index in sorted(columns.stated)}
    upload.options = options.model_dump(mode="json", exclude_none=True) | {"columns": stated_columns}
    upload.saved_as = save_as
    if save_as:
        used_columns = {columns.names[index]: str(columns.fields[index]) for index in columns.used}
        _save_mapping(actor, upload.program, save_as, used_columns | stated_columns, options.outcomes)

    if history.pk is None:
        history = histories.create(actor, history, study_id)
    elif study_id is not None and not History.objects.filter(pk=history.pk, filing__study=study_id).exists():
        cause = f'The history "{history}" is not in study {study_id}.'
        raise InputError(Problem(cause, "Name a new history, or move this one to the study first."))
    _queue(upload, history)
    _log_start(actor, upload, history)
    transaction.on_commit(partial(wake_worker, run_import, upload.pk))
    return upload


def _refuse_unless_it_can_start(upload: Import, history: History, mapping: ColumnMapping | None) -> None:
    if upload.status not in CAN_START:
        raise ConflictError("This file has been imported already.")

    is_foreign_mapping = mapping is not None and mapping.program != upload.program
    if history.program != upload.program or is_foreign_mapping:
        cause = "The history or the mapping belongs to another program."
        raise InputError(Problem(cause, "Choose one of this program's."))

    replaced = upload.replaces
    if isinstance(replaced, Import) and replaced.history != history:
        cause = f'This import replaces one in the history "{replaced.history}".'
        raise InputError(Problem(cause, "Choose that history.", option="history"))


def _save_mapping(
    actor: Actor, program: Program, name: str, columns: dict[str, str], outcomes: dict[str, Any]
) -> None:
    """Creates a mapping, or adds to the one that has this name."""
    stored = ColumnMapping.objects.filter(program=program, name=name).first()
    if stored is None:
        histories.create(actor, ColumnMapping(program=program, name=name, columns=columns, outcomes=outcomes))
    else:
        merged = {"columns": stored.columns | columns, "outcomes": stored.outcomes | outcomes}
        histories.update(actor, stored, merged)


def _queue(upload: Import, history: History) -> None:
    upload.history = history
    upload.status = Status.QUEUED
    upload.touched_at = Now()
    # An earlier attempt may have left these behind.
    upload.error = ""
    upload.problems = []
    upload.progress = 0
    upload.finished_at = None
    upload.save()


def _log_start(actor: Actor, upload: Import, history: History) -> None:
    changes = {"history": (None, str(history)), "sha256": (None, upload.sha256)}
    audit.log(actor, "started", upload, upload.program, changes)


@transaction.atomic
def add_records(actor: Actor, history: History, records: Sequence[Mapping[str, Any]]) -> Import:
    """Loads a list of records at once, and keeps it as a CSV file like any other import.

    The row of a problem is the record's place in the list, from 1.
    """
    fields = _fields_in(records)
    upload = _create_draft(actor, history.program, _DEFAULT_FILENAME, _as_csv(records, fields))
    upload.history = history
    upload.status = Status.RUNNING
    upload.started_at = timezone.now()
    # Nothing is left to guess: a record says what each value is, and owes nothing to the record before it.
    upload.options = {
        "decimal": "point",
        "encoding": "utf-8",
        "columns": {field: field for field in fields},
        "blank_cells": dict.fromkeys(fields, "empty"),
    }
    upload.save()
    _log_start(actor, upload, history)

    try:
        with stored_files.on_disk(upload) as path:
            loading.load(Attempt(upload), path)
    except InputError as error:
        problems = [_without_header_row(problem) for problem in error.problems]
        raise InputError(*problems) from error
    upload.refresh_from_db()
    return upload


def _fields_in(records: Sequence[Mapping[str, Any]]) -> list[str]:
    """Returns the fields that any of the records has, in the usual order. Refuses an unknown one."""
    present: set[str] = set()
    for record in records:
        present.update(record)
    unknown = present.difference(_FIELDS_OF_A_RECORD)
    if unknown:
        example = min(unknown)[:_LONGEST_FIELD_QUOTED]
        choices = ", ".join(_FIELDS_OF_A_RECORD)
        raise InputError(Problem(f"A record has no field {example!r}.", f"Choose from: {choices}."))
    return [field for field in _FIELDS_OF_A_RECORD if field in present]


def _as_csv(records: Sequence[Mapping[str, Any]], fields: list[str]) -> IO[bytes]:
    text = io.StringIO()
    writer = csv.DictWriter(text, fields, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows(records)
    # JSON can carry half of a surrogate pair, which UTF-8 cannot.
    return io.BytesIO(text.getvalue().encode(errors="replace"))


def _without_header_row(problem: Problem) -> Problem:
    if not problem.row:
        return problem
    return replace(problem, row=problem.row - 1)
