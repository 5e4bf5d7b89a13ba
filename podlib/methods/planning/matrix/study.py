"""Chooses the conditions of an experiment, and puts its runs in a random order."""

from collections import Counter

import numpy as np
from numpy.random import Generator

from podlib.methods.planning.matrix.parameters import MatrixParameters
from podlib.methods.planning.matrix.results import MatrixResults, MatrixRun
from podlib.stats import fractions
from podlib.stats.arrays import Indices


def lay_out(parameters: MatrixParameters) -> MatrixResults:
    """The test matrix that the parameters ask for."""
    random = np.random.default_rng(parameters.seed)
    # `levels` has a row for each condition and a column for each factor. Levels are numbered from 0.
    if parameters.design == "fraction":
        levels, resolution = fractions.fraction(len(parameters.factors), parameters.chosen_conditions)
        confounded = _confounded_effects(parameters, levels)
    else:
        levels = _sampled_conditions(parameters, random)
        resolution = None
        confounded = ()
    return MatrixResults(
        verdict=None,
        runs=_runs_in_random_order(parameters, levels, random),
        conditions=len(levels),
        resolution=resolution,
        confounded=confounded,
    )


def _sampled_conditions(parameters: MatrixParameters, random: Generator) -> Indices:
    """Conditions drawn without replacement. A full factorial is the sample that takes them all."""
    drawn = random.choice(parameters.possible_conditions, parameters.chosen_conditions, replace=False)
    return np.column_stack(np.unravel_index(np.sort(drawn), parameters.level_counts))


def _runs_in_random_order(
    parameters: MatrixParameters, levels: Indices, random: Generator
) -> tuple[MatrixRun, ...]:
    # A condition keeps the number that it has in the full factorial, as in the handbook's tables.
    condition_numbers = np.ravel_multi_index(tuple(levels.T), parameters.level_counts) + 1
    rows = np.repeat(np.arange(len(levels)), parameters.replicates)

    runs = []
    times_run: Counter[int] = Counter()
    for number, row in enumerate(random.permutation(rows), start=1):
        condition = int(condition_numbers[row])
        times_run[condition] += 1
        run = MatrixRun(
            number=number,
            condition=condition,
            replicate=times_run[condition],
            levels=_named_levels(parameters, levels[row]),
        )
        runs.append(run)
    return tuple(runs)


def _named_levels(parameters: MatrixParameters, condition: Indices) -> dict[str, str]:
    named = {}
    for factor, level in zip(parameters.factors, condition, strict=True):
        named[factor] = parameters.factors[factor][level]
    return named


def _confounded_effects(parameters: MatrixParameters, levels: Indices) -> tuple[tuple[str, ...], ...]:
    """The alias groups of a fraction, with each effect named like "probe × position"."""
    factors = list(parameters.factors)

    def name_of(effect: tuple[int, ...]) -> str:
        return " × ".join(factors[column] for column in effect)

    return tuple(tuple(map(name_of, group)) for group in fractions.aliases(levels))
