"""The findings that both curve methods make."""

import math
from collections.abc import Iterator

from podlib.methods._common.departures import departure
from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.setup_checks import check_reading, flaw_type
from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.calibration_checks import check_calibration
from podlib.methods.curves._common.inspection_checks import check_inspections
from podlib.methods.curves._common.miss_checks import check_large_misses, check_misses_above_range
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import Alternative, CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number, percent, some_of
from podlib.stats.repeats import readings_per_flaw

_UNFLAWED_PER_FLAW = 3  # MIL-HDBK-1823, 4.3.2.1
# The other limits are podweb's own.
_AIC_CLEARLY_BETTER = 6
_NOTABLY_LARGER = 1.25  # a rival model's bound over the chosen one's
_LEAST_EFFECTIVE_SHARE = 0.8  # of the flaws, once uneven repeats are allowed for


def check_curve(study: CurveStudy, recommended_flaws: int) -> Iterator[Finding]:
    if study.model:
        yield from check_bound_exists(study, study.model)
        yield from check_pod_at_zero(study.model)
        yield from check_extrapolation(study)
        yield from check_calibration(study)
        yield from check_large_misses(study, study.model)
        yield from check_inspections(study)
    yield from check_study(study, recommended_flaws)


def check_study(study: CurveStudy, recommended_flaws: int) -> Iterator[Finding]:
    """Checks the choice of model, and the readings as a whole."""
    data = study.data
    # Where a model with a floor or the like gave no curve, its plainer form is no guide.
    if study.model or study.is_compared:
        yield from _check_alternatives(study)
    yield from _check_sample_size(study, recommended_flaws)
    yield from _check_repeats(study)
    yield from _check_unsized(study)
    yield from _check_exclusions(study)
    if study.model:
        yield from check_misses_above_range(study)
    yield from check_copies(data.flaws.readings)
    yield from check_left_out(data.not_inspected, data.outside)
    yield from check_certification(data.table.inspections, data.table)
    yield flaw_type(data.table)
    yield from check_reading(data.table)


def check_bound_exists(study: CurveStudy, model: PodModel) -> Iterator[Finding]:
    if model.upper is not None:
        return
    parameters = study.parameters
    # A bound at or below zero has a finding of its own, in check_pod_at_zero.
    unclipped = float(model.unclipped_bounds(parameters.pod))
    if math.isnan(unclipped):
        text = (
            f"The search for {parameters.bound_name} did not converge. Try another bound, or a simpler model."
        )
        yield Finding("no_convergence", Severity.BLOCKER, text)
    elif unclipped > 0:
        if model.curve.ceiling < 1:
            remedy = (
                "The ceiling may lie below that POD: only many more large flaws can show that it does not."
            )
        else:
            remedy = "Add flaws, above all larger ones."
        required_pod = given_percent(parameters.pod)
        text = (
            f"At no flaw size does the lower confidence bound reach a POD of {required_pod}, "
            f"so there is no {parameters.bound_name}. {remedy}"
        )
        yield Finding("bound_not_reached", Severity.BLOCKER, text)


def check_pod_at_zero(model: PodModel) -> Iterator[Finding]:
    """On linear size, the curve may reach a POD of 50% at a negative size."""
    if model.unclipped_sizes(0.5) <= 0:
        text = (
            f"The curve gives a flaw of no size a POD of {percent(float(model.pod(0.0)))}, so hits may be "
            "false calls. Sizes at or below zero are not given. Use log size, or a higher threshold."
        )
        yield Finding("pod_at_zero", Severity.BLOCKER if model.estimate is None else Severity.WARNING, text)


def check_extrapolation(study: CurveStudy) -> Iterator[Finding]:
    words = study.words
    if study.upper is not None and words.beyond(study.upper):
        yield _extrapolated_bound(study, study.upper)
        return
    beyond = words.extrapolated({"a50": study.a50, study.parameters.estimate_name: study.estimate})
    if beyond:
        names = " or ".join(beyond)
        text = (
            f"The flaws tested, {words.range}, do not reach {names}. More flaws where POD rises would fix "
            "the curve better."
        )
        yield Finding("extrapolated", Severity.INFO, text)


def _extrapolated_bound(study: CurveStudy, bound: float) -> Finding:
    words = study.words
    target = study.parameters.target_size
    size = words.unmarked(bound, "up")
    seen = f"{study.parameters.bound_name}, {size}, lies outside the flaws tested, {words.range}."
    if bound > words.largest:
        return Finding("extrapolated", Severity.BLOCKER, f"{seen} Add larger flaws before you rely on it.")
    # A claim for a size among the flaws tested does not rest on the extrapolation.
    claim_is_extrapolated = target is not None and target < words.smallest
    severity = Severity.BLOCKER if claim_is_extrapolated else Severity.WARNING
    return Finding(
        "extrapolated", severity, f"{seen} Claim no size below the smallest, or add smaller flaws."
    )


