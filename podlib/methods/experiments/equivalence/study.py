"""The paired signals of a baseline and a candidate, and what is worked out from them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field
from scipy import special

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_signals
from podlib.methods._common.parameters import SignalLimits, SizeRange
from podlib.methods._common.ratios import Ratio, logarithm
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.parameters import TRANSFORM_LABELS
from podlib.methods.curves.ahat.fitting import SignalFit, fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.experiments._common.parameters import A_FACTOR, A_LEVEL, FixedTransform, Name
from podlib.methods.parameters import PROMINENT, Number, Signal
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Outcome, Site
from podlib.stats.anova import Effect, LinearModel, numbered
from podlib.stats.scales import admits


class EquivalenceParameters(SignalLimits, SizeRange):
    baseline: Name | None = Field(
        None,
        title="Baseline",
        description="The inspection, or the level of a factor, that is in use.",
        json_schema_extra=PROMINENT | A_LEVEL,
    )
    candidate: Name | None = Field(
        None,
        title="Candidate",
        description="The one that would replace it.",
        json_schema_extra=PROMINENT | A_LEVEL,
    )
    margin: Annotated[Number, Field(ge=0.001, le=1)] = Field(
        title="Margin",
        description="By how much either signal may exceed the other, as a fraction: 0.12 is 1 dB.",
        json_schema_extra=PROMINENT,
    )
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="With it, a90 is compared there.",
        json_schema_extra=PROMINENT,
    )
    by: Name | None = Field(
        None,
        title="Factor",
        description="Of which the two are levels. Without one, the first that has both.",
        json_schema_extra=A_FACTOR,
    )
    size_transform: FixedTransform = Field(
        "log", title="Size transform", description="For a90.", json_schema_extra=TRANSFORM_LABELS
    )
    signal_transform: FixedTransform = Field(
        "log",
        title="Signal transform",
        description="For a90. Decibels take none.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    confidence: Annotated[Number, Field(ge=0.6, le=0.9999)] = Field(
        0.95, title="Confidence", description="Of each end, so that 0.95 gives a 90% interval."
    )


@dataclass(frozen=True)
class Paired:
    site: Site
    logarithms: tuple[float, float]  # the means of the baseline and of the candidate
    censored: tuple[bool, bool]

    @property
    def gap(self) -> float:
        return self.logarithms[1] - self.logarithms[0]


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: EquivalenceParameters
    levels: Levels
    by: str
    names: tuple[str, str]
    readings: tuple[Sequence[Observation], Sequence[Observation]]  # of flaws
    pairs: Sequence[Paired]  # of flaws and of unflawed sites

    @cached_property
    def measured(self) -> list[Paired]:
        return [pair for pair in self.pairs if pair.site.flawed and not any(pair.censored)]

    @cached_property
    def ratio(self) -> Ratio:
        return Ratio.of(np.array([pair.gap for pair in self.measured]), self.parameters.confidence)

    @cached_property
    def noise_ratio(self) -> Ratio | None:
        gaps = [pair.gap for pair in self.pairs if not pair.site.flawed and not any(pair.censored)]
        return Ratio.of(np.array(gaps), self.parameters.confidence) if len(gaps) > 2 else None

    @cached_property
    def at_ends(self) -> dict[str, Ratio]:
        """From a line through the ratios against size: a mean of 1 can hide a loss on the small flaws."""
        sized = [pair for pair in self.measured if pair.site.size]
        x, y = np.log([pair.site.size or 1 for pair in sized]), np.array([pair.gap for pair in sized])
        if len(x) < 5 or not np.ptp(x):
            return {}
        x, n = x - x.mean(), len(x)
        slope = float(x @ y / (x @ x))
        sd = float(np.std(y - slope * x, ddof=2))
        return {
            end: Ratio.about(
                y.mean() + slope * at,
                sd * math.sqrt(1 / n + at**2 / (x @ x)),
                n - 2,
                self.parameters.confidence,
            )
            for end, at in (("smallest", x.min()), ("largest", x.max()))
        }

    @cached_property
    def weakest_ratio(self) -> float:
        """Of the signals that nine flaws in ten exceed. On flaws of one size, that sets the threshold."""
        both = np.array([pair.logarithms for pair in self.measured])
        first, second = both.mean(axis=0) - special.ndtri(0.9) * both.std(axis=0, ddof=1)
        return math.exp(min(second - first, 600))

    @property
    def fits(self) -> list[SignalFit]:
        """Of both, or of neither."""
        return self.own_fits if all(fit.rising for fit in self.own_fits) else []

    @cached_property
    def own_fits(self) -> list[SignalFit]:
        chosen = self.parameters.model_dump(include=set(AhatParameters.model_fields))
        if self.table.in_decibels and chosen["signal_transform"] == "log":
            chosen["signal_transform"] = "none"  # they are logarithms already
        own = AhatParameters(**chosen)
        flaws = [Flaws([o for o in readings if o.site.size]) for readings in self.readings]
        usable = all(
            each.readings
            and each.span_sizes
            and admits(own.signal_transform, [o.level for o in each.readings]).all()
            for each in flaws
        )
        return [fit_signals(each, own) for each in flaws] if usable else []

    @cached_property
    def covariance_analysis(self) -> dict[str, Effect]:
        """Equation 40, with the first other factor that is crossed with this one."""
        used = [
            o for readings in self.readings for o in readings if o.outcome is Outcome.SIGNAL and o.site.size
        ]
        if len(used) < 4:
            return {}
        y, x = np.array([logarithm(o, self.table) for o in used]), np.log([o.site.size or 1 for o in used])
        factors = {
            name: numbered([self.levels.at(name, o) for o in used])[1]
            for name in (self.by, *self.levels.varying)
        }
        crossed = (
            LinearModel(factors, [(self.by,), (name,), (self.by, name)], x)
            for name in factors
            if name != self.by and 0 < factors[name].max() < 30
        )
        model = next((each for each in crossed if not each.confounded), LinearModel(factors, [(self.by,)], x))
        return {" × ".join(term): model.effect(term, y) for term in model.terms}


def pair_up(table: Table, parameters: EquivalenceParameters) -> Study:
    require_signals(table, "a ratio of signals")
    levels = Levels(table)
    by = levels.factor(parameters.by, "by") if parameters.by else _factor_with(levels, parameters)
    names = levels.two(by, baseline=parameters.baseline, candidate=parameters.candidate)
    observed = observe_all(table, parameters, reference_gain(table, parameters, parameters.threshold))
    groups = levels.split(by, (o for o in observed if not o.site.flawed or parameters.covers(o.site)))
    both = [o for name in names for o in groups[name]]
    refuse_if_any(
        o.problem(
            "The signal is not positive, so it has no logarithm.",
            "Give a recording floor above zero, which censors it.",
            "signal_min",
        )
        for o in both
        if o.site.flawed and o.level <= 0 and o.outcome is Outcome.SIGNAL and not table.in_decibels
    )
    by_site: dict[int, tuple[list[Observation], list[Observation]]] = defaultdict(lambda: ([], []))
    for o in both:
        by_site[o.reading.site][levels.at(by, o) == names[1]].append(o)

    def mean(readings: list[Observation]) -> float:
        return float(np.mean([logarithm(o, table) for o in readings]))

    def censored(readings: list[Observation]) -> bool:
        return any(
            o.outcome is not Outcome.SIGNAL or (o.level <= 0 and not table.in_decibels) for o in readings
        )

    pairs = [
        Paired(a[0].site, (mean(a), mean(b)), (censored(a), censored(b)))
        for a, b in by_site.values()
        if a and b
    ]
    first, second = ([o for o in groups[name] if o.site.flawed] for name in names)
    study = Study(table, parameters, levels, by, names, (first, second), pairs)
    if len(study.measured) < 3:
        raise InputError(
            Problem(
                "Fewer than 3 flaws have a measured signal from both.", "Inspect the same flaws with each."
            )
        )
    return study


def _factor_with(levels: Levels, parameters: EquivalenceParameters) -> str:
    wanted = {name.casefold() for name in (parameters.baseline, parameters.candidate) if name}
    return next(
        (name for name in levels.factors if wanted <= {level.casefold() for level in levels.of(name)}),
        INSPECTION,
    )
