"""Flaws that were read again, and tables that are turned or stand side by side."""

import random

import pytest

from podlib.reading import InputError
from tests.support import files
from tests.support.columns import FIRST, SECOND, SIZES, THIRD, file_of, offered, question_about
from tests.support.data import read
from tests.support.disguises import Study, content_of

STUDY = Study(SIZES, [FIRST, SECOND, THIRD])
ROWS = [
    *zip(SIZES, "P" * 40, FIRST, strict=True),
    *zip(SIZES, "Q" * 40, SECOND, strict=True),
    *zip(SIZES, "R" * 40, THIRD, strict=True),
]
ROUNDS = [ROWS[:40], ROWS[40:80], ROWS[80:]]


def stacked(rows, who="", numbered=""):
    sizes, names, signals = zip(*rows, strict=True)
    columns = {"signal": signals}
    if who:
        columns[who] = names
    if numbered:
        columns[numbered] = range(1, len(rows) + 1)
    return file_of(columns, sizes=sizes)


def shuffled(rows, seed=1):
    return random.Random(seed).sample(rows, len(rows))


@pytest.mark.parametrize("options", [{}, {"response_column": ["signal"]}, {"size_column": "size (mm)"}])
@pytest.mark.parametrize("numbered", ["", "Index", "ID"])
@pytest.mark.parametrize("who", ["", "Who"])
def test_the_same_list_of_sizes_again_is_the_same_flaws_whatever_is_stated(who, numbered, options):
    table = read(stacked(ROWS, who, numbered), **options)
    assert content_of(table) == STUDY.content
    assert "read again" in table.doubts[0]


def test_each_round_may_have_an_order_of_its_own():
    rows = []
    for seed, of_round in enumerate(ROUNDS):
        rows += shuffled(of_round, seed)
    assert content_of(read(stacked(rows))) == STUDY.content


@pytest.mark.parametrize("who", ["", "Who"])
def test_a_round_may_lack_a_few_flaws(who):
    assert len(read(stacked(ROWS[:50] + ROWS[52:], who)).sites) == 40


def test_a_column_tells_the_rounds_apart_in_any_order():
    assert content_of(read(stacked(shuffled(ROWS), "Who"))) == STUDY.content


def test_names_that_recur_with_their_sizes_name_the_flaws_under_any_header():
    text = file_of({"Kennung": [f"R{at}" for at in range(40)] * 2, "signal": FIRST + SECOND}, sizes=SIZES * 2)
    assert [site.label for site in read(text).sites] == [f"R{at}" for at in range(40)]


def test_unflawed_sites_come_round_with_the_flaws():
    unflawed = [(0, "", 3)] * 5
    rows = []
    for of_round in ROUNDS:
        rows += of_round + unflawed
    assert sum(not site.flawed for site in read(stacked(rows)).sites) == 5


def test_many_sizes_that_each_stand_equally_often_are_asked_about():
    text = stacked(sorted(ROWS))
    assert offered(question_about(text)) == ["same_flaws", "different_flaws"]
    assert content_of(read(text, repeated_sizes="same_flaws")) == STUDY.content
    assert len(read(text, repeated_sizes="different_flaws").sites) == 120


def test_flaws_that_were_made_to_a_few_nominal_sizes_are_different_flaws():
    assert len(read(file_of({"signal": FIRST}, sizes=sorted([0.5, 1, 1.5, 2, 3] * 8))).sites) == 40


def test_flaws_with_names_of_their_own_are_different_flaws():
    columns = {"flaw": [f"F{at}" for at in range(80)], "material": ["Al"] * 40 + ["Ti"] * 40}
    assert len(read(file_of(columns | {"signal": FIRST + SECOND}, sizes=SIZES * 2)).sites) == 80


LINES = [
    ["flaw", *(f"F{at}" for at in range(40))],
    ["size (mm)", *SIZES],
    ["JK", *FIRST],
    ["SD", *SECOND],
    ["MR", *THIRD],
]
LINES_WITH_UNITS = [
    ["flaw", "", *LINES[0][1:]],
    ["size", "mm", *SIZES],
    ["JK", "", *FIRST],
    ["SD", "", *SECOND],
    ["MR", "", *THIRD],
]


