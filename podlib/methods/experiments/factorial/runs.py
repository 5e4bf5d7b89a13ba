"""The runs of an experiment: each one's levels, and the curve fitted to it."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
from pydantic import Field, StrictBool

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods.experiments._common.curves import curve_of, select
from podlib.methods.experiments._common.parameters import CurveChoice, Significance
from podlib.methods.parameters import PROMINENT, WITH_COUNTS
from podlib.reading import InputError, Problem, Table
from podlib.reading.fitted_parameters import read_fitted
from podlib.reading.parameters import ParameterError
from podlib.reading.problems import quoted
from podlib.reports.numbers import finite
from podlib.stats.anova import LinearModel, Term, numbered
from podlib.stats.arrays import Floats

_LINES: dict[str, Any] = {"x-lines": 10}
_MOST_FACTORS, _MOST_LEVELS = 12, 30

SYMBOLS = {"a50": "a50", "mu": "μ", "sigma": "σ"}


class FactorialParameters(CurveChoice):
    fitted: str | None = Field(
        None,
        max_length=100_000,
        title="Fitted parameters",
        description=(
            "Paste a table with a row for each run: a column for each factor, then a50 (or mu) and sigma."
        ),
        json_schema_extra=PROMINENT | WITH_COUNTS | _LINES,
    )
    interactions: StrictBool = Field(
        False,
        title="Test interactions",
        description="Of each two factors. They need a run at every pair of levels.",
        json_schema_extra=PROMINENT,
    )
    significance: Significance = 0.05


@dataclass(frozen=True)
class Runs:
    factors: dict[str, list[str]]  # those that vary
    responses: dict[str, Floats]  # a50, mu and sigma
    size_unit: str
    unfitted: tuple[str, ...] = ()


def runs_of(table: Table, parameters: FactorialParameters) -> Runs:
    if table.has_data:
        return _of_inspections(table, parameters)
    if not parameters.fitted:
        raise ParameterError({"fitted": ["Give a table of fitted parameters, or choose inspections."]})
    found = read_fitted(parameters.fitted)
    return Runs(
        _varying(found.factors),
        {name: np.array(each) for name, each in found.parameters.items()},
        found.size_unit,
    )


def _varying(factors: dict[str, list[str]]) -> dict[str, list[str]]:
    return {name: levels for name, levels in factors.items() if len(set(levels)) > 1}


def _of_inspections(table: Table, parameters: FactorialParameters) -> Runs:
    levels, own = Levels(table), parameters.of_curve(table)
    groups = levels.split(INSPECTION, select(table, own).flaws.readings)
    factors: dict[str, list[str]] = {name: [] for name in levels.varying}
    rows, unfitted = [], []
    for name, readings in groups.items():
        if (model := curve_of(readings, own)) is None or (a50 := finite(model.sizes(0.5))) is None:
            unfitted.append(name)
            continue
        rows.append((a50, *model.stated()[:2]))
        for factor, found in factors.items():
            if not (level := levels.at(factor, readings[0])):
                raise InputError(
                    Problem(f'The inspection "{name}" has no {factor}.', "Give it one, or leave it out.")
                )
            found.append(level)
    if len(rows) < 3:
        raise InputError(
            Problem("Fewer than 3 inspections give a curve.", "Add runs, or analyse one alone to see why.")
        )
    return Runs(
        _varying(factors),
        dict(zip(("a50", "mu", "sigma"), np.array(rows).T, strict=True)),
        table.size_unit,
        tuple(unfitted),
    )


def name_of(term: Term) -> str:
    return " × ".join(term)


def model_of(runs: Runs, parameters: FactorialParameters) -> LinearModel:
    if not 0 < len(runs.factors) <= _MOST_FACTORS or any(
        len(set(each)) > _MOST_LEVELS for each in runs.factors.values()
    ):
        cause = (
            f"It needs 1 to {_MOST_FACTORS} factors that vary between the runs, each with up to "
            f"{_MOST_LEVELS} levels."
        )
        raise InputError(Problem(cause, "Give each run its inspector, probe or other factors."))
    factors = {name: numbered(levels)[1] for name, levels in runs.factors.items()}
    model = LinearModel(factors, [(name,) for name in factors])
    if model.confounded:
        cause = (
            "These factors change together, so their effects cannot be told apart: "
            f"{quoted(map(name_of, model.confounded))}."
        )
        raise InputError(Problem(cause, "Add runs that part them, or keep only one."))
    if not parameters.interactions:
        return model
    pairs = list(combinations(factors, 2))
    too_many = sum(factors[a].max() * factors[b].max() for a, b in pairs) > model.error_df
    if too_many or (model := LinearModel(factors, [*model.terms, *pairs])).confounded:
        raise ParameterError(
            {"interactions": ["These runs confound the interactions, so they cannot be tested."]}
        )
    return model
