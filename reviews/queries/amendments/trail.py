"""The entries of the audit trail that bear on an analysis of readings.

The list of changes comes from the trail, and not from the table of corrections, because the trail is sealed.
"""

import datetime as dt
from collections import defaultdict
from functools import cached_property
from typing import Any

from django.db.models import Exists, OuterRef, Q

from accounts.models import AuditEntry
from analyses.models import Analysis, Source
from podlib.evidence.amendments import Amendment
from specimens.models import Inspection, Reading, Site

RECORDED = "recorded readings in"


def amendment(entry: AuditEntry, subject: str, old: str, new: str, **more: Any) -> Amendment:
    reason = more.pop("reason", entry.reason)
    return Amendment(subject, old, new, str(entry.user or "podweb"), in_utc(entry.at), reason.strip(), **more)


def in_utc(time: dt.datetime) -> str:
    return time.astimezone(dt.UTC).isoformat(timespec="microseconds")


class Trail:
    """It also says where each stored record stands in the frozen table."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        sources = analysis.sources.select_related("inspection")
        # In the order of the frozen table.
        self.inspections = [source.inspection for source in sources]
        self.index_of = {inspection.pk: index for index, inspection in enumerate(self.inspections)}

    @cached_property
    def withdrawn(self) -> list[Inspection]:
        """Other attempts that were withdrawn: on the same set, or by the same inspector and procedure."""
        related = Q(specimen_set__in=self._ids_of("specimen_set"))
        related |= Q(inspector__in=self._ids_of("inspector"), procedure__in=self._ids_of("procedure"))
        has_readings = Exists(Reading.objects.filter(inspection=OuterRef("pk")))
        found = Inspection.objects.filter(related, has_readings, withdrawn=True).exclude(pk__in=self.index_of)
        return list(found.select_related("inspector", "specimen_set").order_by("pk"))

    def _ids_of(self, field: str) -> set[int]:
        return {inspection.serializable_value(field) for inspection in self.inspections} - {None}

    @cached_property
    def entries(self) -> list[AuditEntry]:
        """The oldest first, with those made since the analysis."""
        sets = self._ids_of("specimen_set")
        subjects: dict[str, Any] = {
            "inspection": [each.pk for each in (*self.inspections, *self.withdrawn)],
            "reading": Reading.objects.filter(inspection__in=self.inspections).values("pk"),
            "site": Site.objects.filter(specimen_set__in=sets).values("pk"),
            "specimen set": sets,
            "inspector": self._ids_of("inspector"),
            "procedure": self._ids_of("procedure"),
            "analysis": Source.objects.filter(inspection__in=self.inspections).values("analysis"),
        }
        conditions = [Q(record_type=kind, record_id__in=ids) for kind, ids in subjects.items()]
        # The trail names a related record as "name (#12)".
        conditions += [
            Q(record_type="site", action="deleted", changes__specimen_set__0__endswith=f"(#{pk})")
            for pk in sets
        ]
        # A union, because PostgreSQL would answer a chain of ORs by reading the program's whole trail.
        first, *others = (AuditEntry.objects.filter(each).order_by().values("pk") for each in conditions)
        return list(
            AuditEntry.objects.filter(pk__in=first.union(*others)).select_related("user").order_by("pk")
        )

    @cached_property
    def _by_record(self) -> dict[tuple[str, int, str], list[AuditEntry]]:
        grouped = defaultdict(list)
        for entry in self.entries:
            grouped[entry.record_type, entry.record_id, entry.action].append(entry)
        return dict(grouped)

    def about(self, record_type: str, pk: int, action: str) -> list[AuditEntry]:
        return self._by_record.get((record_type, pk, action), [])

    def is_analysed(self, entry: AuditEntry) -> bool:
        """Whether the frozen table has this change. A later one only outdates the analysis."""
        started = self.about("analysis", self.analysis.pk, "started")
        return not started or entry.pk < started[0].pk

    def first_stored(self, inspection: Inspection) -> int:
        """The id of the entry with which it got its first readings."""
        created = self.about("inspection", inspection.pk, "created")
        recorded = self.about("inspection", inspection.pk, RECORDED)
        entries = created if inspection.upload_id else recorded or created
        return entries[0].pk if entries else 0

    @cached_property
    def _first_readings(self) -> int:
        sets = self._ids_of("specimen_set")
        attempts = [each for each in (*self.inspections, *self.withdrawn) if each.specimen_set_id in sets]
        return min(map(self.first_stored, attempts))

    def follows_readings(self, entry: AuditEntry) -> bool:
        return entry.pk > self._first_readings

    @cached_property
    def _analyses_of(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for inspection, analysis in Source.objects.filter(inspection__in=self.inspections).values_list(
            "inspection", "analysis"
        ):
            found[inspection].append(analysis)
        return found

    def follows_an_analysis(self, entry: AuditEntry, inspection: Inspection) -> bool:
        starts = (self.about("analysis", pk, "started") for pk in self._analyses_of[inspection.pk])
        return any(started and started[0].pk < entry.pk for started in starts)

    @cached_property
    def stored_readings(self) -> list[list[tuple[int, int]]]:
        """For each inspection, the ids of each frozen reading and of its site.

        Names can change, but readings are frozen in the order of their ids and are never deleted.
        """
        stored: list[list[tuple[int, int]]] = [[] for _ in self.inspections]
        rows = Reading.objects.filter(inspection__in=self.inspections).order_by("pk")
        for inspection, reading, site in rows.values_list("inspection", "pk", "site"):
            stored[self.index_of[inspection]].append((reading, site))
        return [own[: len(self.frozen_readings(index))] for index, own in enumerate(stored)]

    def frozen_readings(self, inspection: int) -> list[dict[str, Any]]:
        readings: list[dict[str, Any]] = self.analysis.inputs["inspections"][inspection]["readings"]
        return readings

    @cached_property
    def reading_places(self) -> dict[int, tuple[int, int]]:
        """By its id, the indices of a reading's inspection and site."""
        places = {}
        for index, stored in enumerate(self.stored_readings):
            for (reading, _), frozen in zip(stored, self.frozen_readings(index), strict=False):
                places[reading] = (index, frozen["site"])
        return places

    @cached_property
    def site_places(self) -> dict[int, int]:
        """By its id, the index of each site that has a reading."""
        return {
            site: self.reading_places[reading][1] for own in self.stored_readings for reading, site in own
        }
