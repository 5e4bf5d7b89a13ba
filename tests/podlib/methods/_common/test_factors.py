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
    """Of the log signals or, with a threshold, of the hits."""
    flaws = Observations(observe_all(table, SignalLimits(), None))
    scale = None if threshold else Scale.of("log", flaws.levels)
    return find_differences(Pooled(table, flaws, threshold, scale))


def warning(result):
    return message(result, "factor_matters")


def test_the_test_is_that_of_an_analysis_of_covariance():
    """R: summary(lm(log(signal) ~ log(size) + lot))"""
    table = table_of(inspection_of(FEW_SIGNALS, lot=LOTS), sizes=FEW_SIZES)
    assert differences(table)[0].p == approx(0.000206729, rel=1e-3)
    assert "the signal of L2 is 30% lower" in warning(ahat(table, threshold=15))


def test_on_flaws_of_one_size_it_is_students_t():
    first, second = normal(6, 100, 8), normal(6, 85, 8)
    table = table_of(inspection_of(first + second, lot="AAAAAABBBBBB"), sizes=[1] * 12)
    assert differences(table)[0].p == approx(stats.ttest_ind(np.log(first), np.log(second)).pvalue, rel=1e-3)


def test_reading_the_same_flaws_again_makes_a_difference_no_more_certain():
    once = inspection_of(FEW_SIGNALS, lot=LOTS)
    five_times = [replace(once, name=f"Pass {number}") for number in range(5)]
    p_once, p_five_times = (
        differences(table_of(*each, sizes=FEW_SIZES))[0].p for each in ([once], five_times)
    )
    assert p_five_times == approx(p_once, rel=1e-3)


def test_each_further_factor_is_allowed_for():
    alone = differences(table_of(inspection_of(FEW_SIGNALS, lot=LOTS), sizes=FEW_SIZES))
    with_shift = inspection_of(FEW_SIGNALS, lot=LOTS, shift="AABBAABBAABB")
    assert differences(table_of(with_shift, sizes=FEW_SIZES))[0].p == approx(2 * alone[0].p)


def test_the_warning_names_the_factor_the_weaker_level_the_gap_and_the_command():
    result = ahat(TWO_LOTS, threshold=15)
    assert severities(result)["factor_matters"] == "warning"
    assert re.search(
        r'"lot" matters .* worse for L2 than for L1\. .* L2 is (4[5-9]|5[0-5])% lower', warning(result)
    )
    assert warning(result).endswith("podweb analyze compare FILE --by lot --threshold 15")
    assert "one group of flaws does worse" in result.report.conclusion


@pytest.mark.parametrize("method", ["ahat", "hitmiss", "point-estimate"])
def test_a_factor_changes_no_result(method):
    without = table_of(inspection_of(HALVED_IN_L2))
    assert analyse(method, TWO_LOTS, threshold=15).values == analyse(method, without, threshold=15).values


def test_lots_that_are_alike_raise_nothing():
    assert not warning(ahat(table_of(inspection_of(SIGNALS, lot=LOTS)), threshold=15))


def test_a_band_of_size_is_not_blamed_for_a_step_in_the_response():
    bands = ["small"] * 16 + ["medium"] * 16 + ["large"] * 16
    stepped = SIGNALS * np.repeat([1, 3, 1], 16)
    assert not differences(table_of(inspection_of(stepped, band=bands)))


def test_a_lot_with_larger_flaws_is_not_taken_for_a_stronger_one():
    mostly_by_size = ["L1" if (at < 24) != (at % 6 == 0) else "L2" for at in range(48)]
    assert not differences(table_of(inspection_of(SIGNALS, lot=mostly_by_size)))


def test_lots_at_two_nominal_sizes_are_tested():
    sizes = np.repeat([1.0, 2.0], 24)
    table = table_of(inspection_of(HALVED_IN_L2 / SIZES * sizes, lot=LOTS), sizes=sizes)
    assert [each.factor for each in differences(table)] == ["lot"]


def test_a_floor_does_not_hide_a_weak_lot_or_shrink_its_gap():
    found = warning(ahat(TWO_LOTS, threshold=15, signal_min=12))  # which censors nearly half
    assert re.search(r"L2 is (4\d|5\d)% lower", found)


def test_a_lot_that_lies_wholly_below_the_floor_is_named():
    silent = SIGNALS * np.where(np.array(LOTS) == "L2", 0.01, 1)
    found = warning(ahat(table_of(inspection_of(silent, lot=LOTS)), threshold=15, signal_min=2))
    assert "Every signal of L2 is at or below the recording floor" in found


def test_a_lot_that_is_never_found_is_named_though_the_data_is_separated():
    hits = (SIGNALS > 10) & (np.array(LOTS) == "L1")
    found = warning(hitmiss(table_of(inspection_of(hits, lot=LOTS))))
    assert "0 of the 24 readings of L2 are hits" in found
    assert found.endswith("compare FILE --by lot")


