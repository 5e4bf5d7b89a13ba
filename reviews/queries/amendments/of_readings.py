"""Readings that were corrected, or added late."""

from collections.abc import Iterator
from typing import Any

from accounts.models import AuditEntry
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import RemoveReadings, RestoreReading
from podlib.reading.table import Outcome
from podlib.reports.numbers import counted
from reviews.queries.amendments.entries import LoggedChange, amendment_from
from reviews.queries.amendments.trail import RECORDED_READINGS, Trail
from specimens.models import Inspection

# How the trail writes a reading.
_WITHOUT_SIGNAL = {"hit": Outcome.HIT, "miss": Outcome.MISS, "not inspected": Outcome.NOT_INSPECTED}
_CENSORING_SIGNS = {"<": Outcome.BELOW, ">": Outcome.ABOVE}


def corrections(trail: Trail) -> Iterator[LoggedChange]:
    for entry in trail.entries:
        if entry.action == "corrected" and trail.is_analysed(entry):
            yield LoggedChange(entry.pk, _correction(trail, entry))


def _correction(trail: Trail, entry: AuditEntry) -> Amendment:
    old, new = entry.changes["reading"]
    old_fields = _fields_of_reading(old)
    new_fields = _fields_of_reading(new)
    # Only what changed is restored, because the trail gives a gain to just six digits.
    replaced = {name: value for name, value in old_fields.items() if value != new_fields[name]}

    place = trail.reading_places[entry.record_id]
    site_name = trail.inputs.site(place.site).name
    inspection_name = trail.inputs.inspection_name(place.inspection)
    undo = RestoreReading(place.inspection, place.site, replaced)
    return amendment_from(entry, f"Reading of {site_name} in {inspection_name}", old, new, undo=[undo])


def _fields_of_reading(text: str) -> dict[str, Any]:
    """The fields of a frozen reading, from its text in the trail, such as "<1 at 6 dB"."""
    value, _, gain = text.partition(" at ")
    gain_db = float(gain.removesuffix(" dB")) if gain else None
    if value in _WITHOUT_SIGNAL:
        outcome = _WITHOUT_SIGNAL[value]
        signal = None
    else:
        outcome = _CENSORING_SIGNS.get(value[0], Outcome.SIGNAL)
        signal = float(value.lstrip("<>"))
    return {"outcome": outcome.value, "signal": signal, "gain_db": gain_db}


def additions(trail: Trail) -> Iterator[LoggedChange]:
    for index, inspection in enumerate(trail.inspections):
        recordings = trail.about("inspection", inspection.pk, RECORDED_READINGS)
        entries = [entry for entry in recordings if trail.is_analysed(entry)]

        # An entry names its sites only as they were called then, so its readings are found by counting:
        # each entry stored the next few, after any that came from a file.
        entered_by_hand = sum(len(entry.changes) for entry in entries)
        start = trail.inputs.reading_count(index) - entered_by_hand
        for entry in entries:
            end = start + len(entry.changes)
            site_ids = [reading.site_id for reading in trail.stored_readings[index][start:end]]
            if _is_late(trail, inspection, entry, site_ids):
                yield LoggedChange(entry.pk, _addition(trail, index, entry, site_ids))
            start = end


def _is_late(trail: Trail, inspection: Inspection, entry: AuditEntry, site_ids: list[int]) -> bool:
    """Whether readings that were entered by hand count as a change.

    A sheet is filled in bit by bit. That is no change, until a result is known or the set has grown.
    """
    if inspection.upload_id:
        return True  # its file did not have them
    if trail.follows_an_analysis(entry, inspection):
        return True
    first_readings = trail.first_stored(inspection)
    for site_id in site_ids:
        if any(created.pk > first_readings for created in trail.about("site", site_id, "created")):
            return True
    return False


def _addition(trail: Trail, inspection: int, entry: AuditEntry, site_ids: list[int]) -> Amendment:
    readings = {site_name: new for site_name, (_, new) in sorted(entry.changes.items())}
    if len(readings) == 1:
        site_name, values = readings.popitem()
        what = f"Reading of {site_name}"
    else:
        what = counted(len(readings), "reading")
        values = "; ".join(f"{site_name}: {value}" for site_name, value in readings.items())

    subject = f"{what} in {trail.inputs.inspection_name(inspection)}"
    sites = tuple(trail.site_places[site_id] for site_id in site_ids)
    undo = RemoveReadings(inspection, sites)
    return amendment_from(entry, subject, old="no reading", new=values, undo=[undo])
