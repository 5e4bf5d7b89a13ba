"""The risk of a descope, and its report (NASA/TM-20250004074)."""

import json
import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reports.html import render_fragment
from tests.support.data import message
from tests.support.histories import CASE_SCOPE, CASE_STUDY, descope, reports

# The totals of the source's case study, section 7.2.2.
CASE_COUNTS = {"rejections": 6, "inspections": 33_630}


def test_the_case_study_is_as_printed():
    results = descope(**CASE_COUNTS).results

    assert round(results.rate, 4) == 0.0002
    assert round(results.rate_upper, 4) == 0.0004
    assert 3.4 <= results.nines < 3.5
    assert stats.binom.cdf(6, 33_630, results.rate_upper) == approx(0.05)
    assert results.likelihood == 2
    assert results.consequence == 5
    assert results.verdict is None


def test_three_times_the_inspections_at_the_same_rate_add_little():
    results = descope(rejections=18, inspections=100_000).results
    assert round(results.nines, 1) in (3.5, 3.6)


@pytest.mark.parametrize(("pod", "factor"), [(0.9, 10), (0.99, 100), (0.999, 1000)])
def test_the_relative_risk_is_that_of_table_1(pod, factor):
    assert descope(rejections=0, inspections=10, pod=pod).results.relative_risk == factor


@pytest.mark.parametrize(
    ("inspections", "crewed", "uncrewed"),
    [
        (3_000_000, 1, 1),
        (2_990_000, 2, 1),
        (2995, 2, 1),
        (2994, 3, 1),
        (298, 4, 2),
        (28, 5, 3),
        (10, 5, 4),
        (4, 5, 5),
    ],
)
def test_the_levels_are_those_of_appendix_a(inspections, crewed, uncrewed):
    assert descope(rejections=0, inspections=inspections, matrix="crewed").results.likelihood == crewed
    assert descope(rejections=0, inspections=inspections, matrix="uncrewed").results.likelihood == uncrewed


def test_a_programs_own_limits_set_the_level_and_the_matrix():
    result = descope(**CASE_COUNTS, likelihood_limits=[1e-6, 1e-5, 1e-4, 1e-3])

    matrix = result.report.figure
    assert result.results.likelihood == 4
    assert matrix.series[0].y == (4,)
    assert dict(matrix.y.ticks)[4] == "4: from 0.01%"


def test_a_part_and_a_vehicle_can_be_levels_worse():
    result = descope(**CASE_COUNTS, features_per_part=100, features_per_vehicle=1200)

    results = result.results
    chance_of_any_flaw = stats.binom.sf(0, 1200, results.rate_upper)
    assert results.per_vehicle.probability_upper == approx(chance_of_any_flaw)
    assert results.per_part.likelihood == 4
    assert results.per_vehicle.likelihood == 5
    assert "4 for a part of 100 features" in result.report.conclusion


def test_the_features_on_a_part_are_taken_from_its_records():
    assert descope(reports({10: 1}, holes=64)).results.per_part.features == 64


def test_the_features_on_a_part_are_not_guessed_without_serial_numbers():
    assert descope("part,outcome\n" + "A,pass\n" * 60).results.per_part is None


def test_the_clean_inspections_needed_are_just_enough():
    total = 4000 + descope(rejections=3, inspections=4000).results.clean_inspections_needed

    assert descope(rejections=3, inspections=total - 1).results.likelihood == 3
    assert descope(rejections=3, inspections=total).results.likelihood == 2


def test_no_more_inspections_are_needed_at_the_lowest_level():
    assert descope(rejections=0, inspections=3_000_000).results.clean_inspections_needed is None


def test_the_inspections_needed_at_the_rate_seen_bring_the_bound_to_the_next_level():
    total = 4000 + descope(rejections=3, inspections=4000).results.inspections_needed_at_rate

    rejections = total * 3 / 4000
    bound = stats.beta.ppf(0.95, rejections + 1, total - rejections)
    assert bound == approx(0.001, rel=1e-4)


def test_a_level_below_the_rate_itself_is_said_to_be_out_of_reach():
    result = descope(**CASE_COUNTS)

    assert result.results.inspections_needed_at_rate is None
    assert "no number would do" in str(result.report.sections)


@pytest.fixture(scope="module")
def case_study():
    return descope(CASE_STUDY, **CASE_SCOPE)


def figures_by_title(report):
    figures = {}
    for section in report.sections:
        figures |= {block.title: block for block in section.blocks if block.kind == "figure"}
    return figures


def test_the_report_has_the_sources_figures(case_study):
    figures = figures_by_title(case_study.report)

    assert len(figures) == 9
    inspected = figures["Features inspected"].series[0]
    assert sum(inspected.y) == 33_630
    assert set(np.diff(inspected.x)) == {10}
    assert sum(figures["Rejected at the initial inspection"].series[0].y) == 85
    assert sum(figures["Rejections that count"].series[0].y) == 6
    nines_of_parts = figures["Each part's reliability"].series[0].y
    assert [math.floor(nines) for nines in nines_of_parts] == [3, 3, 3]


def test_the_part_that_has_all_the_rejections_is_named(case_study):
    assert case_study.results.worst_part == "B"
    assert "B has 6 of 6 rejections" in message(case_study, "rejections_concentrated")


def test_reportable_indications_are_counted_apart(case_study):
    assert case_study.results.reported == 221


def test_the_report_recommends_nothing(case_study):
    page = render_fragment(case_study.report)
    assert re.findall(r"\w+ recommend\w*", page) == ["not recommend"]


def test_a_bound_is_not_rounded_into_the_next_level():
    assert "0.09998%" in descope(rejections=0, inspections=2995).report.conclusion


def test_the_conclusion_names_a_matrix_other_than_the_usual_one():
    assert "1 of 5 for uncrewed" in descope(**CASE_COUNTS, matrix="uncrewed").report.conclusion


@pytest.mark.parametrize(
    "table",
    [
        pytest.param(reports({}), id="no rejection"),
        pytest.param(reports({0: 1}, serials=1), id="one serial number"),
        pytest.param(reports(dict.fromkeys(range(300), 3), serials=300, holes=3), id="all rejected"),
    ],
)
def test_extreme_histories_give_plain_numbers(table):
    result = descope(table, features_per_vehicle=10**9)

    assert json.dumps([result.values, result.report.to_json()], allow_nan=False)
    assert result.results.rate <= result.results.rate_upper <= 1


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"rejections": 9, "inspections": 5}, "more rejections than the 5 inspections"),
        ({"rejections": 1}, "Give both counts"),
        ({}, "nothing to count"),
        ({"rejections": 0, "inspections": 5, "since": "2021-01-01"}, "only to records"),
        ({"rejections": 0, "inspections": 5, "likelihood_limits": [0.1, 0.01, 0.2, 0.3]}, "four rising"),
        ({"text": reports({}), "rejections": 0, "inspections": 5}, "not both"),
        ({"text": reports({}), "since": "1/2/2021"}, "2024-03-25"),
    ],
)
def test_refusals_name_the_cause(parameters, words):
    with pytest.raises((InputError, ParameterError), match=words):
        descope(**parameters)
