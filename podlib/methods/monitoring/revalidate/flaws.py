"""Judges each flaw's new response against its original ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.methods._common.decibels import DECIBELS_PER_DECADE, NEPERS_PER_DECIBEL
from podlib.methods._common.observations import Observation
from podlib.methods._common.ratios import antilogarithm, logarithm
from podlib.methods.monitoring.revalidate.parameters import RevalidateParameters
from podlib.methods.monitoring.revalidate.results import RevalidateFlaw
from podlib.reading import Table
from podlib.reading.table import Outcome
from podlib.stats.arrays import Floats
from podlib.stats.repeatability import FEWEST_FLAWS_FOR_RUN_EFFECT, Repeatability

# That any flaw of an unchanged set is called changed. The rest of 5% is left for the checks of the whole set.
_RISK = 0.025
_POWER = 0.9  # with which the detectable loss is caught


class Responses(NamedTuple):
    """The readings of one flaw."""

    new: Observation
    originals: list[Observation]

    @property
    def is_censored(self) -> bool:
        return any(each.outcome is not Outcome.SIGNAL for each in (self.new, *self.originals))

    def mean_original(self, table: Table) -> float:
        """Gives the mean logarithm of the originals. A censored one counts as at its limit."""
        return sum(logarithm(original, table) for original in self.originals) / len(self.originals)


class _Band(NamedTuple):
    """A range of responses, in the unit of the signals."""

    lowest: float
    highest: float

    def holds(self, response: float) -> bool:
        return self.lowest <= response <= self.highest


class _Chance(NamedTuple):
    """What the repeatability means for one flaw."""

    band: _Band
    to_be_caught: float  # how far beyond a limit a change must lie, as a logarithm


def has_logarithm(observation: Observation, table: Table) -> bool:
    """Tells whether a reading is a measured amplitude whose logarithm is known."""
    return observation.outcome is Outcome.SIGNAL and _is_amplitude(observation.level, table)


def _is_amplitude(level: float, table: Table) -> bool:
    return level > 0 or table.in_decibels


@dataclass(frozen=True)
class FlawCheck:
    table: Table
    parameters: RevalidateParameters
    responses: Sequence[Responses]

    @cached_property
    def log_ratios(self) -> Floats:
        """The new response over the originals' geometric mean, for each flaw that was measured every time."""
        log_ratios = []
        for flaw in self.responses:
            if all(has_logarithm(each, self.table) for each in (flaw.new, *flaw.originals)):
                log_ratios.append(logarithm(flaw.new, self.table) - flaw.mean_original(self.table))
        return np.array(log_ratios)

    @cached_property
    def repeatability(self) -> Repeatability | None:
        """It comes from the originals alone, so that a change cannot widen its own limits."""
        if self.parameters.follows_first_rules:
            return None  # they knew only the fixed limits
        columns: dict[int, int] = {}
        for flaw in self.responses:
            for original in flaw.originals:
                columns.setdefault(id(original.inspection), len(columns))

        runs = np.full((len(self.responses), len(columns)), np.nan)
        for row, flaw in enumerate(self.responses):
            # Where one reading is censored, the others are a biased sample, with too little scatter.
            if all(has_logarithm(original, self.table) for original in flaw.originals):
                for original in flaw.originals:
                    runs[row, columns[id(original.inspection)]] = logarithm(original, self.table)
        return Repeatability.of(runs)

    @cached_property
    def flaws(self) -> list[RevalidateFlaw]:
        chances = self._chances()
        return [self._judge(flaw, chance) for flaw, chance in zip(self.responses, chances, strict=True)]

    def _chances(self) -> Sequence[_Chance | None]:
        """Gives each flaw's prediction interval, about where the set as a whole has moved."""
        if self.repeatability is None:
            return [None] * len(self.responses)
        means = np.array([flaw.mean_original(self.table) for flaw in self.responses])
        counts = np.array([len(flaw.originals) for flaw in self.responses], dtype=float)
        limits = self.repeatability.limits(means, counts, _RISK, _POWER)

        # What all flaws share is judged by the tolerance. A median is not moved by the few that changed.
        common_shift = 0.0
        if len(self.log_ratios) >= FEWEST_FLAWS_FOR_RUN_EFFECT:
            common_shift = float(np.median(self.log_ratios))

        chances: list[_Chance | None] = []
        for row, flaw in enumerate(self.responses):
            if not all(_is_amplitude(original.level, self.table) for original in flaw.originals):
                chances.append(None)
                continue
            expected = means[row] + common_shift
            reach = limits.by_chance[row]
            band = _Band(self._as_signal(expected - reach), self._as_signal(expected + reach))
            chances.append(_Chance(band, float(limits.to_be_caught[row])))
        return chances

    def _judge(self, flaw: Responses, chance: _Chance | None) -> RevalidateFlaw:
        """A flaw has changed if it is beyond the fixed limits, and also further than chance explains."""
        response = flaw.new.level
        levels = [original.level for original in flaw.originals]
        original_range = _Band(min(levels), max(levels))
        fixed = self._widened_by_allowance(original_range)
        if chance:
            band = _Band(min(fixed.lowest, chance.band.lowest), max(fixed.highest, chance.band.highest))
            to_be_caught = chance.to_be_caught
        else:
            band = fixed
            to_be_caught = self._to_be_caught_without_repeatability

        return RevalidateFlaw(
            site=flaw.new.site.name,
            response=response,
            low=original_range.lowest,
            high=original_range.highest,
            in_range=original_range.holds(response),
            allowed=fixed.holds(response),
            originals=len(levels),
            censored=flaw.is_censored,
            changed=not band.holds(response),
            limits=(band.lowest, band.highest),
            detectable_loss=self._detectable_loss(flaw, band.lowest, to_be_caught),
        )

    def _widened_by_allowance(self, original_range: _Band) -> _Band:
        """Gives the range of MIL-HDBK-1823, 4.3.2.3.1, widened by the factor 1 + allowance both ways."""
        low, high = original_range
        allowance = self.parameters.allowance
        if self.table.in_decibels:
            room = DECIBELS_PER_DECADE * math.log10(1 + allowance)
            return _Band(low - room, high + room)
        return _Band(low - abs(low) * allowance / (1 + allowance), high + abs(high) * allowance)

    @cached_property
    def _to_be_caught_without_repeatability(self) -> float:
        """With one original, only the new responses show how far chance could hide a loss."""
        if len(self.log_ratios) < 2:
            return 0.0
        return float(special.ndtri(_POWER) * self.log_ratios.std(ddof=1))

    def _detectable_loss(self, flaw: Responses, lowest: float, to_be_caught: float) -> float | None:
        """Gives the share of its original amplitude that a flaw must lose to be caught with the power."""
        if flaw.is_censored:
            return None
        if not _is_amplitude(lowest, self.table):
            return 1.0
        log_lowest = lowest * NEPERS_PER_DECIBEL if self.table.in_decibels else math.log(lowest)
        share_left = antilogarithm(log_lowest - to_be_caught - flaw.mean_original(self.table))
        return max(1 - share_left, 0.0)

    def _as_signal(self, log_amplitude: float) -> float:
        if self.table.in_decibels:
            return float(log_amplitude / NEPERS_PER_DECIBEL)
        return antilogarithm(log_amplitude)
