"""The points of a POD curve that a method declares, for export."""

import numpy as np
import pytest
from scipy import stats

import podlib
from podlib.methods.curves import ahat, hitmiss, population, transfer
from podlib.methods.curves._common.curve_points import points_along
from podlib.methods.method import ignore_progress
from tests.support import transfers
from tests.support.curves import HIT_SIZES, HITS, SIGNALS, SIZES, read_again

SIGNAL_DATA = {"size (mm)": SIZES, "signal": SIGNALS}
TRANSFER_DATA = dict(zip(transfers.HEADER.split(","), zip(*transfers.rows_of(), strict=True), strict=True))
POPULATION_DATA = {
    "site": [f"S{number}" for number in range(len(SIZES))] * 4,
    "size (mm)": np.tile(SIZES, 4),
    "inspector": np.repeat(["A", "B", "C", "D"], len(SIZES)),
    "facility": np.repeat(["Plant", "Depot"], 2 * len(SIZES)),
    "signal": np.concatenate([read_again(seed, gain) for seed, gain in enumerate([1.1, 1.05, 0.9, 0.85])]),
}
MOSTLY_THE_WEAKER = {"Plant": 1, "Depot": 9}
HIT_DATA = {"size (mm)": HIT_SIZES, "hit": HITS}


def points_and_results(method, data, **options):
    table = podlib.read(data)
    parameters = method.resolve(options, table)
    results = method.run(table, parameters, ignore_progress).results
    return method.evidence.curve(table, parameters, results), results


def test_the_lower_bound_of_a_plain_line_is_the_exact_tolerance_limit():
    points, _ = points_and_results(ahat.METHOD, SIGNAL_DATA, threshold=20, bound="calibrated")
    x = np.log(SIZES)
    line = stats.linregress(x, np.log(SIGNALS))
    freedom = len(x) - 2
    sd = np.sqrt(np.sum((np.log(SIGNALS) - line.intercept - line.slope * x) ** 2) / freedom)

    at = np.log([point.size for point in points])
    spread = np.sqrt(1 / len(x) + (at - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2))
    z = stats.norm.ppf([point.pod_lower for point in points])
    limits = line.intercept + line.slope * at - sd * spread * stats.nct.ppf(0.95, freedom, z / spread)
    assert len(points) == 25
    assert np.exp(limits) == pytest.approx(20, rel=1e-3)


@pytest.mark.parametrize(
    ("method", "data", "options"),
    [
        (ahat.METHOD, SIGNAL_DATA, {"threshold": 20}),
        (ahat.METHOD, SIGNAL_DATA, {"target_size": 3, "pod": 0.93}),
        (hitmiss.METHOD, HIT_DATA, {"replicates": 199}),
        (population.METHOD, POPULATION_DATA, {"threshold": 20, "facility_weights": MOSTLY_THE_WEAKER}),
        (transfer.METHOD, TRANSFER_DATA, {"threshold": transfers.THRESHOLD}),
    ],
)
def test_the_curve_rises_through_the_size_that_a_review_may_claim(method, data, options):
    points, results = points_and_results(method, data, **options)
    by_lower_bound = {point.pod_lower: point.size for point in points}
    assert by_lower_bound[options.get("pod", 0.9)] == results.supported_size
    assert all(np.diff([point.size for point in points]) > 0)
    assert all(point.pod > point.pod_lower for point in points)


def along(bounds, supported_size):
    return points_along(
        bounds, np.sqrt, required_pod=0.9, supported_size=supported_size, threshold=None, tested=(0.1, 0.95)
    )


def test_a_pod_that_the_bound_never_reaches_has_no_point():
    points = along(lambda pods: np.where(pods > 0.95, np.nan, pods), 0.9)
    assert points[-1].pod_lower == 0.95


def test_sizes_beyond_the_flaws_tested_are_marked():
    points = along(lambda pods: pods, 0.9)
    assert [each.size for each in points if each.is_extrapolated] == [
        0.01,
        0.02,
        0.05,
        0.975,
        0.99,
        0.995,
        0.999,
    ]


def test_a_bound_that_differs_from_the_stored_one_gives_no_curve():
    with pytest.raises(podlib.InputError, match="not the one that is stored"):
        along(lambda pods: pods, 0.91)
