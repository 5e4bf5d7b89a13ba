"""Koshti's figures 5 to 10: for each scheme, its thresholds and how often they fail."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from podlib.methods._common.plotting import axis_over, line, plotted, scattered
from podlib.methods.planning.sampling.schemes import DRAWN, SIZES
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule, Series
from podlib.reports.numbers import given, number

_SIZES = Axis("Flaws in the sample", False, (2, 31))
_LOOKS: dict[str, tuple[Colour, Dash]] = {
    **{"A": ("primary", "solid"), "B": ("accepted", "dash"), "C": ("secondary", "solid")},
    **{"D": ("ink", "dot"), "E": ("muted", "dash"), "F": ("accepted", "solid")},
}
Simulated = Mapping[str, Sequence[Any]]


def _allowed(allowed: float) -> Rule:
    return Rule("y", 100 * allowed, f"Allowed {given(round(100 * allowed, 6))}%", "muted", "dot")


def _labels(name: str, shares: Iterable[float]) -> tuple[str, ...]:
    return tuple(f"{name}, {n} flaws: {100 * share:.1f}%" for n, share in zip(SIZES, shares, strict=True))


def overview(schemes: Mapping[str, Simulated], allowed: float) -> Figure:
    either = {
        name: np.minimum(np.add(s["condition_1_fails"], s["condition_2_fails"]), 1)
        for name, s in schemes.items()
    }
    return Figure(
        "How often the threshold fails either condition",
        "Condition 1 fails where the true POD is too low, and condition 2 where the true POF is too high.",
        _SIZES,
        Axis("Samples that fail (%)", False, (-2, 102)),
        tuple(
            line(f"Scheme {name}", np.array(SIZES), 100 * shares, *_LOOKS[name], _labels(name, shares))
            for name, shares in either.items()
        ),
        (_allowed(allowed),),
    )


def of_scheme(found: Simulated, limits: Mapping[str, float], allowed: float) -> Iterator[Figure]:
    x = tuple(map(float, SIZES))
    drawn = Series(
        f"{DRAWN} of the samples",
        "circles",
        plotted(np.add.outer(SIZES, 0.5 * scattered(DRAWN)).ravel()),
        plotted(np.ravel(found["drawn"])),
        "faint",
    )
    low, high = found["threshold_low"], found["threshold_high"]
    mean = np.clip(found["threshold_mean"], low, high)
    labels = tuple(f"{n} flaws: {number(a)} to {number(b)}" for n, a, b in zip(SIZES, low, high, strict=True))
    yield Figure(
        "Thresholds",
        "Bars run from the 5th to the 95th percentile. A threshold must lie between the two lines.",
        _SIZES,
        axis_over("Threshold", [*low, *high, limits["true_pod_limit"], limits["true_pof_limit"]], log=False),
        (
            drawn,
            Series("Mean", "diamonds", x, plotted(mean), labels=labels, low=plotted(low), high=plotted(high)),
        ),
        (
            Rule("y", limits["true_pod_limit"], "True POD limit", "primary"),
            Rule("y", limits["true_pof_limit"], "True POF limit", "secondary"),
        ),
        half_width=True,
    )
    first, second = (np.array(found[f"condition_{n}_fails"]) for n in (1, 2))
    yield Figure(
        "Failures",
        "To fail condition 1 is to have less than the required POD, so the paper's two markers for these are "
        "one.",
        _SIZES,
        axis_over("Samples that fail (%)", [0, 200 * allowed, *100 * first, *100 * second], log=False),
        (
            Series(
                "Condition 1, POD", "circles", x, plotted(100 * first), labels=_labels("POD too low", first)
            ),
            Series(
                "Condition 2, POF",
                "diamonds",
                x,
                plotted(100 * second),
                "secondary",
                labels=_labels("POF too high", second),
            ),
        ),
        (_allowed(allowed),),
        half_width=True,
    )
