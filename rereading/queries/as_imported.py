"""The records of an import of readings as they were when it finished.

Every later change is in the audit trail or among the corrections, with the old value. So the changes are
undone on copies, which are never saved.
"""

import copy
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from django.db.models import Model, QuerySet

from accounts.models import AuditEntry
from accounts.services import audit
from podlib.reading.table import Outcome
from specimens.models import Correction, Inspection, Inspector, Reading, Site, Specimen, SpecimenSet, Upload

M = TypeVar("M", bound=Model)
Part = TypeVar("Part", Site, Specimen)

# The actions that `specimens.services.imports` writes to the trail.
_IMPORTED = "imported"
_MADE_SITES = "imported sites into"
# The trail names a related record as "name (#12)".
_RELATED_ID = re.compile(r"\(#(\d+)\)$")


class Value(NamedTuple):
    """What a reading says."""

    outcome: Outcome
    signal: float | None
    gain_db: float | None


class ImportedReading(NamedTuple):
    pk: int
    inspection_id: int
    site_id: int
    row: int
    value: Value


class AsImported:
    """The set, sites, inspections and readings of one import, as they were when it finished."""

    def __init__(self, upload: Upload) -> None:
        self.upload = upload
        trail = AuditEntry.objects.filter(program=upload.program_id)
        own_entry = trail.get(action=_IMPORTED, record_type=audit.record_type(upload), record_id=upload.pk)
        # The ids of entries rise with time.
        self._before = trail.filter(pk__lt=own_entry.pk)
        self._after = trail.filter(pk__gt=own_entry.pk)

    @cached_property
    def made_sites(self) -> bool:
        """Whether the import made the sites of its set. Otherwise the set had them already."""
        # A program runs one import at a time, and an import logs its sites just before itself.
        previous = self._before.filter(action__in=(_IMPORTED, _MADE_SITES)).order_by("pk").last()
        return previous is not None and previous.action == _MADE_SITES

    @cached_property
    def specimen_set(self) -> SpecimenSet:
        (specimen_set,) = self._as_they_were(SpecimenSet.objects.filter(pk=self._set_id))
        return specimen_set

    @property
    def _set_id(self) -> int:
        assert self.upload.specimen_set_id is not None, "a finished import has a set"
        return self.upload.specimen_set_id

    @cached_property
    def inspections(self) -> list[Inspection]:
        return self._as_they_were(self.upload.inspections.order_by("pk"))

    @cached_property
    def inspector_codes(self) -> dict[int | None, str]:
        """The code that each inspector had, by their id."""
        ids = [inspection.inspector_id for inspection in self.inspections]
        inspectors = self._as_they_were(Inspector.objects.filter(pk__in=ids))
        return {inspector.pk: inspector.code for inspector in inspectors}

    @cached_property
    def specimens(self) -> list[Specimen]:
        return self._parts_of_set(Specimen)

    @cached_property
    def sites(self) -> list[Site]:
        sites = self._parts_of_set(Site)
        specimens: dict[int | None, Specimen] = {specimen.pk: specimen for specimen in self.specimens}
        # A site takes part of its name from its specimen, which may have been renamed since.
        for site in sites:
            site.specimen = specimens.get(site.specimen_id)
        return sites

    @property
    def set_was_edited(self) -> bool:
        """Whether the set may no longer name or size its sites as the file does."""
        set_now = SpecimenSet.objects.get(pk=self.specimen_set.pk)
        # A unit that was only filled in changes no size.
        if self.specimen_set.size_unit not in ("", set_now.size_unit):
            return True
        if self.specimen_set.size_basis != set_now.size_basis:
            return True
        sites_now = {_name_and_size(site) for site in set_now.sites.select_related("specimen")}
        return any(_name_and_size(site) not in sites_now for site in self.sites)

    @cached_property
    def readings(self) -> list[ImportedReading]:
        """The readings that came from the file. One that was entered later has no row."""
        from_file = Reading.objects.filter(inspection__upload=self.upload).exclude(source_row=None)
        # The readings are fetched before their corrections, so a correction between the two does no harm.
        stored = list(
            from_file.values_list("pk", "inspection", "site", "source_row", "outcome", "signal", "gain_db")
        )
        first_values = self._values_before_correction()
        readings = []
        for pk, inspection_id, site_id, row, outcome, signal, gain_db in stored:
            assert row is not None, "those with no row are left out above"
            value = first_values.get(pk)
            if value is None:
                value = Value(Outcome(outcome), signal, gain_db)
            readings.append(ImportedReading(pk, inspection_id, site_id, row, value))
        return readings

    def _values_before_correction(self) -> dict[int, Value]:
        """The first value of each reading that was corrected, by its id."""
        values = {}
        for first in Correction.objects.filter(reading__inspection__upload=self.upload, revision=1):
            values[first.reading_id] = Value(Outcome(first.old_outcome), first.old_signal, first.old_gain_db)
        return values

    def _parts_of_set(self, model: type[Part]) -> list[Part]:
        """The set's sites or specimens, with those that were deleted since, and without those added."""
        parts = {part.pk: part for part in model.objects.filter(specimen_set=self._set_id)}
        later = self._after.filter(record_type=audit.record_type(model()))

        if model is Site:
            # A set that was emptied can get new sites from another import, which logs them only as a count.
            refill = self._after.filter(action=_MADE_SITES, record_id=self._set_id).order_by("pk").first()
            if refill is not None:
                parts = {}
                later = later.filter(pk__lt=refill.pk)

        deletions = later.filter(action="deleted", changes__specimen_set__0__endswith=f"(#{self._set_id})")
        for entry in deletions:
            parts[entry.record_id] = _with_old_values(model(pk=entry.record_id), entry.changes)
        for added in later.filter(action="created").values_list("record_id", flat=True):
            parts.pop(added, None)
        return self._undo_changes(model, parts)

    def _as_they_were(self, records: QuerySet[M]) -> list[M]:
        return self._undo_changes(records.model, {record.pk: record for record in records})

    def _undo_changes(self, model: type[M], records: dict[int, M]) -> list[M]:
        """Copies of the records with every later edit undone, from the newest to the oldest.

        The records were read before the trail is, so an edit between the two does no harm.
        """
        if not records:
            return []
        edits = self._after.filter(record_type=audit.record_type(model()), action="changed")
        for entry in edits.order_by("-pk").iterator():
            if entry.record_id in records:
                records[entry.record_id] = _with_old_values(records[entry.record_id], entry.changes)
        return list(records.values())


def _name_and_size(site: Site) -> tuple[object, ...]:
    return site.pk, str(site), site.flawed, site.length, site.depth


def _with_old_values(record: M, changes: Mapping[str, Any]) -> M:
    """A copy of a record, with the values that it had before the changes of one audit entry."""
    earlier = copy.copy(record)
    for field in record._meta.fields:
        if field.name not in changes:
            continue
        old, _ = changes[field.name]
        if field.is_relation and old is not None:
            old = _RELATED_ID.findall(old)[0]
        setattr(earlier, field.attname, field.to_python(old))
    return earlier
