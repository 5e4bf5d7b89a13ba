"""Curves with a predictor: their fits, their headline, and what stands against it."""

import json

import numpy as np
import pytest
from pytest import approx

import podlib
from podlib.methods import method_named
from tests.support.curves import EVEN_SCATTER, HIT_SIZES, HITS, SIZES, dig
from tests.support.data import DATA
from tests.support.predictors import (
    LIFT_OFFS,
    MATERIALS,
    ahat,
    calls_in_two_materials,
    hitmiss,
    said,
    signals_of,
    two_materials,
    with_lift_off,
)

R_CASES = json.loads((DATA / "r_predictors.json").read_text())


@pytest.fixture(scope="module")
def by_material():
    return ahat(two_materials(), predictor="material", target_size=4)


@pytest.fixture(scope="module")
def by_lift_off():
    return ahat(with_lift_off(), predictor="lift-off")


@pytest.mark.parametrize("case", R_CASES, ids=lambda case: case["name"])
def test_fits_and_bounds_agree_with_r(case, tmp_path):
    path = tmp_path / "study.csv"
    path.write_text(case["file"])
    analyse = getattr(podlib, case["method"])
    results = analyse(path, replicates=199, **case["parameters"]).results.to_json()
    assert {key: dig(results, key) for key in case["expected"]} == approx(case["expected"], rel=1e-5)


def test_the_headline_is_the_worst_level(by_material):
    results = by_material.results
    assert results.predictor.worst_level == "titanium"
    assert results.a90_95 == results.levels["titanium"].a90_95 > results.levels["steel"].a90_95
    assert 'the worst material, "titanium"' in by_material.conclusion


def test_a_size_that_only_the_better_level_meets_fails(by_material):
    steel = by_material.results.levels["steel"].supported_size
    assert ahat(two_materials(), predictor="material", target_size=1.01 * steel).verdict == "fail"


def test_a_review_can_claim_only_the_size_of_the_worst_level(by_material):
    method = method_named("ahat")
    parameters = method.parameters.model_validate(by_material.parameters)
    capability = method.evidence.capability(by_material.results, parameters)
    assert capability.size == by_material.results.levels["titanium"].bounds["calibrated"]


def test_the_curve_for_a_fracture_analysis_is_that_of_the_worst_level(by_material):
    method = method_named("ahat")
    parameters = method.parameters.model_validate(by_material.parameters)
    points = method.evidence.curve(podlib.read(two_materials()), parameters, by_material.results)
    sizes = {point.pod_lower: point.size for point in points}
    assert sizes[0.9] == by_material.results.levels["titanium"].supported_size


def test_the_board_must_attest_that_the_levels_cover_the_claim(by_material):
    items = method_named("ahat").evidence.checklist(by_material.results)
    assert "predictor_scope" in [item.key for item in items]


def test_no_simulation_of_one_line_is_offered(by_material):
    method = method_named("ahat")
    parameters = method.parameters.model_validate(by_material.parameters)
    assert list(method.offers.follow_ups(by_material.results, parameters)) == []


def test_the_threshold_for_a_required_size_brings_the_worst_level_just_to_it():
    found = ahat(two_materials(), predictor="material", threshold=None, target_size=3)
    assert found.verdict == "pass"
    assert found.results.levels["titanium"].supported_size == approx(3, rel=1e-5)


def test_a_level_of_hits_and_misses_is_the_plain_curve_of_its_readings():
    level = hitmiss(calls_in_two_materials(), predictor="material").results.levels["steel"]
    assert level.bounds == approx(hitmiss({"size": HIT_SIZES, "hit": HITS}).results.bounds)


def test_flaws_that_two_probes_read_count_once_for_each_probe():
    one = signals_of()
    both = {"size (mm)": SIZES, "Probe A": one["signal"], "Probe B": 0.7 * one["signal"]}
    level = ahat(both, predictor="inspection").results.levels["Probe A"]
    assert level.slope_se == approx(ahat(one).results.slope_se)


def test_copies_of_the_readings_narrow_no_bound(by_material):
    copied = {name: np.tile(cells, 3) for name, cells in two_materials(flaw=np.arange(48)).items()}
    bounds = ahat(copied, predictor="material", replicates=999).results.bounds
    assert bounds["wald"] == approx(by_material.results.bounds["wald"])
    assert bounds["calibrated"] == approx(by_material.results.bounds["calibrated"], rel=0.015)


def test_the_order_of_the_rows_changes_no_calibrated_bound():
    backwards = {name: cells[::-1] for name, cells in two_materials().items()}
    options = {"predictor": "material", "signal_min": 6}
    bound = ahat(two_materials(), **options).results.bounds["calibrated"]
    assert ahat(backwards, **options).results.bounds["calibrated"] == approx(bound)


def test_a_level_with_too_few_flaws_leaves_no_headline():
    materials = np.where(np.arange(48) % 24 == 5, "inconel", MATERIALS)
    curve = ahat(two_materials(material=materials), predictor="material", target_size=6)
    assert curve.results.levels["steel"].a90_95 is not None
    assert curve.results.a90_95 is None
    assert curve.results.supported_size is None
    assert curve.verdict == "inconclusive"
    assert '"inconel"' in said(curve, "too_few_to_fit", "blocker")


