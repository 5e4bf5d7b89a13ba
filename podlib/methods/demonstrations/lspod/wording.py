"""A study's signals and sizes in words, with units."""

from statistics import fmean

from podlib.methods._common.tolerance_limits import Fit
from podlib.methods.demonstrations.lspod.design_checks import flaw_sizes
from podlib.methods.demonstrations.lspod.study import Study
from podlib.reports.numbers import NO_VALUE, Toward, given, headed, number, rounded, with_unit


class Wording:
    """Limits are rounded into the acceptable range, so that a threshold copied from a report passes."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self.unit = study.table.signal_unit
        self.digits = next((digits for digits in range(4, 15) if self._keeps_order(digits)), 15)

    def _keeps_order(self, digits: int) -> bool:
        """Whether the rounded limits compare, with each other and the threshold, as the exact ones do."""
        for judgement in (self._study.overall, *(c.judgement for c in self._study.candidates)):
            fits = [fit for fit in (judgement.noise, judgement.flaws) if fit]
            pairs = [(fit.limit, float(rounded(fit.limit, digits, _inward(fit)))) for fit in fits]
            if judgement.threshold is not None:
                pairs.append((judgement.threshold, judgement.threshold))
            if any((a < b) != (short_a < short_b) for a, short_a in pairs for b, short_b in pairs):
                return False
        return True

    def bare(self, value: float | None, toward: Toward = "nearest") -> str:
        return number(value, self.digits, toward)

    def signal(self, value: float | None, toward: Toward = "nearest") -> str:
        return with_unit(self.bare(value, toward), self.unit)

    def bare_limit(self, fit: Fit | None) -> str:
        return self.bare(fit.limit, _inward(fit)) if fit else NO_VALUE

    def limit(self, fit: Fit | None) -> str:
        return with_unit(self.bare_limit(fit), self.unit)

    def range(self, acceptable: tuple[float, float]) -> str:
        return f"{self.bare(acceptable[0], 'up')} to {self.signal(acceptable[1], 'down')}"

    def threshold(self, value: float) -> str:
        return with_unit(given(value), self.unit)

    def headed(self, label: str) -> str:
        return headed(label, self.unit)

    def size(self) -> str:
        size = demonstrated_size(self._study)
        return with_unit(number(size, 3, "up"), self._study.table.size_unit)


def demonstrated_size(study: Study) -> float | None:
    """The mean flaw size, as in the guidebook's appendix B; the largest, if inspectors' flaws differ."""
    sizes = [flaw_sizes(candidate.limits.group) for candidate in study.candidates]
    # Twelve digits, so that ten flaws of 0.06 average 0.06 and are not rounded up from a hair above it.
    return float(f"{max(map(fmean, sizes)):.12g}") if all(sizes) else None


def _inward(fit: Fit) -> Toward:
    return "up" if fit.side > 0 else "down"
