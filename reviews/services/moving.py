"""Moving records to another study. It is here because reviews decide what may move."""

from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from analyses.models import Analysis
from experiments.models import Experiment
from reviews.models import Review
from reviews.rules.study_membership import home_of, why_it_stays
from specimens.models import Inspection
from studies.models import Filed, Study
from studies.queries import study_of
from studies.services.filing import put_in


@transaction.atomic
def move(actor: Actor, study: Study, records: Sequence[Filed], reason: str) -> None:
    """Move records into a study: all or none. Runs go with their experiment, and drafts with an analysis."""
    actor.require(Permission.EDIT, study.program)
    if not records:
        raise ValidationError("Choose at least one record to move.")
    if not reason.strip():
        raise ValidationError({"reason": "Say why they move."})
    if any(record.program_id != study.program_id for record in records):
        raise ValidationError("A record cannot move to a study of another program.")
    # Reviews are submitted under this lock, so none is submitted between the checks and the move.
    audit.locked(study.program)

    for record in _with_their_runs(records):
        old_study = study_of(record)
        if old_study == study:
            continue
        _require_free(record, records)
        put_in(study, record)
        _log(actor, record, old_study, study, reason)
    _take_drafts_along(actor, [record for record in records if isinstance(record, Analysis)], reason)


def _with_their_runs(records: Iterable[Filed]) -> list[Filed]:
    everything: list[Filed] = []
    for record in records:
        everything.append(record)
        if isinstance(record, Experiment):
            everything.extend(Inspection.objects.filter(run__experiment=record).order_by("pk"))
    return everything


def _require_free(record: Filed, moving: Sequence[Filed]) -> None:
    reason = why_it_stays(record)
    run = getattr(record, "run", None)  # only an inspection of an experiment has one
    if run and run.experiment not in moving:
        reason = f'It is a run of the experiment "{run.experiment}". Move the experiment instead.'
    if reason:
        raise ConflictError(f'The {audit.record_type(record)} "{record}" cannot move. {reason}')


def _take_drafts_along(actor: Actor, analyses: list[Analysis], reason: str) -> None:
    # Only drafts cite them, because the analyses of any other review cannot move.
    drafts = Review.objects.filter(analyses__in=analyses, revision=0).distinct()
    for draft in drafts:
        old_study = draft.study
        draft.study = home_of(draft, list(draft.analyses.order_by("pk")))
        if draft.study and draft.study != old_study:
            draft.save(update_fields=["study"])
            _log(actor, draft, old_study, draft.study, reason)


def _log(actor: Actor, record: Filed | Review, old: Study | None, new: Study, reason: str) -> None:
    """The move shows in the history of the record, and in those of both studies."""
    old_name = f"{old} (#{old.pk})" if old else None
    audit.log(actor, "moved", record, new.program, {"study": (old_name, f"{new} (#{new.pk})")}, reason)
    what = {audit.record_type(record): (None, f"{record} (#{record.pk})")}
    if old:
        audit.log(actor, "moved out of", old, new.program, what, reason)
    audit.log(actor, "moved into", new, new.program, what, reason)