def test_a_size_range_cannot_drop_a_level():
    materials = np.where(SIZES < 1, "inconel", MATERIALS)
    curve = ahat(two_materials(material=materials), predictor="material", size_min=1)
    assert curve.results.levels["inconel"].n_flaws == 0
    assert curve.results.a90_95 is None


@pytest.mark.parametrize("degree", [1, 2])
def test_a_level_with_separated_calls_leaves_no_headline(degree):
    curve = hitmiss(calls_in_two_materials((HIT_SIZES > 1).astype(int)), predictor="material", degree=degree)
    assert curve.results.levels["steel"].a90 is not None
    assert curve.results.a90_95 is None
    assert '"titanium"' in said(curve, "separation", "blocker")


def test_firths_penalty_gives_a_separated_level_a_curve():
    separated = calls_in_two_materials((HIT_SIZES > 1).astype(int))
    assert hitmiss(separated, predictor="material", penalty="firth").results.a90_95 is not None


def test_a_level_whose_signal_does_not_grow_leaves_no_headline():
    flat = signals_of(np.where(MATERIALS == "titanium", -np.log(SIZES / 3), 0), material=MATERIALS)
    curve = ahat(flat, predictor="material")
    assert curve.results.a90_95 is None
    assert '"titanium"' in said(curve, "no_trend", "blocker")


def test_unequal_scatter_warns_and_names_the_level():
    uneven = signals_of(scatter=np.where(MATERIALS == "titanium", 0.4, 0.1), material=MATERIALS)
    message = said(ahat(uneven, predictor="material"), "unequal_scatter", "warning")
    assert message.index('"titanium"') < message.index('"steel"')


def test_a_sound_study_has_no_warning_about_its_predictor(by_material):
    assert {each.code for each in by_material.findings if each.severity != "info"} == {"few_unflawed"}


def test_levels_with_sizes_of_their_own_are_called_confounded():
    curve = ahat(signals_of(material=np.where(SIZES < 2, "steel", "titanium")), predictor="material")
    assert said(curve, "predictor_confounded", "warning")


def test_the_false_calls_of_one_level_block_although_the_other_is_quiet():
    data = {name: list(cells) for name, cells in two_materials().items()}
    data["size (mm)"] += [0] * 200
    data["material"] += ["steel"] * 180 + ["titanium"] * 20
    data["signal"] += [*np.linspace(2, 5, 192), *np.linspace(16, 20, 8)]
    assert '"titanium"' in said(ahat(data, predictor="material"), "high_false_calls", "blocker")


def test_a_number_is_evaluated_at_the_ends_and_the_middle_of_its_range(by_lift_off):
    assert list(by_lift_off.results.levels) == ["0.1", "0.3", "0.5"]
    assert by_lift_off.results.predictor.worst_level == "0.5"


def test_stated_values_give_the_headline_and_a_warning(by_lift_off):
    curve = ahat(with_lift_off(), predictor="lift-off", predictor_values=[0.3])
    assert curve.results.a90_95 == approx(by_lift_off.results.levels["0.3"].a90_95)
    assert said(curve, "predictor_narrowed", "warning")


def test_numbers_can_be_taken_as_levels():
    lots = signals_of(lot=np.tile([10, 2], 24))
    assert list(ahat(lots, predictor="lot", predictor_kind="levels").results.levels) == ["2", "10"]


def test_a_number_whose_effect_bends_warns():
    dip = signals_of(20 * (LIFT_OFFS - 0.3) ** 2, scatter=0.1, gap=LIFT_OFFS)
    assert said(ahat(dip, predictor="gap"), "predictor_misfit", "warning")


def test_a_size_and_a_depth_that_no_flaw_has_together_cannot_pass():
    depths = (0.4 * SIZES * np.exp(0.1 * EVEN_SCATTER[::-1])).round(3)
    data = signals_of(0.1 * depths, scatter=0.1, **{"depth (mm)": depths})
    curve = ahat(data, threshold=30, predictor="depth", target_size=7)
    assert curve.verdict == "inconclusive"
    assert said(curve, "predictor_confounded", "blocker")


def test_an_estimated_power_with_a_number_needs_a_stricter_calibrated_bound():
    results = ahat(with_lift_off(), predictor="lift-off", signal_transform="power").results
    assert results.supported_size > results.bounds["calibrated"]


def test_a_factor_that_matters_points_to_the_predictor():
    assert "--predictor material" in said(ahat(two_materials()), "factor_matters")


def test_a_factor_that_only_follows_the_predictor_is_not_blamed():
    curve = ahat(two_materials(lot=np.tile(["a", "b", "c", "d"], 12)), predictor="material")
    assert not said(curve, "factor_matters")


def test_another_factor_is_still_found():
    lots = np.tile(["a", "a", "b", "b"], 12)
    data = signals_of(-0.4 * (MATERIALS == "steel") - 0.5 * (lots == "b"), material=MATERIALS, lot=lots)
    assert '"lot"' in said(ahat(data, predictor="material"), "factor_matters")


def test_level_names_stay_text_in_the_results_and_the_report(tmp_path):
    names = np.where(MATERIALS == "steel", "Ti-6Al/4V", "<script>alert(1)</script>")
    curve = ahat(two_materials(material=names), predictor="material")
    curve.save(tmp_path / "report.html")
    assert set(curve.results.levels) == set(names)
    assert "<script>alert" not in (tmp_path / "report.html").read_text()
