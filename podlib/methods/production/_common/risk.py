"""An upper bound on the chance of a flaw, in the terms of a risk matrix (NASA/TM-20250004074)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from podlib.methods.production._common.parameters import HistoryParameters
from podlib.reports.numbers import NO_VALUE, Toward, number, rounded
from podlib.stats import binomial
from podlib.stats.risk_levels import level_of

# The failure of a fracture-critical part always has the worst consequence on the matrix.
CONSEQUENCE = 5

_USUAL_DIGITS = 3
_MOST_DIGITS = 9


@dataclass(frozen=True)
class Risk:
    """An upper confidence bound on a probability, with the limits that give it a likelihood level."""

    upper: float
    limits: Sequence[float]

    @property
    def nines(self) -> float:
        """Returns the nines of reliability, −log₁₀(1 − R), for the reliability R of equation 9.

        The source prints −log₁₀ R, which its own example contradicts.
        """
        # abs, because negating the logarithm of 1 would give −0.
        return abs(math.log10(self.upper))

    @property
    def likelihood(self) -> int:
        """Returns the level on the risk matrix, from 1 to 5."""
        return level_of(self.upper, self.limits)

    def among(self, features: int) -> "Risk":
        """Returns the risk of a flaw in any of so many independent features: 1 − (1 − p)^features."""
        if self.upper >= 1:
            return Risk(1.0, self.limits)
        # In logarithms, because 1 − p loses the digits of a very small p.
        log_chance_of_none = features * math.log1p(-self.upper)
        return Risk(-math.expm1(log_chance_of_none), self.limits)

    @property
    def text(self) -> str:
        """Returns the bound in percent, rounded up."""
        percent = _in_percent(self.upper)
        digits = self._digits_within_level(percent)
        return f"{number(percent, digits, 'up')}%"

    def _digits_within_level(self, percent: float) -> int:
        """Returns the fewest digits with which rounding up does not reach the next likelihood level."""
        for digits in range(_USUAL_DIGITS, _MOST_DIGITS):
            as_printed = float(rounded(percent, digits, "up") / 100)
            if level_of(as_printed, self.limits) == self.likelihood:
                return digits
        return _MOST_DIGITS

    @property
    def nines_text(self) -> str:
        """Returns the nines with two decimals, rounded down, which is their safe side."""
        rounded_down = math.floor(100 * self.nines) / 100
        return f"{rounded_down:.2f}"


class NamedRisk(NamedTuple):
    """A risk with what it is the risk of, for a row of a table or a mark on the matrix."""

    name: str
    risk: Risk

    def table_row(self) -> tuple[str, ...]:
        return self.name, self.risk.text, self.risk.nines_text, str(self.risk.likelihood)


def binomial_risk(flaws: float, inspections: float, parameters: HistoryParameters) -> Risk:
    """Returns the exact one-sided upper bound on the rate of flaws (section 7.1.2.1, equation 8)."""
    upper = binomial.upper_bound(flaws, inspections, parameters.confidence)
    return Risk(upper, parameters.limits)


def percent_text(probability: float | None, toward: Toward = "nearest") -> str:
    """Returns a probability in percent. Unlike a POD, it keeps its digits however small it is."""
    if probability is None:
        return NO_VALUE
    return f"{number(_in_percent(probability), _USUAL_DIGITS, toward)}%"


def _in_percent(probability: float) -> float:
    # Twelve digits drop the error of the multiplication: 100 × 0.07 must not round up to 7.01.
    return float(f"{100 * probability:.12g}")
