"""Which columns of numbers are inspections."""

import math
import random
import statistics

import pytest

from podlib.reading import InputError
from tests.support.columns import (
    FIRST,
    FLAT,
    FOURTH,
    SECOND,
    SIZES,
    THIRD,
    file_of,
    inspections_in,
    offered,
    question_about,
    roles_in,
)
from tests.support.data import read

THREE = {"JK": FIRST, "TB": SECOND, "MR": THIRD}


@pytest.mark.parametrize("initials", ["SD", "ID", "SN", "NO", "MM", "DB", "LN", "PF"])
def test_initials_that_spell_another_header_are_an_inspector(initials):
    text = file_of({"JK": FIRST, initials: SECOND, "MR": THIRD})
    assert inspections_in(text) == ["JK", initials, "MR"]
    assert read(text).signal_unit == ""


@pytest.mark.parametrize("name", ["Max", "Min", "Mean", "Total"])
def test_a_name_that_is_also_a_summary_is_an_inspector_where_it_is_no_such_summary(name):
    assert inspections_in(file_of({"Ann": FIRST, name: FOURTH, "Bo": THIRD})) == ["Ann", name, "Bo"]


@pytest.mark.parametrize("header", ["SD", "Summe", "AL"])
@pytest.mark.parametrize(
    ("summary", "name"),
    [(statistics.fmean, "mean"), (statistics.stdev, "standard deviation"), (sum, "sum"), (max, "largest")],
)
def test_a_summary_is_left_out_under_any_header_and_the_note_says_which(header, summary, name):
    summaries = [round(summary(row), 2) for row in zip(FIRST, FOURTH, strict=True)]
    table = read(file_of({"JK": FIRST, "TB": FOURTH, header: summaries}))
    assert [each.column for each in table.inspections] == ["JK", "TB"]
    assert f'it is the {name} of "JK", "TB"' in table.notes[0]


def test_a_summary_that_is_out_of_date_in_a_few_rows_is_asked_about():
    means = [round(statistics.fmean(row), 2) for row in zip(FIRST, SECOND, THIRD, strict=True)]
    means[30] += 9
    assert "in most rows, but not in all" in question_about(file_of(THREE | {"Avg": means})).cause


def test_an_average_of_readings_that_the_file_lacks_is_not_pooled_unasked():
    average = [round(0.8 * first + 0.2 * fourth, 1) for first, fourth in zip(FIRST, FOURTH, strict=True)]
    assert question_about(file_of({"signal": FIRST, "Average": average})).column == "Average"


def test_a_small_spread_beside_a_named_signal_is_left_out():
    spread = [round(signal / 20, 2) for signal in SECOND]
    assert inspections_in(file_of({"signal": FIRST, "SD": spread})) == ["signal"]


@pytest.mark.parametrize("other", ["Lift-off (mm)", "Tilt (deg)", "Soak (min)"])
@pytest.mark.parametrize("options", [{}, {"signal_unit": "%FSH"}])
def test_another_quantity_is_never_pooled_even_if_it_follows_size(other, options):
    assert inspections_in(file_of({"Peak (%FSH)": FIRST, other: SECOND}), **options) == ["Peak (%FSH)"]


@pytest.mark.parametrize("options", [{}, {"signal_unit": "V"}, {"columns": {"P2 (mV)": "signal"}}])
def test_signals_in_two_units_are_never_pooled(options):
    text = file_of({"P1 (V)": FIRST, "P2 (mV)": [1000 * signal for signal in SECOND]})
    assert "signal" not in offered(question_about(text, **options))


def test_a_signal_in_a_second_unit_is_left_out():
    decibels = [round(20 * math.log10(signal / 80), 2) for signal in FIRST]
    text = file_of({"Amplitude (%FSH)": FIRST, "Amplitude (dB)": decibels})
    assert inspections_in(text) == ["Amplitude (%FSH)"]
    assert inspections_in(text, signal_unit="dB") == ["Amplitude (dB)"]


@pytest.mark.parametrize("dead", [FLAT, [0] * 40, ["ND"] * 40, ["<1"] * 40])
def test_a_dead_probe_is_asked_about(dead):
    question = question_about(file_of({"P1": FIRST, "P2": dead}))
    assert question.column == "P2"
    assert offered(question)[:2] == ["signal", "ignore"]


