"""Hits and misses: their words, several columns of them, and grouped counts."""

from collections import Counter

import pytest

from podlib.reading import InputError
from tests.support.columns import (
    CALLS,
    FIRST,
    FLAT,
    file_of,
    inspections_in,
    offered,
    outcomes_in,
    question_about,
)
from tests.support.data import read

OUTCOMES = ["hit" if hit else "miss" for hit in CALLS[0]]
COUNTED = {"sizes": [0.5, 0.8, 1.1, 1.5, 2, 3], "size": "size (mm)"}
FLAWS = [8, 9, 8, 10, 8, 7]
HITS = [1, 2, 4, 6, 7, 7]
MISSES = [7, 7, 4, 4, 1, 0]
SHARES = [hits / flaws for hits, flaws in zip(HITS, FLAWS, strict=True)]


def in_words(hit, miss, calls=CALLS[0]):
    return [hit if call else miss for call in calls]


@pytest.mark.parametrize("header", ["result", "JK"])
@pytest.mark.parametrize(
    "words",
    [
        *(("Detected", "Not detected"), ("Indication", "No indication"), ("seen", "unseen"), ("D", "ND")),
        *(("I", "NI"), ("+", "-"), ("✓", "✗"), ("Positive", "Negative"), ("T", "F"), ("Crack", "No crack")),
    ],
)
def test_the_usual_words_for_a_hit_and_a_miss_are_known(header, words):
    table = read(file_of({header: in_words(*words)}))
    assert outcomes_in(table) == OUTCOMES
    assert table.doubts == ()


def test_of_two_unknown_words_the_one_that_goes_with_larger_flaws_is_the_hit_and_the_user_is_told():
    table = read(file_of({"Befund": in_words("Riss", "ohne")}))
    assert outcomes_in(table) == OUTCOMES
    assert '"riss" goes with the larger flaws' in table.doubts[0]


def test_unknown_words_that_the_values_do_not_explain_are_asked_about():
    text = file_of({"result": ["ja?", "nö"] * 20})
    assert question_about(text).answers[0].option == "codes"
    assert outcomes_in(read(text, codes={"nö": "hit"})) == ["miss", "hit"] * 20


@pytest.mark.parametrize("tick", ["x", "1", "hit"])
def test_empty_cells_are_asked_about_where_the_file_has_no_miss(tick):
    text = file_of({"found": in_words(tick, "")})
    assert offered(question_about(text)) == ["miss", "not_inspected"]
    assert outcomes_in(read(text, empty_means="miss")) == OUTCOMES


def test_a_second_column_of_hits_under_an_unknown_header_is_an_inspection():
    assert inspections_in(file_of({"Result": CALLS[0], "Second look": CALLS[1]})) == ["Result", "Second look"]


@pytest.mark.parametrize("header", ["Max", "Operator", "Notes", "N"])
def test_a_second_column_of_hits_under_the_header_of_something_else_is_asked_about(header):
    assert "hit_miss" in offered(question_about(file_of({"Result": CALLS[0], header: CALLS[1]})))


def test_a_column_of_yes_and_no_that_does_not_follow_size_is_asked_about():
    assert question_about(file_of({"Result": CALLS[0], "Cleaned": ["yes", "no"] * 20})).column == "Cleaned"


def test_a_column_with_1_for_a_miss_is_asked_about_and_can_be_turned_round():
    text = file_of({"JK": CALLS[1], "MR": [1 - call for call in CALLS[0]]})
    assert offered(question_about(text))[0] == "missed"
    assert outcomes_in(read(text, columns={"MR": "missed"}))[40:] == OUTCOMES


def test_sums_and_shares_of_the_inspectors_hits_are_left_out():
    sums = [sum(row) for row in zip(*CALLS, strict=True)]
    summaries = {"Hits": sums, "Trials": [3] * 40, "Quote": [round(each / 3, 3) for each in sums]}
    assert inspections_in(file_of(dict(zip("PQR", CALLS, strict=True)) | summaries)) == list("PQR")


def test_an_unrelated_column_of_numbers_does_not_displace_hits_under_an_unknown_header():
    assert inspections_in(file_of({"JK": CALLS[0], "Temp": FLAT})) == ["JK"]


def test_calls_that_were_made_from_the_signals_are_left_out():
    text = file_of({"VtgCts": FIRST, "Anzeige": [int(signal > 40) for signal in FIRST]})
    assert inspections_in(text) == ["VtgCts"]


def test_a_slip_in_a_second_column_of_hits_is_named():
    with pytest.raises(InputError, match=r'Row 41, column "MR", value "11"'):
        read(file_of({"JK": CALLS[0], "MR": [*CALLS[1][:-1], 11]}))


def tally_of(table):
    """Counts the readings by their size and outcome."""
    tally = Counter()
    for inspection in table.inspections:
        tally.update((table.sites[reading.site].size, reading.outcome) for reading in inspection.readings)
    return tally


TALLY = Counter(
    {(size, "hit"): hits for size, hits in zip(COUNTED["sizes"], HITS, strict=True)}
    | {(size, "miss"): misses for size, misses in zip(COUNTED["sizes"], MISSES, strict=True)}
)


