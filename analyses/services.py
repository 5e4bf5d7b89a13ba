"""Starting and cancelling analyses. Pages and the API call these; permissions and audit entries live here."""

import random
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import Program
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from analyses.models import Analysis, Source
from analyses.queries.flags import is_flagged
from analyses.tasks import run_analysis
from background.jobs.running import wake_worker
from background.models import UNFINISHED
from podlib.counting.counts import Counts
from podlib.methods import all_methods
from podlib.methods.data import Data
from podlib.methods.follow_ups import FollowUp, follow_ups
from podlib.methods.method import AnyMethod
from production.models import History
from production.queries.freezing import pin
from specimens.models import Inspection, Procedure, Site, SpecimenSet, Threshold
from specimens.queries.freezing import freeze
from specimens.services import records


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
) -> Analysis:
    """Freeze the inputs and queue the run. Data that does not suit the method is refused here and now."""
    actor.require(Permission.EDIT, program)
    if (chosen := all_methods().get(method)) is None:
        raise ValidationError(
            {"method": f"There is no such method. Choose from: {', '.join(all_methods())}."}
        )
    _require_suitable(chosen, program, inspections, history)

    # Locked, so that the revisions noted are those of the data frozen.
    wanted = Inspection.objects.filter(pk__in=[inspection.pk for inspection in inspections])
    locked, history = (
        list(wanted.select_for_update(no_key=True).order_by("pk")),
        history and audit.locked(history),
    )
    data = freeze(locked) if chosen.source == "readings" else production_inputs(program, history)
    sets = ", ".join(dict.fromkeys(inspection.specimen_set.name for inspection in locked))[:200]
    analysis = start(
        actor,
        program,
        chosen,
        data,
        parameters,
        name=name or str(history or sets or chosen.title),
        history=history,
        history_revision=history.revision if history else None,
        repeat_of=repeat_of,
    )
    Source.objects.bulk_create(Source(analysis=analysis, inspection=i, revision=i.revision) for i in locked)
    return analysis


@transaction.atomic
def start(
    actor: Actor,
    program: Program,
    method: AnyMethod,
    data: Data,
    parameters: Mapping[str, Any],
    **values: Any,
) -> Analysis:
    """On data that is frozen already."""
    actor.require(Permission.EDIT, program)
    method.check(data, resolved := method.resolve(parameters, data))
    analysis = Analysis.objects.create(
        program=program,
        method=method.name,
        parameters=resolved.model_dump(mode="json"),
        inputs=data.to_json(),
        created_by=actor.user,
        **values,
    )
    stated = {"method": method.name, **resolved.model_dump(mode="json", exclude_defaults=True)}
    audit.log(actor, "started", analysis, program, {key: (None, value) for key, value in stated.items()})
    transaction.on_commit(partial(wake_worker, run_analysis, analysis.pk))
    return analysis


def production_inputs(program: Program, history: History | None) -> Counts:
    inputs = pin(history) if history else Counts()
    if program.likelihood_limits:
        inputs.defaults = {"matrix": "own", "likelihood_limits": program.likelihood_limits}
    return inputs


def _require_suitable(
    method: AnyMethod, program: Program, inspections: Sequence[Inspection], history: History | None
) -> None:
    if method.source == "readings" and history:
        raise ValidationError({"history": "This method works on inspections, not on a production history."})
    if method.source == "production" and inspections:
        raise ValidationError(
            {"inspections": "This method works on a production history, not on inspections."}
        )
    if not method.takes_data and (inspections or history):
        raise ValidationError({"inspections": "This method runs from its parameters alone."})
    if method.needs_data and not inspections:
        raise ValidationError({"inspections": "Choose at least one inspection."})
    if any(inspection.program_id != program.pk for inspection in inspections):
        raise ValidationError({"inspections": "Every inspection must belong to the program of the analysis."})
    if history and history.program_id != program.pk:
        raise ValidationError({"history": "The history must belong to the program of the analysis."})
    if history and (running := history.imports.filter(status__in=UNFINISHED).first()):
        raise ConflictError(
            f"Import {running.pk} is still adding to this history. Wait for it, or cancel it."
        )


