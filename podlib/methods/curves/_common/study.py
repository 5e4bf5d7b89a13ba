"""The figures that both curve methods report, each worked out once."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.methods._common.departures import level_of_each
from podlib.methods._common.factor_levels import INSPECTOR, Levels
from podlib.methods._common.observations import Observation
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.curves._common.data import CurveData, Flaws, size_of
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import CurveParameters
from podlib.methods.curves._common.wording import SizeWording
from podlib.reports.description import Finding, Verdict
from podlib.reports.numbers import finite, given, with_unit
from podlib.stats.arrays import Flags
from podlib.stats.curve import AnyBound

_TABULATED_PODS = (0.5, 0.8, 0.9, 0.95, 0.99)
# Models whose AICs differ by no more fit about equally well (Burnham and Anderson's rule of thumb).
_AIC_AS_GOOD = 2


class BoundedSize(NamedTuple):
    estimate: float | None
    upper: float | None


class NamedBound(NamedTuple):
    name: str  # for a sentence, as in "calibrated bound"
    size: float | None


@dataclass(frozen=True)
class CalibrationEffort:
    """The simulation behind the calibrated bound. An exact bound needs none."""

    exact: bool
    replicates: int
    unfitted: int


@dataclass(frozen=True)
class Alternative:
    """One row of the table that compares models."""

    choices: dict[str, str]  # the parameters that select it
    name: str
    chosen: bool
    log_likelihood: float
    aic: float
    estimate: float | None
    upper: float | None
    advisable: bool = True  # a logarithm of decibels is not, however well it fits


@dataclass(frozen=True, kw_only=True)
class CurveStudy:
    """A curve with the readings that it was fitted to, and with the models that it was compared with."""

    data: CurveData
    parameters: CurveParameters
    threshold: float | None
    kinds: Sequence[AnyBound]  # the bounds that apply
    model: PodModel | None  # None where the data supports no curve
    refit: Callable[[Flaws], PodModel | None]  # fits the same model to other readings
    alternatives: Sequence[Alternative]  # the best first
    # False where the comparison holds only a plainer form of the model, such as one with no floor.
    is_compared: bool
    own_tests: int  # how many statistical tests the method makes, beside those that both curves have

    @cached_property
    def words(self) -> SizeWording:
        return SizeWording(self.data.flaws.tested, self.data.table.size_unit)

    @property
    def estimate(self) -> float | None:
        return self.model.estimate if self.model else None

    @property
    def upper(self) -> float | None:
        return self.model.upper if self.model else None

    @property
    def a50(self) -> float | None:
        return self.by_pod[0.5].estimate

    @property
    def a90(self) -> float | None:
        return self.by_pod[0.9].estimate

    @cached_property
    def a90_95(self) -> float | None:
        """The bound at 90% POD and 95% confidence, whichever levels the user chose."""
        if self.model and self.parameters.confidence != 0.95:
            return finite(self.model.bounds(pod=0.9, confidence=0.95))
        return self.by_pod[0.9].upper

    @cached_property
    def bounds(self) -> dict[AnyBound, float | None]:
        if self.model is None:
            return dict.fromkeys(self.kinds)
        return self.model.every_bound(self.kinds)

    @cached_property
    def strictest(self) -> NamedBound:
        """The largest of the headline and the bounds that must confirm it."""
        candidates = [NamedBound(self.parameters.bound_name, self.upper)]
        for bound in self.parameters.confirming_bounds:
            if bound.confidence == self.parameters.confidence:
                candidates.append(NamedBound(bound.name, self.bounds[bound.kind]))
            elif self.model:
                candidates.append(NamedBound(bound.name, self.model.confirming(bound)))
        return max(candidates, key=lambda candidate: math.inf if candidate.size is None else candidate.size)

    @property
    def supported(self) -> float | None:
        """The smallest size that may be claimed."""
        return self.strictest.size

    def is_met_by(self, size: float | None) -> bool:
        """Tells whether a size is required, and this bound meets it."""
        target = self.parameters.target_size
        return target is not None and size is not None and size <= target

    @property
    def holds_whatever_the_model(self) -> bool:
        """Whether the robust bound settles the verdict, so that no departure from the line can change it."""
        if self.model and self.model.kind == "robust":
            return True
        return self.is_met_by(self.supported) and self.is_met_by(self.bounds.get("robust"))

    def would_pass_alone(self, readings: Flags) -> bool:
        """Tells whether the curve meets the required size, and these of its readings do so by themselves."""
        flaws = Flaws(self.data.flaws.where(readings))
        if not self.is_met_by(self.supported) or not flaws.span_sizes:
            return False
        return self.is_surely_met_by(self.refit(flaws))

    def is_surely_met_by(self, model: PodModel | None) -> bool:
        """Tells whether another curve meets the required size, without the cost of calibrating it."""
        if model is None or not self.is_met_by(model.upper):
            return False
        return self.is_met_by(model.confirming(self.parameters.cautious_bound))

    @cached_property
    def warning_level(self) -> float:
        """The p below which a test warns, so that all the tests together seldom raise a false alarm."""
        tests = self.own_tests + 1  # the one is that of large misses
        if len(self.data.by_inspection) > 1:
            tests += 1
        if set(Levels(self.data.table).groupings) - {INSPECTOR}:
            tests += 1
        return level_of_each(tests)

    @cached_property
    def calibration(self) -> CalibrationEffort | None:
        if self.model is None or self.model.curve.calibration is None:
            return None
        simulation = self.model.curve.calibration
        if simulation.is_exact(self.model.size_error):
            return CalibrationEffort(exact=True, replicates=0, unfitted=0)
        unfitted = simulation.unfitted(self.parameters.pod, self.parameters.confidence)
        return CalibrationEffort(exact=False, replicates=simulation.replicates, unfitted=unfitted)

    @cached_property
    def by_pod(self) -> dict[float, BoundedSize]:
        """The size and its bound at the usual PODs and at the required one, the lowest first."""
        pods = sorted({*_TABULATED_PODS, self.parameters.pod})
        if self.model is None:
            return dict.fromkeys(pods, BoundedSize(None, None))
        estimates = self.model.sizes(np.array(pods))
        bounds = self.model.bounds(np.array(pods))
        rows = {}
        for pod, estimate, upper in zip(pods, estimates, bounds, strict=True):
            rows[pod] = BoundedSize(finite(estimate), finite(upper))
        # A search for several bounds at once may end a digit away, and the table must match the headline.
        rows[self.parameters.pod] = BoundedSize(self.model.estimate, self.model.upper)
        return rows

    @cached_property
    def by_inspection(self) -> dict[str, PodModel | None]:
        """The curve of each inspection alone, because a pooled curve can hide a poor one."""
        inspections = self.data.by_inspection
        if len(inspections) < 2 or self.model is None:
            return {}
        models = {}
        for name, flaws in inspections.items():
            models[name] = self.refit(flaws) if flaws.span_sizes else None
        return models

    @cached_property
    def with_excluded(self) -> PodModel | None:
        """The curve with the excluded readings put back."""
        if not self.data.excluded:
            return None
        return self.refit(self.data.with_excluded)

    @property
    def chosen(self) -> Alternative | None:
        return next((alternative for alternative in self.alternatives if alternative.chosen), None)

    @property
    def as_good(self) -> list[Alternative]:
        """The models that fit about as well as the chosen one, or better."""
        chosen = self.chosen
        if chosen is None:
            return []
        return [each for each in self.alternatives if each.aic <= chosen.aic + _AIC_AS_GOOD]

    @property
    def recommended(self) -> Alternative | None:
        """The chosen model stays unless another is clearly better."""
        best = next((alternative for alternative in self.alternatives if alternative.advisable), None)
        chosen = self.chosen
        if best and chosen and chosen.advisable and chosen.aic <= best.aic + _AIC_AS_GOOD:
            return chosen
        return best

    def named(self, observation: Observation) -> str:
        """Names a reading for a finding, as in "site P03 (size 1.2 mm)"."""
        size = with_unit(given(size_of(observation)), self.words.unit)
        return f"site {self.data.names.key(observation)} (size {size})"

    def verdict(self, findings: Sequence[Finding]) -> Verdict | None:
        target = self.parameters.target_size
        if target is None or self.upper is None:
            return verdict_of(None, findings)
        return verdict_of(self.upper <= target, findings)
