"""Decides which of an inspector's own readings are kept from them, because they have a blind run to do.

The sites of a retest have the names that they had before. So an earlier sheet would tell where the flaws are.
"""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from accounts.models import AuditEntry
from accounts.rules.access import Actor, Permission
from specimens.models import Inspection, Reading, Site
from specimens.queries.progress import count_of, with_progress


@dataclass(frozen=True)
class Blinds:
    """These are the ids of the inspections that are kept from an inspector."""

    hidden: set[int] = field(default_factory=set)  # their readings and corrections are not shown
    closed: set[int] = field(default_factory=set)  # of those, the ones whose sheet lists no site at all


@dataclass(frozen=True)
class _Run:
    """A run is one of the inspector's own inspections, with how far it has come."""

    pk: int
    specimen_set: int
    assigned_at: dt.datetime
    # When its first reading was typed in. Without one, this is when it was assigned.
    began_at: dt.datetime
    has_readings: bool
    # Someone has seen its sheet.
    was_opened: bool
    # Some of its sites are not read, so the inspector must still be blind to their flaws.
    is_open: bool
    # Some of its sites have no entry at all. Blanking a reading opens a finished run again, but does not
    # put it in hand, because that would bring its other readings back.
    is_in_hand: bool


def blinds_of(actor: Actor) -> Blinds:
    """Return the inspections that an actor may not look back at. Who may see the flaws has none."""
    blinds = Blinds()
    blinded_in = [
        membership.program
        for membership in actor.memberships.values()
        if not actor.can(Permission.VIEW_EVIDENCE, membership.program)
    ]
    if not blinded_in:
        return blinds

    runs = _runs(Inspection.objects.filter(program__in=blinded_in, inspector__user=actor.user))
    open_runs = [run for run in runs if run.is_open]
    all_sets = {run.specimen_set for run in runs}
    open_sets = {run.specimen_set for run in open_runs}
    sets_alike = _sets_alike(all_sets, open_sets)

    for run in runs:
        retests = [
            other
            for other in open_runs
            if other is not run and run.specimen_set in sets_alike[other.specimen_set]
        ]
        if not run.has_readings or not retests:
            continue
        is_overtaken = any(retest.assigned_at > run.began_at for retest in retests)
        if is_overtaken or not run.is_in_hand:
            blinds.hidden.add(run.pk)
            blinds.closed.add(run.pk)
        elif any(retest.was_opened for retest in retests):
            # An experiment assigns all its runs at once. The one in hand shows until another is taken up.
            blinds.hidden.add(run.pk)
    return blinds


def _runs(inspections: QuerySet[Inspection]) -> list[_Run]:
    # A reading has no time of its own. The audit trail has it.
    recordings = AuditEntry.objects.filter(
        record_type="inspection", record_id=OuterRef("pk"), action="recorded readings in"
    )
    annotated = with_progress(inspections).annotate(
        sites_entered=count_of(Reading.objects.all(), "inspection", "pk"),
        first_recorded_at=Subquery(recordings.order_by("at").values("at")[:1]),
    )
    return [_run_of(inspection) for inspection in annotated]


def _run_of(inspection: Any) -> _Run:
    """Describe an inspection that has the annotations of `_runs`."""
    is_typed_in = inspection.upload_id is None and not inspection.withdrawn
    has_readings = inspection.sites_entered > 0
    return _Run(
        pk=inspection.pk,
        specimen_set=inspection.specimen_set_id,
        assigned_at=inspection.created_at,
        began_at=inspection.first_recorded_at or inspection.created_at,
        has_readings=has_readings,
        was_opened=inspection.sheet_opened or has_readings,
        is_open=is_typed_in and inspection.sites_read < inspection.sites,
        is_in_hand=is_typed_in and inspection.sites_entered < inspection.sites,
    )


def _sets_alike(all_sets: set[int], open_sets: set[int]) -> dict[int, set[int]]:
    """Return, for each open set, the sets that share the name of a site with it.

    A second file of the same specimens is easily imported as a new set.
    """
    if len(all_sets) == 1 or not open_sets:
        return {open_set: {open_set} for open_set in open_sets}

    site_names = defaultdict(set)
    sites = Site.objects.filter(specimen_set__in=all_sets).order_by()
    for specimen_set, specimen, label in sites.values_list("specimen_set", "specimen__label", "label"):
        site_names[specimen_set].add((specimen, label))

    alike = {}
    for open_set in open_sets:
        names = site_names[open_set]
        alike[open_set] = {other for other in all_sets if not names.isdisjoint(site_names[other])}
    return alike
