"""The calibrated bound of a hit/miss curve: the profile likelihood, at a root that is found by simulation.

This is the parametric bootstrap of the signed likelihood root, under the constrained fit (DiCiccio, Martin
and Stern, 2001).
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Floats, dot_by_row
from podlib.stats.calibration import critical_value
from podlib.stats.design import Design, MixedBatch
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import constrained_fit, size_limit, two_sided_root

# Each POD needs a simulation of its own. For a whole curve, these are simulated and the rest interpolated.
ANCHOR_PODS = (0.1, 0.5, 0.8, 0.9, 0.95, 0.99)
# Stands for an infinite root, which could not be interpolated. No data gives a bound at it.
HUGE_ROOT = 1e3


class NullCurves(NamedTuple):
    """For each z, a size near the bound, and the best curve that has just the POD G(z) at that size."""

    size: Floats
    theta: Floats


def null_curves(likelihood: Likelihood, fit: Maxima, z: Floats, confidence: float) -> NullCurves:
    """The curves to simulate from. `fit` has one data set, or one for each z.

    The root must be calibrated under the curves that the bound has to rule out, not under the fitted
    one. The bound of MIL-HDBK-1823A is the first guess at where they lie.
    """
    sets = np.arange(len(z)) % len(fit.theta)
    theta = fit.theta[sets]
    guess = size_limit(likelihood, fit, z, None, root=np.full(len(z), two_sided_root(confidence)))
    estimate = (z - theta[:, 0]) / theta[:, 1]
    size = np.where(np.isfinite(guess), guess, estimate)

    normal = np.column_stack([np.ones(len(z)), size])
    # A curve that is held to a larger size is flatter, so the search starts from half the slope.
    best = constrained_fit(likelihood, sets, normal, level=z, start=theta / 2)
    return NullCurves(size, best.theta)


def simulated_roots(batches: Iterator[MixedBatch], null: NullCurves, z: Floats) -> Floats:
    """For each study simulated from a null curve, the signed likelihood root for that curve's size and z.

    At the size x it is sign(b₀ + b₁x − z)·√(2·drop), where the drop is from the free fit to the best one
    with a POD of G(z) there. Separated data has a root too, in the limit. It is NaN where a fit fails.
    """
    roots = []
    for studies, curve in batches:
        start = null.theta[curve]
        normal = np.column_stack([np.ones(studies.count), null.size[curve]])
        free = studies.fit(start, quickly=True)
        sets = np.arange(studies.count)
        constrained = constrained_fit(studies, sets, normal, level=z[curve], start=start, quickly=True)
        drop = np.maximum(free.value - constrained.value, 0)
        root = np.sign(dot_by_row(free.theta, normal) - z[curve]) * np.sqrt(2 * drop)
        roots.append(np.where(free.converged & constrained.converged, root, np.nan))
    return np.concatenate(roots)


@dataclass(frozen=True)
class CallsCalibration:
    """Calibrates the profile-likelihood bound of one hit/miss study, and keeps what it has simulated."""

    design: Design
    likelihood: Likelihood
    fit: Maxima
    correlation: float  # of two readings of one flaw
    replicates: int
    seed: int
    _simulated: dict[tuple[float, float], Floats] = field(default_factory=dict)  # by POD and confidence

    def is_exact(self, size_error: float = 0.0) -> bool:
        """Hits and misses have no exact bound."""
        return False

    def unfitted(self, pod: float, confidence: float) -> int:
        """The number of studies that were simulated for this bound, and could not be fitted."""
        return int(np.isnan(self._roots(pod, confidence)).sum())

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The profile-likelihood bound at each POD, at the simulated quantile of its root."""
        anchors = self._pods_to_simulate(pod, confidence)
        critical_roots = []
        for anchor in anchors:
            critical = float(critical_value(self._roots(anchor, confidence), confidence))
            critical_roots.append(min(critical, HUGE_ROOT))

        z = self.design.family.quantile(pod)
        root = np.interp(z, self.design.family.quantile(anchors), critical_roots)
        return size_limit(self.likelihood, self.fit, z, None, root)

    def _pods_to_simulate(self, pod: Floats, confidence: float) -> list[float]:
        """The PODs that were asked for if they are few, and else the anchors, in rising order."""
        if len(pod) <= len(ANCHOR_PODS):
            return sorted(set(pod.tolist()))
        # With those that are simulated already, the curve passes through the bounds that a report quotes.
        known = [known_pod for known_pod, its_confidence in self._simulated if its_confidence == confidence]
        return sorted({*ANCHOR_PODS, *known})

    def _roots(self, pod: float, confidence: float) -> Floats:
        """The signed root of each study that is simulated for this bound."""
        if (pod, confidence) not in self._simulated:
            z = self.design.family.quantile([pod])
            null = null_curves(self.likelihood, self.fit, z, confidence)
            # Every bound starts from the same seed, so none depends on which were asked for before it.
            random = np.random.default_rng(self.seed)
            correlations = np.array([self.correlation])
            batches = self.design.batches_from_each(null.theta, correlations, self.replicates, random)
            self._simulated[pod, confidence] = simulated_roots(batches, null, z)
        return self._simulated[pod, confidence]
