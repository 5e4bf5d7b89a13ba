"""Gathers the typed results from a signal-response study."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from podlib.methods._common.verdicts import ThresholdChoices, blocked_because
from podlib.methods.curves._common.calibration_checks import without_unconfirmed
from podlib.methods.curves._common.results import CurveResults, curve_results, sizes_of
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.methods.curves.ahat.results import (
    AhatAtThreshold,
    AhatDepths,
    AhatOutlier,
    AhatResults,
    AhatTest,
    AhatTests,
    AhatWithSizeError,
)
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.reports.description import Finding
from podlib.reports.numbers import finite
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.residuals import Test


@dataclass(frozen=True)
class _LineEstimates:
    intercept: float | None = None
    slope: float | None = None
    residual_sd: float | None = None
    intercept_se: float | None = None
    slope_se: float | None = None
    residual_sd_se: float | None = None
    total_sd: float | None = None
    repeatability_sd: float | None = None


def results_of(study: AhatStudy, findings: Sequence[Finding]) -> AhatResults:
    fit = study.fit
    shared = curve_results(study.curve, findings)
    line = _line_estimates(fit)
    pof, pof_upper = study.pof_at(study.curve.threshold)
    noise_fit = study.noise.chosen if study.noise else None
    return AhatResults(
        **dict(shared),
        intercept=line.intercept,
        slope=line.slope,
        residual_sd=line.residual_sd,
        intercept_se=line.intercept_se,
        slope_se=line.slope_se,
        residual_sd_se=line.residual_sd_se,
        total_sd=line.total_sd,
        repeatability_sd=line.repeatability_sd,
        slope_p=fit.slope_p,
        size_power=fit.parameters.size_power,
        signal_power=fit.parameters.signal_power,
        n_below=int(np.sum(fit.signals.side == BELOW)),
        n_above=int(np.sum(fit.signals.side == ABOVE)),
        tests=_tests(study),
        pof=pof,
        pof_upper=pof_upper,
        false_calls=study.false_calls.calls if study.false_calls else None,
        noise_distribution=noise_fit.distribution if noise_fit else None,
        threshold_for_target=study.for_target,
        threshold_by_headline=study.for_target_by_headline,
        choices=_choices(study, findings),
        flaw_size=study.parameters.target_size,
        by_threshold=_by_threshold(study),
        by_size_error=_by_size_error(study),
        depths=_depths(shared, study.parameters.aspect_ratio),
    )


def _line_estimates(fit: SignalFit) -> _LineEstimates:
    """Gives the line on the scales that the user stated, with its standard errors."""
    if fit.line is None:
        return _LineEstimates()
    line = fit.line.stated(fit.size, fit.signal)
    intercept_se, slope_se, sd_se = np.sqrt(np.diag(line.covariance)).tolist()
    estimates = _LineEstimates(
        intercept=line.intercept,
        slope=line.slope,
        residual_sd=line.sd,
        intercept_se=intercept_se,
        slope_se=slope_se,
        residual_sd_se=sd_se,
        total_sd=line.sd,
    )
    if fit.components is None:
        return estimates
    return replace(
        estimates,
        residual_sd=fit.scatter_factor * fit.components.residual_sd,
        residual_sd_se=fit.scatter_factor * fit.components.residual_se,
        repeatability_sd=fit.scatter_factor * fit.components.repeatability_sd,
    )


def _tests(study: AhatStudy) -> AhatTests | None:
    assumptions = study.assumptions
    if assumptions is None:
        return None
    outliers = []
    for index, t, p in assumptions.outliers:
        name = study.curve.data.names.key(study.fit.flaws.readings[index])
        outliers.append(AhatOutlier(reading=name, t=t, p=p))
    return AhatTests(
        flaws=assumptions.flaws,
        anderson_darling=_test(assumptions.normality),
        bartlett=_test(assumptions.equal_variance),
        lack_of_fit=_test(assumptions.lack_of_fit),
        curvature_p=assumptions.curvature_p,
        outliers=tuple(outliers),
    )


def _test(test: Test | None) -> AhatTest | None:
    if test is None:
        return None
    return AhatTest(statistic=test.statistic, p=test.p, df=test.df)


def _choices(study: AhatStudy, findings: Sequence[Finding]) -> ThresholdChoices | None:
    # The site lets a user adopt any of these thresholds, so a blocked result must offer none.
    # That the stated threshold is a little too high does not matter, because these are all confirmed.
    if study.acceptable is None or blocked_because(without_unconfirmed(findings)):
        return None
    return ThresholdChoices.between(*study.acceptable)


def _by_threshold(study: AhatStudy) -> tuple[AhatAtThreshold, ...]:
    tradeoff = study.tradeoff
    if tradeoff is None:
        return ()
    rows = []
    for index in tradeoff.tabulated:
        a50 = finite(tradeoff.a50[index])
        estimate = finite(tradeoff.estimate[index])
        upper = finite(tradeoff.upper[index])
        row = AhatAtThreshold(
            threshold=float(tradeoff.thresholds[index]),
            a50=a50,
            a_pod=estimate,
            a_pod_upper=upper,
            extrapolated=study.curve.words.extrapolated(
                {"a50": a50, "a_pod": estimate, "a_pod_upper": upper}
            ),
            pof=finite(tradeoff.pof[index]),
            pof_upper=finite(tradeoff.pof_upper[index]),
        )
        rows.append(row)
    return tuple(rows)


def _by_size_error(study: AhatStudy) -> tuple[AhatWithSizeError, ...]:
    rows = []
    for error, model in study.by_size_error.items():
        sizes = sizes_of(model, study.curve.words)
        rows.append(AhatWithSizeError(size_error=error, **dict(sizes)))
    return tuple(rows)


def _depths(lengths: CurveResults, aspect_ratio: float | None) -> AhatDepths | None:
    if aspect_ratio is None:
        return None

    def depth(length: float | None) -> float | None:
        return None if length is None else length / aspect_ratio

    return AhatDepths(
        a50=depth(lengths.a50),
        a90=depth(lengths.a90),
        a90_95=depth(lengths.a90_95),
        a_pod=depth(lengths.a_pod),
        a_pod_upper=depth(lengths.a_pod_upper),
        extrapolated=tuple(name for name in lengths.extrapolated if name in AhatDepths.model_fields),
    )
