"""What is worked out from the paired signals of a baseline and a candidate."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.methods._common.factor_levels import MOST_GROUPS
from podlib.methods._common.ratios import Ratio, antilogarithm, logarithm
from podlib.methods.curves._common.data import Flaws, size_of
from podlib.methods.curves.ahat.fitting import SignalFit, fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.experiments.equivalence.pairing import FEWEST_PAIRS, Pairing
from podlib.methods.experiments.equivalence.parameters import EquivalenceParameters
from podlib.methods.experiments.equivalence.results import EquivalenceAtThreshold
from podlib.reading import Table
from podlib.reading.table import Outcome
from podlib.reports.numbers import finite
from podlib.stats.anova import Effect, LinearModel, numbered
from podlib.stats.arrays import Floats, Indices
from podlib.stats.scales import admits

_FEWEST_FOR_A_TREND = 5
_FEWEST_FOR_ANCOVA = 4  # an intercept, a slope and an effect, and one more for the error
# a90 is compared at so many thresholds, between these quantiles of the baseline's signals.
_THRESHOLDS = 12
_THRESHOLD_QUANTILES = (0.05, 0.8)


class Lines(NamedTuple):
    """The signal-response lines of the two."""

    baseline: SignalFit
    candidate: SignalFit


@dataclass(frozen=True)
class EquivalenceStudy:
    table: Table
    parameters: EquivalenceParameters
    pairing: Pairing

    @property
    def lowest_allowed(self) -> float:
        return 1 / self.highest_allowed

    @property
    def highest_allowed(self) -> float:
        return 1 + self.parameters.margin

    @cached_property
    def ratio(self) -> Ratio:
        """The geometric mean of the flaws' ratios."""
        log_ratios = np.array([pair.log_ratio for pair in self.pairing.measured])
        return Ratio.of(log_ratios, self.parameters.confidence)

    @property
    def estimate_is_within_margin(self) -> bool:
        return self.lowest_allowed <= self.ratio.estimate <= self.highest_allowed

    @property
    def interval_is_within_margin(self) -> bool:
        return self.ratio.within(self.parameters.margin)

    @cached_property
    def noise_ratio(self) -> Ratio | None:
        log_ratios = [pair.log_ratio for pair in self.pairing.noise if not pair.is_censored]
        if len(log_ratios) < FEWEST_PAIRS:
            return None
        return Ratio.of(np.array(log_ratios), self.parameters.confidence)

    @cached_property
    def at_ends(self) -> dict[str, Ratio]:
        """The ratio at the smallest and the largest flaw. A mean of 1 can hide a loss on the small flaws.

        Each is Student's interval for the mean of a least-squares line, of log ratio on log size.
        """
        sized = [pair for pair in self.pairing.measured if pair.site.size]
        log_sizes = np.log(np.array([pair.site.size for pair in sized], dtype=float))
        n = len(sized)
        if n < _FEWEST_FOR_A_TREND or np.ptp(log_sizes) == 0:
            return {}

        x = log_sizes - log_sizes.mean()
        y = np.array([pair.log_ratio for pair in sized])
        slope = float(x @ y / (x @ x))
        residual_sd = float(np.std(y - slope * x, ddof=2))

        def ratio_at(end: float) -> Ratio:
            mean = y.mean() + slope * end
            standard_error = residual_sd * math.sqrt(1 / n + end**2 / (x @ x))
            return Ratio.about(mean, standard_error, n - 2, self.parameters.confidence)

        return {"smallest": ratio_at(x.min()), "largest": ratio_at(x.max())}

    @cached_property
    def weakest_ratio(self) -> float:
        """The ratio of the signals that nine flaws in ten exceed, if signals are lognormal.

        On flaws of one size, that signal sets the threshold.
        """
        logarithms = np.array([(pair.baseline, pair.candidate) for pair in self.pairing.measured])
        baseline, candidate = logarithms.mean(axis=0) - special.ndtri(0.9) * logarithms.std(axis=0, ddof=1)
        return antilogarithm(candidate - baseline)

    @cached_property
    def lines(self) -> Lines | None:
        """None unless the readings of both are such that a line can be tried."""
        chosen = self.parameters.model_dump(include=set(AhatParameters.model_fields))
        if self.table.in_decibels and self.parameters.signal_transform == "log":
            chosen["signal_transform"] = "none"  # decibels are logarithms already
        parameters = AhatParameters(**chosen)

        baseline = Flaws([each for each in self.pairing.baseline.readings if each.site.size])
        candidate = Flaws([each for each in self.pairing.candidate.readings if each.site.size])
        for flaws in (baseline, candidate):
            if not flaws.span_sizes or not admits(parameters.signal_transform, flaws.levels).all():
                return None
        return Lines(fit_signals(baseline, parameters), fit_signals(candidate, parameters))

    @cached_property
    def curves(self) -> Lines | None:
        """The lines, if both rise and so give POD curves."""
        if self.lines and self.lines.baseline.rising and self.lines.candidate.rising:
            return self.lines
        return None

    @cached_property
    def at_threshold(self) -> EquivalenceAtThreshold | None:
        if self.curves is None or self.parameters.threshold is None:
            return None
        return _both_a90s(self.curves, self.parameters.threshold)

    @cached_property
    def by_threshold(self) -> tuple[EquivalenceAtThreshold, ...]:
        if self.curves is None:
            return ()
        return tuple(_both_a90s(self.curves, threshold) for threshold in self._round_thresholds())

    def _round_thresholds(self) -> list[float]:
        levels = [observation.level for observation in self.pairing.baseline.readings]
        low, high = np.quantile(levels, _THRESHOLD_QUANTILES)
        if self.table.is_logarithmic:
            # Significant digits mean nothing in decibels, whose zero is arbitrary.
            return sorted({round(float(each), 1) for each in np.linspace(low, high, _THRESHOLDS)})
        spaced = np.geomspace if low > 0 else np.linspace
        return sorted({float(f"{each:.3g}") for each in spaced(low, high, _THRESHOLDS)})

    @cached_property
    def covariance_analysis(self) -> dict[str, Effect]:
        """The effects on log signal once log size is allowed for (AFRL-ML-WP-TR-2001-4010, equation 40)."""
        pairing = self.pairing
        readings = [each for each in pairing.readings if each.outcome is Outcome.SIGNAL and each.site.size]
        if len(readings) < _FEWEST_FOR_ANCOVA:
            return {}
        log_signals = np.array([logarithm(observation, self.table) for observation in readings])
        log_sizes = np.log([size_of(observation) for observation in readings])
        factors = {}
        for name in (pairing.by, *pairing.levels.varying):
            _, factors[name] = numbered([pairing.levels.at(name, observation) for observation in readings])
        model = _covariance_model(factors, pairing.by, log_sizes)
        return {" × ".join(term): model.effect(term, log_signals) for term in model.terms}


def _covariance_model(factors: dict[str, Indices], by: str, log_sizes: Floats) -> LinearModel:
    """Takes the compared factor, with the first other factor that is crossed with it, if there is one."""
    for other, level_numbers in factors.items():
        level_count = level_numbers.max() + 1
        if other == by or not 1 < level_count <= MOST_GROUPS:
            continue
        crossed = LinearModel(factors, [(by,), (other,), (by, other)], log_sizes)
        if not crossed.confounded:
            return crossed
    return LinearModel(factors, [(by,)], log_sizes)


def _both_a90s(curves: Lines, threshold: float) -> EquivalenceAtThreshold:
    return EquivalenceAtThreshold(
        threshold=threshold,
        a90_baseline=_a90(curves.baseline, threshold),
        a90_candidate=_a90(curves.candidate, threshold),
    )


def _a90(fit: SignalFit, threshold: float) -> float | None:
    model = fit.at(threshold)
    if model is None:
        return None
    return finite(model.sizes(0.9))
