"""Everything that a signal-response analysis works out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.noise_models import NoiseModels, fit_models
from podlib.methods._common.parameters import USUAL_POF
from podlib.methods.curves._common.data import CurveData
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.ahat.fitting import SignalFit, fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.tradeoff import Tradeoff, threshold_by, threshold_for_target, trade_off
from podlib.methods.curves.ahat.transforms import compare_transforms
from podlib.methods.method import Progress
from podlib.reading import Table
from podlib.stats import residuals
from podlib.stats.arrays import Floats
from podlib.stats.residuals import Test

# Every report shows what these errors of sizing would do: none, about 10% and about 20%.
_SIZE_ERRORS = (0.0, 0.1, 0.2)
# The tests that could raise a false alarm.
_TESTS_OF_THE_LINE = 5  # normality, even scatter, lack of fit, curvature and outliers
_TESTS_OF_THE_NOISE = 2  # its fit, and its largest reading


class AcceptableThresholds(NamedTuple):
    lowest: float
    highest: float


@dataclass(frozen=True)
class Assumptions:
    """The tests of a straight line with even, normal scatter. A test is None where it cannot be made."""

    flaws: int  # with no censored reading: those that the first three tests use
    normality: Test | None
    equal_variance: Test | None
    lack_of_fit: Test | None
    curvature_p: float | None
    half_sds: tuple[float, float] | None  # of the smaller and the larger flaws, on the working scale
    outliers: Sequence[tuple[int, float, float]]  # each reading's index, its t and its p


@dataclass(frozen=True, kw_only=True)
class AhatStudy:
    parameters: AhatParameters  # as the user chose them
    curve: CurveStudy
    fit: SignalFit
    assumptions: Assumptions | None  # None without a line
    noise: NoiseModels | None  # None without unflawed sites
    for_target: float | None  # the highest threshold that meets the required size
    for_target_by_headline: float | None  # the same, if no other bound had to confirm the headline
    tradeoff: Tradeoff | None  # None unless the signal grows with flaw size

    @property
    def rising(self) -> bool:
        """Whether the signal clearly grows with flaw size. With a predictor, it must at every level."""
        if self.parameters.is_extended:
            return self.tradeoff is not None
        return self.fit.rising

    @cached_property
    def false_calls(self) -> FalseCalls | None:
        return FalseCalls.among(self.curve.data.noise, self.curve.threshold, self.parameters.confidence)

    def pof_at(self, threshold: float | None) -> tuple[float | None, float | None]:
        """Gives the POF and its upper bound from the fitted noise, or failing that from the count."""
        if self.noise and self.noise.chosen:
            return self.noise.pof_at(threshold)
        counted = FalseCalls.among(self.curve.data.noise, threshold, self.parameters.confidence)
        if counted is None:
            return None, None
        return counted.rate, counted.upper

    @cached_property
    def acceptable(self) -> AcceptableThresholds | None:
        """The thresholds that give both the required size and the usual POF, each with confidence."""
        if self.noise is None or self.for_target is None:
            return None
        _, above_the_noise = self.noise.threshold_for(USUAL_POF)
        if above_the_noise is None:
            return None
        lowest = max(above_the_noise, self.fit.limits.floor)
        if lowest >= self.for_target:
            return None
        return AcceptableThresholds(lowest, self.for_target)

    @cached_property
    def by_size_error(self) -> dict[float, PodModel]:
        """The curve under several errors of sizing (MIL-HDBK-1823, G.3.2.2), the smallest error first."""
        model = self.curve.model
        if model is None or self.parameters.size_transform != "log" or self.parameters.is_extended:
            return {}
        models = {error: replace(model, size_error=error / self.fit.size.spread) for error in _SIZE_ERRORS}
        models[self.parameters.size_error or 0.0] = model
        return {error: models[error] for error in sorted(models)}


def evaluate(table: Table, parameters: AhatParameters, progress: Progress) -> AhatStudy:
    data = select_signals(table, parameters)

    progress(0.1, "Fitting the line")
    fit = fit_signals(data.flaws, parameters)
    by_headline = threshold_by(fit, parameters.bound, parameters.confidence)
    for_target = threshold_for_target(fit, by_headline, parameters.confirming_bounds)
    if parameters.threshold is None and for_target is not None:
        # The threshold that was found then goes through every check that a stated one does.
        fit = replace(fit, parameters=fit.parameters.model_copy(update={"threshold": for_target}))

    progress(0.3, "Comparing transforms")
    curve = _curve_study(data, fit, parameters)

    progress(0.5, "Trying other thresholds")
    noise = fit_noise(data, parameters)
    return AhatStudy(
        parameters=parameters,
        curve=curve,
        fit=fit,
        assumptions=_test_assumptions(fit),
        noise=noise,
        for_target=for_target,
        for_target_by_headline=by_headline,
        tradeoff=trade_off(fit, noise, for_target),
    )


def fit_noise(data: CurveData, parameters: AhatParameters) -> NoiseModels | None:
    if not data.noise:
        return None
    return fit_models(
        data.noise,
        parameters.noise_distribution,
        parameters.confidence,
        in_decibels=data.table.is_logarithmic,
        first_rules=parameters.follows_first_rules,
    )


def count_tests(data: CurveData) -> int:
    return _TESTS_OF_THE_LINE + (_TESTS_OF_THE_NOISE if data.noise else 0)


def _curve_study(data: CurveData, fit: SignalFit, parameters: AhatParameters) -> CurveStudy:
    threshold = fit.parameters.threshold
    power_count = len(parameters.estimated_powers)
    alternatives = compare_transforms(fit, power_count, in_decibels=data.table.is_logarithmic)
    return CurveStudy(
        data=data,
        parameters=parameters,
        threshold=threshold,
        kinds=parameters.reported_bounds,
        model=fit.at(threshold),
        refit=fit.refit,
        alternatives=alternatives,
        is_compared=fit.components is None and not parameters.size_error,
        own_tests=count_tests(data),
    )


def _test_assumptions(fit: SignalFit) -> Assumptions | None:
    """Tests linearity, even scatter and normality (Berens, section 3.2.2), and looks for outliers."""
    if fit.line is None or fit.pooled is None:
        return None
    # Repeated readings of a flaw are not independent, so the tests take each flaw's mean.
    sizes, mean_signals = residuals.flaw_means(fit.signals)
    return replace(
        judge_residuals(sizes, mean_signals - fit.line.mean(sizes)),
        lack_of_fit=residuals.lack_of_fit(sizes, mean_signals),
        curvature_p=fit.curvature_p,
        outliers=residuals.outliers(fit.signals, fit.pooled),
    )


def judge_residuals(sizes: Floats, deviations: Floats) -> Assumptions:
    """Makes the tests that need only each flaw's size and residual: normality and even scatter."""
    of_smaller, of_larger = residuals.split_by_size(sizes, deviations)
    equal_variance = residuals.bartlett(of_smaller, of_larger)
    half_sds = None
    if equal_variance:
        half_sds = (float(np.std(of_smaller, ddof=1)), float(np.std(of_larger, ddof=1)))
    return Assumptions(
        flaws=len(sizes),
        normality=residuals.anderson_darling(deviations),
        equal_variance=equal_variance,
        lack_of_fit=None,
        curvature_p=None,
        half_sds=half_sds,
        outliers=(),
    )
