"""Records that are made from a result: a specimen set from a plan, and a procedure's threshold."""

import random
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.rules.access import Actor, ConflictError, Permission
from analyses.models import Analysis
from analyses.queries.next_steps import specimens_to_order, supported_thresholds
from specimens.models import Procedure, Site, SpecimenSet, Threshold
from specimens.services import records


@transaction.atomic
def order_specimens(actor: Actor, analysis: Analysis, name: str) -> SpecimenSet:
    """Makes a specimen set of a plan's flaws and unflawed sites."""
    actor.require(Permission.EDIT, analysis.program)
    order = specimens_to_order(analysis)
    if order is None:
        raise ConflictError("Only a finished plan that lists flaw sizes can become a specimen set.")
    description = (
        f"Planned in analysis {analysis.pk}. The sizes are nominal: replace them with the measured ones."
    )
    planned = SpecimenSet(
        program=analysis.program, name=name, size_unit=order.size_unit, description=description
    )
    specimen_set = records.create(actor, planned, origin=analysis)

    lengths: list[float | None] = list(order.flaw_sizes)
    lengths += [None] * order.unflawed_sites
    # Inspectors see the labels, so these must not follow the sizes.
    random.SystemRandom().shuffle(lengths)
    Site.objects.bulk_create(
        Site(specimen_set=specimen_set, label=f"S{number}", flawed=length is not None, length=length)
        for number, length in enumerate(lengths, start=1)
    )
    return specimen_set


def adopt_threshold(actor: Actor, analysis: Analysis, procedure: Procedure, **values: Any) -> Threshold:
    """Sets a procedure's threshold on the strength of an analysis, which must then support it."""
    supported = supported_thresholds(analysis)
    is_of_other_procedures = analysis.inspections.exclude(procedure=procedure).exists()
    if supported is None or is_of_other_procedures:
        raise ConflictError(f"Analysis {analysis.pk} supports no threshold of this procedure now. Repeat it.")
    if not supported.lowest <= values["value"] <= supported.highest:
        raise ValidationError({"value": f"This lies outside the range that analysis {analysis.pk} supports."})
    return records.set_threshold(actor, procedure, **values)
