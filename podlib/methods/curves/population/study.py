"""Everything that an analysis of a population of inspectors works out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from podlib.methods._common.failures import Failure
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.study import BoundedSize
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.population.data import PopulationData, readings_by_inspector, select_inspectors
from podlib.methods.curves.population.facilities import Facilities, fit_facilities
from podlib.methods.curves.population.fitting import PopulationFit, SizedCurve, fit_inspectors
from podlib.methods.curves.population.own_curves import OwnCurve, fit_own_curve, tolerance_size
from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.methods.curves.population.pooled import PooledChecks, check_pooled
from podlib.methods.curves.population.scatter import Outlook, Scatter
from podlib.methods.method import Progress
from podlib.reading import Table
from podlib.reports.description import Finding, Verdict
from podlib.stats.scales import admits


@dataclass(frozen=True, kw_only=True)
class PopulationStudy:
    parameters: PopulationParameters
    data: PopulationData
    pooled: PooledChecks
    own_curves: Sequence[OwnCurve]
    fit: PopulationFit | None  # None where the data supports no curve
    facilities: Facilities | None
    with_excluded: BoundedSize | None  # None where nothing was excluded

    @property
    def words(self) -> SizeWording:
        return self.pooled.curve.words

    @cached_property
    def curve(self) -> SizedCurve | None:
        return self.fit.curve() if self.fit else None

    @cached_property
    def sizes(self) -> BoundedSize:
        """The size that the population finds with the required POD, and its bound."""
        return self.curve.bounded(self.parameters) if self.curve else BoundedSize(None, None)

    @cached_property
    def new_inspector(self) -> float | None:
        """The size that a new inspector finds with the required POD, with the chosen confidence."""
        if self.fit is None:
            return None
        return self.fit.new_inspector_size(self.parameters.pod, self.parameters.confidence)

    @cached_property
    def tolerance_size(self) -> float | None:
        return tolerance_size(self.own_curves, self.parameters)

    @cached_property
    def supported(self) -> float | None:
        """The smallest size that may be claimed. Stated weights describe service, so they count too."""
        if not self.parameters.facility_weights:
            return self.sizes.upper
        weighted = self.facilities.weighted.sizes.upper if self.facilities else None
        if self.sizes.upper is None or weighted is None:
            return None
        return max(self.sizes.upper, weighted)

    @cached_property
    def scatter(self) -> Scatter | None:
        """The scatter at the estimated size, or at the nearest one that was tested."""
        if self.fit is None:
            return None
        size = np.clip(self.sizes.estimate or self.words.largest, *self.words.tested)
        return Scatter(self.fit, self.parameters, float(self.fit.scales.size.forward(size)))

    @cached_property
    def outlook(self) -> Outlook | None:
        if self.scatter is None or self.sizes.estimate is None:
            return None
        return self.scatter.outlook(self.sizes.estimate, self.sizes.upper)

    @property
    def failure(self) -> Failure | None:
        """The kind of failure. It is None unless the bound misses the required size."""
        target = self.parameters.target_size
        if self.curve is None or target is None or self.sizes.upper is None or self.sizes.upper <= target:
            return None
        chance = self.curve.curve.confidence_of(self.parameters.pod, float(self.curve.scale.forward(target)))
        return "inadequate" if chance < 1 - self.parameters.confidence else "not_shown"

    def verdict(self, findings: Sequence[Finding]) -> Verdict | None:
        target = self.parameters.target_size
        if target is None or self.sizes.upper is None:
            return verdict_of(None, findings)
        return verdict_of(self.sizes.upper <= target, findings)


def evaluate(table: Table, parameters: PopulationParameters, progress: Progress) -> PopulationStudy:
    data = select_inspectors(table, parameters)

    def stage(start: float, end: float, step: str) -> Callable[[float], None]:
        return lambda done: progress(start + (end - start) * done, step)

    progress(0.05, "Checking the readings")
    pooled = check_pooled(data)

    own_curves = []
    of_inspectors = stage(0.1, 0.4, "Fitting each inspector's curve")
    for number, inspector in enumerate(data.inspectors):
        of_inspectors(number / len(data.inspectors))
        own_curves.append(fit_own_curve(inspector, data, parameters))

    fit = None
    if pooled.has_trend:
        of_population = stage(0.4, 0.7, "Fitting the population")
        fit = fit_inspectors(data.inspectors, parameters, fits_calls=data.fits_calls, progress=of_population)

    facilities = None
    if fit and data.facility_weights:
        facilities = fit_facilities(data, parameters, stage(0.7, 0.8, "Fitting the facilities"))

    with_excluded = None
    if data.whole.excluded:
        progress(0.8, "Putting the excluded readings back")
        with_excluded = _with_excluded(data, parameters)
    return PopulationStudy(
        parameters=parameters,
        data=data,
        pooled=pooled,
        own_curves=own_curves,
        fit=fit,
        facilities=facilities,
        with_excluded=with_excluded,
    )


def _with_excluded(data: PopulationData, parameters: PopulationParameters) -> BoundedSize:
    everything = data.whole.with_excluded
    # A reading may have been excluded just because the transform does not admit it.
    if not data.fits_calls and not admits(parameters.signal_transform, everything.levels).all():
        return BoundedSize(None, None)
    inspectors = [*data.inspectors, *data.wholly_excluded]
    readings = readings_by_inspector(
        everything.readings, {each.name: each.inspections for each in inspectors}
    )
    restored = [replace(each, flaws=Flaws(readings[each.name])) for each in inspectors]
    fit = fit_inspectors(restored, parameters, fits_calls=data.fits_calls)
    return fit.curve().bounded(parameters) if fit else BoundedSize(None, None)
