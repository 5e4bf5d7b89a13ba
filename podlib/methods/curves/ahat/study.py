"""Everything that a signal-response analysis works out."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.noise_models import NoiseModels, fit_models
from podlib.methods._common.parameters import USUAL_POF
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.ahat.fitting import (
    SignalFit,
    compare_transforms,
    estimated_powers,
    fit_signals,
    recordable,
    select_signals,
)
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.tradeoff import Tradeoff, threshold_for_target, trade_off
from podlib.methods.method import Progress
from podlib.reading import Table
from podlib.stats import residuals
from podlib.stats.residuals import Test
from podlib.stats.signal import Line, curvature_p

_SIZE_ERRORS = (0.0, 0.1, 0.2)


@dataclass(frozen=True)
class Assumptions:
    flaws: int  # with no censored reading: those that the first three tests use
    normality: Test | None
    equal_variance: Test | None
    lack_of_fit: Test | None
    curvature_p: float | None
    half_sds: tuple[float, float] | None  # of the smaller and the larger flaws, on the working scale
    outliers: list[tuple[int, float, float]]


@dataclass(frozen=True)
class AhatStudy:
    parameters: AhatParameters
    curve: CurveStudy
    fit: SignalFit
    assumptions: Assumptions | None
    noise: NoiseModels | None
    for_target: float | None
    tradeoff: Tradeoff | None

    @property
    def stated_line(self) -> Line | None:
        return self.fit.line.stated(self.fit.size, self.fit.signal) if self.fit.line else None

    @cached_property
    def false_calls(self) -> FalseCalls | None:
        return FalseCalls.among(self.curve.data.noise, self.curve.threshold, self.parameters.confidence)

    def pof_at(self, threshold: float | None) -> tuple[float | None, float | None]:
        """From the fitted noise, or failing that from the count."""
        if self.noise and self.noise.chosen:
            return self.noise.pof_at(threshold)
        seen = FalseCalls.among(self.curve.data.noise, threshold, self.parameters.confidence)
        return (seen.rate, seen.upper) if seen else (None, None)

    @cached_property
    def acceptable(self) -> tuple[float, float] | None:
        """The thresholds that give both the required size and the usual POF."""
        lowest = self.noise.threshold_for(USUAL_POF)[1] if self.noise else None
        if (
            lowest is None
            or self.for_target is None
            or (lowest := max(lowest, recordable(self.fit)[0])) >= self.for_target
        ):
            return None
        return lowest, self.for_target

    @cached_property
    def by_size_error(self) -> dict[float, PodModel]:
        model = self.curve.model
        if model is None or self.parameters.size_transform != "log":
            return {}
        stated = self.parameters.size_error or 0.0
        errors = sorted({*_SIZE_ERRORS, stated})
        return {
            e: model if e == stated else replace(model, size_error=e / self.fit.size.spread) for e in errors
        }


def evaluate(table: Table, parameters: AhatParameters, progress: Progress) -> AhatStudy:
    data = select_signals(table, parameters)
    progress(0.1, "Fitting the line")
    fit = fit_signals(data.flaws, parameters)
    for_target = threshold_for_target(fit)
    if parameters.threshold is None and for_target is not None:
        # So that the threshold found goes through every check that a stated one does.
        fit = replace(fit, parameters=fit.parameters.model_copy(update={"threshold": for_target}))
    threshold = fit.parameters.threshold
    progress(0.3, "Comparing transforms")
    alternatives = compare_transforms(
        fit, len(estimated_powers(parameters)), in_decibels=table.is_logarithmic
    )
    curve = CurveStudy(
        data,
        parameters,
        threshold,
        parameters.bounds,
        fit.at(threshold),
        fit.refit,
        alternatives,
        not (fit.components or parameters.size_error),
    )
    progress(0.5, "Trying other thresholds")
    noise = None
    if data.noise:
        noise = fit_models(
            data.noise, parameters.noise_distribution, parameters.confidence, in_decibels=table.is_logarithmic
        )
    return AhatStudy(
        parameters, curve, fit, _test_assumptions(fit), noise, for_target, trade_off(fit, noise, for_target)
    )


def _test_assumptions(fit: SignalFit) -> Assumptions | None:
    if fit.line is None or fit.pooled is None:
        return None
    x, y = residuals.flaw_means(fit.signals)
    deviations = y - fit.line.mean(x)
    small, large = residuals.split_by_size(x, deviations)
    equal_variance = residuals.bartlett(small, large)
    return Assumptions(
        flaws=len(x),
        normality=residuals.anderson_darling(deviations),
        equal_variance=equal_variance,
        lack_of_fit=residuals.lack_of_fit(x, y),
        curvature_p=curvature_p(fit.signals, fit.pooled),
        half_sds=(float(np.std(small, ddof=1)), float(np.std(large, ddof=1))) if equal_variance else None,
        outliers=residuals.outliers(fit.signals, fit.pooled),
    )
