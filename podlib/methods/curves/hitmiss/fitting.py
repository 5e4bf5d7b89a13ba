"""The curve through hits and misses, with the chosen link and with its rivals."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from scipy import special

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.observations import require_calls
from podlib.methods.curves._common.data import CurveData, Flaws, select_data
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import Alternative
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.reading import Table
from podlib.stats.calibration import CallsCalibration, replicates_for
from podlib.stats.curve import SIGNIFICANCE, Curve
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.families import LINKS, Family
from podlib.stats.hitmiss import Calls, fit_calls, separation
from podlib.stats.hitmiss_variants import Prior, Variant, fit_variant
from podlib.stats.repeats import flaw_correlation, readings_per_flaw
from podlib.stats.scales import Scale

USUAL_PRIOR_FACTOR = 3.0
_SIZE_NAMES = {"log": "log", "none": "linear", "inverse": "inverse", "sqrt": "square-root"}


@dataclass(frozen=True)
class CallsFit:
    flaws: Flaws
    parameters: HitMissParameters
    false_calls: FalseCalls | None
    scale: Scale
    calls: Calls

    @property
    def family(self) -> Family:
        return LINKS[self.parameters.link]

    @property
    def separation(self) -> float:
        return float(separation(self.calls.x, self.calls.hit))

    @property
    def has_both_outcomes(self) -> bool:
        return bool(self.calls.hit.any() and not self.calls.hit.all())

    @cached_property
    def plain(self) -> Curve | None:
        """With no floor, ceiling or penalty."""
        return fit_calls(self.calls, self.family)

    @cached_property
    def trend_p(self) -> float | None:
        """From the data alone: a prior must not supply the trend."""
        return self.calls.trend_p(self.plain) if self.plain or self.separation else None

    @property
    def rising(self) -> bool:
        slope = self.plain.theta[1] if self.plain else self.separation
        return bool(slope > 0 and self.trend_p is not None and self.trend_p < SIGNIFICANCE)

    @property
    def variant(self) -> Variant:
        parameters, seen = self.parameters, self.false_calls
        return Variant(
            floor=None if parameters.estimate_floor else parameters.floor or 0.0,
            ceiling=None if parameters.estimate_ceiling else parameters.ceiling or 1.0,
            firth=parameters.penalty == "firth",
            prior=self._prior(),
            false_calls=seen.calls / seen.repeats if seen else 0,
            true_rejections=(seen.readings - seen.calls) / seen.repeats if seen else 0,
        )

    @cached_property
    def curve(self) -> Curve | None:
        penalised = self.parameters.penalty != "none"
        if not (penalised or self.parameters.has_limits):
            return self.plain and replace(self.plain, calibration=self.calibration)
        return (
            fit_variant(self.calls, self.family, self.variant)
            if self.rising and (penalised or self.plain)
            else None
        )

    @cached_property
    def calibration(self) -> CallsCalibration | None:
        if self.plain is None:
            return None
        x, flaw, parameters = self.calls.x, self.flaws.site_numbers, self.parameters
        design = Design.of(self.family, x, flaw, None)
        correlation = repeat_correlation(
            self.family, self.plain.theta, x, flaw, 2.0 * self.calls.hit - 1, None
        )
        replicates = replicates_for(design, parameters.replicates, parameters.confidence)
        # Simulated repeats are divided by their number, so the real ones must be too.
        pooled = replace(self.calls, divisor=readings_per_flaw(flaw)).likelihood(self.family)
        return CallsCalibration(
            design, pooled, pooled.fit(self.plain.theta[None]), correlation, replicates, parameters.seed
        )

    @cached_property
    def model(self) -> PodModel | None:
        return (
            PodModel(self.curve, self.scale, self.parameters, self.parameters.bound)
            if self.curve and self.rising
            else None
        )

    def refit(self, flaws: Flaws) -> PodModel | None:
        return fit_hits(flaws, self.parameters, self.false_calls).model

    def _prior(self) -> Prior | None:
        a50, a90, factor = (
            self.parameters.prior_a50,
            self.parameters.prior_a90,
            self.parameters.prior_factor or USUAL_PRIOR_FACTOR,
        )
        if a50 is None or a90 is None:
            return None
        low, median, high, ninety = self.scale.forward([a50 / factor, a50, a50 * factor, a90])
        sigma, z = (
            (ninety - median) / float(np.diff(self.family.quantile([0.5, 0.9]))[0]),
            float(special.ndtri(0.975)),
        )
        # A prior far from the flaws tested can lose its width to rounding.
        return Prior(
            median, max(high - low, 1e-9) / (2 * z), math.log(max(sigma, 1e-9)), math.log(factor) / z
        )


def select_calls(table: Table, parameters: HitMissParameters) -> CurveData:
    data = select_data(table, parameters, parameters.threshold)
    require_calls([*data.with_excluded.readings, *data.outside], parameters.threshold)
    return data


def fit_hits(flaws: Flaws, parameters: HitMissParameters, false_calls: FalseCalls | None) -> CallsFit:
    scale, k = Scale.of(parameters.size_transform, flaws.sizes), readings_per_flaw(flaws.site_numbers)
    hit = flaws.indications(parameters.threshold)
    fit = CallsFit(
        flaws, parameters, false_calls, scale, Calls(scale.forward(flaws.sizes), hit, flaws.site_count, k)
    )
    if parameters.repeats == "components" and k > 1 and fit.plain:
        correlation = flaw_correlation(flaws.site_numbers, hit, fit.plain.pod(fit.calls.x))
        return replace(fit, calls=replace(fit.calls, divisor=1 + (k - 1) * correlation))
    return fit


def compare_links(chosen: CallsFit) -> list[Alternative]:
    """Without floor, ceiling or penalty, and with one divisor, so that only link and transform differ."""
    own = (chosen.parameters.link, chosen.parameters.size_transform)
    bare = {
        "floor": None,
        "ceiling": None,
        "estimate_floor": False,
        "estimate_ceiling": False,
        "penalty": "none",
    }
    found = []
    for pair in dict.fromkeys([own, *product(LINKS, ("log", "none"))]):
        choices = {"link": pair[0], "size_transform": pair[1]}
        parameters = chosen.parameters.model_copy(update=bare | choices)
        scale = Scale.of(parameters.size_transform, chosen.flaws.sizes)
        fit = CallsFit(
            chosen.flaws, parameters, None, scale, replace(chosen.calls, x=scale.forward(chosen.flaws.sizes))
        )
        if model := fit.model:
            value, name = model.curve.log_likelihood, f"the {pair[0]} link and {_SIZE_NAMES[pair[1]]} size"
            found.append(
                Alternative(choices, name, pair == own, value, 4 - 2 * value, model.estimate, model.upper)
            )
    return sorted(found, key=lambda alternative: alternative.aic)
