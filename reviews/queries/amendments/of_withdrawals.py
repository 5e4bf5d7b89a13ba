"""Other attempts that were withdrawn, and how each would stand in the data if it had not been."""

from collections.abc import Collection, Iterator
from typing import Any

from accounts.models import AuditEntry
from podlib.evidence.frozen_inputs import FrozenSite
from podlib.evidence.undoing import PutBack
from podlib.reports.numbers import counted
from reviews.queries.amendments.entries import LoggedChange, amendment_from
from reviews.queries.amendments.trail import Trail
from specimens.models import Correction, Inspection, Reading


def withdrawals(trail: Trail, inspector_ids: Collection[int]) -> Iterator[LoggedChange]:
    """The withdrawals, also those since the analysis: withdrawing another inspection does not outdate it.

    `inspector_ids` are of those whom the review would qualify, if any.
    """
    replaced: set[int] = set()  # the indices of the inspections whose place is taken already
    for withdrawn in trail.withdrawn:
        undo = []
        note = _why_not_put_back(trail, withdrawn, inspector_ids)
        if not note:
            repeat = _repeat_of(trail, withdrawn, replaced)
            if repeat is not None:
                replaced.add(repeat)
            undo.append(PutBack(_frozen(trail, withdrawn), in_place_of=repeat))

        entry = _entry_of_withdrawal(trail, withdrawn)
        if entry is None:
            continue
        subject = f"Inspection {withdrawn}"
        if withdrawn.inspector:
            subject += f", by {withdrawn.inspector}"
        readings = counted(withdrawn.readings.count(), "reading")
        amendment = amendment_from(entry, subject, old=readings, new="withdrawn", note=note, undo=undo)
        yield LoggedChange(entry.pk, amendment)


def _entry_of_withdrawal(trail: Trail, withdrawn: Inspection) -> AuditEntry | None:
    changes = trail.about("inspection", withdrawn.pk, "changed")
    entries = [entry for entry in changes if "withdrawn" in entry.changes]
    if not entries:
        # It was withdrawn from the start.
        entries = trail.about("inspection", withdrawn.pk, "created")
    return entries[-1] if entries else None


def _why_not_put_back(trail: Trail, withdrawn: Inspection, inspector_ids: Collection[int]) -> str:
    """Why the verdict as imported does without a withdrawn inspection. It is empty where it has it."""
    if inspector_ids and withdrawn.inspector_id not in (None, *inspector_ids):
        return "It is of another inspector."
    analysed_sets = {inspection.specimen_set_id for inspection in trail.inspections}
    if withdrawn.specimen_set_id not in analysed_sets:
        return f"It is of another set, {withdrawn.specimen_set}."
    analysed_procedure = trail.inspections[0].procedure_id
    if analysed_procedure and withdrawn.procedure_id not in (None, analysed_procedure):
        return "It is of another procedure."
    return ""


def _repeat_of(trail: Trail, withdrawn: Inspection, replaced: set[int]) -> int | None:
    """The index of the analysed inspection that repeated a withdrawn one, if any did."""
    repeats = []
    for index, analysed in enumerate(trail.inspections):
        if index not in replaced and _may_repeat(analysed, withdrawn):
            repeats.append(index)
    # A file that was imported again has the same headers, and they pair its inspections with the old ones.
    for index in repeats:
        if trail.inspections[index].source_column == withdrawn.source_column:
            return index
    return repeats[0] if repeats else None


def _may_repeat(analysed: Inspection, withdrawn: Inspection) -> bool:
    same_set = analysed.specimen_set_id == withdrawn.specimen_set_id
    # An inspection that named no inspector may have been anyone's.
    same_inspector = withdrawn.inspector_id in (None, analysed.inspector_id)
    return same_set and same_inspector and analysed.factors == withdrawn.factors


def _frozen(trail: Trail, withdrawn: Inspection) -> dict[str, Any]:
    """A withdrawn inspection as the frozen table would hold it."""
    return {
        "name": f"{withdrawn.name} (withdrawn)",
        "inspector": withdrawn.inspector.code if withdrawn.inspector else "",
        "factors": withdrawn.factors,
        "readings": _readings_as_first_stored(trail, withdrawn),
    }


def _readings_as_first_stored(trail: Trail, withdrawn: Inspection) -> list[dict[str, Any]]:
    corrections = Correction.objects.filter(reading__inspection=withdrawn, revision=1)
    first_corrections = {correction.reading_id: correction for correction in corrections}
    # A site that only the withdrawn inspection read can be found only by its name.
    places_by_name = {site: index for index, site in enumerate(trail.inputs.sites)}

    readings = []
    for reading in withdrawn.readings.select_related("site__specimen"):
        place = trail.site_places.get(reading.site_id)
        if place is None:
            name = FrozenSite(withdrawn.specimen_set.name, reading.site.specimen_label, reading.site.label)
            place = places_by_name.get(name)
        if place is None:
            continue  # the site was added after the analysis
        factors = reading.factors if reading.factors else None
        value = _first_value(reading, first_corrections.get(reading.pk))
        readings.append({"site": place, "factors": factors, **value})
    return readings


def _first_value(reading: Reading, correction: Correction | None) -> dict[str, Any]:
    if correction is None:
        return {"outcome": reading.outcome, "signal": reading.signal, "gain_db": reading.gain_db}
    return {
        "outcome": correction.old_outcome,
        "signal": correction.old_signal,
        "gain_db": correction.old_gain_db,
    }
