"""The findings that both curve methods make."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.observations import Observation, distinct_sites
from podlib.methods._common.setup_checks import check_reading, flaw_type
from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods.curves._common.calibration_checks import check_calibration
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, percent, some_of, with_unit
from podlib.stats import binomial
from podlib.stats.repeats import readings_per_flaw

_UNFLAWED_PER_FLAW = 3  # MIL-HDBK-1823, 4.3.2.1
_CLEARLY_BETTER = 6  # in AIC
_MATERIAL = 1.25  # a bound so many times as large


def check_curve(study: CurveStudy, recommended_flaws: int) -> Iterator[Finding]:
    data = study.data
    if study.model:
        yield from _support(study, study.model)
        yield from check_calibration(study)
        yield from _large_misses(study, study.model)
        yield from _inspections(study)
    if study.model or study.is_compared:
        yield from _alternatives(study)
    yield from _sample(study, recommended_flaws)
    yield from _exclusions(study)
    yield from _missed_above_range(study)
    yield from check_copies(data.flaws.readings)
    yield from check_left_out(data.not_inspected, data.outside)
    yield from check_certification(data.table.inspections, data.table)
    yield flaw_type(data.table)
    yield from check_reading(data.table)


def _support(study: CurveStudy, model: PodModel) -> Iterator[Finding]:
    parameters, words, upper = study.parameters, study.words, model.upper
    name, required = parameters.bound_name, f"{given(100 * parameters.pod)}%"
    if upper is None:
        found = float(model.unclipped_bounds(parameters.pod))
        if np.isnan(found):
            yield Finding(
                "no_convergence",
                Severity.BLOCKER,
                f"The search for {name} did not converge. Try another bound, or a simpler model.",
            )
        elif found > 0:
            yield Finding(
                "bound_not_reached",
                Severity.BLOCKER,
                f"At no flaw size does the lower confidence bound reach a POD of {required}, so there "
                f"is no {name}. "
                + (
                    "The ceiling may lie below that POD: only many more large flaws can show that "
                    "it does not."
                    if model.curve.ceiling < 1
                    else "Add flaws, above all larger ones."
                ),
            )
    if float(model.scale.backward(model.curve.size(0.5, model.y))) <= 0:
        yield Finding(
            "pod_at_zero",
            Severity.BLOCKER if model.estimate is None else Severity.WARNING,
            f"The curve gives a flaw of no size a POD of {percent(float(model.pod(0.0)))}, so hits may be "
            "false calls. Sizes at or below zero are not given. Use log size, or a higher threshold.",
        )
    if upper is not None and words.beyond(upper):
        target = parameters.target_size
        # A claim for a size among the flaws tested does not rest on the extrapolation.
        harmless = upper < words.tested[0] and (target is None or target >= words.tested[0])
        yield Finding(
            "extrapolated",
            Severity.WARNING if harmless else Severity.BLOCKER,
            f"{name}, {with_unit(number(upper, 4, 'up'), words.unit)}, lies outside the flaws tested, "
            f"{words.range}. "
            + (
                "Claim no size below the smallest, or add smaller flaws."
                if upper < words.tested[0]
                else "Add larger flaws before you rely on it."
            ),
        )
    elif beyond := words.extrapolated(
        {"a50": study.by_pod[0.5][0], parameters.estimate_name: model.estimate}
    ):
        yield Finding(
            "extrapolated",
            Severity.INFO,
            f"The flaws tested, {words.range}, do not reach {' or '.join(beyond)}. More flaws where POD "
            "rises would fix the curve better.",
        )


def _listed(study: CurveStudy, readings: list[Observation]) -> str:
    return some_of([study.named(o) for o in sorted(readings, key=lambda o: -(o.site.size or 0))])


def _large_misses(study: CurveStudy, model: PodModel) -> Iterator[Finding]:
    flaws, parameters = study.data.flaws, study.parameters
    if model.estimate is None:
        return
    missed = ~flaws.indications(study.threshold)
    if not missed.any() or (largest := flaws.sizes[missed].max()) <= model.estimate:
        return
    claimed, k = flaws.sizes >= (model.upper or np.inf), readings_per_flaw(flaws.site_numbers)
    chance = 1 - float(np.prod(model.pod(flaws.sizes[flaws.sizes >= largest])))
    among_largest = largest >= np.quantile(flaws.sizes, 0.9)
    if (
        claimed.any()
        and binomial.upper_bound((claimed & ~missed).sum() / k, claimed.sum() / k, 0.95) < parameters.pod
    ):
        severity, remark = (
            Severity.BLOCKER,
            f"Only {percent(float(1 - missed[claimed].mean()))} of those above "
            f"{parameters.bound_name} were hits.",
        )
    elif chance < 0.05 or among_largest:
        severity, remark = (
            Severity.WARNING,
            "The largest flaws should not be missed, and a curve that rises to 100% can hide it.",
        )
    else:
        return
    readings = flaws.where(missed & (flaws.sizes > model.estimate))
    yield Finding(
        "large_flaw_missed",
        severity,
        f"Missed above {parameters.estimate_name}: {_listed(study, readings)}. {remark} Find the cause.",
    )


def _missed_above_range(study: CurveStudy) -> Iterator[Finding]:
    largest = study.data.flaws.tested[1]
    missed = [
        o for o in study.data.outside if (o.site.size or 0) > largest and not o.indicates(study.threshold)
    ]
    if study.model and missed:
        yield Finding(
            "larger_flaw_missed",
            Severity.BLOCKER,
            f"Missed above the size range: {_listed(study, missed)}. The curve leaves that out, so it does "
            "not hold for larger flaws. Widen the range, or find the cause.",
        )


def _inspections(study: CurveStudy) -> Iterator[Finding]:
    upper, worse = study.upper, []
    for name, own in study.by_inspection.items():
        flaws = study.data.by_inspection[name]
        above = flaws.indications(study.threshold)[flaws.sizes >= (upper or np.inf)].tolist()
        if own and own.estimate and upper and own.estimate > upper:
            worse.append(
                f"{name} has an {study.parameters.estimate_name} of {study.words.text(own.estimate)}"
            )
        elif above and binomial.upper_bound(sum(above), len(above), 0.95) < study.parameters.pod:
            worse.append(f"{name} found only {sum(above)} of {len(above)} larger flaws")
    target = study.parameters.target_size or np.inf
    if worse:
        yield Finding(
            "inspections_differ",
            Severity.BLOCKER
            if any(
                own and (own.estimate or 0) > max(target, upper or 0) for own in study.by_inspection.values()
            )
            else Severity.WARNING,
            f"{study.parameters.bound_name} describes the inspections together, but does not hold for each: "
            f"{some_of(worse)}. Find the cause, or analyse them apart.",
        )


def _alternatives(study: CurveStudy) -> Iterator[Finding]:
    chosen, best, name = study.chosen, study.recommended, study.parameters.bound_name
    if chosen is None or best is None:
        return
    if best is not chosen and best.aic < chosen.aic:
        gives = f", and gives an {name} of {study.words.text(best.upper, 'up')}" if best.upper else ""
        yield Finding(
            "better_model",
            Severity.WARNING if chosen.aic - best.aic > _CLEARLY_BETTER else Severity.INFO,
            f"The model with {best.name} fits better (AIC lower by "
            f"{number(chosen.aic - best.aic, 2)}){gives}. Compare the two.",
        )
    rival = max(study.as_good, key=lambda alternative: alternative.upper or 0)
    target = study.parameters.target_size
    if not (chosen.upper and rival.upper):
        return
    turns_verdict = target is not None and chosen.upper <= target < rival.upper
    if turns_verdict or rival.upper > _MATERIAL * chosen.upper:
        yield Finding(
            "model_matters",
            Severity.WARNING,
            f"The model with {rival.name} fits at least about as well, and gives an {name} of "
            f"{study.words.text(rival.upper, 'up')}. Say why the chosen one is right, or add flaws.",
        )


def _sample(study: CurveStudy, recommended: int) -> Iterator[Finding]:
    data = study.data
    flaws, readings, unflawed = (
        data.flaws.site_count,
        len(data.flaws.readings),
        len(distinct_sites(data.noise)),
    )
    if flaws < recommended:
        yield Finding(
            "few_flaws",
            Severity.WARNING,
            f"There are only {flaws} flaws; MIL-HDBK-1823 asks for {recommended}. The bounds are "
            "large-sample ones, and hold less often than stated with few flaws. Add flaws if you can.",
        )
    if unflawed < _UNFLAWED_PER_FLAW * flaws:
        yield Finding(
            "few_unflawed",
            Severity.WARNING,
            f"The data has {counted(unflawed, 'unflawed site')}; MIL-HDBK-1823 asks for three a flaw, which "
            f"is {_UNFLAWED_PER_FLAW * flaws:,}. Add some: a POD means little without its false-call rate.",
        )
    if readings > flaws:
        effective = readings / readings_per_flaw(data.flaws.site_numbers)
        uneven = effective < 0.8 * flaws and study.parameters.repeats == "mh1823a"
        yield Finding(
            "repeat_readings",
            Severity.WARNING if uneven else Severity.INFO,
            f"{readings:,} readings come from {flaws:,} flaws, and do not count as more flaws."
            + (
                f" Some were read more often and weigh more, so they count as only {effective:.0f}."
                if uneven
                else ""
            ),
        )
    if data.unsized:
        yield Finding(
            "no_sizes",
            Severity.WARNING,
            f"Left out for want of a size: {counted(len(data.unsized), 'flaw')} "
            f"({some_of([site.name for site in data.unsized])}). Add the measured sizes.",
        )


def _exclusions(study: CurveStudy) -> Iterator[Finding]:
    if not study.data.excluded:
        return
    whole, name = study.with_excluded, study.parameters.bound_name
    effect = (
        f"With them, {name} is {study.words.text(whole.upper, 'up')}."
        if whole and whole.upper
        else f"With them, there is no {name}."
    )
    yield Finding(
        "excluded_readings",
        Severity.WARNING,
        f"Excluded: {counted(len(study.data.excluded), 'reading')}. {effect + ' ' if study.model else ''}"
        "Exclude a reading only for a cause that inspections in service will not meet.",
    )
