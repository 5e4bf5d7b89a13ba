"""Each group's curve, and the tests between them (MIL-HDBK-1823, H.3.3)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from podlib.methods._common.factor_levels import INSPECTION, MOST_GROUPS, Levels
from podlib.methods._common.observations import Observation, distinct_sites
from podlib.methods.curves._common.data import CurveData
from podlib.methods.curves._common.model import PodModel
from podlib.methods.experiments._common.a90_ratio import as_ratio
from podlib.methods.experiments._common.curves import EitherCurveParameters, curve_of, select_readings
from podlib.methods.experiments.compare.largest_difference import log_a90_differences
from podlib.methods.experiments.compare.paired import paired_test
from podlib.methods.experiments.compare.parameters import CompareParameters
from podlib.methods.experiments.compare.results import ComparedPair
from podlib.methods.method import Progress
from podlib.reading import InputError, Problem, Table
from podlib.reports.numbers import finite
from podlib.stats import curve_tests
from podlib.stats.anova import Wilks
from podlib.stats.arrays import Floats
from podlib.stats.paired_fits import UNKNOWN

Groups = dict[str, list[Observation]]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    parameters: CompareParameters
    data: CurveData
    groups: Groups
    models: dict[str, PodModel]  # of the groups that have a curve
    pooled: PodModel | None
    pairs: list[ComparedPair]

    def wilks(self, without: str | None = None) -> Wilks | None:
        """Tests all the curves at once by Wilks' lambda (MIL-HDBK-1823, H.3.3.2)."""
        names = [name for name in self.models if name != without]
        if len(names) < 2:
            return None
        estimates, covariances = _estimates([self.models[name] for name in names])
        flaw_counts = np.array([len(distinct_sites(self.groups[name])) for name in names])
        return curve_tests.wilks(estimates, covariances, flaw_counts)

    def differs(self, pair: ComparedPair) -> bool:
        """Decides by the paired test where there is one, because T² misses differences on the same flaws."""
        p = pair.paired_p_adjusted
        if p is None:
            p = pair.p_adjusted
        return p is not None and p < self.parameters.significance

    @cached_property
    def differing(self) -> list[ComparedPair]:
        return [pair for pair in self.pairs if self.differs(pair)]

    @cached_property
    def differ(self) -> bool:
        """Whether the test of any pair, or that of all curves at once, finds a difference."""
        if self.differing:
            return True
        overall = self.wilks()
        return overall is not None and overall.p < self.parameters.significance

    @cached_property
    def largest_difference(self) -> float | None:
        """The fraction by which any group's a90 may exceed another's. None where the data sets no limit."""
        ratios = []
        for pair in self.pairs:
            if not pair.a90_ratio_lower or pair.a90_ratio_upper is None:
                return None
            ratios += [pair.a90_ratio_upper, 1 / pair.a90_ratio_lower]
        return finite(max(ratios) - 1)

    @property
    def is_within_margin(self) -> bool:
        return self.largest_difference is not None and self.largest_difference <= self.parameters.margin

    @property
    def may_pool(self) -> bool | None:
        """None where a group has no curve, and nothing shows a difference."""
        if self.differ:
            return False
        if len(self.models) < len(self.groups):
            return None
        # The first rules took no difference found for no difference.
        return self.parameters.follows_first_rules or self.is_within_margin

    @cached_property
    def stands_out(self) -> str | None:
        """The group that is in every differing pair, or else in more than any other and against most."""
        differences: Counter[str] = Counter()
        for pair in self.differing:
            differences.update((pair.first, pair.second))
        if not differences:
            return None
        (leader, most), (_, next_most) = differences.most_common(2)
        if most == next_most:
            return None
        is_in_every_pair = most == len(self.differing)
        differs_from_most = 2 * most >= len(self.groups)
        if is_in_every_pair or differs_from_most:
            return leader
        return None