def _check_alternatives(study: CurveStudy) -> Iterator[Finding]:
    chosen = study.chosen
    best = study.recommended
    if chosen is None or best is None:
        return
    if best.aic < chosen.aic:
        yield _better_model(study, best, aic_gain=chosen.aic - best.aic)
    if chosen.upper:
        yield from _check_model_matters(study, chosen.upper)


def _better_model(study: CurveStudy, best: Alternative, aic_gain: float) -> Finding:
    text = f"The model with {best.name} fits better (AIC lower by {number(aic_gain, 2)})"
    if best.upper:
        text += f", and gives an {study.parameters.bound_name} of {study.words.text(best.upper, 'up')}"
    text += ". Compare the two."
    if aic_gain <= _AIC_CLEARLY_BETTER:
        return Finding("better_model", Severity.INFO, text)
    return departure("better_model", text, is_beyond_chance=True, is_harmless=_is_harmless(study, best))


def _is_harmless(study: CurveStudy, rival: Alternative) -> bool:
    """Tells whether the verdict would stand if the rival model were the true one."""
    if "robust" in study.bounds:
        return study.holds_whatever_the_model
    return study.is_met_by(study.supported) and study.is_met_by(rival.upper)


def _check_model_matters(study: CurveStudy, chosen_bound: float) -> Iterator[Finding]:
    """Warns where the data cannot choose between models, but the choice changes the answer."""
    rival = max(study.as_good, key=lambda alternative: alternative.upper or 0)
    if rival.upper is None:
        return
    target = study.parameters.target_size
    turns_verdict = target is not None and chosen_bound <= target < rival.upper
    if turns_verdict or rival.upper > _NOTABLY_LARGER * chosen_bound:
        text = (
            f"The model with {rival.name} fits at least about as well, and gives an "
            f"{study.parameters.bound_name} of {study.words.text(rival.upper, 'up')}. Say why the chosen one "
            "is right, or add flaws."
        )
        is_harmless = _is_harmless(study, rival)
        yield departure("model_matters", text, is_beyond_chance=True, is_harmless=is_harmless)


def _check_sample_size(study: CurveStudy, recommended_flaws: int) -> Iterator[Finding]:
    flaws = study.data.flaws.site_count
    if flaws < recommended_flaws:
        text = (
            f"There are only {flaws} flaws; MIL-HDBK-1823 asks for {recommended_flaws}. The bounds are "
            "large-sample ones, and hold less often than stated with few flaws. Add flaws if you can."
        )
        yield Finding("few_flaws", Severity.WARNING, text)

    unflawed = len(distinct_sites(study.data.noise))
    recommended_unflawed = _UNFLAWED_PER_FLAW * flaws
    if unflawed < recommended_unflawed:
        text = (
            f"The data has {counted(unflawed, 'unflawed site')}; MIL-HDBK-1823 asks for three a flaw, which "
            f"is {recommended_unflawed:,}. Add some: a POD means little without its false-call rate."
        )
        yield Finding("few_unflawed", Severity.WARNING, text)


def _check_repeats(study: CurveStudy) -> Iterator[Finding]:
    flaws = study.data.flaws
    readings = len(flaws.readings)
    if readings == flaws.site_count:
        return
    text = f"{readings:,} readings come from {flaws.site_count:,} flaws, and do not count as more flaws."
    severity = Severity.INFO
    effective_flaws = readings / readings_per_flaw(flaws.site_numbers)
    is_pooled = study.parameters.repeats == "mh1823a"
    if is_pooled and effective_flaws < _LEAST_EFFECTIVE_SHARE * flaws.site_count:
        text += f" Some were read more often and weigh more, so they count as only {effective_flaws:.0f}."
        severity = Severity.WARNING
    yield Finding("repeat_readings", severity, text)


def _check_unsized(study: CurveStudy) -> Iterator[Finding]:
    names = [site.name for site in study.data.unsized]
    if names:
        flaws = counted(len(names), "flaw")
        text = f"Left out for want of a size: {flaws} ({some_of(names)}). Add the measured sizes."
        yield Finding("no_sizes", Severity.WARNING, text)


def _check_exclusions(study: CurveStudy) -> Iterator[Finding]:
    if not study.data.excluded:
        return
    sentences = [f"Excluded: {counted(len(study.data.excluded), 'reading')}."]
    if study.model:
        name = study.parameters.bound_name
        whole = study.with_excluded
        if whole and whole.upper:
            sentences.append(f"With them, {name} is {study.words.text(whole.upper, 'up')}.")
        else:
            sentences.append(f"With them, there is no {name}.")
    sentences.append("Exclude a reading only for a cause that inspections in service will not meet.")
    yield Finding("excluded_readings", Severity.WARNING, " ".join(sentences))
