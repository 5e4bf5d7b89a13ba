"""The POF limit of field noise, the guidebook's two rules, and how often chance alone trips them.

The limit and the rules are those of NASA/TM-20210018515, section 3.1.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from podlib.methods._common.observations import (
    Observation,
    Observations,
    distinct_sites,
    observe_all,
    reference_gain,
    require_signals,
)
from podlib.methods._common.tolerance_limits import UPPER, ToleranceFit, from_scale, to_scale
from podlib.methods.monitoring.monitor.parameters import RECOMMENDED_READINGS, MonitorParameters
from podlib.methods.monitoring.monitor.results import MonitorVerdict
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Outcome
from podlib.stats import binomial, power, tolerance
from podlib.stats.arrays import Floats
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.tolerance import Sample

# How far the limit may rise, as a share of the distance between the demonstration's limit and its mean.
_ALLOWED_RISE = 0.10
_CONFIDENCE_OF_LONG_TAIL = 0.95


def select_noise(table: Table, parameters: MonitorParameters) -> list[Observation]:
    """Picks the readings of unflawed sites, and refuses those that can give no limit."""
    require_signals(table, "a POF limit")
    reference = reference_gain(table, parameters, parameters.threshold)
    noise = [each for each in observe_all(table, parameters, reference) if not each.site.flawed]
    if len(distinct_sites(noise)) < 2:
        raise InputError(
            Problem(
                "There is noise from fewer than 2 sites.", f"Give {RECOMMENDED_READINGS} or more readings."
            )
        )
    if parameters.noise_transform == "log":
        cause = "The signal is not positive, so it has no logarithm."
        remedy = "Record what was measured, or a limit such as <0.1."
        refuse_if_any(each.problem(cause, remedy, "noise_transform") for each in noise if each.level <= 0)
    return noise


def fit_noise(noise: Sequence[Observation], parameters: MonitorParameters) -> ToleranceFit | None:
    """Finds the POF limit, mean + k·s. Gives None where too few sites or signals differ to show a scatter."""
    readings = Observations(noise)
    values = to_scale(readings.levels, parameters.noise_transform)
    is_measured = readings.sides == MEASURED
    if len(set(values[is_measured])) < 2 or readings.site_count < 2:
        return None

    sample = tolerance.summarize(values, readings.site_numbers)
    if not is_measured.all():
        with_censoring = _fit_censored(values, readings.sides, sample)
        if with_censoring is None:
            return None
        sample = with_censoring

    k = tolerance.k_factor(sample.n, 1 - parameters.pof, parameters.confidence)
    return ToleranceFit(sample, parameters.noise_transform, UPPER, k, parameters.confidence)


def _fit_censored(values: Floats, sides: Floats, rough: Sample) -> Sample | None:
    """Fits a censored normal sample by maximum likelihood. Gives None where the fit does not converge.

    `rough` takes each censored reading at its limit. It only brings the values to a scale near 1.
    """
    standardized = (values - rough.mean) / rough.sd
    intercept_only = np.ones((len(values), 1))
    # The likelihood fits many data sets at once, so this one is a batch of one.
    fit = Likelihood(NORMAL, intercept_only, sides[np.newaxis], standardized[np.newaxis]).fit()
    if not fit.converged[0]:
        return None

    # Its parameters are mean/sd and 1/sd.
    mean_over_sd, inverse_sd = fit.theta[0].tolist()
    mean = rough.mean + rough.sd * mean_over_sd / inverse_sd
    sd = rough.sd / inverse_sd
    # Maximum likelihood divides by n, but the k factor expects the divisor n − 1.
    correction = math.sqrt(rough.n / (rough.n - 1))
    return Sample(rough.n, mean, sd * correction)


@dataclass(frozen=True)
class FieldNoise:
    """Noise from the field, judged against the threshold and against the demonstration's noise."""

    readings: Sequence[Observation]
    parameters: MonitorParameters

    @cached_property
    def fit(self) -> ToleranceFit | None:
        return fit_noise(self.readings, self.parameters)

    @cached_property
    def site_count(self) -> int:
        return len(distinct_sites(self.readings))

    @cached_property
    def false_calls(self) -> int:
        return sum(observation.indicates(self.parameters.threshold) for observation in self.readings)

    @property
    def limit(self) -> float | None:
        return self.fit.limit if self.fit else None

    @property
    def investigate_limit(self) -> float | None:
        """Gives the highest limit that is within the allowed rise. Without a demonstration there is none."""
        parameters = self.parameters
        if parameters.pof_limit is None or parameters.noise_mean is None:
            return None
        demonstrated = parameters.scaled(parameters.pof_limit)
        highest = (1 + _ALLOWED_RISE) * demonstrated - _ALLOWED_RISE * parameters.noise_mean
        return from_scale(highest, parameters.noise_transform)

    @property
    def verdict(self) -> MonitorVerdict:
        if self.limit is None:
            return self._verdict_without_limit()
        if self.limit > self.parameters.threshold:
            return "stop"
        if self.has_risen or self.has_long_tail:
            return "investigate"
        return "ok"

    def _verdict_without_limit(self) -> MonitorVerdict:
        if self.false_calls > 0:
            return "stop"
        # Noise that is all below the recording floor has a harmless reason to show no scatter.
        if all(observation.outcome is Outcome.BELOW for observation in self.readings):
            return "ok"
        return "investigate"

    @property
    def has_risen(self) -> bool:
        if self.limit is None or self.investigate_limit is None:
            return False
        return self.limit > self.investigate_limit

    @property
    def has_long_tail(self) -> bool:
        """Tells whether even the lower bound on the counted POF (Clopper and Pearson) is over the allowed."""
        lower = binomial.lower_bound(self.false_calls, len(self.readings), _CONFIDENCE_OF_LONG_TAIL)
        return lower > self.parameters.pof

    @property
    def has_fallen(self) -> bool:
        """Tells whether even the top of the noise lies below the demonstration's mean."""
        if self.parameters.noise_mean is None:
            return False
        top = self.limit
        if top is None:
            top = max(observation.level for observation in self.readings)
        return self.parameters.scaled(top) < self.parameters.noise_mean

    @property
    def rise(self) -> float | None:
        return self._rise_to(self.limit)

    # How often a batch of this size, from a process that has not changed, would have each outcome.

    @cached_property
    def chance_of_rise(self) -> float | None:
        return self._chance_of_rising(self.rise)

    @cached_property
    def chance_of_investigate(self) -> float | None:
        if self.parameters.pof_limit is None:
            return None
        return self._chance_of_rising(_ALLOWED_RISE)

    @cached_property
    def chance_of_stop(self) -> float | None:
        return self._chance_of_rising(self._rise_to(self.parameters.threshold))

    def _rise_to(self, signal: float | None) -> float | None:
        """Gives the rise from the demonstration's limit to a signal, on the scale of `_ALLOWED_RISE`."""
        parameters = self.parameters
        if signal is None or parameters.pof_limit is None or parameters.noise_mean is None:
            return None
        demonstrated = parameters.scaled(parameters.pof_limit)
        return (parameters.scaled(signal) - demonstrated) / (demonstrated - parameters.noise_mean)

    def _chance_of_rising(self, rise: float | None) -> float | None:
        """Gives the chance that the field limit rises so far, if the noise is normal and unchanged.

        It is exact, from the noncentral t distribution, and allows for the scatter of both limits.
        """
        if rise is None:
            return None
        parameters = self.parameters
        coverage = 1 - parameters.pof
        demonstration_k = tolerance.k_factor(parameters.unflawed, coverage, parameters.confidence)
        field_k = tolerance.k_factor(self.site_count, coverage, parameters.confidence)
        # That function asks whether a lower limit lies above an upper one. With the signs of the signals
        # turned, the demonstration's raised limit is the lower one, and the field's has a negative k.
        chance = power.chance_limits_separate(
            n=parameters.unflawed,
            k=(1 + rise) * demonstration_k,
            gap=0,
            noise_n=self.site_count,
            noise_k=-field_k,
            noise_sd=1,
        )
        # The numerical integral can overshoot by a rounding error.
        return min(max(chance, 0), 1)
