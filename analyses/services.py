"""Starting and cancelling analyses. Pages and the API call these; permissions and audit entries live here."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from accounts import audit
from accounts.access import Actor, ConflictError, Permission
from accounts.models import Program
from analyses.methods import all_methods
from analyses.models import UNFINISHED, Analysis, Source, Status
from analyses.tasks import wake_worker
from specimens.freezing import freeze
from specimens.models import Inspection, Procedure, Threshold
from specimens.services import records


@transaction.atomic
def submit(
    actor: Actor,
    program: Program,
    *,
    method: str,
    parameters: Mapping[str, Any],
    inspections: Sequence[Inspection],
    name: str = "",
    repeat_of: Analysis | None = None,
) -> Analysis:
    """Freeze the inputs and queue the run. Data that does not suit the method is refused here and now."""
    actor.require(Permission.EDIT, program)
    if (chosen := all_methods().get(method)) is None:
        raise ValidationError(
            {"method": f"There is no such method. Choose from: {', '.join(all_methods())}."}
        )
    if chosen.needs_data and not inspections:
        raise ValidationError({"inspections": "Choose at least one inspection."})
    if any(inspection.program_id != program.pk for inspection in inspections):
        raise ValidationError({"inspections": "Every inspection must belong to the program of the analysis."})

    # Locked, so that the revisions noted are those of the readings frozen.
    wanted = Inspection.objects.filter(pk__in=[inspection.pk for inspection in inspections])
    locked = list(wanted.select_for_update(no_key=True).order_by("pk"))
    table = freeze(locked)
    resolved = chosen.resolve(parameters, table)
    chosen.check(table, resolved)
    analysis = Analysis.objects.create(
        program=program,
        name=name or ", ".join(dict.fromkeys(i.specimen_set.name for i in locked))[:200] or chosen.title,
        method=method,
        parameters=resolved.model_dump(mode="json"),
        inputs=table.to_json(),
        repeat_of=repeat_of,
        created_by=actor.user,
    )
    Source.objects.bulk_create(Source(analysis=analysis, inspection=i, revision=i.revision) for i in locked)
    stated = {"method": method, **resolved.model_dump(mode="json", exclude_defaults=True)}
    audit.log(actor, "started", analysis, program, {key: (None, value) for key, value in stated.items()})
    transaction.on_commit(partial(wake_worker, analysis.pk))
    return analysis


def repeat(actor: Actor, analysis: Analysis, parameters: Mapping[str, Any], name: str = "") -> Analysis:
    """Run the same inspections as they are now, with some parameters changed."""
    return submit(
        actor,
        analysis.program,
        method=analysis.method,
        parameters={**chosen_parameters(analysis), **parameters},
        inspections=list(analysis.inspections.all()),
        name=name or analysis.name,
        repeat_of=analysis,
    )


def chosen_parameters(analysis: Analysis) -> dict[str, Any]:
    """As they were, except that recording limits which followed the procedure go on following it."""
    followed = analysis.inputs["defaults"]
    limits = {
        name for name in ("signal_min", "signal_max") if analysis.parameters.get(name) == followed.get(name)
    }
    return {name: value for name, value in analysis.parameters.items() if name not in limits}


@transaction.atomic
def cancel(actor: Actor, analysis: Analysis) -> None:
    actor.require(Permission.EDIT, analysis.program)
    unfinished = Analysis.objects.filter(pk=analysis.pk, status__in=UNFINISHED)
    if not unfinished.update(status=Status.CANCELLED, step="", finished_at=timezone.now()):
        raise ConflictError("The analysis has finished already, so it cannot be cancelled.")
    audit.log(actor, "cancelled", analysis, analysis.program)


def acceptable_range(analysis: Analysis) -> tuple[float, float] | None:
    """The thresholds that an analysis supports. It supports none once its data has changed."""
    choices = (analysis.results or {}).get("choices")
    if not choices or Source.changed().filter(analysis=analysis).exists():
        return None
    return choices["fewest_misses"], choices["fewest_false_calls"]


def adopt_threshold(actor: Actor, analysis: Analysis, procedure: Procedure, **values: Any) -> Threshold:
    """Set a procedure's threshold on the strength of an analysis, which must then support it."""
    supported = acceptable_range(analysis)
    if not supported or analysis.inspections.exclude(procedure=procedure).exists():
        raise ConflictError(f"Analysis {analysis.pk} supports no threshold of this procedure now. Repeat it.")
    if not supported[0] <= values["value"] <= supported[1]:
        raise ValidationError({"value": f"This lies outside the range that analysis {analysis.pk} supports."})
    return records.set_threshold(actor, procedure, **values)
