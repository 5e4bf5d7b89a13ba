"""Gathers the results of each level, and of the predictor."""

from typing import Any

import numpy as np

from podlib.methods.curves._common.predictors.fitting import LevelFit
from podlib.methods.curves._common.predictors.predictor import Predictor
from podlib.methods.curves._common.predictors.results import CurveLevel, CurvePredictor
from podlib.methods.curves._common.predictors.study import ExtendedStudy, Level
from podlib.methods.curves._common.results import extrapolated_sizes
from podlib.stats.arrays import Floats
from podlib.stats.regression.diagnostics import mean_coefficients

_COEFFICIENTS = ("intercept", "slope", "square")
_SIZES = ("a50", "a90", "a90_95", "a_pod", "a_pod_upper", "supported_size")


def extended_results(study: ExtendedStudy) -> dict[str, Any]:
    """Gives the results that are added to those of a plain curve, or that take their place."""
    results: dict[str, Any] = {"square_p": study.square_test.p if study.square_test else None}
    if study.predictor is None:
        return results | _coefficients(study, study.levels[0].fit)
    results["predictor"] = _predictor(study, study.predictor)
    results["levels"] = {level.name: _level(study, level) for level in study.levels}
    return results | _coefficients(study, study.worst.fit if study.worst else None)


def _level(study: ExtendedStudy, level: Level) -> CurveLevel:
    own = level.study
    flaws = level.fit.flaws
    sizes: dict[str, Any] = dict.fromkeys(_SIZES)
    if own:
        values = (own.a50, own.a90, own.a90_95, own.estimate, own.upper, own.supported)
        sizes = dict(zip(_SIZES, values, strict=True))
    return CurveLevel(
        **sizes,
        **_coefficients(study, level.fit),
        bounds=own.bounds if own else dict.fromkeys(study.headline.kinds),
        extrapolated=extrapolated_sizes(own) if own else (),
        n_flaws=flaws.site_count,
        sizes_tested=flaws.tested if flaws.readings else None,
    )


def _coefficients(study: ExtendedStudy, level: LevelFit | None) -> dict[str, Any]:
    """Gives a level's coefficients on the scales that the user stated, with their standard errors."""
    results: dict[str, Any] = dict.fromkeys([*_COEFFICIENTS, *(f"{name}_se" for name in _COEFFICIENTS)])
    results["slope_p"] = level.trend_p if level else None
    if level is None or level.curve is None:
        return results

    count = study.parameters.size_degree + 1
    values, covariance = _in_units_of_response(study, level.curve.theta, level.curve.covariance)
    # The working size is a + b·X, for the stated X. The columns expand its powers into those of X.
    offset, factor = level.scale.stated
    a = -offset / factor
    b = 1 / factor
    change = np.array([[1, a, a * a], [0, b, 2 * a * b], [0, 0, b * b]])[:count, :count]
    stated = change @ values[:count]
    errors = np.sqrt(np.diag(change @ covariance[:count, :count] @ change.T))
    if study.fit.signal:
        stated[0] += study.fit.signal.stated.offset
    for name, value, error in zip(_COEFFICIENTS, stated.tolist(), errors.tolist(), strict=False):
        results[name] = value
        results[f"{name}_se"] = error
    return results


def _in_units_of_response(study: ExtendedStudy, theta: Floats, covariance: Floats) -> tuple[Floats, Floats]:
    """Takes θ and its covariance to the unit of the transformed signal. Those of a link are in theirs."""
    if study.fit.signal is None:
        return theta, covariance
    values, covariance = mean_coefficients(theta, covariance)
    factor = study.fit.signal.stated.factor
    return factor * values, factor**2 * covariance


def _predictor(study: ExtendedStudy, predictor: Predictor) -> CurvePredictor:
    test = study.predictor_test
    coefficient, coefficient_se = _effect_of_number(study)
    return CurvePredictor(
        name=predictor.name,
        kind="number" if predictor.is_number else "levels",
        worst_level=study.worst.name if study.worst else None,
        likelihood_ratio=test.statistic if test else None,
        df=test.df[0] if test else None,
        p=test.p if test else None,
        values_tested=predictor.tested,
        coefficient=coefficient,
        coefficient_se=coefficient_se,
        equal_scatter_p=study.scatter.test.p if study.scatter else None,
    )


def _effect_of_number(study: ExtendedStudy) -> tuple[float | None, float | None]:
    scale = study.fit.number_scale
    regression = study.fit.regression if scale else None
    if scale is None or regression is None:
        return None, None
    values, covariance = _in_units_of_response(study, regression.theta, regression.covariance)
    place = regression.sample.terms.count - 1
    unit = scale.stated.factor
    return float(values[place] / unit), float(np.sqrt(covariance[place, place]) / unit)
