"""What is worked out from the paired signals of a baseline and a candidate."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.methods._common.factor_levels import MOST_GROUPS
from podlib.methods._common.ratios import Ratio, logarithm
from podlib.methods._common.shape import ONE_SIZE
from podlib.methods.curves._common.data import Flaws, size_of
from podlib.methods.curves.ahat.fitting import SignalFit, fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.experiments.equivalence.growth import Growth, Lines, fall_of_weak_signal, growth_of_a90
from podlib.methods.experiments.equivalence.pairing import FEWEST_PAIRS, Pairing
from podlib.methods.experiments.equivalence.parameters import EquivalenceParameters
from podlib.methods.experiments.equivalence.results import EquivalenceAtThreshold
from podlib.reading import Table
from podlib.reading.table import Outcome
from podlib.reports.numbers import finite
from podlib.stats.anova import Effect, LinearModel, numbered
from podlib.stats.arrays import Floats, Indices
from podlib.stats.scales import admits

# Three warnings can arise by chance: of a trend, of noise and of censored flaws. They share a risk of 5%.
RISK_OF_EACH_WARNING = 0.05 / 3

_FEWEST_FOR_A_TREND = 5
_FEWEST_FOR_ANCOVA = 4  # an intercept, a slope and an effect, and one more for the error
# a90 is compared at so many thresholds, between these quantiles of the baseline's signals.
_THRESHOLDS = 12
_THRESHOLD_QUANTILES = (0.05, 0.8)


class Trend(NamedTuple):
    at_ends: dict[str, Ratio]  # at the smallest and the largest flaw
    is_clear: bool  # the slope is more than chance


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
        return self.noise_ratio_at(self.parameters.confidence)

    def noise_ratio_at(self, confidence: float) -> Ratio | None:
        log_ratios = [pair.log_ratio for pair in self.pairing.noise if not pair.is_censored]
        if len(log_ratios) < FEWEST_PAIRS:
            return None
        return Ratio.of(np.array(log_ratios), confidence)

    @cached_property
    def trend(self) -> Trend | None:
        """How the ratio changes with flaw size. A mean of 1 can hide a loss on the small flaws.

        It is a least-squares line of log ratio on log size, with Student's intervals for its mean.
        """
        sized = [pair for pair in self.pairing.measured if pair.site.size]
        log_sizes = np.log(np.array([pair.site.size for pair in sized], dtype=float))
        n = len(sized)
        if n < _FEWEST_FOR_A_TREND or np.ptp(log_sizes) == 0:
            return None

        x = log_sizes - log_sizes.mean()
        y = np.array([pair.log_ratio for pair in sized])
        slope = float(x @ y / (x @ x))
        residual_sd = float(np.std(y - slope * x, ddof=2))

        def ratio_at(end: float) -> Ratio:
            mean = y.mean() + slope * end
            standard_error = residual_sd * math.sqrt(1 / n + end**2 / (x @ x))
            return Ratio.about(mean, standard_error, n - 2, self.parameters.confidence)

        error_of_slope = residual_sd / math.sqrt(x @ x)
        return Trend(
            at_ends={"smallest": ratio_at(x.min()), "largest": ratio_at(x.max())},
            is_clear=abs(slope) > special.stdtrit(n - 2, 1 - RISK_OF_EACH_WARNING / 2) * error_of_slope,
        )

    @property
    def at_ends(self) -> dict[str, Ratio]:
        return self.trend.at_ends if self.trend else {}

    @cached_property
    def growth(self) -> Growth | None:
        """How much larger a flaw the candidate needs. The first rules set no bound on it."""
        if self.parameters.follows_first_rules:
            return None
        margin = self.parameters.margin
        confidence = self.parameters.confidence
        threshold = self._judged_threshold()
        if self.curves and threshold is not None:
            return growth_of_a90(self.curves, threshold, margin, confidence)
        return fall_of_weak_signal(self.pairing, self.table, margin, confidence)

    @cached_property
    def growth_at_ends(self) -> list[Growth]:
        """The growth at the lowest and the highest threshold, where no named one is judged."""
        thresholds = self._covered_thresholds
        if self.curves is None or self._named_threshold is not None or not thresholds:
            return []
        ends = sorted({thresholds[0], thresholds[-1]})
        confidence = self.parameters.confidence
        return [growth_of_a90(self.curves, end, self.parameters.margin, confidence) for end in ends]

    def _judged_threshold(self) -> float | None:
        """Gives the named threshold, or else the middle one of those that these flaws cover."""
        if self._named_threshold is not None:
            return self._named_threshold
        thresholds = self._covered_thresholds
        if not thresholds:
            return None
        # Of two in the middle it is the lower, since thresholds in use are mostly low.
        return thresholds[(len(thresholds) - 1) // 2]

    @property
    def _named_threshold(self) -> float | None:
        """The threshold that the user gave, if the baseline has an a90 there that means something."""
        row = self.at_threshold
        if row is None or row.a90_baseline is None or self.is_of_one_size:
            return None
        return row.threshold

    @cached_property
    def _covered_thresholds(self) -> list[float]:
        """Those at which the baseline's a90 lies among the flaws tested."""
        if self.curves is None or self.is_of_one_size:
            return []
        smallest, largest = self.curves.baseline.flaws.tested
        with_a90 = {row.threshold: row.a90_baseline for row in self.by_threshold if row.a90_baseline}
        return [threshold for threshold, a90 in with_a90.items() if smallest <= a90 <= largest]

    @cached_property
    def is_of_one_size(self) -> bool:
        """Whether the sizes are so alike that even a significant slope through them says little."""
        sizes = [pair.site.size for pair in self.pairing.flaws if pair.site.size]
        return not sizes or max(sizes) <= ONE_SIZE * min(sizes)

    @property
    def has_lost_curve(self) -> bool:
        """Whether the baseline's signals give a POD curve, and the candidate's give none."""
        if self.is_of_one_size and not self.parameters.follows_first_rules:
            return False
        return self.lines is not None and self.lines.baseline.rising and not self.lines.candidate.rising

    @cached_property
    def lines(self) -> Lines | None:
        """None unless the readings of both are such that a line can be tried."""
        chosen = self.parameters.model_dump(include=set(AhatParameters.model_fields))
        if self.table.in_decibels and self.parameters.signal_transform == "log":
            chosen["signal_transform"] = "none"  # decibels are logarithms already
        parameters = AhatParameters(**chosen).under_rules(self.parameters.rules)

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
