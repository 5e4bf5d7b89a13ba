"""The results and the report of a plan."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import special

from podlib.methods.planning.plan import figures
from podlib.methods.planning.plan.chances import USUAL_NOISE, Row, fewest_flaws, row_for
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import MODELS, PlanParameters
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import Block, Facts, Finding, Grid, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import NO_VALUE, given, headed, number, with_unit

_RECOMMENDED = {"lspod": 10, "point-estimate": 0, "ahat": 40, "hitmiss": 60}
_UNFLAWED_PER_FLAW = 3
_CURVES = (
    "Studies are simulated from the curve that you expect, each flaw read once, and analysed as real ones "
    "are. One passes if its bound is within the required size and the flaws tested. One with no bound fails."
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
    **dict.fromkeys(("ahat", "hitmiss"), _CURVES),
}


def finish(table: Table, parameters: PlanParameters, pieces: list[list[Row]]) -> Result:
    rows = [row for piece in pieces for row in piece]
    fewest = fewest_flaws(parameters, rows)
    flaws = parameters.flaws or (fewest and max(fewest, _RECOMMENDED[parameters.model]))
    chosen = (
        next((row for row in rows if row["flaws"] == flaws), None)
        or (flaws and row_for(parameters, flaws))
        or {}
    )
    sizes = _sizes(parameters, flaws)
    values = {
        "verdict": None,
        "flaws_needed": fewest,
        "flaws": flaws,
        "unflawed": flaws
        and (
            parameters.unflawed
            or (USUAL_NOISE if parameters.model == "lspod" else _UNFLAWED_PER_FLAW * flaws)
        ),
        "chance": chosen.get("chance"),
        "expected_bound": chosen.get("bound_median"),
        "sizes": sizes,
        "size_unit": parameters.size_unit,
        "by_flaws": rows,
    }
    sections = (
        Section("By the number of flaws", tuple(_by_flaws(parameters, rows))),
        *([Section("What to order", tuple(_order(parameters, values)))] if flaws else []),
        Section("Method", (Text((_METHOD[parameters.model],)), Facts(parameters.described(table)))),
    )
    findings = by_severity(list(_findings(parameters, values)))
    figure = figures.chances(parameters, rows, flaws)
    title = f"Plan: {MODELS[parameters.model]}"
    return Result(
        values,
        Report(
            title,
            _conclusion(parameters, values),
            None,
            tuple(_highlights(parameters, values)),
            figure,
            findings,
            sections,
        ),
    )


def _sizes(parameters: PlanParameters, flaws: int | None) -> list[float] | None:
    if flaws and parameters.is_curve:
        return ExpectedCurve(parameters).sizes(flaws)
    return [parameters.target_size] * flaws if flaws and parameters.target_size else None


def _size(parameters: PlanParameters, size: float | None) -> str:
    return with_unit(number(size), parameters.size_unit or "")


def _share(chance: float | None) -> str:
    return NO_VALUE if chance is None else f"{np.floor(1000 * chance + 1e-9) / 10:.1f}%"


def _conclusion(parameters: PlanParameters, values: dict[str, Any]) -> str:
    goal = "passing"
    if parameters.is_curve:
        name, target = figures.bound_name(parameters), parameters.target_size
        goal = (
            f"an {name} of {_size(parameters, target)} or less"
            if target
            else f"an {name} within the flaws tested"
        )
    wanted, fewest = f"a {given(100 * parameters.chance)}% chance of {goal}", values["flaws_needed"]
    most = max(row["flaws"] for row in values["by_flaws"])
    text = f"{fewest} flaws are enough for {wanted}" if fewest else f"Even {most} flaws do not give {wanted}"
    if values["flaws"] not in (None, fewest):
        text += (
            f"; with the {values['flaws']} {'planned' if parameters.flaws else 'that are recommended'}, the "
            f"chance is {_share(values['chance'])}"
        )
    return f"{text}."


def _highlights(parameters: PlanParameters, values: dict[str, Any]) -> Iterator[Highlight]:
    yield Highlight(
        "Flaws to order",
        str(values["flaws"] or NO_VALUE),
        f"the fewest are {values['flaws_needed']}"
        if values["flaws_needed"] not in (None, values["flaws"])
        else "",
    )
    if values["flaws"]:
        yield Highlight("Unflawed sites", str(values["unflawed"]))
        yield Highlight("Chance of passing", _share(values["chance"]), "if the truth is as you expect")
    if values["expected_bound"]:
        yield Highlight(
            f"Expected {figures.bound_name(parameters)}",
            _size(parameters, values["expected_bound"]),
            "the median",
        )


def _is_hopeless(parameters: PlanParameters) -> bool:
    """The truth itself misses the requirement, so only luck could pass."""
    if parameters.is_curve:
        return ExpectedCurve(parameters).size_at(parameters.pod) >= (parameters.target_size or np.inf)
    if parameters.model == "point-estimate":
        return (parameters.true_pod or 0) <= parameters.pod
    highest = (parameters.mean or 0) - special.ndtri(parameters.pod) * (parameters.sd or 0)
    lowest = (parameters.noise_mean or 0) - special.ndtri(parameters.pof) * (parameters.noise_sd or 0)
    return not lowest < (highest if parameters.threshold is None else parameters.threshold) <= highest


def _findings(parameters: PlanParameters, values: dict[str, Any]) -> Iterator[Finding]:
    if _is_hopeless(parameters):
        text = (
            "The inspection that you expect does not meet the requirement, so a pass would be luck. Raise "
            "the size, or improve the inspection."
        )
        yield Finding("requirement_not_met", Severity.WARNING, text)
    elif values["flaws_needed"] is None:
        more = (
            "add unflawed sites, "
            if parameters.model == "lspod"
            else "make the largest flaws larger, "
            if parameters.is_curve
            else ""
        )
        yield Finding(
            "chance_not_reached",
            Severity.WARNING,
            f"The margin is too small for the numbers tried. Raise the size, {more}or accept a lower chance.",
        )
    if (values["flaws"] or np.inf) < (recommended := _RECOMMENDED[parameters.model]):
        yield Finding(
            "few_flaws",
            Severity.WARNING,
            f"This method's source asks for {recommended} flaws or more. Order that many.",
        )
    if parameters.is_curve and (
        parameters.bound == "wald" or (parameters.model == "ahat" and parameters.bound == "mh1823a")
    ):
        text = (
            "With one reading a flaw, this bound holds less often than it says. For one that the calibrated "
            "bound will also meet, plan with the band."
        )
        yield Finding("optimistic_bound", Severity.INFO, text)
    yield Finding(
        "assumed_truth",
        Severity.INFO,
        "The chance rests on what you expect. If that comes from a small study, try a worse case too.",
    )


def _by_flaws(parameters: PlanParameters, rows: list[Row]) -> Iterator[Block]:
    columns: dict[str, Any] = {
        "Flaws": lambda row: str(row["flaws"]),
        "Chance of passing": lambda row: _share(row["chance"]),
    }
    if parameters.is_curve:
        yield from figures.bounds(parameters, rows)
        name = headed(figures.bound_name(parameters), parameters.size_unit or "")
        for title, key in (
            (f"Median {name}", "median"),
            ("10th percentile", "low"),
            ("90th percentile", "high"),
        ):
            columns[title] = lambda row, key=key: number(row[f"bound_{key}"])
        columns["With no bound"] = lambda row: _share(row["without_bound"])
    elif parameters.model == "lspod":
        columns["If the noise were known"] = lambda row: _share(row["chance_known_noise"])
        rows = [
            row for row in rows if row["flaws"] <= 15 or row["flaws"] % (5 if row["flaws"] <= 40 else 20) == 0
        ]
    else:
        columns["Misses allowed"] = lambda row: str(row["misses_allowed"])
        rows = list(
            {
                row["misses_allowed"]: row for row in reversed(rows) if row["misses_allowed"] is not None
            }.values()
        )[::-1][:20]
    cells = tuple(tuple(cell(row) for cell in columns.values()) for row in rows)
    yield Grid("", tuple(columns), cells, tuple(range(len(columns))), in_summary=True)


def _order(parameters: PlanParameters, values: dict[str, Any]) -> Iterator[Block]:
    sizes = values["sizes"]
    what = f" of {_size(parameters, sizes[0])}" if sizes else " of the size to be demonstrated"
    if parameters.is_curve:
        what = (
            f" from {number(sizes[0])} to {_size(parameters, sizes[-1])}, spaced "
            f"{'evenly' if parameters.spacing == 'even' else 'logarithmically'},"
        )
    yield Text(
        (
            f"Order {values['flaws']} flaws{what} and {values['unflawed']} unflawed sites. Made flaws miss "
            "their nominal size, so measure each, and analyse the measured sizes.",
            *([", ".join(map(given, sizes))] if parameters.is_curve else []),
        ),
        as_list=True,
    )
