"""The curve through hits and misses, with the chosen link and with its rivals (MIL-HDBK-1823, G.3.3)."""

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
from podlib.methods.curves._common.predictors.predictor import Predictor, find_predictor
from podlib.methods.curves._common.study import Alternative
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.reading import InputError, Problem, Table
from podlib.stats.calibration import replicates_for
from podlib.stats.curve import SIGNIFICANCE, Curve
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.families import LINKS, Family
from podlib.stats.hitmiss import Calls, fit_calls, separation
from podlib.stats.hitmiss_calibration import CallsCalibration
from podlib.stats.hitmiss_variants import Prior, Variant, fit_variant
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.repeats import flaw_correlation, readings_per_flaw
from podlib.stats.scales import Scale, TransformName

_SIZE_NAMES = {"log": "log", "none": "linear", "inverse": "inverse", "sqrt": "square-root"}
COMPARED_TRANSFORMS: tuple[TransformName, ...] = ("log", "none")
_CURVE_PARAMETERS = 2  # intercept and slope
# The parameters that make a curve the handbook's plain one.
PLAIN = {
    "floor": None,
    "ceiling": None,
    "estimate_floor": False,
    "estimate_ceiling": False,
    "penalty": "none",
}

# A prior holds 95% of its weight within so many standard deviations.
_Z_OF_PRIOR = float(special.ndtri(0.975))
# A prior far from the flaws tested can lose its width to rounding, so it keeps at least this.
_LEAST_PRIOR_WIDTH = 1e-9


@dataclass(frozen=True)
class CallsFit:
    """A curve fitted to hits and misses. Each fit is made when it is first needed."""

    flaws: Flaws
    parameters: HitMissParameters
    false_calls: FalseCalls | None  # which inform an estimated floor
    scale: Scale  # of flaw size
    calls: Calls  # on the working scale

    @property
    def family(self) -> Family:
        return LINKS[self.parameters.link]

    @property
    def separation(self) -> float:
        """1 where no miss is larger than any hit, −1 for the reverse, and 0 where they overlap."""
        return float(separation(self.calls.x, self.calls.hit))

    @property
    def is_separated(self) -> bool:
        """Whether the plain likelihood has no maximum, because hits and misses do not overlap in size."""
        return self.separation != 0

    @cached_property
    def plain(self) -> Curve | None:
        """The maximum-likelihood curve with no floor, ceiling or penalty."""
        return fit_calls(self.calls, self.family)

    @cached_property
    def trend_p(self) -> float | None:
        """The p of the slope, by the likelihood ratio. It is of the data alone, so no prior can supply it."""
        if self.plain is None and not self.is_separated:
            return None
        return self.calls.trend_p(self.plain)

    @property
    def rising(self) -> bool:
        """Whether the share of hits clearly grows with flaw size. Otherwise there is no POD curve."""
        if self.trend_p is None:
            return False
        direction = self.plain.theta[1] if self.plain else self.separation
        return bool(direction > 0 and self.trend_p < SIGNIFICANCE)

    @property
    def variant(self) -> Variant:
        """The floor, the ceiling and the penalty that were chosen (MIL-HDBK-1823, 6.3.2 and 6.3.5)."""
        parameters = self.parameters
        variant = Variant(firth=parameters.penalty == "firth", prior=self._prior())
        # A variant estimates the limit that is None.
        if parameters.estimate_floor or parameters.floor is not None:
            variant = replace(variant, floor=parameters.floor)
        if parameters.estimate_ceiling or parameters.ceiling is not None:
            variant = replace(variant, ceiling=parameters.ceiling)
        seen = self.false_calls
        if seen is None:
            return variant
        # Each unflawed site counts once, however often it was read.
        return replace(
            variant,
            false_calls=seen.calls / seen.repeats,
            true_rejections=(seen.readings - seen.calls) / seen.repeats,
        )

    def _prior(self) -> Prior | None:
        """Turns the stated a50, a90 and factor into normal beliefs about μ and ln σ on the working scale."""
        a50 = self.parameters.prior_a50
        a90 = self.parameters.prior_a90
        if a50 is None or a90 is None:
            return None
        factor = self.parameters.prior_uncertainty
        lowest_mu, mu, highest_mu, working_a90 = self.scale.forward([a50 / factor, a50, a50 * factor, a90])
        z50, z90 = self.family.quantile([0.5, 0.9])
        sigma = (working_a90 - mu) / (z90 - z50)
        return Prior(
            median=mu,
            median_sd=max(highest_mu - lowest_mu, _LEAST_PRIOR_WIDTH) / (2 * _Z_OF_PRIOR),
            log_sigma=math.log(max(sigma, _LEAST_PRIOR_WIDTH)),
            log_sigma_sd=math.log(factor) / _Z_OF_PRIOR,
        )

    @cached_property
    def curve(self) -> Curve | None:
        """The chosen fit."""
        if self.parameters.is_plain:
            if self.plain is None:
                return None
            return replace(self.plain, calibration=self.calibration)
        if not self.rising:
            return None
        # Only a penalty gives a maximum where the plain likelihood has none.
        if self.plain is None and not self.parameters.is_penalised:
            return None
        return fit_variant(self.calls, self.family, self.variant)

    @cached_property
    def calibration(self) -> CallsCalibration | None:
        """The parametric bootstrap of the plain curve's profile likelihood."""
        if self.plain is None:
            return None
        x = self.calls.x
        flaw = self.flaws.site_numbers
        theta = self.plain.theta
        design = Design.of(self.family, x, flaw, None)
        sides = np.where(self.calls.hit, ABOVE, BELOW)
        # Simulated repeats are divided by their number, so the real ones must be too.
        pooled = replace(self.calls, divisor=readings_per_flaw(flaw)).likelihood(self.family)
        return CallsCalibration(
            design=design,
            likelihood=pooled,
            fit=pooled.fit(theta[None]),
            correlation=repeat_correlation(self.family, theta, x, flaw, sides, None),
            replicates=replicates_for(design, self.parameters.replicates, self.parameters.confidence),
            seed=self.parameters.seed,
        )

    @cached_property
    def model(self) -> PodModel | None:
        """The POD curve in the units of the flaws."""
        if self.curve is None or not self.rising:
            return None
        return PodModel(self.curve, self.scale, self.parameters, self.parameters.bound)

    def refit(self, flaws: Flaws) -> PodModel | None:
        """Fits the same model to other readings."""
        return fit_hits(flaws, self.parameters, self.false_calls).model


