"""A factor that an analysis pools, such as the lot, is tested, and named where its levels differ."""

import json
import re
import shlex
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods._common.factor_differences import Pooled, find_differences
from podlib.methods._common.observations import Observations, observe_all
from podlib.methods._common.parameters import SignalLimits
from podlib.reading import InputError
from podlib.stats.scales import Scale
from podweb.cli import main
from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES
from tests.support.data import (
    NOISE,
    ahat,
    analyse,
    hitmiss,
    lspod,
    message,
    normal,
    point_estimate,
    severities,
)
from tests.support.lots import HALVED_IN_L2, LOTS, inspection_of, table_of

TWO_LOTS = table_of(inspection_of(HALVED_IN_L2, lot=LOTS))
FEW_SIZES = [0.5, 0.6, 0.8, 1, 1.2, 1.5, 1.9, 2.4, 3, 3.8, 4.7, 6]
FEW_SIGNALS = [5.6, 4.1, 8.9, 7.7, 11.0, 12.9, 22.3, 17.2, 29.5, 31.0, 55.1, 41.8]


def differences(table, threshold=None):
    """Finds the factors that matter to the log signals or, with a threshold, to the hits."""
    flaws = Observations(observe_all(table, SignalLimits(), reference=None))
    signal_scale = None
    if threshold is None:
        signal_scale = Scale.of("log", flaws.levels)
    return find_differences(Pooled(table, flaws, threshold, signal_scale))


def smallest_p(table):
    return differences(table)[0].p


def warning(result):
    return message(result, "factor_matters")


def scaled_at(level, levels, factor):
    """Gives the usual signals, with those of one level multiplied by the factor."""
    return SIGNALS * np.where(np.array(levels) == level, factor, 1)


def test_the_test_is_that_of_an_analysis_of_covariance():
    """R: summary(lm(log(signal) ~ log(size) + lot))"""
    table = table_of(inspection_of(FEW_SIGNALS, lot=LOTS), sizes=FEW_SIZES)
    assert smallest_p(table) == approx(0.000206729, rel=1e-3)
    assert "the signal of L2 is 30% lower" in warning(ahat(table, threshold=15))


def test_on_flaws_of_one_size_the_test_is_students_t():
    lot_a = normal(6, 100, 8)
    lot_b = normal(6, 85, 8)
    table = table_of(inspection_of(lot_a + lot_b, lot="AAAAAABBBBBB"), sizes=[1] * 12)
    students = stats.ttest_ind(np.log(lot_a), np.log(lot_b))
    assert smallest_p(table) == approx(students.pvalue, rel=1e-3)


def test_reading_the_same_flaws_again_makes_a_difference_no_more_certain():
    inspection = inspection_of(FEW_SIGNALS, lot=LOTS)
    passes = [replace(inspection, name=f"Pass {number}") for number in range(5)]
    once = table_of(inspection, sizes=FEW_SIZES)
    five_times = table_of(*passes, sizes=FEW_SIZES)
    assert smallest_p(five_times) == approx(smallest_p(once), rel=1e-3)


def test_each_further_factor_is_allowed_for():
    one_factor = table_of(inspection_of(FEW_SIGNALS, lot=LOTS), sizes=FEW_SIZES)
    two_factors = table_of(inspection_of(FEW_SIGNALS, lot=LOTS, shift="AABBAABBAABB"), sizes=FEW_SIZES)
    assert smallest_p(two_factors) == approx(2 * smallest_p(one_factor))


def test_the_warning_names_the_factor_the_weaker_level_the_gap_and_the_command():
    result = ahat(TWO_LOTS, threshold=15)
    assert severities(result)["factor_matters"] == "warning"
    text = warning(result)
    assert '"lot" matters' in text
    assert "worse for L2 than for L1." in text
    assert re.search(r"L2 is (4[5-9]|5[0-5])% lower", text)
    assert text.endswith("podweb analyze compare FILE --by lot --threshold 15")
    assert "one group of flaws does worse" in result.report.conclusion


