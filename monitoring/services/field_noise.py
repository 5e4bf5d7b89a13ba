"""Judging field noise, suspending and restoring a threshold, and pooling."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from analyses.models import Analysis
from analyses.services import starting
from monitoring.models import NoiseBatch, Suspension
from monitoring.queries import baseline
from monitoring.queries.batches import batches_to_pool, passing_batch
from monitoring.queries.noise_table import table_of
from monitoring.services import alarms
from notices.models import Event
from podlib.methods.method import ignore_progress
from podlib.methods.roles import JUDGES_FIELD_NOISE, RECOMMENDED_READINGS
from podlib.reading.table import format_reading
from specimens.models import Procedure, Threshold
from specimens.services.records import record_created

MOST_SIGNALS = 10_000
_FEWEST_BATCHES_POOLED = 2


@transaction.atomic
def post(actor: Actor, batch: NoiseBatch) -> NoiseBatch:
    """Judges a batch at once, and stores it. A verdict of stop suspends the threshold."""
    program = batch.procedure.program
    actor.require(Permission.RECORD, program)
    batch.procedure = audit.locked(batch.procedure)
    batch.threshold = _approved_threshold(batch.procedure)
    batch.created_by = actor.user
    count = len(batch.signals)
    if not RECOMMENDED_READINGS <= count <= MOST_SIGNALS:
        message = f"A batch has {RECOMMENDED_READINGS} to {MOST_SIGNALS:,} readings, and this has {count:,}."
        raise ValidationError({"signals": message})

    _judge(batch)
    batch.full_clean()
    batch.save()
    changes = {"verdict": (None, batch.verdict), "field_limit": (None, batch.typed_results.field_limit)}
    audit.log(actor, "posted", batch, program, changes)
    if batch.verdict == "stop" and not batch.procedure.suspended:
        _suspend(actor, batch)
    return batch


def _approved_threshold(procedure: Procedure) -> Threshold:
    threshold = procedure.approved_threshold
    if threshold is None:
        raise ConflictError(
            f"{procedure} has no approved threshold to judge noise against. Submit one for review first."
        )
    return threshold


def _judge(batch: NoiseBatch) -> None:
    table = table_of(batch.procedure, [batch])
    parameters = JUDGES_FIELD_NOISE.resolve(baseline.parameters_for(batch.threshold), table)
    result = JUDGES_FIELD_NOISE.run(table, parameters, ignore_progress)
    # The signals are stored in one spelling, however they were typed.
    readings = table.inspections[0].readings
    batch.signals = [format_reading(reading.outcome, reading.signal) for reading in readings]
    batch.parameters = parameters.to_json()
    batch.results = result.values
    batch.findings = result.findings
    batch.verdict = result.results.verdict
    batch.conclusion = result.report.conclusion
    batch.report = result.report.to_json()


def _suspend(actor: Actor, batch: NoiseBatch) -> None:
    procedure = batch.procedure
    suspension = Suspension.objects.create(procedure=procedure, batch=batch)
    procedure.suspended = True
    procedure.save(update_fields=["suspended"])
    reason = f"{batch}. {batch.conclusion}"
    audit.log(actor, "suspended the threshold of", procedure, procedure.program, reason=reason)
    headline = "its threshold is suspended"
    alarms.announce(procedure, Event.THRESHOLD_SUSPENDED, headline, suspension=suspension.pk, batch=batch.pk)


@transaction.atomic
def restore(actor: Actor, suspension: Suspension, cause: str) -> Suspension:
    """Ends a suspension. That takes its cause, and a later batch that passes."""
    actor.require(Permission.EDIT, suspension.procedure.program)
    procedure = audit.locked(suspension.procedure)
    suspension = audit.locked(suspension)
    if suspension.ended_at:
        raise ConflictError("This suspension has ended already.")
    batch = passing_batch(procedure)
    if batch is None:
        raise ConflictError(
            "The last batch of noise does not meet the approved threshold. Correct the cause, and post a new "
            "batch first. If its noise is far below the demonstration's, a standardization check must pass "
            "too."
        )
    if not cause.strip():
        raise ValidationError({"cause": "Say what the cause was, and how it was corrected."})

    suspension.cause = cause
    suspension.passing_batch = batch
    suspension.ended_by = actor.user
    suspension.ended_at = timezone.now()
    suspension.full_clean()
    suspension.save()

    procedure.suspended = False
    procedure.save(update_fields=["suspended"])
    reason = f"{cause} ({batch} passed.)"
    audit.log(actor, "restored the threshold of", procedure, procedure.program, reason=reason)
    headline = "its threshold is restored"
    alarms.announce(procedure, Event.THRESHOLD_RESTORED, headline, suspension=suspension.pk, batch=batch.pk)
    return suspension


@transaction.atomic
def pool(actor: Actor, procedure: Procedure) -> Analysis:
    """Analyses every batch since the process was last corrected. Nobody can pick the favourable ones."""
    actor.require(Permission.EDIT, procedure.program)
    threshold = _approved_threshold(procedure)
    if procedure.suspended:
        raise ConflictError("The threshold is suspended. Restore it first.")
    batches = batches_to_pool(procedure)
    if len(batches) < _FEWEST_BATCHES_POOLED:
        raise ConflictError("Pooling needs two batches or more, since the last suspension.")
    pooled = starting.start(
        actor,
        procedure.program,
        JUDGES_FIELD_NOISE,
        table_of(procedure, batches),
        baseline.parameters_for(threshold),
        name=f"Pooled field noise of {procedure}",
    )
    record_created.send(Analysis, actor=actor, record=pooled, origin=threshold)
    return pooled
