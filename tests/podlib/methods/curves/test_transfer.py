"""The figures of a transfer, against R and against identities."""

import json
import math
from functools import reduce

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from tests.support.data import DATA, analyse, message, severities
from tests.support.transfers import (
    COUPON_NOTCHES,
    CRACKS,
    HEADER,
    PART_NOTCHES,
    REAL_CRACKS,
    THRESHOLD,
    rows_of,
    transfer,
    unflawed,
)

Z90 = stats.norm.ppf(0.9)
MANY_DRAWS = 100_000
# Notches that hardly scatter and that the part leaves as they are. All the error is then that of the cracks.
STEADY_NOTCHES = {
    "in_coupons": COUPON_NOTCHES._replace(sd=1e-4),
    "in_part": PART_NOTCHES._replace(level=COUPON_NOTCHES.level, sd=1e-4),
}
WITH_INSPECTOR = f"{HEADER},inspector"


@pytest.fixture(scope="module")
def usual():
    return transfer(crack_size=1).results


def read_by(offsets, rows=None):
    """Each inspector reads every flaw, higher by an offset in ln(signal)."""
    read = []
    for number, offset in enumerate(offsets):
        read += [(*row[:-1], row[-1] * math.exp(offset), f"I{number}") for row in rows or rows_of()]
    return read


def exact_bound(flaws):
    """The size at which the tolerance limit of one regression reaches the threshold."""
    x = np.log([row[1] for row in flaws.rows()])
    n = flaws.count
    s = flaws.sd * math.sqrt(n / (n - 2))

    def limit_over_threshold(at):
        error = math.sqrt(1 / n + (at - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2))
        k = error * stats.nct.ppf(0.95, n - 2, Z90 / error)
        return flaws.level + flaws.slope * at - k * s - math.log(THRESHOLD)

    return math.exp(optimize.brentq(limit_over_threshold, -2, 2))


@pytest.mark.parametrize(
    "case", json.loads((DATA / "r_transfer.json").read_text()), ids=["lm", "survreg", "sqrt"]
)
def test_the_lines_and_what_follows_from_them_agree_with_r(case):
    values = analyse(
        "transfer", (DATA / "r_transfer.csv").read_text(), replicates=999, **case["parameters"]
    ).values
    found = {path: reduce(dict.get, path.split("/"), values) for path in case["expected"]}
    assert found == approx(case["expected"], rel=1e-6)


def test_the_change_in_signal_and_the_added_scatter_are_both_carried_over(usual):
    assert usual.added_sd == approx(0.12)
    assert usual.a90 == approx(THRESHOLD * math.exp(Z90 * REAL_CRACKS.sd - REAL_CRACKS.level))


def test_scatter_that_the_part_seems_to_remove_is_held_at_zero():
    result = transfer(rows_of(in_part=PART_NOTCHES._replace(sd=0.03)))
    assert result.results.residual_sd == approx(CRACKS.sd)
    assert severities(result)["no_added_scatter"] == "info"


def test_a_change_of_slope_is_carried_over():
    rows = rows_of(CRACKS._replace(slope=1.3), in_part=PART_NOTCHES._replace(slope=0.8))
    assert transfer(rows).results.slope == approx(1.1)


class TestTheBound:
    def test_with_nothing_to_carry_over_it_is_that_of_the_noncentral_t(self):
        cracks = CRACKS._replace(count=12)
        results = transfer(rows_of(cracks, **STEADY_NOTCHES), replicates=MANY_DRAWS).results
        assert results.a90_95 == approx(exact_bound(cracks), rel=0.003)

    def test_with_all_the_error_in_the_part_it_is_that_of_the_noncentral_t_too(self):
        cracks = CRACKS._replace(level=COUPON_NOTCHES.level, sd=1e-4)
        rows = rows_of(cracks, STEADY_NOTCHES["in_coupons"])
        assert transfer(rows, replicates=MANY_DRAWS).results.a90_95 == approx(
            exact_bound(PART_NOTCHES), rel=0.003
        )

    def test_a_crack_that_is_sure_to_be_censored_does_not_change_it(self):
        """It is then simulated, and no longer drawn from the exact distributions."""
        rows = [*rows_of(**STEADY_NOTCHES), ("tiny", 0.003, "crack", "coupon", 0.04)]
        results = transfer(rows, signal_min=0.5, replicates=4999).results
        assert results.cells["crack_coupon"].censored == 1
        assert results.a90_95 == approx(exact_bound(CRACKS), rel=0.005)

    @pytest.mark.parametrize(
        "fewer",
        [
            {"cracks": CRACKS._replace(count=6)},
            {"in_coupons": COUPON_NOTCHES._replace(count=4)},
            {"in_part": PART_NOTCHES._replace(count=6)},
        ],
        ids=lambda fewer: next(iter(fewer)),
    )
    def test_it_allows_for_the_error_of_each_line(self, usual, fewer):
        results = transfer(rows_of(**fewer)).results
        assert results.a90 == approx(usual.a90)
        assert results.a90_95 > 1.02 * usual.a90_95

    def test_copies_of_the_readings_do_not_narrow_it(self, usual):
        copies = transfer(read_by([0, 0]), WITH_INSPECTOR).results
        assert copies.a90_95 == approx(usual.a90_95)

    def test_decibels_give_the_bound_of_their_amplitudes(self, usual):
        rows = [(*row[:-1], 20 * math.log10(row[-1]) - 50) for row in rows_of()]
        results = transfer(rows, f"{HEADER} (dB)", threshold=20 * math.log10(THRESHOLD) - 50).results
        assert results.a90_95 == approx(usual.a90_95)

    def test_the_order_of_the_rows_does_not_change_it(self):
        rows = rows_of(real=REAL_CRACKS)
        forward = transfer(rows, signal_min=5).results
        assert transfer(rows[::-1], signal_min=5).results.a90_95 == approx(forward.a90_95)

    def test_another_seed_changes_it_a_little(self, usual):
        other = transfer(seed=1).results.a90_95
        assert other != usual.a90_95
        assert other == approx(usual.a90_95, rel=0.03)

    def test_the_line_with_the_fewest_flaws_has_most_of_the_error(self):
        cells = transfer(rows_of(in_part=PART_NOTCHES._replace(count=5))).results.cells
        assert cells["notch_part"].error_share > 0.8


