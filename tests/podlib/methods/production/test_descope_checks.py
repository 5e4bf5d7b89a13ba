"""The findings of a descope: on the stability of the process, and on whether the method applies."""

import math

import pytest
from scipy import stats

from tests.support.data import csv_of, message, severities
from tests.support.histories import day, descope, reports, run_under_first_rules


def one_rejection_on(serials):
    return dict.fromkeys(serials, 1)


def test_a_steady_history_has_no_warning_of_instability_or_unlike_parts():
    def alternating_part(serial):
        return "AB"[serial // 20 % 2]

    table = reports(one_rejection_on(range(10, 200, 20)), part=alternating_part)

    found = severities(descope(table))

    assert [code for code, severity in found.items() if severity != "info"] == []


@pytest.mark.parametrize(
    ("rejected", "code", "severity"),
    [
        (one_rejection_on(range(150, 200, 5)), "rising_trend", "blocker"),
        (one_rejection_on(range(0, 50, 5)), "falling_trend", "warning"),
        (one_rejection_on([20, 98, 99, 100, 101, 102, 180]), "rejections_clustered", "warning"),
        ({100: 8}, "rejections_not_independent", "warning"),
    ],
)
def test_instability_is_found(rejected, code, severity):
    assert severities(descope(reports(rejected)))[code] == severity


def test_many_rejections_on_one_late_part_are_neither_a_trend_nor_a_cluster():
    result = descope(reports({40: 1, 100: 1, 199: 12}))

    found = severities(result)
    assert "rising_trend" not in found
    assert "rejections_clustered" not in found
    assert "out_of_control" not in found
    assert result.results.clustered.rate_upper > 2 * result.results.rate_upper


def test_a_late_rise_is_found_where_the_test_of_trend_misses_it():
    result = descope(reports(one_rejection_on([5, 30, 55, 80, 105, 181, 187, 193, 199])))

    tests = result.results.stability.rejections
    assert tests.trend_p > 0.05
    assert tests.recent.since == day(5 * 180)
    assert tests.recent.events == 4
    assert severities(result)["recent_rise"] == "warning"
    assert "although rejections have risen" in result.report.conclusion
    # Four rejections in the last 2,000 inspections.
    bound = stats.beta.ppf(0.95, 5, 1996)
    assert f"{math.ceil(1e5 * bound) / 1000}%" in message(result, "recent_rise")


STEEP_LATE_RISE = reports(one_rejection_on([5, 20, 35, 50, 65, 80, 95, 110, *range(191, 200)]))


def test_a_steep_late_rise_blocks():
    result = descope(STEEP_LATE_RISE)

    assert severities(result)["recent_rise"] == "blocker"
    assert result.results.verdict == "inconclusive"


def test_under_the_first_rules_a_late_rise_changes_no_verdict():
    assert run_under_first_rules("descope", STEEP_LATE_RISE).results.verdict is None


def test_a_sign_that_one_of_several_tests_may_give_by_chance_is_information():
    result = descope(reports(one_rejection_on([5, 20, 40, 60, 80, 100])))

    assert 0.01 < result.results.stability.rejections.trend_p < 0.05
    assert severities(result)["falling_trend"] == "info"


@pytest.mark.parametrize(
    ("features", "matrix", "severity"),
    [
        (100, "crewed", "info"),
        (600, "crewed", "warning"),
        (100, "uncrewed", "info"),
        (600, "uncrewed", "warning"),
    ],
)
def test_a_worse_level_for_a_part_warns_only_where_a_flawed_part_may_be_common(features, matrix, severity):
    result = descope(rejections=6, inspections=33_630, features_per_part=features, matrix=matrix)
    assert severities(result)["worse_per_part"] == severity


def test_the_control_chart_can_signal_where_each_serial_has_many_features():
    result = descope(reports(one_rejection_on(range(150, 156)), serials=336))

    assert result.results.stability.rejections.below_limit == 2
    assert "out_of_control" in severities(result)


def test_a_history_with_no_rejection_is_not_called_stable():
    assert "too few rejections to test" in message(descope(reports({})), "stability")


def descope_of_material(material):
    return descope(csv_of("serial,material,inspected,rejected", [("S1", material, 9000, 0)]))


@pytest.mark.parametrize(
    "material",
    [
        "A356 casting",
        "A356-T6 sandcast",
        "Ti-6Al-4V forging",
        "forged 718",
        "7050 handforging",
        "Ti FORG",
        "IN718 (LPBF)",
        "AlSi10Mg AM",
        "AM 718",
        "3D printed",
        "2219 FSW weld",
        "2219 GTAW",
    ],
)
def test_welds_castings_forgings_and_additive_manufacture_block(material):
    result = descope_of_material(material)

    assert severities(result)["not_wrought"] == "blocker"
    assert result.results.verdict == "inconclusive"


@pytest.mark.parametrize("material", ["2219-T87 plate", "AM 350", "Lancaster alloy", "Ti-6Al-4V AMS 4928"])
def test_wrought_metal_does_not_block_even_where_its_name_resembles_another_form(material):
    result = descope_of_material(material)

    assert "not_wrought" not in severities(result)
    assert result.results.verdict is None


def test_a_product_form_that_is_stated_blocks_too():
    result = descope(rejections=0, inspections=9000, product_form="weld")
    assert severities(result)["not_wrought"] == "blocker"


def test_fewer_inspections_than_the_source_recommends_are_a_finding():
    assert "few_inspections" in severities(descope(rejections=0, inspections=4999))
    assert "few_inspections" not in severities(descope(rejections=0, inspections=5000))


def test_pooled_materials_and_missing_dates_are_findings():
    table = csv_of("serial,material,inspected,rejected", [("S1", "2219", 9, 0), ("S2", "7075", 9, 0)])

    found = severities(descope(table))

    assert "mixed_materials" in found
    assert "undated_records" in found


def test_the_features_on_a_part_cannot_be_understated_in_silence():
    result = descope(reports({}), features_per_part=5)
    assert "100 on one serial" in message(result, "features_understated")
