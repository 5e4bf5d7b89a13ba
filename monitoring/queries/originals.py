"""What a specimen set is revalidated against: its original inspections (MIL-HDBK-1823, 4.3.2.3)."""

import datetime as dt

from django.db.models import QuerySet

from analyses.models import Analysis
from background.models import Status
from podlib.methods import all_methods
from podlib.methods.offers import Revalidation
from specimens.models import Inspection, SpecimenSet

_MOST_ORIGINALS = 3
_ORIGINALS_ARE_READ_WITHIN = dt.timedelta(days=90)


def inspections_for(specimen_set: SpecimenSet) -> list[int]:
    """The originals of the set and of its master set, and then its last inspection."""
    last = _with_readings(specimen_set).order_by("pk").last()
    if last is None:
        return []
    originals = originals_of(specimen_set, last)
    if specimen_set.master:
        originals += originals_of(specimen_set.master, last)
    return [*originals, last.pk]


def originals_of(specimen_set: SpecimenSet, current: Inspection) -> list[int]:
    """A later inspection never counts as one, or a set that had changed would pass at the second try."""
    same_procedure = _with_readings(specimen_set).filter(procedure=current.procedure).exclude(pk=current.pk)
    by_day = sorted(same_procedure, key=lambda inspection: (day_of(inspection), inspection.pk))
    if not by_day:
        return []
    first, *others = by_day[:_MOST_ORIGINALS]
    last_day = day_of(first) + _ORIGINALS_ARE_READ_WITHIN
    revalidated = _revalidated_among([first, *others])
    also_original = [each for each in others if day_of(each) <= last_day and each.pk not in revalidated]
    return [inspection.pk for inspection in (first, *also_original)]


def day_of(inspection: Inspection) -> dt.date:
    return inspection.date or inspection.created_at.date()


def revalidation_in(analysis: Analysis) -> Revalidation | None:
    """None for an analysis by any other method."""
    declared = analysis.definition.offers.revalidation
    if declared is None:
        return None
    return declared(analysis.typed_results, analysis.typed_parameters)


def current_inspection(analysis: Analysis, revalidation: Revalidation) -> Inspection:
    inspection: Inspection = analysis.sources.all()[revalidation.current_index].inspection
    return inspection


def _with_readings(specimen_set: SpecimenSet) -> QuerySet[Inspection]:
    in_use = Inspection.objects.filter(specimen_set=specimen_set, withdrawn=False)
    return in_use.filter(readings__isnull=False).distinct()


def _revalidated_among(inspections: list[Inspection]) -> set[int]:
    """Those that an analysis has already set beside the originals."""
    methods = [name for name, method in all_methods().items() if method.offers.revalidation]
    analyses = Analysis.objects.filter(
        method__in=methods, status=Status.SUCCEEDED, inspections__in=inspections
    )
    revalidated = set()
    for analysis in analyses.only("method", "parameters", "results", "versions").distinct():
        revalidation = revalidation_in(analysis)
        if revalidation:
            revalidated.add(current_inspection(analysis, revalidation).pk)
    return revalidated
