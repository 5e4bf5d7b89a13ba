"""The POD of two inspections together (MIL-HDBK-1823, 6.3.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.experiments._common.curves import curve_of
from podlib.methods.experiments.redundancy.pairing import Pair, Pairing
from podlib.methods.experiments.redundancy.parameters import RedundancyParameters
from podlib.methods.experiments.redundancy.results import RedundancyHits, RedundancyResults
from podlib.reading import Table
from podlib.reading.table import Outcome
from podlib.stats import binomial
from podlib.stats.arrays import Flags, Floats

# A sum of curves has no inverse, so its a90 is interpolated between so many sizes.
_SIZES_SEARCHED = 4000


@dataclass(frozen=True)
class Curves:
    """Four hit/miss curves, by who had to find a flaw for it to count. Each is None where it has no fit."""

    first: PodModel | None
    second: PodModel | None
    either: PodModel | None
    both: PodModel | None

    def if_independent(self, sizes: Floats) -> Floats | None:
        """Gives the POD at each size, if one inspection's miss said nothing of the other's."""
        if self.first is None or self.second is None:
            return None
        return 1 - (1 - self.first.pod(sizes)) * (1 - self.second.pod(sizes))

    def by_handbook(self, sizes: Floats) -> Floats | None:
        """Gives POD(A) + POD(B) − POD(A and B) at each size (MIL-HDBK-1823, 6.3.3)."""
        if self.first is None or self.second is None or self.both is None:
            return None
        return self.first.pod(sizes) + self.second.pod(sizes) - self.both.pod(sizes)


@dataclass(frozen=True)
class RedundancyStudy:
    table: Table
    parameters: RedundancyParameters
    pairing: Pairing

    @cached_property
    def first_hit(self) -> Flags:
        return np.array([pair.first.indicates(self.parameters.threshold) for pair in self.pairing.flaws])

    @cached_property
    def second_hit(self) -> Flags:
        return np.array([pair.second.indicates(self.parameters.threshold) for pair in self.pairing.flaws])

    @cached_property
    def sized(self) -> Flaws:
        """One reading for each shared flaw that has a size."""
        return Flaws([pair.first for pair in self.pairing.flaws if pair.first.site.size])

    @cached_property
    def words(self) -> SizeWording:
        # Without sizes there is no size to print, so any range serves.
        tested = self.sized.tested if self.sized.readings else (1.0, 1.0)
        return SizeWording(tested, self.table.size_unit)

    @cached_property
    def curves(self) -> Curves:
        chosen = self.parameters.model_dump(include={"size_transform", "link", "confidence"})
        parameters = HitMissParameters(**chosen).under_rules(self.parameters.rules)

        def fitted_to(hits: Flags) -> PodModel | None:
            readings = _as_calls(self.pairing.flaws, hits.tolist())
            return curve_of([observation for observation in readings if observation.site.size], parameters)

        return Curves(
            first=fitted_to(self.first_hit),
            second=fitted_to(self.second_hit),
            either=fitted_to(self.first_hit | self.second_hit),
            both=fitted_to(self.first_hit & self.second_hit),
        )

    @cached_property
    def pod_independent(self) -> float:
        """The share of these flaws that two independent inspections would find."""
        # Both miss the small flaws more often, so the curves give a fairer promise than the counts.
        at_each_flaw = self.curves.if_independent(self.sized.sizes)
        if at_each_flaw is not None:
            return float(at_each_flaw.mean())
        return float(1 - np.mean(~self.first_hit) * np.mean(~self.second_hit))

    @property
    def promised_misses(self) -> float:
        """How many of these flaws two independent inspections would both miss."""
        return len(self.pairing.flaws) * (1 - self.pod_independent)

    @cached_property
    def false_calls(self) -> FalseCalls | None:
        """The unflawed sites that either inspection called."""
        threshold = self.parameters.threshold
        noise = self.pairing.noise
        called = [pair.first.indicates(threshold) or pair.second.indicates(threshold) for pair in noise]
        return FalseCalls.among(_as_calls(noise, called), None, self.parameters.confidence)


def results_of(study: RedundancyStudy) -> RedundancyResults:
    first = study.first_hit
    second = study.second_hit
    hits = RedundancyHits(
        both=int(np.sum(first & second)),
        first_only=int(np.sum(first & ~second)),
        second_only=int(np.sum(~first & second)),
        neither=int(np.sum(~first & ~second)),
    )
    flaws = len(study.pairing.flaws)
    found = flaws - hits.neither
    curves = study.curves
    sizes = np.geomspace(*study.words.tested, _SIZES_SEARCHED)
    false_calls = study.false_calls
    return RedundancyResults(
        verdict=None,
        first=study.pairing.first,
        second=study.pairing.second,
        n_flaws=flaws,
        hits=hits,
        pod_first=float(first.mean()),
        pod_second=float(second.mean()),
        pod=found / flaws,
        pod_lower=binomial.lower_bound(found, flaws, study.parameters.confidence),
        pod_independent=study.pod_independent,
        a90=curves.either.estimate if curves.either else None,
        a90_95=curves.either.upper if curves.either else None,
        a90_first=curves.first.estimate if curves.first else None,
        a90_second=curves.second.estimate if curves.second else None,
        a90_handbook=_interpolated_a90(sizes, curves.by_handbook(sizes)),
        a90_independent=_interpolated_a90(sizes, curves.if_independent(sizes)),
        false_calls=false_calls.calls if false_calls else None,
        pof=false_calls.rate if false_calls else None,
        pof_upper=false_calls.upper if false_calls else None,
        size_unit=study.table.size_unit or None,
    )


def _as_calls(pairs: Sequence[Pair], hits: Sequence[bool]) -> list[Observation]:
    """Makes one hit or miss for each pair, as if a single inspection had read the site."""
    readings = []
    for pair, is_hit in zip(pairs, hits, strict=True):
        readings.append(pair.first._replace(outcome=Outcome.HIT if is_hit else Outcome.MISS))
    return readings


def _interpolated_a90(sizes: Floats, pods: Floats | None) -> float | None:
    """Gives the size from which the POD stays above 90%. It is None unless that lies among `sizes`."""
    if pods is None:
        return None
    below = np.flatnonzero(pods < 0.9)
    if len(below) == 0 or below[-1] == len(pods) - 1:
        return None
    # A sum of curves may cross 90% more than once, and only the last crossing counts.
    crossing = slice(below[-1], below[-1] + 2)
    return float(np.interp(0.9, pods[crossing], sizes[crossing]))
