"""Simulated tables whose flaws come in lots."""

from dataclasses import replace

import numpy as np

from podlib.reading.table import Inspection, Outcome, Reading, Site, Table
from tests.support.curves import SIGNALS, SIZES

LOTS = ["L1", "L2"] * (len(SIZES) // 2)
HALVED_IN_L2 = SIGNALS * np.where(np.array(LOTS) == "L2", 0.5, 1)


def inspection_of(values, name="Pass", inspector="", factors=None, **groupings):
    """`values` are signals, or True for a hit. A grouping gives each flaw's level, or None."""
    readings = []
    for at, value in enumerate(np.asarray(values).tolist()):
        own = {factor: levels[at] for factor, levels in groupings.items() if levels[at]} or None
        if isinstance(value, bool):
            readings.append(Reading(at, Outcome.HIT if value else Outcome.MISS, factors=own))
        else:
            readings.append(Reading(at, Outcome.SIGNAL, value, factors=own))
    return Inspection(name, tuple(readings), inspector, factors=factors or {})


def table_of(*inspections, sizes=SIZES, noise=()):
    sites = [Site(f"F{at}", True, size=float(size)) for at, size in enumerate(sizes)]
    blanks = tuple(Reading(len(sites) + at, Outcome.SIGNAL, signal) for at, signal in enumerate(noise))
    sites += [Site(f"N{at}", False) for at in range(len(noise))]
    return Table(
        tuple(sites), tuple(replace(i, readings=i.readings + blanks) for i in inspections), "mm", "V"
    )
