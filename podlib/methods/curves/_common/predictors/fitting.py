"""Fits the curve of every level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import ExtendedParameters
from podlib.methods.curves._common.predictors.models import SquaredModel
from podlib.methods.curves._common.predictors.predictor import Predictor
from podlib.stats.arrays import Flags, Floats
from podlib.stats.curve import SIGNIFICANCE, Curve
from podlib.stats.families import Family
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.regression import diagnostics
from podlib.stats.regression.curves import curve_of
from podlib.stats.regression.fitting import Regression, Sample, Terms, fit_regression
from podlib.stats.regression.section import Section
from podlib.stats.regression.simulation import Simulation, call_correlation
from podlib.stats.scales import Scale

_CONFIDENCE_OF_CORRELATION = 0.95  # under variance components, as for a plain hit/miss curve


@dataclass(frozen=True, kw_only=True)
class LevelFit:
    """The curve of one level, at no threshold yet."""

    name: str
    flaws: Flaws  # its own; for a value of a number, all of them
    scale: Scale  # of flaw size
    has_enough: bool  # flaws to fit a curve to
    curve: Curve | None = None  # None where the likelihood has no maximum
    trend_p: float | None = None
    section: Section | None = None  # None also for a curve that was fitted as a plain one

    @property
    def rising(self) -> bool:
        """Whether the response clearly depends on size. The direction of a parabola is checked apart."""
        if self.curve is None or self.trend_p is None:
            return False
        is_falling_line = self.curve.is_straight and self.curve.theta[1] <= 0
        return self.trend_p < SIGNIFICANCE and not is_falling_line

    def at(self, parameters: ExtendedParameters, y: Floats | None = None) -> PodModel | None:
        """Gives the POD curve. Signals need a threshold y, or several, on the working scale."""
        curve = self.curve
        if curve is None or not self.rising:
            return None
        kind = parameters.headline_kind
        if not curve.is_straight:
            return SquaredModel(curve, self.scale, parameters, kind, y, tested=self.flaws.tested)
        # The estimates of a straight line could lie above the robust bound, so they follow its fit.
        return PodModel(
            curve, self.scale, parameters, kind, y, bent=curve.robust if kind == "robust" else None
        )


@dataclass(frozen=True, kw_only=True)
class Fit:
    """The model of some readings. Whatever follows from it is worked out when it is first needed."""

    flaws: Flaws
    predictor: Predictor | None
    parameters: ExtendedParameters
    family: Family
    size: Scale
    # Only for signals: their scale, and their recording limits on it.
    signal: Scale | None = None
    limits: tuple[float, float] | None = None
    # A part of a study, such as one inspection, need not have every level.
    is_part: bool = False

    @cached_property
    def values(self) -> Floats:
        """Each reading's number, or else the place of its level."""
        if self.predictor is None:
            return np.zeros(len(self.flaws.readings))
        return self.predictor.values(self.flaws.readings)

    @cached_property
    def number_scale(self) -> Scale | None:
        """The working scale of a predictor that is a number. None also where it is the same throughout."""
        if self.predictor is None or not self.predictor.is_number or np.ptp(self.values) == 0:
            return None
        return Scale.of("none", self.values)

    @cached_property
    def members(self) -> dict[str, Flags]:
        """For each level, which readings are its own."""
        everything = np.ones(len(self.values), dtype=bool)
        if self.predictor is None or (self.predictor.is_number and self.number_scale is None):
            return {"": everything}
        if self.predictor.is_number:
            return dict.fromkeys(self.predictor.levels, everything)
        members = {name: self.values == place for place, name in enumerate(self.predictor.levels)}
        return {name: is_own for name, is_own in members.items() if is_own.any() or not self.is_part}

    @cached_property
    def _without_predictor(self) -> Sample:
        flaws = self.flaws
        terms = Terms(self.parameters.size_degree)
        x = self.size.forward(flaws.sizes)
        if self.signal:
            signals = self.signal.forward(flaws.levels)
            return Sample(terms, x, np.zeros(len(x)), flaws.sides, signals, flaws.site_numbers)
        calls = np.where(flaws.indications(self.parameters.decision_threshold), ABOVE, BELOW)
        return Sample(terms, x, np.zeros(len(x)), calls, None, flaws.site_numbers)

    @cached_property
    def with_enough(self) -> list[str]:
        """The levels whose own readings fix a curve."""
        plain = self._without_predictor
        return [name for name, is_own in self.members.items() if plain.alone(is_own).can_be_fitted]

    @cached_property
    def is_fitted(self) -> Flags:
        """For each reading, whether it is in `sample`."""
        fitted = np.zeros(len(self.values), dtype=bool)
        for name in self.with_enough:
            fitted |= self.members[name]
        return fitted

    @cached_property
    def sample(self) -> Sample | None:
        """The readings of the levels that have enough flaws, with every term. None if no level has."""
        if not self.with_enough:
            return None
        sample = self._without_predictor.alone(self.is_fitted)
        if self.number_scale:
            terms = replace(sample.terms, has_number=True)
            return replace(sample, terms=terms, setting=self.number_scale.forward(self.values))
        _, level = np.unique(self.values[self.is_fitted], return_inverse=True)
        terms = replace(sample.terms, levels=len(self.with_enough))
        return replace(sample, terms=terms, setting=level.astype(float))

    @cached_property
    def regression(self) -> Regression | None:
        """The fit of `sample`. None where its likelihood has no maximum."""
        if self.sample is None:
            return None
        regression = fit_regression(self.sample, self.family)
        if regression is None or self.parameters.repeats != "components":
            return regression
        # Kish's design effect: repeats count for more as far as they are shown to be independent.
        correlation = call_correlation(regression, _CONFIDENCE_OF_CORRELATION)
        return fit_regression(replace(self.sample, repeat_correlation=correlation), self.family)

    @cached_property
    def levels(self) -> list[LevelFit]:
        if self.signal is None and self.number_scale is None and len(self.members) > 1:
            # Hits and misses have no scatter to share. Fitted alone, one level cannot spoil another.
            return [self._alone(name) for name in self.members]

        simulation = None
        if self.regression:
            parameters = self.parameters
            simulation = Simulation(
                self.regression, self.limits, parameters.replicates, parameters.confidence, parameters.seed
            )
        return [self._level(name, simulation) for name in self.members]

    def flaws_of(self, name: str) -> Flaws:
        is_own = self.members[name]
        return self.flaws if is_own.all() else Flaws(self.flaws.where(is_own))

    def _alone(self, name: str) -> LevelFit:
        if name not in self.with_enough:
            return self._level(name, simulation=None)
        flaws = self.flaws_of(name)
        alone = replace(self, flaws=flaws, predictor=None, size=Scale.of(self.size.name, flaws.sizes))
        return replace(alone.levels[0], name=name)

    def _level(self, name: str, simulation: Simulation | None) -> LevelFit:
        has_enough = name in self.with_enough
        level = LevelFit(name=name, flaws=self.flaws_of(name), scale=self.size, has_enough=has_enough)
        if simulation is None or not has_enough:
            return level
        section = Section(simulation.regression, self._setting_of(name))
        curve = curve_of(section, simulation)
        return replace(level, curve=curve, trend_p=diagnostics.trend_p(section), section=section)

    def _setting_of(self, name: str) -> float:
        if self.number_scale:
            return float(self.number_scale.forward(float(name)))
        return float(self.with_enough.index(name))

    def of_part(self, flaws: Flaws, *, only: Sequence[str] = ()) -> "Fit | None":
        """Gives the same model of other readings. `only` names the values of a number that are wanted."""
        predictor = self.predictor
        if predictor and predictor.is_number and only:
            predictor = replace(predictor, levels=tuple(only))
        part = replace(self, flaws=flaws, predictor=predictor, is_part=True)
        # A reading may have been excluded just because it has no value.
        return None if np.isnan(part.values).any() else part
