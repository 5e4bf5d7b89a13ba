"""Gathers the typed results of a signal-response study with a predictor, or with the square of size."""

import math
from collections.abc import Sequence
from typing import Any

from podlib.methods.curves._common.predictors.summary import extended_results
from podlib.methods.curves.ahat import summary as plain
from podlib.methods.curves.ahat.extended.study import ExtendedSignals
from podlib.methods.curves.ahat.results import AhatResults
from podlib.reports.description import Finding
from podlib.stats.regression.diagnostics import mean_coefficients


def results_of(study: ExtendedSignals, findings: Sequence[Finding]) -> AhatResults:
    of_one_line = dict(plain.results_of(study.whole, findings))
    return AhatResults(**(of_one_line | extended_results(study.curves) | _scatter(study)))


def _scatter(study: ExtendedSignals) -> dict[str, Any]:
    regression = study.curves.fit.regression
    if regression is None:
        return dict.fromkeys(("residual_sd", "residual_sd_se", "total_sd"))
    values, covariance = mean_coefficients(regression.theta, regression.covariance)
    factor = study.whole.fit.scatter_factor
    sd = factor * float(values[-1])
    return {"residual_sd": sd, "residual_sd_se": factor * math.sqrt(covariance[-1, -1]), "total_sd": sd}
