"""The figure of the fitted tail, and the four plots that test the fit (Coles, 2001, chapter 4)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.production._common.risk import percent_text
from podlib.methods.production.exceedance.study import FEWEST_EXCEEDANCES, ExceedanceStudy
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import given, headed, number
from podlib.reports.plotting import axis_over, line, plotted, thinned
from podlib.stats.arrays import Floats, places_in_groups
from podlib.stats.pareto import ParetoFit, Region, fit_pareto

_POINTS_ON_A_CURVE = 60
# The curves reach so many times as far as the critical size or the largest flaw, whichever is further.
_CURVE_REACH = 1.15
# The axis of chances ends a decade below all that it must show, but at most five below the largest flaw.
_ROOM_BELOW = 10
_DEEPEST_BELOW_FLAWS = 1e-5

_THRESHOLDS_TRIED = 12
# The highest threshold that is tried still leaves so many flaws above it.
_FEWEST_FOR_A_MEAN = FEWEST_EXCEEDANCES // 2
_Z_OF_95_PERCENT = 1.96


def tail(study: ExceedanceStudy, fit: ParetoFit, region: Region) -> Figure:
    """Shows the chance of a flaw above each size: as found, as fitted, and as bounded."""
    parameters = study.parameters
    furthest = _CURVE_REACH * max(study.critical_excess, study.excesses[-1])
    # The curves have a point at the critical size itself, so that its figures show on hover.
    excesses = np.unique([*np.linspace(0, furthest, _POINTS_ON_A_CURVE), study.critical_excess])
    sizes = study.threshold + excesses
    estimates = study.exceedance_rate * fit.survival(excesses)
    bounds = np.array([region.upper(excess) for excess in excesses])
    labels = tuple(
        f"Above {number(size)}: {percent_text(estimate)}, at most {percent_text(bound, 'up')}"
        for size, estimate, bound in zip(sizes, estimates, bounds, strict=True)
    )

    observed_chances = _observed_chances(study)
    lowest_chance = _lowest_chance_shown(study, observed_chances[-1])
    bound_name = f"Upper {given_percent(parameters.confidence)} bound"
    critical_size = Rule(
        axis="x",
        value=parameters.critical_size,
        label=f"Critical size {given(parameters.critical_size)}",
        dash="solid",
        label_at="outside",
    )
    return Figure(
        title="The chance that a feature holds a larger flaw",
        caption="Each point is a flaw that was found, at the share of features with one as large.",
        x=axis_over(headed("Flaw size", study.counts.size_unit), sizes, log=False),
        y=axis_over("Chance (%)", [100 * lowest_chance, 100 * bounds[0]], log=True),
        series=(
            _flaws_found(study, observed_chances),
            line("Estimate", sizes, _percent_on_log_axis(estimates), "primary", "solid", labels),
            line(bound_name, sizes, _percent_on_log_axis(bounds), "primary", "dash", labels),
        ),
        rules=(critical_size,),
    )


def _plotting_positions(count: int) -> Floats:
    """Returns Hazen's share of a sample that lies below each of its sorted values: (rank − ½)/count."""
    return (np.arange(count) + 0.5) / count


def _drawn_excesses(study: ExceedanceStudy) -> Floats:
    """Returns the excesses for a plot. Rounded ones are spread over their interval, or they would stack."""
    _, flaws_of_each_size = np.unique(study.excesses, return_counts=True)
    flaws_alike = np.repeat(flaws_of_each_size, flaws_of_each_size)
    share_of_interval = (places_in_groups(flaws_of_each_size) + 0.5) / flaws_alike
    return np.asarray(study.excesses + study.step * (share_of_interval - 0.5))


def _observed_chances(study: ExceedanceStudy) -> Floats:
    """Returns, for each flaw from the smallest, the share of all features that held one as large."""
    shares_above = _plotting_positions(len(study.excesses))[::-1]
    return study.exceedance_rate * shares_above


def _flaws_found(study: ExceedanceStudy, observed_chances: Floats) -> Series:
    shown = thinned(len(study.excesses))
    sizes = study.threshold + study.excesses[shown]
    return Series(
        name="Flaws found",
        style="circles",
        x=plotted(study.threshold + _drawn_excesses(study)[shown]),
        y=plotted(100 * observed_chances[shown]),
        colour="muted",
        labels=tuple(number(size) for size in sizes),
    )


def _lowest_chance_shown(study: ExceedanceStudy, chance_of_largest_flaw: float) -> float:
    must_show = [chance_of_largest_flaw]
    if study.probability is not None:
        must_show.append(study.probability)
    if study.risk is not None:
        must_show.append(study.risk.upper)
    return max(min(must_show) / _ROOM_BELOW, chance_of_largest_flaw * _DEEPEST_BELOW_FLAWS)


def _percent_on_log_axis(chances: Floats) -> Floats:
    """Leaves out the zeros beyond the end of a tail, which have no logarithm."""
    return np.where(chances > 0, 100 * chances, np.nan)


class _RaisedThreshold(NamedTuple):
    """A threshold at or above the detectable size, with the flaws that exceed it."""

    raised_by: float
    excesses: Floats


class _Estimate(NamedTuple):
    """A figure that was estimated from the flaws above one threshold."""

    threshold: _RaisedThreshold
    value: float
    standard_error: float