@pytest.mark.parametrize("method", ["ahat", "hitmiss", "point-estimate"])
def test_a_factor_changes_no_result(method):
    with_lots = analyse(method, TWO_LOTS, threshold=15)
    without = analyse(method, table_of(inspection_of(HALVED_IN_L2)), threshold=15)
    assert with_lots.values == without.values


def test_lots_that_are_alike_raise_nothing():
    table = table_of(inspection_of(SIGNALS, lot=LOTS))
    assert not warning(ahat(table, threshold=15))


def test_a_band_of_size_is_not_blamed_for_a_step_in_the_response():
    bands = ["small"] * 16 + ["medium"] * 16 + ["large"] * 16
    stepped = scaled_at("medium", bands, factor=3)
    assert not differences(table_of(inspection_of(stepped, band=bands)))


def test_a_lot_with_larger_flaws_is_not_taken_for_a_stronger_one():
    # The sizes rise. Every sixth flaw changes its lot, so that the lots overlap in size.
    lots = ["L1"] * 24 + ["L2"] * 24
    lots[0:24:6] = ["L2"] * 4
    lots[24::6] = ["L1"] * 4
    assert not differences(table_of(inspection_of(SIGNALS, lot=lots)))


def test_lots_at_two_nominal_sizes_are_tested():
    sizes = np.repeat([1.0, 2.0], 24)
    signals = HALVED_IN_L2 / SIZES * sizes
    table = table_of(inspection_of(signals, lot=LOTS), sizes=sizes)
    assert [difference.factor for difference in differences(table)] == ["lot"]


def test_a_floor_does_not_hide_a_weak_lot_or_shrink_its_gap():
    result = ahat(TWO_LOTS, threshold=15, signal_min=12)  # which censors nearly half
    assert re.search(r"L2 is (4\d|5\d)% lower", warning(result))


def test_a_lot_that_lies_wholly_below_the_floor_is_named():
    table = table_of(inspection_of(scaled_at("L2", LOTS, factor=0.01), lot=LOTS))
    result = ahat(table, threshold=15, signal_min=2)
    assert "Every signal of L2 is at or below the recording floor" in warning(result)


def test_a_lot_that_is_never_found_is_named_though_the_data_is_separated():
    hits = (SIGNALS > 10) & (np.array(LOTS) == "L1")
    result = hitmiss(table_of(inspection_of(hits, lot=LOTS)))
    assert "0 of the 24 readings of L2 are hits" in warning(result)
    assert warning(result).endswith("compare FILE --by lot")


def test_one_weak_level_among_many_is_singled_out():
    heats = [f"H{number % 8}" for number in range(48)]
    table = table_of(inspection_of(scaled_at("H5", heats, factor=0.4), heat=heats))
    assert "worse for H5 than for H0, " in warning(ahat(table, threshold=15))


def test_where_one_level_is_strong_the_rest_are_the_weaker():
    heats = [f"H{number % 4}" for number in range(48)]
    table = table_of(inspection_of(scaled_at("H2", heats, factor=1.35), heat=heats))
    assert "worse for H0, H1, H3 than for H2" in warning(ahat(table, threshold=15))


def test_flaws_with_no_level_are_a_group_of_their_own():
    only_l1_is_stated = ["L1", None] * 24
    table = table_of(inspection_of(HALVED_IN_L2, lot=only_l1_is_stated))
    assert "worse for (not stated)" in warning(ahat(table, threshold=15))
    compared = analyse("compare", table, by="lot", threshold=15).results
    assert set(compared.groups) == {"L1", "(not stated)"}


# A tenth weaker on every flaw, which is far less than the flaws scatter.
A_TENTH_WEAKER = 0.9 * SIGNALS * np.exp(0.03 * EVEN_SCATTER[::-1])


def test_probes_are_compared_within_each_flaw():
    table = table_of(
        inspection_of(SIGNALS, "First", factors={"probe": "A"}),
        inspection_of(A_TENTH_WEAKER, "Second", factors={"probe": "B"}),
    )
    assert "the signal of B is 10% lower" in warning(ahat(table, threshold=15))


