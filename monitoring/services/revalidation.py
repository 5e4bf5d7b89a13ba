"""What a specimen set is revalidated against, and when that moves its due date."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from accounts.services import audit
from analyses.models import Analysis
from specimens.models import Inspection, SpecimenSet

_MOST_ORIGINALS, _VERIFIED_WITHIN = 3, dt.timedelta(days=90)
_MOST_LEEWAY = 0.25


def _day(inspection: Inspection) -> dt.date:
    return inspection.date or inspection.created_at.date()


def _read(found: SpecimenSet) -> QuerySet[Inspection]:
    return Inspection.objects.filter(specimen_set=found, withdrawn=False, readings__isnull=False).distinct()


def _originals(found: SpecimenSet, new: Inspection) -> list[int]:
    """A later inspection never counts as one, or a set that had changed would pass at the second try."""
    alike = _read(found).filter(procedure=new.procedure).exclude(pk=new.pk)
    earlier = sorted(alike, key=lambda each: (_day(each), each.pk))[:_MOST_ORIGINALS]
    revalidations = Analysis.objects.filter(method="revalidate", status="succeeded", inspections__in=earlier)
    tried = {_current(each, each.results or {}).pk for each in revalidations.only("results").distinct()}
    return [
        each.pk
        for each in earlier
        if each is earlier[0] or (_day(each) <= _day(earlier[0]) + _VERIFIED_WITHIN and each.pk not in tried)
    ]


def _current(analysis: Analysis, results: Mapping[str, Any]) -> Inspection:
    inspection: Inspection = analysis.sources.all()[results["current_index"]].inspection
    return inspection


def inspections_for(found: SpecimenSet) -> list[int]:
    """The originals of the set and of its master set, and then its last inspection."""
    if (last := _read(found).order_by("pk").last()) is None:
        return []
    return [*(pk for each in (found, found.master) if each for pk in _originals(each, last)), last.pk]


def note_revalidation(job: Analysis, values: Mapping[str, Any], **_: Any) -> None:
    # A comparison with the master set alone does not show that each flaw is as it was.
    if job.method != "revalidate" or values.get("verdict") != "pass" or not values["results"]["flaws"]:
        return
    new = _current(job, values["results"])
    found, day = audit.locked(new.specimen_set), _day(new)
    used = set(job.inspections.filter(specimen_set=found).exclude(pk=new.pk).values_list("pk", flat=True))
    is_sound = (
        used <= set(_originals(found, new))
        and max(job.parameters["allowance"], job.parameters["tolerance"]) <= _MOST_LEEWAY
        and day <= timezone.localdate()
    )
    if is_sound and ((before := found.revalidated_on) is None or before < day):
        found.revalidated_on = day
        found.save(update_fields=["revalidated_on"])
        changes = {"revalidated_on": (before, day)}
        audit.log(None, "revalidated", found, found.program, changes, f"Analysis {job.pk} passed.")
