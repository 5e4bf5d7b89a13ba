"""Repeats on a new import what people changed in the one that it replaces.

The file still holds every typo that was corrected since. A change is repeated where the new import has the
value that it replaced. Any other is listed, for an engineer to judge.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError

from accounts.rules.access import Actor
from podlib.reading.table import Outcome
from rereading.queries.as_imported import AsImported, ImportedReading
from specimens.models import Editable, Reading, SpecimenSet, Upload
from specimens.services import records
from specimens.services.readings import Entry, record_readings

_OF_SET = ("size_unit", "size_basis")
_OF_SITE = ("flawed", "length", "depth")
_OF_INSPECTION = ("inspector", "procedure", "date", "factors", "signal_unit")
_MOST_LISTED = 50


def carry_over(actor: Actor, old: Upload, new: Upload) -> list[str]:
    """Returns a sentence for each change that could not be repeated."""
    carrier = _Carrier(actor, old, new)
    carrier.carry_sites()
    carrier.carry_readings()
    carrier.carry_inspections()
    left = carrier.left_to_do
    if len(left) > _MOST_LISTED:
        return [*left[:_MOST_LISTED], f"There are {len(left) - _MOST_LISTED:,} more, in the audit trail."]
    return left


class _Carrier:
    def __init__(self, actor: Actor, old: Upload, new: Upload) -> None:
        self.left_to_do: list[str] = []
        self._actor = actor
        self._old, self._new = AsImported(old), AsImported(new)
        self._reason = f"Repeated from import {old.pk}, which this one replaces."
        self._new_inspections = new.inspections.in_bulk()

        # An old reading and a new one are twins if they come from the same cell of the file.
        new_cells = _by_cell(self._new)
        self._twins: dict[int, ImportedReading] = {}
        self._successors: dict[int, set[int]] = defaultdict(set)
        for cell, reading in _by_cell(self._old).items():
            if twin := new_cells.get(cell):
                self._twins[reading.pk] = twin
                self._successors[reading.inspection_id].add(twin.inspection_id)
        self._new_site_ids = self._match_sites()

    def _match_sites(self) -> dict[int, int]:
        """The new site for each old one: through their readings or, where they have none, by name."""
        if self._old.upload.specimen_set_id == self._new.upload.specimen_set_id:
            return {site.pk: site.pk for site in self._new.sites}
        by_name = {str(site): site.pk for site in self._new.sites}
        matched = {site.pk: by_name[str(site)] for site in self._old.sites if str(site) in by_name}
        for reading in self._old.readings:
            if twin := self._twins.get(reading.pk):
                matched[reading.site_id] = twin.site_id
        return matched

    def carry_sites(self) -> None:
        """Only into a set that the new import made. A stored set has its own history."""
        if not self._new.made_sites:
            return
        old_set = SpecimenSet.objects.get(pk=self._old.specimen_set.pk)
        self._repeat(self._old.specimen_set, old_set, [self._new.specimen_set], _OF_SET)

        sites_now = old_set.sites.select_related("specimen").in_bulk()
        new_sites = {site.pk: site for site in self._new.sites}
        for then in self._old.sites:
            now = sites_now.pop(then.pk, None)
            twin = new_sites.get(self._new_site_ids.get(then.pk, 0))
            if now:
                self._repeat(then, now, [twin] if twin else [], _OF_SITE)
            elif twin:
                self.left_to_do.append(
                    f'The site "{then}" was deleted from the old set, and is in the new one.'
                )
        for added in sites_now.values():
            self.left_to_do.append(f'The site "{added}" was added to the old set, and is not in the new one.')

    def carry_readings(self) -> None:
        originals = {reading.pk: reading.value for reading in self._old.readings}
        of_import = Reading.objects.filter(inspection__upload=self._old.upload)
        changed = of_import.exclude(revision=1, source_row__isnull=False)
        read_already = {(each.inspection_id, each.site_id) for each in self._new.readings}
        for reading in changed.select_related("inspection", "site__specimen"):
            twin = self._twins.get(reading.pk)
            value = (reading.outcome, reading.signal, reading.gain_db)
            if twin and twin.value == value:
                continue  # the correction was of the misreading itself
            place = None
            if twin and twin.value == originals[reading.pk]:
                place = (twin.inspection_id, twin.site_id)
            elif reading.source_row is None:
                place = self._place_for_added(reading, read_already)
            if place is None or not self._record(reading, *place):
                self.left_to_do.append(
                    f'The reading of site "{reading.site}" in "{reading.inspection}" was set to '
                    f"{reading.text or 'not inspected'} after the import. That was not repeated."
                )

    def _place_for_added(self, reading: Reading, taken: set[tuple[int, int]]) -> tuple[int, int] | None:
        successors = self._successors[reading.inspection_id]
        if len(successors) != 1 or reading.site_id not in self._new_site_ids:
            return None
        place = (min(successors), self._new_site_ids[reading.site_id])
        return None if place in taken else place

    def _record(self, reading: Reading, inspection_id: int, site_id: int) -> bool:
        entry = Entry(site_id, Outcome(reading.outcome), reading.signal, reading.gain_db)
        correction = reading.corrections.first()
        reason = f"{self._reason} {correction.reason}"[:2000] if correction else self._reason
        try:
            record_readings(self._actor, self._new_inspections[inspection_id], [entry], reason)
        except ValidationError:
            return False  # such as a hit, in an inspection that now holds signals
        return True

    def carry_inspections(self) -> None:
        inspections_now = self._old.upload.inspections.in_bulk()
        # Someone who withdrew them all meant the import, and whoever imports it again wants it back.
        all_withdrawn = all(inspection.withdrawn for inspection in inspections_now.values())
        names = _OF_INSPECTION if all_withdrawn else (*_OF_INSPECTION, "withdrawn")
        times_inherited = Counter(pk for successors in self._successors.values() for pk in successors)
        for then in self._old.inspections:
            # One that merges several old inspections cannot take over what was said of just one of them.
            own = [pk for pk in sorted(self._successors[then.pk]) if times_inherited[pk] == 1]
            heirs = [self._new_inspections[pk] for pk in own]
            self._repeat(then, inspections_now[then.pk], heirs, names)

    def _repeat(self, then: Editable, now: Editable, heirs: Iterable[Editable], names: Iterable[str]) -> None:
        edited = [name for name in names if _value(then, name) != _value(now, name)]
        if not edited:
            return
        repeated = [self._repeat_on(heir, then, now, edited) for heir in heirs]
        if not (repeated and all(repeated)):
            what = ", ".join(name.replace("_", " ") for name in edited)
            self.left_to_do.append(
                f'The {then._meta.verbose_name} "{now}" was changed after the import ({what}). That was '
                "not repeated."
            )

    def _repeat_on(self, heir: Editable, then: Editable, now: Editable, edited: list[str]) -> bool:
        heir.refresh_from_db()
        if any(_value(heir, name) not in (_value(then, name), _value(now, name)) for name in edited):
            return False
        try:
            records.update(self._actor, heir, {name: getattr(now, name) for name in edited}, self._reason)
        except ValidationError:
            return False
        return True


def _value(record: Editable, name: str) -> Any:
    """A related record by its id, since the old one may have been deleted."""
    return record.serializable_value(name)


def _by_cell(imported: AsImported) -> dict[tuple[int, str, int], ImportedReading]:
    columns = {inspection.pk: inspection.source_column for inspection in imported.inspections}
    seen: Counter[tuple[int, str]] = Counter()
    cells = {}
    for reading in imported.readings:
        place = (reading.row, columns[reading.inspection_id])
        seen[place] += 1  # blocks that stand side by side share their rows and headers
        cells[*place, seen[place]] = reading
    return cells
