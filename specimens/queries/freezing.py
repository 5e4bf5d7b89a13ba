"""Copies stored inspections into the frozen table that an analysis keeps."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from podlib.reading import InputError, Problem, Table
from podlib.reading import table as frozen
from podlib.reading.problems import quoted
from podlib.reading.readings.building import MAX_READINGS
from podlib.reading.units import can_convert, convert_size, why_not_convertible
from specimens.models import Inspection, Procedure, Reading, Site, SpecimenSet, Threshold, Upload


def freeze(inspections: Sequence[Inspection]) -> Table:
    """Return one table of the inspections, or refuse them if they cannot be analysed together."""
    _require_analysable(inspections)
    sets = {inspection.specimen_set_id: inspection.specimen_set for inspection in inspections}
    sites = list(Site.objects.filter(specimen_set__in=sets).select_related("specimen"))

    # A set of unflawed sites has no sizes, so its unit and its flaw type do not matter.
    ids_with_flaws = dict.fromkeys(site.specimen_set_id for site in sites if site.flawed)
    sets_with_flaws = [sets[pk] for pk in ids_with_flaws]
    size_unit = _common_size_unit(sets_with_flaws)
    is_by_depth = bool(sets_with_flaws) and sets_with_flaws[0].size_basis == "depth"
    flaw_types = dict.fromkeys(each.flaw_type for each in sets_with_flaws if each.flaw_type)
    procedure = _common_procedure(inspections)
    threshold = _threshold_for(procedure, sets_with_flaws)

    readings = _readings_by_inspection(inspections, sites)
    upload_ids = {inspection.upload_id for inspection in inspections}
    uploads = list(Upload.objects.filter(pk__in=upload_ids).defer("content"))
    sheets: dict[int | None, str] = {upload.pk: upload.sheet for upload in uploads}
    frozen_inspections = tuple(
        _frozen_inspection(inspection, readings[inspection.pk], sheets.get(inspection.upload_id, ""))
        for inspection in inspections
    )

    notes: list[str] = []
    doubts: list[str] = []
    for upload in uploads:
        notes.extend(f"{upload}: {note}" for note in upload.notes)
        doubts.extend(f"{upload}: {doubt}" for doubt in upload.doubts)
    if threshold:
        notes.extend(_notes_on_target_size(threshold, size_unit))

    return Table(
        sites=tuple(_frozen_site(site, sets[site.specimen_set_id], size_unit) for site in sites),
        inspections=frozen_inspections,
        size_unit=size_unit,
        signal_unit=_common_signal_unit(inspections),
        size_basis="depth" if is_by_depth else "length",
        procedure=str(procedure) if procedure else "",
        nde_method=procedure.method if procedure else "",
        flaw_types=tuple(flaw_types),
        set_kinds=_kinds_of(sets.values()),
        system=_system_description(sets.values(), procedure),
        defaults=_default_parameters(procedure, threshold, size_unit),
        settings=_agreed_settings(uploads),
        notes=tuple(notes),
        doubts=tuple(doubts),
    )


def _require_analysable(inspections: Sequence[Inspection]) -> None:
    withdrawn = [inspection.name for inspection in inspections if inspection.withdrawn]
    if withdrawn:
        cause = f"Withdrawn, and so not to be analysed: {quoted(withdrawn)}."
        raise InputError(Problem(cause, "Choose others."))
    if Reading.objects.filter(inspection__in=inspections).count() > MAX_READINGS:
        cause = f"An analysis takes at most {MAX_READINGS:,} readings."
        raise InputError(Problem(cause, "Choose fewer inspections."))


def _common_size_unit(sets: list[SpecimenSet]) -> str:
    """Return the first set's unit, if the sizes of all the sets can be given in it."""
    if not sets:
        return ""
    names = quoted(specimen_set.name for specimen_set in sets)
    units = [specimen_set.size_unit for specimen_set in sets]
    if any(units) and not all(units):
        raise InputError(Problem(f"Not all of the sets {names} have a size unit.", "Give each set its unit."))

    common, *others = units
    for unit in others:
        if not can_convert(unit, common):
            cause = f"The sets {names} are not sized alike. {why_not_convertible(unit, common)}"
            raise InputError(Problem(cause, "Analyse them apart."))
    if len({specimen_set.size_name for specimen_set in sets}) > 1:
        cause = f"Of the sets {names}, some are sized by length and some by depth."
        raise InputError(Problem(cause, "Size them alike, or analyse them apart."))
    return common


def _common_procedure(inspections: Sequence[Inspection]) -> Procedure | None:
    procedures = list(dict.fromkeys(inspection.procedure for inspection in inspections))
    if len(procedures) > 1:
        names = quoted(str(procedure or "none") for procedure in procedures)
        cause = f"The inspections follow different procedures: {names}."
        raise InputError(Problem(cause, "Give them one procedure, or analyse them apart."))
    return procedures[0] if procedures else None


