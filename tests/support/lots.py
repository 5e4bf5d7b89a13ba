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
    for flaw, value in enumerate(np.asarray(values).tolist()):
        levels_of_flaw = {factor: levels[flaw] for factor, levels in groupings.items() if levels[flaw]}
        if isinstance(value, bool):
            outcome = Outcome.HIT if value else Outcome.MISS
            readings.append(Reading(flaw, outcome, factors=levels_of_flaw or None))
        else:
            readings.append(Reading(flaw, Outcome.SIGNAL, value, factors=levels_of_flaw or None))
    return Inspection(name, tuple(readings), inspector, factors=factors or {})


def table_of(*inspections, sizes=SIZES, noise=()):
    """`noise` adds unflawed sites, at which every inspection reads those signals."""
    flaws = [Site(f"F{number}", True, size=float(size)) for number, size in enumerate(sizes)]
    unflawed = [Site(f"N{number}", False) for number in range(len(noise))]
    noise_readings = tuple(
        Reading(site, Outcome.SIGNAL, signal) for site, signal in enumerate(noise, start=len(flaws))
    )
    with_noise = [replace(each, readings=each.readings + noise_readings) for each in inspections]
    return Table((*flaws, *unflawed), tuple(with_noise), "mm", "V")
