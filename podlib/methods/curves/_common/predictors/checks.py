"""The findings on each level's curve, and on the model of them all."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np
from scipy import special

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import FactorCheck, check_factors
from podlib.methods._common.false_calls import FalseCalls, check_false_calls
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common import checks as plain
from podlib.methods.curves._common.calibration_checks import check_calibration
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.inspection_checks import check_inspections
from podlib.methods.curves._common.miss_checks import check_large_misses
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.predictors.predictor_checks import check_predictor
from podlib.methods.curves._common.predictors.study import ExtendedStudy, Level
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value, percent
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.likelihood import MEASURED
from podlib.stats.regression.section import Section

_VISIBLE_FALL = 0.001  # of the POD, from its peak to the largest flaw
_SIZES_ACROSS = 200  # among which that peak is sought


def check_extended(
    study: ExtendedStudy,
    check_fit: Callable[[Level], Iterable[Finding]],
    recommended_flaws: int,
    recommended_in_a_level: int,
) -> Iterator[Finding]:
    """Makes the findings that both methods have. `check_fit` makes a method's own, on one level's fit."""
    for level in study.levels:
        if level.study is None:
            findings = [_too_small(study, level)]
        else:
            findings = [*check_fit(level), *_check_curve(study, level, level.study)]
            if study.has_levels:
                findings += _check_flaw_count(level.study, recommended_in_a_level)
                findings += _check_own_noise(study, level.study)
        # The values of a number share one fit, so a fault of that fit is told once.
        is_shared = not study.has_levels and not level.fit.rising
        yield from findings if is_shared else _about(study, level, findings)

    if study.headline.model:
        yield from check_calibration(study.headline)
    yield from check_predictor(study)
    yield from _check_square(study)
    yield from plain.check_study(study.headline, recommended_flaws)


def check_other_factors(study: ExtendedStudy) -> FactorCheck:
    """Tests the factors that the model still pools, with the predictor allowed for."""
    fit = study.fit
    headline = study.headline
    pooled = Pooled(headline.data.table, fit.flaws, headline.threshold, fit.signal, fit.size)
    if fit.predictor:
        pooled = replace(pooled, predictor=fit.predictor.name, strata=study.strata)
    return check_factors(pooled, study.parameters, headline.warning_level, headline.would_pass_alone)


def _about(study: ExtendedStudy, level: Level, findings: list[Finding]) -> list[Finding]:
    if study.predictor is None:
        return findings
    name = study.predictor.named(level.name)
    return [replace(finding, message=f"For {name}: {finding.message}") for finding in findings]


def _too_small(study: ExtendedStudy, level: Level) -> Finding:
    degree = study.parameters.size_degree
    needed = f"{degree + 2} flaws of {degree + 1} or more sizes"
    flaws = level.fit.flaws
    found = f"{counted(flaws.site_count, 'flaw')} to fit"
    remedy = "Add flaws."
    if study.fit.signal and (flaws.sides != MEASURED).any():
        measured = len(np.unique(flaws.site_numbers[flaws.sides == MEASURED]))
        found = (
            f"{counted(flaws.site_count, 'flaw')}, of which {measured:,} gave a signal that is not censored"
        )
        needed += " with such signals"
        remedy = "Add flaws whose signals lie between the recording floor and saturation."
    text = f"The data has {found}. A curve needs {needed}."
    if study.has_levels:
        text += " A level is never left out, so there is no result for all of them."
    return Finding("too_few_to_fit", Severity.BLOCKER, f"{text} {remedy}")


def check_trend(level: Level, response: str) -> Iterator[Finding]:
    """Says why a fit gives no POD curve. `response` begins a sentence, as "The signal" does."""
    p = level.fit.trend_p
    if level.fit.rising:
        return
    trend = "does not clearly grow with flaw size"
    if p is not None and p < SIGNIFICANCE:
        trend = "falls as flaws grow"
    text = (
        f"{response} {trend} ({p_value(p)}), so there is no POD curve. Check the columns, or test a wider "
        "range of sizes."
    )
    yield Finding("no_trend", Severity.BLOCKER, text)


def _check_curve(study: ExtendedStudy, level: Level, own: CurveStudy) -> Iterator[Finding]:
    model = own.model
    if model is None:
        return
    if level.fit.section and not model.curve.is_straight:
        yield from _check_parabola(study, own, model, level.fit.section)
    else:
        yield from plain.check_bound_exists(own, model)
        yield from plain.check_pod_at_zero(model)
        if not _is_covered_by_headline(study, level, own):
            yield from plain.check_extrapolation(own)

    if study.predictor is None or study.has_levels:
        yield from check_large_misses(own, model)
        yield from check_inspections(own)
    elif level is study.worst:
        yield from _check_readings_at_a_number(study, level, own, model)


def _is_covered_by_headline(study: ExtendedStudy, level: Level, own: CurveStudy) -> bool:
    """A better level's bound may lie below its flaws. That is no matter if the headline does not."""
    headline = study.headline.upper
    if level is study.worst or headline is None or own.upper is None:
        return False
    return own.upper <= own.words.largest and headline >= own.words.smallest


