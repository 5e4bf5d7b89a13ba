"""Readings that were corrected or added, and inspections that were withdrawn."""

from collections.abc import Iterator
from typing import Any

from accounts.models import AuditEntry
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import PutBack, RemoveReadings, RestoreReading
from podlib.reading.table import Outcome, site_name
from podlib.reports.numbers import counted
from reviews.queries.amendments.trail import RECORDED, Trail, amendment
from specimens.models import Correction, Inspection

# Each amendment comes with the id of its entry, which puts them in order.
Found = Iterator[tuple[int, Amendment]]

_WITHOUT_SIGNAL = {"hit": Outcome.HIT, "miss": Outcome.MISS, "not inspected": Outcome.NOT_INSPECTED}
_CENSORED = {"<": Outcome.BELOW, ">": Outcome.ABOVE}


def corrections(trail: Trail) -> Found:
    for entry in trail.entries:
        if entry.action != "corrected" or not trail.is_analysed(entry):
            continue
        old, new = entry.changes["reading"]
        inspection, site = trail.reading_places[entry.record_id]
        # Only what changed, because the trail gives a gain to just six digits.
        now = _parsed(new)
        replaced = {name: value for name, value in _parsed(old).items() if value != now[name]}
        subject = f"Reading of {_name_of_site(trail, site)} in {_name_of_inspection(trail, inspection)}"
        yield (
            entry.pk,
            amendment(entry, subject, old, new, undo=(RestoreReading(inspection, site, replaced),)),
        )


def _parsed(words: str) -> dict[str, Any]:
    """From the words of a correction, such as "<1 at 6 dB"."""
    value, _, gain = words.partition(" at ")
    gain_db = float(gain.removesuffix(" dB")) if gain else None
    if value in _WITHOUT_SIGNAL:
        return {"outcome": _WITHOUT_SIGNAL[value].value, "signal": None, "gain_db": gain_db}
    outcome = _CENSORED.get(value[0], Outcome.SIGNAL)
    return {"outcome": outcome.value, "signal": float(value.lstrip("<>")), "gain_db": gain_db}


def _name_of_site(trail: Trail, index: int) -> str:
    site = trail.analysis.inputs["sites"][index]
    return site_name(site["specimen"], site["label"])


def _name_of_inspection(trail: Trail, index: int) -> str:
    return str(trail.analysis.inputs["inspections"][index]["name"])


def additions(trail: Trail) -> Found:
    for index, inspection in enumerate(trail.inspections):
        entries = list(filter(trail.is_analysed, trail.about("inspection", inspection.pk, RECORDED)))
        # Each entry stored the next few readings, after any that came from a file.
        start = len(trail.frozen_readings(index)) - sum(len(entry.changes) for entry in entries)
        for entry in entries:
            end = start + len(entry.changes)
            sites = [site for _, site in trail.stored_readings[index][start:end]]
            start = end
            if _is_late(trail, inspection, entry, sites):
                yield entry.pk, _addition(trail, index, entry, sites)


def _is_late(trail: Trail, inspection: Inspection, entry: AuditEntry, sites: list[int]) -> bool:
    """A sheet is filled in bit by bit. That is no change, until a result is known or the set has grown."""
    if inspection.upload_id or trail.follows_an_analysis(entry, inspection):
        return True
    began = trail.first_stored(inspection)
    return any(created.pk > began for site in sites for created in trail.about("site", site, "created"))


def _addition(trail: Trail, inspection: int, entry: AuditEntry, sites: list[int]) -> Amendment:
    values = {name: value for name, (_, value) in sorted(entry.changes.items())}
    if len(values) == 1:
        ((name, new),) = values.items()
        subject = f"Reading of {name}"
    else:
        subject = counted(len(values), "reading")
        new = "; ".join(f"{name}: {value}" for name, value in values.items())
    undo = RemoveReadings(inspection, tuple(trail.site_places[site] for site in sites))
    return amendment(
        entry, f"{subject} in {_name_of_inspection(trail, inspection)}", "no reading", new, undo=(undo,)
    )


def withdrawals(trail: Trail, qualified: int | None) -> Found:
    """Also those since the analysis, because withdrawing another inspection does not outdate it.

    `qualified` is the id of the inspector whom the review would qualify, if any.
    """
    replaced: set[int] = set()
    for withdrawn in trail.withdrawn:
        changes = trail.about("inspection", withdrawn.pk, "changed")
        entries = [entry for entry in changes if "withdrawn" in entry.changes]
        entries = entries or trail.about("inspection", withdrawn.pk, "created")
        subject = f"Inspection {withdrawn}"
        if withdrawn.inspector:
            subject += f", by {withdrawn.inspector}"
        note = _why_not_put_back(trail, withdrawn, qualified)
        undo = () if note else (_put_back(trail, withdrawn, replaced),)
        readings = counted(withdrawn.readings.count(), "reading")
        for entry in entries[-1:]:
            yield entry.pk, amendment(entry, subject, readings, "withdrawn", note=note, undo=undo)


def _why_not_put_back(trail: Trail, withdrawn: Inspection, qualified: int | None) -> str:
    if qualified and withdrawn.inspector_id not in (None, qualified):
        return "It is of another inspector."
    if withdrawn.specimen_set_id not in {each.specimen_set_id for each in trail.inspections}:
        return f"It is of another set, {withdrawn.specimen_set}."
    procedures = {withdrawn.procedure_id, trail.inspections[0].procedure_id} - {None}
    return "It is of another procedure." if len(procedures) > 1 else ""


def _put_back(trail: Trail, withdrawn: Inspection, replaced: set[int]) -> PutBack:
    """Adds to `replaced` the index of the inspection whose place it takes."""
    repeats = [
        index
        for index, other in enumerate(trail.inspections)
        if index not in replaced and _repeats(other, withdrawn)
    ]
    same_column = [
        index for index in repeats if trail.inspections[index].source_column == withdrawn.source_column
    ]
    successor = next(iter(same_column or repeats), None)
    if successor is not None:
        replaced.add(successor)
    frozen = {
        "name": f"{withdrawn.name} (withdrawn)",
        "inspector": withdrawn.inspector.code if withdrawn.inspector else "",
        "factors": withdrawn.factors,
        "readings": _first_readings(trail, withdrawn),
    }
    return PutBack(frozen, successor)


def _repeats(other: Inspection, withdrawn: Inspection) -> bool:
    """One that named no inspector may have been anyone's."""
    return (
        other.specimen_set_id == withdrawn.specimen_set_id
        and withdrawn.inspector_id in (None, other.inspector_id)
        and other.factors == withdrawn.factors
    )


def _first_readings(trail: Trail, withdrawn: Inspection) -> list[dict[str, Any]]:
    first_corrections = Correction.objects.filter(reading__inspection=withdrawn, revision=1)
    corrected = {each.reading_id: each for each in first_corrections}
    # For the sites that only the withdrawn inspection read.
    by_name = {
        (site["specimen_set"], site["specimen"], site["label"]): index
        for index, site in enumerate(trail.analysis.inputs["sites"])
    }
    readings = []
    for reading in withdrawn.readings.select_related("site__specimen"):
        name = (withdrawn.specimen_set.name, reading.site.specimen_label, reading.site.label)
        site = trail.site_places.get(reading.site_id, by_name.get(name))
        if site is None:
            continue  # the site was added after the analysis
        value = {"outcome": reading.outcome, "signal": reading.signal, "gain_db": reading.gain_db}
        if correction := corrected.get(reading.pk):
            value = {field: getattr(correction, f"old_{field}") for field in value}
        readings.append({"site": site, "factors": reading.factors or None, **value})
    return readings
