"""Whole lines in quotation marks, the output of numpy.savetxt, and tables that are wide."""

import io

import numpy as np
import pytest

from podlib.reading.grid import Row, clean_cell
from tests.podlib.reading.formats.grids import cells, each_spreadsheet, grid, refusal
from tests.support import files

TABLE = [["flaw", "size (mm)", "signal"], ["F1", "0.4", "18.1"], ["F2", "0.424", "15"], ["F3", "2", "60"]]
VALUES = [[0.4, 18.1], [0.424, np.nan], [2, 60]]
READ = [["0.4", "18.1"], ["0.424", "nan"], ["2", "60"]]


def quoted(text, ending="\r\n"):
    return "".join('"' + line.replace('"', '""') + '"' + ending for line in text.splitlines())


def saved(values=VALUES, **options):
    text = io.StringIO()
    np.savetxt(text, values, **options)
    return text.getvalue()


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
@pytest.mark.parametrize("ending", ["\n", ",,\r\n", ";;;\r\n", ',"",""\n'])
def test_whole_lines_in_quotation_marks_are_split(delimiter, ending):
    table = [*TABLE, [f'F4{delimiter}"b"'.replace("\t", ""), "3", "70"]]
    assert cells(quoted(files.delimited(table, delimiter), ending)) == table


def test_quoted_lines_may_hold_text_in_columns():
    assert cells(quoted(files.in_columns(TABLE))) == TABLE


def test_quoted_lines_may_have_decimal_commas():
    found = grid(quoted("size;signal\n0,4;18,1\n2;60\n"))
    assert found.rows[1].cells == ("0,4", "18,1")
    assert found.delimiter == ";"


def test_only_the_lines_that_hold_a_quotation_mark_may_be_quoted():
    assert cells(files.delimited(TABLE) + quoted('"F4, b",3,70')) == [*TABLE, ["F4, b", "3", "70"]]


def test_lines_may_be_followed_by_empty_cells_without_being_quoted():
    assert cells(files.delimited(TABLE, ending=";;\n")) == TABLE


@each_spreadsheet
@pytest.mark.parametrize("delimiter", [",", ";", " "])
def test_lines_in_the_first_column_of_a_workbook_are_split(write, delimiter):
    assert cells(write(Run=[["Study seven"], *([delimiter.join(row)] for row in TABLE)]))[1:] == TABLE


@pytest.mark.parametrize("write", [files.delimited, lambda rows: files.xlsx(Run=rows)])
def test_a_column_that_was_typed_beside_the_lines_is_kept(write):
    rows = [["size,signal,gain", "remarks"], ["1.5,10,6"], ["2.5,20,", "weak"]]
    assert cells(write(rows)) == [
        ["size", "signal", "gain", "remarks"],
        ["1.5", "10", "6"],
        ["2.5", "20", "", "weak"],
    ]


def test_a_line_in_a_workbook_with_a_value_too_many_is_refused():
    lines = [["size,signal"], ["1.5,10"], ["2.5,20"], ["3.5,30,5"]]
    assert refusal(files.xlsx(Run=lines)).row == 4


@pytest.mark.parametrize(
    "column",
    [
        ["noise", "1,5", "2,25", "3"],
        ["noise, mV", "1,5", "2,25", "3,5"],
        ["size, mm", "1,5", "2,25", "3,5"],
        ["noise level", "1,250.5", "2,250.0", "1 250"],
        ["noise level", "12 mV", "13 mV"],
        ["inspector", "Doe, J", "Roe, K"],
        ["date", "Mar 3, 2024", "Mar 4, 2024"],
    ],
)
def test_a_real_column_stays_one_column(column):
    assert cells(files.xlsx(Run=[[cell] for cell in column])) == [[cell] for cell in column]
    assert max(map(len, cells(quoted("\n".join(column))))) == 1


def test_a_real_column_under_a_title_with_a_comma_stays_one_column():
    assert cells(quoted("Study 7, lab 2\nsize (mm)\n0,73"))[2] == ["0,73"]


def test_quoted_decimal_commas_beside_an_empty_column_are_not_split():
    assert cells('size,signal\n"1,5",\n"2,5",\n"3,5",\n')[1] == ["1,5"]


def test_a_quoted_title_over_plain_csv_stays_whole():
    assert cells('"Study 7, lab 2, 2024"\n' + files.delimited(TABLE))[0] == ["Study 7, lab 2, 2024"]


def test_two_columns_of_which_one_is_mostly_empty_stay_two():
    assert cells("size, mm;signal\n1,5;\n2,5;\n3,5;\n")[0] == ["size, mm", "signal"]


@pytest.mark.parametrize("delimiter", [" ", ",", ", ", "\t", ";"])
@pytest.mark.parametrize("between_names", [" ", ",", "\t"])
def test_a_header_behind_a_hash_is_an_ordinary_row(delimiter, between_names):
    text = saved(header=f"size (mm){between_names}signal", delimiter=delimiter)
    assert cells(text) == [["size (mm)", "signal"], *READ]


