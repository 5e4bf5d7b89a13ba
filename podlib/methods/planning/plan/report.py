"""The report on a plan."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.wording import given_percent
from podlib.methods.planning.plan.checks import findings_of
from podlib.methods.planning.plan.figures import bound_figure, chance_figure
from podlib.methods.planning.plan.parameters import MODELS, PlanParameters
from podlib.methods.planning.plan.results import PlanResults, PlanRow
from podlib.methods.planning.plan.wording import as_percent, as_size, order
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Block, Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, headed, number

# The table of LS-POD thins out as the chance levels off: every number, then every 5th, then every 20th.
_LSPOD_NUMBERS_LISTED = {*range(16), *range(20, 41, 5), *range(60, 1001, 20)}
_MOST_POINT_ESTIMATES_LISTED = 20

_METHOD_FOR_CURVES = (
    "Studies are simulated from the curve that you expect, each flaw read once, and analysed as real ones "
    "are. One passes if its bound is within the required size and the flaws tested. One with no bound fails."
)
_METHOD_OF_CALIBRATION = (
    "A pass also needs the calibrated bound within the required size. Here the studies share a calibration, "
    "which changes the chance by up to about three points."
)
_METHOD = {
    "lspod": (
        "A demonstration passes if its POD limit lies above its POF limit, with any fixed threshold between "
        "them. The chance is exact for normal signals. Appendix B of NASA/TM-20210018515 takes the noise as "
        "known, which is shown beside it."
    ),
    "point-estimate": (
        "The chance is binomial and exact. It falls as flaws are added, until one more miss is allowed, so "
        "only the smallest number for each miss is worth making. False calls are not counted in it."
    ),
    "ahat": _METHOD_FOR_CURVES,
    "hitmiss": _METHOD_FOR_CURVES,
}


def report_of(table: Table, parameters: PlanParameters, results: PlanResults) -> Report:
    return Report(
        title=f"Plan: {MODELS[parameters.model]}",
        conclusion=_conclusion(parameters, results),
        verdict=None,
        highlights=tuple(_highlights(parameters, results)),
        figure=chance_figure(parameters, results),
        findings=by_severity(list(findings_of(parameters, results))),
        sections=tuple(_sections(table, parameters, results)),
    )


def _conclusion(parameters: PlanParameters, results: PlanResults) -> str:
    wanted = f"a {given_percent(parameters.chance)} chance of {_goal(parameters)}"
    if results.flaws_needed is None:
        most_tried = results.by_flaws[-1].flaws
        needed = f"Even {most_tried} flaws do not give {wanted}"
    else:
        needed = f"{results.flaws_needed} flaws are enough for {wanted}"

    if results.flaws in (None, results.flaws_needed):
        return f"{needed}."
    which = "that are recommended" if parameters.flaws is None else "planned"
    return f"{needed}; with the {results.flaws} {which}, the chance is {as_percent(results.chance)}."


def _goal(parameters: PlanParameters) -> str:
    if not parameters.is_curve:
        return "passing"
    if parameters.target_size is None:
        return f"an {parameters.bound_name} within the flaws tested"
    goal = f"an {parameters.bound_name} of {as_size(parameters, parameters.target_size)} or less"
    if parameters.needs_calibrated_bound:
        return f"{goal}, confirmed by the calibrated bound"
    return goal


def _highlights(parameters: PlanParameters, results: PlanResults) -> Iterator[Highlight]:
    if results.flaws is None:
        yield Highlight("Flaws to order", NO_VALUE)
        return

    note = ""
    if results.flaws_needed not in (None, results.flaws):
        note = f"the fewest are {results.flaws_needed}"
    yield Highlight("Flaws to order", str(results.flaws), note)
    yield Highlight("Unflawed sites", str(results.unflawed))
    yield Highlight("Chance of passing", as_percent(results.chance), "if the truth is as you expect")
    if results.expected_bound:
        bound = as_size(parameters, results.expected_bound)
        yield Highlight(f"Expected {parameters.bound_name}", bound, "the median")


def _sections(table: Table, parameters: PlanParameters, results: PlanResults) -> Iterator[Section]:
    yield Section("By the number of flaws", tuple(_by_number_of_flaws(parameters, results)))
    if results.flaws is not None:
        yield Section("What to order", (order(parameters, results),))
    method = _METHOD[parameters.model]
    if parameters.needs_calibrated_bound:
        method += f" {_METHOD_OF_CALIBRATION}"
    yield Section("Method", (Text((method,)), Facts(parameters.described(table))))


def _by_number_of_flaws(parameters: PlanParameters, results: PlanResults) -> Iterator[Block]:
    if parameters.model == "lspod":
        yield _lspod_table(results.by_flaws)
    elif parameters.model == "point-estimate":
        yield _point_estimate_table(results.by_flaws)
    else:
        figure = bound_figure(parameters, results)
        if figure is not None:
            yield figure
        yield _curve_table(parameters, results.by_flaws)


def _lspod_table(rows: Sequence[PlanRow]) -> Grid:
    cells = [
        (str(row.flaws), as_percent(row.chance), as_percent(row.chance_known_noise))
        for row in rows
        if row.flaws in _LSPOD_NUMBERS_LISTED
    ]
    return _table_of_numbers(("Flaws", "Chance of passing", "If the noise were known"), cells)


def _point_estimate_table(rows: Sequence[PlanRow]) -> Grid:
    """Lists only the fewest flaws for each number of misses, because more of them lower the chance."""
    first_to_allow: dict[int, PlanRow] = {}
    for row in rows:
        if row.misses_allowed is not None:
            first_to_allow.setdefault(row.misses_allowed, row)
    cells = [(str(row.flaws), as_percent(row.chance), str(misses)) for misses, row in first_to_allow.items()]
    header = ("Flaws", "Chance of passing", "Misses allowed")
    return _table_of_numbers(header, cells[:_MOST_POINT_ESTIMATES_LISTED])


def _curve_table(parameters: PlanParameters, rows: Sequence[PlanRow]) -> Grid:
    median = headed(f"Median {parameters.bound_name}", parameters.size_unit or "")
    header = ["Flaws", "Chance of passing"]
    if parameters.needs_calibrated_bound:
        header.append("Without the calibrated bound")
    header += [median, "10th percentile", "90th percentile", "With no bound"]
    return _table_of_numbers(tuple(header), [_curve_cells(parameters, row) for row in rows])


def _curve_cells(parameters: PlanParameters, row: PlanRow) -> tuple[str, ...]:
    cells = [str(row.flaws), as_percent(row.chance)]
    if parameters.needs_calibrated_bound:
        cells.append(as_percent(row.chance_by_bound_alone))
    cells += [number(row.bound_median), number(row.bound_low), number(row.bound_high)]
    cells.append(as_percent(row.without_bound))
    return tuple(cells)


def _table_of_numbers(header: tuple[str, ...], cells: Sequence[tuple[str, ...]]) -> Grid:
    return Grid("", header, tuple(cells), numeric=tuple(range(len(header))), in_summary=True)
