"""Linking a study to the failure that it tests again."""

from collections.abc import Collection, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.rules.access import Actor, Permission
from accounts.services import audit
from reviews.models import Review
from reviews.rules.failures import require_retestable
from specimens.models import SpecimenSet
from studies.models import LONGEST_NAME, Study
from studies.services import editing


def suggested_retest(failure: Review) -> dict[str, Any]:
    """The first values of a retest: the question of the study that failed, asked again."""
    failed = failure.study
    if failed is None:
        return {"procedure": failure.procedure}
    return {
        "name": f"Retest: {failed.name.removeprefix('Retest: ')}"[:LONGEST_NAME],
        "purpose": failed.purpose,
        "procedure": failure.procedure,
        "target_size": failed.target_size,
        "size_unit": failed.size_unit,
    }


@transaction.atomic
def start(actor: Actor, study: Study, failure: Review, specimen_sets: Collection[SpecimenSet] = ()) -> Study:
    """Create a study as a retest. It gets no sets by itself, since the inspectors now know the old ones."""
    actor.require(Permission.EDIT, study.program)
    require_retestable(study, failure)
    study.retest_of = failure.pk
    return editing.create(actor, study, specimen_sets)


@transaction.atomic
def update(actor: Actor, study: Study, values: Mapping[str, Any]) -> Study:
    """Change a study. Beyond what `editing.update` takes, `retest_of` may be the write-up of a failure."""
    own_values = {name: value for name, value in values.items() if name != "retest_of"}
    study = editing.update(actor, study, own_values)
    if "retest_of" in values:
        _link(actor, study, values["retest_of"])
    return study


def _link(actor: Actor, study: Study, failure: Review | None) -> None:
    """The link to a failure is never changed or taken away."""
    failure_id = failure.pk if failure else None
    if failure_id == study.retest_of:
        return
    if failure is None or study.retest_of:
        raise ValidationError(
            {"retest_of": f"The study is a retest of review {study.retest_of}, and stays so."}
        )
    require_retestable(study, failure)
    audit.update(actor, study, study.program, {"retest_of": failure_id})
