"""Which factors of an experiment move the POD curve (MIL-HDBK-1823, H.3.4)."""

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.shape import Shape
from podlib.methods.experiments.factorial.report import run
from podlib.methods.experiments.factorial.runs import FactorialParameters, model_of, runs_of
from podlib.methods.method import Method
from podlib.reading import Table
from podlib.reading.fitted_parameters import fitted_text


def _check(table: Table, parameters: FactorialParameters) -> None:
    model_of(runs_of(table, parameters), parameters)


def _suitability(table: Table) -> int:
    return int(len(table.inspections) > 3 and bool(Levels(table).varying) and not Shape.of(table).one_size)


METHOD = Method(
    name="factorial",
    title="Factorial analysis",
    summary="Finds which factors of a designed experiment, such as inspector or probe, move a50 and σ.",
    parameters=FactorialParameters,
    check=_check,
    run=run,
    suitability=_suitability,
    needs_data=False,
    file_as_parameters=lambda data, options: {"fitted": text} if (text := fitted_text(data, options)) else {},
)
