"""The findings on the population's curve and its bounds."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.miss_checks import is_surely_below
from podlib.methods.curves.population.facilities import FEWEST_SPARE_INSPECTORS
from podlib.methods.curves.population.inspector_checks import check_inspectors
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, percent, some_of
from podlib.stats.arrays import Flags, Floats
from podlib.stats.hitmiss import separation
from podlib.stats.repeats import readings_per_flaw

# MIL-HDBK-1823, 4.3.2.1
_RECOMMENDED_FLAWS_FOR_SIGNALS = 40
_RECOMMENDED_FLAWS_FOR_CALLS = 60


def check_population(study: PopulationStudy) -> Iterator[Finding]:
    if study.fit is None:
        yield from _check_fit(study)
    elif study.sizes.upper is None:
        yield _no_bound(study)
    else:
        yield from _check_extrapolation(study, study.sizes.upper)
        yield from _check_large_misses(study, study.sizes.upper)
        yield from _check_new_inspector(study, study.sizes.upper)
    yield from check_inspectors(study)
    yield from _check_facilities(study)
    yield from _check_flaw_count(study)
    yield from _check_exclusions(study)


def _hits(study: PopulationStudy) -> tuple[Floats, Flags]:
    """Gives the size of each reading, and whether it is a hit at its inspector's threshold."""
    inspectors = study.data.inspectors
    sizes = np.concatenate([each.flaws.sizes for each in inspectors])
    return sizes, np.concatenate([each.flaws.indications(each.threshold) for each in inspectors])


def _check_fit(study: PopulationStudy) -> Iterator[Finding]:
    """Says why there is no curve. Where nothing grows with flaw size, the pooled checks have said so."""
    if not study.pooled.has_trend:
        return
    if study.data.fits_calls and separation(*_hits(study)) != 0:
        text = (
            "No inspector missed a flaw that is larger than any flaw that was found, so no curve can be "
            "fitted. Add flaws of the sizes at which POD rises."
        )
        yield Finding("separation", Severity.BLOCKER, text)
    else:
        text = (
            "The scatter of flaws, inspectors and repeats could not be estimated from these readings. Check "
            "them for copies and for misplaced values, or try another transform."
        )
        yield Finding("no_convergence", Severity.BLOCKER, text)


def _no_bound(study: PopulationStudy) -> Finding:
    parameters = study.parameters
    pod = given_percent(parameters.pod)
    assert study.curve
    if study.curve.pod([study.words.smallest], parameters.confidence)[0] >= parameters.pod:
        text = (
            f"The curve gives a POD of {pod} even to a flaw of no size, so hits may be false calls. Use log "
            "size, or a higher threshold."
        )
        return Finding("pod_at_zero", Severity.BLOCKER, text)
    text = (
        f"At no flaw size does the lower bound on the population's POD reach {pod}, so there is no "
        f"{parameters.bound_name}. {_what_to_add(study)}"
    )
    return Finding("bound_not_reached", Severity.BLOCKER, text)


def _what_to_add(study: PopulationStudy) -> str:
    if study.outlook and study.outlook.helps_most == "inspectors":
        return "Add inspectors, and larger flaws."
    return "Add flaws, above all larger ones."


def _check_extrapolation(study: PopulationStudy, upper: float) -> Iterator[Finding]:
    words = study.words
    if not words.beyond(upper):
        return
    seen = f"{study.parameters.bound_name}, {words.unmarked(upper, 'up')}, lies outside the flaws tested"
    if upper > words.largest:
        yield Finding("extrapolated", Severity.BLOCKER, f"{seen}, {words.range}. {_what_to_add(study)}")
        return
    # A claim for a size among the flaws tested does not rest on the extrapolation.
    target = study.parameters.target_size
    severity = Severity.BLOCKER if target is not None and target < words.smallest else Severity.WARNING
    text = f"{seen}, {words.range}. Claim no size below the smallest, or add smaller flaws."
    yield Finding("extrapolated", severity, text)


