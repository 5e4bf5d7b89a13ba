'''Finds which factors of a designed experiment move the POD curve.

Each run gives one a50, μ and σ, either from its readings or from a table of fitted parameters. Their
variance is analysed by factor, singly and together, as in MIL-HDBK-1823, H.3.4.

Example:
    These six runs are simulated.

    >>> import podlib
    >>> runs = """probe,operator,a50,sigma
    ... A,1,1.10,0.30
    ... A,2,1.18,0.34
    ... A,3,1.05,0.29
    ... B,1,1.42,0.33
    ... B,2,1.45,0.31
    ... B,3,1.39,0.32"""
    >>> effects = podlib.factorial(fitted=runs).results.anova["a50"]
    >>> round(effects["probe"].p, 4), round(effects["operator"].p, 2)
    (0.0045, 0.12)
'''

from typing import Any

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.shape import Shape
from podlib.methods.experiments.factorial.checks import check_experiment
from podlib.methods.experiments.factorial.parameters import FactorialParameters
from podlib.methods.experiments.factorial.report import build_report
from podlib.methods.experiments.factorial.results import FactorialResults
from podlib.methods.experiments.factorial.study import results_of, set_up
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import ReadOptions, Table
from podlib.reading.fitted_parameters import fitted_text

_FEWEST_RUNS_TO_OFFER = 4  # two factors of two levels


def _run(table: Table, parameters: FactorialParameters, progress: Progress) -> Result[FactorialResults]:
    study = set_up(table, parameters)
    progress(0.5, "Analysing the variance")
    results = results_of(study)
    findings = by_severity(list(check_experiment(study, results)))
    return Result(results, build_report(study, findings, results))


def _suitability(table: Table) -> int:
    is_an_experiment = len(table.inspections) >= _FEWEST_RUNS_TO_OFFER and bool(Levels(table).varying)
    if is_an_experiment and not Shape.of(table).one_size:
        return 1
    return 0


def _file_as_parameters(content: bytes, options: ReadOptions) -> dict[str, Any]:
    """Takes a file of fitted parameters as if its table had been pasted."""
    text = fitted_text(content, options)
    if not text:
        return {}
    return {"fitted": text}


METHOD = Method(
    name="factorial",
    title="Factorial analysis",
    summary="Finds which factors of a designed experiment, such as inspector or probe, move a50 and σ.",
    parameters=FactorialParameters,
    results=FactorialResults,
    check=set_up,
    run=_run,
    suitability=_suitability,
    needs_data=False,
    file_as_parameters=_file_as_parameters,
)