def test_one_weak_level_among_many_is_singled_out():
    heats = [f"H{at % 8}" for at in range(48)]
    signals = SIGNALS * np.where(np.array(heats) == "H5", 0.4, 1)
    assert "worse for H5 than for H0, " in warning(
        ahat(table_of(inspection_of(signals, heat=heats)), threshold=15)
    )


def test_where_one_level_is_strong_the_rest_are_the_weaker():
    heats = [f"H{at % 4}" for at in range(48)]
    signals = SIGNALS * np.where(np.array(heats) == "H2", 1.35, 1)
    found = warning(ahat(table_of(inspection_of(signals, heat=heats)), threshold=15))
    assert "worse for H0, H1, H3 than for H2" in found


def test_flaws_with_no_level_are_a_group_of_their_own():
    table = table_of(inspection_of(HALVED_IN_L2, lot=[None if lot == "L2" else lot for lot in LOTS]))
    assert "worse for (not stated)" in warning(ahat(table, threshold=15))
    assert set(analyse("compare", table, by="lot", threshold=15).values["groups"]) == {"L1", "(not stated)"}


def two_passes(first, second):
    """The second is a tenth weaker on every flaw, which is far less than the flaws scatter."""
    weaker = 0.9 * SIGNALS * np.exp(0.03 * EVEN_SCATTER[::-1])
    return table_of(inspection_of(SIGNALS, "First", **first), inspection_of(weaker, "Second", **second))


def test_probes_are_compared_within_each_flaw():
    table = two_passes({"factors": {"probe": "A"}}, {"factors": {"probe": "B"}})
    assert "the signal of B is 10% lower" in warning(ahat(table, threshold=15))


def test_the_inspector_is_no_factor_nor_is_what_changes_only_with_the_inspector():
    table = two_passes(
        {"inspector": "ET-1", "factors": {"shift": "day"}},
        {"inspector": "ET-2", "factors": {"shift": "night"}},
    )
    assert not differences(table)


def test_a_gap_in_decibels_is_given_in_decibels():
    table = replace(table_of(inspection_of(20 * np.log10(HALVED_IN_L2) - 40, lot=LOTS)), signal_unit="dB")
    assert re.search(r"L2 is [56]\.\d+ dB lower", warning(ahat(table, threshold=-15)))


def test_lspod_names_a_weak_lot_and_compares_the_lots_in_its_report():
    flaws = inspection_of(normal(6, 100, 5) + normal(6, 80, 5), lot=["L1"] * 6 + ["L2"] * 6)
    result = lspod(table_of(flaws, sizes=[1] * 12, noise=NOISE), threshold=35)
    assert "the signal of L2 is 20% lower" in warning(result)
    (compared,) = next(each for each in result.report.sections if each.title == "Compared by lot").blocks
    assert [row[:3] for row in compared.rows] == [("L2", "6", "80"), ("L1", "6", "100")]


@pytest.mark.parametrize(("misses", "is_named"), [(1, False), (8, True)])
def test_the_point_estimate_names_a_lot_that_has_all_the_misses_only_beyond_chance(misses, is_named):
    """Fisher's exact test gives p = 0.25 for one miss, and under 0.001 for eight."""
    hits = [False] * misses + [True] * (60 - misses)
    table = table_of(inspection_of(hits, lot=["L2"] * 15 + ["L1"] * 45), sizes=[1] * 60)
    assert ("worse for L2" in warning(point_estimate(table))) == is_named


def test_the_comparison_by_a_lot_gives_each_lot_its_own_curve():
    groups = analyse("compare", TWO_LOTS, by="Lot", threshold=15).values["groups"]
    alone = table_of(inspection_of(HALVED_IN_L2[1::2]), sizes=SIZES[1::2])
    assert groups["L2"]["a90_95"] == approx(ahat(alone, threshold=15).values["a90_95"])


def test_a_replacement_cannot_be_shown_by_a_lot():
    with pytest.raises(InputError, match="groups the flaws"):
        analyse("equivalence", TWO_LOTS, by="lot", margin=0.1)


def test_the_command_in_the_warning_runs_with_the_options_of_the_analysis(monkeypatch, capsys):
    table = table_of(inspection_of(HALVED_IN_L2, **{"heat no.": LOTS}))
    found = warning(ahat(table, threshold=15, signal_min=3, size_transform="sqrt"))
    arguments = shlex.split(found.partition("podweb ")[2].replace("FILE", shlex.quote(__file__)))
    monkeypatch.setattr("podlib.interface.loading.read_readings", lambda *_, **__: table)
    assert main([*arguments, "--json"]) == 0
    used = json.loads(capsys.readouterr().out)["parameters"]
    assert (used["by"], used["signal_min"], used["size_transform"]) == ("heat no.", 3, "sqrt")


@pytest.mark.parametrize("values", [[5.0] * 48, [True] * 48, [False] * 48, SIZES > 2, 10 * SIZES])
def test_data_with_no_scatter_raises_nothing(values):
    table = table_of(inspection_of(values, lot=LOTS, serial=[str(at) for at in range(48)], plant="P" * 48))
    assert not differences(table, threshold=1 if np.asarray(values).dtype == bool else None)
