"""Words for the growth of a90, which the findings and the conclusion share. Each follows "its"."""

import math

from podlib.methods._common.ratios import antilogarithm
from podlib.methods.experiments.equivalence.growth import Growth
from podlib.reports.numbers import Toward, given, number


def growth_seen(growth: Growth) -> str:
    """Words the estimate, as in "a90 at a threshold of 16 is 31% larger"."""
    return f"{_subject(growth)} is {_change(growth, growth.logarithm.estimate)}"


def growth_allowed(growth: Growth) -> str:
    """Words the upper bound, as in "a90 at a threshold of 16 is up to 8.2% larger"."""
    upper = growth.logarithm.upper
    if math.isinf(upper):
        return f"{_subject(growth)} is worse by any amount"
    if upper <= 0:
        return f"{_subject(growth)} is no worse"
    return f"{_subject(growth)} is up to {_change(growth, upper, 'up')}"


def _subject(growth: Growth) -> str:
    if growth.threshold is None:
        return "weak signal, which nine flaws in ten exceed,"
    return f"a90 at a threshold of {given(growth.threshold)}"


def _change(growth: Growth, logarithm: float, toward: Toward = "nearest") -> str:
    # The margin is a factor both ways, so a fall is stated as that factor too.
    factor = antilogarithm(logarithm)
    if growth.of == "weak_signal":
        return f"{number(factor, 3, toward)} times smaller"
    return f"{number(100 * (factor - 1), 3, toward)}% larger"
