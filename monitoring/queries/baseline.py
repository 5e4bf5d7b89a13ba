"""What field noise is judged against: the noise on which a procedure's threshold was approved."""

from typing import Any

from analyses.models import Analysis
from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.study import fit_noise, select_noise
from podlib.reading import InputError, Table
from podlib.reading.table import is_decibels
from specimens.models import Threshold


def parameters_for(threshold: Threshold) -> dict[str, Any]:
    """Those of the method `monitor`. In an addendum, the pooled field noise replaces the demonstration's."""
    procedure = threshold.procedure
    own = {
        "threshold": threshold.value,
        "signal_min": procedure.recording_floor,
        "signal_max": procedure.saturation,
    }
    analyses = Analysis.objects.filter(reviews=threshold.review or 0).defer("report").order_by("pk")
    for analysis in sorted(analyses, key=lambda each: (each.method != "monitor", each.method != "lspod")):
        if found := _noise_of(analysis, threshold.value):
            return own | found
    return own


def _noise_of(analysis: Analysis, threshold: float) -> dict[str, Any]:
    results, given = analysis.results or {}, analysis.parameters
    if analysis.method in ("lspod", "monitor"):
        limit, mean = (
            ("pof_limit", "noise_mean") if analysis.method == "lspod" else ("field_limit", "field_mean")
        )
        scale = {name: given[name] for name in ("noise_transform", "pof", "confidence")}
        return scale | (
            {}
            if results[limit] is None
            else {"pof_limit": results[limit], "noise_mean": results[mean], "unflawed": results["n_noise"]}
        )
    # A curve has no POF limit, so one is found from its noise: on logarithms, unless that was normal.
    distribution = results.get("noise_distribution") or results.get("distribution")
    is_skewed = distribution not in (None, "normal")
    has_logarithm = threshold > 0 and not is_decibels(analysis.inputs.get("signal_unit", ""))
    parameters = MonitorParameters(
        threshold=threshold,
        noise_transform="log" if is_skewed and has_logarithm else "none",
        **{name: given.get(name) for name in ("signal_min", "signal_max", "reference_gain_db")},
    )
    try:
        fit = fit_noise(select_noise(Table.from_json(analysis.inputs), parameters), parameters)
    except InputError:
        return {}
    if fit is None:
        return {}
    return {
        "noise_transform": fit.transform,
        "pof_limit": fit.limit,
        "noise_mean": fit.sample.mean,
        "unflawed": fit.sample.n,
    }
