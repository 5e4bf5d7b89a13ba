"""A file that cannot be read is refused with the cause, and one that is ambiguous is asked about."""

import pytest

from podlib.reading import InputError
from podlib.reading.grid import MAX_BYTES, MAX_ROWS
from tests.support.data import read


def problems(text, **options):
    with pytest.raises(InputError) as refusal:
        read(text, **options)
    return refusal.value.problems


def test_every_bad_cell_is_named_at_once_by_the_row_that_a_spreadsheet_shows():
    found = problems("Title\n\nsize,signal\n17,4O7\n16,5\n\n-1,nine\n,3\n2,#DIV/0!\n2,inf\n2,1e999\n2,4,07\n")
    assert {(problem.row, problem.column, problem.value) for problem in found} == {
        (4, "signal", "4O7"),
        (7, "size", "-1"),
        (7, "signal", "nine"),
        (8, "size", ""),
        (9, "signal", "#DIV/0!"),
        (10, "signal", "inf"),
        (11, "signal", "1e999"),
        (12, "column 3", "07"),
    }
    assert found[0].describe() == (
        'Row 4, column "signal", value "4O7": This is not a number. It has a letter among its '
        "digits: is it 407?"
    )


@pytest.mark.parametrize(
    ("text", "option", "answer", "signal"),
    [
        ('size,signal\n1,"1,250"\n', "decimal", "point", 1250),
        ("size;signal\n1;1,250\n", "decimal", "comma", 1.25),
        ("size;signal\n1;1.250\n", "decimal", "comma", 1250),
        ("size,date,signal\n1,03/04/2024,5\n", "date_order", "dmy", 5),
        ("length,depth,signal\n1,2,5\n", "size_column", "depth", 5),
        ("u,y\n1,5\n", "size_column", "u", 5),
        ("size,date,signal\n1,24-03-25,5\n", "date_order", "dmy", 5),
        ("size,result\n1,pass\n", "pass_means", "hit", None),
        ("size,Pass/Fail\n1,1\n", "pass_means", "miss", None),
    ],
)
def test_what_is_ambiguous_is_asked_and_the_option_settles_it(text, option, answer, signal):
    [question] = problems(text)
    assert question.option == option
    table = read(text, **{option: answer})
    assert table.inspections[0].readings[0].signal == signal


def test_a_stated_size_unit_must_agree_with_the_header():
    text = "size (mm),signal\n1,5\n"
    [problem] = problems(text, size_unit="in")
    assert problem.option == "size_unit"
    table = read(text, size_unit="mm")
    assert table.inspections[0].readings[0].signal == 5


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("", "empty"),
        ("size,signal\n", "no readings"),
        ("1,2\n3,4\n", "no header"),
        (b"PK\x03\x04rest", "workbook"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not text"),
        ('size,signal\n1,"5\n2,6\n', "quotation mark"),
        ("size,result\n1,hit\n2,maybe\n", "neither a hit nor a miss"),
        ("a b signal\n1 2 3\n1.25 2.5 3\n1 4\n", "which is missing"),
        ('[{"size": 1, "signal": [1]}]', "no flat record"),
        ('[{"size": 1, "size": 2}]', "same name twice"),
        ('[{"size": 1,]', "broken in line 1"),
        pytest.param("[" * 100_000, "nested too deeply", id="nested"),
        ("<html><table>", "has no table"),
        pytest.param("size,signal\n1," + "x" * 10_001, "10,000 characters", id="a long cell"),
        ("site,size,signal\nx,1,5\nx,2,6\n", "has size 1 in row 2"),
        ("type,size,signal\nnoise,1,5\nflaw,1,6\n", "contradicts"),
        ("size (mm),signal,size (in),signal\n1,2,3,4\n", "differ in their columns or units"),
        ("size (cm),signal\n1,2\n", "Convert the sizes"),
        ("size,signal\n1,2\nMean,2\n", "not a number"),
        ("size,signal\n1,2\n17;407\n", "not a number"),
        ("site,size,signal\nx,1,5\nMean,1,5\n", "a summary"),
        ("site,size,signal\nx,1,5\n,1,6\n", "has no name"),
        ("size,signal\n1,5\nsize,signal\n1,6\n", "header stands again"),
        ("size,signal,result\n1,5,hit\n1,,miss\n", "missed, but has no signal"),
        ("size,signal,noise,noise gain\n1,5,2,6\n", "applies to every reading"),
        ("size,signal mV,noise V\n1,5,2\n", "different units"),
        ("site,size,inspector,signal\nx,1,A,5\nx,0,B,1\n", "flawed in row 2"),
        ("site,size,signal\nx,1,5\ny,1,5\nx,0,1\nz,0,1\n", "flawed in row 2"),
        ("size,signal\n1,ND\n", "a limit such as <1"),
        ("size,signal,gain\n1,2,\n", "no gain"),
        pytest.param(b"1" * (MAX_BYTES + 1), "larger than 20 MB", id="too many bytes"),
        pytest.param(
            "size,signal\n" + "1,2\n" * (MAX_ROWS + 1), "more than 100,000 rows", id="too many rows"
        ),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(data, words):
    assert words in " ".join(problem.describe() for problem in problems(data))


def test_a_stated_signal_unit_cannot_overrule_the_headers():
    assert "gives the signals in %FSH" in problems("size,signal (%FSH)\n1,5\n", signal_unit="V")[0].cause
    assert read("size,signal (V)\n1,5\n", signal_unit="volts").signal_unit == "volts"
