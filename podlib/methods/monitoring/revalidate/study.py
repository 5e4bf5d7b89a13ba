"""A new inspection of a set, beside its original ones and those of its master set."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_signals
from podlib.methods._common.parameters import SignalLimits
from podlib.methods._common.ratios import Ratio, logarithm
from podlib.methods.experiments._common.parameters import AN_INSPECTION, Name
from podlib.methods.parameters import PROMINENT, Number
from podlib.reading import InputError, Problem, Table
from podlib.reading.table import Outcome
from podlib.stats.anova import LinearModel

_Share = Annotated[Number, Field(ge=0, le=1)]


class RevalidateParameters(SignalLimits):
    current: Name | None = Field(
        None,
        title="New inspection",
        description="Without one, the last. The others are the originals, or of the master set.",
        json_schema_extra=PROMINENT | AN_INSPECTION,
    )
    allowance: _Share = Field(
        0.1,
        title="Allowance",
        description="How far a response may lie outside its range, as a fraction.",
        json_schema_extra=PROMINENT,
    )
    tolerance: _Share = Field(
        0.1,
        title="Tolerance of the whole set",
        description="Against its originals and its master set, as a fraction.",
        json_schema_extra=PROMINENT,
    )


@dataclass(frozen=True)
class Flaw:
    site: str
    response: float
    low: float
    high: float
    in_range: bool
    allowed: bool
    originals: int
    censored: bool


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: RevalidateParameters
    name: str  # of the new inspection
    new: list[Observation]
    originals: list[Observation]
    master: list[Observation]

    @cached_property
    def _pairs(self) -> list[tuple[Observation, list[Observation]]]:
        earlier = defaultdict(list)
        for o in self.originals:
            earlier[o.reading.site].append(o)
        return [(o, earlier[o.reading.site]) for o in self.new if o.reading.site in earlier]

    @cached_property
    def flaws(self) -> list[Flaw]:
        found, allowance = [], self.parameters.allowance
        for now, before in self._pairs:
            low, high = min(o.level for o in before), max(o.level for o in before)
            below, above = abs(low) * allowance / (1 + allowance), abs(high) * allowance
            if self.table.in_decibels:
                below = above = 20 * math.log10(1 + allowance)
            in_range, allowed = low <= now.level <= high, low - below <= now.level <= high + above
            censored = any(o.outcome is not Outcome.SIGNAL for o in (now, *before))
            found.append(Flaw(now.site.name, now.level, low, high, in_range, allowed, len(before), censored))
        return found

    @property
    def changed(self) -> list[str]:
        return [flaw.site for flaw in self.flaws if not flaw.allowed]

    @property
    def has_ranges(self) -> bool:
        return any(flaw.originals > 1 for flaw in self.flaws)

    @property
    def unread(self) -> int:
        own = sum(s.flawed and s.specimen_set == self.new[0].site.specimen_set for s in self.table.sites)
        return own - len(self.flaws if self.originals else self.new)

    @property
    def is_copy(self) -> bool:
        same = Counter(
            id(o.inspection) for now, before in self._pairs for o in before if o.level == now.level
        )
        return len({now.level for now, _ in self._pairs}) > 4 and len(self._pairs) in same.values()

    @cached_property
    def shift(self) -> Ratio | None:
        """Of the whole set: wide original ranges would let every flaw weaken at once."""
        gaps = [
            logarithm(now, self.table) - np.mean([logarithm(o, self.table) for o in before])
            for now, before in self._pairs
            if all(_is_measured(o, self.table) for o in (now, *before))
        ]
        return Ratio.of(np.array(gaps), 0.95) if len(gaps) > 2 else None

    @cached_property
    def master_ratio(self) -> Ratio | None:
        return _against_master(self.table, self.new, self.master)

    def is_off(self, ratio: Ratio | None) -> bool:
        return ratio is not None and abs(math.log(ratio.estimate)) > math.log1p(self.parameters.tolerance)


def _is_measured(o: Observation, table: Table) -> bool:
    return o.outcome is Outcome.SIGNAL and (o.level > 0 or table.in_decibels)


def compare(table: Table, parameters: RevalidateParameters) -> Study:
    require_signals(table, "revalidation")
    levels = Levels(table)
    name = (
        levels.level(INSPECTION, parameters.current, "current")
        if parameters.current
        else levels.of(INSPECTION)[-1]
    )
    flawed = [
        o for o in observe_all(table, parameters, reference_gain(table, parameters, None)) if o.site.flawed
    ]
    new = [o for o in flawed if levels.at(INSPECTION, o) == name]
    others = [o for o in flawed if levels.at(INSPECTION, o) != name]
    if not new or not others:
        raise InputError(
            Problem(
                "It needs a new inspection of the flaws, and their original ones or the master set's.",
                "Choose those too.",
            )
        )
    own = new[0].site.specimen_set
    master = [o for o in others if o.site.specimen_set != own]
    if len({o.site.specimen_set for o in master}) > 1:
        raise InputError(
            Problem("The inspections are of more than two sets.", "Choose one set and its master set.")
        )
    return Study(table, parameters, name, new, [o for o in others if o.site.specimen_set == own], master)


def _against_master(table: Table, new: list[Observation], master: list[Observation]) -> Ratio | None:
    rows = []
    for which, readings in enumerate((master, new)):
        by_site = defaultdict(list)
        for o in readings:
            if o.site.size and _is_measured(o, table):
                by_site[o.reading.site, o.site.size].append(logarithm(o, table))
        if len(by_site) < 3:
            return None
        rows += [(which, math.log(size), np.mean(values)) for (_, size), values in by_site.items()]
    sets, x, y = np.array(rows).T
    model = LinearModel({"set": sets.astype(np.intp)}, [("set",)], x)
    if model.confounded:
        return None
    (means, v), error = model.means("set", y), model.error_variance(y) or 0
    return Ratio.about(
        means[1] - means[0], math.sqrt(error * (v[0, 0] + v[1, 1] - 2 * v[0, 1])), model.error_df, 0.95
    )
