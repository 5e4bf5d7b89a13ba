"""The POF limit of field noise, the guidebook's two rules, and how often chance alone trips them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from podlib.methods._common.observations import (
    Observation,
    distinct_sites,
    levels_and_sides,
    observe_all,
    reference_gain,
    require_signals,
)
from podlib.methods._common.tolerance_limits import Fit, to_scale
from podlib.methods.monitoring.monitor.parameters import RECOMMENDED_READINGS, MonitorParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Outcome
from podlib.stats import binomial, power, tolerance
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.tolerance import Sample

MARGIN = 0.10


def select_noise(table: Table, parameters: MonitorParameters) -> list[Observation]:
    require_signals(table, "a POF limit")
    noise = [
        o
        for o in observe_all(table, parameters, reference_gain(table, parameters, parameters.threshold))
        if not o.site.flawed
    ]
    if len(distinct_sites(noise)) < 2:
        raise InputError(
            Problem(
                "There is noise from fewer than 2 sites.", f"Give {RECOMMENDED_READINGS} or more readings."
            )
        )
    refuse_if_any(
        o.problem(
            "The signal is not positive, so it has no logarithm.",
            "Record what was measured, or a limit such as <0.1.",
            "noise_transform",
        )
        for o in noise
        if parameters.noise_transform == "log" and o.level <= 0
    )
    return noise


def fit_noise(noise: Sequence[Observation], parameters: MonitorParameters) -> Fit | None:
    """By maximum likelihood where readings are censored. None where too few differ to show a scatter."""
    (levels, sides), n = levels_and_sides(noise), len(distinct_sites(noise))
    values = to_scale(levels, parameters.noise_transform)
    if len(set(values[sides == MEASURED])) < 2:
        return None
    sample = tolerance.summarize(values, [o.reading.site for o in noise])
    if sides.any():
        standard = (values - sample.mean) / sample.sd
        fit = Likelihood(NORMAL, np.ones((len(values), 1)), sides[None], standard[None]).fit()
        if not fit.converged[0]:
            return None
        centre, h = map(float, fit.theta[0])
        sample = Sample(n, sample.mean + sample.sd * centre / h, sample.sd / h * math.sqrt(n / (n - 1)))
    k = tolerance.k_factor(n, 1 - parameters.pof, parameters.confidence)
    return Fit(sample, parameters.noise_transform, 1, k, parameters.confidence)


@dataclass(frozen=True)
class Judgement:
    parameters: MonitorParameters
    noise: Sequence[Observation]
    fit: Fit | None

    @property
    def count(self) -> int:
        return len(distinct_sites(self.noise))

    @property
    def field_limit(self) -> float | None:
        return self.fit.limit if self.fit else None

    @cached_property
    def false_calls(self) -> int:
        return sum(o.indicates(self.parameters.threshold) for o in self.noise)

    def rise_to(self, signal: float | None) -> float | None:
        """Above the demonstration's limit, as a share of that limit's distance from its mean."""
        limit, mean, scaled = self.parameters.pof_limit, self.parameters.noise_mean, self.parameters.scaled
        return (
            None
            if signal is None or limit is None or mean is None
            else (scaled(signal) - scaled(limit)) / (scaled(limit) - mean)
        )

    @property
    def investigate_limit(self) -> float | None:
        given = self.parameters
        if given.pof_limit is None or given.noise_mean is None:
            return None
        level = (1 + MARGIN) * given.scaled(given.pof_limit) - MARGIN * given.noise_mean
        return math.exp(min(level, 300)) if given.noise_transform == "log" else level

    def chance_of(self, rise: float | None) -> float | None:
        """That a batch of this size rises so far from an unchanged process. Both limits are estimates."""
        given = self.parameters
        k, field_k = (
            tolerance.k_factor(n, 1 - given.pof, given.confidence) for n in (given.unflawed, self.count)
        )
        return (
            None
            if rise is None
            else min(
                max(
                    power.chance_limits_separate(given.unflawed, (1 + rise) * k, 0, self.count, -field_k, 1),
                    0,
                ),
                1,
            )
        )

    @property
    def has_risen(self) -> bool:
        limit, most = self.field_limit, self.investigate_limit
        return limit is not None and most is not None and limit > most

    @property
    def has_long_tail(self) -> bool:
        return binomial.lower_bound(self.false_calls, len(self.noise), 0.95) > self.parameters.pof

    @property
    def has_fallen(self) -> bool:
        """So far that the instrument may have lost its gain, which would hide flaws as well."""
        top = max(o.level for o in self.noise) if self.field_limit is None else self.field_limit
        mean = self.parameters.noise_mean
        return mean is not None and self.parameters.scaled(top) < mean

    @property
    def verdict(self) -> Literal["ok", "investigate", "stop"]:
        if self.field_limit is None:
            quiet = all(o.outcome is Outcome.BELOW for o in self.noise)
            return "stop" if self.false_calls else "ok" if quiet else "investigate"
        if self.field_limit > self.parameters.threshold:
            return "stop"
        return "investigate" if self.has_risen or self.has_long_tail else "ok"
