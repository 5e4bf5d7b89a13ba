"""Censoring in a column of its own, and words that stand for a limit."""

import pytest

from podlib.reading import InputError
from tests.support.columns import FIRST, SECOND, file_of, offered, outcomes_in, question_about
from tests.support.data import read

FLOOR = 24
SATURATION = 80


def side_of(signal):
    if signal <= FLOOR:
        return "below"
    return "above" if signal >= SATURATION else "signal"


def clipped(signals):
    return [min(max(signal, FLOOR), SATURATION) for signal in signals]


def marks(below, measured, above, signals=FIRST):
    return [{"below": below, "signal": measured, "above": above}[side_of(signal)] for signal in signals]


SIDES = list(map(side_of, FIRST))


def test_the_study_has_several_signals_on_each_side():
    assert min(SIDES.count(side) for side in ("below", "signal", "above")) >= 3


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("censored", ("left", "", "right")),
        ("flag", ("<", "=", ">")),
        ("status", ("below floor", "ok", "saturated")),
        ("Status", ("L", "", "R")),
        ("type", ("left-censored", "observed", "right-censored")),
        ("cens", (-1, 0, 1)),
        ("censored", ("yes", "no", "yes")),
        ("uncensored", (0, 1, 0)),
    ],
)
@pytest.mark.parametrize("options", [{}, {"response_column": ["signal"]}])
def test_a_column_can_say_which_signals_are_limits(header, words, options):
    table = read(file_of({"signal": clipped(FIRST), header: marks(*words)}), **options)
    assert outcomes_in(table) == SIDES


def test_each_side_can_have_a_column():
    columns = {"signal": clipped(FIRST), "Below floor": marks(1, 0, 0), "Saturated": marks("no", "no", "yes")}
    assert outcomes_in(read(file_of(columns))) == SIDES


def test_each_inspection_can_have_its_signs_before_it():
    columns = {
        "sign 1": marks("<", "", ">"),
        "JK": clipped(FIRST),
        "sign 2": marks("<", "", ">", SECOND),
        "MR": clipped(SECOND),
    }
    assert outcomes_in(read(file_of(columns))) == SIDES + list(map(side_of, SECOND))


def test_unknown_marks_on_the_limits_are_asked_about():
    text = file_of({"signal": clipped(FIRST), "Kennung": marks("u", "m", "o")})
    assert offered(question_about(text)) == ["censoring", "ignore"]
    assert outcomes_in(read(text, columns={"Kennung": "censoring"})) == SIDES


def test_the_left_and_right_of_a_hole_are_no_censoring():
    table = read(file_of({"side": ["left", "right"] * 20, "signal": FIRST}))
    assert set(outcomes_in(table)) == {"signal"}


def test_a_mark_with_no_side_amid_the_signals_is_refused():
    with pytest.raises(InputError, match="nothing shows on which side"):
        read(file_of({"signal": FIRST, "censored": ["yes" if at == 20 else "no" for at in range(40)]}))


def test_remarks_that_speak_of_saturation_are_a_warning():
    remarks = ["dirty", *[""] * 38, "saturated, I think"]
    (doubt,) = read(file_of({"signal": FIRST, "Notes": remarks})).doubts
    assert "rows 41" in doubt


def with_word(word):
    return file_of({"signal": [word if signal <= FLOOR else signal for signal in FIRST]})


def limits_in(table):
    return [reading.signal for reading in table.inspections[0].readings if reading.outcome == "below"]


@pytest.mark.parametrize(
    "word", ["ND", "n.d.", "NI", "no signal", "Not detected", "<LOD", "below floor", "BDL"]
)
def test_a_word_for_no_signal_is_censored_at_a_stated_floor_and_asked_about_without_one(word):
    assert limits_in(read(with_word(word), signal_min=FLOOR)) == [FLOOR] * SIDES.count("below")
    assert question_about(with_word(word)).option == "signal_min"


def test_a_floor_that_was_used_becomes_the_default_of_the_analysis():
    assert read(with_word("ND"), signal_min=FLOOR).settings == {"signal_min": FLOOR}


def test_a_limit_in_another_cell_states_the_floor():
    assert set(limits_in(read(with_word("ND").replace("ND", "<24", 1)))) == {FLOOR}


def test_a_dash_is_asked_about_even_where_a_floor_is_stated():
    assert offered(question_about(with_word("-"), signal_min=FLOOR)) == ["below", "not_inspected"]
    table = read(with_word("-"), signal_min=FLOOR, codes={"-": "below"})
    assert len(limits_in(table)) == SIDES.count("below")


def test_a_word_for_saturation_is_censored_at_a_stated_one():
    text = file_of({"signal": ["SAT" if signal >= SATURATION else signal for signal in FIRST]})
    assert question_about(text).option == "signal_max"
    assert outcomes_in(read(text, signal_max=SATURATION)).count("above") == SIDES.count("above")


def test_remarks_that_name_a_limit_censor_where_the_values_bear_them_out():
    remarks = marks("below noise", "", "saturated")
    remarks[SIDES.index("signal")] = "near the edge"
    assert outcomes_in(read(file_of({"signal": clipped(FIRST), "Remarks": remarks}))) == SIDES


def test_misses_that_all_have_the_smallest_signal_are_asked_about_unless_that_is_the_stated_floor():
    text = file_of({"signal": clipped(FIRST), "Detected": marks("no", "yes", "yes")})
    assert offered(question_about(text)) == ["censoring", "ignore"]
    assert len(read(text, signal_min=FLOOR).inspections) == 1


def test_a_filler_such_as_minus_999_is_no_signal():
    assert offered(question_about(with_word(-999))) == ["below", "not_inspected"]


def test_nd_beside_signals_that_were_measured_is_a_call_and_no_censoring():
    calls = ["ND" if signal < 40 else "" for signal in FIRST]
    assert set(outcomes_in(read(file_of({"signal": FIRST, "Call": calls})))) == {"signal"}


def test_nd_beside_an_empty_signal_is_censored_at_the_stated_floor():
    columns = {"signal": ["" if signal <= FLOOR else signal for signal in FIRST], "Flag": marks("ND", "", "")}
    assert limits_in(read(file_of(columns), signal_min=FLOOR)) == [FLOOR] * SIDES.count("below")