class TestSeveralInspectors:
    OFFSETS = (-0.15, 0, 0.15)

    def test_three_are_taken_for_a_sample_of_all(self):
        results = transfer(read_by(self.OFFSETS), WITH_INSPECTOR).results
        assert results.inspector_sd == approx(np.std(self.OFFSETS, ddof=1))
        assert results.residual_sd == approx(math.hypot(REAL_CRACKS.sd, 0.15))

    def test_the_bound_for_any_inspector_is_wider_than_for_these(self):
        rows = read_by(self.OFFSETS)
        for_these = transfer(rows, WITH_INSPECTOR, holds_for="these").results
        assert for_these.inspector_sd is None
        assert transfer(rows, WITH_INSPECTOR).results.a90_95 > 1.2 * for_these.a90_95

    def test_another_inspector_for_each_kind_of_flaw_is_a_warning(self):
        rows = [(*row, f"{row[2]}-{row[3]}") for row in rows_of()]
        assert severities(transfer(rows, WITH_INSPECTOR))["inspectors_confounded"] == "warning"

    def test_one_who_read_only_the_cracks_adds_nothing_to_the_scatter_of_the_others(self):
        offsets = (-0.2, 0.05, 0.15)
        notches = read_by(offsets, rows_of(cracks=None))
        results = transfer(notches + [(*row, "X") for row in CRACKS.rows()], WITH_INSPECTOR).results
        assert results.inspector_sd == approx(np.std(offsets, ddof=1))


class TestTheVerdict:
    def test_a_sound_study_passes_with_no_warning(self):
        result = transfer(rows_of() + unflawed(), target_size=1.5)
        assert result.results.verdict == "pass"
        assert set(severities(result).values()) == {"info"}

    def test_a_size_between_the_estimate_and_the_bound_is_not_shown(self, usual):
        results = transfer(target_size=(usual.a90 + usual.a90_95) / 2).results
        assert (results.verdict, results.failure) == ("fail", "not_shown")

    def test_a_size_that_only_the_coupons_meet_is_inadequate(self, usual):
        results = transfer(target_size=usual.coupon_a90_95).results
        assert (results.verdict, results.failure) == ("fail", "inadequate")

    def test_the_threshold_that_is_found_just_meets_the_required_size(self):
        results = transfer(threshold=None, target_size=1.5).results
        assert results.verdict == "pass"
        assert results.a90_95 == approx(1.5, rel=0.002)

    def test_no_threshold_is_found_below_the_recording_floor(self):
        result = transfer(threshold=None, target_size=0.5, signal_min=6)
        assert result.results.verdict == "inconclusive"
        assert severities(result)["target_unreachable"] == "blocker"

    def test_no_threshold_is_found_where_even_zero_is_too_high(self):
        results = transfer(threshold=None, target_size=0.1, signal_transform="sqrt").results
        assert results.threshold_for_target is None

    def test_with_neither_a_threshold_nor_a_size_there_are_only_the_lines(self):
        result = transfer(threshold=None)
        assert result.results.slope == approx(1)
        assert "depends on the decision threshold" in result.report.conclusion

    def test_a_bound_beyond_the_notches_warns_in_the_conclusion(self):
        result = transfer(rows_of(in_part=PART_NOTCHES._replace(smallest=1.8)), target_size=2.5)
        assert "notches in the part, 1.8 to 3 mm" in message(result, "notches_extrapolated")
        assert "although the notches do not cover that size" in result.report.conclusion

    def test_a_bound_beyond_the_largest_crack_blocks(self):
        result = transfer(rows_of(CRACKS._replace(largest=0.9)), target_size=2.5)
        assert (result.results.verdict, severities(result)["extrapolated"]) == ("inconclusive", "blocker")

    def test_a_part_that_takes_the_slope_away_gives_no_curve(self):
        result = transfer(rows_of(in_part=PART_NOTCHES._replace(slope=0.0)), target_size=2.5)
        assert result.results.a90_95 is None
        assert "cracks in the part does not clearly grow" in message(result, "no_trend")

    def test_a_cell_whose_signals_are_all_censored_is_named(self):
        result = transfer(rows_of(in_coupons=COUPON_NOTCHES._replace(level=8)), signal_max=100)
        assert "notches in coupons" in message(result, "no_convergence")

    def test_a_bent_line_is_a_warning(self):
        rows = [(*row[:-1], row[-1] / (1 + row[1] ** 2 / 4)) for row in rows_of()]
        assert severities(transfer(rows))["lack_of_fit"] == "warning"

    def test_the_bound_with_the_excluded_readings_is_given(self, usual):
        result = transfer(exclude={"notch part 3": "Burr"})
        assert f"With them, a90/95 is {math.ceil(usual.a90_95 * 1000) / 1000}" in message(
            result, "excluded_readings"
        )


