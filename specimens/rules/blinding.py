"""Which of an inspector's own readings are kept from them, because they have a blind run to do.

The sites of a retest have the names that they had before. So an earlier sheet would tell where the flaws are.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce

from accounts.models import AuditEntry
from accounts.rules.access import Actor, Permission
from podlib.reading.table import Outcome
from specimens.models import Inspection, Reading, Site


@dataclass(frozen=True)
class Blinds:
    """Both hold ids of inspections."""

    hidden: set[int] = field(default_factory=set)  # their readings and corrections are not shown
    closed: set[int] = field(default_factory=set)  # of those, the ones whose sheet lists no site at all


def blinds_of(actor: Actor) -> Blinds:
    blinded_in = [
        membership.program
        for membership in actor.memberships.values()
        if not actor.can(Permission.VIEW_EVIDENCE, membership.program)
    ]
    blinds = Blinds()
    if not blinded_in:
        return blinds
    runs = _runs(Inspection.objects.filter(program__in=blinded_in, inspector__user=actor.user))
    open_runs = [run for run in runs if run.is_open]
    alike = _sets_alike({run.specimen_set for run in runs}, {run.specimen_set for run in open_runs})
    for run in runs:
        retests = [
            each for each in open_runs if each is not run and run.specimen_set in alike[each.specimen_set]
        ]
        if not run.stored or not retests:
            continue
        if not run.is_in_hand or any(retest.assigned_at > run.began_at for retest in retests):
            blinds.hidden.add(run.pk)
            blinds.closed.add(run.pk)
        elif any(retest.was_opened for retest in retests):
            # An experiment assigns all its runs at once. The one in hand shows until another is taken up.
            blinds.hidden.add(run.pk)
    return blinds


class _Run:
    def __init__(self, inspection: Inspection) -> None:
        counts = vars(inspection)
        is_typed_in = inspection.upload_id is None and not inspection.withdrawn
        self.pk = inspection.pk
        self.specimen_set = inspection.specimen_set_id
        self.assigned_at = inspection.created_at
        self.began_at = counts["began_at"] or inspection.created_at
        self.stored = counts["stored"]
        self.was_opened = inspection.sheet_opened or self.stored > 0
        self.is_open = is_typed_in and counts["read"] < counts["sites"]
        # Blanking a reading opens a finished run again, but must not bring its other readings back.
        self.is_in_hand = is_typed_in and self.stored < counts["sites"]


def _runs(inspections: QuerySet[Inspection]) -> list[_Run]:
    def count(rows: QuerySet[Reading] | QuerySet[Site], key: str) -> Coalesce:
        return Coalesce(Subquery(rows.order_by().values(key).annotate(n=Count("pk")).values("n")), 0)

    readings = Reading.objects.filter(inspection=OuterRef("pk"))
    recordings = AuditEntry.objects.filter(
        record_type="inspection", record_id=OuterRef("pk"), action="recorded readings in"
    )
    counted = inspections.annotate(
        sites=count(Site.objects.filter(specimen_set=OuterRef("specimen_set")), "specimen_set"),
        stored=count(readings, "inspection"),
        read=count(readings.filter(~Q(outcome=Outcome.NOT_INSPECTED)), "inspection"),
        began_at=Subquery(recordings.order_by("at").values("at")[:1]),
    )
    return [_Run(inspection) for inspection in counted]


def _sets_alike(sets: set[int], open_sets: set[int]) -> dict[int, set[int]]:
    """For each open set, those that share the name of a site with it.

    A second file of the same specimens is easily imported as a new set.
    """
    if len(sets) == 1 or not open_sets:
        return {each: {each} for each in open_sets}
    names = defaultdict(set)
    sites = Site.objects.filter(specimen_set__in=sets).order_by()
    for specimen_set, specimen, label in sites.values_list("specimen_set", "specimen__label", "label"):
        names[specimen_set].add((specimen, label))
    return {each: {other for other in sets if not names[each].isdisjoint(names[other])} for each in open_sets}
