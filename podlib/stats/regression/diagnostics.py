"""Tests of a model's terms, and of its assumptions."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.families import NORMAL, Family
from podlib.stats.likelihood import MEASURED
from podlib.stats.regression.fitting import Regression, Sample, Terms, fit_regression
from podlib.stats.regression.section import Section
from podlib.stats.residuals import NO_SCATTER, Outlier, Test, distance_from_mean
from podlib.stats.signal import relative_fall_in_squares

_MOST_SUSPECTS = 10  # each flaw that is tested as an outlier needs a fit without it
_OUTLIER_SIGNIFICANCE = 0.05
_FEWEST_DF_FOR_OUTLIERS = 3
_FEWEST_DF_OF_A_LEVEL = 2


class LevelScatter(NamedTuple):
    """The test that the levels scatter alike."""

    test: Test
    sds: dict[int, float]  # of each level about its own curve, on the working scale


def compare(sample: Sample, family: Family, fewer: Floats, more: Floats) -> Test | None:
    """The likelihood-ratio test between two nested design matrices. None where it cannot be made.

    For signals the ratio is turned into the F statistic that it equals without censoring. Separated hits
    and misses are tested at the limit that their likelihood approaches.
    """
    df = more.shape[1] - fewer.shape[1]
    error_df = sample.units - more.shape[1]
    if df < 1 or error_df < 1 or np.linalg.matrix_rank(more) < more.shape[1]:
        return None
    likelihood = sample.likelihood(family)
    small = replace(likelihood, design=fewer).fit(quickly=True)
    large = replace(likelihood, design=more).fit(quickly=True)
    if not (small.converged[0] and large.converged[0]):
        return None

    ratio = 2 * max(float(large.value[0] - small.value[0]), 0)
    if sample.y is None:
        return Test(ratio, float(special.chdtrc(df, ratio)), (df,))
    f = relative_fall_in_squares(ratio, sample.units) * error_df / df
    return Test(ratio, float(special.fdtrc(df, error_df, f)), (df,))


def predictor_test(sample: Sample, family: Family) -> Test | None:
    """Tests the model against one curve for all the readings."""
    return compare(sample, family, Terms(sample.terms.degree).powers(sample.x), sample.design)


def degree_test(sample: Sample, family: Family, degree: int) -> Test | None:
    """Tests the polynomials of this degree against those of one degree less."""
    fewer = replace(sample.terms, degree=degree - 1).rows(sample.x, sample.setting)
    more = replace(sample.terms, degree=degree).rows(sample.x, sample.setting)
    return compare(sample, family, fewer, more)


def shift_test(sample: Sample, family: Family) -> Test | None:
    """Tests that a number only shifts the curve, against its square and its product with size."""
    added = [sample.setting * sample.x]
    if len(np.unique(sample.setting)) > 2:
        added.append(sample.setting**2)
    return compare(sample, family, sample.design, np.column_stack([sample.design, *added]))


def trend_p(section: Section) -> float | None:
    """The p-value of all the terms in size at one setting: by Wald's F for signals, else by the ratio."""
    regression = section.regression
    sample = regression.sample
    of_size = np.arange(1, section.degree + 1)
    if sample.y is None:
        # Hits and misses have nothing that levels share, so each is fitted alone.
        assert sample.terms.levels == 1
        without_size = np.delete(sample.design, of_size, axis=1)
        test = compare(sample, regression.likelihood.family, without_size, sample.design)
        return test.p if test else None

    coefficients, covariance = mean_coefficients(section.theta, section.covariance)
    slopes = coefficients[of_size]
    wald = slopes @ np.linalg.solve(covariance[np.ix_(of_size, of_size)], slopes)
    f = wald * regression.error_df / sample.units / section.degree
    return float(special.fdtrc(section.degree, regression.error_df, f))


def mean_coefficients(theta: Floats, covariance: Floats) -> tuple[Floats, Floats]:
    """Turns the θ = (b, h) of signals into (b/h, 1/h), the mean's coefficients and the scatter.

    Their covariance is by the delta method.
    """
    h = theta[-1]
    values = np.append(theta[:-1], 1) / h
    jacobian = np.eye(len(theta)) / h
    jacobian[:, -1] = -values / h
    return values, jacobian @ covariance @ jacobian.T


