"""Gathers the typed results of a hit/miss study with a predictor, or with the square of size."""

from collections.abc import Sequence
from typing import Any

from podlib.methods.curves._common.predictors.summary import extended_results
from podlib.methods.curves.hitmiss import summary as plain
from podlib.methods.curves.hitmiss.extended.study import ExtendedCalls
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.reports.description import Finding

_OF_A_PLAIN_CURVE = ("floor", "floor_se", "ceiling", "ceiling_se")


def results_of(study: ExtendedCalls, findings: Sequence[Finding]) -> HitMissResults:
    of_one_curve = dict(plain.results_of(study.whole, findings))
    return HitMissResults(**(of_one_curve | extended_results(study.curves) | _of_the_worst(study)))


def _of_the_worst(study: ExtendedCalls) -> dict[str, Any]:
    """Gives the floor, the ceiling and the divisor of the worst level."""
    worst = study.curves.worst
    results: dict[str, Any] = dict.fromkeys(_OF_A_PLAIN_CURVE)
    own = study.of_level(worst) if worst else None
    if worst is None or own is None:
        return results
    if worst.fit.section:
        return results | {"repeat_divisor": 1 / float(worst.fit.section.regression.sample.weights[0])}
    return plain.results_of(own, ()).model_dump(include={*_OF_A_PLAIN_CURVE, "repeat_divisor"})
