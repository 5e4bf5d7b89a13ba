"""Receiving production records, as a file for a worker to load or in bulk."""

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

_ROWS_PREVIEWED = 5000  # the worker looks at the rest
# One that failed or was cancelled stored nothing, and can be read again in another way.
CAN_START = (DRAFT, Status.FAILED, Status.CANCELLED)


def receive_file(actor: Actor, program: Program, file: UploadedFile) -> Import:
    """Keep a file as a draft, so that its uploader can check how it is read."""
    if (file.size or 0) > stored_files.MAX_BYTES:
        raise InputError(
            Problem(f"The file is larger than {stored_files.MAX_BYTES // 10**9} GB.", "Split it.")
        )
    return _receive(actor, program, "".join(filter(str.isprintable, file.name or "")) or "records.csv", file)


@transaction.atomic
def _receive(actor: Actor, program: Program, filename: str, content: IO[bytes]) -> Import:
    actor.require(Permission.EDIT, program)
    upload = Import.objects.create(program=program, filename=filename, created_by=actor.user)
    stored_files.store(upload, content)
    return upload


def fitting_mappings(upload: Import, stated: ProductionOptions) -> list[ColumnMapping]:
    """Those that find a header for every field they name. Another form's codes could mean anything."""
    if upload.replaces_id:
        return []  # it has the earlier answers, and a saved mapping may hold the very misreading
    saved = list(ColumnMapping.objects.filter(program=upload.program).order_by("pk"))
    if not saved:
        return []
    with stored_files.on_disk(upload, only_start=True) as path:
        columns = open_source(path, with_mappings(stated, saved)).columns
    headers = set(map(plain, columns.names))
    return [
        mapping
        for mapping in saved
        if {*mapping.columns.values()} - {Field.IGNORE}
        <= {field for header, field in mapping.columns.items() if plain(header) in headers}
    ]


def with_mappings(stated: ProductionOptions, mappings: Sequence[ColumnMapping]) -> ProductionOptions:
    """The later one holds, and what is stated over all."""
    columns: dict[str, Any] = {}
    outcomes: dict[str, Any] = {}
    sources: list[Any] = [*mappings, stated]
    for each in sources:
        columns |= {plain(header): Field(field) for header, field in each.columns.items()}
        outcomes |= {plain(code): word for code, word in each.outcomes.items()}
    return stated.model_copy(update={"columns": columns, "outcomes": outcomes})


def preview(upload: Import, options: ProductionOptions) -> "Survey":
    """How the start of the file is read, with the questions that it raises."""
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
) -> Import:
    """Queue a draft. A history that is not yet saved is created on the way."""
    actor.require(Permission.EDIT, upload.program)
    upload = audit.locked(upload)
    if upload.status not in CAN_START:
        raise ConflictError("This file has been imported already.")
    if history.program != upload.program or (mapping and mapping.program != upload.program):
        raise InputError(
            Problem("The history or the mapping belongs to another program.", "Choose one of this program's.")
        )
    if upload.replaces and upload.replaces.history != history:
        cause = f'This import replaces one in the history "{upload.replaces.history}".'
        raise InputError(Problem(cause, "Choose that history.", option="history"))
    options = with_mappings(stated, [mapping] if mapping else fitting_mappings(upload, stated))
    found = preview(upload, options)
    columns = found.source.columns
    require_present(stated.columns, columns)
    refuse_if_any(found.problems)
    # Only what was stated for this file's columns is kept. The worker judges the others by all their values.
    answered = {columns.names[index]: str(columns.fields[index]) for index in sorted(columns.stated)}
    upload.options = options.model_dump(mode="json", exclude_none=True) | {"columns": answered}
    upload.saved_as = save_as
    if save_as:
        used = {columns.names[index]: str(columns.fields[index]) for index in columns.used}
        values = {"columns": used | answered, "outcomes": options.outcomes}
        _save_mapping(actor, upload.program, save_as, values)
    upload.history = history if history.pk else histories.create(actor, history)
    upload.status, upload.touched_at = Status.QUEUED, Now()
    upload.error, upload.problems, upload.progress, upload.finished_at = "", [], 0, None
    upload.save()
    audit.log(
        actor,
        "started",
        upload,
        upload.program,
        {"history": (None, str(history)), "sha256": (None, upload.sha256)},
    )
    transaction.on_commit(partial(wake_worker, run_import, upload.pk))
    return upload


def _save_mapping(actor: Actor, program: Program, name: str, values: dict[str, Any]) -> None:
    if stored := ColumnMapping.objects.filter(program=program, name=name).first():
        histories.update(actor, stored, {key: getattr(stored, key) | value for key, value in values.items()})
    else:
        histories.create(actor, ColumnMapping(program=program, name=name, **values))


@transaction.atomic
def add_records(actor: Actor, history: History, records: Sequence[Mapping[str, Any]]) -> Import:
    """At once, and kept as a file like any other import. A problem's row is the record's place, from 1."""
    fields = [field.value for field in Field if field is not Field.IGNORE]
    if unknown := sorted({key for record in records for key in record} - set(fields)):
        raise InputError(
            Problem(f"A record has no field {unknown[0][:60]!r}.", f"Choose from: {', '.join(fields)}.")
        )
    text = io.StringIO()
    given = [name for name in fields if any(name in record for record in records)]
    writer = csv.DictWriter(text, given, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows(records)
    upload = _receive(
        actor, history.program, "records.csv", io.BytesIO(text.getvalue().encode(errors="replace"))
    )
    upload.history, upload.status, upload.started_at = history, Status.RUNNING, timezone.now()
    # Records say what each value is, and owe nothing to the record before them.
    upload.options = {
        "decimal": "point",
        "encoding": "utf-8",
        "columns": {name: name for name in given},
        "blank_cells": dict.fromkeys(given, "empty"),
    }
    upload.save()
    audit.log(
        actor,
        "started",
        upload,
        history.program,
        {"history": (None, str(history)), "sha256": (None, upload.sha256)},
    )
    try:
        with stored_files.on_disk(upload) as path:
            loading.load(Attempt(upload), path)
    except InputError as error:
        raise InputError(
            *(replace(problem, row=problem.row and problem.row - 1) for problem in error.problems)
        ) from error
    upload.refresh_from_db()
    return upload
