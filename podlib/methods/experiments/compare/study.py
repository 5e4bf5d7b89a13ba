"""Each group's curve, and the tests between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from pydantic import Field

from podlib.methods._common.factor_levels import INSPECTION, MOST_GROUPS, Levels
from podlib.methods._common.observations import Observation, distinct_sites
from podlib.methods.curves._common.data import CurveData, Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves.ahat.fitting import fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import fit_hits
from podlib.methods.experiments._common.curves import OfCurve, curve_of, select
from podlib.methods.experiments._common.parameters import A_GROUPING, CurveChoice, Name, Significance
from podlib.methods.method import Progress
from podlib.methods.parameters import PROMINENT
from podlib.reading import InputError, Problem, Table
from podlib.stats import curve_tests
from podlib.stats.anova import Wilks

_FEWEST_SHARED = 10


class CompareParameters(CurveChoice):
    by: Name = Field(
        INSPECTION,
        title="Compare by",
        description="inspection, inspector, or a factor such as probe or lot.",
        json_schema_extra=PROMINENT | A_GROUPING,
    )
    significance: Significance = 0.05


Groups = dict[str, list[Observation]]


@dataclass(frozen=True)
class Pair:
    first: str
    second: str
    t_squared: float | None
    p: float | None
    shared_flaws: int
    paired_statistic: float | None
    paired_p: float | None
    p_adjusted: float | None = None
    paired_p_adjusted: float | None = None

    @property
    def deciding_p(self) -> float:
        return next((p for p in (self.paired_p_adjusted, self.p_adjusted) if p is not None), 1.0)


@dataclass(frozen=True)
class Comparison:
    parameters: CompareParameters
    data: CurveData
    groups: Groups
    models: dict[str, PodModel]  # of the groups that have a curve
    pooled: PodModel | None
    pairs: list[Pair]

    def wilks(self, without: str | None = None) -> Wilks | None:
        if len(names := [name for name in self.models if name != without]) < 2:
            return None
        flaws = np.array([len(distinct_sites(self.groups[name])) for name in names])
        return curve_tests.wilks(*_estimates([self.models[name] for name in names]), flaws)

    @property
    def differing(self) -> list[Pair]:
        return [pair for pair in self.pairs if pair.deciding_p < self.parameters.significance]

    @property
    def may_pool(self) -> bool | None:
        """None where a group has no curve, and nothing shows a difference."""
        overall = self.wilks()
        if self.differing or (overall and overall.p < self.parameters.significance):
            return False
        return True if len(self.models) == len(self.groups) else None

    @property
    def stands_out(self) -> str | None:
        """The one that is in every differing pair, or else in more than any other and against most."""
        counts = {name: sum(name in (p.first, p.second) for p in self.differing) for name in self.groups}
        most = max(counts.values())
        leaders = [name for name, count in counts.items() if count == most]
        return (
            leaders[0]
            if len(leaders) == 1 and (most == len(self.differing) or 2 * most >= len(counts))
            else None
        )


def groups_of(table: Table, parameters: CompareParameters) -> tuple[CurveData, Groups]:
    levels = Levels(table)
    by, data = levels.grouping(parameters.by, "by"), select(table, parameters.of_curve(table))
    groups = levels.split(by, data.flaws.readings)
    if "" in groups:
        cause = f'The inspection "{groups[""][0].inspection.name}" has no {by}.'
        raise InputError(Problem(cause, "Give it one, or leave it out.", option="by"))
    if not 2 <= len(groups) <= MOST_GROUPS:
        cause = f"A comparison needs 2 to {MOST_GROUPS} groups, and by {by} there are {len(groups)}."
        raise InputError(Problem(cause, "Choose other inspections, or another factor.", option="by"))
    return data, dict(groups if by == INSPECTION else sorted(groups.items()))


def compare(table: Table, parameters: CompareParameters, progress: Progress) -> Comparison:
    (data, groups), own = groups_of(table, parameters), parameters.of_curve(table)
    models = {name: model for name, readings in groups.items() if (model := curve_of(readings, own))}
    pairs: list[Pair] = []
    for first, second in combinations(groups, 2):
        progress(0.2 + len(pairs) / len(groups) ** 2, "Comparing the curves")
        both = [models[name] for name in (first, second) if name in models]
        t, p = curve_tests.t_squared(*_estimates(both)) if len(both) == 2 else (None, None)
        pairs.append(Pair(first, second, t, p, *_paired(groups[first], groups[second], own)))
    adjusted = zip(pairs, _holm([p.p for p in pairs]), _holm([p.paired_p for p in pairs]), strict=True)
    pairs = [replace(pair, p_adjusted=plain, paired_p_adjusted=paired) for pair, plain, paired in adjusted]
    return Comparison(parameters, data, groups, models, curve_of(data.flaws.readings, own), pairs)


def _holm(values: list[float | None]) -> list[float | None]:
    adjusted = iter(curve_tests.holm([p for p in values if p is not None]))
    return [None if p is None else next(adjusted) for p in values]


def _estimates(models: Sequence[PodModel]) -> tuple[np.ndarray, np.ndarray]:
    stated = [model.stated() for model in models]
    return np.array([each[:2] for each in stated]), np.array([each[2] for each in stated])


def _paired(
    first: list[Observation], second: list[Observation], own: OfCurve
) -> tuple[int, float | None, float | None]:
    """Under the one curve that both would share if they were alike."""
    shared = {o.reading.site for o in first} & {o.reading.site for o in second}
    first, second = ([o for o in group if o.reading.site in shared] for group in (first, second))
    if len(shared) < _FEWEST_SHARED or not (flaws := Flaws([*first, *second])).span_sizes:
        return len(shared), None, None
    if isinstance(own, AhatParameters):
        fit = fit_signals(flaws, own)
        x, side, y, level = (
            fit.signals.x,
            fit.signals.side,
            fit.signals.y,
            float(fit.signal.forward(own.threshold or 0)),
        )
        pulls = curve_tests.influences(fit.pooled, x, side, y, level) if fit.pooled else None
    else:
        calls = fit_hits(flaws, own, None)
        pulls = (
            curve_tests.influences(calls.plain, calls.calls.x, 2.0 * calls.calls.hit - 1, None, None)
            if calls.plain
            else None
        )
    if pulls is None:
        return len(shared), None, None
    means = [
        np.column_stack([np.bincount(flaws.site_numbers[part], column) for column in pulls[part].T])
        / np.bincount(flaws.site_numbers[part])[:, None]
        for part in (slice(len(first)), slice(len(first), None))
    ]
    return len(shared), *curve_tests.paired(means[0] - means[1])
