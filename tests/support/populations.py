"""Simulated studies of several inspectors, for the method population."""

import numpy as np

from tests.support.data import analyse, csv_of

HEADER = "site,size (mm),inspector,signal"
THRESHOLD = 18


def signal_rows(offsets=(-0.15, -0.05, 0.05, 0.15), flaws=20, flaw_sd=0.15, repeat_sd=0.08, seed=1):
    """ln(signal) is 3 + ln(size), plus the inspector's offset, the flaw's, and a repeat error."""
    random = np.random.default_rng(seed)
    sizes = np.geomspace(0.3, 4, flaws).round(3)
    levels = 3 + np.log(sizes) + random.normal(0, flaw_sd, flaws)
    rows = []
    for number, (offset, sd) in enumerate(np.broadcast(offsets, repeat_sd), start=1):
        signals = np.exp(levels + offset + random.normal(0, sd, flaws)).round(3)
        rows += [(f"F{flaw}", sizes[flaw], f"I{number}", signals[flaw]) for flaw in range(flaws)]
    return rows


def call_rows(offsets=(-0.1, 0, 0.05, 0.1), flaws=30):
    rows = signal_rows(offsets, flaws, flaw_sd=0.1, repeat_sd=0.35)
    return [(*row[:3], int(row[3] > THRESHOLD)) for row in rows]


def of_signals(rows=None, header=HEADER, **parameters):
    text = csv_of(header, signal_rows() if rows is None else rows)
    return analyse("population", text, **{"threshold": THRESHOLD, **parameters})


def of_calls(rows, **parameters):
    return analyse("population", csv_of(HEADER.replace("signal", "hit"), rows), **parameters)
