"""Each facility's curve, and their mean by weight (Berens, on human factors)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from podlib.methods.curves._common.study import BoundedSize
from podlib.methods.curves.population.data import PopulationData
from podlib.methods.curves.population.fitting import SizedCurve, fit_inspectors
from podlib.methods.curves.population.parameters import PopulationParameters

# Each facility's mean uses up one inspector. The variance between inspectors needs this many more.
FEWEST_SPARE_INSPECTORS = 2


@dataclass(frozen=True)
class FacilityCurve:
    curve: SizedCurve
    sizes: BoundedSize  # at the required POD and confidence
    a90: float | None
    a90_95: float | None
    inspectors: int
    weight: float


@dataclass(frozen=True)
class Facilities:
    each: dict[str, FacilityCurve]
    weighted: FacilityCurve
    has_bounds: bool


def fit_facilities(
    data: PopulationData, parameters: PopulationParameters, progress: Callable[[float], None]
) -> Facilities | None:
    """Fits the model again with a mean for each facility. They share the slope and the variances."""
    names = list(data.facility_weights)
    groups = np.array([names.index(inspector.facility or "") for inspector in data.inspectors])
    fit = fit_inspectors(
        data.inspectors, parameters, fits_calls=data.fits_calls, groups=groups, progress=progress
    )
    if fit is None:
        return None
    has_bounds = len(groups) - len(names) >= FEWEST_SPARE_INSPECTORS

    def curve_of(weights: list[float], inspectors: int, weight: float) -> FacilityCurve:
        curve = fit.curve(tuple(weights))
        sizes = curve.bounded(parameters)
        a90, a90_95 = sizes
        if (parameters.pod, parameters.confidence) != (0.9, 0.95):
            a90 = curve.size(0.9)
            a90_95 = curve.size(0.9, 0.95)
        if not has_bounds:
            return FacilityCurve(curve, sizes._replace(upper=None), a90, None, inspectors, weight)
        return FacilityCurve(curve, sizes, a90, a90_95, inspectors, weight)

    each = {}
    for number, (name, weight) in enumerate(data.facility_weights.items()):
        alone = [float(other == name) for other in names]
        each[name] = curve_of(alone, int(np.sum(groups == number)), weight)
    weighted = curve_of(list(data.facility_weights.values()), len(groups), 1.0)
    return Facilities(each, weighted, has_bounds)
