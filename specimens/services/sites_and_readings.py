"""Stores the many sites and readings of an imported file, in a few large inserts.

Only `services.imports` calls these. It has checked the permission, and holds the transaction.
"""

import random

from accounts.rules.access import Actor
from accounts.services import audit
from podlib.reading import Table
from podlib.reading import table as read
from podlib.reading.units import convert_size, holds_lengths
from specimens.models import Inspection, Reading, Site, Specimen, SpecimenSet

_ROWS_AN_INSERT = 2000


def create_sites(
    actor: Actor, specimen_set: SpecimenSet, table: Table, *, names_dimension: bool
) -> list[Site]:
    """Store the file's specimens and sites, and return the sites in the file's order.

    `names_dimension` is true if the file says whether its sizes are lengths or depths.
    """
    specimens = {specimen.label: specimen for specimen in specimen_set.specimens.all()}
    new_specimens = []
    for site in table.sites:
        if site.specimen and site.specimen not in specimens:
            specimen = Specimen(specimen_set=specimen_set, label=site.specimen)
            specimens[site.specimen] = specimen
            new_specimens.append(specimen)
    Specimen.objects.bulk_create(new_specimens, _ROWS_AN_INSERT)

    sites = []
    for position, site in enumerate(table.sites):
        length, depth = _length_and_depth(
            site, table.size_unit, specimen_set, names_dimension=names_dimension
        )
        stored = Site(
            specimen_set=specimen_set,
            specimen=specimens.get(site.specimen),
            label=site.label,
            flawed=site.flawed,
            length=length,
            depth=depth,
            position=position,
        )
        sites.append(stored)
    # Inspectors see the ids, and files often list the flaws first. So the ids go out in a random order.
    shuffled = random.SystemRandom().sample(sites, len(sites))
    Site.objects.bulk_create(shuffled, _ROWS_AN_INSERT)

    changes = {"specimens": (None, len(new_specimens)), "sites": (None, len(sites))}
    audit.log(actor, "imported sites into", specimen_set, specimen_set.program, changes)
    return sites


def _length_and_depth(
    site: read.Site, file_unit: str, specimen_set: SpecimenSet, *, names_dimension: bool
) -> tuple[float | None, float | None]:
    """Return a site's length and depth in the set's unit."""

    def converted(size: float | None) -> float | None:
        return convert_size(size, file_unit, specimen_set.size_unit)

    if names_dimension and holds_lengths(specimen_set.size_unit):
        return converted(site.length), converted(site.depth)
    # The file has just one size for a flaw, which is the one that the set is sized by.
    if specimen_set.size_basis == "depth":
        return None, converted(site.size)
    return converted(site.size), None


def create_readings(stored: Inspection, inspection: read.Inspection, sites: list[Site]) -> None:
    """Store the readings of one inspection. `sites` has the stored site for each site of the file."""
    readings = (
        Reading(
            inspection=stored,
            site=sites[reading.site],
            outcome=reading.outcome,
            signal=reading.signal,
            gain_db=reading.gain_db,
            factors=_without_nulls(reading.factors or {}),
            source_row=reading.row,
        )
        for reading in inspection.readings
    )
    Reading.objects.bulk_create(readings, _ROWS_AN_INSERT)


def _without_nulls(factors: dict[str, str]) -> dict[str, str]:
    """Remove the null character, the only one that PostgreSQL cannot keep in JSON."""
    return {name.replace("\0", ""): level.replace("\0", "") for name, level in factors.items()}
