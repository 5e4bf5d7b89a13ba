"""Turn factors and their levels into the runs of a designed experiment.

The design is a full factorial, a two-level fraction of one, or a random sample of its conditions. The
runs come in a random order. The source is MIL-HDBK-1823, section 4.3.1.2 and appendix E.

Example:
    Half of a design with three factors of two levels each is table II of the handbook.

    >>> import podlib
    >>> factors = {"probe": ["A", "B"], "inspector": ["1", "2"], "position": ["up", "down"]}
    >>> results = podlib.matrix(factors=factors, design="fraction").results
    >>> sorted(run.condition for run in results.runs)
    [1, 4, 6, 7]
    >>> results.confounded[0]
    ('probe', 'inspector × position')
"""

from podlib.methods.method import Method, Progress
from podlib.methods.planning.matrix.parameters import MatrixParameters
from podlib.methods.planning.matrix.report import report_of
from podlib.methods.planning.matrix.results import MatrixResults
from podlib.methods.planning.matrix.study import lay_out
from podlib.methods.results import Result
from podlib.reading import Table


def _run(table: Table, parameters: MatrixParameters, progress: Progress) -> Result[MatrixResults]:
    results = lay_out(parameters)
    return Result(results, report_of(table, parameters, results))


METHOD = Method(
    name="matrix",
    title="Test matrix",
    summary="Turns factors and their levels into the runs of an experiment, in a random order.",
    parameters=MatrixParameters,
    results=MatrixResults,
    check=lambda table, parameters: None,
    run=_run,
    needs_data=False,
    takes_data=False,
)