def repeat(actor: Actor, analysis: Analysis, parameters: Mapping[str, Any], name: str = "") -> Analysis:
    """Run the same data as it is now, with some parameters changed."""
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


def follow_ups_of(analysis: Analysis) -> dict[str, FollowUp]:
    found = follow_ups(analysis.method, analysis.results, analysis.parameters) if analysis.results else ()
    return {each.method: each for each in found}


def comparisons_of(analysis: Analysis) -> dict[str, FollowUp]:
    """For each factor that a finding advises to compare by, the comparison."""
    advised = (analysis.report or {}).get("comparisons", ())
    return {parameters["by"]: FollowUp("compare", parameters, with_data=True) for parameters in advised}


def follow_up(
    actor: Actor, analysis: Analysis, method: str, parameters: Mapping[str, Any], name: str = ""
) -> Analysis:
    """Start a simulation or a comparison with the figures of a finished analysis."""
    actor.require(Permission.EDIT, analysis.program)
    offered = follow_ups_of(analysis)
    if comparisons := comparisons_of(analysis):
        # They share every parameter but `by`, so the first serves for any factor.
        offered["compare"] = next(iter(comparisons.values()))
    if (chosen := offered.get(method)) is None:
        raise ValidationError({"method": f"This result can start: {', '.join(offered) or 'nothing'}."})
    return submit(
        actor,
        analysis.program,
        method=method,
        parameters={**chosen.parameters, **parameters},
        inspections=list(analysis.inspections.all()) if chosen.with_data else [],
        name=name or f"{all_methods()[method].title}, from analysis {analysis.pk}: {analysis}"[:200],
    )


@transaction.atomic
def order_specimens(actor: Actor, analysis: Analysis, name: str) -> SpecimenSet:
    """A plan's flaws as a specimen set. Its sites are shuffled, since inspectors see their order."""
    actor.require(Permission.EDIT, analysis.program)
    if (
        not (sizes := analysis.method == "plan" and (analysis.results or {}).get("sizes"))
        or not analysis.results
    ):
        raise ConflictError("Only a finished plan that lists flaw sizes can become a specimen set.")
    description = (
        f"Planned in analysis {analysis.pk}. The sizes are nominal: replace them with the measured ones."
    )
    made = records.create(
        actor,
        SpecimenSet(
            program=analysis.program,
            name=name,
            size_unit=analysis.results["size_unit"] or "",
            description=description,
        ),
    )
    lengths = [*sizes, *[None] * analysis.results["unflawed"]]
    random.SystemRandom().shuffle(lengths)
    Site.objects.bulk_create(
        Site(specimen_set=made, label=f"S{number}", flawed=length is not None, length=length)
        for number, length in enumerate(lengths, start=1)
    )
    return made


def chosen_parameters(analysis: Analysis) -> dict[str, Any]:
    """As they were, except that recording limits which followed the procedure go on following it."""
    followed = analysis.inputs["defaults"]
    limits = {
        name for name in ("signal_min", "signal_max") if analysis.parameters.get(name) == followed.get(name)
    }
    chosen = {name: value for name, value in analysis.parameters.items() if name not in limits}
    if hasattr(analysis, "log_of_decibels") and chosen.get("signal_transform") == "log":
        chosen["signal_transform"] = "none"  # the logarithm was a default, and a wrong one
    return chosen


def acceptable_range(analysis: Analysis) -> tuple[float, float] | None:
    """The thresholds that an analysis supports. It supports none once it is outdated or flagged."""
    choices = (analysis.results or {}).get("choices")
    if not choices or Source.changed().filter(analysis=analysis).exists():
        return None
    if Analysis.objects.filter(is_flagged(), pk=analysis.pk).exists():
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
