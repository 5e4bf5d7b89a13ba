"""What an engineer does about a flag: confirm the stored data, or import the file again."""

from collections.abc import Mapping, Sequence
from typing import Any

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
from rereading.models import LONGEST_REASON, Rereading, State
from rereading.queries.stored_answers import answers_of
from rereading.queries.suggested_details import set_to_reuse, suggested_details
from rereading.rules.replaceable import require_replaceable
from rereading.services.flags import set_flag
from specimens.models import SpecimenSet, Upload
from specimens.services import imports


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
    """Make a draft import from the kept file. Nothing is withdrawn until that has been imported."""
    actor.require(Permission.EDIT, rereading.program)
    require_replaceable(rereading)
    if rereading.production_import:
        return _draft_of_records(actor, rereading.production_import)
    # It is read anew, because a rereading from `visible` comes without the file's content.
    return _draft_of_readings(actor, Upload.objects.get(rereading=rereading))


@transaction.atomic
def import_again(
    actor: Actor, rereading: Rereading, answers: Mapping[str, Any], *, into_new_set: bool = False
) -> Upload | Import:
    """Make the draft and import it in one step, for the API. A production import is only queued."""
    draft = draft_again(actor, rereading)
    options = _with_answers(draft.options, answers)
    if isinstance(draft, Import):
        assert draft.history is not None, "the draft has the history of the import that it repeats"
        return production_imports.start(actor, draft, draft.history, validate(ProductionOptions, options))

    read_options = validate(ReadOptions, options)
    details = suggested_details(draft, read_options, into_new_set=into_new_set)
    read_options = imports.with_limits_of(details.procedure, read_options)
    return imports.import_upload(actor, draft, read_options, details)


def _with_answers(options: Mapping[str, Any], answers: Mapping[str, Any]) -> dict[str, Any]:
    """The earlier options with new answers. A null takes an earlier answer back."""
    merged = dict(options)
    for name, value in answers.items():
        if value is None:
            merged.pop(name, None)
        elif isinstance(value, dict) and isinstance(merged.get(name), dict):
            # Pairs, such as the roles of columns, join the earlier ones.
            merged[name] = merged[name] | value
        else:
            merged[name] = value
    return merged


def _draft_of_readings(actor: Actor, old: Upload) -> Upload:
    draft = Upload(
        program=old.program,
        filename=old.filename,
        content=old.content,
        sha256=old.sha256,
        created_by=actor.user,
        replaces=old,
    )
    draft.options = _options_that_still_apply(draft, old)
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
    # The file may be larger than the memory, so its pieces are copied one at a time.
    for piece in old.pieces.order_by("pk").iterator(chunk_size=1):
        Piece.objects.create(upload=draft, content=piece.content)
    return draft


def _options_that_still_apply(draft: Upload, old: Upload) -> dict[str, Any]:
    """The old options without those that today's reader refuses, such as one on a column that it renames."""
    stored_set = set_to_reuse(old)
    options = dict(old.options)
    # The reader stops at its first problems, so dropping one answer may bring up another.
    while True:
        problems = _problems_in_reading(draft, options, stored_set)
        remaining = _without_refused(options, problems)
        if remaining == options:
            return options
        options = remaining


def _problems_in_reading(
    draft: Upload, options: dict[str, Any], stored_set: SpecimenSet | None
) -> Sequence[Problem]:
    try:
        imports.preview(draft, validate(ReadOptions, options), stored_set)
    except InputError as error:
        return error.problems
    return ()


def _without_refused(options: dict[str, Any], problems: Sequence[Problem]) -> dict[str, Any]:
    kept = dict(options)
    for problem in problems:
        # A problem with answers is a question for the engineer, and refuses nothing.
        if problem.answers or problem.option not in kept:
            continue
        value = kept[problem.option]
        if isinstance(value, dict):
            kept[problem.option] = {key: item for key, item in value.items() if not _is_about(problem, key)}
        else:
            del kept[problem.option]
    return kept


def _is_about(problem: Problem, key: str) -> bool:
    return key == problem.column or quoted([key]) in problem.cause
