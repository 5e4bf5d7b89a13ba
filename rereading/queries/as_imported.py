"""The records of an import of readings as they were when it finished.

Every later change is in the audit trail or among the corrections, with the old value. So the changes are
undone on copies, which are never saved.
"""

import copy
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from django.db.models import Model, Q, QuerySet

from accounts.models import AuditEntry
from accounts.services import audit
from podlib.reading.table import Outcome
from specimens.models import Correction, Inspection, Inspector, Reading, Site, Specimen, SpecimenSet, Upload

M = TypeVar("M", bound=Model)
Part = TypeVar("Part", Site, Specimen)

# The actions that `specimens.services.imports` writes to the trail.
_IMPORTED, _MADE_SITES = "imported", "imported sites into"
# The trail names a related record as "name (#12)".
_RELATED_ID = re.compile(r"\(#(\d+)\)$")


class Value(NamedTuple):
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
    def __init__(self, upload: Upload) -> None:
        self.upload = upload
        trail = AuditEntry.objects.filter(program=upload.program_id)
        own_entry = trail.get(action=_IMPORTED, record_type=audit.record_type(upload), record_id=upload.pk)
        self._before = trail.filter(pk__lt=own_entry.pk)
        self._after = trail.filter(pk__gt=own_entry.pk)

    @cached_property
    def made_sites(self) -> bool:
        """Otherwise its readings went into a set that had its sites already."""
        # A program runs one import at a time, and an import logs its sites just before itself.
        previous = self._before.filter(action__in=(_IMPORTED, _MADE_SITES)).order_by("pk").last()
        return previous is not None and previous.action == _MADE_SITES

    @cached_property
    def specimen_set(self) -> SpecimenSet:
        (found,) = self._rewound(SpecimenSet.objects.filter(pk=self.upload.specimen_set_id or 0))
        return found

    @cached_property
    def inspections(self) -> list[Inspection]:
        return self._rewound(self.upload.inspections.order_by("pk"))

    @cached_property
    def inspector_codes(self) -> dict[int | None, str]:
        inspectors = Inspector.objects.filter(pk__in=[each.inspector_id for each in self.inspections])
        return {inspector.pk: inspector.code for inspector in self._rewound(inspectors)}

    @cached_property
    def specimens(self) -> list[Specimen]:
        return self._parts_of_set(Specimen)

    @cached_property
    def sites(self) -> list[Site]:
        sites = self._parts_of_set(Site)
        specimens = {specimen.pk: specimen for specimen in self.specimens}
        for site in sites:
            site.specimen = specimens.get(site.specimen_id or 0)
        return sites

    @property
    def set_was_edited(self) -> bool:
        """So that the file may no longer name or size the sites as the set does."""
        set_now = SpecimenSet.objects.get(pk=self.specimen_set.pk)
        if self.specimen_set.size_unit not in ("", set_now.size_unit):
            return True
        if self.specimen_set.size_basis != set_now.size_basis:
            return True
        sites_now = {_facts(site) for site in set_now.sites.select_related("specimen")}
        return any(_facts(site) not in sites_now for site in self.sites)

    @cached_property
    def readings(self) -> list[ImportedReading]:
        """Those that came from the file. One that was entered later has no row."""
        from_file = Reading.objects.filter(inspection__upload=self.upload).exclude(source_row=None)
        stored = list(
            from_file.values_list("pk", "inspection", "site", "source_row", "outcome", "signal", "gain_db")
        )
        first_corrections = Correction.objects.filter(reading__inspection__upload=self.upload, revision=1)
        originals = {
            each.reading_id: Value(Outcome(each.old_outcome), each.old_signal, each.old_gain_db)
            for each in first_corrections
        }
        readings = []
        for pk, inspection_id, site_id, row, outcome, signal, gain_db in stored:
            value = originals.get(pk) or Value(Outcome(outcome), signal, gain_db)
            readings.append(ImportedReading(pk, inspection_id, site_id, row or 0, value))
        return readings

    def _parts_of_set(self, model: type[Part]) -> list[Part]:
        """With those that were deleted since, and without those that were added."""
        set_id = self.upload.specimen_set_id or 0
        parts = {part.pk: part for part in model.objects.filter(specimen_set=set_id)}
        later = self._after.filter(record_type=audit.record_type(model()))

        # A set that was emptied can get new sites from another import, which logs them only as a count.
        refills = self._after.filter(action=_MADE_SITES, record_id=set_id)
        if model is Site and (refill := refills.order_by("pk").first()):
            parts = {}
            later = later.filter(pk__lt=refill.pk)

        of_set = f"(#{set_id})"
        for entry in later.filter(action="deleted", changes__specimen_set__0__endswith=of_set):
            parts[entry.record_id] = _with_old_values(model(pk=entry.record_id), entry.changes)
        for added in later.filter(action="created").values_list("record_id", flat=True):
            parts.pop(added, None)
        return self._undo_changes(parts)

    def _rewound(self, records: QuerySet[M]) -> list[M]:
        return self._undo_changes({record.pk: record for record in records})

    def _undo_changes(self, records: dict[int, M]) -> list[M]:
        """The records were read before the trail is, so a change between the two does no harm."""
        if not records:
            return []
        of_kind = Q(record_type=audit.record_type(next(iter(records.values()))))
        for entry in self._after.filter(of_kind, action="changed").order_by("-pk").iterator():
            if entry.record_id in records:
                records[entry.record_id] = _with_old_values(records[entry.record_id], entry.changes)
        return list(records.values())


def _facts(site: Site) -> tuple[object, ...]:
    return site.pk, str(site), site.flawed, site.length, site.depth


def _with_old_values(record: M, changes: Mapping[str, Any]) -> M:
    earlier = copy.copy(record)
    for field in record._meta.fields:
        if field.name not in changes:
            continue
        old, _ = changes[field.name]
        if field.is_relation and old is not None:
            old = _RELATED_ID.findall(old)[0]
        setattr(earlier, field.attname, field.to_python(old))
    return earlier
