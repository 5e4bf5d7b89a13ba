"""Merged cells and hidden rows, in every format that has them."""

import pytest

from tests.podlib.reading.formats.grids import cells, each_spreadsheet, grid
from tests.support import files
from tests.support.data import read
from tests.support.files import Sheet, Yellow

HEADER = ["size", "inspector", "signal"]
TWO_READINGS = [HEADER, [1.5, "A", 10], [None, "B", 11]]
NUMBERED = [["size", "signal", "gain"], *([size, 10 * size, 6] for size in range(1, 13))]


@each_spreadsheet
def test_a_merged_cell_is_repeated_down_and_the_copies_are_marked(write):
    rows = grid(write(Run=Sheet([*TWO_READINGS, [None, "C", 12]], merges=[(1, 0, 2, 0)]))).rows
    assert [(row.cell(0), row.merged_down) for row in rows[1:]] == [("1.5", set()), ("1.5", {0}), ("", set())]


@each_spreadsheet
def test_cells_covered_from_the_left_stay_empty_and_are_marked(write):
    sheet = Sheet([["F1", None, 10], [None, None, 11]], merges=[(0, 0, 1, 1)])
    found = [(row.cells, row.merged_across) for row in grid(write(Run=sheet)).rows]
    assert found == [(("F1", "", "10"), {1}), (("F1", "", "11"), {1})]


@each_spreadsheet
def test_a_title_and_a_note_over_several_rows_are_read_once(write):
    rows = [["Study 7"], [], [], HEADER, [1, "A", 10], ["The probe was new."], [], []]
    found = grid(write(Run=Sheet(rows, merges=[(0, 0, 2, 2), (5, 0, 7, 2)])))
    assert [row.number for row in found.rows] == [1, 4, 5, 6]
    assert found.doubts == ()


@each_spreadsheet
def test_a_reading_in_a_row_of_double_height_is_one_reading(write):
    sheet = Sheet(
        [HEADER, [1, "A", 10], [], [2, "A", 20]], merges=[(1, column, 2, column) for column in range(3)]
    )
    found = grid(write(Run=sheet))
    assert len(found.rows) == 3
    assert found.doubts == ()


@each_spreadsheet
def test_a_row_that_only_repeats_merges_of_different_heights_is_named(write):
    rows = [["size", "result"], [1, "miss"], [], [None, "hit"]]
    [doubt] = grid(write(Run=Sheet(rows, merges=[(1, 0, 3, 0), (1, 1, 2, 1)]))).doubts
    assert doubt.startswith("Row 3: every cell is merged with the row above")


@each_spreadsheet
def test_an_old_value_under_a_merge_is_not_read(write):
    rows = [HEADER, [1.5, "A", 10], [99, "B", 11], [98], ["Note", 97]]
    assert cells(write(Run=Sheet(rows, merges=[(1, 0, 3, 0), (4, 0, 4, 1)])))[1:] == [
        ["1.5", "A", "10"],
        ["1.5", "B", "11"],
        ["Note"],
    ]


@pytest.mark.parametrize("write", [files.xlsx, files.ods, files.xml_2003, files.html])
def test_a_merge_to_the_end_of_the_sheet_adds_no_rows(write):
    sheet = Sheet([*TWO_READINGS, ["End"]], merges=[(3, 0, 1_048_575, 16_383)])
    assert cells(write(Run=sheet))[3:] == [["End"]]


@pytest.mark.parametrize("write", [*files.WORKBOOKS, files.xml_2003])
def test_the_copies_of_a_highlighted_cell_are_highlighted(write):
    sheet = Sheet([HEADER, [Yellow(1.5), "A", 10], [None, "B", 11]], merges=[(1, 0, 2, 0)])
    assert [row.highlighted for row in grid(write(Run=sheet)).rows] == [set(), {0}, {0}]


def test_a_header_of_two_lines_may_have_merged_cells():
    rows = [["size", "Amplitude", None], [None, "Ann", "Bo"], [1, 10, 11], [2, 20, 21], [3, 31, 30]]
    table = read(files.xlsx(Run=Sheet(rows, merges=[(0, 0, 1, 0), (0, 1, 0, 2)])))
    first, second = table.inspections
    assert [reading.signal for reading in first.readings] == [10, 20, 31]
    assert [reading.signal for reading in second.readings] == [11, 21, 30]


@each_spreadsheet
def test_hidden_rows_count_and_are_named_in_ranges(write):
    found = grid(write(Run=Sheet(NUMBERED, hidden_rows=[2, 3, 4, 5, 8, 10])))
    assert len(found.rows) == len(NUMBERED)
    [doubt] = found.doubts
    assert doubt.startswith('Rows 3 to 6, 9 and 11 of the sheet "Run" are hidden')


@each_spreadsheet
def test_a_hidden_column_counts_and_is_named(write):
    found = grid(write(Run=Sheet(NUMBERED, hidden_columns=[1])))
    assert found.rows[1].cells == ("1", "10", "6")
    [doubt] = found.doubts
    assert doubt.startswith('Column B of the sheet "Run" is hidden')


@each_spreadsheet
def test_hidden_rows_and_columns_that_are_empty_are_not_named(write):
    sheet = Sheet([["size", None, "signal"], [], [1, None, 10]], hidden_rows=[1], hidden_columns=[1, 5])
    assert grid(write(Run=sheet)).doubts == ()


@each_spreadsheet
def test_a_hidden_sheet_gives_way_to_one_that_shows(write):
    assert grid(write(Run=NUMBERED, Old=Sheet(NUMBERED, hidden=True))).sheet == "Run"


def test_many_hidden_rows_are_counted_and_not_all_named():
    rows = [["size", "signal"], *([1, 2] for _ in range(100))]
    [doubt] = grid(files.html(Run=Sheet(rows, hidden_rows=range(1, 101, 2)))).doubts
    assert "38, 40 and 30 more of the sheet" in doubt


@pytest.mark.parametrize(
    ("write", "old", "new", "named"),
    [
        (files.xlsx, '<row r="3"', '<row ht="0" customHeight="1" r="3"', "Row 3"),
        (
            files.xlsx,
            "<sheetData>",
            '<cols><col min="2" max="9" width="0"/></cols><sheetData>',
            "Columns B and C",
        ),
        (files.ods, 'table:visibility="visible"', 'table:visibility="filter"', "Rows 1 to 13"),
    ],
)
def test_other_ways_to_hide_count_as_hidden(write, old, new, named):
    [doubt] = grid(files.edited(write(Run=NUMBERED), old, new)).doubts
    assert doubt.startswith(f"{named} of the sheet")


def test_rows_in_a_closed_group_are_hidden():
    parts = files.parts_of(files.ods(Run=NUMBERED))
    before, _, after = parts["content.xml"].partition("</table:table-row>")
    after = after.replace("</table:table>", "</table:table-row-group></table:table>")
    parts["content.xml"] = f'{before}</table:table-row><table:table-row-group table:display="false">{after}'
    assert grid(files.zipped(parts)).doubts[0].startswith("Rows 2 to 13 of")
