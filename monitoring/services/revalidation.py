"""A revalidation that passes moves the due date of its specimen set."""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from accounts.services import audit
from analyses.models import Analysis
from monitoring.queries.originals import current_inspection, day_of, originals_of, revalidation_in

# An analysis that allows signals to change by more than this shows too little, and moves no date.
_MOST_LEEWAY = 0.25


def note_revalidation(job: Analysis, values: Mapping[str, Any], **_: Any) -> None:
    """Is called whenever an analysis ends. `values` are the fields that its worker stored."""
    if values.get("verdict") != "pass":
        return
    revalidation = revalidation_in(job)
    if revalidation is None or not revalidation.checks_each_flaw or revalidation.leeway > _MOST_LEEWAY:
        return

    current = current_inspection(job, revalidation)
    specimen_set = audit.locked(current.specimen_set)
    compared_with = job.inspections.filter(specimen_set=specimen_set).exclude(pk=current.pk)
    # It must be all of them, or one could pick the runs that happen to agree with the new one.
    if set(compared_with.values_list("pk", flat=True)) != set(originals_of(specimen_set, current)):
        return

    day = day_of(current)
    before = specimen_set.revalidated_on
    if day > timezone.localdate() or (before is not None and day <= before):
        return
    specimen_set.revalidated_on = day
    specimen_set.save(update_fields=["revalidated_on"])
    changes = {"revalidated_on": (before, day)}
    audit.log(None, "revalidated", specimen_set, specimen_set.program, changes, f"Analysis {job.pk} passed.")