def test_the_inspector_is_no_factor_nor_is_what_changes_only_with_the_inspector():
    table = table_of(
        inspection_of(SIGNALS, "First", inspector="ET-1", factors={"shift": "day"}),
        inspection_of(A_TENTH_WEAKER, "Second", inspector="ET-2", factors={"shift": "night"}),
    )
    assert not differences(table)


def test_a_gap_in_decibels_is_given_in_decibels():
    decibels = 20 * np.log10(HALVED_IN_L2) - 40
    table = replace(table_of(inspection_of(decibels, lot=LOTS)), signal_unit="dB")
    assert re.search(r"L2 is [56]\.\d+ dB lower", warning(ahat(table, threshold=-15)))


def test_lspod_names_a_weak_lot_and_compares_the_lots_in_its_report():
    flaws = inspection_of(normal(6, 100, 5) + normal(6, 80, 5), lot=["L1"] * 6 + ["L2"] * 6)
    result = lspod(table_of(flaws, sizes=[1] * 12, noise=NOISE), threshold=35)
    assert "the signal of L2 is 20% lower" in warning(result)

    sections = {section.title: section for section in result.report.sections}
    (compared,) = sections["Compared by lot"].blocks
    weaker, stronger = compared.rows
    # The first three cells are the level, its flaws and its mean signal.
    assert weaker[:3] == ("L2", "6", "80")
    assert stronger[:3] == ("L1", "6", "100")


@pytest.mark.parametrize(("misses", "is_named"), [(1, False), (8, True)])
def test_the_point_estimate_names_a_lot_that_has_all_the_misses_only_beyond_chance(misses, is_named):
    """Fisher's exact test gives p = 0.25 for one miss, and under 0.001 for eight."""
    hits = [False] * misses + [True] * (60 - misses)
    table = table_of(inspection_of(hits, lot=["L2"] * 15 + ["L1"] * 45), sizes=[1] * 60)
    names_l2 = "worse for L2" in warning(point_estimate(table))
    assert names_l2 == is_named


def test_the_comparison_by_a_lot_gives_each_lot_its_own_curve():
    compared = analyse("compare", TWO_LOTS, by="Lot", threshold=15).results
    only_l2 = table_of(inspection_of(HALVED_IN_L2[1::2]), sizes=SIZES[1::2])
    alone = ahat(only_l2, threshold=15).results
    assert compared.groups["L2"].a90_95 == approx(alone.a90_95)


def test_a_replacement_cannot_be_shown_by_a_lot():
    with pytest.raises(InputError, match="groups the flaws"):
        analyse("equivalence", TWO_LOTS, by="lot", margin=0.1)


def test_the_command_in_the_warning_runs_with_the_options_of_the_analysis(monkeypatch, capsys):
    factor_that_needs_quotes = {"heat no.": LOTS}
    table = table_of(inspection_of(HALVED_IN_L2, **factor_that_needs_quotes))
    result = ahat(table, threshold=15, signal_min=3, size_transform="sqrt")
    _, _, command = warning(result).partition("podweb ")
    # Any file will do, since the table is handed over in place of its content.
    arguments = shlex.split(command.replace("FILE", shlex.quote(__file__)))
    monkeypatch.setattr("podlib.interface.loading.read_readings", lambda *_, **__: table)

    assert main([*arguments, "--json"]) == 0

    used = json.loads(capsys.readouterr().out)["parameters"]
    assert used["by"] == "heat no."
    assert used["signal_min"] == 3
    assert used["size_transform"] == "sqrt"


@pytest.mark.parametrize(
    ("values", "threshold"),
    [([5.0] * 48, None), (10 * SIZES, None), ([True] * 48, 1), ([False] * 48, 1), (SIZES > 2, 1)],
    ids=["one signal", "exact line", "all hits", "all misses", "separated"],
)
def test_data_with_no_scatter_raises_nothing(values, threshold):
    one_level_for_each_flaw = [str(number) for number in range(48)]
    one_level_for_all = ["P"] * 48
    inspection = inspection_of(values, lot=LOTS, serial=one_level_for_each_flaw, plant=one_level_for_all)
    assert not differences(table_of(inspection), threshold)
