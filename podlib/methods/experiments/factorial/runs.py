"""The runs of an experiment: each one's levels, and the curve that was fitted to it."""

from dataclasses import dataclass

import numpy as np

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods.experiments._common.curves import curve_of, select_readings
from podlib.methods.experiments.factorial.parameters import FactorialParameters
from podlib.methods.experiments.factorial.results import Response
from podlib.reading import InputError, Problem, Table
from podlib.reading.fitted_parameters import read_fitted
from podlib.reading.parameters import ParameterError
from podlib.reports.numbers import finite, headed
from podlib.stats.arrays import Floats

SYMBOLS: dict[Response, str] = {"a50": "a50", "mu": "μ", "sigma": "σ"}
# μ is a transform of a50, so these two say all that there is to say of a curve.
MAIN_RESPONSES: tuple[Response, ...] = ("a50", "sigma")
_FEWEST_RUNS = 3


@dataclass(frozen=True)
class Runs:
    """The runs as columns, each with one entry for each run."""

    factors: dict[str, list[str]]  # only those that vary
    responses: dict[Response, Floats]
    size_unit: str
    unfitted: tuple[str, ...] = ()  # the inspections that gave no curve, and are left out

    @property
    def count(self) -> int:
        return len(self.responses["a50"])

    def heading(self, response: Response) -> str:
        """Gives a response's symbol with its unit. μ and σ are on a transformed scale, and have none."""
        if response == "a50":
            return headed(SYMBOLS[response], self.size_unit)
        return SYMBOLS[response]


def runs_of(table: Table, parameters: FactorialParameters) -> Runs:
    """Takes the runs from the inspections, or else from a pasted table of fitted parameters."""
    if table.has_data:
        return _of_inspections(table, parameters)
    if not parameters.fitted:
        raise ParameterError({"fitted": ["Give a table of fitted parameters, or choose inspections."]})
    fitted = read_fitted(parameters.fitted)
    responses = {response: np.array(fitted.parameters[response]) for response in SYMBOLS}
    return Runs(_varying(fitted.factors), responses, fitted.size_unit)


def _varying(factors: dict[str, list[str]]) -> dict[str, list[str]]:
    return {name: levels for name, levels in factors.items() if len(set(levels)) > 1}


def _of_inspections(table: Table, parameters: FactorialParameters) -> Runs:
    """Fits a curve to each inspection, which makes it one run (MIL-HDBK-1823, H.3.4)."""
    levels = Levels(table)
    curve_parameters = parameters.of_curve(table)
    data = select_readings(table, curve_parameters)

    factors: dict[str, list[str]] = {name: [] for name in levels.varying}
    responses: dict[Response, list[float]] = {response: [] for response in SYMBOLS}
    unfitted = []
    for name, readings in levels.split(INSPECTION, data.flaws.readings).items():
        model = curve_of(readings, curve_parameters)
        a50 = finite(model.sizes(0.5)) if model else None
        if model is None or a50 is None:
            unfitted.append(name)
            continue
        stated = model.stated()
        responses["a50"].append(a50)
        responses["mu"].append(stated.mu)
        responses["sigma"].append(stated.sigma)
        for factor, column in factors.items():
            level = levels.at(factor, readings[0])
            if not level:
                cause = f'The inspection "{name}" has no {factor}.'
                raise InputError(Problem(cause, "Give it one, or leave it out."))
            column.append(level)

    if len(responses["a50"]) < _FEWEST_RUNS:
        cause = f"Fewer than {_FEWEST_RUNS} inspections give a curve."
        raise InputError(Problem(cause, "Add runs, or analyse one alone to see why."))
    return Runs(
        # A factor may have stopped varying, with the unfitted runs left out.
        factors=_varying(factors),
        responses={response: np.array(column) for response, column in responses.items()},
        size_unit=table.size_unit,
        unfitted=tuple(unfitted),
    )
