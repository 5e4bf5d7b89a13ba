"""What an engineer does about a flag: confirm the stored data, or import the file again."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from podlib.reading import InputError, Problem, ReadOptions
from podlib.reading.parameters import validate
from podlib.reading.problems import quoted
from podlib.reading.records.options import ProductionOptions
from production.models import Import, Piece
from production.services import imports as production_imports
from rereading.jobs.reading import set_flag
from rereading.models import LONGEST_REASON, Rereading, State
from rereading.queries.as_imported import AsImported
from rereading.queries.stored_answers import answers_of
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet, Upload
from specimens.services import imports

T = TypeVar("T")


@transaction.atomic
def confirm(actor: Actor, rereading: Rereading, reason: str) -> Rereading:
    """Record that what is stored is right. The flag goes, and the reason takes its place on every page."""
    actor.require(Permission.EDIT, rereading.program)
    rereading = audit.locked(rereading)
    if rereading.state != State.FLAGGED:
        raise ConflictError("There is no flag to settle. Someone may have settled it already.")
    if not 0 < len(reason.strip()) <= LONGEST_REASON:
        raise ValidationError({"reason": f"Say why it is right, in up to {LONGEST_REASON} characters."})
    rereading.state = State.CONFIRMED
    rereading.reason = reason
    rereading.settled_by = actor.user
    rereading.settled_at = timezone.now()
    rereading.save()
    set_flag(rereading)
    audit.log(actor, "confirmed as stored", rereading.subject, rereading.program, reason=reason)
    return rereading


@transaction.atomic
def draft_again(actor: Actor, rereading: Rereading) -> Upload | Import:
    """A draft from the kept original. Nothing is withdrawn until that has been imported."""
    actor.require(Permission.EDIT, rereading.program)
    require_replaceable(rereading)
    if rereading.production_import:
        return _draft_of_records(actor, rereading.production_import)
    return _draft_of_readings(actor, Upload.objects.get(rereading=rereading))


@transaction.atomic
def import_again(
    actor: Actor, rereading: Rereading, answers: Mapping[str, Any], *, into_new_set: bool = False
) -> Upload | Import:
    """In one step, for the API. A production import is only queued."""
    draft = draft_again(actor, rereading)
    options = _with_answers(draft.options, answers)
    if isinstance(draft, Import):
        assert draft.history is not None
        return production_imports.start(actor, draft, draft.history, validate(ProductionOptions, options))
    read_options = validate(ReadOptions, options)
    details = suggested_details(draft, read_options, into_new_set=into_new_set)
    read_options = imports.with_limits_of(details.procedure, read_options)
    return imports.import_upload(actor, draft, read_options, details)


def _with_answers(options: Mapping[str, Any], answers: Mapping[str, Any]) -> dict[str, Any]:
    """Pairs, such as the roles of columns, join the earlier ones. A null takes an earlier answer back."""
    merged = dict(options)
    for name, value in answers.items():
        if value is None:
            merged.pop(name, None)
        elif isinstance(value, dict) and isinstance(merged.get(name), dict):
            merged[name] = merged[name] | value
        else:
            merged[name] = value
    return merged


def require_replaceable(rereading: Rereading) -> None:
    if rereading.analysis_id:
        raise ConflictError("This flag is on an analysis, and its file is not in doubt. Repeat the analysis.")
    if rereading.state == State.REPLACED:
        raise ConflictError(f"The file has been imported again already, as import {rereading.replaced_by}.")
    if not rereading.can_import_again:
        raise ConflictError("This import is not flagged, so there is no need to import it again.")

    old = rereading.production_import
    if old is None or old.added == old.rows:
        return
    # The records that it skipped would be stored rightly, beside the earlier import's misread ones.
    earlier = Import.objects.filter(history=old.history_id, number__lt=old.number, withdrawn_at=None)
    if first := earlier.filter(flagged=True).order_by("number").first():
        raise ConflictError(
            f"This import skipped records that an earlier one held, and import {first.number} ({first}) is "
            "flagged too. Settle that one first, or its records would count twice."
        )


def _draft_of_readings(actor: Actor, old: Upload) -> Upload:
    draft = Upload(
        program=old.program,
        filename=old.filename,
        content=old.content,
        sha256=old.sha256,
        created_by=actor.user,
        replaces=old,
    )
    stored_set = _set_to_reuse(old)
    draft.options = _still_applying(
        old.options, lambda options: imports.preview(draft, validate(ReadOptions, options), stored_set)
    )
    draft.save()
    return draft


def _draft_of_records(actor: Actor, old: Import) -> Import:
    draft = Import.objects.create(
        program=old.program,
        history=old.history,
        filename=old.filename,
        sha256=old.sha256,
        options=answers_of(old),
        created_by=actor.user,
        replaces=old,
    )
    for piece in old.pieces.order_by("pk").iterator(chunk_size=1):
        Piece.objects.create(upload=draft, content=piece.content)
    return draft


def _still_applying(options: Mapping[str, Any], read: Callable[[dict[str, Any]], object]) -> dict[str, Any]:
    """Without the answers that today's reader refuses, such as one about a column that it names otherwise."""
    kept = dict(options)
    while True:
        try:
            read(kept)
        except InputError as error:
            fewer = _without_refused(kept, error.problems)
            if fewer != kept:
                kept = fewer
                continue
        return kept


