"""The ratio between two sets of signals from the same flaws, with its confidence interval."""

import math
from dataclasses import dataclass

from scipy import special

from podlib.methods._common.decibels import NEPERS_PER_DECIBEL
from podlib.methods._common.observations import Observation
from podlib.reading import Table
from podlib.reports.numbers import number
from podlib.stats.arrays import Floats

# These three keep absurd signals from overflowing. A float ends near exp(709).
_LARGEST_EXPONENT = 600
_LARGEST_LOGARITHM = 200
_SMALLEST_SIGNAL = 1e-30


@dataclass(frozen=True)
class Ratio:
    """A geometric mean of ratios, with its confidence interval."""

    estimate: float
    lower: float
    upper: float

    @classmethod
    def about(cls, mean: float, error: float, df: int, confidence: float) -> "Ratio":
        """Gives Student's interval about a mean logarithm. The confidence is that of each end."""
        half_width = float(special.stdtrit(df, confidence)) * error
        return cls(
            estimate=antilogarithm(mean),
            lower=antilogarithm(mean - half_width),
            upper=antilogarithm(mean + half_width),
        )

    @classmethod
    def of(cls, logarithms: Floats, confidence: float) -> "Ratio":
        """Gives the geometric mean of ratios from their logarithms, as the paired t test does."""
        count = len(logarithms)
        standard_error = float(logarithms.std(ddof=1)) / math.sqrt(count)
        return cls.about(float(logarithms.mean()), standard_error, count - 1, confidence)

    def within(self, margin: float) -> bool:
        """Tells whether the whole interval lies within the margin (Schuirmann's two one-sided tests)."""
        return 1 / (1 + margin) <= self.lower and self.upper <= 1 + margin

    def is_wholly_beyond(self, margin: float) -> bool:
        """Tells whether the whole interval lies outside the margin, on one side or the other."""
        return self.upper < 1 / (1 + margin) or self.lower > 1 + margin


def interval(ratio: Ratio) -> str:
    """Prints the interval with each end rounded outwards."""
    return f"{number(ratio.lower, 4, 'down')} to {number(ratio.upper, 4, 'up')}"


def logarithm(observation: Observation, table: Table) -> float:
    """Gives the natural logarithm of a reading's amplitude, also where it was recorded in decibels."""
    if table.in_decibels:
        nepers = observation.level * NEPERS_PER_DECIBEL
        return min(max(nepers, -_LARGEST_LOGARITHM), _LARGEST_LOGARITHM)
    return math.log(max(observation.level, _SMALLEST_SIGNAL))


def antilogarithm(exponent: float) -> float:
    """Gives exp(exponent), and never overflows."""
    return math.exp(min(exponent, _LARGEST_EXPONENT))
