import json
from functools import partial

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.data import csv_of, severities
from tests.support.histories import day, run

SHARES = (np.arange(60) + 0.5) / 60
SIZES = (1 + stats.genpareto.ppf(SHARES, 0.1, scale=0.4)).round(4).tolist()
exceedance = partial(run, "exceedance", detectable_size=1, critical_size=4)


@pytest.mark.parametrize("shape", [-0.2, 0, 0.4])
def test_the_fit_is_scipys(shape):
    excesses = stats.genpareto.rvs(shape, scale=0.4, size=80, random_state=3)
    values = exceedance(sizes=list(1 + excesses), inspections=40_000, critical_size=2).values
    fitted, _, scale = stats.genpareto.fit(excesses, floc=0)
    assert [values["shape"], values["scale"]] == approx([fitted, scale], abs=2e-4)
    assert values["probability"] == approx(80 / 40_000 * stats.genpareto.sf(1, fitted, scale=scale), rel=3e-3)


@pytest.mark.parametrize("critical", [1.05, 4])
def test_the_bound_is_where_the_profile_over_shape_and_rate_has_dropped(critical):
    values, excesses = (
        exceedance(sizes=SIZES, inspections=40_000, critical_size=critical).values,
        np.array(SIZES) - 1,
    )

    def log_likelihood(scale, shape, rate):
        return stats.genpareto.logpdf(excesses, shape, scale=scale).sum() + stats.binom.logpmf(
            60, 40_000, rate
        )

    def at_bound(free):
        return -log_likelihood(
            *free, values["probability_upper"] / stats.genpareto.sf(critical - 1, free[1], scale=free[0])
        )

    best = optimize.minimize(
        at_bound, [0.4, 0.2], method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-9}
    )
    assert log_likelihood(values["scale"], values["shape"], 60 / 40_000) + best.fun == approx(
        stats.chi2.ppf(0.95, 1) / 2, abs=0.005
    )


def test_the_binomial_bounds_stand_beside_it_with_every_plot():
    result = exceedance(sizes=SIZES, inspections=40_000)
    assert stats.binom.cdf(
        [60, 0], 40_000, [result.values["rate_upper"], result.values["counted_upper"]]
    ) == approx(0.05)
    assert sum(block.kind == "figure" for section in result.report.sections for block in section.blocks) == 5
    assert (severities(result)["extrapolated"], result.values["verdict"]) == ("warning", None)


def test_the_unit_of_size_changes_nothing():
    inches = exceedance(sizes=SIZES, inspections=40_000).values
    microns = exceedance(
        sizes=[25_400 * size for size in SIZES],
        inspections=40_000,
        detectable_size=25_400,
        critical_size=101_600,
    ).values
    assert [microns["probability"], microns["probability_upper"]] == approx(
        [inches["probability"], inches["probability_upper"]], rel=1e-4
    )


def test_a_list_of_sizes_and_a_history_give_what_typed_sizes_give():
    typed = exceedance(sizes=SIZES, inspections=6000).values["probability_upper"]
    assert exceedance(csv_of("size", [(size,) for size in SIZES]), inspections=6000).values[
        "probability_upper"
    ] == approx(typed)
    rows = [(f"S{n}", 100, 1, size) for n, size in enumerate(SIZES)]
    assert exceedance(csv_of("serial,inspected,rejected,size (mm)", rows)).values[
        "probability_upper"
    ] == approx(typed)


def test_a_rejection_without_a_size_still_counts_in_the_rate():
    rows = [*((f"S{n}", 100, 1, size) for n, size in enumerate(SIZES)), ("X", 6000, 60, "")]
    result = exceedance(csv_of("serial,inspected,rejected,size", rows))
    assert result.values["probability"] == approx(
        exceedance(sizes=SIZES, inspections=6000).values["probability"]
    )
    assert severities(result)["unsized_rejections"] == "warning"


