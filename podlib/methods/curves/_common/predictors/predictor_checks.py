"""The findings on the predictor itself: whether it matters, and whether the model suits it."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.departures import departure
from podlib.methods._common.factor_columns import MOST_LEVELS
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.miss_checks import is_surely_below
from podlib.methods.curves._common.predictors.predictor import Predictor, correlation_with_size
from podlib.methods.curves._common.predictors.study import ExtendedStudy
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, number, p_value, some_of
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.regression import diagnostics
from podlib.stats.repeats import readings_per_flaw

_LIKELY = 0.8
_MORE_LIKELY_THAN_NOT = 0.5

# Both limits are podweb's own.
_CLOSE_CORRELATION = 0.7  # of a number with size
_LEAST_OVERLAP = 0.25  # the share of a level's flaws that lie among the sizes of the other levels


def check_predictor(study: ExtendedStudy) -> Iterator[Finding]:
    predictor = study.predictor
    if predictor is None:
        return
    yield from _check_effect(study, predictor)
    if predictor.is_number:
        yield from _check_values(study, predictor)
        misfits = list(_check_shift(study, predictor))
        yield from misfits
        has_misfit = any(each.severity is Severity.WARNING for each in misfits)
        yield from _check_each_value(study, predictor, has_misfit=has_misfit)
        yield from _check_correlation(study, predictor)
    else:
        yield from _check_scatter(study, predictor)
        yield from _check_overlap(study, predictor)


def _check_effect(study: ExtendedStudy, predictor: Predictor) -> Iterator[Finding]:
    test = study.predictor_test
    if test is None:
        return
    evidence = f"likelihood ratio, {p_value(test.p)}"
    if test.p < SIGNIFICANCE:
        text = f'The predictor "{predictor.name}" matters ({evidence}).'
    else:
        text = (
            f'The data does not show that "{predictor.name}" matters ({evidence}). That is no proof that '
            "it does not, so the result is still the worst of the curves."
        )
    yield Finding("predictor_test", Severity.INFO, text)


def _check_values(study: ExtendedStudy, predictor: Predictor) -> Iterator[Finding]:
    """Says how the number was taken, where the reader might expect otherwise."""
    assert predictor.tested is not None
    lowest, highest = predictor.tested
    if float(predictor.levels[0]) > lowest or float(predictor.levels[-1]) < highest:
        text = (
            f"The {predictor.name} of the flaws runs from {given(lowest)} to {given(highest)}, but the "
            f"result is only for {some_of(list(predictor.levels))}. Show that inspections in service keep "
            "to that."
        )
        yield Finding("predictor_narrowed", Severity.WARNING, text)

    distinct = np.unique(study.fit.values)
    if len(distinct) <= MOST_LEVELS and (distinct == distinct.round()).all():
        text = (
            f'"{predictor.name}" was taken as a number, with an effect in proportion to it. If its values '
            "are only names, say that it holds levels: --predictor-kind levels."
        )
        yield Finding("predictor_is_number", Severity.INFO, text)


def _check_shift(study: ExtendedStudy, predictor: Predictor) -> Iterator[Finding]:
    regression = study.fit.regression
    test = diagnostics.shift_test(regression.sample, study.fit.family) if regression else None
    if test and test.p < SIGNIFICANCE:
        text = (
            f"The {predictor.name} does more than shift the curve in proportion ({p_value(test.p)}): its "
            "effect bends, or changes with flaw size. Take its values as levels, or analyse a narrower range "
            "of them."
        )
        is_beyond_chance = test.p < study.headline.warning_level
        yield departure("predictor_misfit", text, is_beyond_chance=is_beyond_chance, is_harmless=False)


def _check_each_value(study: ExtendedStudy, predictor: Predictor, *, has_misfit: bool) -> Iterator[Finding]:
    """Fits the flaws at each of a few values alone, because a straight effect averages a weak one away."""
    headline = study.headline
    values = study.fit.values
    distinct = np.unique(values)
    if headline.upper is None or len(distinct) > MOST_LEVELS:
        return
    is_claimed = (distinct >= float(predictor.levels[0])) & (distinct <= float(predictor.levels[-1]))
    confidence_of_each = 1 - headline.warning_level / len(distinct)
    if has_misfit:
        # The model is already rejected, so a weak value needs less proof.
        confidence_of_each = _LIKELY

    for value in distinct[is_claimed].tolist():
        flaws = Flaws(study.fit.flaws.where(values == value))
        shortfall = _shortfall(headline, flaws, headline.upper, confidence_of_each)
        if shortfall is None:
            continue
        text = (
            f"{study.parameters.bound_name} does not hold at {predictor.named(given(value))}: {shortfall}. "
            "Take the values as levels: --predictor-kind levels."
        )
        target = study.parameters.target_size
        severity = Severity.WARNING
        if target is not None and _shortfall(headline, flaws, target, _MORE_LIKELY_THAN_NOT):
            severity = Severity.BLOCKER
        yield Finding("predictor_misfit", severity, text)


def _shortfall(headline: CurveStudy, flaws: Flaws, size: float, confidence: float) -> str | None:
    """Says what shows, with this confidence, that these flaws miss the required POD at this size."""
    parameters = headline.parameters
    alone = headline.refit(flaws)
    if alone and alone.estimate and alone.estimate > size and alone.falls_short_at(size, confidence):
        estimate = headline.words.text(alone.estimate)
        return f"those flaws alone have an {parameters.estimate_name} of {estimate}"

    # Flaws that are hardly ever found have no curve, so their hits are counted too.
    larger = flaws.indications(headline.threshold)[flaws.sizes >= size]
    hits = int(larger.sum())
    repeats = readings_per_flaw(flaws.site_numbers)
    if is_surely_below(parameters.pod, hits / repeats, len(larger) / repeats, confidence):
        return f"only {hits} of its {len(larger)} readings of larger flaws were hits"
    return None


def _check_correlation(study: ExtendedStudy, predictor: Predictor) -> Iterator[Finding]:
    correlation = correlation_with_size(study.headline.data, study.parameters, study.fit.values)
    if correlation < _CLOSE_CORRELATION:
        return
    text = (
        f"The {predictor.name} goes with flaw size (correlation {number(correlation, 2)}), so the fit can "
        "hardly tell their effects apart."
    )
    remedy = f"Add flaws of the same sizes with another {predictor.name}"
    worst = study.worst
    if worst and _is_unlike_any_flaw(study):
        text += (
            f" No flaw that was tested is like one of the size {study.parameters.bound_name} with "
            f"{predictor.named(worst.name)}. {remedy}, or state values that such flaws have."
        )
        yield Finding("predictor_confounded", Severity.BLOCKER, text)
    else:
        yield Finding("predictor_confounded", Severity.WARNING, f"{text} {remedy}.")


def _is_unlike_any_flaw(study: ExtendedStudy) -> bool:
    """Tells whether the headline is a hidden extrapolation: it has more leverage than any reading."""
    section = study.worst.fit.section if study.worst else None
    if section is None or study.headline.upper is None:
        return False
    sample = section.regression.sample
    claimed = sample.terms.rows(study.fit.size.forward([study.headline.upper]), np.array([section.setting]))
    rows = np.vstack([claimed, sample.design])
    leverage = np.sum((rows @ np.linalg.inv(sample.design.T @ sample.design)) * rows, axis=1)
    return bool(leverage[0] > leverage[1:].max())


def _check_scatter(study: ExtendedStudy, predictor: Predictor) -> Iterator[Finding]:
    scatter = study.scatter
    signal = study.fit.signal
    if scatter is None or signal is None or scatter.test.p >= SIGNIFICANCE:
        return
    fitted = [level for level in study.levels if level.fit.has_enough]
    widest = max(scatter.sds, key=scatter.sds.__getitem__)
    narrowest = min(scatter.sds, key=scatter.sds.__getitem__)

    def described(place: int) -> str:
        sd = scatter.sds[place] * abs(signal.stated.factor)
        return f"{number(sd, 3)} for {predictor.named(fitted[place].name)}"

    text = (
        f"The scatter is {described(widest)}, and {described(narrowest)} (Bartlett, "
        f"{p_value(scatter.test.p)}). The model has one scatter, so it overstates the POD of the first."
    )
    own = fitted[widest].study
    alone = own.refit(own.data.flaws) if own else None
    if alone and alone.upper:
        size = study.headline.words.text(alone.upper, "up")
        text += f" By itself, that level has an {study.parameters.bound_name} of {size}."
    text += " Analyse the levels apart, or try another signal transform."
    is_beyond_chance = scatter.test.p < study.headline.warning_level
    yield departure("unequal_scatter", text, is_beyond_chance=is_beyond_chance, is_harmless=False)


def _check_overlap(study: ExtendedStudy, predictor: Predictor) -> Iterator[Finding]:
    sizes = study.fit.flaws.sizes
    apart = []
    for level in study.levels:
        is_own = study.fit.members[level.name]
        if level.study is None or is_own.all():
            continue
        is_among_others = (sizes >= sizes[~is_own].min()) & (sizes <= sizes[~is_own].max())
        if is_among_others[is_own].mean() < _LEAST_OVERLAP:
            apart.append(f"{predictor.named(level.name)} has {level.study.words.range}")
    if apart:
        text = (
            f"The levels have flaws of different sizes: {some_of(apart)}. So a difference between them may "
            "be one of size, and no curve is tested at the sizes of the others. Give each the same sizes."
        )
        yield Finding("predictor_confounded", Severity.WARNING, text)