def level_scatter(sample: Sample) -> LevelScatter | None:
    """Bartlett's test on each level's scatter about its own curve. Censored flaws do not count in it."""
    variances = {}
    degrees = []
    for level in range(sample.terms.levels):
        alone = sample.alone(sample.level == level)
        fit = fit_regression(alone, NORMAL)
        measured = len(np.unique(alone.flaw[alone.side == MEASURED]))
        df = measured - alone.terms.count
        if fit is not None and df >= _FEWEST_DF_OF_A_LEVEL:
            variances[level] = measured / df / float(fit.theta[-1]) ** 2
            degrees.append(df)
    if len(degrees) < 2:
        return None

    each_df = np.array(degrees)
    each_variance = np.array(list(variances.values()))
    total_df = each_df.sum()
    uncorrected = total_df * np.log(each_df @ each_variance / total_df) - each_df @ np.log(each_variance)
    df = len(degrees) - 1
    correction = 1 + (np.sum(1 / each_df) - 1 / total_df) / (3 * df)
    statistic = max(float(uncorrected / correction), 0)
    test = Test(statistic, float(special.chdtrc(df, statistic)), (df,))
    return LevelScatter(test, {level: math.sqrt(variance) for level, variance in variances.items()})


def flaw_residuals(regression: Regression) -> tuple[Floats, Floats]:
    """The size and the mean residual of each flaw that has no censored reading."""
    sample = regression.sample
    counts = np.bincount(sample.flaw)
    sizes = sample.x[np.unique(sample.flaw, return_index=True)[1]]
    means = np.bincount(sample.flaw, regression.residuals) / counts
    is_uncensored = np.bincount(sample.flaw, sample.side != MEASURED) == 0
    return sizes[is_uncensored], means[is_uncensored]


def lack_of_fit(sample: Sample) -> Test | None:
    """The pure-error F test. None unless some flaws share both their size and their setting.

    It takes the mean signal of each flaw that has no censored reading, and that was read at one setting.
    """
    assert sample.y is not None
    first = np.unique(sample.flaw, return_index=True)[1]
    is_unsuited = (sample.side != MEASURED) | (sample.setting != sample.setting[first][sample.flaw])
    is_used = np.bincount(sample.flaw, is_unsuited) == 0
    means = (np.bincount(sample.flaw, sample.y) / np.bincount(sample.flaw))[is_used]
    design = sample.design[first[is_used]]
    distinct, which = np.unique(design, axis=0, return_inverse=True)
    pure_df = len(means) - len(distinct)
    if pure_df < 1:
        return None

    which = which.ravel()
    mean_of_alike = (np.bincount(which, means) / np.bincount(which))[which]
    coefficients, _, rank, _ = np.linalg.lstsq(design, means, rcond=None)
    misfit_df = len(distinct) - int(rank)
    pure_squares = float(np.sum((means - mean_of_alike) ** 2))
    if misfit_df < 1 or pure_squares < NO_SCATTER:
        return None
    misfit_squares = float(np.sum((mean_of_alike - design @ coefficients) ** 2))
    f = (misfit_squares / misfit_df) / (pure_squares / pure_df)
    return Test(f, float(special.fdtrc(misfit_df, pure_df, f)), (misfit_df, pure_df))


def outliers(regression: Regression) -> list[Outlier]:
    """The readings that a fit to the other flaws makes improbable, as in residuals.py."""
    sample = regression.sample
    assert sample.y is not None
    df = regression.error_df - 1
    if df < _FEWEST_DF_FOR_OUTLIERS:
        return []
    distance_of_flaw = np.zeros(sample.flaw.max() + 1)
    np.maximum.at(distance_of_flaw, sample.flaw, distance_from_mean(regression.residuals, sample.side))
    suspects = np.argsort(-distance_of_flaw)[:_MOST_SUSPECTS]
    weights = np.where(sample.flaw == suspects[:, None], 0.0, sample.weights)
    fits = replace(regression.likelihood, weights=weights).fit(np.tile(regression.theta, (len(suspects), 1)))

    found = []
    for place in np.flatnonzero(fits.converged):
        readings = np.flatnonzero(sample.flaw == suspects[place])
        values, covariance = mean_coefficients(fits.theta[place], fits.covariance[place])
        rows = sample.design[readings]
        variance_of_mean = np.sum((rows @ covariance[:-1, :-1]) * rows, axis=1)
        prediction_sd = np.sqrt((values[-1] ** 2 + variance_of_mean) * (sample.units - 1) / df)
        t = (sample.y[readings] - rows @ values[:-1]) / prediction_sd
        p = 2 * len(sample.y) * special.stdtr(df, -distance_from_mean(t, sample.side[readings]))
        improbable = np.flatnonzero(p < _OUTLIER_SIGNIFICANCE)
        found += [Outlier(int(readings[at]), float(t[at]), float(p[at])) for at in improbable]
    return sorted(found, key=lambda outlier: outlier.p)
