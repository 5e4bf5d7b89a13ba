"""A study of each level, and one of the worst of them, which gives the headline."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.data import CurveData, Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import ExtendedParameters
from podlib.methods.curves._common.predictors.fitting import Fit, LevelFit
from podlib.methods.curves._common.predictors.models import badness, worst_of
from podlib.methods.curves._common.predictors.predictor import Predictor
from podlib.methods.curves._common.study import Alternative, CurveStudy
from podlib.stats.arrays import Indices
from podlib.stats.curve import AnyBound
from podlib.stats.regression import diagnostics
from podlib.stats.residuals import Test

# Gives the POD curve of each level of a fit. Each method has its own way.
Models = Callable[[Fit], Sequence[PodModel | None]]

_BANDS_OF_A_NUMBER = 5  # within which other factors are compared


@dataclass(frozen=True)
class Level:
    fit: LevelFit
    study: CurveStudy | None  # None where it has too few flaws for a curve

    @property
    def name(self) -> str:
        return self.fit.name

    @property
    def model(self) -> PodModel | None:
        return self.study.model if self.study else None


@dataclass(frozen=True)
class ExtendedStudy:
    fit: Fit
    levels: Sequence[Level]
    headline: CurveStudy  # of all the readings, with the largest of each size that any level has

    @property
    def predictor(self) -> Predictor | None:
        return self.fit.predictor

    @property
    def parameters(self) -> ExtendedParameters:
        return self.fit.parameters

    @property
    def has_levels(self) -> bool:
        """Whether the predictor divides the readings, which a number does not."""
        return self.predictor is not None and not self.predictor.is_number

    @cached_property
    def worst(self) -> Level | None:
        """The level with no bound, or else with the largest. None where signals have no threshold."""
        without_curve = [level for level in self.levels if not level.fit.rising]
        if without_curve:
            return without_curve[0]
        if self.headline.model is None:
            return None
        return max(self.levels, key=lambda level: badness(level.model))

    @cached_property
    def predictor_test(self) -> Test | None:
        sample = self.fit.sample
        return diagnostics.predictor_test(sample, self.fit.family) if sample else None

    @cached_property
    def square_test(self) -> Test | None:
        """The test of the square of size, where the model has it."""
        if self.fit.sample is None or self.parameters.size_degree == 1:
            return None
        return diagnostics.degree_test(self.fit.sample, self.fit.family, degree=2)

    @cached_property
    def scatter(self) -> diagnostics.LevelScatter | None:
        """The test that the signals of the levels scatter alike."""
        if self.fit.sample is None or self.fit.signal is None:
            return None
        return diagnostics.level_scatter(self.fit.sample)

    @property
    def strata(self) -> Indices:
        """Numbers the readings by level, or by bands of a number, so that other tests can allow for it."""
        values = self.fit.values
        if len(np.unique(values)) > _BANDS_OF_A_NUMBER and not self.has_levels:
            edges = np.quantile(values, np.arange(1, _BANDS_OF_A_NUMBER) / _BANDS_OF_A_NUMBER)
            return np.searchsorted(edges, values)
        return np.unique(values, return_inverse=True)[1]


def stated_kind(predictor: Predictor | None) -> dict[str, str]:
    """Gives the update of the parameters that states what the predictor's column turned out to hold."""
    if predictor is None:
        return {}
    return {"predictor_kind": "number" if predictor.is_number else "levels"}


def study_levels(
    data: CurveData,
    fit: Fit,
    level_fits: Sequence[LevelFit],
    models: Sequence[PodModel | None],
    *,
    models_of: Models,
    kinds: Sequence[AnyBound],
    threshold: float | None,
    alternatives: Sequence[Alternative],
    is_compared: bool,
    own_tests: int,
) -> ExtendedStudy:
    """Sets up the studies. `models_of` serves other readings, and the rest is as in a CurveStudy."""
    if fit.predictor:
        # Equal scatter or a plain shift is tested too, and each further level has its own large misses.
        own_tests += 1 if fit.predictor.is_number else len(level_fits)
    headline = CurveStudy(
        data=data,
        parameters=fit.parameters,
        threshold=threshold,
        kinds=kinds,
        model=worst_of(models),
        refit=partial(_refit, fit, models_of),
        alternatives=sorted(alternatives, key=lambda alternative: alternative.aic),
        is_compared=is_compared,
        own_tests=own_tests,
    )
    levels = []
    for level, model in zip(level_fits, models, strict=True):
        study = None
        if level.has_enough:
            study = replace(
                headline,
                data=_data_of(level, data, fit.predictor),
                model=model,
                refit=partial(_refit, fit, models_of, only=[level.name]),
                alternatives=(),
            )
        levels.append(Level(level, study))
    return ExtendedStudy(fit, levels, headline)


def _refit(fit: Fit, models_of: Models, flaws: Flaws, only: Sequence[str] = ()) -> PodModel | None:
    """Fits the same model to other readings, and gives the worst of the levels that they have."""
    part = fit.of_part(flaws, only=only)
    return worst_of(models_of(part)) if part else None


def _data_of(level: LevelFit, data: CurveData, predictor: Predictor | None) -> CurveData:
    if predictor is None or predictor.is_number:
        return data

    def is_own(observation: Observation) -> bool:
        return predictor.column(observation) == level.name

    return replace(
        data,
        flaws=level.flaws,
        excluded=[each for each in data.excluded if is_own(each.observation)],
        outside=list(filter(is_own, data.outside)),
        noise=list(filter(is_own, data.noise)),
    )


def as_alternative(
    choices: dict[str, str], name: str, log_likelihood: float, count: int, models: Sequence[PodModel | None]
) -> Alternative:
    """Gives a row of the comparison of models, for one that has `count` parameters and was not chosen."""
    model = worst_of(models)
    return Alternative(
        choices=choices,
        name=name,
        chosen=False,
        log_likelihood=log_likelihood,
        aic=2 * (count - log_likelihood),
        estimate=model.estimate if model else None,
        upper=model.upper if model else None,
    )
