"""Everything that a hit/miss analysis works out with a predictor, or with the square of size.

Levels share nothing, so a level with a straight line is a plain curve, and takes a floor, a ceiling or a
penalty as any other does.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods.curves._common.data import CurveData
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.predictors.fitting import Fit, LevelFit
from podlib.methods.curves._common.predictors.study import (
    ExtendedStudy,
    Level,
    as_alternative,
    stated_kind,
    study_levels,
)
from podlib.methods.curves._common.study import Alternative
from podlib.methods.curves.hitmiss.fitting import (
    COMPARED_TRANSFORMS,
    PLAIN,
    CallsFit,
    fit_hits,
    name_of,
    select_calls,
    select_predictor,
)
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.study import TESTS_OF_THE_CURVE, HitMissStudy
from podlib.methods.method import Progress
from podlib.reading import Table
from podlib.stats.families import LINKS
from podlib.stats.scales import Scale


@dataclass(frozen=True)
class ExtendedCalls:
    curves: ExtendedStudy
    # The study as a whole: its curve is the headline, and its plain fit only supplies the counts.
    whole: HitMissStudy
    plain_fits: dict[str, CallsFit]  # by level, where the levels are plain curves

    def of_level(self, level: Level) -> HitMissStudy | None:
        """Gives a level with its own readings. Only with `plain_fits` is the fit also that of its curve."""
        if level.study is None:
            return None
        parameters = self.whole.parameters
        fit = self.plain_fits.get(level.name) or fit_hits(level.fit.flaws, parameters, false_calls=None)
        return HitMissStudy(parameters, fit, level.study)


def evaluate(table: Table, parameters: HitMissParameters, progress: Progress) -> ExtendedCalls:
    data = select_calls(table, parameters)
    predictor = select_predictor(data, parameters)
    parameters = parameters.model_copy(update=stated_kind(predictor))

    progress(0.1, "Fitting the curves")
    false_calls = FalseCalls.among(data.noise, parameters.threshold, parameters.confidence)
    pooled = fit_hits(data.flaws, parameters, false_calls)
    fit = Fit(
        flaws=data.flaws, predictor=predictor, parameters=parameters, family=pooled.family, size=pooled.scale
    )
    plain_fits = _plain_fits(data, parameters, fit)
    levels = _levels(fit, plain_fits)
    curves = study_levels(
        data,
        fit,
        levels,
        [level.at(parameters) for level in levels],
        models_of=partial(models_of_part, data, parameters),
        kinds=parameters.bounds,
        threshold=parameters.threshold,
        alternatives=list(_compare_links(fit, parameters)),
        is_compared=parameters.is_plain,
        own_tests=TESTS_OF_THE_CURVE * len(plain_fits),
    )
    return ExtendedCalls(curves, HitMissStudy(parameters, pooled, curves.headline), plain_fits)


def _plain_fits(data: CurveData, parameters: HitMissParameters, fit: Fit) -> dict[str, CallsFit]:
    predictor = fit.predictor
    if predictor is None or predictor.is_number or parameters.size_degree == 2:
        return {}
    fits = {}
    for name in fit.with_enough:
        # A level that has no unflawed sites of its own takes all that there are.
        noise = [each for each in data.noise if predictor.column(each) == name] or data.noise
        false_calls = FalseCalls.among(noise, parameters.threshold, parameters.confidence)
        fits[name] = fit_hits(fit.flaws_of(name), parameters, false_calls)
    return fits


def _levels(fit: Fit, plain_fits: dict[str, CallsFit]) -> list[LevelFit]:
    levels = []
    for level in fit.levels:
        plain = plain_fits.get(level.name)
        if plain is None:
            levels.append(level)
        else:
            levels.append(
                replace(level, scale=plain.scale, curve=plain.curve, trend_p=plain.trend_p, section=None)
            )
    return levels


def models_of_part(data: CurveData, parameters: HitMissParameters, part: Fit) -> list[PodModel | None]:
    return [level.at(parameters) for level in _levels(part, _plain_fits(data, parameters, part))]


def _compare_links(chosen: Fit, parameters: HitMissParameters) -> Iterator[Alternative]:
    """Fits the same terms with each link, on log and linear size, and with no floor, ceiling or penalty."""
    own = (parameters.link, parameters.size_transform)
    # The weights of repeats must be the same for every link, or the likelihoods would not compare.
    plain = parameters.for_comparison().model_copy(update=PLAIN | {"repeats": "mh1823a"})
    for link, transform in dict.fromkeys([own, *product(LINKS, COMPARED_TRANSFORMS)]):
        fit = replace(
            chosen, parameters=plain, family=LINKS[link], size=Scale.of(transform, chosen.flaws.sizes)
        )
        if fit.regression is None or not all(level.rising for level in fit.levels):
            continue
        alternative = as_alternative(
            {"link": link, "size_transform": transform},
            name_of(link, transform),
            fit.regression.log_likelihood,
            count=len(fit.regression.theta),
            models=[level.at(plain) for level in fit.levels],
        )
        yield replace(alternative, chosen=(link, transform) == own)
