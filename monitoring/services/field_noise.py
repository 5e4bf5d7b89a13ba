"""Judging field noise, suspending and restoring a threshold, and pooling."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from analyses import services
from analyses.models import Analysis
from monitoring.models import NoiseBatch, StandardizationCheck, Suspension
from monitoring.queries import baseline
from monitoring.services import alarms
from notices.models import Event
from podlib.methods.method import ignore_progress
from podlib.methods.monitoring.monitor import METHOD
from podlib.methods.monitoring.monitor.parameters import RECOMMENDED_READINGS
from podlib.reading import Problem, Table, cells
from podlib.reading import table as frozen
from podlib.reading.problems import BadCellError, refuse_if_any
from podlib.reading.readings.building import MAX_INSPECTIONS
from specimens.models import Procedure, Threshold

MOST_SIGNALS, _MOST_POOLED = 10_000, 100_000


def _approved(procedure: Procedure) -> Threshold:
    if (threshold := procedure.approved_threshold) is None:
        raise ConflictError(
            f"{procedure} has no approved threshold to judge noise against. Submit one for review first."
        )
    return threshold


def _table(procedure: Procedure, batches: Sequence[NoiseBatch]) -> Table:
    sites, inspections, problems = list[frozen.Site](), [], []
    for batch in batches:
        name, readings = f"Batch {batch.pk}" if batch.pk else "Batch", []
        for row, text in enumerate(batch.signals, start=1):
            try:
                if cells.is_missing(text):
                    raise BadCellError("The reading is empty.", "Leave it out.")
                readings.append(
                    frozen.Reading(
                        len(sites), *cells.parse_signal(text, cells.find_decimal_mark([text], ",")), row=row
                    )
                )
                sites.append(frozen.Site(str(row), False, name, specimen_set="Field noise"))
            except BadCellError as error:
                problems.append(
                    Problem(
                        error.cause,
                        "Write it with a decimal point and no separator." if error.option else error.remedy,
                        row,
                        "",
                        text,
                        "signals",
                    )
                )
        inspections.append(
            frozen.Inspection(
                name,
                tuple(readings),
                str(batch.inspector or ""),
                batch.created_at and batch.created_at.date(),
            )
        )
    refuse_if_any(problems[:50])
    return Table(
        tuple(sites),
        tuple(inspections),
        signal_unit=procedure.signal_unit,
        procedure=str(procedure),
        nde_method=procedure.method,
        system=tuple(procedure.settings),
    )


@transaction.atomic
def post(actor: Actor, batch: NoiseBatch) -> NoiseBatch:
    """It is judged at once."""
    actor.require(Permission.RECORD, program := batch.procedure.program)
    batch.procedure = procedure = audit.locked(batch.procedure)
    batch.threshold, batch.created_by = _approved(procedure), actor.user
    if not RECOMMENDED_READINGS <= len(batch.signals) <= MOST_SIGNALS:
        raise ValidationError(
            {
                "signals": (
                    f"A batch has {RECOMMENDED_READINGS} to {MOST_SIGNALS:,} readings, and this has "
                    f"{len(batch.signals):,}."
                )
            }
        )
    table = _table(procedure, [batch])
    batch.signals = [frozen.format_reading(r.outcome, r.signal) for r in table.inspections[0].readings]
    parameters = METHOD.resolve(baseline.parameters_for(batch.threshold), table)
    result = METHOD.run(table, parameters, ignore_progress)
    batch.parameters, batch.results, batch.findings = (
        parameters.model_dump(mode="json"),
        result.values,
        result.findings,
    )
    batch.verdict, batch.conclusion, batch.report = (
        result.values["verdict"],
        result.report.conclusion,
        result.report.to_json(),
    )
    batch.full_clean()
    batch.save()
    audit.log(
        actor,
        "posted",
        batch,
        program,
        {"verdict": (None, batch.verdict), "field_limit": (None, result.values["field_limit"])},
    )
    if batch.verdict == "stop" and not procedure.suspended:
        suspension = Suspension.objects.create(procedure=procedure, batch=batch)
        _set_suspended(actor, procedure, True, f"{batch}. {batch.conclusion}")
        alarms.announce(
            procedure,
            Event.THRESHOLD_SUSPENDED,
            "its threshold is suspended",
            suspension=suspension.pk,
            batch=batch.pk,
        )
    return batch


def _set_suspended(actor: Actor, procedure: Procedure, suspended: bool, reason: str) -> None:
    procedure.suspended = suspended
    procedure.save(update_fields=["suspended"])
    audit.log(
        actor,
        f"{'suspended' if suspended else 'restored'} the threshold of",
        procedure,
        procedure.program,
        reason=reason,
    )


def passing_batch(procedure: Procedure) -> NoiseBatch | None:
    """The last batch, if it meets the threshold as it is now."""
    last = NoiseBatch.objects.filter(procedure=procedure).first()
    if last is None or last.verdict == "stop" or last.threshold != procedure.approved_threshold:
        return None
    codes = {finding["code"] for finding in last.findings}
    if "noise_fell" in codes:
        # Turning the gain down would end any suspension, so the references must show that it is not that.
        check = StandardizationCheck.objects.filter(procedure=procedure).first()
        suspension = procedure.suspensions.first()
        if not (check and check.passed and suspension and check.created_at > suspension.created_at):
            return None
    return None if "pof_underestimated" in codes else last


@transaction.atomic
def restore(actor: Actor, suspension: Suspension, cause: str) -> Suspension:
    actor.require(Permission.EDIT, suspension.procedure.program)
    procedure, suspension = audit.locked(suspension.procedure), audit.locked(suspension)
    if suspension.ended_at:
        raise ConflictError("This suspension has ended already.")
    if (batch := passing_batch(procedure)) is None:
        raise ConflictError(
            "The last batch of noise does not meet the approved threshold. Correct the cause, and post a new "
            "batch first. If its noise is far below the demonstration's, a standardization check must pass "
            "too."
        )
    if not cause.strip():
        raise ValidationError({"cause": "Say what the cause was, and how it was corrected."})
    suspension.cause, suspension.passing_batch = cause, batch
    suspension.ended_by, suspension.ended_at = actor.user, timezone.now()
    suspension.full_clean()
    suspension.save()
    _set_suspended(actor, procedure, False, f"{cause} ({batch} passed.)")
    alarms.announce(
        procedure,
        Event.THRESHOLD_RESTORED,
        "its threshold is restored",
        suspension=suspension.pk,
        batch=batch.pk,
    )
    return suspension


def since(analysis: Analysis, procedure: Procedure) -> tuple[int, bool]:
    """How many batches came after a pooled analysis, and whether any said stop."""
    later = NoiseBatch.objects.filter(procedure=procedure, created_at__gt=analysis.created_at)
    return later.count(), later.filter(verdict="stop").exists()


def pool(actor: Actor, procedure: Procedure) -> Analysis:
    """Every batch since the process was last corrected, with none to pick from."""
    actor.require(Permission.EDIT, procedure.program)
    threshold, last = _approved(procedure), procedure.suspensions.first()
    if procedure.suspended:
        raise ConflictError("The threshold is suspended. Restore it first.")
    since = NoiseBatch.objects.filter(procedure=procedure, pk__gte=(last and last.passing_batch_id) or 0)
    batches, count = list[NoiseBatch](), 0
    for batch in since.select_related("inspector").defer("report")[:MAX_INSPECTIONS]:
        if (count := count + len(batch.signals)) > _MOST_POOLED:
            break
        batches.insert(0, batch)
    if len(batches) < 2:
        raise ConflictError("Pooling needs two batches or more, since the last suspension.")
    name = f"Pooled field noise of {procedure}"
    return services.start(
        actor,
        procedure.program,
        METHOD,
        _table(procedure, batches),
        baseline.parameters_for(threshold),
        name=name,
    )