@pytest.mark.parametrize(
    ("options", "header"),
    [
        ({"header": "size signal", "comments": "#"}, ["size", "signal"]),
        ({"header": "size signal", "comments": ""}, ["size", "signal"]),
        ({"header": "flaw size signal"}, ["flaw size", "signal"]),
        ({"header": "crack length [mm] peak amplitude [V]"}, ["crack length [mm]", "peak amplitude [V]"]),
        ({"header": "Columns: size, signal"}, ["size", "signal"]),
        ({"header": "u,w", "delimiter": ","}, ["u", "w"]),
        ({"header": "size signal", "fmt": "%10.4g"}, ["size", "signal"]),
    ],
)
def test_the_header_may_be_written_in_several_ways(options, header):
    assert cells(saved(**options)) == [header, *READ]


@pytest.mark.parametrize("delimiter", [" ", ","])
def test_other_comments_stay_comments(delimiter):
    header = f"Study 7, lab 2, probe 3\ngain: 40\nsize{delimiter}signal\nnoise removed"
    found = cells(saved(header=header, footer="3 flaws\nend", delimiter=delimiter))
    assert found[:4] == [
        ["# Study 7, lab 2, probe 3"],
        ["# gain: 40"],
        ["size", "signal"],
        ["# noise removed"],
    ]
    assert found[4:] == [*READ, ["# 3 flaws"], ["# end"]]


def test_a_comment_may_hold_the_units():
    assert cells(saved(header="size signal\nmm mV"))[:2] == [["size", "signal"], ["mm", "mV"]]


def test_whole_numbers_with_a_comma_between_them_are_two_columns():
    text = saved([[1, 0], [2, 1]], header="size,hit", fmt="%d", delimiter=",")
    assert cells(text) == [["size", "hit"], ["1", "0"], ["2", "1"]]


def test_one_column_has_a_header_too():
    assert cells(saved([1.5, 2], header="noise")) == [["noise"], ["1.5"], ["2"]]


@pytest.mark.parametrize(
    "text",
    [
        "# length,response\nsize,signal\n1,2\n3,4\n",
        "# a,b,c\nsize,1,2\n1,2,3\n3,4,5\n",
        "# measured today\n1.5 2\n3.5 4\n",
        "# signal vs size\n1.5 2 7\n3.5 4 8\n",
        "# signal size data\n# size A1 A2\n1.5 2 7\n3.5 4 8\n",
        "#,size,signal\n1,2,3\n2,4,5\n",
    ],
)
def test_a_comment_that_heads_no_values_is_left_as_it_is(text):
    assert cells(text)[0][0].startswith("#")


def test_comments_with_numbers_may_surround_a_plain_header():
    found = cells("# Study 7\n# gain 40\nsize signal\n1.5 10\n2.5 20\n# flaws 2\n")
    assert found[2:] == [["size", "signal"], ["1.5", "10"], ["2.5", "20"], ["# flaws 2"]]


def test_a_row_of_values_behind_a_hash_is_named():
    [doubt] = grid("# size signal\n1.5 10\n# 2.5 3\n3.5 30\n").doubts
    assert doubt.startswith('Row 3: the values are behind a "#"')


def test_a_flaw_whose_name_starts_with_a_hash_is_no_comment():
    assert cells("# flaw,size\n#1,0.5\nF2,0.6\n#A3,0.7\n")[1:] == [
        ["#1", "0.5"],
        ["F2", "0.6"],
        ["#A3", "0.7"],
    ]


@pytest.mark.parametrize(
    "write",
    [files.delimited, files.in_columns, lambda rows: files.xlsx(Run=rows), lambda rows: files.html(Run=rows)],
)
def test_a_table_with_few_rows_may_be_wide(write):
    rows = [[name, *(f"{flaw}.125" for flaw in range(3_000))] for name in ("size", "signal")]
    assert cells(write(rows)) == rows


@pytest.mark.parametrize(("rows", "columns"), [(2, 16_385), (201, 201), (123, 16_384)])
def test_a_wide_table_keeps_to_the_limits(rows, columns):
    text = ",".join(["a"] * columns) + "\n" + "1,2\n" * (rows - 1)
    assert "200 columns" in refusal(text).cause


@pytest.mark.parametrize(
    "cell", [" a", "a ", "a  b", "a\tb", "a\u00a0b", "\u200ba", "１２", "a\x1a", "a | b", "µ m"]
)
@pytest.mark.parametrize("place", range(3))
def test_the_quick_check_of_a_row_misses_no_cell_that_needs_cleaning(cell, place):
    raw = ["x", "y", "z"]
    raw[place] = cell
    assert Row.of(1, raw).cells == tuple(map(clean_cell, raw))
