"""Which column a predictor is, how it passes the reader, and what is refused."""

import numpy as np
import polars as pl
import pytest
from pytest import approx

import podlib
from tests.support.curves import EVEN_SCATTER, SIZES, changed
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


@pytest.fixture(scope="module")
def by_lift_off():
    return ahat(with_lift_off(), predictor="lift-off").results.a90_95


@pytest.fixture(scope="module")
def by_material():
    return ahat(two_materials(), predictor="material").results.a90_95


@pytest.mark.parametrize("header", ["depth (mm)", "Lift-off (in)", "x", "amplitude 2", "group: gap"])
def test_a_number_is_neither_a_second_size_nor_a_signal(header, by_lift_off):
    assert ahat(with_lift_off(header), predictor=header).results.a90_95 == approx(by_lift_off)


def test_a_frame_has_predictors_too(by_lift_off):
    assert ahat(pl.DataFrame(with_lift_off()), predictor="LIFT-OFF").results.a90_95 == approx(by_lift_off)


def test_a_table_that_was_read_offers_the_other_dimension_of_its_flaws(by_lift_off):
    table = podlib.read(with_lift_off("depth (mm)"), size_column="size")
    assert ahat(table, predictor="depth").results.a90_95 == approx(by_lift_off)


def test_a_table_that_was_read_offers_a_column_that_it_left_out(by_lift_off):
    curve = ahat(podlib.read(with_lift_off()), predictor="Lift-off")
    assert curve.results.a90_95 == approx(by_lift_off)
    assert "was not used" not in said(curve, "reading_note")


def test_a_column_that_was_left_out_is_not_stored_with_the_table():
    stored = podlib.read(with_lift_off()).to_json()
    assert stored == podlib.read(with_lift_off() | {"lift-off (mm)": LIFT_OFFS[::-1]}).to_json()


def test_a_column_that_was_set_to_be_ignored_is_no_predictor():
    table = podlib.read(with_lift_off(), columns={"lift-off": "ignore"})
    with pytest.raises(podlib.InputError, match="no column"):
        ahat(table, predictor="lift-off")


def test_letter_case_makes_no_new_level(by_material):
    curve = ahat(two_materials(material=changed(MATERIALS, i0="Steel", i3="TITANIUM")), predictor="material")
    assert list(curve.results.levels) == ["steel", "titanium"]
    assert curve.results.a90_95 == approx(by_material)


def with_weak_middle(header):
    """Of six values, one in the middle has a signal that is 40% weaker. Its true a90 is 2.84 mm."""
    values = np.tile([2024, 2219, 5083, 6061, 7050, 7075], 8)
    return signals_of(np.log(0.6) * (values == 6061), scatter=0.1, **{header: values})


@pytest.mark.parametrize("header", ["Alloy", "lot no."])
def test_numbers_that_name_things_are_levels(header):
    assert ahat(with_weak_middle(header), predictor=header).results.predictor.worst_level == "6061"


def test_a_weak_value_between_two_good_ones_cannot_pass_as_a_number():
    curve = ahat(with_weak_middle("speed"), predictor="speed", target_size=2.6)
    assert curve.verdict == "inconclusive"
    assert "speed 6061" in said(curve, "predictor_misfit", "blocker")


def test_a_value_at_which_nothing_is_found_is_named_although_it_has_no_curve():
    gaps = np.tile(np.arange(1, 7), 40)
    sizes = np.geomspace(0.2, 20, 240)
    found = (np.log(sizes) + 0.3 * np.tile(EVEN_SCATTER, 5) > 0) & (gaps != 3)
    curve = hitmiss({"size": sizes, "gap": gaps, "hit": found.astype(int)}, predictor="gap", pod=0.6)
    assert "at gap 3: only 0 of" in said(curve, "predictor_misfit")