def diagnostics(study: ExceedanceStudy, fit: ParetoFit) -> Iterator[Figure]:
    """Yields two plots of the flaws against the fit, and two of how the fit depends on the threshold."""
    sizes = study.threshold + study.excesses
    drawn_excesses = _drawn_excesses(study)
    shares_below = _plotting_positions(len(sizes))
    yield _agreement_plot(
        title="Q-Q plot",
        quantity=headed("size", study.counts.size_unit),
        fitted=study.threshold + fit.quantile(shares_below),
        observed=study.threshold + drawn_excesses,
        sizes=sizes,
    )
    yield _agreement_plot(
        title="Probability plot",
        quantity="share below",
        fitted=1 - fit.survival(drawn_excesses),
        observed=shares_below,
        sizes=sizes,
    )
    thresholds = _raised_thresholds(study)
    yield _mean_excess_plot(study, fit, thresholds)
    yield _shape_plot(study, fit, thresholds)


def _agreement_plot(title: str, quantity: str, fitted: Floats, observed: Floats, sizes: Floats) -> Figure:
    lowest = min(fitted[0], observed[0])
    highest = max(fitted[-1], observed[-1])
    ends = plotted([lowest, highest])
    diagonal = Series("Equal", "line", x=ends, y=ends, colour="muted", in_legend=False)

    shown = thinned(len(sizes))
    points = Series(
        name="Flaws",
        style="circles",
        x=plotted(fitted[shown]),
        y=plotted(observed[shown]),
        labels=tuple(number(size) for size in sizes[shown]),
    )
    return Figure(
        title=title,
        caption="Sizes that follow the fit lie on the line.",
        x=Axis(f"Fitted {quantity}"),
        y=Axis(f"Observed {quantity}"),
        series=(diagonal, points),
        half_width=True,
    )


def _raised_thresholds(study: ExceedanceStudy) -> list[_RaisedThreshold]:
    excesses = study.excesses
    rises = np.linspace(0, excesses[-_FEWEST_FOR_A_MEAN], _THRESHOLDS_TRIED, endpoint=False)
    if study.step:
        # A threshold must not cut an interval.
        rises = np.unique(np.floor(rises / study.step)) * study.step
    return [_RaisedThreshold(rise, excesses[excesses > rise] - rise) for rise in rises]


def _mean_excess_plot(study: ExceedanceStudy, fit: ParetoFit, thresholds: list[_RaisedThreshold]) -> Figure:
    """Draws the mean residual life plot, in which a generalized Pareto tail is a straight line."""
    estimates = []
    for threshold in thresholds:
        excesses = threshold.excesses
        standard_error = excesses.std(ddof=1) / np.sqrt(len(excesses))
        estimates.append(_Estimate(threshold, excesses.mean(), standard_error))

    raised_by = np.array([threshold.raised_by for threshold in thresholds])
    threshold_sizes = study.threshold + raised_by
    fitted_line = line("Fit", threshold_sizes, _fitted_mean_excess(fit, raised_by), "muted")
    return Figure(
        title="Mean excess",
        caption="Where the distribution holds, the means follow a straight line. Bars are 95% intervals.",
        x=_threshold_axis(study),
        y=Axis(headed("Mean excess", study.counts.size_unit)),
        series=(fitted_line, _points_with_intervals("Mean excess", study, estimates)),
        half_width=True,
    )


def _fitted_mean_excess(fit: ParetoFit, raised_by: Floats) -> Floats:
    """Returns the mean excess over a threshold that is raised by u: (scale + shape × u)/(1 − shape)."""
    if fit.shape >= 1:
        # So long a tail has no mean, and no line is drawn.
        return np.full_like(raised_by, np.nan)
    return (fit.scale + fit.shape * raised_by) / (1 - fit.shape)


def _shape_plot(study: ExceedanceStudy, fit: ParetoFit, thresholds: list[_RaisedThreshold]) -> Figure:
    """Refits the tail above each threshold. A shape's large-sample standard error is (1 + shape)/√n."""
    estimates = []
    for threshold in thresholds:
        flaws = len(threshold.excesses)
        if flaws < FEWEST_EXCEEDANCES:
            continue
        refit = fit_pareto(threshold.excesses, study.step)
        if refit is not None:
            standard_error = (1 + refit.shape) / np.sqrt(flaws)
            estimates.append(_Estimate(threshold, refit.shape, standard_error))

    return Figure(
        title="Shape against threshold",
        caption="The shape should not drift as the threshold rises. A larger shape is a longer tail.",
        x=_threshold_axis(study),
        y=Axis("Shape"),
        series=(_points_with_intervals("Shape", study, estimates),),
        rules=(Rule("y", fit.shape, label="", colour="muted", dash="solid"),),
        half_width=True,
    )


def _threshold_axis(study: ExceedanceStudy) -> Axis:
    return Axis(headed("Threshold size", study.counts.size_unit))


def _points_with_intervals(name: str, study: ExceedanceStudy, estimates: list[_Estimate]) -> Series:
    raised_by = np.array([estimate.threshold.raised_by for estimate in estimates])
    values = np.array([estimate.value for estimate in estimates])
    half_widths = _Z_OF_95_PERCENT * np.array([estimate.standard_error for estimate in estimates])
    return Series(
        name=name,
        style="circles",
        x=plotted(study.threshold + raised_by),
        y=plotted(values),
        low=plotted(values - half_widths),
        high=plotted(values + half_widths),
        labels=tuple(f"{len(estimate.threshold.excesses)} flaws" for estimate in estimates),
    )
