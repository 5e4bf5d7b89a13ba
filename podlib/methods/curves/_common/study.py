"""The figures that both curve methods report, worked out once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from podlib.methods._common.observations import Observation, distinct_sites
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.curves._common.data import CurveData, Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import CurveParameters
from podlib.methods.curves._common.wording import SizeWording
from podlib.reports.description import Finding, Verdict
from podlib.reports.numbers import finite, given, with_unit
from podlib.stats.curve import Bound
from podlib.stats.repeats import readings_per_flaw

_TABULATED_PODS = (0.5, 0.8, 0.9, 0.95, 0.99)
_AS_GOOD = 2  # a difference of AIC that the data cannot tell from none


@dataclass(frozen=True)
class Alternative:
    """One row of the panel that compares models."""

    choices: dict[str, str]  # the parameters that select it
    name: str
    chosen: bool
    log_likelihood: float
    aic: float
    estimate: float | None
    upper: float | None
    advisable: bool = True  # a logarithm of decibels is not, however well it fits


@dataclass(frozen=True)
class CurveStudy:
    data: CurveData
    parameters: CurveParameters
    threshold: float | None
    kinds: Sequence[Bound]  # the bounds that apply
    model: PodModel | None  # None where the data supports no curve
    refit: Callable[[Flaws], PodModel | None]  # the same model, on other readings
    alternatives: Sequence[Alternative]  # the best first
    is_compared: bool = True  # whether one of them is the very model that was used

    @cached_property
    def words(self) -> SizeWording:
        return SizeWording(self.data.flaws.tested, self.data.table.size_unit)

    @property
    def upper(self) -> float | None:
        return self.model.upper if self.model else None

    @cached_property
    def bounds(self) -> dict[Bound, float | None]:
        return self.model.every_bound(self.kinds) if self.model else dict.fromkeys(self.kinds)

    @cached_property
    def calibration(self) -> dict[str, Any] | None:
        if self.model is None or (used := self.model.curve.calibration) is None:
            return None
        if used.is_exact(self.model.size_error):
            return {"exact": True, "replicates": 0, "unfitted": 0}
        unfitted = used.unfitted(self.parameters.pod, self.parameters.confidence)
        return {"exact": False, "replicates": used.replicates, "unfitted": unfitted}

    @cached_property
    def by_pod(self) -> dict[float, tuple[float | None, float | None]]:
        """Estimate and bound."""
        pods = np.array(sorted({*_TABULATED_PODS, self.parameters.pod}))
        if self.model is None:
            return {float(pod): (None, None) for pod in pods}
        found = zip(pods, self.model.sizes(pods), self.model.bounds(pods), strict=True)
        rows = {float(pod): (finite(size), finite(bound)) for pod, size, bound in found}
        return rows | {self.parameters.pod: (self.model.estimate, self.model.upper)}

    @cached_property
    def by_inspection(self) -> dict[str, PodModel | None]:
        own = self.data.by_inspection
        if len(own) < 2 or self.model is None:
            return {}
        return {name: self.refit(flaws) if flaws.span_sizes else None for name, flaws in own.items()}

    @cached_property
    def with_excluded(self) -> PodModel | None:
        return self.refit(self.data.with_excluded) if self.data.excluded else None

    @property
    def chosen(self) -> Alternative | None:
        return next((alternative for alternative in self.alternatives if alternative.chosen), None)

    @property
    def as_good(self) -> list[Alternative]:
        """Those that fit about as well as the chosen model, or better."""
        return [a for a in self.alternatives if self.chosen and a.aic <= self.chosen.aic + _AS_GOOD]

    @property
    def recommended(self) -> Alternative | None:
        """The chosen model stays unless another is clearly better."""
        best = next((alternative for alternative in self.alternatives if alternative.advisable), None)
        chosen = self.chosen
        if best and chosen and chosen.advisable and chosen.aic <= best.aic + _AS_GOOD:
            return chosen
        return best

    def named(self, observation: Observation) -> str:
        return (
            f"site {self.data.names.key(observation)} (size "
            f"{with_unit(given(observation.site.size or 0), self.words.unit)})"
        )

    def verdict(self, findings: Sequence[Finding]) -> Verdict | None:
        target = self.parameters.target_size
        return verdict_of(None if target is None or self.upper is None else self.upper <= target, findings)

    def values(self, findings: Sequence[Finding]) -> dict[str, Any]:
        model, data, parameters = self.model, self.data, self.parameters
        sizes = {
            "a50": self.by_pod[0.5][0],
            "a90": self.by_pod[0.9][0],
            "a90_95": finite(model.bounds(0.9, 0.95))
            if model and parameters.confidence != 0.95
            else self.by_pod[0.9][1],
            **_pair(*self.by_pod[parameters.pod]),
        }
        mu, sigma, covariance = model.stated() if model else (None, None, None)
        return {
            "verdict": self.verdict(findings),
            **sizes,
            "bounds": self.bounds,
            "calibration": self.calibration,
            "extrapolated": self.words.extrapolated(
                sizes | {f"bounds/{kind}": size for kind, size in self.bounds.items()}
            ),
            "by_pod": [{"pod": pod, **self.marked(_pair(*found))} for pod, found in self.by_pod.items()],
            **{"mu": mu, "sigma": sigma, "covariance": covariance},
            "models": [
                {
                    **a.choices,
                    "log_likelihood": a.log_likelihood,
                    "aic": a.aic,
                    **self.marked(_pair(a.estimate, a.upper)),
                }
                for a in self.alternatives
            ],
            "recommended": self.recommended.choices if self.recommended else None,
            "inspections": {name: self.sizes_of(own) for name, own in self.by_inspection.items()},
            "excluded": [{"reading": data.names.key(o), "reason": reason} for o, reason in data.excluded],
            "with_excluded": self.sizes_of(self.with_excluded) if data.excluded else None,
            "threshold": self.threshold,
            "n_flaws": data.flaws.site_count,
            "n_readings": len(data.flaws.readings),
            "n_noise": len(distinct_sites(data.noise)),
            "readings_per_flaw": readings_per_flaw(data.flaws.site_numbers),
            "sizes_tested": list(data.flaws.tested),
            "size_unit": data.table.size_unit or None,
            "signal_unit": data.table.signal_unit or None,
        }

    def marked(self, sizes: dict[str, float | None]) -> dict[str, Any]:
        return {**sizes, "extrapolated": self.words.extrapolated(sizes)}

    def sizes_of(self, model: PodModel | None) -> dict[str, Any]:
        return self.marked(_pair(model.estimate, model.upper) if model else _pair(None, None))


def _pair(estimate: float | None, upper: float | None) -> dict[str, float | None]:
    return {"a_pod": estimate, "a_pod_upper": upper}
