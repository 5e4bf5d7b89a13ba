"""The results and the report of a study of coverage."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass

import numpy as np

from podlib.methods._common.decibels import check_decibels
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.methods.planning.coverage.study import Tally, Truth, truth_of
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import (
    Axis,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Rule,
    Section,
    Series,
    Severity,
    Text,
)
from podlib.reports.numbers import NO_VALUE, counted, given, number, with_unit
from podlib.stats import binomial
from podlib.stats.curve import Bound
from podlib.stats.trials import INNER_REPLICATES

_IDLE = {"ahat": "Link", "hitmiss": "Signal transform"}
_METHOD = (
    "The fitted curve is taken for the truth. Each simulated study reads the same flaws as often as yours "
    "did, with the same recording limits, and is analysed as a real one is. A bound holds where it is at or "
    "above the true size.",
    "Coverage is the share among the studies that give that bound. One with no curve, or whose bound never "
    "reaches the POD, makes no claim, and is counted apart. Repeated inspections are pooled. The calibrated "
    f"bound of each study rests on {INNER_REPLICATES} simulated studies of its own.",
    "This shows the error of small samples. It cannot show an error of the model itself.",
)


@dataclass(frozen=True)
class Coverage:
    studies: int
    without_bound: int
    coverage: float | None
    monte_carlo_error: float | None  # one standard error
    lower: float | None  # an exact 95% interval
    upper: float | None
    typical_ratio: float | None  # of the bound to the true size: their geometric mean

    @classmethod
    def of(cls, studies: int, given_one: int, held: int, logarithms: float) -> "Coverage":
        if not given_one:
            return cls(studies, studies, None, None, None, None, None)
        share = held / given_one
        interval = (
            binomial.lower_bound(held, given_one, 0.975),
            binomial.upper_bound(held, given_one, 0.975),
        )
        error = math.sqrt(share * (1 - share) / given_one)
        return cls(studies, studies - given_one, share, error, *interval, math.exp(logarithms / given_one))


def _percent(share: float | None) -> str:
    return NO_VALUE if share is None else f"{100 * share:.1f}%"


def finish(table: Table, parameters: CoverageParameters, tallies: list[Tally]) -> Result:
    truth, found = truth_of(table, parameters), dict[Bound, Coverage]()
    for kind in truth.kinds:
        if own := [tally[kind] for tally in tallies if kind in tally]:
            given_one, held, logarithms = np.sum(own, axis=0).tolist()
            studies = parameters.calibrated_studies if kind == "calibrated" else parameters.replicates
            found[kind] = Coverage.of(studies, int(given_one), int(held), logarithms)
    chosen, name = found[parameters.bound], parameters.bound_name
    true_size = with_unit(number(truth.model.estimate), table.size_unit)
    values = {
        "verdict": None,
        "model": truth.name,
        **asdict(chosen),
        "bounds": {kind: asdict(each) for kind, each in found.items()},
        "true_size": truth.model.estimate,
        "n_flaws": len(truth.design.sizes),
        "repeat_correlation": truth.correlation if truth.design.has_repeats else None,
        "size_unit": table.size_unit or None,
    }
    highlights = (
        Highlight(
            "Coverage", _percent(chosen.coverage), f"{_percent(chosen.lower)} to {_percent(chosen.upper)}"
        ),
        Highlight("Stated", f"{given(100 * parameters.confidence)}%", BOUND_NAMES[parameters.bound]),
        Highlight(f"True {parameters.estimate_name}", true_size, "that of the fitted curve"),
        Highlight(
            "Simulated studies", f"{chosen.studies:,}", f"of {counted(len(truth.design.sizes), 'flaw')}"
        ),
    )
    conclusion = (
        f"On these flaws, the {name} ({BOUND_NAMES[parameters.bound]}) holds in {_percent(chosen.coverage)} "
        f"of studies, where it claims {given(100 * parameters.confidence)}%."
        if chosen.coverage is not None
        else f"On these flaws, no simulated study gives an {name} ({BOUND_NAMES[parameters.bound]})."
    )
    sections = (
        Section("Each bound", (_table(found),)),
        Section(
            "Method",
            (
                Text(_METHOD),
                Facts(tuple(f for f in parameters.described(table) if f[0] != _IDLE[truth.name])),
            ),
        ),
    )
    findings = by_severity([*_findings(truth, parameters, found), *check_decibels(table, parameters)])
    figure = _figure(found, parameters.confidence)
    return Result(
        values,
        Report("Coverage of the confidence bounds", conclusion, None, highlights, figure, findings, sections),
    )


def _findings(
    truth: Truth, parameters: CoverageParameters, found: dict[Bound, Coverage]
) -> Iterator[Finding]:
    chosen, stated = found[parameters.bound], parameters.confidence
    if chosen.upper is not None and chosen.coverage is not None and chosen.upper < stated:
        better = [BOUND_NAMES[kind] for kind, each in found.items() if (each.upper or 0) >= stated]
        text = (
            f"The bound falls short of the true size in {_percent(1 - chosen.coverage)} of studies, not "
            f"{given(round(100 * (1 - stated), 6))}%. "
            + (f"These keep their level here: {', '.join(better)}." if better else "Add flaws.")
        )
        yield Finding("low_coverage", Severity.WARNING, text)
    if chosen.without_bound:
        text = (
            f"{chosen.without_bound:,} of {chosen.studies:,} simulated studies give no such bound, and are "
            "not in the coverage. More flaws where POD rises would make that rarer."
        )
        yield Finding(
            "studies_without_bound",
            Severity.WARNING if chosen.without_bound > 0.05 * chosen.studies else Severity.INFO,
            text,
        )
    if truth.design.has_repeats:
        text = (
            f"Two readings of one flaw were simulated with a correlation of {truth.correlation:.2f}, as "
            "yours suggest."
        )
        yield Finding("repeat_readings", Severity.INFO, text)


def _table(found: dict[Bound, Coverage]) -> Grid:
    rows = tuple(
        (
            BOUND_NAMES[kind][0].upper() + BOUND_NAMES[kind][1:],
            _percent(each.coverage),
            NO_VALUE if each.monte_carlo_error is None else f"{100 * each.monte_carlo_error:.2f}",
            NO_VALUE if each.typical_ratio is None else f"{each.typical_ratio:.3f}",
            f"{each.studies:,}",
            f"{each.without_bound:,}",
        )
        for kind, each in found.items()
    )
    header = ("Bound", "Holds in", "Monte Carlo error", "Bound ÷ true size", "Studies", "With no bound")
    caption = (
        "The error is one standard error, in points. The ratio, a geometric mean, is what a bound costs."
    )
    return Grid("", header, rows, (1, 2, 3, 4, 5), caption, in_summary=True)


def _figure(found: dict[Bound, Coverage], stated: float) -> Figure | None:
    shown = {
        BOUND_NAMES[kind]: (e.coverage, e.lower or 0, e.upper or 1)
        for kind, e in found.items()
        if e.coverage is not None
    }
    if not shown:
        return None
    middle, low, high = (
        tuple(100 * share for share in column) for column in zip(*shown.values(), strict=True)
    )
    x = tuple(map(float, range(len(shown))))
    labels = tuple(f"{name}: {share:.1f}%" for name, share in zip(shown, middle, strict=True))
    return Figure(
        "How often each bound holds",
        "The bars are 95% intervals of the simulation. A bound below the line promises more than it keeps.",
        Axis("", False, (-0.5, len(x) - 0.5), tuple(zip(x, shown, strict=True)), grid=False),
        Axis("Coverage (%)", False, (min(*low, 100 * stated) - 2, 100.3)),
        (Series("Coverage", "circles", x, middle, labels=labels, low=low, high=high, large=True),),
        (Rule("y", 100 * stated, f"Stated {given(100 * stated)}%"),),
    )
