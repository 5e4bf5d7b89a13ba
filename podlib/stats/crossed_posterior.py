"""The posterior of the crossed model, under priors that make its quantiles confidence bounds.

With few inspectors their variance is hardly known, and a bound that takes its estimate for true is far too
short. So every bound averages over the variances. In a balanced study, a variance σ² is seen through a mean
square σ² + s², where s² is what the repeat error adds. The prior 1/(σ² + s²) then gives the bounds of
generalized pivots, which hold as often as they say (Datta and Mukerjee, 2004, on matching priors).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats import importance
from podlib.stats.arrays import Floats, Indices
from podlib.stats.crossed import Layout, Variances
from podlib.stats.crossed_likelihood import CrossedLikelihood, CrossedReadings, Evaluation
from podlib.stats.families import NORMAL
from podlib.stats.hitmiss import Calls, fit_calls
from podlib.stats.likelihood import ABOVE
from podlib.stats.own_scatter import OwnScatter, ScatterSpread

# These are on the working scale, on which signals have a spread of 1, and so has the scatter behind calls.
_FLAT_PRIOR_SD = 1e3
_PRIOR_SD_OF_CALLS = 30.0  # keeps the slope finite where each inspector's calls separate
_LARGEST_LIKELY_VARIANCE = 100.0  # keeps the posterior proper where inspectors found everything or nothing
_LEAST_REPEAT_VARIANCE = 1e-7  # where every inspector recorded the same signals
_LEAST_LIKELY_SHARE_OF_REPEATS = 0.02  # keeps it proper where all inspectors made the same calls
_LIKELY_SPREAD_OF_SLOPES = 0.3  # as a share of the slope. Only data can make a larger one likely.
# The search starts at these. They are no part of the prior.
_TYPICAL_SDS_OF_CALLS = {"offset": 0.4, "slope": 0.2, "flaw": 0.7, "pair": 0.7}
_TYPICAL_SDS_OF_SIGNALS = {"offset": 0.2, "slope": 0.05, "flaw": 0.25, "pair": 0.1, "repeat": 0.2}
_FARTHEST_COORDINATE = 5.5
_PIVOTS_OF_SCATTER = 2
_FEWEST_EFFECTIVE_POINTS = 60
_MOST_REFITS = 4


@dataclass(frozen=True)
class Posterior:
    """Weighted sets of variances. Given a set, the coefficients are normal. Sizes count from `centre`."""

    readings: CrossedReadings
    centre: float
    weights: Floats
    variances: Variances
    scatter: ScatterSpread
    coefficients: Floats  # the b₀ of each group, and then b₁
    covariance: Floats
    lines: Floats  # every inspector's intercept, followed by every inspector's slope

    def median(self, values: Floats) -> float:
        """The median of a quantity that has a value for each set."""
        order = np.argsort(values)
        middles = np.cumsum(self.weights[order]) - self.weights[order] / 2
        return float(np.interp(0.5, middles, values[order]))


def fit_population(
    readings: CrossedReadings,
    *,
    groups: Indices | None = None,
    own_scatter: OwnScatter | None = None,
    progress: Callable[[float], None] = lambda done: None,
) -> Posterior | None:
    """Fits the crossed model. None where the posterior could not be integrated.

    `groups` gives each inspector a group with a mean of its own, such as a facility.
    """
    if groups is None:
        groups = np.zeros(readings.inspectors, dtype=np.intp)
    pooled_line = _pooled_line(readings)
    if pooled_line is None:
        return None
    model = _Model(readings, pooled_line, groups)
    with np.errstate(all="ignore"):
        try:
            return _integrate(model, own_scatter, progress)
        except np.linalg.LinAlgError:
            return None


def _pooled_line(readings: CrossedReadings) -> tuple[float, float] | None:
    """A rough intercept and slope, which give the priors their scale. None where the calls separate."""
    if not readings.are_calls:
        # Sizes and signals both have a spread of 1.
        return 0.0, 1.0
    curve = fit_calls(Calls(readings.x, readings.side == ABOVE, readings.flaws, divisor=1), NORMAL)
    if curve is None:
        return None
    intercept, slope = curve.theta
    return float(intercept), float(slope)


def _integrate(
    model: "_Model", own_scatter: OwnScatter | None, progress: Callable[[float], None]
) -> Posterior | None:
    dimensions = len(model.names)
    proposal = importance.proposal_at_mode(model.rough_log_density, np.zeros(dimensions), model.settle_at)
    lattice = importance.FINE if model.likelihood.is_exact else importance.MEDIUM
    uniform = lattice.points(dimensions + _PIVOTS_OF_SCATTER)

    for refit in range(_MOST_REFITS):
        progress(1 - 1 / (refit + 1.25))
        proposal = proposal.refitted(model.log_density)
        points, log_proposal = proposal.place(uniform[:, :dimensions])
        log_density, evaluation = model.evaluate(points)
        weights = importance.normalized(log_density - log_proposal)
        if importance.effective_count(weights) >= _FEWEST_EFFECTIVE_POINTS:
            break
    else:
        return None

    # A set with no weight may hold numbers that are not finite.
    kept = weights > np.finfo(float).eps
    variances = model.variances(points[kept])
    scatter = ScatterSpread.none(len(variances))
    if own_scatter is not None:
        scatter = own_scatter.spread(variances.flaw / variances.within, uniform[kept, dimensions:])
    return Posterior(
        readings=model.readings,
        centre=model.centre,
        weights=weights[kept],
        variances=variances,
        scatter=scatter,
        coefficients=evaluation.coefficients[kept],
        covariance=evaluation.covariance[kept],
        lines=evaluation.lines[kept],
    )


def information_of_call(z: Floats) -> Floats:
    """What a hit or a miss at a POD of Φ(z) tells, as a share of what the signal behind it would."""
    return np.asarray(np.exp(-(z**2) - special.log_ndtr(z) - special.log_ndtr(-z)) / (2 * np.pi))


class _Model:
    """The posterior density of the variances.

    A point has a coordinate u for each standard deviation, which is a typical one times Φ(u)/Φ(−u). In these
    coordinates the density has nearly normal tails, even where a variance may be 0 or very large.
    """

    def __init__(self, readings: CrossedReadings, pooled_line: tuple[float, float], groups: Indices) -> None:
        self.readings = readings
        intercept, slope = pooled_line

        # An inspector's offset is taken where the readings tell most, which parts it from the slope.
        information = np.ones(len(readings.x))
        if readings.are_calls:
            information = information_of_call(intercept + slope * readings.x) + np.finfo(float).eps
        self.centre = float(np.average(readings.x, weights=information))
        # What a repeat variance of 1 adds to the variance of one inspector's offset, and of their slope.
        per_inspector = information * readings.pairs / (len(readings.x) * readings.inspectors)
        self._error_of_offset = 1 / per_inspector.sum()
        self._error_of_slope = 1 / (per_inspector @ (readings.x - self.centre) ** 2)

        self._likely_slope_variance = (_LIKELY_SPREAD_OF_SLOPES * slope) ** 2

        prior_sd = _PRIOR_SD_OF_CALLS if readings.are_calls else _FLAT_PRIOR_SD
        self.likelihood = CrossedLikelihood(readings, Layout(readings.flaw_x - self.centre, groups, prior_sd))

        self.names = ["offset", "slope", "correlation"]
        # Where no two inspectors read the same flaw, its offset cannot be told from that of the pair.
        if readings.shares_flaws:
            self.names.append("flaw")
        if readings.has_repeats:
            self.names.append("pair")
        if not readings.are_calls:
            self.names.append("repeat")

    def variances(self, points: Floats) -> Variances:
        points = np.clip(points, -_FARTHEST_COORDINATE, _FARTHEST_COORDINATE)
        odds = dict(zip(self.names, (special.ndtr(points) / special.ndtr(-points)).T, strict=True))
        typical = _TYPICAL_SDS_OF_CALLS if self.readings.are_calls else _TYPICAL_SDS_OF_SIGNALS

        def variance(name: str) -> Floats:
            if name not in odds:
                return np.zeros(len(points))
            return np.asarray((typical[name] * odds[name]) ** 2)

        flaw = variance("flaw")
        pair = variance("pair")
        if self.readings.are_calls:
            # Calls have no unit, so the scatter of one inspector's calls serves as the unit.
            repeat = 1 / (1 + flaw + pair)
            flaw *= repeat
            pair *= repeat
        else:
            repeat = variance("repeat") + _LEAST_REPEAT_VARIANCE
        return Variances(
            flaw=flaw,
            pair=pair,
            repeat=repeat,
            offset=variance("offset"),
            slope=variance("slope"),
            correlation=(odds["correlation"] - 1) / (odds["correlation"] + 1),
        )

    def settle_at(self, point: Floats) -> None:
        self.likelihood.settle_at(self.variances(point[None]))

    def log_density(self, points: Floats) -> Floats:
        log_density, _ = self.evaluate(points)
        return log_density

    def rough_log_density(self, points: Floats) -> Floats:
        log_density, _ = self.evaluate(points, roughly=True)
        return log_density

    def evaluate(self, points: Floats, *, roughly: bool = False) -> tuple[Floats, Evaluation]:
        variances = self.variances(points)
        evaluation = self.likelihood.evaluate(variances, roughly=roughly)
        log_density = evaluation.log_likelihood + self._log_prior(variances)
        # The prior is a density of the log-odds, so it takes their derivative.
        log_density -= np.sum(points**2 / 2 + special.log_ndtr(points) + special.log_ndtr(-points), axis=1)
        log_density[np.abs(points).max(axis=1) > _FARTHEST_COORDINATE] = -np.inf
        if not self.readings.are_calls:
            return log_density, evaluation

        # A flat prior on the slope of calls favours steep curves. The matching one, flat in μ and in ln σ, is
        # 1/b₁². It is eased near 0, and applied to first order.
        slope = evaluation.coefficients[:, -1]
        gradient = -2 * slope / (1 + slope**2)
        coefficients = evaluation.coefficients + evaluation.covariance[:, :, -1] * gradient[:, None]
        return log_density - np.log1p(slope**2), evaluation._replace(coefficients=coefficients)

    def _log_prior(self, variances: Variances) -> Floats:
        """The prior density of the logarithms of the standard deviations. The correlation is uniform."""
        unshared = variances.pair + variances.repeat
        density = 1 - variances.correlation**2
        # The root makes these flat in σ near 0, so that inspectors who agree do not pay for a difference.
        density *= np.sqrt(_share(variances.offset, unshared * self._error_of_offset))
        density *= np.sqrt(_share(variances.slope, unshared * self._error_of_slope))
        density /= 1 + variances.slope / self._likely_slope_variance
        density /= 1 + variances.offset / _LARGEST_LIKELY_VARIANCE

        if self.readings.are_calls:
            # It is flat in ln σ for the repeats, as for signals, and flat in σ near 0 for the other two.
            density *= _share(variances.repeat, _LEAST_LIKELY_SHARE_OF_REPEATS)
            for name in {"flaw", "pair"}.intersection(self.names):
                density *= np.sqrt(getattr(variances, name))
            return np.log(density)

        density *= 1 - _LEAST_REPEAT_VARIANCE / variances.repeat
        if self.readings.shares_flaws:
            density *= _share(variances.flaw, unshared * self.readings.flaws / self.readings.pairs)
        if self.readings.has_repeats:
            density *= _share(variances.pair, variances.repeat * self.readings.pairs / len(self.readings.x))
        return np.log(density)


def _share(variance: Floats, error: Floats | float) -> Floats:
    """The prior 1/(σ² + s²) on σ², as a density of ln σ."""
    return variance / (variance + error)
