import itertools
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
from podlib.stats import rare_events
from podlib.stats.rare_events import equal_rates, gap_chart, tightest_cluster, trend
from tests.support.data import csv_of, message, severities
from tests.support.histories import CASE_SCOPE, CASE_STUDY, descope, reports

SPREAD = dict.fromkeys(range(10, 200, 20), 1)


def test_the_case_study_is_as_printed():
    values = descope(rejections=6, inspections=33_630).values
    assert (round(values["rate"], 4), round(values["rate_upper"], 4), math.floor(10 * values["nines"])) == (
        0.0002,
        0.0004,
        34,
    )
    assert stats.binom.cdf(6, 33_630, values["rate_upper"]) == approx(0.05)
    assert (values["likelihood"], values["consequence"], values["verdict"]) == (2, 5, None)
    assert round(descope(rejections=18, inspections=100_000).values["nines"], 1) in (3.5, 3.6)


@pytest.mark.parametrize(("pod", "factor"), [(0.9, 10), (0.99, 100), (0.999, 1000)])
def test_the_relative_risk_is_that_of_table_1(pod, factor):
    assert descope(rejections=0, inspections=10, pod=pod).values["relative_risk"] == factor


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
    levels = [
        descope(rejections=0, inspections=inspections, matrix=name).values["likelihood"]
        for name in ("crewed", "uncrewed")
    ]
    assert levels == [crewed, uncrewed]


def test_a_programs_own_limits_set_the_level_and_the_matrix():
    result = descope(rejections=6, inspections=33_630, likelihood_limits=[1e-6, 1e-5, 1e-4, 1e-3])
    assert (result.values["likelihood"], result.report.figure.series[0].y) == (4, (4,))
    assert result.report.figure.y.ticks[3][1] == "4: from 0.01%"


def test_a_part_and_a_vehicle_can_be_levels_worse():
    result = descope(rejections=6, inspections=33_630, features_per_part=100, features_per_vehicle=1200)
    values = result.values
    assert values["per_vehicle"]["probability_upper"] == approx(stats.binom.sf(0, 1200, values["rate_upper"]))
    assert (values["per_part"]["likelihood"], values["per_vehicle"]["likelihood"]) == (4, 5)
    assert "4 for a part of 100 features" in result.report.conclusion
    assert descope(reports(SPREAD, holes=64)).values["per_part"]["features"] == 64


def test_the_clean_inspections_needed_are_just_enough():
    needed = descope(rejections=3, inspections=4000).values["clean_inspections_needed"]
    assert [
        descope(rejections=3, inspections=4000 + more).values["likelihood"] for more in (needed - 1, needed)
    ] == [3, 2]
    assert descope(rejections=0, inspections=3_000_000).values["clean_inspections_needed"] is None


def test_at_the_rate_seen_the_next_level_is_reached_or_said_to_be_out_of_reach():
    total = 4000 + descope(rejections=3, inspections=4000).values["inspections_needed_at_rate"]
    assert stats.beta.ppf(0.95, total * 3 / 4000 + 1, total * (1 - 3 / 4000)) == approx(0.001, rel=1e-4)
    hopeless = descope(rejections=6, inspections=33_630)
    assert hopeless.values["inspections_needed_at_rate"] is None
    assert "no number would do" in str(hopeless.report.sections)


def test_the_report_has_the_sources_figures_and_recommends_nothing():
    result = descope(CASE_STUDY, **CASE_SCOPE)
    figures = {b.title: b for s in result.report.sections for b in s.blocks if b.kind == "figure"}
    panels = [
        figures[title].series[0]
        for title in ("Features inspected", "Rejected at the initial inspection", "Rejections that count")
    ]
    assert [sum(panel.y) for panel in panels] == [33_630, 85, 6]
    assert set(np.diff(panels[0].x)) == {10}
    assert [math.floor(nines) for nines in figures["Each part's reliability"].series[0].y] == [3, 3, 3]
    assert len(figures) == 9
    assert (result.values["worst_part"], result.values["reported"]) == ("B", 221)
    assert "B has 6 of 6 rejections" in message(result, "rejections_concentrated")
    assert re.findall(r"\w+ recommend\w*", render_fragment(result.report)) == ["not recommend"]