def test_an_answer_about_one_column_leaves_the_question_about_another():
    text = file_of({"P1": FIRST, "P2": FLAT, "P3": FLAT[::-1]})
    assert question_about(text, columns={"P2": "ignore"}).column == "P3"


def test_an_unrelated_column_beside_a_named_signal_is_left_out_with_no_question():
    assert inspections_in(file_of({"signal": FIRST, "Temp": FLAT})) == ["signal"]


def test_a_column_like_a_named_signal_is_an_inspection():
    assert inspections_in(file_of({"signal": FIRST, "Second look": FOURTH})) == ["signal", "Second look"]


def test_readings_under_the_header_of_something_else_are_not_passed_over_for_an_unrelated_column():
    assert question_about(file_of({"Notes": FIRST, "Temp": FLAT})).column == "Notes"


def test_a_column_that_is_calculated_from_the_size_is_no_inspection():
    areas = [round(10 * size**2, 2) for size in SIZES]
    assert inspections_in(file_of({"JK": FIRST, "AR": areas})) == ["JK"]


@pytest.mark.parametrize("options", [{}, {"response_column": ["signal"]}])
def test_decibels_that_vary_beside_the_signal_may_be_its_gain(options):
    text = file_of({"signal": FIRST, "Atten (dB)": [6 * (at % 3) for at in range(40)]})
    assert offered(question_about(text, **options)) == ["gain", "ignore"]


def test_chosen_readings_are_the_only_ones():
    assert inspections_in(file_of(THREE), response_column=["TB"]) == ["TB"]


@pytest.mark.parametrize("levels", [("L1", "L2"), (1, 2, 3), ("day", "night")])
def test_a_column_that_groups_the_flaws_is_kept_with_each_reading(levels):
    lots = [levels[at % len(levels)] for at in range(40)]
    (inspection,) = read(file_of({"Lot": lots, "signal": FIRST})).inspections
    assert [reading.factors for reading in inspection.readings] == [{"Lot": str(lot)} for lot in lots]


@pytest.mark.parametrize(
    ("header", "unit", "role"),
    [
        ("inches", "in", "size"),
        ("(mm)", "mm", "size"),
        ("CRK LEN (MM)", "mm", "length"),
        ("DPTH_mils", "mil", "depth"),
        ("Sz", "", "size"),
        ("Crack (mm)", "mm", "size"),
        ("a/mm", "mm", "size"),
        ("depth % of wall", "%TW", "depth"),
        ("%TW", "%TW", "size"),
        ("Area (mm²)", "mm²", "size"),
        ("area_mm2", "mm²", "size"),
        ("Risstiefe", "", "size"),
    ],
)
def test_the_size_is_found_under_a_unit_a_short_header_or_an_unknown_one(header, unit, role):
    text = file_of({"AMPL": FIRST, "Lift-off (mm)": FLAT}, size=header)
    assert roles_in(text) == {header: role, "AMPL": "signal", "Lift-off (mm)": "ignore"}
    assert read(text).size_unit == unit


def test_one_size_in_two_units_is_no_question():
    text = file_of({"size (in)": [round(size / 25.4, 3) for size in SIZES], "signal": FIRST})
    assert read(text).size_unit == "mm"
    assert read(text, size_unit="in").size_unit == "in"


def test_a_nominal_size_beside_the_measured_one_is_asked_about():
    text = file_of({"nominal size (mm)": [round(size, 1) for size in SIZES], "signal": FIRST})
    assert offered(question_about(text)) == ["size (mm)", "nominal size (mm)"]


def test_a_size_that_the_readings_do_not_follow_is_asked_about_beside_one_that_they_do():
    text = file_of({"Crack (mm)": SIZES, "signal": FIRST}, size="Hole size", sizes=FLAT)
    assert offered(question_about(text)) == ["Hole size", "Crack (mm)"]


def test_of_two_columns_of_numbers_with_no_header_the_user_says_which_is_the_size():
    text = file_of({"": FIRST}).partition("\n")[2]
    assert offered(question_about(text)) == ["column 1", "column 2"]
    assert [site.size for site in read(text, size_column="column 1").sites] == SIZES


