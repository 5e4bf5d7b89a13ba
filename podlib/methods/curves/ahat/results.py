"""A signal-response study as the `results` of the API and the command line. docs/ahat.md lists the keys."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from podlib.methods._common.verdicts import blocked_because, threshold_choices
from podlib.methods.curves.ahat.study import AhatStudy, Assumptions
from podlib.reports.description import Finding
from podlib.reports.numbers import finite
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.residuals import Test

_LINE_KEYS = (
    "intercept",
    "slope",
    "residual_sd",
    "intercept_se",
    "slope_se",
    "residual_sd_se",
    "total_sd",
    "repeatability_sd",
)


def result_values(study: AhatStudy, findings: Sequence[Finding]) -> dict[str, Any]:
    fit, parameters, shared = study.fit, study.parameters, study.curve.values(findings)
    pof, pof_upper = study.pof_at(study.curve.threshold)
    ratio = parameters.aspect_ratio
    depths = (
        {key: shared[key] and shared[key] / ratio for key in ("a50", "a90", "a90_95", "a_pod", "a_pod_upper")}
        if ratio
        else None
    )
    return {
        **shared,
        **_line(study),
        "slope_p": fit.slope_p,
        "size_power": fit.parameters.size_power,
        "signal_power": fit.parameters.signal_power,
        "n_below": int(np.sum(fit.signals.side == BELOW)),
        "n_above": int(np.sum(fit.signals.side == ABOVE)),
        "tests": _tests(study, study.assumptions) if study.assumptions else None,
        "pof": pof,
        "pof_upper": pof_upper,
        "false_calls": study.false_calls and study.false_calls.calls,
        "noise_distribution": study.noise.chosen.distribution if study.noise and study.noise.chosen else None,
        "threshold_for_target": study.for_target,
        "choices": None
        if blocked_because(findings) or not study.acceptable
        else threshold_choices(*study.acceptable),
        "flaw_size": parameters.target_size,
        "by_threshold": _by_threshold(study),
        "by_size_error": [
            {"size_error": error, **study.curve.sizes_of(model)}
            for error, model in study.by_size_error.items()
        ],
        "depths": depths
        and {**depths, "extrapolated": [key for key in depths if key in shared["extrapolated"]]},
    }


def _line(study: AhatStudy) -> dict[str, float | None]:
    if (line := study.stated_line) is None:
        return dict.fromkeys(_LINE_KEYS)
    errors = np.sqrt(np.diag(line.covariance)).tolist()
    values = dict(zip(_LINE_KEYS, (line.intercept, line.slope, line.sd, *errors, line.sd, None), strict=True))
    if parts := study.fit.components:
        factor = abs(study.fit.signal.stated[1])
        values["residual_sd"], values["residual_sd_se"] = (
            factor * parts.residual_sd,
            factor * parts.residual_se,
        )
        values["repeatability_sd"] = factor * parts.repeatability_sd
    return values


def _tests(study: AhatStudy, tests: Assumptions) -> dict[str, Any]:
    def plain(test: Test | None) -> dict[str, Any] | None:
        return asdict(test) | {"df": list(test.df)} if test else None

    names, readings = study.curve.data.names, study.fit.flaws.readings
    return {
        "flaws": tests.flaws,
        "anderson_darling": plain(tests.normality),
        "bartlett": plain(tests.equal_variance),
        "lack_of_fit": plain(tests.lack_of_fit),
        "curvature_p": tests.curvature_p,
        "outliers": [{"reading": names.key(readings[i]), "t": t, "p": p} for i, t, p in tests.outliers],
    }


def _by_threshold(study: AhatStudy) -> list[dict[str, Any]]:
    if (found := study.tradeoff) is None:
        return []
    return [
        {
            "threshold": float(found.thresholds[i]),
            **study.curve.marked(
                {
                    "a50": finite(found.a50[i]),
                    "a_pod": finite(found.estimate[i]),
                    "a_pod_upper": finite(found.upper[i]),
                }
            ),
            "pof": finite(found.pof[i]),
            "pof_upper": finite(found.pof_upper[i]),
        }
        for i in found.tabulated
    ]
