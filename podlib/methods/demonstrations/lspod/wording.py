"""A study's signals in words, with their unit."""

from itertools import permutations

from podlib.methods._common.tolerance_limits import UPPER, ToleranceFit
from podlib.methods.demonstrations.lspod.judgement import AcceptableRange, Judgement
from podlib.methods.demonstrations.lspod.study import Study
from podlib.reports.numbers import NO_VALUE, Toward, given, headed, number, rounded, with_unit

_FEWEST_DIGITS = 4
_MOST_DIGITS = 15  # that a float holds


class Wording:
    """Writes the signals of one report. The methods named `bare` leave the unit out, for a table's cells.

    Limits are rounded into the acceptable range, so that a threshold copied from a report passes.
    """

    def __init__(self, study: Study) -> None:
        self._unit = study.table.signal_unit
        self._digits = _digits_needed(study)

    def bare(self, value: float | None, toward: Toward = "nearest") -> str:
        return number(value, self._digits, toward)

    def signal(self, value: float | None, toward: Toward = "nearest") -> str:
        return with_unit(self.bare(value, toward), self._unit)

    def bare_limit(self, fit: ToleranceFit | None) -> str:
        if fit is None:
            return NO_VALUE
        return self.bare(fit.limit, _inward(fit))

    def limit(self, fit: ToleranceFit | None) -> str:
        return with_unit(self.bare_limit(fit), self._unit)

    def range(self, acceptable: AcceptableRange) -> str:
        lowest = self.bare(acceptable.lowest, "up")
        highest = self.signal(acceptable.highest, "down")
        return f"{lowest} to {highest}"

    def threshold(self, value: float) -> str:
        return with_unit(given(value), self._unit)

    def headed(self, label: str) -> str:
        return headed(label, self._unit)


def _digits_needed(study: Study) -> int:
    """Finds the fewest digits with which no printed figure contradicts a verdict."""
    judgements = [study.overall, *(candidate.judgement for candidate in study.candidates)]
    for digits in range(_FEWEST_DIGITS, _MOST_DIGITS):
        if all(_keeps_order(judgement, digits) for judgement in judgements):
            return digits
    return _MOST_DIGITS


def _keeps_order(judgement: Judgement, digits: int) -> bool:
    """Tells whether the rounded limits compare, with each other and the threshold, as the exact ones do."""
    exact = []
    printed = []
    for fit in (judgement.noise, judgement.flaws):
        if fit is not None:
            exact.append(fit.limit)
            printed.append(float(rounded(fit.limit, digits, _inward(fit))))
    if judgement.threshold is not None:
        # The threshold is printed with all its digits.
        exact.append(judgement.threshold)
        printed.append(judgement.threshold)

    for first, second in permutations(range(len(exact)), 2):
        is_below = exact[first] < exact[second]
        looks_below = printed[first] < printed[second]
        if is_below != looks_below:
            return False
    return True


def _inward(fit: ToleranceFit) -> Toward:
    return "up" if fit.side == UPPER else "down"
