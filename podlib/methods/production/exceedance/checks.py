"""The findings of an analysis of sized flaws: whether the sizes can bear a fit, and how far it reaches."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.methods.production._common.checks import check_history
from podlib.methods.production._common.hardware import check_hardware
from podlib.methods.production._common.risk import percent_text
from podlib.methods.production.descope.checks import check_process
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.study import DescopeStudy
from podlib.methods.production.exceedance.study import FEWEST_EXCEEDANCES, ExceedanceStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number, p_value, with_unit
from podlib.stats.pareto import FEWEST_INTERVALS, ParetoFit

# The source sets no limits for this analysis, so these are podweb's own.
_SIGNIFICANCE = 0.05
_RECOMMENDED_EXCEEDANCES = 50
# No fit reaches a critical size that is more than so many times the largest flaw.
_FURTHEST_EXTRAPOLATION = 3
# Sizes pile up where so many flaws share the largest, and so many times as many as share the next.
_FEWEST_IN_A_PILE = 3
_PILE_FACTOR = 2
# Where so many flaws, and such a share of them, have one size, that is more than a last digit explains.
_FEWEST_IN_A_HEAP = 5
_SHARE_IN_A_HEAP = 0.15

# Below this shape, the usual large-sample theory of the likelihood fails (Smith, 1985).
_LOWEST_REGULAR_SHAPE = -0.5


def findings_of(study: ExceedanceStudy) -> Iterator[Finding]:
    """Yields every finding of an analysis of sized flaws."""
    yield from check_history(study.counts, study.parameters, study.inspections)
    yield from _check_process(study)
    yield from _check_unrejected_flaws(study)
    yield from _check_rounding(study)
    yield from _check_sample(study)
    yield from _check_unsized_rejections(study)
    yield from _check_critical_flaws(study)
    if study.risk is not None:
        yield from check_hardware(study.counts, study.risk, study.hardware)
    if study.fit is not None:
        yield from _check_reach(study, study.fit)
        yield from _check_bound_against_count(study)
        yield from _check_clipping(study)
        yield from _check_goodness_of_fit(study.fit)
        text = (
            "Confirm that the sizes come from a calibrated method, and that one dimension describes "
            "the critical flaw."
        )
        yield Finding("sizing", Severity.INFO, text)


def _check_process(study: ExceedanceStudy) -> Iterator[Finding]:
    """The process must be as stable as for a descope, so the checks are those of a descope."""
    counts = study.counts
    if counts.lists_passes:
        parameters = DescopeParameters(
            matrix=study.parameters.matrix,
            likelihood_limits=study.parameters.likelihood_limits,
            confidence=study.parameters.confidence,
        ).under_rules(study.parameters.rules)
        yield from check_process(DescopeStudy(counts, parameters, counts.total))
    elif counts.rows:
        text = "A list of rejections cannot show that the process was stable. Analyse the whole history."
        yield Finding("stated_counts", Severity.WARNING, text)


def _check_unrejected_flaws(study: ExceedanceStudy) -> Iterator[Finding]:
    if study.unrejected:
        text = (
            "Flaws above the detectable size that were only reported, or were cleared: "
            f"{study.unrejected:,}. They count here, since they were measured."
        )
        yield Finding("flaws_not_rejected", Severity.WARNING, text)


def _check_rounding(study: ExceedanceStudy) -> Iterator[Finding]:
    if study.rounding is None:
        yield from _check_repeated_sizes(study)
        return

    step = study.step_text(study.step)
    if study.parameters.size_step is None:
        text = f"The sizes seem to be rounded to steps of {step}. If they are not, state their step."
    else:
        text = f"The sizes are said to be rounded to steps of {step}."
    text += " Each is taken to lie within half a step of what was recorded."
    if study.threshold > study.parameters.detectable_size:
        text += f" The fit begins at {study.threshold_text}, with the first step that is wholly detectable."
    yield Finding("sizes_rounded", Severity.INFO, text)


def _check_repeated_sizes(study: ExceedanceStudy) -> Iterator[Finding]:
    """Warns of rounding that was not recognised, or that was said not to be there."""
    if study.fit is None:
        return
    sizes, flaws_of_each_size = np.unique(study.detectable_sizes, return_counts=True)
    in_heap = flaws_of_each_size.max()
    flaws = flaws_of_each_size.sum()
    if in_heap >= _FEWEST_IN_A_HEAP and in_heap >= _SHARE_IN_A_HEAP * flaws:
        commonest = study.size_text(float(sizes[np.argmax(flaws_of_each_size)]))
        text = (
            f"{in_heap:,} of {flaws:,} flaws have the size {commonest}, but the sizes are taken as exact. If "
            "they were rounded, the bound may be too low. State their step."
        )
        yield Finding("sizes_repeat", Severity.WARNING, text)


def _is_too_coarse(study: ExceedanceStudy) -> bool:
    """Tells whether there are enough sized flaws, and it is their rounding that leaves no fit."""
    if study.rounding is None or len(study.detectable_sizes) < FEWEST_EXCEEDANCES:
        return False
    intervals = len(np.unique(study.excesses))
    return intervals < FEWEST_INTERVALS or study.critical_excess <= 0


def _check_sample(study: ExceedanceStudy) -> Iterator[Finding]:
    sized = len(study.excesses)
    if _is_too_coarse(study):
        text = (
            f"Steps of {study.step_text(study.step)} are too coarse to show the tail. A fit needs flaws in "
            f"{FEWEST_INTERVALS} steps above {study.threshold_text}, and a critical size above that too. "
            "Size them more finely, or rely on the binomial bound."
        )
        yield Finding("coarse_sizes", Severity.BLOCKER, text)
    elif sized < FEWEST_EXCEEDANCES:
        text = (
            f"{_only_so_many(study)}; a tail cannot be fitted to fewer than {FEWEST_EXCEEDANCES}. "
            "Rely on the binomial bound."
        )
        yield Finding("few_exceedances", Severity.BLOCKER, text)
    elif study.fit is None:
        text = (
            "No generalized Pareto distribution fits these sizes, which may end at a limit of the sizing. "
            "Rely on the binomial bound."
        )
        yield Finding("no_convergence", Severity.BLOCKER, text)
    elif sized < _RECOMMENDED_EXCEEDANCES:
        text = (
            f"{_only_so_many(study)}, so the shape of the tail is poorly known. Size more, or rely on the "
            "binomial bound."
        )
        yield Finding("few_exceedances", Severity.WARNING, text)


def _only_so_many(study: ExceedanceStudy) -> str:
    sized = len(study.excesses)
    threshold = "the detectable size" if study.rounding is None else study.threshold_text
    if sized == 0:
        return f"No sized flaw lies above {threshold}"
    if sized == 1:
        return f"Only 1 sized flaw lies above {threshold}"
    return f"Only {sized:,} sized flaws lie above {threshold}"


def _check_unsized_rejections(study: ExceedanceStudy) -> Iterator[Finding]:
    if not study.unsized or study.fit is None:
        return
    severity = Severity.WARNING
    if study.unsized > len(study.excesses):
        severity = Severity.BLOCKER
    text = (
        f"No size is recorded for {study.unsized:,} of {counted(study.rejections, 'rejection')}. "
        "They count in the rate, and are taken to be like the others. Size them."
    )
    yield Finding("unsized_rejections", severity, text)


def _check_critical_flaws(study: ExceedanceStudy) -> Iterator[Finding]:
    if study.above_critical:
        text = (
            f"The inspection found {counted(study.above_critical, 'flaw')} above the critical size. "
            "Without it, that hardware would have been accepted."
        )
        yield Finding("critical_flaws_found", Severity.WARNING, text)


def _check_reach(study: ExceedanceStudy, fit: ParetoFit) -> Iterator[Finding]:
    """Checks that the fitted tail reaches the critical size, and how far beyond the flaws that lies."""
    critical = study.parameters.critical_size
    largest = float(study.sizes[-1])
    if study.risk is None or fit.shape < _LOWEST_REGULAR_SHAPE:
        # With a negative shape, the distribution has an upper end point.
        end_point = study.threshold - fit.scale / fit.shape
        end = with_unit(number(end_point), study.counts.size_unit)
        text = (
            f"The fitted tail ends abruptly, at {end}, as it would if sizing saturates. Rely on the "
            "binomial bound."
        )
        yield Finding("tail_ends", Severity.BLOCKER, text)
    elif critical > _FURTHEST_EXTRAPOLATION * largest:
        text = (
            f"The critical size is over {_FURTHEST_EXTRAPOLATION} times the largest flaw found, "
            f"{study.size_text(largest)}. No fit reaches so far. Check its unit, or rely on the binomial "
            "bound."
        )
        yield Finding("extrapolated", Severity.BLOCKER, text)
    elif critical > largest:
        text = (
            f"The critical size lies beyond the largest flaw found, {study.size_text(largest)}, so the "
            "result rests on the shape of the tail. It cannot foresee flaws of another cause."
        )
        yield Finding("extrapolated", Severity.WARNING, text)


def _check_bound_against_count(study: ExceedanceStudy) -> Iterator[Finding]:
    """Tests the fitted bound against the critical flaws that were found, by the exact binomial test."""
    found = study.surely_critical
    if not found:
        return
    bound = 0.0 if study.risk is None else study.risk.upper
    # The incomplete beta function gives the binomial chance of so many or more.
    p = special.betainc(found, study.inspections - found + 1, bound)
    if p < _SIGNIFICANCE:
        text = (
            f"More critical flaws were found than the fitted bound of {percent_text(bound, 'up')} allows. "
            "Rely on the binomial bound."
        )
        yield Finding("tail_misfit", Severity.BLOCKER, text)


def _check_clipping(study: ExceedanceStudy) -> Iterator[Finding]:
    _, flaws_of_each_size = np.unique(study.excesses, return_counts=True)
    if len(flaws_of_each_size) <= 1:
        return
    at_largest = flaws_of_each_size[-1]
    at_next_largest = flaws_of_each_size[-2]
    if at_largest >= _FEWEST_IN_A_PILE and at_largest >= _PILE_FACTOR * at_next_largest:
        largest = study.size_text(float(study.sizes[-1]))
        text = (
            f"{at_largest} flaws share the largest size, {largest}, as if the sizing shows no further. The "
            "tail is then too short. Size them by another method, or rely on the binomial bound."
        )
        yield Finding("clipped", Severity.BLOCKER, text)


def _check_goodness_of_fit(fit: ParetoFit) -> Iterator[Finding]:
    p = _kolmogorov_p(fit)
    if p < _SIGNIFICANCE:
        text = (
            f"The sizes do not follow the fitted distribution ({p_value(p)}). See the Q-Q plot, and "
            "try a larger detectable size."
        )
        yield Finding("poor_tail_fit", Severity.WARNING, text)


def _kolmogorov_p(fit: ParetoFit) -> float:
    """Returns the large-sample p-value of Kolmogorov's test, which is lenient where parameters are fitted."""
    excesses, flaws_of_each_size = np.unique(fit.excesses, return_counts=True)
    flaws = len(fit.excesses)
    if fit.step:
        # The share below is known exactly at the edges of the intervals, and nowhere else.
        edges = np.concatenate([excesses - fit.step / 2, excesses + fit.step / 2])
        observed_share_below = np.searchsorted(fit.excesses, edges) / flaws
        fitted_share_below = 1 - fit.survival(edges)
    else:
        # Equal sizes stand at their middle rank.
        middle_ranks = np.cumsum(flaws_of_each_size) - flaws_of_each_size / 2
        observed_share_below = middle_ranks / flaws
        fitted_share_below = 1 - fit.survival(excesses)
    distance = np.abs(observed_share_below - fitted_share_below).max()
    return float(special.kolmogorov(distance * np.sqrt(flaws)))