def _without_refused(options: dict[str, Any], problems: Iterable[Problem]) -> dict[str, Any]:
    kept = dict(options)
    for problem in problems:
        if problem.answers or problem.option not in kept:
            continue
        stated = kept[problem.option]
        if isinstance(stated, dict):
            refused = {key for key in stated if key == problem.column or quoted([key]) in problem.cause}
            kept[problem.option] = {key: value for key, value in stated.items() if key not in refused}
        else:
            del kept[problem.option]
    return kept


def _set_to_reuse(old: Upload) -> SpecimenSet | None:
    """The same flaws are stored twice only where the stored sites do not match the file."""
    imported = AsImported(old)
    if not imported.made_sites:
        # The list of specimens that made the set may itself have been imported again, as a new set.
        newer_list = Upload.objects.filter(
            replaces__specimen_set=old.specimen_set_id,
            replaces__sites_flagged=True,
            imported_at__isnull=False,
        )
        return (newer_list.defer("content").first() or old).specimen_set
    if old.rereading.sites_differ or not imported.inspections or imported.set_was_edited:
        return None
    return old.specimen_set


def suggested_details(draft: Upload, options: ReadOptions, *, into_new_set: bool = False) -> imports.Details:
    """What the import that it replaces was told, or has been told since."""
    old = draft.replaces
    assert old is not None
    assert old.specimen_set is not None
    specimen_set = None if into_new_set else _set_to_reuse(old)
    if specimen_set is None:
        described = ("material", "geometry", "flaw_type")
        specimen_set = SpecimenSet(
            program=draft.program, **{name: getattr(old.specimen_set, name) for name in described}
        )

    now, then = list(old.inspections.all()), AsImported(old).inspections

    def shared(value_of: Callable[[Inspection], T]) -> T | None:
        for inspections in (now, then):
            values = {value_of(each) for each in inspections}
            if len(values) == 1:
                return values.pop()
        return None

    procedure = Procedure.objects.filter(pk=shared(lambda each: each.procedure_id) or 0).first()
    inspector = Inspector.objects.filter(pk=shared(lambda each: each.inspector_id) or 0).first()
    code = ""
    if inspector and not _names_inspectors(draft, options, specimen_set):
        code = inspector.code
    return imports.Details(specimen_set, procedure, code, shared(lambda each: each.date))


def _names_inspectors(draft: Upload, options: ReadOptions, specimen_set: SpecimenSet) -> bool:
    try:
        table = imports.preview(draft, options, specimen_set).table
    except InputError:
        return False
    return any(inspection.inspector for inspection in table.inspections)