def test_a_level_whose_signals_are_all_censored_is_told_so():
    data = two_materials()
    data["signal"] = np.where(MATERIALS == "steel", data["signal"].astype(str), "<1")
    assert "24 flaws, of which 0 gave a signal" in said(ahat(data, predictor="material"), "too_few_to_fit")


def test_a_number_may_have_a_decimal_comma(by_lift_off, tmp_path):
    rows = [";".join(map(str, row)).replace(".", ",") for row in zip(*with_lift_off().values(), strict=True)]
    path = tmp_path / "study.csv"
    path.write_text("\n".join(["size;gap;signal", *rows]))
    assert ahat(path, predictor="gap").results.a90_95 == approx(by_lift_off)


def test_yes_and_no_are_levels_and_not_hits(by_material):
    painted = two_materials(material=np.where(MATERIALS == "steel", "no", "yes"))
    assert ahat(painted, predictor="material").results.a90_95 == approx(by_material)


def test_names_of_flaws_may_start_again_in_each_level(by_material):
    data = two_materials(flaw=[f"F{place // 2}" for place in range(48)])
    assert ahat(data, predictor="material").results.a90_95 == approx(by_material)


@pytest.mark.parametrize("header", ["probe", "specimen", "inspector"])
def test_a_column_with_a_role_of_its_own_can_be_the_predictor(header, by_material):
    data = two_materials(flaw=[f"F{place}" for place in range(48)])
    data[header] = data.pop("material")
    assert ahat(data, predictor=header).results.a90_95 == approx(by_material)


@pytest.mark.parametrize(
    ("data", "options", "complaint"),
    [
        (two_materials(), {"predictor": "alloy"}, 'no column "alloy".*"material"'),
        (podlib.read(two_materials()), {"predictor": "alloy"}, 'no column "alloy".*"material"'),
        (two_materials(), {"predictor": "size"}, "cannot be the predictor"),
        (two_materials(), {"predictor": "signal"}, "cannot be the predictor"),
        (two_materials(material=changed(MATERIALS, i3="")), {}, '"S4" has no material'),
        (two_materials(material=changed(MATERIALS, i3="NA")), {}, '"S4" has no material'),
        (two_materials(material=["steel"] * 48), {}, "predicts nothing"),
        (two_materials(material=[f"M{place % 13}" for place in range(48)]), {}, "13 levels"),
        (two_materials(material=0.4 * SIZES), {}, "follows from the flaw size"),
        (
            two_materials(material=changed(LIFT_OFFS.astype(str), i3="wide")),
            {},
            '"wide" is not a plain number',
        ),
        (two_materials(material=LIFT_OFFS), {"predictor_values": [0.6]}, "outside those tested, 0.1 to 0.5"),
        (two_materials(material=LIFT_OFFS), {"bound": "robust"}, "a number has no levels"),
        (two_materials(), {"predictor_values": [1]}, "holds levels"),
        (two_materials(), {"predictor": None, "predictor_values": [1]}, "Name the predictor"),
        (two_materials(), {"size_error": 0.1}, "only for one straight line"),
        (two_materials(), {"repeats": "components"}, "only for one straight line"),
        (two_materials(), {"degree": 2, "bound": "band"}, "only rises"),
        (two_materials(), {"degree": 2, "bound": "robust"}, "only rises"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_its_cause(data, options, complaint):
    with pytest.raises(podlib.InputError, match=complaint):
        ahat(data, **{"predictor": "material", **options})


def test_a_reading_with_no_value_can_be_excluded():
    data = two_materials(material=changed(MATERIALS, i3=""))
    assert ahat(data, predictor="material", exclude={"S4": "Alloy unknown"}).results.n_flaws == 47


def test_a_ceiling_is_refused_with_a_number():
    data = calls_in_two_materials() | {"material": np.tile(LIFT_OFFS, 3)}
    with pytest.raises(podlib.InputError, match="a predictor that is a number"):
        hitmiss(data, predictor="material", ceiling=0.98)
