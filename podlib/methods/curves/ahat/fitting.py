"""The line through the signals, on the chosen scales (MIL-HDBK-1823, G.3.2)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used
from numpy.typing import ArrayLike

from podlib.methods._common.noise_models import require_positive
from podlib.methods._common.observations import require_signals
from podlib.methods.curves._common.data import CurveData, Flaws, select_data
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.predictors.predictor import Predictor, find_predictor
from podlib.methods.curves.ahat.parameters import LARGEST_POWER, AhatParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.units import size_word
from podlib.reports.numbers import given
from podlib.stats.calibration import replicates_for
from podlib.stats.components import Components, fit_components, has_repeat_scatter
from podlib.stats.curve import SIGNIFICANCE, Curve
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.robust import RobustBound
from podlib.stats.scales import Scale, admits
from podlib.stats.signal import Line, Signals, curvature_p, fit_pooled
from podlib.stats.signal_calibration import SignalCalibration

# What a value lacks that a transform does not admit.
_LACKS = {
    "log": "no logarithm",
    "inverse": "no inverse that falls with it",
    "sqrt": "no square root",
    "power": "no power",
}
_STARTING_POWERS = (0.0, 1.0, -1.0)  # the logarithm, no transform and the inverse
_WORST_LOSS = 1e30  # stands for infinity, which would derail the search
_DECIMALS_OF_POWERS = 3


class RecordingLimits(NamedTuple):
    """The signals between which the instrument records. A limit that it lacks is infinite."""

    floor: float
    saturation: float


@dataclass(frozen=True)
class SignalFit:
    """A line fitted to signals. Whatever follows from it is worked out when it is first needed."""

    flaws: Flaws
    parameters: AhatParameters  # with any power that was estimated filled in
    size: Scale
    signal: Scale
    signals: Signals  # on the working scales
    pooled: Curve | None  # the fit that pools repeated readings; None where the likelihood has no maximum

    @property
    def splits_scatter(self) -> bool:
        """Without scatter between repeats there is nothing to split, and pooling is right."""
        return self.parameters.repeats == "components" and has_repeat_scatter(self.signals)

    @cached_property
    def components(self) -> Components | None:
        """The scatter between flaws and that between repeats (Berens, equation 10), if it was asked for."""
        if self.pooled is None or not self.splits_scatter:
            return None
        return fit_components(self.signals, self.pooled)

    @cached_property
    def uncalibrated(self) -> Curve | None:
        """The chosen fit, with every bound but the calibrated one."""
        curve = self.pooled
        if self.splits_scatter:
            curve = self.components.curve if self.components else None
        if curve is None:
            return None
        return replace(curve, robust=RobustBound(self.signals))

    @cached_property
    def curve(self) -> Curve | None:
        """The chosen fit, with every bound."""
        if self.uncalibrated is None:
            return None
        return replace(self.uncalibrated, calibration=self.calibration)

    @cached_property
    def calibration(self) -> SignalCalibration | None:
        """The parametric bootstrap of the pooled fit, which alone is quick enough to repeat so often."""
        if self.pooled is None:
            return None
        signals = self.signals
        theta = self.pooled.theta
        design = Design.of(NORMAL, signals.x, signals.flaw, self.working_limits)
        return SignalCalibration(
            design=design,
            theta=theta,
            covariance=self.pooled.covariance,
            correlation=repeat_correlation(NORMAL, theta, signals.x, signals.flaw, signals.side, signals.y),
            censored=bool((signals.side != MEASURED).any()),
            replicates=replicates_for(design, self.parameters.replicates, self.parameters.confidence),
            random=np.random.default_rng(self.parameters.seed),
        )

    @property
    def working_limits(self) -> tuple[float, float]:
        """The limits on the working scale. Simulated signals are censored where the real ones would be."""
        floor = self._working_limit(self.limits.floor, otherwise=-np.inf)
        saturation = self._working_limit(self.limits.saturation, otherwise=np.inf)
        return floor, saturation

    def _working_limit(self, limit: float, otherwise: float) -> float:
        # A floor of 0 censors nothing under the log transform.
        if np.isfinite(limit) and admits(self.signal.name, limit):
            return float(self.signal.forward(limit))
        return otherwise

    @cached_property
    def limits(self) -> RecordingLimits:
        """The thresholds that the instrument can apply, as stated or as its censored readings show."""
        floors = self.flaws.levels[self.flaws.sides == BELOW]
        floor = float(floors.max(initial=-np.inf))
        if self.parameters.signal_min is not None:
            floor = max(floor, self.parameters.signal_min)

        saturations = self.flaws.levels[self.flaws.sides == ABOVE]
        saturation = float(saturations.min(initial=np.inf))
        if self.parameters.signal_max is not None:
            saturation = min(saturation, self.parameters.signal_max)
        return RecordingLimits(floor, saturation)

    @cached_property
    def line(self) -> Line | None:
        """The line on the working scales."""
        if self.uncalibrated is None:
            return None
        return Line.of(self.uncalibrated)

    @cached_property
    def slope_p(self) -> float | None:
        """The two-sided p of the slope, by Student's t."""
        if self.line is None:
            return None
        return self.line.slope_p(self.flaws.site_count)

    @cached_property
    def curvature_p(self) -> float | None:
        """The p of a square of size that is added to the line."""
        if self.pooled is None:
            return None
        return curvature_p(self.signals, self.pooled)

    @property
    def follows_the_bend(self) -> bool:
        """Whether the estimates leave the line, which could otherwise put a90 above the robust a90/95."""
        if self.parameters.bound != "robust" or self.curvature_p is None:
            return False
        return self.curvature_p < SIGNIFICANCE

    @property
    def rising(self) -> bool:
        """Whether the signal clearly grows with flaw size. Otherwise there is no POD curve."""
        if self.line is None or self.slope_p is None:
            return False
        return self.line.slope > 0 and self.slope_p < SIGNIFICANCE

    @property
    def log_likelihood(self) -> float:
        """That of the pooled signals as they were read, so that transforms compare (Box and Cox, 1964)."""
        if self.pooled is None:
            return -np.inf
        # A censored reading adds a probability and not a density, so it needs no Jacobian.
        measured = self.flaws.levels[self.signals.side == MEASURED]
        log_jacobian = self.signal.log_jacobian(measured) / readings_per_flaw(self.signals.flaw)
        return self.pooled.log_likelihood + log_jacobian

    @property
    def scatter_factor(self) -> float:
        """What turns a residual on the working scale into one of the signal's stated transform."""
        _, factor = self.signal.stated
        return abs(factor)

    @property
    def working_size_error(self) -> float:
        """The stated error of the sizes, on the working scale."""
        if self.parameters.size_error is None:
            return 0.0
        return self.parameters.size_error / self.size.spread

    def at(self, thresholds: ArrayLike | None) -> PodModel | None:
        """Gives the POD curve at one threshold or at several, with every bound."""
        return self._model(self.curve, thresholds)

    def headline(self) -> PodModel | None:
        """Gives the POD curve for the chosen threshold and bound only, which saves preparing a simulation."""
        curve = self.curve if self.parameters.bound == "calibrated" else self.uncalibrated
        return self._model(curve, self.parameters.threshold)

    def _model(self, curve: Curve | None, thresholds: ArrayLike | None) -> PodModel | None:
        if thresholds is None or curve is None or not self.rising:
            return None
        if not admits(self.signal.name, thresholds).all():
            return None
        return PodModel(
            curve=curve,
            scale=self.size,
            parameters=self.parameters,
            kind=self.parameters.bound,
            y=self.signal.forward(thresholds),
            size_error=self.working_size_error,
            bent=curve.robust if self.follows_the_bend else None,
        )

    def refit(self, flaws: Flaws) -> PodModel | None:
        """Fits the same model to other readings, with any estimated power kept."""
        # A reading may have been excluded just because the transform does not admit it.
        if not admits(self.signal.name, flaws.levels).all():
            return None
        return _fit_line(flaws, self.parameters).headline()