@pytest.mark.parametrize(
    ("sizes", "code"),
    [
        (SIZES[::5], "few_exceedances"),
        ([0.5] * 60, "few_exceedances"),
        ([], "few_exceedances"),
        ([2] * 30, "no_convergence"),
    ],
)
def test_too_little_gives_no_number_but_the_binomial_one(sizes, code):
    result = exceedance(sizes=sizes, inspections=40_000)
    assert [result.values[key] for key in ("probability", "probability_upper", "shape")] == [None] * 3
    assert (severities(result)[code], result.values["rate_upper"] > 0) == ("blocker", True)


def test_a_tail_that_ends_below_the_critical_size_is_never_called_zero_risk():
    result = exceedance(sizes=list(1 + stats.genpareto.ppf(SHARES, -0.6, scale=0.4)), inspections=40_000)
    assert (
        result.values["probability"],
        result.values["probability_upper"],
        severities(result)["tail_ends"],
    ) == (None, None, "blocker")


@pytest.mark.parametrize("seed", range(12))
def test_any_sizes_give_plain_numbers_with_the_bound_above_the_estimate(seed):
    random = np.random.default_rng(seed)
    excesses = stats.genpareto.rvs(random.uniform(-1.2, 2), size=random.integers(15, 80), random_state=random)
    result = exceedance(sizes=list(1.01 + excesses.round(seed % 3)), inspections=[80, 10**9][seed % 2])
    assert json.dumps([result.values, result.report.to_json()], allow_nan=False)
    assert (result.values["probability"] or 0) <= (result.values["probability_upper"] or 0)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"sizes": SIZES}, "Give the number of inspections"),
        ({"text": "size\n2\n3\n"}, "no record of the features that passed"),
        ({"sizes": SIZES, "inspections": 59}, "rejections included"),
        ({"inspections": 100, "critical_size": 1}, "must be above the detectable size"),
        ({"text": "serial,inspected,rejected\nS1,9,1\n", "inspections": 10**6}, "not both"),
    ],
)
def test_refusals_name_the_cause(parameters, words):
    with pytest.raises((InputError, ParameterError), match=words):
        exceedance(**parameters)


def sized_history(sizes, serials, *more):
    flaws = dict(zip(serials, sizes, strict=True))
    rows = [(f"S{n}", day(2 * n), 100, int(n in flaws), 0, flaws.get(n, "")) for n in range(400)]
    text = csv_of("serial,date,inspected,rejected,reported,size", [*rows, *more])
    return run("exceedance", text, detectable_size=1, critical_size=8)


EVEN_SIZES = 1 + stats.expon.ppf((np.arange(60) + 0.5) / 60)


def test_a_rising_trend_blocks_here_too_and_a_part_has_its_own_risk():
    result = sized_history(EVEN_SIZES, range(340, 400))
    assert severities(result)["rising_trend"] == "blocker"
    assert result.values["per_part"]["probability_upper"] == approx(
        1 - (1 - result.values["probability_upper"]) ** 100
    )


def test_a_measured_flaw_counts_even_if_it_was_only_reported():
    result = sized_history(EVEN_SIZES, range(0, 360, 6), ("X", day(9), 100, 0, 1, 9))
    assert [result.values[key] for key in ("rejections", "exceedances", "above_critical")] == [60, 61, 1]
    assert {"flaws_not_rejected", "critical_flaws_found"} <= set(severities(result))


@pytest.mark.parametrize(("most", "critical", "code"), [(3.5, 5, "clipped"), (99, 20, "extrapolated")])
def test_saturated_sizing_and_a_far_extrapolation_block(most, critical, code):
    sizes = np.minimum(1 + stats.genpareto(0.2).ppf((np.arange(60) + 0.5) / 65), most).tolist()
    result = run("exceedance", sizes=sizes, inspections=10_000, detectable_size=1, critical_size=critical)
    assert severities(result)[code] == "blocker"


def test_each_row_of_a_list_of_sizes_is_a_flaw_whatever_its_serial():
    result = run(
        "exceedance", "serial,size\nS1,2\nS1,3\nS1,3\n", inspections=99, detectable_size=1, critical_size=8
    )
    assert result.values["rejections"] == 3