def select_calls(table: Table, parameters: HitMissParameters) -> CurveData:
    """Raises InputError where the table does not suit a hit/miss curve with these parameters."""
    data = select_data(table, parameters, parameters.threshold)
    # The readings that are left out are still drawn and checked, so they too must be hits or misses.
    require_calls([*data.with_excluded.readings, *data.outside], parameters.threshold)
    return data


def select_predictor(data: CurveData, parameters: HitMissParameters) -> Predictor | None:
    """Raises InputError where the predictor does not suit the data or the other parameters."""
    predictor = find_predictor(data, parameters)
    if predictor and predictor.is_number and not parameters.is_plain:
        cause = "A floor, a ceiling or a penalty cannot be combined with a predictor that is a number."
        raise InputError(
            Problem(cause, "Leave it out, or say that the predictor holds levels.", option="predictor")
        )
    return predictor


def fit_hits(flaws: Flaws, parameters: HitMissParameters, false_calls: FalseCalls | None) -> CallsFit:
    """Sets up the fit. The log-likelihood is divided, so that repeats do not count as more flaws."""
    scale = Scale.of(parameters.size_transform, flaws.sizes)
    hit = flaws.indications(parameters.threshold)
    repeats = readings_per_flaw(flaws.site_numbers)
    calls = Calls(scale.forward(flaws.sizes), hit, flaws.site_count, divisor=repeats)
    fit = CallsFit(flaws, parameters, false_calls, scale, calls)
    if parameters.repeats != "components" or repeats <= 1 or fit.plain is None:
        return fit

    # Kish's design effect: repeats count for more as far as they are shown to be independent.
    correlation = flaw_correlation(flaws.site_numbers, hit, fit.plain.pod(calls.x))
    design_effect = 1 + (repeats - 1) * correlation
    return replace(fit, calls=replace(calls, divisor=design_effect))


def compare_links(chosen: CallsFit) -> list[Alternative]:
    """Ranks the links, on log and linear size, by Akaike's information criterion. The best comes first."""
    own = (chosen.parameters.link, chosen.parameters.size_transform)
    others = [pair for pair in product(LINKS, COMPARED_TRANSFORMS) if pair != own]
    alternatives = []
    for link, transform in [own, *others]:
        choices = {"link": link, "size_transform": transform}
        model = _plain_fit(chosen, choices).model
        if model is None:
            continue
        log_likelihood = model.curve.log_likelihood
        alternative = Alternative(
            choices=choices,
            name=name_of(link, transform),
            chosen=(link, transform) == own,
            log_likelihood=log_likelihood,
            aic=2 * (_CURVE_PARAMETERS - log_likelihood),
            estimate=model.estimate,
            upper=model.upper,
        )
        alternatives.append(alternative)
    return sorted(alternatives, key=lambda alternative: alternative.aic)


def name_of(link: str, transform: str) -> str:
    return f"the {link} link and {_SIZE_NAMES[transform]} size"


def _plain_fit(chosen: CallsFit, choices: dict[str, str]) -> CallsFit:
    """Drops any floor, ceiling or penalty, and keeps the divisor, so that only link and transform differ."""
    parameters = chosen.parameters.model_copy(update=PLAIN | choices)
    flaws = chosen.flaws
    scale = Scale.of(parameters.size_transform, flaws.sizes)
    calls = replace(chosen.calls, x=scale.forward(flaws.sizes))
    return CallsFit(flaws, parameters, false_calls=None, scale=scale, calls=calls)
