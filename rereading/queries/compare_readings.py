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

_BATCH = 2000


def compare_readings(upload: Upload) -> Comparison:
    imported = AsImported(upload)
    return compare_or_ask(partial(_compare, imported), upload.options, made_sites=imported.made_sites)


def _compare(imported: AsImported, options: Mapping[str, Any]) -> Comparison:
    stored = _stored_table(imported)
    if imported.made_sites:
        found = imports.preview(imported.upload, validate(ReadOptions, options), None)
        stored, now = _sized_alike(stored, found)
    else:
        now = _read_into_stored_set(imported, stored, validate(ReadOptions, options))
    comparison = compare_tables(stored, now, same_sites=not imported.made_sites)
    comparison.warnings = [doubt for doubt in now.doubts if doubt not in imported.upload.doubts]
    return comparison


def _stored_table(imported: AsImported) -> Table:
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
    place = {site.pk: index for index, site in enumerate(imported.sites)}
    readings = defaultdict(list)
    for each in imported.readings:
        readings[each.inspection_id].append(read.Reading(place[each.site_id], *each.value, row=each.row))
    inspections = [
        read.Inspection(
            name=inspection.name,
            readings=tuple(readings[inspection.pk]),
            inspector=imported.inspector_codes.get(inspection.inspector_id, ""),
            date=inspection.date,
            column=inspection.source_column,
        )
        for inspection in imported.inspections
    ]
    # Where neither the file nor the procedure gave a unit, an engineer may have given it since.
    signal_units = [each.signal_unit for each in imported.inspections]
    signal_units += [each.unit for each in imported.upload.inspections.select_related("procedure")]
    return Table(
        sites=tuple(sites),
        inspections=tuple(inspections),
        size_unit=specimen_set.size_unit,
        signal_unit=next(filter(None, signal_units), ""),
        size_basis="depth" if specimen_set.size_basis == "depth" else "length",
        settings=imported.upload.settings,
    )


def _sized_alike(stored: Table, found: imports.Preview) -> tuple[Table, Table]:
    """Both in one unit and, as far as the stored sites have it, by one dimension."""
    now = found.table
    if stored.size_unit and can_convert(now.size_unit, stored.size_unit):
        now = _converted(now, stored.size_unit)
    if not (found.names_dimension and holds_lengths(now.size_unit)):
        return stored, replace(now, size_basis=stored.size_basis)

    sizes = [getattr(site, now.size_basis) for site in stored.sites]
    if not any(sizes):
        return stored, now
    sites = tuple(replace(site, size=size) for site, size in zip(stored.sites, sizes, strict=True))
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
        specimen_set, sites = _copy_of_set(imported)
        found = imports.preview(imported.upload, options, specimen_set)
        transaction.set_rollback(True)

    place = {site.pk: index for index, site in enumerate(sites)}
    matched = [place[site.pk] for site in found.stored_sites or ()]
    inspections = tuple(
        replace(each, readings=tuple(replace(r, site=matched[r.site]) for r in each.readings))
        for each in found.table.inspections
    )
    return replace(
        found.table,
        sites=stored.sites,
        inspections=inspections,
        size_unit=stored.size_unit,
        size_basis=stored.size_basis,
    )


def _copy_of_set(imported: AsImported) -> tuple[SpecimenSet, list[Site]]:
    original = imported.specimen_set
    specimen_set = SpecimenSet.objects.create(
        program_id=original.program_id,
        name=f"{original.name[:120]}, as it was at import {imported.upload.pk}",
        size_unit=original.size_unit,
        size_basis=original.size_basis,
    )
    specimens = {
        each.pk: Specimen(specimen_set=specimen_set, label=each.label) for each in imported.specimens
    }
    Specimen.objects.bulk_create(specimens.values(), _BATCH)
    sites = []
    for position, site in enumerate(imported.sites):
        twin = copy.copy(site)
        twin.pk = None
        twin.specimen_set = specimen_set
        twin.specimen = specimens.get(site.specimen_id or 0)
        twin.position = position
        sites.append(twin)
    return specimen_set, Site.objects.bulk_create(sites, _BATCH)
