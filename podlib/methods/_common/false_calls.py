"""False calls counted at unflawed sites, with their exact bound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from podlib.methods._common.observations import Observation, Observations
from podlib.reports.description import Finding, Highlight, Severity
from podlib.reports.numbers import counted, given, percent
from podlib.stats import binomial
from podlib.stats.repeats import readings_per_flaw

HIGHEST_RATE = 0.05  # MIL-HDBK-1823, 6.3.2


@dataclass(frozen=True)
class FalseCalls:
    calls: int
    readings: int
    sites: int
    confidence: float
    repeats: float = 1.0  # readings that count as one site

    @classmethod
    def among(
        cls, noise: Sequence[Observation], threshold: float | None, confidence: float
    ) -> "FalseCalls | None":
        """None where there is nothing to count."""
        if not noise or (threshold is None and any(o.outcome.has_signal for o in noise)):
            return None
        readings = Observations(noise)
        calls = int(readings.indications(threshold).sum())
        return cls(
            calls, len(noise), readings.site_count, confidence, readings_per_flaw(readings.site_numbers)
        )

    @property
    def rate(self) -> float:
        return self.calls / self.readings

    @property
    def upper(self) -> float:
        return binomial.upper_bound(self.calls / self.repeats, self.readings / self.repeats, self.confidence)

    @property
    def surely_high(self) -> bool:
        return (
            binomial.lower_bound(self.calls / self.repeats, self.readings / self.repeats, 0.95) > HIGHEST_RATE
        )

    @property
    def seen(self) -> str:
        sites = counted(self.sites, "unflawed site")
        place = f"at {sites}" if self.readings == self.sites else f"in {self.readings:,} readings of {sites}"
        return f"{counted(self.calls, 'false call')} {place}"

    @property
    def highlight(self) -> Highlight:
        return Highlight(
            f"POF, upper {given(100 * self.confidence)}% bound", percent(self.upper, "up"), self.seen
        )


def false_call_values(found: FalseCalls | None) -> dict[str, Any]:
    return {
        "false_calls": found and found.calls,
        "pof": found and found.rate,
        "pof_upper": found and found.upper,
    }


def check_false_calls(found: FalseCalls | None, remedy: str, *, may_block: bool) -> Iterator[Finding]:
    if found and found.rate > HIGHEST_RATE:
        yield Finding(
            "high_false_calls",
            Severity.BLOCKER if may_block and found.surely_high else Severity.WARNING,
            f"The false-call rate is {100 * found.rate:.3g}% ({found.seen}), over the 5% that MIL-HDBK-1823 "
            f"allows. {remedy}",
        )


def check_open_calls(observations: Sequence[Observation], threshold: float | None) -> Iterator[Finding]:
    if threshold is not None and (count := sum(o.is_open_at(threshold) for o in observations)):
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER,
            f"The threshold {given(threshold)} lies beyond the limit of "
            f"{counted(count, 'censored reading')}, so the "
            "instrument could not have applied it. Choose one between the recording floor and saturation.",
        )