def groups_of(table: Table, parameters: CompareParameters) -> tuple[CurveData, Groups]:
    """Divides the readings of flaws by the chosen factor. Raises InputError where they cannot be compared."""
    levels = Levels(table)
    by = levels.grouping(parameters.by, "by")
    data = select_readings(table, parameters.of_curve(table))
    groups = levels.split(by, data.flaws.readings)
    if "" in groups:
        without_a_level = groups[""][0].inspection
        cause = f'The inspection "{without_a_level.name}" has no {by}.'
        raise InputError(Problem(cause, "Give it one, or leave it out.", option="by"))
    if not 2 <= len(groups) <= MOST_GROUPS:
        cause = f"A comparison needs 2 to {MOST_GROUPS} groups, and by {by} there are {len(groups)}."
        raise InputError(Problem(cause, "Choose other inspections, or another factor.", option="by"))
    if by == INSPECTION:
        # Inspections keep the order in which the user gave them.
        return data, dict(groups)
    return data, dict(sorted(groups.items()))


def compare(table: Table, parameters: CompareParameters, progress: Progress) -> Comparison:
    data, groups = groups_of(table, parameters)
    curve_parameters = parameters.of_curve(table)
    models = {}
    for name, readings in groups.items():
        model = curve_of(readings, curve_parameters)
        if model is not None:
            models[name] = model
    return Comparison(
        parameters=parameters,
        data=data,
        groups=groups,
        models=models,
        pairs=_test_pairs(groups, models, curve_parameters, progress),
        pooled=curve_of(data.flaws.readings, curve_parameters),
    )


def _test_pairs(
    groups: Groups, models: dict[str, PodModel], parameters: EitherCurveParameters, progress: Progress
) -> list[ComparedPair]:
    """Tests each two groups by T² and by the paired test, and corrects both for the number of pairs."""
    names = list(combinations(groups, 2))
    unpaired_tests = []
    paired_tests = []
    for done, (first, second) in enumerate(names):
        progress(0.2 + done / len(groups) ** 2, "Comparing the curves")
        unpaired_tests.append(_t_squared(models.get(first), models.get(second)))
        paired_tests.append(paired_test(groups[first], groups[second], parameters))

    unpaired_adjusted = _holm([p for _, p in unpaired_tests])
    paired_adjusted = _holm([test.p for test in paired_tests])
    differences = log_a90_differences(groups, models, parameters)
    pairs = []
    for index, (first, second) in enumerate(names):
        t_squared, p = unpaired_tests[index]
        paired = paired_tests[index]
        log_ratio = differences.get((first, second), UNKNOWN)
        pair = ComparedPair(
            first=first,
            second=second,
            t_squared=t_squared,
            p=p,
            shared_flaws=paired.shared_flaws,
            paired_statistic=paired.statistic,
            paired_p=paired.p,
            p_adjusted=unpaired_adjusted[index],
            paired_p_adjusted=paired_adjusted[index],
            a90_ratio=as_ratio(log_ratio.estimate),
            a90_ratio_lower=as_ratio(log_ratio.lower),
            a90_ratio_upper=as_ratio(log_ratio.upper),
        )
        pairs.append(pair)
    return pairs


def _t_squared(first: PodModel | None, second: PodModel | None) -> tuple[float | None, float | None]:
    """Gives T² of two curves' μ and σ, and its p (MIL-HDBK-1823, H.3.3.1)."""
    if first is None or second is None:
        return None, None
    estimates, covariances = _estimates([first, second])
    return curve_tests.t_squared(estimates, covariances)


def _holm(p_values: list[float | None]) -> list[float | None]:
    """Applies Holm's correction to the tests that could be made, and keeps the places of the others."""
    adjusted = iter(curve_tests.holm([p for p in p_values if p is not None]))
    return [None if p is None else next(adjusted) for p in p_values]


def _estimates(models: Sequence[PodModel]) -> tuple[Floats, Floats]:
    """Gives each curve's μ and σ, and their covariance. Only the stated scale is the same for all curves."""
    curves = [model.stated() for model in models]
    estimates = np.array([(curve.mu, curve.sigma) for curve in curves])
    covariances = np.array([curve.covariance for curve in curves])
    return estimates, covariances
