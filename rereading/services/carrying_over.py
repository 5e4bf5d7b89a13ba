"""Repeats on a new import what people changed in the one that it replaces.

The file still holds every typo that was corrected since. A change is repeated where the new import has the
value that it replaced. Any other is listed, for an engineer to judge.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from accounts.rules.access import Actor
from podlib.reading.table import Outcome
from rereading.queries.as_imported import AsImported, ImportedReading, Value
from rereading.queries.comparison import Cell
from specimens.models import Editable, Reading, SpecimenSet, Upload
from specimens.services import records
from specimens.services.readings import LONGEST_REASON, Entry, record_readings

# The fields whose changes are repeated.
_SET_FIELDS = ("size_unit", "size_basis")
_SITE_FIELDS = ("flawed", "length", "depth")
_INSPECTION_FIELDS = ("inspector", "procedure", "date", "factors", "signal_unit")

_MOST_LISTED = 50


class _Place(NamedTuple):
    """Where a reading of the new import belongs."""

    inspection_id: int
    site_id: int


def carry_over(actor: Actor, old: Upload, new: Upload) -> list[str]:
    """Repeat the changes, and return a sentence for each that could not be repeated."""
    repeater = _ChangeRepeater(actor, old, new)
    repeater.repeat_on_sites()
    repeater.repeat_on_readings()
    repeater.repeat_on_inspections()

    listed = repeater.left_to_do[:_MOST_LISTED]
    not_listed = len(repeater.left_to_do) - len(listed)
    if not_listed:
        listed.append(f"There are {not_listed:,} more, in the audit trail.")
    return listed


class _ChangeRepeater:
    """Matches the records of two imports of one file, and repeats on the new what was changed in the old."""

    def __init__(self, actor: Actor, old: Upload, new: Upload) -> None:
        self.left_to_do: list[str] = []
        self._actor = actor
        self._old = AsImported(old)
        self._new = AsImported(new)
        self._reason = f"Repeated from import {old.pk}, which this one replaces."
        self._new_inspections = new.inspections.in_bulk()

        # An old reading and a new one match if they come from the same cell of the file.
        # All three are by the id of an old record.
        self._new_readings: dict[int, ImportedReading] = {}
        self._new_inspection_ids: dict[int, set[int]] = defaultdict(set)
        new_by_cell = _by_cell(self._new)
        for cell, old_reading in _by_cell(self._old).items():
            if new_reading := new_by_cell.get(cell):
                self._new_readings[old_reading.pk] = new_reading
                self._new_inspection_ids[old_reading.inspection_id].add(new_reading.inspection_id)
        self._new_site_ids = self._match_sites()

    def _match_sites(self) -> dict[int, int]:
        """The new site for each old one: through their readings or, where they have none, by name."""
        if self._old.upload.specimen_set_id == self._new.upload.specimen_set_id:
            return {site.pk: site.pk for site in self._new.sites}
        by_name = {str(site): site.pk for site in self._new.sites}
        matched = {site.pk: by_name[str(site)] for site in self._old.sites if str(site) in by_name}
        for old_reading in self._old.readings:
            if new_reading := self._new_readings.get(old_reading.pk):
                matched[old_reading.site_id] = new_reading.site_id
        return matched

    def repeat_on_sites(self) -> None:
        if not self._new.made_sites:
            return  # the readings went into a stored set, which has its changes already
        old_set = SpecimenSet.objects.get(pk=self._old.specimen_set.pk)
        self._repeat_edits(self._old.specimen_set, old_set, [self._new.specimen_set], _SET_FIELDS)

        old_sites_now = old_set.sites.select_related("specimen").in_bulk()
        new_sites = {site.pk: site for site in self._new.sites}
        for as_imported in self._old.sites:
            matches = []
            if as_imported.pk in self._new_site_ids:
                matches.append(new_sites[self._new_site_ids[as_imported.pk]])
            now = old_sites_now.pop(as_imported.pk, None)
            if now is not None:
                self._repeat_edits(as_imported, now, matches, _SITE_FIELDS)
            elif matches:
                self.left_to_do.append(
                    f'The site "{as_imported}" was deleted from the old set, and is in the new one.'
                )
        # Those that are left did not come from the file.
        for added in old_sites_now.values():
            self.left_to_do.append(f'The site "{added}" was added to the old set, and is not in the new one.')

    def repeat_on_readings(self) -> None:
        values_as_imported = {reading.pk: reading.value for reading in self._old.readings}
        from_the_file = {_Place(reading.inspection_id, reading.site_id) for reading in self._new.readings}
        old_readings = Reading.objects.filter(inspection__upload=self._old.upload)
        corrected_or_added = old_readings.exclude(revision=1, source_row__isnull=False)

        for reading in corrected_or_added.select_related("inspection", "site__specimen"):
            new_reading = self._new_readings.get(reading.pk)
            value_now = Value(Outcome(reading.outcome), reading.signal, reading.gain_db)
            if new_reading and new_reading.value == value_now:
                continue  # the correction was of the misreading itself

            place = None
            if new_reading and new_reading.value == values_as_imported[reading.pk]:
                place = _Place(new_reading.inspection_id, new_reading.site_id)
            elif reading.source_row is None:
                place = self._place_for_added(reading, taken=from_the_file)

            if place is None:
                self._leave_reading(reading)
            else:
                self._repeat_reading(reading, place)

    def _place_for_added(self, reading: Reading, taken: set[_Place]) -> _Place | None:
        """The place for a reading that was entered by hand. It is None unless that is certain, and free."""
        inspection_ids = self._new_inspection_ids[reading.inspection_id]
        if len(inspection_ids) != 1 or reading.site_id not in self._new_site_ids:
            return None
        (inspection_id,) = inspection_ids
        place = _Place(inspection_id, self._new_site_ids[reading.site_id])
        return None if place in taken else place

    def _repeat_reading(self, reading: Reading, place: _Place) -> None:
        entry = Entry(place.site_id, Outcome(reading.outcome), reading.signal, reading.gain_db)
        reason = self._reason
        if correction := reading.corrections.first():
            reason = f"{reason} {correction.reason}"[:LONGEST_REASON]
        try:
            record_readings(self._actor, self._new_inspections[place.inspection_id], [entry], reason)
        except ValidationError:
            self._leave_reading(reading)  # such as a hit, in an inspection that now holds signals

    def _leave_reading(self, reading: Reading) -> None:
        value = reading.text if reading.text else "not inspected"
        self.left_to_do.append(
            f'The reading of site "{reading.site}" in "{reading.inspection}" was set to {value} after the '
            "import. That was not repeated."
        )

    def repeat_on_inspections(self) -> None:
        old_inspections_now = self._old.upload.inspections.in_bulk()
        fields = list(_INSPECTION_FIELDS)
        # Someone who withdrew them all meant the import, and whoever imports it again wants it back.
        if not all(inspection.withdrawn for inspection in old_inspections_now.values()):
            fields.append("withdrawn")

        # For each new inspection, how many old ones gave it readings.
        origins: Counter[int] = Counter()
        for new_ids in self._new_inspection_ids.values():
            origins.update(new_ids)

        for as_imported in self._old.inspections:
            new_ids_in_order = sorted(self._new_inspection_ids[as_imported.pk])
            # One that merges several old inspections cannot take over what was said of just one of them.
            matches = [self._new_inspections[pk] for pk in new_ids_in_order if origins[pk] == 1]
            self._repeat_edits(as_imported, old_inspections_now[as_imported.pk], matches, fields)

    def _repeat_edits(
        self, as_imported: Editable, now: Editable, matches: Sequence[Editable], fields: Iterable[str]
    ) -> None:
        """Repeat on the matching new records how an old record was edited, from `as_imported` to `now`."""
        edited = [field for field in fields if _value(as_imported, field) != _value(now, field)]
        if not edited:
            return
        failures = 0
        for match in matches:
            if not self._try_edits_on(match, as_imported, now, edited):
                failures += 1
        if matches and not failures:
            return
        kind = as_imported._meta.verbose_name
        labels = ", ".join(field.replace("_", " ") for field in edited)
        self.left_to_do.append(
            f'The {kind} "{now}" was changed after the import ({labels}). That was not repeated.'
        )

    def _try_edits_on(self, match: Editable, as_imported: Editable, now: Editable, edited: list[str]) -> bool:
        """Edit one new record as the old one was. Returns whether that could be done."""
        match.refresh_from_db()
        for field in edited:
            # A third value means that the file is now read otherwise, so the edit may no longer fit.
            if _value(match, field) not in (_value(as_imported, field), _value(now, field)):
                return False
        values = {field: getattr(now, field) for field in edited}
        try:
            records.update(self._actor, match, values, self._reason)
        except ValidationError:
            return False
        return True


def _value(record: Editable, field: str) -> Any:
    """The value of a field. A related record is given by its id, since the old one may have been deleted."""
    return record.serializable_value(field)


def _by_cell(imported: AsImported) -> dict[Cell, ImportedReading]:
    columns = {inspection.pk: inspection.source_column for inspection in imported.inspections}
    occurrences: Counter[tuple[int, str]] = Counter()
    by_cell = {}
    for reading in imported.readings:
        column = columns[reading.inspection_id]
        occurrences[reading.row, column] += 1
        by_cell[Cell(reading.row, column, occurrences[reading.row, column])] = reading
    return by_cell