@pytest.mark.parametrize(
    "columns",
    [
        {"flaws": FLAWS, "detected": HITS},
        {"No. found": HITS, "n": FLAWS},
        {"hits": HITS, "misses": MISSES},
        {"Missed": MISSES, "Number of cracks": FLAWS},
        {"total": FLAWS, "hits": HITS, "misses": MISSES},
        {"Qty": FLAWS, "Treffer": HITS},
        {"flaws": FLAWS, "hits": HITS, "POD": [round(share, 2) for share in SHARES]},
    ],
    ids=" ".join,
)
@pytest.mark.parametrize("columns_chosen", [0, 1])
def test_a_row_of_counts_is_so_many_flaws(columns, columns_chosen):
    outcomes = [name for name in columns if columns[name] in (HITS, MISSES)]
    chosen = outcomes[:columns_chosen]
    table = read(file_of(columns, **COUNTED), response_column=chosen)
    assert tally_of(table) == TALLY
    assert len(table.sites) == sum(FLAWS)


@pytest.mark.parametrize(
    ("columns", "answer"),
    [
        ({"Anzahl": FLAWS, "Treffer": HITS}, {"Anzahl": "flaw_count"}),
        ({"hits": HITS, "Anzahl": FLAWS}, {"Anzahl": "flaw_count"}),
        ({"hits": HITS, "Fehl": MISSES}, {"Fehl": "miss_count"}),
    ],
)
def test_counts_under_unknown_headers_are_asked_about(columns, answer):
    text = file_of(columns, **COUNTED)
    assert set(answer.values()) <= set(offered(question_about(text)))
    assert tally_of(read(text, columns=answer)) == TALLY


def test_a_row_of_hits_and_a_row_of_misses_may_each_have_a_count():
    columns = {"result": ["hit"] * 6 + ["miss"] * 6, "count": HITS + MISSES}
    assert tally_of(read(file_of(columns, sizes=COUNTED["sizes"] * 2))) == TALLY


@pytest.mark.parametrize("label", ["Total", ""])
def test_a_row_of_totals_under_the_counts_is_left_out(label):
    text = file_of({"flaws": FLAWS, "hits": HITS}, **COUNTED) + f"{label},{sum(FLAWS)},{sum(HITS)}\n"
    assert tally_of(read(text)) == TALLY


def test_a_count_is_whole_so_its_mark_separates_thousands():
    table = read('size,flaws,hits\n1,"1,200",300\n2,"1,100","1,050"\n')
    assert tally_of(table) == {(1, "hit"): 300, (1, "miss"): 900, (2, "hit"): 1050, (2, "miss"): 50}


def test_more_hits_than_flaws_are_refused_by_row():
    with pytest.raises(InputError, match=r'Row 7, column "hits".*do not fit its 7 flaws'):
        read(file_of({"flaws": FLAWS, "hits": [*HITS[:-1], 9]}, **COUNTED))


def test_counts_beyond_the_limit_on_readings_are_refused():
    with pytest.raises(InputError, match="more than 200,000 readings"):
        read("size,flaws,hits\n1,900000000,5\n2,900000000,800\n")


def test_counts_beside_the_name_of_a_flaw_may_be_readings_of_it():
    text = file_of({"flaw": list("UVWXYZ"), "trials": FLAWS, "hits": HITS}, **COUNTED)
    assert offered(question_about(text)) == ["readings", "flaws"]
    table = read(text, counts_are="readings")
    assert len(table.sites) == 6
    assert tally_of(table) == TALLY


def test_a_column_of_misses_that_only_restates_the_hits_is_no_second_inspection():
    assert inspections_in(file_of({"hit": CALLS[0], "miss": [1 - call for call in CALLS[0]]})) == ["hit"]


def test_a_flag_for_large_flaws_is_not_taken_for_a_perfect_inspector():
    assert question_about(file_of({"hit": CALLS[0], "Critical": [0] * 20 + [1] * 20})).column == "Critical"


def test_a_lone_column_whose_ones_go_with_small_flaws_is_asked_about():
    assert offered(question_about(file_of({"Escaped": [1 - call for call in CALLS[0]]})))[0] == "missed"


def test_the_codes_1_and_2_are_no_signals():
    assert outcomes_in(read(file_of({"result": in_words(1, 2)}))) == OUTCOMES


def test_the_empty_cells_of_one_who_only_ticks_are_asked_about_beside_one_who_writes_misses():
    text = file_of({"hit 1": ["", *CALLS[1][1:]], "hit 2": in_words(1, "")})
    assert question_about(text).option == "empty_means"
    outcomes = outcomes_in(read(text, empty_means="miss"))
    assert outcomes[0] == "not_inspected"
    assert outcomes[40:] == OUTCOMES


@pytest.mark.parametrize(
    "columns",
    [
        {"n": FLAWS, "y": HITS},
        {"Tested": FLAWS, "Seen": HITS},
        {"N": FLAWS, "POD (%)": [round(100 * share, 1) for share in SHARES]},
        {"Flaws": FLAWS, "Proportion": [round(share, 3) for share in SHARES]},
    ],
    ids=" ".join,
)
def test_the_values_show_the_hits_beside_a_number_of_flaws(columns):
    assert tally_of(read(file_of(columns, **COUNTED))) == TALLY


def test_each_inspector_may_have_a_column_of_counts_under_any_initials():
    text = file_of({"flaws": FLAWS, "JK": HITS, "SD": [0, 1, 1, 4, 4, 6]}, **COUNTED)
    assert inspections_in(text) == ["JK", "SD"]


def test_one_row_of_counts_is_a_study():
    assert tally_of(read("size,flaws,hits\n1.27,29,29\n")) == {(1.27, "hit"): 29}


def test_a_count_of_hits_that_is_merged_over_rows_is_refused():
    rows = "<tr><td>1<td>9<td rowspan=2>4<tr><td>2<td>8<tr><td>3<td>8<td>7"
    with pytest.raises(InputError, match="merged over several rows"):
        read(f"<table><tr><td>size<td>flaws<td>hits{rows}</table>")