def fit_signals(flaws: Flaws, parameters: AhatParameters) -> SignalFit:
    """Fits the line by maximum likelihood with censoring (MIL-HDBK-1823, G.3.2.4)."""
    if parameters.estimated_powers:
        parameters = with_best_powers(parameters, lambda powers: _fit_line(flaws, powers).log_likelihood)
    return _fit_line(flaws, parameters)


def _fit_line(flaws: Flaws, parameters: AhatParameters) -> SignalFit:
    size = Scale.of(parameters.size_transform, flaws.sizes, parameters.size_power or 0)
    signal = Scale.of(parameters.signal_transform, flaws.levels, parameters.signal_power or 0)
    signals = Signals(
        size.forward(flaws.sizes), signal.forward(flaws.levels), flaws.sides, flaws.site_numbers
    )
    return SignalFit(flaws, parameters, size, signal, signals, fit_pooled(signals))


def with_best_powers(
    parameters: AhatParameters, log_likelihood: Callable[[AhatParameters], float]
) -> AhatParameters:
    """Fills in the powers that were not stated, by their profile likelihood (Box and Cox, 1964)."""
    unknown = parameters.estimated_powers

    def with_powers(powers: ArrayLike) -> AhatParameters:
        chosen = dict(zip(unknown, np.ravel(powers).tolist(), strict=True))
        return parameters.model_copy(update=chosen)

    def loss(powers: ArrayLike) -> float:
        return min(-log_likelihood(with_powers(powers)), _WORST_LOSS)

    start = min(product(_STARTING_POWERS, repeat=len(unknown)), key=loss)
    limits = [(-LARGEST_POWER, LARGEST_POWER) for _ in unknown]
    # The likelihood is flat near its maximum, so the search needs central differences and tight tolerances.
    best = scipy.optimize.minimize(
        loss, start, method="L-BFGS-B", jac="3-point", bounds=limits, options={"ftol": 1e-13, "gtol": 1e-4}
    )
    # Rounded, so that the power as printed gives the same result again. Adding 0.0 turns −0.0 into 0.0.
    return with_powers(np.round(best.x, _DECIMALS_OF_POWERS) + 0.0)


