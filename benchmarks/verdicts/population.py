"""Studies of several inspectors, whose population finds nine in ten flaws of 1 mm."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial
from podlib.stats.arrays import Floats
from podlib.stats.families import LOGISTIC

A90 = 1.0
_DRAWS_OF_THE_TRUTH = 200_000
_DRAWS_OF_INSPECTORS = 2_000
_KINDS_OF_SCATTER = 41


@dataclass(frozen=True)
class Population:
    """ln(signal) is a slope times ln(size), plus offsets of flaw, inspector and pair, plus an error."""

    inspectors: int = 6
    flaws: int = 40
    flaw_sd: float = 0.18
    inspector_sd: float = 0.15
    pair_sd: float = 0.0
    repeat_sd: float = 0.1
    slope_sd: float = 0.0
    scatter_spread: float = 0.0  # the standard deviation of ln(repeat_sd) between inspectors
    repeats: int = 1
    missing: float = 0.0  # the share of readings
    own_flaws: bool = False  # each flaw is read by one inspector
    link: str = ""  # for hits and misses

    def _errors(self, random: Generator, count: int) -> Floats:
        if self.link == "logit":
            return np.asarray(self.repeat_sd * random.logistic(size=count) / LOGISTIC.sd)
        return random.normal(0, self.repeat_sd, count)

    def _within(self, random: Generator, scatter_factors: Floats | float, count: int) -> Floats:
        of_flaws = random.normal(0, math.hypot(self.flaw_sd, self.pair_sd), count)
        return of_flaws + scatter_factors * self._errors(random, count)

    @cached_property
    def log_threshold(self) -> float:
        """What nine in ten readings of flaws of 1 mm exceed."""
        random = np.random.default_rng(0)
        count = _DRAWS_OF_THE_TRUTH
        within = self._within(random, random.lognormal(0, self.scatter_spread, count), count)
        return float(np.quantile(within + random.normal(0, self.inspector_sd, count), 0.1))

    @cached_property
    def own_a90s(self) -> Floats:
        """The true a90 of each of many inspectors."""
        random = np.random.default_rng(1)
        count = _DRAWS_OF_INSPECTORS
        factors = random.lognormal(0, self.scatter_spread, count)
        kinds = np.quantile(factors, np.linspace(0, 1, _KINDS_OF_SCATTER))
        deciles = [np.quantile(self._within(random, kind, _DRAWS_OF_THE_TRUTH // 10), 0.1) for kind in kinds]
        levels = np.interp(factors, kinds, deciles) + random.normal(0, self.inspector_sd, count)
        return np.asarray(np.exp((self.log_threshold - levels) / random.normal(1, self.slope_sd, count)))

    def draw(self, random: Generator) -> Columns:
        flaw, inspector, run = np.indices((self.flaws, self.inspectors, self.repeats)).reshape(3, -1)
        sizes = np.geomspace(0.25, 4, self.flaws)[flaw]
        levels = random.normal(1, self.slope_sd, self.inspectors)[inspector] * np.log(sizes)
        levels += random.normal(0, self.flaw_sd, self.flaws)[flaw]
        levels += random.normal(0, self.inspector_sd, self.inspectors)[inspector]
        levels += random.normal(0, self.pair_sd, (self.flaws, self.inspectors))[flaw, inspector]
        scatter_factors = random.lognormal(0, self.scatter_spread, self.inspectors)[inspector]
        levels += scatter_factors * self._errors(random, len(flaw))

        columns: dict[str, Any] = {"site": flaw, "size (mm)": sizes, "inspector": inspector, "run": run}
        if self.link:
            columns["hit"] = (levels > self.log_threshold).astype(int)
        else:
            columns["signal"] = np.exp(levels)
        kept = random.random(len(flaw)) >= self.missing
        if self.own_flaws:
            kept &= flaw % self.inspectors == inspector
        return {name: cells[kept].tolist() for name, cells in columns.items()}

    def trial(self, truth: str, **options: Any) -> Trial:
        """A bound that is not given claims nothing, and so holds."""

        def holds(analysis: podlib.Analysis[Any]) -> bool:
            return bool((analysis.results.a90_95 or math.inf) >= A90)

        def new_inspectors_covered(analysis: podlib.Analysis[Any]) -> float:
            return float(np.mean(self.own_a90s <= (analysis.results.new_inspector_a90_95 or math.inf)))

        def is_close(analysis: podlib.Analysis[Any]) -> bool:
            return bool((analysis.results.a90_95 or math.inf) <= 1.5 * A90)

        rates = (
            Rate("a90/95 holds", holds, at_least=0.95),
            Rate("the bound for a new inspector holds", new_inspectors_covered, at_least=0.95),
            Rate("a90/95 is within 1.5 × a90", is_close),
        )
        if self.link:
            return Trial("population", truth, self.draw, {"link": self.link}, rates)
        return Trial(
            "population", truth, self.draw, {"threshold": math.exp(self.log_threshold), **options}, rates
        )


SIGNALS = Population()
CALLS = Population(flaws=60, flaw_sd=0, repeat_sd=0.33, link="logit")

TRIALS = [
    replace(SIGNALS, inspectors=3, flaws=20, inspector_sd=0.3).trial("signals: 3 inspectors who differ much"),
    replace(SIGNALS, inspectors=12, flaws=20, inspector_sd=0).trial(
        "signals: 12 inspectors who do not differ"
    ),
    replace(SIGNALS, flaw_sd=0.05, inspector_sd=0.05, repeat_sd=0.2, slope_sd=0.2, scatter_spread=0.5).trial(
        "signals: 6 inspectors who differ in slope and scatter"
    ),
    replace(SIGNALS, inspectors=5, flaws=25, pair_sd=0.1, repeats=2, missing=0.2).trial(
        "signals: 5 inspectors, repeats, a fifth missing, censored at both ends",
        signal_min=0.45,
        signal_max=2.2,
    ),
    replace(SIGNALS, flaws=90, own_flaws=True).trial(
        "signals: 6 inspectors, each with 15 flaws of their own"
    ),
    replace(
        CALLS, inspectors=10, flaws=30, flaw_sd=0.3, inspector_sd=0.1, repeat_sd=0.15, link="probit"
    ).trial("hits: 10 inspectors, 30 flaws that differ much, probit"),
    replace(CALLS, inspectors=5, inspector_sd=0.35, repeat_sd=0.15, link="probit").trial(
        "hits: 5 inspectors who differ much, and whose calls may separate"
    ),
    replace(CALLS, flaw_sd=0.15, slope_sd=0.2).trial("hits: 6 inspectors who differ in slope, logit"),
]