@pytest.mark.parametrize(
    "data",
    [
        files.delimited(LINES),
        files.delimited(LINES[1:]),
        files.delimited([["Bolt holes"], [], *LINES, [], ["All sizes are measured"]]),
        files.delimited(LINES_WITH_UNITS),
        files.xlsx(Run=[[None, *line] for line in LINES]),
        files.delimited([[*line, "checked"] for line in LINES]),
    ],
    ids=["named", "unnamed", "with a title", "with a column of units", "with a margin", "with remarks"],
)
def test_a_transposed_table_is_turned(data):
    table = read(data)
    assert content_of(table) == STUDY.content
    assert table.size_unit == "mm"


def test_a_transposed_table_may_have_more_flaws_than_a_table_has_columns():
    study = Study.simulated(seed=2, flaws=300, inspectors=1, has_signals=True)
    table = read(files.delimited([["size", *study.sizes], ["signal", *study.readings[0]]]))
    assert content_of(table) == study.content


def test_a_transposed_table_is_found_beside_another_sheet_of_numbers():
    calibration = [["notch", "gain"], [1, 40], [2, 41], [3, 39]]
    table = read(files.xlsx(Calibration=calibration, Run=LINES))
    assert content_of(table) == STUDY.content


def test_a_bad_cell_of_a_transposed_table_is_named_as_the_file_has_it():
    with pytest.raises(InputError, match='Row 4, column "C", value "1O"'):
        read(files.delimited([*LINES[:3], ["SD", SECOND[0], "1O", *SECOND[2:]]]))


@pytest.mark.parametrize(
    "header",
    [
        "size,signal,size.1,signal.1,size.2,signal.2",
        "x,y,x,y,x,y",
        "JK size,JK signal,SD size,SD signal,MR size,MR signal",
        "LEN,AMPL,LEN,AMPL,LEN,AMPL",
        "mm,JK,mm,SD,mm,MR",
    ],
)
def test_blocks_side_by_side_each_pair_their_own_sizes_and_signals(header):
    blocks = [shuffled(list(zip(SIZES, own, strict=True)), seed) for seed, own in enumerate(STUDY.readings)]
    rows = [[*first, *second, *third] for first, second, third in zip(*blocks, strict=True)]
    assert content_of(read(f"{header}\n{files.delimited(rows)}")) == STUDY.content


def test_labelled_summaries_under_the_table_are_left_out_where_their_numbers_prove_it():
    text = "flaw,size,signal\nF1,1,10\nF2,2,20\nF3,6,60\nMean,3,30\nMax,6,60\n"
    table = read(text)
    assert [site.size for site in table.sites] == [1, 2, 6]
    assert table.doubts == ()
    with pytest.raises(InputError, match="a summary, not a reading"):
        read(text.replace("Mean,3,30", "Mean,3,44"))


def test_a_reading_that_is_merged_across_inspectors_is_that_of_each():
    html = "<table><tr><td>size<td>Op1<td>Op2<tr><td>1<td colspan=2>miss<tr><td>2<td>hit<td>miss</table>"
    assert [reading.outcome for reading in read(html).inspections[1].readings] == ["miss", "miss"]


def test_flaws_of_one_size_whose_numbers_come_round_again_were_read_again():
    columns = {"No": [*range(1, 16)] * 2, "Who": ["P"] * 15 + ["Q"] * 15, "hit": [1] * 30}
    assert len(read(file_of(columns, sizes=[1.27] * 30)).sites) == 15


def test_flaws_of_one_size_under_two_labels_may_be_one_set_read_twice():
    text = file_of({"Who": ["P"] * 15 + ["Q"] * 15, "hit": [1] * 30}, sizes=[1.27] * 30)
    assert offered(question_about(text)) == ["inspector", "factor", "group"]
    assert len(read(text, columns={"Who": "inspector"}).sites) == 15
    assert len(read(text, columns={"Who": "group"}).sites) == 30


@pytest.mark.parametrize("who", ["", "inspector"])
def test_a_long_list_of_sizes_that_comes_round_under_new_names_is_asked_about(who):
    text = stacked(ROWS, who, numbered="flaw")
    assert offered(question_about(text)) == ["same_flaws", "different_flaws"]
    assert content_of(read(text, repeated_sizes="same_flaws")) == STUDY.content
