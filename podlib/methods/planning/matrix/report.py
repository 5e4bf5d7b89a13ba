"""The report on a test matrix."""

from collections.abc import Iterator

from podlib.methods.planning.matrix.checks import findings_of
from podlib.methods.planning.matrix.parameters import DESIGNS, MatrixParameters
from podlib.methods.planning.matrix.results import MatrixResults
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted

_METHOD = (
    "Every run inspects the whole specimen set. Keep to the order: it is random, so that drift is not taken "
    "for the effect of a factor. Choose the inspectors and probes at random from those of production.",
)


def report_of(table: Table, parameters: MatrixParameters, results: MatrixResults) -> Report:
    runs = counted(len(results.runs), "run")
    conclusion = (
        f"A {DESIGNS[parameters.design]} of {results.conditions} of the {parameters.possible_conditions:,} "
        f"conditions needs {runs}."
    )
    highlights = (
        Highlight("Runs", str(len(results.runs))),
        Highlight("Conditions", str(results.conditions)),
        Highlight("Factors", str(len(parameters.factors))),
    )
    return Report(
        title="Test matrix",
        conclusion=conclusion,
        verdict=None,
        highlights=highlights,
        figure=None,
        findings=by_severity(list(findings_of(parameters, results))),
        sections=tuple(_sections(table, parameters, results)),
    )


def _sections(table: Table, parameters: MatrixParameters, results: MatrixResults) -> Iterator[Section]:
    yield Section("Runs, in their order", (_table_of_runs(parameters, results),))
    if results.confounded:
        groups = tuple(" = ".join(group) for group in results.confounded)
        yield Section("What it confounds", (Text(groups, as_list=True),))
    yield Section("Method", (Text(_METHOD), Facts(parameters.described(table))))


def _table_of_runs(parameters: MatrixParameters, results: MatrixResults) -> Grid:
    header = ("Run", *parameters.factors, "Condition")
    rows = tuple((str(run.number), *run.levels.values(), str(run.condition)) for run in results.runs)
    return Grid("", header, rows, in_summary=True)