class TestRealCracksInThePart:
    def judged(self, real, **parameters):
        return transfer(rows_of(real=real), target_size=2, **parameters)

    def test_without_them_the_assumption_is_stated_as_untested(self):
        result = transfer()
        assert "This assumes that what a crack does" in result.report.conclusion
        assert "assumption_untested" in severities(result)

    def test_those_that_agree_pass_and_do_not_enter_the_bound(self, usual):
        results = self.judged(REAL_CRACKS).results
        assert results.verdict == "pass"
        assert results.a90_95 == approx(usual.a90_95)

    @pytest.mark.parametrize(
        ("change", "said"),
        [
            ({"level": 1.9}, "give weaker signals ("),
            ({"sd": 0.6}, "scatter more"),
            ({"slope": 1.45, "count": 20, "smallest": 0.8, "largest": 6, "level": 1.95}, "sizes that matter"),
            ({"level": 1.3, "count": 1}, "give weaker signals ("),
        ],
        ids=["weaker", "more scatter", "weaker only near a90", "one very weak crack"],
    )
    def test_those_that_do_worse_block_a_pass(self, change, said):
        result = self.judged(REAL_CRACKS._replace(**change))
        assert (result.results.verdict, result.results.supported_size) == ("inconclusive", None)
        assert said in message(result, "assumption_rejected")

    def test_those_that_gave_no_signal_at_all_block_a_pass(self):
        result = self.judged(REAL_CRACKS._replace(level=-3), signal_min=2)
        assert severities(result)["assumption_rejected"] == "blocker"

    def test_those_that_respond_more_do_not_block(self):
        result = self.judged(REAL_CRACKS._replace(level=2.8))
        assert result.results.verdict == "pass"
        assert "assumption_conservative" in severities(result)

    def test_the_p_of_one_crack_is_that_of_students_prediction_interval(self):
        real = REAL_CRACKS._replace(count=1, level=2.3, smallest=1)
        tests = transfer(rows_of(real=real, **STEADY_NOTCHES), replicates=MANY_DRAWS).results.assumption_test
        x = np.log([row[1] for row in CRACKS.rows()])
        leverage = 1 / 40 + x.mean() ** 2 / np.sum((x - x.mean()) ** 2)
        t = (real.level - CRACKS.level) / (CRACKS.sd * math.sqrt(40 / 38 * (1 + leverage)))
        assert tests.weaker_p == approx(stats.t.cdf(t, 38), abs=0.003)


class TestTheEquivalentNotch:
    def test_it_is_smaller_than_the_crack_by_the_ratio_of_their_signals(self, usual):
        assert usual.notch_in_coupon.size == approx(math.exp(-0.7))
        assert usual.notch_in_part.size == approx(math.exp(-0.4))

    def test_with_steady_notches_its_limits_are_those_of_students_interval_on_the_cracks(self):
        centre = math.sqrt(CRACKS.smallest * CRACKS.largest)
        rows = rows_of(**STEADY_NOTCHES)
        notch = transfer(rows, crack_size=centre, replicates=MANY_DRAWS).results.notch_in_coupon
        factor = math.exp(stats.t.ppf(0.975, 38) * CRACKS.sd / math.sqrt(38))
        assert (notch.lower, notch.upper) == approx((notch.size / factor, notch.size * factor), rel=0.002)

    def test_one_below_the_notches_tested_is_marked(self):
        assert transfer(crack_size=0.4).results.notch_in_coupon.is_extrapolated


class TestFalseCalls:
    def test_only_the_parts_unflawed_sites_count(self):
        results = transfer(rows_of() + unflawed("part", mean=3) + unflawed("coupon", mean=20)).results
        assert (results.n_unflawed, results.false_calls) == (40, 0)

    def test_a_noisy_part_blocks_a_pass_although_the_coupons_are_quiet(self):
        rows = rows_of() + unflawed("part", mean=THRESHOLD) + unflawed("coupon", mean=1)
        results = transfer(rows, target_size=2).results
        assert (results.verdict, results.false_calls) == ("inconclusive", 20)

    def test_sites_with_no_geometry_stand_in_with_a_warning(self):
        result = transfer(rows_of() + unflawed(""))
        assert result.results.n_unflawed == 40
        assert severities(result)["noise_geometry_unknown"] == "warning"
