"""Starting an analysis: its data is checked and frozen, and a worker is woken."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from analyses.models import Analysis, Source
from analyses.queries.next_steps import chosen_parameters, comparisons_of, follow_ups_of
from analyses.queries.production_inputs import production_inputs
from analyses.rules.suitable_data import require_suitable_data
from analyses.tasks import run_analysis
from background.jobs.running import wake_worker
from podlib.methods import method_named, method_names
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod
from production.models import History
from specimens.models import Inspection
from specimens.queries.freezing import freeze
from specimens.services.records import record_created

_LONGEST_NAME = 200


@transaction.atomic
def submit(
    actor: Actor,
    program: Program,
    *,
    method: str,
    parameters: Mapping[str, Any],
    inspections: Sequence[Inspection] = (),
    history: History | None = None,
    name: str = "",
    repeat_of: Analysis | None = None,
    study_id: int | None = None,
    origin: Analysis | None = None,
) -> Analysis:
    """Freezes the inputs and queues the run. Data that does not suit the method is refused at once.

    With no `study_id`, it joins the study of the analysis that it repeats, of its `origin`, or of its data.
    """
    actor.require(Permission.EDIT, program)
    if method not in method_names():
        known = ", ".join(method_names())
        raise ValidationError({"method": f"There is no such method. Choose from: {known}."})
    definition = method_named(method)
    require_suitable_data(definition, program, inspections, history)

    # The records are locked, so that the revisions noted are those of the data frozen.
    inspections = _locked(inspections)
    history = audit.locked(history) if history else None
    data: Data
    if definition.source == "readings":
        data = freeze(inspections)
    else:
        data = production_inputs(program, history)

    analysis = start(
        actor,
        program,
        definition,
        data,
        parameters,
        name=name or _name_of_data(inspections, history) or definition.title,
        history=history,
        history_revision=history.revision if history else None,
        repeat_of=repeat_of,
    )
    sources = [Source(analysis=analysis, inspection=each, revision=each.revision) for each in inspections]
    Source.objects.bulk_create(sources)
    record_created.send(Analysis, actor=actor, record=analysis, study_id=study_id, origin=repeat_of or origin)
    return analysis


def _locked(inspections: Sequence[Inspection]) -> list[Inspection]:
    wanted = Inspection.objects.filter(pk__in=[inspection.pk for inspection in inspections])
    # Always in one order, or two requests could each wait for the other.
    return list(wanted.select_for_update(no_key=True).order_by("pk"))


def _name_of_data(inspections: Sequence[Inspection], history: History | None) -> str:
    if history:
        return str(history)
    sets = dict.fromkeys(inspection.specimen_set.name for inspection in inspections)
    return ", ".join(sets)[:_LONGEST_NAME]


@transaction.atomic
def start(
    actor: Actor,
    program: Program,
    method: AnyMethod,
    data: Data,
    parameters: Mapping[str, Any],
    **values: Any,
) -> Analysis:
    """Queues a run on data that is frozen already. `values` are further fields of the analysis.

    The caller sends `record_created`, in the same transaction.
    """
    actor.require(Permission.EDIT, program)
    resolved = method.resolve(parameters, data)
    method.check(data, resolved)
    analysis = Analysis.objects.create(
        program=program,
        method=method.name,
        parameters=resolved.to_json(),
        inputs=data.to_json(),
        created_by=actor.user,
        **values,
    )
    stated = {"method": method.name, **resolved.model_dump(mode="json", exclude_defaults=True)}
    changes = {name: (None, value) for name, value in stated.items()}
    audit.log(actor, "started", analysis, program, changes)
    transaction.on_commit(partial(wake_worker, run_analysis, analysis.pk))
    return analysis


def repeat(actor: Actor, analysis: Analysis, parameters: Mapping[str, Any], name: str = "") -> Analysis:
    """Runs the same data as it is now, with some parameters changed."""
    actor.require(Permission.EDIT, analysis.program)
    if not analysis.can_be_repeated:
        raise ValidationError("This analysis is of pooled field noise. Pool the batches again instead.")
    return submit(
        actor,
        analysis.program,
        method=analysis.method,
        parameters={**chosen_parameters(analysis), **parameters},
        inspections=list(analysis.inspections.all()),
        history=analysis.history,
        name=name or analysis.name,
        repeat_of=analysis,
    )


def follow_up(
    actor: Actor, analysis: Analysis, method: str, parameters: Mapping[str, Any], name: str = ""
) -> Analysis:
    """Starts a simulation or a comparison with the figures of a finished analysis."""
    actor.require(Permission.EDIT, analysis.program)
    offered = follow_ups_of(analysis)
    for comparison in comparisons_of(analysis).values():
        # They differ only in the factor, which the caller may state, so the first serves for all.
        offered.setdefault(comparison.method, comparison)
    if method not in offered:
        methods = ", ".join(offered) or "nothing"
        raise ValidationError({"method": f"This result can start: {methods}."})

    chosen = offered[method]
    inspections = list(analysis.inspections.all()) if chosen.with_data else []
    default_name = f"{method_named(method).title}, from analysis {analysis.pk}: {analysis}"
    return submit(
        actor,
        analysis.program,
        method=method,
        parameters={**chosen.parameters, **parameters},
        inspections=inspections,
        name=name or default_name[:_LONGEST_NAME],
        origin=analysis,
    )
