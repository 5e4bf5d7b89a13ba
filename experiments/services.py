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
from podlib.methods.planning.matrix import METHOD
from podlib.reading.headers import role_named
from podlib.reading.options import Role
from podlib.reading.table import NO_DATA
from specimens.models import Inspection, Reading
from specimens.services import records


@transaction.atomic
def create(actor: Actor, experiment: Experiment, parameters: Mapping[str, Any]) -> Experiment:
    """With an empty inspection for each run. The levels of the factor "inspector" are inspectors' codes."""
    actor.require(Permission.EDIT, program := experiment.program)
    audit.locked(program)
    if not experiment.specimen_set.sites.exists():
        raise ValidationError({"specimen_set": "The set has no sites yet. Add them first."})
    resolved = METHOD.resolve(parameters, NO_DATA)
    matrix = METHOD.run(NO_DATA, resolved, ignore_progress)
    experiment.parameters, experiment.created_by = resolved.model_dump(mode="json"), actor.user
    experiment.confounded, experiment.findings = matrix.values["confounded"], matrix.findings
    hints = check_names(list(experiment.specimen_set.sites.select_related("specimen")))
    experiment.findings += [asdict(finding) for finding in hints]
    audit.create(actor, experiment, program)
    who = next((name for name in resolved.factors if role_named(name) is Role.INSPECTOR), "")
    for run in matrix.values["runs"]:
        factors = dict(run["levels"])
        inspection = Inspection(
            program=program,
            specimen_set=experiment.specimen_set,
            procedure=experiment.procedure,
            name=f"{experiment.name}, run {run['number']}",
            inspector=records.inspector_coded(actor, program, factors.pop(who, ""), experiment.procedure),
            factors=factors,
        )
        Run.objects.create(
            experiment=experiment,
            number=run["number"],
            condition=run["condition"],
            inspection=records.create(actor, inspection),
        )
    return experiment


@transaction.atomic
def delete(actor: Actor, experiment: Experiment) -> None:
    actor.require(Permission.EDIT, experiment.program)
    inspections = list(Inspection.objects.filter(run__experiment=experiment).select_for_update(of=["self"]))
    if Reading.objects.filter(inspection__in=inspections).exists():
        raise ConflictError(
            "An experiment with readings stays on record. Withdraw the runs that were mistaken."
        )
    audit.delete(actor, experiment, experiment.program)
    for inspection in inspections:
        records.delete(actor, inspection)