def select_signals(table: Table, parameters: AhatParameters) -> CurveData:
    """Raises InputError where the table does not suit a signal-response curve with these parameters."""
    require_signals(table, "a signal-response curve")
    data = select_data(table, parameters, parameters.threshold)
    refuse_if_any(_problems(data, parameters))
    require_positive(data.noise, parameters.noise_distribution, "noise_distribution")
    return data


def select_predictor(data: CurveData, parameters: AhatParameters) -> Predictor | None:
    """Raises InputError where the predictor does not suit the data or the other parameters."""
    predictor = find_predictor(data, parameters)
    if predictor and predictor.is_number and parameters.bound == "robust":
        cause = "The robust bound fits each level by itself, and a predictor that is a number has no levels."
        remedy = "Choose the calibrated bound, or say that the predictor holds levels."
        raise InputError(Problem(cause, remedy, option="bound"))
    return predictor


def _problems(data: CurveData, parameters: AhatParameters) -> Iterator[Problem]:
    transform = parameters.signal_transform
    for observation in data.flaws.where(~admits(transform, data.flaws.levels)):
        yield observation.problem(
            f"The signal is not positive, so it has {_LACKS[transform]}.",
            "Give a recording floor above zero, which censors it, or analyse the signals with no transform.",
            "signal_transform",
        )

    thresholds = [("threshold", parameters.threshold)]
    thresholds += [("evaluate_at", threshold) for threshold in parameters.evaluate_at]
    for option, threshold in thresholds:
        if threshold is not None and not admits(transform, threshold):
            cause = f"The threshold {given(threshold)} has {_LACKS[transform]}."
            yield Problem(cause, "Give a positive one.", option=option)

    sized_by = size_word(data.table.size_basis, data.table.size_unit)
    if parameters.aspect_ratio and sized_by != "length":
        cause = "The sizes are depths already."
        if sized_by == "area":
            cause = "The aspect ratio turns lengths into depths, but the sizes are areas."
        yield Problem(cause, "Leave the aspect ratio out.", option="aspect_ratio")
