"""Reads an import of readings again, and sets it beside what it stored."""

import copy
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from django.db import transaction

from podlib.reading import ReadOptions, Table
from podlib.reading import table as read
from podlib.reading.parameters import validate
from podlib.reading.units import can_convert, convert_size, holds_lengths
from rereading.queries.as_imported import AsImported
from rereading.queries.compare_tables import compare_tables
from rereading.queries.comparison import Comparison, compare_or_ask
from specimens.models import Site, Specimen, SpecimenSet, Upload
from specimens.services import imports

_ROWS_AN_INSERT = 2000
_LONGEST_COPIED_NAME = 120  # which leaves room for the words that are added to the name of a set


def compare_readings(upload: Upload) -> Comparison:
    """How today's reading of an import's file differs from what the import stored."""
    imported = AsImported(upload)
    return compare_or_ask(partial(_compare, imported), upload.options, made_sites=imported.made_sites)


def _compare(imported: AsImported, options: Mapping[str, Any]) -> Comparison:
    stored = _stored_table(imported)
    read_options = validate(ReadOptions, options)
    if imported.made_sites:
        preview = imports.preview(imported.upload, read_options, None)
        stored, now = _sized_alike(stored, preview)
    else:
        now = _read_into_stored_set(imported, stored, read_options)
    comparison = compare_tables(stored, now, same_sites=not imported.made_sites)
    comparison.warnings = [doubt for doubt in now.doubts if doubt not in imported.upload.doubts]
    return comparison


def _stored_table(imported: AsImported) -> Table:
    """What an import stored, in the form in which the reader gives it."""
    specimen_set = imported.specimen_set
    sites = [
        read.Site(
            label=site.label,
            flawed=site.flawed,
            specimen=site.specimen_label,
            length=site.length,
            depth=site.depth,
            size=site.size(specimen_set.size_basis),
        )
        for site in imported.sites
    ]
    return Table(
        sites=tuple(sites),
        inspections=_stored_inspections(imported),
        size_unit=specimen_set.size_unit,
        signal_unit=_stored_signal_unit(imported),
        size_basis="depth" if specimen_set.size_basis == "depth" else "length",
        settings=imported.upload.settings,
    )


def _stored_inspections(imported: AsImported) -> tuple[read.Inspection, ...]:
    index_of_site = {site.pk: index for index, site in enumerate(imported.sites)}
    by_inspection = defaultdict(list)
    for stored in imported.readings:
        reading = read.Reading(
            site=index_of_site[stored.site_id],
            outcome=stored.value.outcome,
            signal=stored.value.signal,
            gain_db=stored.value.gain_db,
            row=stored.row,
        )
        by_inspection[stored.inspection_id].append(reading)
    return tuple(
        read.Inspection(
            name=inspection.name,
            readings=tuple(by_inspection[inspection.pk]),
            inspector=imported.inspector_codes.get(inspection.inspector_id, ""),
            date=inspection.date,
            column=inspection.source_column,
        )
        for inspection in imported.inspections
    )


def _stored_signal_unit(imported: AsImported) -> str:
    for inspection in imported.inspections:
        if inspection.signal_unit:
            return inspection.signal_unit
    # Where the file gave no unit, the procedure may give it, or an engineer may have given it since.
    for inspection in imported.upload.inspections.select_related("procedure"):
        if inspection.unit:
            return inspection.unit
    return ""


def _sized_alike(stored: Table, preview: imports.Preview) -> tuple[Table, Table]:
    """The stored table and today's, in one unit and, as far as the stored sites have it, by one dimension."""
    now = preview.table
    if stored.size_unit and can_convert(now.size_unit, stored.size_unit):
        now = _converted(now, stored.size_unit)
    if not preview.names_dimension or not holds_lengths(now.size_unit):
        # The file does not choose between length and depth, so the set's choice holds for both tables.
        return stored, replace(now, size_basis=stored.size_basis)

    stored_sizes = [getattr(site, now.size_basis) for site in stored.sites]
    if not any(stored_sizes):
        return stored, now  # the sizes were stored as the other dimension, which is a difference
    sites = tuple(replace(site, size=size) for site, size in zip(stored.sites, stored_sizes, strict=True))
    return replace(stored, sites=sites, size_basis=now.size_basis), now


def _converted(table: Table, unit: str) -> Table:
    convert = partial(convert_size, source=table.size_unit, target=unit)
    sites = tuple(
        replace(site, length=convert(site.length), depth=convert(site.depth), size=convert(site.size))
        for site in table.sites
    )
    return replace(table, sites=sites, size_unit=unit)


def _read_into_stored_set(imported: AsImported, stored: Table, options: ReadOptions) -> Table:
    """Today's readings, on the sites of the stored table."""
    # An import finds its sites in the database, and they may have been renamed or measured again since.
    # So it is shown a copy of the set as it was, which is rolled back before anyone else can see it.
    with transaction.atomic():
        specimen_set = _copy_set(imported)
        sites = _copy_sites(imported, specimen_set)
        preview = imports.preview(imported.upload, options, specimen_set)
        transaction.set_rollback(True)

    # For each site of the file, the index of the stored site that it was matched with.
    index_of_copy = {site.pk: index for index, site in enumerate(sites)}
    stored_index = [index_of_copy[site.pk] for site in preview.stored_sites or ()]
    inspections = []
    for inspection in preview.table.inspections:
        readings = tuple(replace(reading, site=stored_index[reading.site]) for reading in inspection.readings)
        inspections.append(replace(inspection, readings=readings))
    return replace(
        preview.table,
        sites=stored.sites,
        inspections=tuple(inspections),
        size_unit=stored.size_unit,
        size_basis=stored.size_basis,
    )


def _copy_set(imported: AsImported) -> SpecimenSet:
    original = imported.specimen_set
    name = original.name[:_LONGEST_COPIED_NAME]
    return SpecimenSet.objects.create(
        program_id=original.program_id,
        name=f"{name}, as it was at import {imported.upload.pk}",
        size_unit=original.size_unit,
        size_basis=original.size_basis,
    )


def _copy_sites(imported: AsImported, specimen_set: SpecimenSet) -> list[Site]:
    """Store the specimens and the sites as they were, in the copy of their set."""
    specimens: dict[int | None, Specimen] = {
        original.pk: Specimen(specimen_set=specimen_set, label=original.label)
        for original in imported.specimens
    }
    Specimen.objects.bulk_create(specimens.values(), _ROWS_AN_INSERT)
    sites = []
    for position, original in enumerate(imported.sites):
        site = copy.copy(original)
        site.pk = None
        site.specimen_set = specimen_set
        site.specimen = specimens.get(original.specimen_id)
        site.position = position
        sites.append(site)
    return Site.objects.bulk_create(sites, _ROWS_AN_INSERT)
