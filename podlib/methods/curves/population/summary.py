"""Gathers the typed results from a study of a population of inspectors."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from podlib.methods._common.observations import distinct_sites
from podlib.methods.curves._common.results import CurveExclusion, CurveSizes
from podlib.methods.curves._common.study import BoundedSize
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.population.facilities import FacilityCurve
from podlib.methods.curves.population.own_curves import Judgement, OwnCurve
from podlib.methods.curves.population.results import (
    PopulationFacility,
    PopulationInspector,
    PopulationResults,
    PopulationScatter,
    PopulationSizes,
    PopulationSource,
)
from podlib.methods.curves.population.scatter import Scatter
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reports.description import Finding


class _Line(NamedTuple):
    intercept: float | None = None
    slope: float | None = None
    slope_sd: float | None = None


def results_of(study: PopulationStudy, findings: Sequence[Finding]) -> PopulationResults:
    data = study.data
    whole = data.whole
    words = study.words
    parameters = study.parameters

    usual = study.sizes
    new_inspector_a90_95 = study.new_inspector
    if study.fit and (parameters.pod, parameters.confidence) != (0.9, 0.95):
        usual = BoundedSize(study.fit.curve().size(0.9), study.fit.curve().size(0.9, 0.95))
        new_inspector_a90_95 = study.fit.new_inspector_size(0.9, 0.95)
    others = {
        "a50": study.curve.size(0.5) if study.curve else None,
        "new_inspector_a90_95": new_inspector_a90_95,
        "new_inspector_a_pod_upper": study.new_inspector,
        "tolerance_size": study.tolerance_size,
    }
    line = _line(study)
    facilities = study.facilities.each if study.facilities else {}
    return PopulationResults(
        **dict(_sizes(usual, study.sizes, words, others)),
        verdict=study.verdict(findings),
        failure=study.failure,
        model="hitmiss" if data.fits_calls else "ahat",
        a50=others["a50"],
        supported_size=study.supported,
        new_inspector_a90_95=new_inspector_a90_95,
        new_inspector_a_pod_upper=study.new_inspector,
        tolerance_size=study.tolerance_size,
        inspectors={own.inspector.name: _inspector(own, words) for own in study.own_curves},
        scatter=_scatter(study, study.scatter) if study.scatter else None,
        intercept=line.intercept,
        slope=line.slope,
        slope_sd=line.slope_sd,
        equal_scatter_p=study.fit.equal_scatter_p if study.fit else None,
        facilities={name: _facility(each, words) for name, each in facilities.items()},
        weighted=_facility(study.facilities.weighted, words) if study.facilities else None,
        excluded=tuple(
            CurveExclusion(reading=whole.names.key(observation), reason=reason)
            for observation, reason in whole.excluded
        ),
        with_excluded=_with_excluded(study),
        threshold=data.threshold,
        pof_upper=study.pooled.pof_upper,
        n_inspectors=len(data.inspectors),
        n_flaws=whole.flaws.site_count,
        n_readings=len(whole.flaws.readings),
        n_noise=len(distinct_sites(whole.noise)),
        sizes_tested=whole.flaws.tested,
        size_unit=whole.table.size_unit or None,
        signal_unit=whole.table.signal_unit or None,
    )


def _sizes(
    usual: BoundedSize, chosen: BoundedSize, words: SizeWording, others: dict[str, float | None]
) -> PopulationSizes:
    """`usual` is at 90% POD and 95% confidence. `others` are more sizes that may be extrapolated."""
    sizes = {
        "a90": usual.estimate,
        "a90_95": usual.upper,
        "a_pod": chosen.estimate,
        "a_pod_upper": chosen.upper,
    }
    return PopulationSizes(**sizes, extrapolated=words.extrapolated(sizes | others))


def _inspector(own: OwnCurve, words: SizeWording) -> PopulationInspector:
    a50 = own.size(0.5)
    sizes = _sizes(
        BoundedSize(own.size(0.9), own.a90_95), BoundedSize(own.estimate, own.upper), words, {"a50": a50}
    )
    judgement = own.judgement or Judgement(verdict=None)
    return PopulationInspector(
        **dict(sizes),
        a50=a50,
        no_bound_because=own.lacks_bound_because or None,
        verdict=judgement.verdict,
        supported_size=judgement.supported_size,
        pof_upper=judgement.pof_upper,
        threshold=own.inspector.threshold,
        facility=own.inspector.facility,
        n_flaws=own.inspector.flaws.site_count,
    )


def _facility(facility: FacilityCurve, words: SizeWording) -> PopulationFacility:
    sizes = _sizes(BoundedSize(facility.a90, facility.a90_95), facility.sizes, words, others={})
    return PopulationFacility(**dict(sizes), n_inspectors=facility.inspectors, weight=facility.weight)


def _scatter(study: PopulationStudy, scatter: Scatter) -> PopulationScatter:
    readings = scatter.fit.posterior.readings
    flaws, inspectors, pairs, repeats = (
        PopulationSource(sd=abs(scatter.unit) * sd, share=share)
        for sd, share in zip(scatter.sds, scatter.shares, strict=True)
    )
    outlook = study.outlook
    return PopulationScatter(
        flaws=flaws if readings.shares_flaws else None,
        inspectors=inspectors,
        pairs=pairs if readings.has_repeats else None,
        repeats=repeats,
        helps_most=outlook.helps_most if outlook else None,
        with_twice_the_flaws=outlook.with_twice_the_flaws if outlook else None,
        with_twice_the_inspectors=outlook.with_twice_the_inspectors if outlook else None,
    )


def _line(study: PopulationStudy) -> _Line:
    """Takes the line from the working scales to the transforms as the user stated them."""
    scatter = study.scatter
    if scatter is None:
        return _Line()
    posterior = scatter.fit.posterior
    size_scale, signal_scale = scatter.fit.scales
    working_intercept, working_slope = scatter.line
    per_size = scatter.unit / size_scale.stated.factor
    slope = per_size * working_slope
    slope_sd = abs(per_size) * math.sqrt(posterior.median(posterior.variances.slope))

    intercept = scatter.unit * working_intercept - slope * size_scale.stated.offset
    if signal_scale is None:
        return _Line(intercept, slope, slope_sd)
    if study.data.threshold is None:
        return _Line(None, slope, slope_sd)
    # The fit counts heights from the threshold.
    stated_threshold = signal_scale.stated.offset + scatter.unit * float(
        signal_scale.forward(study.data.threshold)
    )
    return _Line(intercept + stated_threshold, slope, slope_sd)


def _with_excluded(study: PopulationStudy) -> CurveSizes | None:
    if study.with_excluded is None:
        return None
    sizes = {"a_pod": study.with_excluded.estimate, "a_pod_upper": study.with_excluded.upper}
    return CurveSizes(**sizes, extrapolated=study.words.extrapolated(sizes))
