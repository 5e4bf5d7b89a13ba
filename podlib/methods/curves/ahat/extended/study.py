"""Everything that a signal-response analysis works out with a predictor, or with the square of size."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from podlib.methods.curves._common.parameters import ConfirmingBound
from podlib.methods.curves._common.predictors.fitting import Fit
from podlib.methods.curves._common.predictors.study import ExtendedStudy, stated_kind, study_levels
from podlib.methods.curves.ahat.extended import fitting
from podlib.methods.curves.ahat.extended.thresholds import threshold_by, trade_off
from podlib.methods.curves.ahat.fitting import select_predictor, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.study import AhatStudy, Assumptions, count_tests, fit_noise, judge_residuals
from podlib.methods.method import Progress
from podlib.reading import Table
from podlib.stats.regression import diagnostics


@dataclass(frozen=True)
class ExtendedSignals:
    curves: ExtendedStudy
    # The study as a whole: its curve is the headline, and its plain line only supplies scales and limits.
    whole: AhatStudy


def evaluate(table: Table, parameters: AhatParameters, progress: Progress) -> ExtendedSignals:
    data = select_signals(table, parameters)
    predictor = select_predictor(data, parameters)
    parameters = parameters.model_copy(update=stated_kind(predictor))

    progress(0.1, "Fitting the curves")
    line = fitting.fit_one_line(data.flaws, predictor, parameters)
    # With the parameters as they were chosen, because an estimated power needs a bound that confirms it.
    fit = replace(fitting.extend(line, predictor), parameters=parameters)
    levels = fitting.with_robust_bounds(fit)

    headline_bound = ConfirmingBound(parameters.bound, parameters.confidence, parameters.bound_name)
    by_headline = threshold_by(line, levels, [headline_bound])
    for_target = threshold_by(line, levels, [headline_bound, *parameters.confirming_bounds])
    threshold = for_target if parameters.threshold is None else parameters.threshold
    line = replace(line, parameters=line.parameters.model_copy(update={"threshold": threshold}))

    progress(0.3, "Comparing transforms")
    powers = len(parameters.estimated_powers)
    curves = study_levels(
        data,
        fit,
        levels,
        fitting.models_at(fit, levels, threshold),
        models_of=partial(fitting.models_of_part, threshold),
        kinds=parameters.reported_bounds,
        threshold=threshold,
        alternatives=fitting.compare_transforms(fit, threshold, powers, in_decibels=table.is_logarithmic),
        is_compared=True,
        own_tests=count_tests(data),
    )

    progress(0.5, "Trying other thresholds")
    noise = fit_noise(data, parameters)
    whole = AhatStudy(
        parameters=parameters,
        curve=curves.headline,
        fit=line,
        assumptions=_test_assumptions(fit),
        noise=noise,
        for_target=for_target,
        for_target_by_headline=by_headline,
        tradeoff=trade_off(line, fit, levels, noise, for_target),
    )
    return ExtendedSignals(curves, whole)


def _test_assumptions(fit: Fit) -> Assumptions | None:
    regression = fit.regression
    if regression is None:
        return None
    curvature = diagnostics.degree_test(regression.sample, fit.family, fit.parameters.size_degree + 1)
    # A level with too few flaws is not in the fit, so its readings have other places there.
    places = np.flatnonzero(fit.is_fitted).tolist()
    return replace(
        judge_residuals(*diagnostics.flaw_residuals(regression)),
        lack_of_fit=diagnostics.lack_of_fit(regression.sample),
        curvature_p=curvature.p if curvature else None,
        outliers=[(places[reading], t, p) for reading, t, p in diagnostics.outliers(regression)],
    )
