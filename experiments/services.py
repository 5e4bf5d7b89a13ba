"""Creating and deleting experiments, for pages and the API alike."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from experiments.models import Experiment, Run
from experiments.rules.blindness import check_names
from podlib.methods.method import ignore_progress
from podlib.methods.roles import LAYS_OUT_AN_EXPERIMENT
from podlib.reading.headers import role_named
from podlib.reading.options import Role
from podlib.reading.table import NO_DATA
from specimens.models import Inspection, Reading
from specimens.services import records


@transaction.atomic
def create(
    actor: Actor, experiment: Experiment, parameters: Mapping[str, Any], study_id: int | None = None
) -> Experiment:
    """Lays out the test matrix, and makes an empty inspection for each of its runs."""
    program = experiment.program
    actor.require(Permission.EDIT, program)
    audit.locked(program)
    sites = list(experiment.specimen_set.sites.select_related("specimen"))
    if not sites:
        raise ValidationError({"specimen_set": "The set has no sites yet. Add them first."})

    resolved = LAYS_OUT_AN_EXPERIMENT.resolve(parameters, NO_DATA)
    matrix = LAYS_OUT_AN_EXPERIMENT.run(NO_DATA, resolved, ignore_progress)
    experiment.parameters = resolved.to_json()
    experiment.confounded = [list(effects) for effects in matrix.results.confounded]
    experiment.findings = matrix.findings + [asdict(finding) for finding in check_names(sites)]
    experiment.created_by = actor.user
    audit.create(actor, experiment, program)
    records.record_created.send(Experiment, actor=actor, record=experiment, study_id=study_id)

    for run in matrix.results.runs:
        inspection = _create_inspection(actor, experiment, run.number, run.levels)
        Run.objects.create(
            experiment=experiment, number=run.number, condition=run.condition, inspection=inspection
        )
    return experiment


def _create_inspection(
    actor: Actor, experiment: Experiment, number: int, levels: Mapping[str, str]
) -> Inspection:
    factors = dict(levels)
    # The levels of a factor such as "operator" are inspectors' codes.
    inspector_factor = next((name for name in factors if role_named(name) is Role.INSPECTOR), "")
    code = factors.pop(inspector_factor, "")
    inspection = Inspection(
        program=experiment.program,
        specimen_set=experiment.specimen_set,
        procedure=experiment.procedure,
        name=f"{experiment.name}, run {number}",
        inspector=records.inspector_coded(actor, experiment.program, code, experiment.procedure),
        factors=factors,
    )
    return records.create(actor, inspection, origin=experiment)


@transaction.atomic
def delete(actor: Actor, experiment: Experiment) -> None:
    actor.require(Permission.EDIT, experiment.program)
    # They are locked, so that no reading arrives between the check and the deletion.
    inspections = list(Inspection.objects.filter(run__experiment=experiment).select_for_update(of=["self"]))
    if Reading.objects.filter(inspection__in=inspections).exists():
        raise ConflictError(
            "An experiment with readings stays on record. Withdraw the runs that were mistaken."
        )
    audit.delete(actor, experiment, experiment.program)
    for inspection in inspections:
        records.delete(actor, inspection)
