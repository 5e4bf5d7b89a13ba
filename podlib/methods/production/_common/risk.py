"""A bound on a probability, in the terms of a risk matrix."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from podlib.methods.production._common.parameters import MATRIX_NAMES, HistoryParameters
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Span, Style
from podlib.reports.numbers import NO_VALUE, Toward, number, rounded
from podlib.stats.risk_levels import level_of

CONSEQUENCE = 5  # of the failure of a fracture-critical part
_LOOKS: tuple[tuple[Style, Colour], ...] = (
    ("circles", "primary"),
    ("crosses", "accepted"),
    ("diamonds", "secondary"),
    ("above", "ink"),
)


@dataclass(frozen=True)
class Risk:
    upper: float
    limits: Sequence[float]

    @property
    def nines(self) -> float:
        """−log₁₀(1 − R). The source prints −log₁₀ R, which its own example contradicts."""
        return abs(math.log10(self.upper))

    @property
    def likelihood(self) -> int:
        return level_of(self.upper, self.limits)

    def among(self, features: int) -> "Risk":
        """Of a flaw in any of so many independent features."""
        return Risk(-math.expm1(features * math.log1p(-self.upper)) if self.upper < 1 else 1.0, self.limits)

    def values(self, key: str) -> dict[str, Any]:
        return {key: self.upper, "nines": self.nines, "likelihood": self.likelihood}

    @property
    def text(self) -> str:
        """With more digits, where three would round it up into the next level."""
        percent = float(f"{100 * self.upper:.12g}")
        digits = next(
            (
                n
                for n in range(3, 9)
                if level_of(float(rounded(percent, n, "up") / 100), self.limits) == self.likelihood
            ),
            9,
        )
        return f"{number(percent, digits, 'up')}%"

    @property
    def nines_text(self) -> str:
        return f"{math.floor(100 * self.nines) / 100:.2f}"


def chance(probability: float | None, toward: Toward = "nearest") -> str:
    """In percent, however small."""
    return NO_VALUE if probability is None else f"{number(float(f'{100 * probability:.12g}'), 3, toward)}%"


def matrix(parameters: HistoryParameters, marks: Sequence[tuple[str, Risk]]) -> Figure:
    limits = [f"{rounded(100 * limit, 10).normalize():f}%" for limit in parameters.limits]
    rows = [
        f"1: under {limits[0]}",
        *(f"{level}: from {limit}" for level, limit in enumerate(limits, start=2)),
    ]
    series = (
        Series(
            f"{name}: {risk.text}",
            style,
            (CONSEQUENCE + 0.2 * (position - (len(marks) - 1) / 2),),
            (risk.likelihood,),
            colour,
            labels=(f"{name}: at most {risk.text}, likelihood {risk.likelihood}",),
            large=True,
        )
        for position, ((name, risk), (style, colour)) in enumerate(zip(marks, _LOOKS, strict=False))
    )
    baseline = Series(
        "With the inspection: assumed to be 1",
        "below",
        (CONSEQUENCE - 0.42,),
        (1,),
        "muted",
        labels=("Likelihood 1 is assumed, not shown",),
    )
    edges = [level + 0.5 for level in range(1, 6)]
    return Figure(
        title=f"Risk matrix: {MATRIX_NAMES[parameters.matrix]}",
        caption=(
            "The failure of a fracture-critical part has consequence 5. The marks without the inspection are "
            "upper confidence bounds."
        ),
        x=Axis(
            "Consequence", False, (0.5, 5.51), tuple((level, str(level)) for level in range(1, 6)), grid=False
        ),
        y=Axis("Likelihood", False, (0.5, 5.51), tuple(enumerate(rows, start=1)), grid=False),
        series=(*series, baseline),
        rules=(
            *(Rule("x", edge, "", "faint", "solid") for edge in edges),
            *(Rule("y", edge, "", "faint", "solid") for edge in edges),
        ),
        spans=(Span(4.5, 5.5, "muted"),),
    )
