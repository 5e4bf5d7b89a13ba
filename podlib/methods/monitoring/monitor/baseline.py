"""What field noise is judged against: the noise on which a threshold was approved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from podlib.methods.data import Data
from podlib.methods.method import AnyMethod
from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.study import fit_noise, select_noise
from podlib.methods.offers import NoiseBaseline, NoiseLimit
from podlib.methods.parameters import Parameters
from podlib.methods.results import Results
from podlib.reading import InputError, Table

_OF_THE_RECORDING = ("signal_min", "signal_max", "reference_gain_db")


@dataclass(frozen=True)
class EarlierAnalysis:
    """One of those on which the threshold was approved."""

    method: AnyMethod
    parameters: Parameters
    results: Results
    load_data: Callable[[], Data]  # slow, and needed only where no analysis states a limit


def baseline_parameters(
    analyses: Sequence[EarlierAnalysis], *, threshold: float, floor: float | None, saturation: float | None
) -> dict[str, Any]:
    """The parameters with which this method judges noise from the field."""
    own = {"threshold": threshold, "signal_min": floor, "signal_max": saturation}
    stated = _stated_baseline(analyses)
    if stated:
        scale = {"noise_transform": stated.transform, "pof": stated.pof, "confidence": stated.confidence}
        return own | scale | _limit_as_parameters(stated.limit)
    for analysis in analyses:
        fitted = _fitted_to_noise_of(analysis, threshold)
        if fitted:
            return own | fitted
    return own


def _stated_baseline(analyses: Sequence[EarlierAnalysis]) -> NoiseBaseline | None:
    offered = [each.method.offers.noise_baseline(each.results, each.parameters) for each in analyses]
    baselines = [baseline for baseline in offered if baseline]
    # In an addendum, the pooled noise from the field replaces the demonstration's.
    from_field = [baseline for baseline in baselines if baseline.is_from_field]
    return next(iter(from_field or baselines), None)


def _limit_as_parameters(limit: NoiseLimit | None) -> dict[str, Any]:
    if limit is None:
        return {}
    return {"pof_limit": limit.pof_limit, "noise_mean": limit.mean, "unflawed": limit.unflawed_sites}


def _fitted_to_noise_of(analysis: EarlierAnalysis, threshold: float) -> dict[str, Any]:
    """A curve has no POF limit, so one is found from its noise: on logarithms, unless that was normal."""
    table = analysis.load_data()
    if not isinstance(table, Table):
        return {}
    distribution = analysis.method.offers.noise_distribution(analysis.results)
    is_skewed = distribution not in (None, "normal")
    has_logarithm = threshold > 0 and not table.in_decibels
    recording = {name: getattr(analysis.parameters, name, None) for name in _OF_THE_RECORDING}
    transform = "log" if is_skewed and has_logarithm else "none"
    parameters = MonitorParameters.model_validate(
        {"threshold": threshold, "noise_transform": transform, **recording}
    )
    try:
        fit = fit_noise(select_noise(table, parameters), parameters)
    except InputError:
        return {}
    if fit is None:
        return {}
    limit = NoiseLimit(pof_limit=fit.limit, mean=fit.sample.mean, unflawed_sites=fit.sample.n)
    return {"noise_transform": fit.transform, **_limit_as_parameters(limit)}
