"""False calls counted at unflawed sites, with their exact bound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from podlib.methods._common.observations import Observation, Observations
from podlib.methods._common.wording import given_percent
from podlib.reports.description import Finding, Highlight, Severity
from podlib.reports.numbers import counted, given, percent
from podlib.stats import binomial
from podlib.stats.repeats import readings_per_flaw

HIGHEST_RATE = 0.05  # MIL-HDBK-1823, 6.3.2
_CONFIDENCE_OF_EXCESS = 0.95  # that the rate is above the highest, before that blocks a result


@dataclass(frozen=True)
class FalseCalls:
    """How many readings of unflawed sites called a flaw."""

    calls: int
    readings: int
    sites: int
    confidence: float
    repeats: float = 1.0  # readings that count as one site

    @classmethod
    def among(cls, noise: Sequence[Observation], threshold: float | None, confidence: float) -> Self | None:
        """Counts the false calls. Gives None without noise, and for signals without a threshold."""
        if not noise:
            return None
        if threshold is None and any(observation.outcome.has_signal for observation in noise):
            return None
        readings = Observations(noise)
        return cls(
            calls=int(readings.indications(threshold).sum()),
            readings=len(noise),
            sites=readings.site_count,
            confidence=confidence,
            repeats=readings_per_flaw(readings.site_numbers),
        )

    @property
    def rate(self) -> float:
        return self.calls / self.readings

    # Repeat readings of a site are not independent, so the bounds rest on these smaller counts.

    @property
    def effective_calls(self) -> float:
        return self.calls / self.repeats

    @property
    def effective_readings(self) -> float:
        return self.readings / self.repeats

    @property
    def upper(self) -> float:
        """Gives the exact one-sided upper bound on the POF (Clopper and Pearson)."""
        return binomial.upper_bound(self.effective_calls, self.effective_readings, self.confidence)

    @property
    def lower(self) -> float:
        """Gives the exact one-sided lower bound on the POF, at the same confidence."""
        return binomial.lower_bound(self.effective_calls, self.effective_readings, self.confidence)

    @property
    def surely_high(self) -> bool:
        """Tells whether even the lower bound on the POF (Clopper and Pearson) is over the highest rate."""
        lower = binomial.lower_bound(self.effective_calls, self.effective_readings, _CONFIDENCE_OF_EXCESS)
        return lower > HIGHEST_RATE

    @property
    def seen(self) -> str:
        """Words the count, as in "2 false calls at 60 unflawed sites"."""
        calls = counted(self.calls, "false call")
        sites = counted(self.sites, "unflawed site")
        if self.readings == self.sites:
            return f"{calls} at {sites}"
        return f"{calls} in {self.readings:,} readings of {sites}"

    @property
    def highlight(self) -> Highlight:
        label = f"POF, upper {given_percent(self.confidence)} bound"
        return Highlight(label, percent(self.upper, "up"), self.seen)


def check_false_calls(found: FalseCalls | None, remedy: str, *, may_block: bool) -> Iterator[Finding]:
    """Warns of too many false calls. With `may_block`, an excess beyond chance is a blocker."""
    if found is None or found.rate <= HIGHEST_RATE:
        return
    blocks = may_block and found.surely_high
    yield Finding(
        "high_false_calls",
        Severity.BLOCKER if blocks else Severity.WARNING,
        f"The false-call rate is {100 * found.rate:.3g}% ({found.seen}), over the 5% that MIL-HDBK-1823 "
        f"allows. {remedy}",
    )


def check_open_calls(observations: Sequence[Observation], threshold: float | None) -> Iterator[Finding]:
    """Blocks a threshold at which censored readings could be either hits or misses."""
    if threshold is None:
        return
    open_readings = [observation for observation in observations if observation.is_open_at(threshold)]
    if open_readings:
        readings = counted(len(open_readings), "censored reading")
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER,
            f"The threshold {given(threshold)} lies beyond the limit of {readings}, so the instrument "
            "could not have applied it. Choose one between the recording floor and saturation.",
        )
