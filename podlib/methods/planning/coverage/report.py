"""The report on a study of coverage."""

from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.planning.coverage.checks import findings_of
from podlib.methods.planning.coverage.figures import coverage_figure
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.methods.planning.coverage.results import BoundCoverage, CoverageResults
from podlib.methods.planning.coverage.wording import as_percent, by_bound_name
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, counted, number, with_unit
from podlib.stats.trials import INNER_REPLICATES

# For each kind of curve, the title of the parameter that only the other kind uses.
_UNUSED_PARAMETER = {"ahat": "Link", "hitmiss": "Signal transform"}
_METHOD = (
    "The fitted curve is taken for the truth. Each simulated study reads the same flaws as often as yours "
    "did, with the same recording limits, and is analysed as a real one is. A bound holds where it is at or "
    "above the true size.",
    "Coverage is the share among the studies that give that bound. One with no curve, or whose bound never "
    "reaches the POD, makes no claim, and is counted apart. Repeated inspections are pooled. The calibrated "
    f"bound of each study rests on {INNER_REPLICATES} simulated studies of its own.",
    "This shows the error of small samples. It cannot show an error of the model itself.",
)


def report_of(table: Table, parameters: CoverageParameters, results: CoverageResults) -> Report:
    sections = (
        Section("Each bound", (_table_of_bounds(results),)),
        Section("Method", (Text(_METHOD), _parameters_used(table, parameters, results))),
    )
    return Report(
        title="Coverage of the confidence bounds",
        conclusion=_conclusion(parameters, results),
        verdict=None,
        highlights=_highlights(table, parameters, results),
        figure=coverage_figure(results, parameters.confidence),
        findings=by_severity(list(findings_of(table, parameters, results))),
        sections=sections,
    )


def _conclusion(parameters: CoverageParameters, results: CoverageResults) -> str:
    bound = f"{parameters.bound_name} ({BOUND_NAMES[parameters.bound]})"
    if results.coverage is None:
        return f"On these flaws, no simulated study gives an {bound}."
    return (
        f"On these flaws, the {bound} holds in {as_percent(results.coverage)} of studies, where it claims "
        f"{given_percent(parameters.confidence)}."
    )


def _highlights(
    table: Table, parameters: CoverageParameters, results: CoverageResults
) -> tuple[Highlight, ...]:
    interval = f"{as_percent(results.lower)} to {as_percent(results.upper)}"
    true_size = with_unit(number(results.true_size), table.size_unit)
    flaws = counted(results.n_flaws, "flaw")
    return (
        Highlight("Coverage", as_percent(results.coverage), interval),
        Highlight("Stated", given_percent(parameters.confidence), BOUND_NAMES[parameters.bound]),
        Highlight(f"True {parameters.estimate_name}", true_size, "that of the fitted curve"),
        Highlight("Simulated studies", f"{results.studies:,}", f"of {flaws}"),
    )


def _table_of_bounds(results: CoverageResults) -> Grid:
    return Grid(
        title="",
        header=("Bound", "Holds in", "Monte Carlo error", "Bound ÷ true size", "Studies", "With no bound"),
        rows=tuple(_row(name, bound) for name, bound in by_bound_name(results).items()),
        numeric=(1, 2, 3, 4, 5),
        caption=(
            "The error is one standard error, in points. The ratio, a geometric mean, is what a bound costs."
        ),
        in_summary=True,
    )


def _row(name: str, bound: BoundCoverage) -> tuple[str, ...]:
    # Not str.capitalize, which would put the rest of "MIL-HDBK-1823A" into lower case.
    capitalized = name[0].upper() + name[1:]
    error = NO_VALUE if bound.monte_carlo_error is None else f"{100 * bound.monte_carlo_error:.2f}"
    ratio = NO_VALUE if bound.typical_ratio is None else f"{bound.typical_ratio:.3f}"
    return (
        capitalized,
        as_percent(bound.coverage),
        error,
        ratio,
        f"{bound.studies:,}",
        f"{bound.without_bound:,}",
    )


def _parameters_used(table: Table, parameters: CoverageParameters, results: CoverageResults) -> Facts:
    unused = _UNUSED_PARAMETER[results.model]
    return Facts(tuple((title, value) for title, value in parameters.described(table) if title != unused))
