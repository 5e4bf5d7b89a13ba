"""The report on a plan for a population of inspectors."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.planning.plan.checks import ASSUMED_TRUTH, check_recommended_flaws
from podlib.methods.planning.plan.figures import CHANCE_AXIS, wanted_rule
from podlib.methods.planning.plan.inspectors import ExpectedPopulation, flaws_tried, inspectors_tried
from podlib.methods.planning.plan.parameters import ADVISED_INSPECTORS, MODELS, PlanParameters
from podlib.methods.planning.plan.results import PlanResults
from podlib.methods.planning.plan.wording import as_percent, as_size, order
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import (
    Colour,
    Dash,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Rule,
    Section,
    Severity,
    Text,
)
from podlib.reports.numbers import NO_VALUE, given
from podlib.reports.plotting import axis_over, line

_METHOD = (
    "Every inspector reads every flaw once, and the method population analyses the study. It passes if the "
    "population's bound is within the required size and the flaws tested. The a50 and the a90 that you gave "
    "are those of a typical inspector, and the others lie about them by the scatter between inspectors.",
    "The chance is an approximation for normal scatter, whatever the link, and it can be a few points too "
    "high. It takes all inspectors' curves to be equally steep. Where they are not, a study needs more "
    "inspectors.",
)
# For the numbers of flaws that are not ordered, from the fewest.
_OTHER_LINES: tuple[tuple[Colour, Dash], ...] = (
    ("muted", "dot"),
    ("muted", "dash"),
    ("secondary", "dot"),
    ("secondary", "dash"),
    ("ink", "dot"),
    ("ink", "dash"),
)


def report_for_inspectors(table: Table, parameters: PlanParameters, results: PlanResults) -> Report:
    sections = [Section("By the numbers of inspectors and flaws", (_table(parameters, results),))]
    if results.flaws is not None:
        sections.append(Section("What to order", (order(parameters, results),)))
    share = (
        f"Flaws are taken to cause {given_percent(parameters.share_of_flaws)} of one inspector's variance."
    )
    sections.append(Section("Method", (Text((*_METHOD, share)), Facts(parameters.described(table)))))
    return Report(
        title=f"Plan: {MODELS[parameters.model]}, for a population of inspectors",
        conclusion=_conclusion(parameters, results),
        verdict=None,
        highlights=tuple(_highlights(parameters, results)),
        figure=_figure(parameters, results),
        findings=by_severity(list(_findings(parameters, results))),
        sections=tuple(sections),
    )


def _conclusion(parameters: PlanParameters, results: PlanResults) -> str:
    goal = "within the flaws tested"
    if parameters.target_size is not None:
        goal = f"of {as_size(parameters, parameters.target_size)} or less"
    wanted = f"a {given_percent(parameters.chance)} chance of a population's {parameters.bound_name} {goal}"

    if ExpectedPopulation(parameters).misses_requirement:
        return f"No number of inspectors will do: {_true_size(parameters)}, above the required size."
    if results.inspectors_needed is None:
        flaws = results.flaws or flaws_tried(parameters)[-1]
        needed = f"Even {inspectors_tried(parameters)[-1]} inspectors on {flaws} flaws do not give {wanted}"
    else:
        needed = f"{results.inspectors_needed} inspectors on {results.flaws} flaws are enough for {wanted}"

    if results.chance is None or results.inspectors == results.inspectors_needed:
        return f"{needed}."
    return f"{needed}; with the {results.inspectors} planned, the chance is {as_percent(results.chance)}."


def _true_size(parameters: PlanParameters) -> str:
    size = as_size(parameters, ExpectedPopulation(parameters).size_at(parameters.pod))
    return f"the population that you expect has an a{given(100 * parameters.pod)} of {size}"


def _highlights(parameters: PlanParameters, results: PlanResults) -> Iterator[Highlight]:
    yield Highlight("Inspectors", str(results.inspectors or NO_VALUE), f"{ADVISED_INSPECTORS} are advised")
    yield Highlight("Flaws to order", str(results.flaws or NO_VALUE), "each inspector reads them all")
    if results.chance is not None:
        yield Highlight("Chance of passing", as_percent(results.chance), "if the truth is as you expect")
    if results.population_size is not None:
        name = f"True a{given(100 * parameters.pod)}"
        yield Highlight(name, as_size(parameters, results.population_size), "of the population")


def _findings(parameters: PlanParameters, results: PlanResults) -> Iterator[Finding]:
    if ExpectedPopulation(parameters).misses_requirement:
        text = (
            f"A pass would be luck, because {_true_size(parameters)}. Raise the size, improve the "
            "inspection, or train the inspectors so that they differ less."
        )
        yield Finding("requirement_not_met", Severity.WARNING, text)
    elif results.inspectors_needed is None:
        text = (
            "The margin is too small for the numbers tried. Raise the size, add flaws, make the largest "
            "flaws larger, or accept a lower chance."
        )
        yield Finding("chance_not_reached", Severity.WARNING, text)

    if results.inspectors is not None and results.inspectors < ADVISED_INSPECTORS:
        text = (
            f"{ADVISED_INSPECTORS} inspectors are advised. Fewer may not stand for all who will inspect, "
            "and the analysis warns of that."
        )
        yield Finding("few_inspectors", Severity.INFO, text)
    yield from check_recommended_flaws(parameters, results)
    yield ASSUMED_TRUTH


def _chances(results: PlanResults, flaws: int) -> list[float]:
    """The chance with so many flaws, for each number of inspectors that was tried."""
    return [row.chance for row in results.by_inspectors if row.flaws == flaws]


def _table(parameters: PlanParameters, results: PlanResults) -> Grid:
    numbers = flaws_tried(parameters)
    columns = [map(as_percent, _chances(results, flaws)) for flaws in numbers]
    rows = tuple(zip(map(str, inspectors_tried(parameters)), *columns, strict=True))
    header = ("Inspectors", *(f"{flaws} flaws" for flaws in numbers))
    caption = "Each cell is the chance of passing."
    return Grid("", header, rows, tuple(range(len(header))), caption, in_summary=True)


def _figure(parameters: PlanParameters, results: PlanResults) -> Figure:
    inspectors = np.array(inspectors_tried(parameters), dtype=float)
    series = []
    for place, flaws in enumerate(flaws_tried(parameters)):
        chances = np.array(_chances(results, flaws))
        labels = tuple(
            f"{count:.0f} inspectors on {flaws} flaws: {as_percent(chance)}"
            for count, chance in zip(inspectors, chances, strict=True)
        )
        if flaws == results.flaws:
            series.append(line(f"{flaws} flaws", inspectors, chances, "primary", "solid", labels))
        else:
            series.append(line(f"{flaws} flaws", inspectors, chances, *_OTHER_LINES[place], labels))

    rules = [wanted_rule(parameters)]
    if results.inspectors is not None:
        label = f"{results.inspectors} inspectors"
        rules.append(Rule("x", results.inspectors, label, "ink", "solid", label_at="outside"))

    return Figure(
        title="The chance of passing against the number of inspectors",
        caption="Where the lines lie close together, more flaws hardly help.",
        x=axis_over("Inspectors", inspectors, log=True),
        y=CHANCE_AXIS,
        series=tuple(series),
        rules=tuple(rules),
    )
