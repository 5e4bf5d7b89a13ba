"""Simulated readings for the curve methods."""

from statistics import NormalDist

import numpy as np
from pytest import approx

from tests.support.data import csv_of

SIZES = np.geomspace(0.5, 8, 48).round(3)
# Normal quantiles in an order that has no trend, so that no test of the assumptions can object.
EVEN_SCATTER = np.array([NormalDist().inv_cdf((rank * 19 % 48 + 0.5) / 48) for rank in range(48)])
SIGNALS = (10 * SIZES * np.exp(0.2 * EVEN_SCATTER)).round(3)
HIT_SIZES = np.geomspace(0.25, 8, 72).round(3)
# Hits as evenly mixed as a logit curve with a50 = 1 allows.
HITS = ((np.arange(72) * 0.618034 + 0.5) % 1 < 1 / (1 + HIT_SIZES**-4)).astype(int)


def signals(values=SIGNALS, sizes=SIZES, noise=()):
    return csv_of("size (mm),signal (V)", [*zip(sizes, values, strict=True), *((0, each) for each in noise)])


def calls(hits=HITS, sizes=HIT_SIZES, false_calls=0, unflawed=0):
    rest = [(0, int(index < false_calls)) for index in range(unflawed)]
    return csv_of("size (mm),hit", [*zip(sizes, hits, strict=True), *rest])


def wide(sizes, *columns):
    header = ",".join(["size (mm)", *(f"Probe {'ABCDEF'[index]}" for index in range(len(columns)))])
    return csv_of(header, zip(sizes, *columns, strict=True))


def changed(values, **at):
    """A copy with the items named like i3 replaced."""
    return [at.get(f"i{index}", value) for index, value in enumerate(values)]


def dig(values, path):
    for key in path.split("/"):
        values = values[int(key)] if isinstance(values, list) else values[key]
    return values


def same_bounds(bounds, rel=1e-6):
    """The calibrated one agrees only to within the scatter of its simulation."""
    return {kind: approx(size, rel=0.08 if kind == "calibrated" else rel) for kind, size in bounds.items()}


def read_again(seed, gain=1.0, scatter=0.05):
    """The signals as another inspection of the same flaws would read them."""
    return SIGNALS * gain * np.random.default_rng(seed).lognormal(0, scatter, len(SIGNALS))
