"""The ratio between the a90s of two groups of readings, with bounds that allow for shared flaws."""

from collections.abc import Sequence

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods._common.ratios import antilogarithm
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.stats.arrays import Floats, Indices
from podlib.stats.likelihood import ABOVE, BELOW, Likelihood
from podlib.stats.paired_fits import FlawFit
from podlib.stats.scales import Scale

POD = 0.9


def log_a90(model: PodModel, flaws: Flaws, signal: Scale | None) -> FlawFit:
    """Describes ln a90 of a curve that was fitted to these flaws, for `paired_fits.difference`.

    `signal` is the working scale of the signals. It is None for hits and misses.
    """
    curve = model.curve
    z = curve.family.quantile(POD)

    def figure(parameters: Floats) -> Floats:
        intercept = parameters[:, 0]
        slope = parameters[:, 1]
        needed = z
        if model.y is not None:
            needed = model.y + z * np.exp(parameters[:, 2])
        # A line that does not rise has no a90.
        working = np.where(slope > 0, (needed - intercept) / slope, np.nan)
        return np.log(model.scale.backward(working))

    design = np.column_stack([np.ones(len(flaws.sizes)), model.scale.forward(flaws.sizes)])
    if signal is None:
        sides = np.where(flaws.indications(model.parameters.decision_threshold), ABOVE, BELOW)
        likelihood = Likelihood(curve.family, design, sides[None])
    else:
        likelihood = Likelihood(curve.family, design, flaws.sides[None], signal.forward(flaws.levels)[None])
    return FlawFit.of(likelihood, curve.theta, sites_of(flaws.readings), figure)


def sites_of(readings: Sequence[Observation]) -> Indices:
    """Gives each reading's site by its number in the table, which is the same in every group of readings."""
    return np.array([observation.reading.site for observation in readings])


def as_ratio(log_ratio: float) -> float | None:
    """Turns a difference of logarithms into a result. It is None where the data sets no such limit."""
    if not np.isfinite(log_ratio):
        return None
    return antilogarithm(log_ratio)
