"""The findings of a factorial analysis."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.setup_checks import check_reading
from podlib.methods.experiments.factorial.results import FactorialResults
from podlib.methods.experiments.factorial.study import FactorialStudy, significant_effects
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import some_of

_FEWEST_ERROR_DF = 4


def check_experiment(study: FactorialStudy, results: FactorialResults) -> Iterator[Finding]:
    if significant_effects(results, study.parameters.significance):
        text = (
            "A factor matters. Tighten the control of it, or see that the demonstration spans all its levels."
        )
        yield Finding("significant_factor", Severity.WARNING, text)
    yield from _check_runs(study)
    yield from check_decibels(study.table, study.parameters)
    yield from check_reading(study.table)


def _check_runs(study: FactorialStudy) -> Iterator[Finding]:
    if study.runs.unfitted:
        text = (
            f"Left out, because they give no curve: {some_of(list(study.runs.unfitted))}. They may be the "
            "worst runs: analyse each alone."
        )
        yield Finding("no_curve", Severity.WARNING, text)

    if study.model.error_df < _FEWEST_ERROR_DF:
        text = (
            f"The error has {study.model.error_df} degrees of freedom, so only a large effect can show. Add "
            "replicates."
        )
        yield Finding("few_runs", Severity.WARNING, text)

    unbalanced = []
    for factor, level_numbers in study.model.factors.items():
        runs_per_level = np.bincount(level_numbers)
        if runs_per_level.min() < runs_per_level.max():
            unbalanced.append(factor)
    if unbalanced:
        text = (
            f"The levels of {some_of(unbalanced)} have unequal numbers of runs. The tests and the means "
            "allow for that."
        )
        yield Finding("unbalanced", Severity.INFO, text)
