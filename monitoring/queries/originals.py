"""What a specimen set is revalidated against: its original inspections (MIL-HDBK-1823, 4.3.2.3)."""

import datetime as dt

from django.db.models import QuerySet

from analyses.models import Analysis
from background.models import Status
from podlib.methods import all_methods
from podlib.methods.offers import ORIGINALS_ARE_READ_WITHIN, Revalidation
from specimens.models import Inspection, SpecimenSet


def inspections_for(specimen_set: SpecimenSet) -> list[int]:
    """The originals of the set and of its master set, and then its latest inspection."""
    latest = max(_with_readings(specimen_set), key=_in_time, default=None)
    if latest is None:
        return []
    originals = originals_of(specimen_set, latest)
    if specimen_set.master:
        originals += originals_of(specimen_set.master, latest)
    return [*originals, latest.pk]


def originals_of(specimen_set: SpecimenSet, current: Inspection) -> list[int]:
    """Every run of the set's original verification by the procedure of `current`.

    A later inspection never counts as one, or a set that had changed would pass at the second try. So the
    verification ends 90 days after its first run, or at the first revalidation if that came sooner.
    """
    same_procedure = _with_readings(specimen_set).filter(procedure=current.procedure)
    revalidations = _revalidations_of(specimen_set, current)
    runs = sorted((each for each in same_procedure if each not in revalidations), key=_in_time)
    if not runs:
        return []

    first = runs[0]
    # A revalidation before the first run is of an earlier verification, which was withdrawn.
    ends = [_in_time(each) for each in revalidations if _in_time(each) > _in_time(first)]
    if current.specimen_set_id == specimen_set.pk:
        ends.append(_in_time(current))
    soon_after_first = [run for run in runs if day_of(run) - day_of(first) <= ORIGINALS_ARE_READ_WITHIN]
    return [run.pk for run in soon_after_first if all(_in_time(run) < end for end in ends)]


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


def _in_time(inspection: Inspection) -> tuple[dt.date, int]:
    """Orders inspections by their day, and within a day as they were recorded."""
    return day_of(inspection), inspection.pk


def _revalidations_of(specimen_set: SpecimenSet, current: Inspection) -> set[Inspection]:
    """The inspections by the procedure of `current` that an analysis has set beside the set's originals.

    Withdrawn ones count too, so that withdrawing a failure does not open the verification again.
    """
    methods = [name for name, method in all_methods().items() if method.offers.revalidation]
    analyses = Analysis.objects.filter(
        method__in=methods, status=Status.SUCCEEDED, inspections__specimen_set=specimen_set
    )
    revalidations = set()
    for analysis in analyses.only("method", "parameters", "results", "versions").distinct():
        revalidation = revalidation_in(analysis)
        # An original run may be compared with the master set, and stays an original.
        if revalidation is None or not revalidation.checks_each_flaw:
            continue
        inspection = current_inspection(analysis, revalidation)
        if inspection.specimen_set_id == specimen_set.pk and inspection.procedure_id == current.procedure_id:
            revalidations.add(inspection)
    return revalidations
