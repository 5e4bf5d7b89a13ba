"""The line through the signals, on the chosen scales and on their rivals."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used
from numpy.typing import ArrayLike

from podlib.methods._common.noise_models import require_positive
from podlib.methods._common.observations import require_signals
from podlib.methods.curves._common.data import CurveData, Flaws, select_data
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import TRANSFORM_NAMES
from podlib.methods.curves._common.study import Alternative
from podlib.methods.curves.ahat.parameters import LARGEST_POWER, AhatParameters
from podlib.reading import Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.units import size_word
from podlib.reports.numbers import given
from podlib.stats.calibration import SignalCalibration, replicates_for
from podlib.stats.components import Components, fit_components, has_repeat_scatter
from podlib.stats.curve import SIGNIFICANCE, Curve
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.scales import Scale, TransformName, admits
from podlib.stats.signal import Line, Signals, fit_pooled

_FIXED_TRANSFORMS: tuple[TransformName, ...] = ("log", "none", "inverse", "sqrt")
_LINE_PARAMETERS = 3  # intercept, slope and scatter
_LACKS = {
    "log": "no logarithm",
    "inverse": "no inverse that falls with it",
    "sqrt": "no square root",
    "power": "no power",
}


@dataclass(frozen=True)
class SignalFit:
    flaws: Flaws
    parameters: AhatParameters  # with any power that was estimated filled in
    size: Scale
    signal: Scale
    signals: Signals
    pooled: Curve | None

    @property
    def splits_scatter(self) -> bool:
        """Without scatter between repeats there is nothing to split, and pooling is right."""
        return self.parameters.repeats == "components" and has_repeat_scatter(self.signals)

    @cached_property
    def components(self) -> Components | None:
        return fit_components(self.signals, self.pooled) if self.pooled and self.splits_scatter else None

    @cached_property
    def uncalibrated(self) -> Curve | None:
        if not self.splits_scatter:
            return self.pooled
        return self.components.curve if self.components else None

    @cached_property
    def curve(self) -> Curve | None:
        return self.uncalibrated and replace(self.uncalibrated, calibration=self.calibration)

    @cached_property
    def calibration(self) -> SignalCalibration | None:
        """Of the pooled fit, which is the one that can be repeated thousands of times."""
        if self.pooled is None:
            return None
        signals, theta, parameters = self.signals, self.pooled.theta, self.parameters
        floor, saturation = (
            float(self.signal.forward(limit))
            if np.isfinite(limit) and admits(self.signal.name, limit)
            else side * np.inf
            for limit, side in zip(recordable(self), (BELOW, ABOVE), strict=True)
        )
        design = Design.of(NORMAL, signals.x, signals.flaw, (floor, saturation))
        return SignalCalibration(
            design,
            theta,
            self.pooled.covariance,
            repeat_correlation(NORMAL, theta, signals.x, signals.flaw, signals.side, signals.y),
            bool(signals.side.any()),
            replicates_for(design, parameters.replicates, parameters.confidence),
            np.random.default_rng(parameters.seed),
        )

    @cached_property
    def line(self) -> Line | None:
        return Line.of(self.uncalibrated) if self.uncalibrated else None

    @property
    def slope_p(self) -> float | None:
        return self.line.slope_p(self.flaws.site_count) if self.line else None

    @cached_property
    def rising(self) -> bool:
        return (
            self.line is not None
            and self.line.slope > 0
            and self.line.slope_p(self.flaws.site_count) < SIGNIFICANCE
        )

    @property
    def log_likelihood(self) -> float:
        """Of the pooled signals as they were read, so that transforms compare."""
        if self.pooled is None:
            return -np.inf
        measured = self.flaws.levels[self.signals.side == MEASURED]
        return self.pooled.log_likelihood + self.signal.log_jacobian(measured) / readings_per_flaw(
            self.signals.flaw
        )

    @property
    def scatter_factor(self) -> float:
        _, factor = self.signal.stated
        return abs(factor)

    def at(self, thresholds: ArrayLike | None) -> PodModel | None:
        return self._model(self.curve, thresholds)

    def headline(self) -> PodModel | None:
        """At the threshold, and with only the chosen bound, which saves preparing a simulation."""
        curve = self.curve if self.parameters.bound == "calibrated" else self.uncalibrated
        return self._model(curve, self.parameters.threshold)

    def _model(self, curve: Curve | None, thresholds: ArrayLike | None) -> PodModel | None:
        if thresholds is None or curve is None or not self.rising:
            return None
        if not admits(self.signal.name, thresholds).all():
            return None
        parameters = self.parameters
        size_error = (parameters.size_error or 0) / self.size.spread
        return PodModel(
            curve, self.size, parameters, parameters.bound, self.signal.forward(thresholds), size_error
        )

    def refit(self, flaws: Flaws) -> PodModel | None:
        if not admits(self.signal.name, flaws.levels).all():
            return None
        return _fit(flaws, self.parameters).headline()


def recordable(fit: SignalFit) -> tuple[float, float]:
    """The thresholds that the instrument can apply, as stated or as its censored readings show."""
    floors = fit.flaws.levels[fit.flaws.sides == BELOW]
    saturations = fit.flaws.levels[fit.flaws.sides == ABOVE]
    floor = fit.parameters.signal_min
    saturation = fit.parameters.signal_max
    return (
        float(floors.max(initial=-np.inf if floor is None else floor)),
        float(saturations.min(initial=np.inf if saturation is None else saturation)),
    )


def select_signals(table: Table, parameters: AhatParameters) -> CurveData:
    require_signals(table, "a signal-response curve")
    data = select_data(table, parameters, parameters.threshold)
    refuse_if_any(_problems(data, parameters))
    require_positive(data.noise, parameters.noise_distribution, "noise_distribution")
    return data


def _problems(data: CurveData, parameters: AhatParameters) -> Iterator[Problem]:
    name = parameters.signal_transform
    for observation in data.flaws.where(~admits(name, data.flaws.levels)):
        yield observation.problem(
            f"The signal is not positive, so it has {_LACKS[name]}.",
            "Give a recording floor above zero, which censors it, or analyse the signals with no transform.",
            "signal_transform",
        )
    for option, values in (("threshold", [parameters.threshold]), ("evaluate_at", parameters.evaluate_at)):
        for value in values:
            if value is not None and not admits(name, value):
                yield Problem(
                    f"The threshold {given(value)} has {_LACKS[name]}.", "Give a positive one.", option=option
                )
    sized_by = size_word(data.table.size_basis, data.table.size_unit)
    if parameters.aspect_ratio and sized_by != "length":
        cause = "The sizes are depths already."
        if sized_by == "area":
            cause = "The aspect ratio turns lengths into depths, but the sizes are areas."
        yield Problem(cause, "Leave the aspect ratio out.", option="aspect_ratio")


def fit_signals(flaws: Flaws, parameters: AhatParameters) -> SignalFit:
    unknown = estimated_powers(parameters)

    def with_powers(powers: ArrayLike) -> SignalFit:
        return _fit(
            flaws, parameters.model_copy(update=dict(zip(unknown, map(float, np.ravel(powers)), strict=True)))
        )

    def loss(powers: ArrayLike) -> float:
        return min(-with_powers(powers).log_likelihood, 1e30)

    if not unknown:
        return _fit(flaws, parameters)
    start = min(product((0.0, 1.0, -1.0), repeat=len(unknown)), key=loss)
    limits = [(-LARGEST_POWER, LARGEST_POWER)] * len(unknown)
    found = scipy.optimize.minimize(
        loss, start, method="L-BFGS-B", jac="3-point", bounds=limits, options={"ftol": 1e-13, "gtol": 1e-4}
    )
    # Three decimals, so that the power as printed gives the same result again.
    return with_powers(np.round(found.x, 3) + 0.0)


def estimated_powers(parameters: AhatParameters) -> list[str]:
    return [
        f"{kind}_power"
        for kind in ("size", "signal")
        if getattr(parameters, f"{kind}_transform") == "power"
        and getattr(parameters, f"{kind}_power") is None
    ]


def _fit(flaws: Flaws, parameters: AhatParameters) -> SignalFit:
    size = Scale.of(parameters.size_transform, flaws.sizes, parameters.size_power or 0)
    signal = Scale.of(parameters.signal_transform, flaws.levels, parameters.signal_power or 0)
    signals = Signals(
        size.forward(flaws.sizes), signal.forward(flaws.levels), flaws.sides, flaws.site_numbers
    )
    return SignalFit(flaws, parameters, size, signal, signals, fit_pooled(signals))


def compare_transforms(chosen: SignalFit, estimated: int, *, in_decibels: bool) -> list[Alternative]:
    """On pooled readings and sizes as stated, which every transform can take. The best comes first."""
    plain = chosen.parameters.model_copy(update={"repeats": "mh1823a", "size_error": None})
    own = replace(chosen, parameters=plain)
    # Any transform of decibels would make the result depend on their reference.
    signal_transforms: tuple[TransformName, ...] = ("none",) if in_decibels else _FIXED_TRANSFORMS
    found = []
    if first := _as_alternative(own, is_chosen=True, parameter_count=_LINE_PARAMETERS + estimated):
        found.append(replace(first, advisable=not in_decibels or own.signal.name == "none"))
    for rival in _rivals(own, signal_transforms):
        if other := _as_alternative(rival, is_chosen=False, parameter_count=_LINE_PARAMETERS):
            found.append(other)
    return sorted(found, key=lambda alternative: alternative.aic)


def _rivals(own: SignalFit, signal_transforms: tuple[TransformName, ...]) -> Iterator[SignalFit]:
    """The line on every other pair of scales. Each scale is worked out once, for all its pairs."""
    flaws = own.flaws
    size_scales = [Scale.of(name, flaws.sizes) for name in _FIXED_TRANSFORMS]
    signal_scales = [
        Scale.of(name, flaws.levels) for name in signal_transforms if admits(name, flaws.levels).all()
    ]
    sizes = [(scale, scale.forward(flaws.sizes)) for scale in size_scales]
    levels = [(scale, scale.forward(flaws.levels)) for scale in signal_scales]
    for (size, x), (signal, y) in product(sizes, levels):
        if (size.name, signal.name) == (own.size.name, own.signal.name):
            continue
        choices = {"size_transform": size.name, "signal_transform": signal.name}
        signals = Signals(x, y, flaws.sides, flaws.site_numbers)
        parameters = own.parameters.model_copy(update=choices)
        yield SignalFit(flaws, parameters, size, signal, signals, fit_pooled(signals))


def _as_alternative(fit: SignalFit, *, is_chosen: bool, parameter_count: int) -> Alternative | None:
    if not fit.rising:
        return None
    log_likelihood = fit.log_likelihood
    if not np.isfinite(log_likelihood):
        return None
    model = fit.headline()
    return Alternative(
        choices={"size_transform": fit.size.name, "signal_transform": fit.signal.name},
        name=f"{_named(fit.size)} size and {_named(fit.signal)} signal",
        chosen=is_chosen,
        log_likelihood=log_likelihood,
        aic=2 * (parameter_count - log_likelihood),
        estimate=model.estimate if model else None,
        upper=model.upper if model else None,
    )


def _named(scale: Scale) -> str:
    special = {"none": "linear", "power": f"power {given(scale.power)} of"}
    return special.get(scale.name, TRANSFORM_NAMES[scale.name].replace(" ", "-"))
