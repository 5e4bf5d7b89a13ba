"""Creating, changing and deleting a study."""

from collections.abc import Collection, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from specimens.models import SpecimenSet
from studies.models import Study


@transaction.atomic
def create(actor: Actor, study: Study, specimen_sets: Collection[SpecimenSet] = ()) -> Study:
    actor.require(Permission.EDIT, study.program)
    audit.create(actor, study, study.program)
    _choose_specimen_sets(actor, study, specimen_sets)
    return study


@transaction.atomic
def update(actor: Actor, study: Study, values: Mapping[str, Any]) -> Study:
    """Change some fields of a study. `specimen_sets`, if given, takes the place of all its sets."""
    actor.require(Permission.EDIT, study.program)
    study = audit.locked(study)
    for fixed in ("program", "retest_of"):
        if fixed in values and values[fixed] != getattr(study, fixed):
            raise ValidationError({fixed: "This cannot be changed. Create a new study instead."})

    own_values = {name: value for name, value in values.items() if name != "specimen_sets"}
    audit.update(actor, study, study.program, own_values)
    if "specimen_sets" in values:
        _choose_specimen_sets(actor, study, values["specimen_sets"])
    return study


def _choose_specimen_sets(actor: Actor, study: Study, chosen: Collection[SpecimenSet]) -> None:
    if any(specimen_set.program_id != study.program_id for specimen_set in chosen):
        raise ValidationError({"specimen_sets": "A specimen set belongs to another program."})
    before = set(study.specimen_sets.all())
    if before == set(chosen):
        return

    in_use = SpecimenSet.objects.filter(inspections__filing__study=study)
    left_out = in_use.exclude(pk__in=[specimen_set.pk for specimen_set in chosen]).first()
    if left_out:
        text = f'The study has runs on the set "{left_out}", so that set stays. Move those runs first.'
        raise ValidationError({"specimen_sets": text})
    study.specimen_sets.set(chosen)
    audit.log(actor, "changed", study, study.program, {"specimen_sets": (_named(before), _named(chosen))})


def _named(specimen_sets: Collection[SpecimenSet]) -> list[str]:
    return sorted({f"{specimen_set} (#{specimen_set.pk})" for specimen_set in specimen_sets})


@transaction.atomic
def delete(actor: Actor, study: Study) -> None:
    """Delete a study that holds nothing but specimen sets. Those stay in the program."""
    actor.require(Permission.EDIT, study.program)
    try:
        audit.delete(actor, audit.locked(study), study.program)
    except ProtectedError as error:
        raise ConflictError(
            "This study cannot be deleted, because it holds records. Move them to another study first."
        ) from error
