"""The findings on a test matrix: imbalance, confounding and too few runs."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from podlib.methods.planning.matrix.parameters import MatrixParameters
from podlib.methods.planning.matrix.results import MatrixResults
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import some_of

# At resolution III, a factor's own effect is confounded with an interaction of two others.
_RESOLUTION_THAT_CONFOUNDS_FACTORS = 3
_MOST_GROUPS_NAMED = 4


def findings_of(parameters: MatrixParameters, results: MatrixResults) -> Iterator[Finding]:
    yield from _check_balance(parameters, results)
    yield from _check_confounding(results)
    yield from _check_runs_left_for_error(parameters, results)


def _check_balance(parameters: MatrixParameters, results: MatrixResults) -> Iterator[Finding]:
    unbalanced = _unbalanced(parameters, results, factors_at_a_time=1)
    if not unbalanced:
        # Every pair with an unbalanced factor is unbalanced too, so pairs are named only if there is none.
        unbalanced = _unbalanced(parameters, results, factors_at_a_time=2)
    if unbalanced:
        text = (
            f"The levels of {some_of(unbalanced)} do not come up equally often. A pooled curve then leans "
            "to the commoner ones, and effects blur together."
        )
        yield Finding("unbalanced", Severity.WARNING, text)


def _unbalanced(parameters: MatrixParameters, results: MatrixResults, factors_at_a_time: int) -> list[str]:
    """The factors, or pairs of them, whose combinations of levels are not all run equally often."""
    names = []
    for factors in combinations(parameters.factors, factors_at_a_time):
        times_run: Counter[tuple[str, ...]] = Counter()
        for run in results.runs:
            combination = tuple(run.levels[factor] for factor in factors)
            times_run[combination] += 1

        possible = math.prod(len(parameters.factors[factor]) for factor in factors)
        some_are_never_run = len(times_run) < possible
        some_are_run_more_often = len(set(times_run.values())) > 1
        if some_are_never_run or some_are_run_more_often:
            names.append(" with ".join(factors))
    return names


def _check_confounding(results: MatrixResults) -> Iterator[Finding]:
    if not results.confounded:
        return
    groups = [" = ".join(group) for group in results.confounded]
    text = f"These cannot be told apart: {some_of(groups, _MOST_GROUPS_NAMED)}."
    if results.resolution == _RESOLUTION_THAT_CONFOUNDS_FACTORS:
        yield Finding("confounded", Severity.WARNING, text)
    else:
        yield Finding("confounded", Severity.INFO, text)


def _check_runs_left_for_error(parameters: MatrixParameters, results: MatrixResults) -> Iterator[Finding]:
    # The mean takes one degree of freedom, and each factor takes one fewer than it has levels.
    fitted_df = 1 + sum(count - 1 for count in parameters.level_counts)
    if len(results.runs) <= fitted_df:
        text = "No run is left to estimate the error, so no factor could be tested. Add replicates."
        yield Finding("few_runs", Severity.WARNING, text)