def test_a_steady_history_has_no_warning_of_instability_or_unlike_parts():
    found = severities(descope(reports(SPREAD, part=lambda number: "AB"[number // 20 % 2])))
    assert [code for code, severity in found.items() if severity != "info"] == ["worse_per_part"]


@pytest.mark.parametrize(
    ("rejected", "code", "severity"),
    [
        (dict.fromkeys(range(150, 200, 5), 1), "rising_trend", "blocker"),
        (dict.fromkeys(range(0, 50, 5), 1), "falling_trend", "warning"),
        (dict.fromkeys([20, 98, 99, 100, 101, 102, 180], 1), "rejections_clustered", "warning"),
        ({100: 8}, "rejections_not_independent", "warning"),
    ],
)
def test_instability_is_found(rejected, code, severity):
    assert severities(descope(reports(rejected)))[code] == severity


def test_many_rejections_on_one_late_part_are_neither_a_trend_nor_a_cluster():
    result = descope(reports({40: 1, 100: 1, 199: 12}))
    assert not {"rising_trend", "rejections_clustered", "out_of_control"} & set(severities(result))
    assert result.values["clustered"]["rate_upper"] > 2 * result.values["rate_upper"]


def test_the_tests_over_time_keep_their_level_when_output_varies():
    random, exposure = np.random.default_rng(1), np.linspace(10, 300, 150).round()
    histories = random.multinomial(8, exposure / exposure.sum(), 1000).astype(float)
    assert np.mean([trend(exposure, events).p < 0.05 for events in histories]) == approx(0.05, abs=0.02)
    assert np.mean([tightest_cluster(exposure, events).p < 0.05 for events in histories]) < 0.05


def test_the_trend_of_few_events_has_the_distribution_of_a_sum_of_uniforms():
    events = np.bincount([700, 850, 900, 990], minlength=1000).astype(float)
    assert trend(np.ones(1000), events).p == approx(2 * stats.irwinhall(4).sf(3.442), rel=0.02)


def test_the_control_chart_has_the_limits_of_a_geometric_count():
    chart = gap_chart(np.full(1000, 100.0), np.bincount([99, 499, 899, 899], minlength=1000).astype(float))
    assert [chart.lower, chart.centre, chart.upper] == approx(
        stats.expon(scale=25_000).ppf([0.00135, 0.5, 0.99865])
    )
    assert chart.gaps == approx([9950, 40_000, 39_975, 50])


def test_equal_rates_are_tested_exactly_and_by_simulation_where_that_is_too_long(monkeypatch):
    assert equal_rates(np.array([3, 9]), np.array([50, 60])) == (
        approx(stats.fisher_exact([[3, 47], [9, 51]]).pvalue),
        True,
    )
    events, trials = np.array([0, 5, 1]), np.array([900, 1200, 700])
    law = stats.multivariate_hypergeom(trials, 6)
    chances = law.pmf([table for table in itertools.product(range(7), repeat=3) if sum(table) == 6])
    exact = chances[chances <= law.pmf(events) * (1 + 1e-9)].sum()
    assert equal_rates(events, trials)[0] == approx(exact)
    monkeypatch.setattr(rare_events, "_MOST_TABLES", 0)
    assert equal_rates(events, trials) == (approx(exact, abs=0.01), False)


@pytest.mark.parametrize(
    ("material", "blocked"),
    [
        *(
            (name, True)
            for name in (
                "A356 casting",
                "Ti-6Al-4V forging",
                "forged 718",
                "IN718 (LPBF)",
                "AlSi10Mg AM",
                "2219 FSW weld",
                "3D printed",
            )
        ),
        *((name, False) for name in ("2219-T87 plate", "AM 350", "Lancaster alloy", "Ti-6Al-4V AMS 4928")),
    ],
)
def test_welds_castings_forgings_and_additive_manufacture_block(material, blocked):
    result = descope(csv_of("serial,material,inspected,rejected", [("S1", material, 9000, 0)]))
    assert (result.values["verdict"], "not_wrought" in severities(result)) == (
        "inconclusive" if blocked else None,
        blocked,
    )


def test_findings_on_the_size_and_the_make_up_of_a_history():
    assert ["few_inspections" in severities(descope(rejections=0, inspections=n)) for n in (4999, 5000)] == [
        True,
        False,
    ]
    assert (
        severities(descope(rejections=0, inspections=9000, product_form="weld"))["not_wrought"] == "blocker"
    )
    mixed = descope(
        csv_of("serial,material,inspected,rejected", [("S1", "2219", 9, 0), ("S2", "7075", 9, 0)])
    )
    assert {"mixed_materials", "undated_records"} <= set(severities(mixed))


@pytest.mark.parametrize(
    "table",
    [reports({}), reports({0: 1}, serials=1), reports(dict.fromkeys(range(300), 3), serials=300, holes=3)],
    ids=range(3),
)
def test_extreme_histories_give_plain_numbers(table):
    result = descope(table, features_per_vehicle=10**9)
    assert json.dumps([result.values, result.report.to_json()], allow_nan=False)
    assert result.values["rate"] <= result.values["rate_upper"] <= 1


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


def test_the_control_chart_can_signal_where_each_serial_has_many_features():
    result = descope(reports(dict.fromkeys(range(150, 156), 1), serials=336))
    assert result.values["stability"]["rejections"]["below_limit"] == 2
    assert "out_of_control" in severities(result)


def test_a_history_with_no_rejection_is_not_called_stable():
    assert "too few rejections to test" in message(descope(reports({})), "stability")


def test_the_features_on_a_part_are_not_guessed_without_serials_nor_understated_in_silence():
    assert descope("part,outcome\n" + "A,pass\n" * 60).values["per_part"] is None
    assert "100 on one serial" in message(descope(reports({}), features_per_part=5), "features_understated")


def test_a_bound_is_not_rounded_into_the_next_level_and_another_matrix_is_named():
    assert "0.09998%" in descope(rejections=0, inspections=2995).report.conclusion
    assert (
        "1 of 5 for uncrewed"
        in descope(rejections=6, inspections=33_630, matrix="uncrewed").report.conclusion
    )


@pytest.mark.parametrize(
    "material", ["AM 718", "A356-T6 sandcast", "7050 handforging", "Ti FORG", "2219 GTAW"]
)
def test_shop_names_of_other_product_forms_block(material):
    assert severities(descope(f"material,outcome\n{material},pass\n"))["not_wrought"] == "blocker"
