"""The linear model of an experiment's runs, and what it shows (MIL-HDBK-1823, H.3.4)."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from podlib.methods.experiments._common.results import AnovaEffect
from podlib.methods.experiments.factorial.parameters import FactorialParameters
from podlib.methods.experiments.factorial.results import (
    FactorialJointTest,
    FactorialMean,
    FactorialResults,
    FactorialRun,
    Response,
)
from podlib.methods.experiments.factorial.runs import MAIN_RESPONSES, SYMBOLS, Runs, runs_of
from podlib.reading import InputError, Problem, Table
from podlib.reading.parameters import ParameterError
from podlib.reading.problems import quoted
from podlib.stats.anova import LinearModel, Term, numbered

_MOST_FACTORS = 12
_MOST_LEVELS = 30


@dataclass(frozen=True)
class FactorialStudy:
    table: Table
    parameters: FactorialParameters
    runs: Runs
    model: LinearModel


def set_up(table: Table, parameters: FactorialParameters) -> FactorialStudy:
    """Raises InputError where the runs cannot tell the effects apart."""
    runs = runs_of(table, parameters)
    model = _main_effects(runs)
    if parameters.interactions:
        model = _with_interactions(model)
    return FactorialStudy(table, parameters, runs, model)


def _source(term: Term) -> str:
    return " × ".join(term)


def _main_effects(runs: Runs) -> LinearModel:
    has_too_many_levels = any(len(set(levels)) > _MOST_LEVELS for levels in runs.factors.values())
    if not 0 < len(runs.factors) <= _MOST_FACTORS or has_too_many_levels:
        cause = (
            f"It needs 1 to {_MOST_FACTORS} factors that vary between the runs, each with up to "
            f"{_MOST_LEVELS} levels."
        )
        raise InputError(Problem(cause, "Give each run its inspector, probe or other factors."))

    factors = {}
    for name, levels in runs.factors.items():
        _, factors[name] = numbered(levels)
    model = LinearModel(factors, [(name,) for name in factors])
    if model.confounded:
        names = quoted(_source(term) for term in model.confounded)
        cause = f"These factors change together, so their effects cannot be told apart: {names}."
        raise InputError(Problem(cause, "Add runs that part them, or keep only one."))
    return model


def _with_interactions(main_effects: LinearModel) -> LinearModel:
    factors = main_effects.factors
    pairs = list(combinations(factors, 2))
    # Levels are numbered from 0, so a factor's highest number is its degrees of freedom.
    needed_df = sum(factors[first].max() * factors[second].max() for first, second in pairs)
    model = LinearModel(factors, [*main_effects.terms, *pairs])
    # The count comes first, because it refuses a huge model before its matrix is built.
    if needed_df > main_effects.error_df or model.confounded:
        text = "These runs confound the interactions, so they cannot be tested."
        raise ParameterError({"interactions": [text]})
    return model


def results_of(study: FactorialStudy) -> FactorialResults:
    runs = study.runs
    model = study.model
    return FactorialResults(
        verdict=None,
        anova={response: _anova(study, response) for response in SYMBOLS},
        error_df=model.error_df,
        error_variance={response: model.error_variance(runs.responses[response]) for response in SYMBOLS},
        manova={_source(term): _joint_test(study, term) for term in model.terms},
        means={response: _means(study, response) for response in SYMBOLS},
        components={response: _components(study, response) for response in SYMBOLS},
        runs=tuple(_run(runs, index) for index in range(runs.count)),
        size_unit=runs.size_unit or None,
    )


def _anova(study: FactorialStudy, response: Response) -> dict[str, AnovaEffect]:
    """Tests each source's effect on one parameter of the curve (H.3.4.2)."""
    values = study.runs.responses[response]
    return {_source(term): AnovaEffect.of(study.model.effect(term, values)) for term in study.model.terms}


def _joint_test(study: FactorialStudy, term: Term) -> FactorialJointTest:
    """Tests a source's effect on a50 and σ together, by Wilks' lambda (H.3.4.4)."""
    both = np.column_stack([study.runs.responses[response] for response in MAIN_RESPONSES])
    test = study.model.wilks(term, both)
    if test is None:
        return FactorialJointTest(wilks_lambda=None, f=None, p=None)
    return FactorialJointTest(wilks_lambda=test.statistic, f=test.f, p=test.p)


def _means(study: FactorialStudy, response: Response) -> dict[str, dict[str, FactorialMean]]:
    """Gives the mean at each level (H.3.4.3), with the levels grouped by Tukey and Kramer's test."""
    values = study.runs.responses[response]
    by_factor = {}
    for factor, column in study.runs.factors.items():
        levels, _ = numbered(column)
        means, _ = study.model.means(factor, values)
        letters = study.model.groups(factor, values, study.parameters.significance)
        by_level = {}
        for level in sorted(levels):
            index = levels.index(level)
            by_level[level] = FactorialMean(
                mean=float(means[index]), group=letters[index] if letters else None
            )
        by_factor[factor] = by_level
    return by_factor


def _components(study: FactorialStudy, response: Response) -> dict[str, float | None]:
    """Gives the variance that each source adds to one parameter of the curve (H.3.4.5)."""
    variances = study.model.components(study.runs.responses[response])
    if variances is None:
        return {_source(term): None for term in study.model.terms}
    return {_source(term): variances[term] for term in study.model.terms}


def _run(runs: Runs, index: int) -> FactorialRun:
    return FactorialRun(
        levels={factor: column[index] for factor, column in runs.factors.items()},
        a50=float(runs.responses["a50"][index]),
        mu=float(runs.responses["mu"][index]),
        sigma=float(runs.responses["sigma"][index]),
    )


def significant_effects(results: FactorialResults, significance: float) -> dict[str, list[Response]]:
    """Lists the sources that affect a50 or σ, each with those of the two that it affects."""
    effects: dict[str, list[Response]] = {}
    for source in results.manova:
        for response in MAIN_RESPONSES:
            p = results.anova[response][source].p
            if p is not None and p < significance:
                effects.setdefault(source, []).append(response)
    return effects