def _check_readings_at_a_number(
    study: ExtendedStudy, level: Level, own: CurveStudy, model: PodModel
) -> Iterator[Finding]:
    """The curve at one value says nothing of readings at worse ones, so it is held against the others."""
    regression = study.fit.regression
    assert regression is not None
    assert level.fit.section is not None
    shift = regression.theta[regression.sample.terms.count - 1]
    is_no_worse = shift * (regression.sample.setting - level.fit.section.setting) >= 0
    flaws = Flaws(own.data.flaws.where(is_no_worse))
    if not flaws.span_sizes:
        return
    covered = replace(own, data=replace(own.data, flaws=flaws))
    yield from check_large_misses(covered, model)
    values_of_each = [study.fit.of_part(each) for each in covered.data.by_inspection.values()]
    differ_by_design = len({float(part.values.mean()) for part in values_of_each if part}) > 1
    for finding in check_inspections(covered):
        if not (differ_by_design and finding.code == "inspections_offset"):
            yield finding


def _check_parabola(
    study: ExtendedStudy, own: CurveStudy, model: PodModel, section: Section
) -> Iterator[Finding]:
    words = own.words
    parameters = own.parameters
    largest = words.unmarked(words.largest)
    yield from _check_fall(own, model, section)
    if model.upper is None:
        subject = "POD" if model.estimate is None else "lower confidence bound on POD"
        text = (
            f"The {subject} does not stay at {given_percent(parameters.pod)} up to the largest flaw, "
            f"{largest}, so there is no {parameters.bound_name}. Add flaws, above all larger ones."
        )
        yield Finding("bound_not_reached", Severity.BLOCKER, text)
        return

    claimed = max(parameters.target_size or 0, study.headline.upper or 0)
    if claimed > words.largest:
        text = (
            f"A curve with the square of size says nothing beyond its largest flaw, {largest}, and so "
            f"nothing of {words.unmarked(claimed, 'up')}. Add larger flaws."
        )
        yield Finding("extrapolated", Severity.BLOCKER, text)
    sizes = {"a50": own.a50, parameters.estimate_name: own.estimate}
    at_smallest = [name for name, size in sizes.items() if size == words.smallest]
    if at_smallest:
        text = (
            f"The POD is high already at the smallest flaw, {words.unmarked(words.smallest)}, so that size "
            f"stands for {' and '.join(at_smallest)}. Only smaller flaws can show a smaller one."
        )
        yield Finding("at_smallest_flaw", Severity.INFO, text)


def _check_fall(own: CurveStudy, model: PodModel, section: Section) -> Iterator[Finding]:
    """A size is claimed for larger flaws too, so a curve that is on its way down must not pass."""
    slope_row = section.slope_rows(np.array(section.tested[1:]))
    slope = float(slope_row[0] @ section.theta)
    if slope >= 0:
        return
    sizes = np.geomspace(*own.data.flaws.tested, _SIZES_ACROSS)
    pods = model.pod(sizes)
    is_visible = pods.max() - pods[-1] > _VISIBLE_FALL
    is_beyond_chance = special.ndtr(slope / section.standard_error(slope_row)[0]) < SIGNIFICANCE
    text = (
        f"The curve turns down at large sizes: its POD at the largest flaw, "
        f"{own.words.unmarked(own.words.largest)}, is {percent(float(pods[-1]))} and falling."
    )
    if is_visible or is_beyond_chance:
        text += " Larger flaws may be missed. Find the cause, or add larger flaws."
        yield Finding("pod_falls", Severity.BLOCKER, text)
    else:
        text += " The fall is too small to see, and may be chance. Larger flaws would settle it."
        yield Finding("pod_falls", Severity.WARNING, text)


def _check_flaw_count(own: CurveStudy, recommended: int) -> Iterator[Finding]:
    flaws = own.data.flaws.site_count
    if flaws < recommended:
        text = f"Its curve rests on only {flaws} flaws. A level should have {recommended}: add some."
        yield Finding("few_flaws", Severity.WARNING, text)


def _check_own_noise(study: ExtendedStudy, own: CurveStudy) -> Iterator[Finding]:
    """The quiet sites of one level must not hide the false calls of another."""
    if len(own.data.noise) == len(study.headline.data.noise):
        return
    found = FalseCalls.among(own.data.noise, own.threshold, own.parameters.confidence)
    if found:
        may_block = not study.parameters.corrects_for(found.rate)
        yield from check_false_calls(
            found, "Its hits on small flaws may be false calls.", may_block=may_block
        )


def _check_square(study: ExtendedStudy) -> Iterator[Finding]:
    test = study.square_test
    if test is None:
        return
    if test.p < SIGNIFICANCE:
        text = f"The square of size improves the fit ({p_value(test.p)})."
    else:
        text = (
            f"The square of size does not clearly improve the fit ({p_value(test.p)}). A straight line "
            "may do, and usually gives a narrower bound."
        )
    yield Finding("square_test", Severity.INFO, text)
