"""The entries of the audit trail that bear on an analysis of readings.

The list of changes comes from the trail, and not from the table of corrections, because the trail is sealed.
The ids of its entries rise with time, so they tell which of two things happened first.
"""

from collections import defaultdict
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q

from accounts.models import AuditEntry
from analyses.models import Analysis, Source
from podlib.evidence.frozen_inputs import FrozenInputs
from specimens.models import Inspection, Reading, Site

RECORDED_READINGS = "recorded readings in"  # the action of an entry for readings that were entered by hand


class StoredReading(NamedTuple):
    pk: int
    site_id: int


class Place(NamedTuple):
    """Where a reading stands in the frozen table: the index of its inspection, and that of its site."""

    inspection: int
    site: int


class Trail:
    """The entries about an analysis's records, and where each of those records stands in its frozen table."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.inputs = FrozenInputs(analysis.inputs)
        # The sources are in the order of the frozen table.
        self.inspections = [source.inspection for source in analysis.sources.select_related("inspection")]
        self.index_of = {inspection.pk: index for index, inspection in enumerate(self.inspections)}

        self._set_ids = {inspection.specimen_set_id for inspection in self.inspections}
        self._inspector_ids = {inspection.inspector_id for inspection in self.inspections} - {None}
        self._procedure_ids = {inspection.procedure_id for inspection in self.inspections} - {None}

    @cached_property
    def withdrawn(self) -> list[Inspection]:
        """Other attempts that were withdrawn: on the same set, or by the same inspector and procedure."""
        same_set = Q(specimen_set__in=self._set_ids)
        same_inspector = Q(inspector__in=self._inspector_ids, procedure__in=self._procedure_ids)
        has_readings = Exists(Reading.objects.filter(inspection=OuterRef("pk")))
        attempts = Inspection.objects.filter(same_set | same_inspector, has_readings, withdrawn=True)
        others = attempts.exclude(pk__in=self.index_of)
        return list(others.select_related("inspector", "specimen_set").order_by("pk"))

    @cached_property
    def entries(self) -> list[AuditEntry]:
        """All the entries, the oldest first. Those that were made since the analysis are among them."""
        ids_by_type: dict[str, Any] = {
            "inspection": [inspection.pk for inspection in self.inspections + self.withdrawn],
            "reading": Reading.objects.filter(inspection__in=self.inspections).values("pk"),
            "site": Site.objects.filter(specimen_set__in=self._set_ids).values("pk"),
            "specimen set": self._set_ids,
            "inspector": self._inspector_ids,
            "procedure": self._procedure_ids,
            "analysis": Source.objects.filter(inspection__in=self.inspections).values("analysis"),
        }
        conditions = [Q(record_type=name, record_id__in=ids) for name, ids in ids_by_type.items()]
        # A deleted site has no row, so it is found by its set, which the trail names as "name (#12)".
        for set_id in self._set_ids:
            conditions.append(
                Q(record_type="site", action="deleted", changes__specimen_set__0__endswith=f"(#{set_id})")
            )

        # A union, because PostgreSQL would answer a chain of ORs by reading the program's whole trail.
        queries = [AuditEntry.objects.filter(condition).order_by().values("pk") for condition in conditions]
        entry_ids = queries[0].union(*queries[1:])
        return list(AuditEntry.objects.filter(pk__in=entry_ids).select_related("user").order_by("pk"))

    def about(self, record_type: str, pk: int, action: str) -> list[AuditEntry]:
        """The entries with one action on one record, the oldest first."""
        return self._grouped_entries.get((record_type, pk, action), [])

    @cached_property
    def _grouped_entries(self) -> dict[tuple[str, int, str], list[AuditEntry]]:
        grouped = defaultdict(list)
        for entry in self.entries:
            grouped[entry.record_type, entry.record_id, entry.action].append(entry)
        return dict(grouped)

    def is_analysed(self, entry: AuditEntry) -> bool:
        """Whether the frozen table has this change. A later one only outdates the analysis."""
        started = self.about("analysis", self.analysis.pk, "started")
        if not started:
            return True
        return entry.pk < started[0].pk

    def first_stored(self, inspection: Inspection) -> int:
        """The id of the entry with which an inspection got its first readings, or 0 if there is none."""
        recorded = self.about("inspection", inspection.pk, RECORDED_READINGS)
        if recorded and not inspection.upload_id:
            return recorded[0].pk
        # An inspection from a file had readings as soon as it was made.
        created = self.about("inspection", inspection.pk, "created")
        return created[0].pk if created else 0

    def follows_readings(self, entry: AuditEntry) -> bool:
        """Whether an entry was made after the first readings of the analysed sets, even withdrawn ones."""
        return entry.pk > self._entry_of_first_readings

    @cached_property
    def _entry_of_first_readings(self) -> int:
        attempts = self.inspections + self.withdrawn
        on_these_sets = [attempt for attempt in attempts if attempt.specimen_set_id in self._set_ids]
        return min(self.first_stored(attempt) for attempt in on_these_sets)

    def follows_an_analysis(self, entry: AuditEntry, inspection: Inspection) -> bool:
        """Whether an entry was made after any analysis of the inspection, so that a result was known."""
        for analysis_id in self._analyses_by_inspection[inspection.pk]:
            started = self.about("analysis", analysis_id, "started")
            if started and started[0].pk < entry.pk:
                return True
        return False

    @cached_property
    def _analyses_by_inspection(self) -> dict[int, list[int]]:
        sources = Source.objects.filter(inspection__in=self.inspections)
        analyses = defaultdict(list)
        for inspection_id, analysis_id in sources.values_list("inspection", "analysis"):
            analyses[inspection_id].append(analysis_id)
        return analyses

    @cached_property
    def stored_readings(self) -> list[list[StoredReading]]:
        """For each inspection, the stored reading behind each of its frozen ones.

        Names can change, but readings are frozen in the order of their ids and are never deleted.
        """
        by_inspection: list[list[StoredReading]] = [[] for _ in self.inspections]
        readings = Reading.objects.filter(inspection__in=self.inspections).order_by("pk")
        for inspection_id, pk, site_id in readings.values_list("inspection", "pk", "site"):
            by_inspection[self.index_of[inspection_id]].append(StoredReading(pk, site_id))
        # Any beyond the frozen ones were added after the analysis.
        for index, stored in enumerate(by_inspection):
            del stored[self.inputs.reading_count(index) :]
        return by_inspection

    @cached_property
    def reading_places(self) -> dict[int, Place]:
        """The place of each analysed reading, by its id."""
        places = {}
        for index, stored in enumerate(self.stored_readings):
            for reading, site in zip(stored, self.inputs.sites_read(index), strict=False):
                places[reading.pk] = Place(inspection=index, site=site)
        return places

    @cached_property
    def site_places(self) -> dict[int, int]:
        """The index of each site that has an analysed reading, by its id."""
        places = {}
        for stored in self.stored_readings:
            for reading in stored:
                places[reading.site_id] = self.reading_places[reading.pk].site
        return places
