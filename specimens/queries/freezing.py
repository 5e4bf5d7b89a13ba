"""Stored inspections in, the frozen table that an analysis keeps out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from podlib.reading import InputError, Problem, Table
from podlib.reading import table as frozen
from podlib.reading.problems import quoted
from podlib.reading.readings.building import MAX_READINGS
from podlib.reading.units import can_convert, convert_size, why_not_convertible
from specimens.models import Inspection, Procedure, Reading, Site, SpecimenSet, Upload


def freeze(inspections: Sequence[Inspection]) -> Table:
    if withdrawn := [inspection.name for inspection in inspections if inspection.withdrawn]:
        raise InputError(
            Problem(f"Withdrawn, and so not to be analysed: {quoted(withdrawn)}.", "Choose others.")
        )
    sets = {inspection.specimen_set_id: inspection.specimen_set for inspection in inspections}
    stored = Reading.objects.filter(inspection__in=inspections)
    if stored.count() > MAX_READINGS:
        raise InputError(
            Problem(f"An analysis takes at most {MAX_READINGS:,} readings.", "Choose fewer inspections.")
        )
    sites = list(Site.objects.filter(specimen_set__in=sets).select_related("specimen"))
    sized = [sets[pk] for pk in dict.fromkeys(site.specimen_set_id for site in sites if site.flawed)]
    size_unit = _common_size_unit(sized)
    procedure = _common_procedure(inspections)

    position = {site.pk: index for index, site in enumerate(sites)}
    readings = defaultdict(list)
    rows = stored.values_list("inspection", "site", "outcome", "signal", "gain_db", "source_row", "factors")
    for inspection_id, site_id, outcome, signal, gain, row, factors in rows:
        reading = frozen.Reading(
            site=position[site_id],
            outcome=frozen.Outcome(outcome),
            signal=signal,
            gain_db=gain,
            row=row,
            factors=factors or None,
        )
        readings[inspection_id].append(reading)
    uploads = Upload.objects.filter(pk__in={inspection.upload_id for inspection in inspections}).defer(
        "content"
    )
    sheets: dict[int | None, str] = {upload.pk: upload.sheet for upload in uploads}
    notes = [f"{upload}: {note}" for upload in uploads for note in upload.notes]
    notes += _about_target_size(procedure, size_unit)
    return Table(
        sites=tuple(_site(site, sets[site.specimen_set_id], size_unit) for site in sites),
        inspections=tuple(
            replace(
                _inspection(inspection, readings[inspection.pk]), sheet=sheets.get(inspection.upload_id, "")
            )
            for inspection in inspections
        ),
        size_unit=size_unit,
        signal_unit=_common_signal_unit(inspections),
        size_basis="depth" if sized and sized[0].size_basis == "depth" else "length",
        procedure=str(procedure or ""),
        nde_method=procedure.method if procedure else "",
        flaw_types=tuple(
            dict.fromkeys(specimen_set.flaw_type for specimen_set in sized if specimen_set.flaw_type)
        ),
        system=_system(list(sets.values()), procedure),
        defaults=_defaults(procedure, size_unit) if procedure else {},
        settings={
            k: v
            for each in uploads
            for k, v in each.settings.items()
            if all(o.settings.get(k, v) == v for o in uploads)
        },
        notes=tuple(notes),
        doubts=tuple(f"{upload}: {doubt}" for upload in uploads for doubt in upload.doubts),
    )


def _common_size_unit(sets: list[SpecimenSet]) -> str:
    names = quoted(specimen_set.name for specimen_set in sets)
    if len({bool(specimen_set.size_unit) for specimen_set in sets}) > 1:
        raise InputError(Problem(f"Not all of the sets {names} have a size unit.", "Give each set its unit."))
    for other in sets[1:]:
        if not can_convert(other.size_unit, sets[0].size_unit):
            reason = why_not_convertible(other.size_unit, sets[0].size_unit)
            raise InputError(
                Problem(f"The sets {names} are not sized alike. {reason}", "Analyse them apart.")
            )
    if len({specimen_set.size_name for specimen_set in sets}) > 1:
        cause = f"Of the sets {names}, some are sized by length and some by depth."
        raise InputError(Problem(cause, "Size them alike, or analyse them apart."))
    return sets[0].size_unit if sets else ""


def _common_procedure(inspections: Sequence[Inspection]) -> Procedure | None:
    procedures = list(dict.fromkeys(inspection.procedure for inspection in inspections))
    if len(procedures) > 1:
        cause = (
            f"The inspections follow different procedures: {quoted(str(p or 'none') for p in procedures)}."
        )
        raise InputError(Problem(cause, "Give them one procedure, or analyse them apart."))
    return next(iter(procedures), None)


def _common_signal_unit(inspections: Sequence[Inspection]) -> str:
    units = {inspection.unit for inspection in inspections}
    units = (units | {i.procedure.signal_unit for i in inspections if i.procedure}) - {""}
    if len(units) > 1:
        cause = f"The signals are in different units: {quoted(sorted(units))}."
        raise InputError(Problem(cause, "Give the inspections and their procedure one signal unit."))
    return next(iter(units), "")


def _system(sets: list[SpecimenSet], procedure: Procedure | None) -> tuple[tuple[str, str], ...]:
    titles = {
        "name": "Specimen set",
        "material": "Material",
        "geometry": "Geometry",
        "description": "About the set",
    }
    of_sets = [(title, getattr(each, field)) for each in sets for field, title in titles.items()]
    return tuple(fact for fact in (*(procedure.settings if procedure else ()), *of_sets) if fact[1])


def _defaults(procedure: Procedure, size_unit: str) -> dict[str, float]:
    values = {"signal_min": procedure.recording_floor, "signal_max": procedure.saturation}
    if threshold := procedure.current_threshold:
        values["threshold"] = threshold.value
        if size_unit and can_convert(threshold.size_unit, size_unit):
            values["target_size"] = convert_size(threshold.target_size, threshold.size_unit, size_unit)
    return {name: value for name, value in values.items() if value is not None}


def _about_target_size(procedure: Procedure | None, size_unit: str) -> list[str]:
    """Says why an analysis has no required size, where its procedure has one of another dimension."""
    threshold = procedure.current_threshold if procedure else None
    if threshold is None or can_convert(threshold.size_unit, size_unit):
        return []
    target = f"{frozen.format_exact(threshold.target_size)} {threshold.size_unit}"
    reason = why_not_convertible(threshold.size_unit, size_unit)
    return [f"The procedure's target flaw size, {target}, is not used. {reason}"]


def _site(site: Site, specimen_set: SpecimenSet, unit: str) -> frozen.Site:
    sizes = (site.length, site.depth, site.size(specimen_set.size_basis))
    length, depth, size = (convert_size(value, specimen_set.size_unit, unit) for value in sizes)
    return frozen.Site(site.label, site.flawed, site.specimen_label, length, depth, size, specimen_set.name)


def _inspection(inspection: Inspection, readings: list[frozen.Reading]) -> frozen.Inspection:
    inspector = inspection.inspector
    return frozen.Inspection(
        name=inspection.name,
        readings=tuple(readings),
        inspector=inspector.code if inspector else "",
        date=inspection.date,
        factors=inspection.factors,
        column=inspection.source_column,
        file=inspection.upload_id,
        recorded_on=inspection.created_at.date(),
        certified_method=inspector.method if inspector else "",
        certification_expires=inspector.certification_expires if inspector else None,
    )