def _check_large_misses(study: PopulationStudy, upper: float) -> Iterator[Finding]:
    """Counts the hits above the bound, which needs no model."""
    sizes, hit = _hits(study)
    above_bound = hit[sizes >= upper]
    repeats = readings_per_flaw(study.data.whole.flaws.site_numbers)
    name = study.parameters.bound_name
    if is_surely_below(study.parameters.pod, above_bound.sum() / repeats, len(above_bound) / repeats):
        severity = Severity.BLOCKER
    elif len(above_bound) and above_bound.mean() < study.parameters.pod:
        severity = Severity.WARNING
    else:
        return
    text = (
        f"Only {percent(float(above_bound.mean()))} of the {len(above_bound):,} readings of flaws above "
        f"{name} were hits. Find the cause."
    )
    yield Finding("large_flaw_missed", severity, text)


def _check_new_inspector(study: PopulationStudy, upper: float) -> Iterator[Finding]:
    """A pass is of the average inspector, and a reader may take it for one of every inspector."""
    target = study.parameters.target_size
    size = study.new_inspector
    if target is None or upper > target or (size is not None and size <= target):
        return
    bound = "does not exist" if size is None else f"is {study.words.text(size, 'up')}"
    text = (
        f"The inspectors meet the required size on average, but the bound for one new inspector {bound}. "
        "Qualify each inspector, or require a larger size."
    )
    yield Finding("new_inspector_misses_target", Severity.WARNING, text)


def _check_facilities(study: PopulationStudy) -> Iterator[Finding]:
    if study.fit is None or not study.data.facility_weights:
        return
    yield from _check_weighted(study)
    if study.facilities is None or not study.facilities.has_bounds:
        needed = len(study.data.facility_weights) + FEWEST_SPARE_INSPECTORS
        text = (
            "The facilities' curves have no bounds, because the study cannot tell their differences from "
            f"those of their inspectors. That takes at least {needed} inspectors."
        )
        yield Finding("facilities_unbounded", Severity.WARNING, text)
    if study.facilities is None or study.sizes.upper is None:
        return

    weaker = []
    for name, facility in study.facilities.each.items():
        estimate = facility.sizes.estimate
        if estimate is not None and estimate > study.sizes.upper:
            weaker.append(f"{name} has an {study.parameters.estimate_name} of {study.words.text(estimate)}")
    if weaker:
        text = (
            f"{study.parameters.bound_name} describes the facilities together, but does not hold for each: "
            f"{some_of(weaker)}. Use each facility's own bound, and test any new facility."
        )
        yield Finding("facilities_differ", Severity.WARNING, text)


def _check_weighted(study: PopulationStudy) -> Iterator[Finding]:
    """Holds the bound under the stated weights against the required size, where the headline meets it."""
    upper = study.sizes.upper
    if upper is None or study.supported == upper:
        return
    target = study.parameters.target_size
    bound = "does not exist" if study.supported is None else f"is {study.words.text(study.supported, 'up')}"
    text = f"With the stated weights of the facilities, {study.parameters.bound_name} {bound}."
    if study.supported is None or (target is not None and upper <= target < study.supported):
        yield Finding("weighted_misses_target", Severity.BLOCKER, f"{text} A claim must rest on that.")
    else:
        yield Finding("weighted_is_larger", Severity.INFO, f"{text} A claim must rest on that.")


def _check_flaw_count(study: PopulationStudy) -> Iterator[Finding]:
    flaws = study.data.whole.flaws.site_count
    recommended = _RECOMMENDED_FLAWS_FOR_CALLS if study.data.fits_calls else _RECOMMENDED_FLAWS_FOR_SIGNALS
    if flaws < recommended:
        text = (
            f"There are only {flaws} flaws; MIL-HDBK-1823 asks for {recommended}. More inspectors do not "
            "make up for that, because few flaws cannot show that the model fits. Add flaws if you can."
        )
        yield Finding("few_flaws", Severity.WARNING, text)


def _check_exclusions(study: PopulationStudy) -> Iterator[Finding]:
    if study.with_excluded is None:
        return
    name = study.parameters.bound_name
    upper = study.with_excluded.upper
    with_them = f"there is no {name}" if upper is None else f"{name} is {study.words.text(upper, 'up')}"
    text = (
        f"Excluded: {counted(len(study.data.whole.excluded), 'reading')}. With them, {with_them}. Exclude a "
        "reading only for a cause that inspections in service will not meet."
    )
    yield Finding("excluded_readings", Severity.WARNING, text)