def _common_signal_unit(inspections: Sequence[Inspection]) -> str:
    units = set()
    for inspection in inspections:
        units.add(inspection.unit)
        # The procedure's unit may have been changed since the inspection was stored with its own.
        if inspection.procedure:
            units.add(inspection.procedure.signal_unit)
    units.discard("")
    if len(units) > 1:
        cause = f"The signals are in different units: {quoted(sorted(units))}."
        raise InputError(Problem(cause, "Give the inspections and their procedure one signal unit."))
    return units.pop() if units else ""


def _readings_by_inspection(
    inspections: Sequence[Inspection], sites: list[Site]
) -> dict[int, list[frozen.Reading]]:
    """Return each inspection's readings. A frozen reading names its site by the index in `sites`."""
    index_of_site = {site.pk: index for index, site in enumerate(sites)}
    stored = Reading.objects.filter(inspection__in=inspections)
    # There may be very many readings, and plain rows load much faster than models.
    rows = stored.values_list("inspection", "site", "outcome", "signal", "gain_db", "source_row", "factors")
    readings = defaultdict(list)
    for inspection_id, site_id, outcome, signal, gain_db, source_row, factors in rows:
        reading = frozen.Reading(
            site=index_of_site[site_id],
            outcome=frozen.Outcome(outcome),
            signal=signal,
            gain_db=gain_db,
            row=source_row,
            factors=factors or None,
        )
        readings[inspection_id].append(reading)
    return readings


def _kinds_of(sets: Collection[SpecimenSet]) -> dict[str, frozen.SetKind] | None:
    """Return what tells the flaws of several sets apart. One set needs nothing."""
    if len(sets) == 1:
        return None
    return {each.name: frozen.SetKind(each.flaw_type, each.geometry) for each in sets}


def _system_description(
    sets: Collection[SpecimenSet], procedure: Procedure | None
) -> tuple[tuple[str, str], ...]:
    """Return the titles and values with which a report describes the procedure and the specimens."""
    facts = []
    if procedure:
        facts.extend(procedure.settings)
    for specimen_set in sets:
        facts.append(("Specimen set", specimen_set.name))
        facts.append(("Material", specimen_set.material))
        facts.append(("Geometry", specimen_set.geometry))
        facts.append(("Surface condition", specimen_set.surface_condition))
        facts.append(("Thickness", specimen_set.scope.thickness))
        facts.append(("About the set", specimen_set.description))
    return tuple((title, value) for title, value in facts if value)


def _threshold_for(procedure: Procedure | None, sets: list[SpecimenSet]) -> Threshold | None:
    """Return the procedure's threshold for such specimens or, if it has none for them, its current one."""
    if procedure is None:
        return None
    suitable = procedure.thresholds_for([specimen_set.scope for specimen_set in sets])
    return suitable[0] if suitable else procedure.current_threshold


def _default_parameters(
    procedure: Procedure | None, threshold: Threshold | None, size_unit: str
) -> dict[str, float]:
    """Return the parameters that an analysis takes from the procedure, unless the user states others."""
    if procedure is None:
        return {}
    values = {"signal_min": procedure.recording_floor, "signal_max": procedure.saturation}
    if threshold:
        values["threshold"] = threshold.value
        if size_unit and can_convert(threshold.size_unit, size_unit):
            values["target_size"] = convert_size(threshold.target_size, threshold.size_unit, size_unit)
    return {name: value for name, value in values.items() if value is not None}


def _agreed_settings(uploads: list[Upload]) -> dict[str, Any]:
    """Return the parameters that the files give for their analysis, without those on which they differ."""
    settings = {}
    for upload in uploads:
        for name, value in upload.settings.items():
            stated = [other.settings[name] for other in uploads if name in other.settings]
            if all(each == value for each in stated):
                settings[name] = value
    return settings


def _notes_on_target_size(threshold: Threshold, size_unit: str) -> list[str]:
    """Say why an analysis has no required size, where its procedure has one of another dimension."""
    if can_convert(threshold.size_unit, size_unit):
        return []
    target = f"{frozen.format_exact(threshold.target_size)} {threshold.size_unit}"
    reason = why_not_convertible(threshold.size_unit, size_unit)
    return [f"The procedure's target flaw size, {target}, is not used. {reason}"]


def _frozen_site(site: Site, specimen_set: SpecimenSet, size_unit: str) -> frozen.Site:
    length = convert_size(site.length, specimen_set.size_unit, size_unit)
    depth = convert_size(site.depth, specimen_set.size_unit, size_unit)
    size = convert_size(site.size(specimen_set.size_basis), specimen_set.size_unit, size_unit)
    return frozen.Site(site.label, site.flawed, site.specimen_label, length, depth, size, specimen_set.name)


def _frozen_inspection(
    inspection: Inspection, readings: list[frozen.Reading], sheet: str
) -> frozen.Inspection:
    inspector = inspection.inspector
    return frozen.Inspection(
        name=inspection.name,
        readings=tuple(readings),
        inspector=inspector.code if inspector else "",
        date=inspection.date,
        factors=inspection.factors,
        column=inspection.source_column,
        sheet=sheet,
        file=inspection.upload_id,
        recorded_on=inspection.created_at.date(),
        certified_method=inspector.method if inspector else "",
        certification_expires=inspector.certification_expires if inspector else None,
    )