def test_a_unit_in_every_cell_is_the_unit_of_the_column():
    table = read("size,signal\n0.4 mm,<2 V\n1.5mm,12.5 V\n0,3 V\n")
    assert [site.size for site in table.sites] == [0.4, 1.5, None]
    assert table.size_unit == "mm"
    assert table.signal_unit == "V"


@pytest.mark.parametrize("text", ["size,signal\n1 mm,5\n2 in,6\n", "size (in),signal\n1 mm,5\n2 mm,6\n"])
def test_a_cell_in_another_unit_is_refused(text):
    with pytest.raises(InputError, match="without a unit"):
        read(text)


def test_to_keep_a_dead_probe_raises_no_question_about_the_good_one():
    assert inspections_in(file_of({"P1": FIRST, "P2": FLAT}), columns={"P2": "signal"}) == ["P1", "P2"]


def test_initials_may_each_have_their_unit():
    assert inspections_in(file_of({"JK (V)": FIRST, "SD (V)": SECOND})) == ["JK (V)", "SD (V)"]


def test_an_uncertainty_in_the_unit_of_the_signal_is_no_inspection():
    uncertainty = [round(signal / 8, 1) for signal in SECOND]
    assert inspections_in(file_of({"signal (mV)": FIRST, "Uncertainty (mV)": uncertainty})) == ["signal (mV)"]


def test_another_quantity_that_follows_size_beside_a_named_signal_is_left_out_with_a_warning():
    table = read(file_of({"signal": FIRST, "SNR": SECOND}))
    assert len(table.inspections) == 1
    assert 'The column "SNR" was not used' in table.doubts[0]


@pytest.mark.parametrize("seed", range(20))
def test_sound_inspectors_over_a_narrow_range_of_sizes_raise_no_question(seed):
    chance = random.Random(seed)
    sizes = [round(1 + at / 40, 3) for at in range(40)]
    columns = {}
    for name in ("Insp 1", "Insp 2", "Insp 3"):
        columns[name] = [round(40 * size * chance.lognormvariate(0, 0.3), 1) for size in sizes]
    assert inspections_in(file_of(columns, sizes=sizes)) == list(columns)


def test_a_peak_and_its_net_signal_are_never_pooled():
    background = [round(value / 10, 1) for value in FLAT]
    peak = [round(net + own, 1) for net, own in zip(FIRST, background, strict=True)]
    text = file_of({"Peak": peak, "Background": background, "Net": FIRST})
    assert "signal" not in offered(question_about(text, columns={"Background": "ignore"}))


def test_rows_that_hold_the_mean_of_the_inspectors_are_refused():
    means = [round((first + second) / 2, 1) for first, second in zip(FIRST, SECOND, strict=True)]
    columns = {"inspector": ["JK"] * 40 + ["MR"] * 40 + ["All"] * 40, "signal": FIRST + SECOND + means}
    with pytest.raises(InputError, match='"All" are the mean of the other inspections'):
        read(file_of(columns, sizes=SIZES * 3))


def test_x_and_y_beside_an_abbreviated_size_are_coordinates():
    text = file_of({"X": FLAT, "Y": FLAT[::-1], "AMPL": FIRST}, size="CRK LEN")
    assert roles_in(text) == {"CRK LEN": "length", "X": "ignore", "Y": "ignore", "AMPL": "signal"}


def test_the_size_in_another_unit_is_not_taken_for_the_signal_where_that_has_an_odd_header():
    text = file_of({"RH": [round(size / 0.0254, 1) for size in SIZES], "NO": FIRST})
    assert "NO" in offered(question_about(text))


def test_an_inspection_that_equals_another_is_no_summary():
    columns = {"JK": FIRST, "TB": FIRST, "MR": [round(signal / 2, 1) for signal in SECOND]}
    assert inspections_in(file_of(columns)) == list(columns)


def test_a_clock_is_not_taken_for_the_signal_where_that_has_an_odd_header():
    minutes = [round(10 + 2.5 * at + at * 7 % 5 / 3, 1) for at in range(40)]
    assert "N" in offered(question_about(file_of({"t": minutes, "N": FIRST})))
