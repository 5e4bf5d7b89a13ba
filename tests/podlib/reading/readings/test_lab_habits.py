"""Sheets as people lay them out by hand."""

import pytest

from podlib.reading import InputError, ReadOptions, read_readings
from podlib.reading.table import format_reading
from tests.support.files import xlsx

ONE = [["10", "20", "30"]]
TWO = [["10", "20", "30"], ["12", "21", "34"]]
CALLS = [["miss", "hit", "hit"]]


def read(text, **options):
    """Reads a file whose lines are parted by " / "."""
    return read_readings(text.replace(" / ", "\n").encode(), ReadOptions(**options))


def readings(table):
    found = []
    for inspection in table.inspections:
        found.append([format_reading(reading.outcome, reading.signal) for reading in inspection.readings])
    return found


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("size,signal,notes / 1,10 / 2,20 / 3,30", ONE),
        ("size,signal / -,- / 1,10 / 2,20 / 3,30", ONE),
        ("size signal / 1 100 / 2 200 / 3 300", [["100", "200", "300"]]),
        ("size,signal / 1,10,,Threshold,15 / 2,20 / 3,30", ONE),
        ("Inspector,A,Date,2024-03-25,Probe,P1,Specimen,S1 / size,signal / 1,10 / 2,20 / 3,30", ONE),
        ("ID,size,signal / C1,1,10 / C2,2,20 / C3,3,30 /  / Threshold,15 / Mean,2,20", ONE),
        ("size,Signal amplitude,Signal phase,Reference amplitude / 1,10,4,80 / 2,20,5,80 / 3,30,7,80", ONE),
        ("Scan length,Flaw height,Amplitude / 100,1,10 / 120,2,20 / 100,3,30", ONE),
        ('"size" "signal" / "1" 1 10 / "2" 2 20 / "3" 3 30', ONE),
        ('{"size":{"0":1,"1":2,"2":3},"signal":{"0":10,"1":20,"2":30}}', ONE),
        ("size,Op1,Op2,Avg,StDev,Max / 1,10,12,11,1.4,12 / 2,20,21,20.5,0.7,21 / 3,30,34,32,2.8,34", TWO),
        ("Unnamed: 0,size,amp1,amp2 / 3,1,10,12 / 1,2,20,21 / 7,3,30,34", TWO),
        ("size,Probe,Probe / 1,10,12 / 2,20,21 / 3,30,34", TWO),
        ("size,Amplitude / ,Op1,Op2 / 1,10,12 / 2,20,21 / 3,30,34", TWO),
        ("size,Inspector no.,,Notes / mm,1,2 / 1,10,12 / 2,20,21 / 3,30,34", TWO),
        ("X (mm),Y (mm),Length (mm),Result / 10,55,1,M / 20,65,2,H / 15,12,3,H", CALLS),
        ("size,Missed / 1,yes / 2,no / 3,no", CALLS),
        ("size,Result (0=hit 1=miss) / 1,1 / 2,0 / 3,0", CALLS),
        ("size,Result,Result.1 / 1,0.00,0 / 2,1.00,1 / 3,1.00,1", CALLS * 2),
    ],
)
def test_the_readings_are_found_and_nothing_else_is_taken_for_one(text, expected):
    table = read(text)
    assert [site.size for site in table.sites] == [1, 2, 3]
    assert readings(table) == expected


def test_a_workbook_may_have_remarks_in_a_column_with_no_header():
    table = read_readings(xlsx(D=[["size", "signal"], [1, 10, "scanned twice"], [2, 20], [3, 30]]))
    assert readings(table) == ONE
    assert 'The column "column C" was not used' in table.notes[0]


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("size (0.001 in),Amplitude in % / 1,10", ("mil", "%")),
        ("Length (2c) (mm),Amplitude (peak) (dB) / 1,10", ("mm", "dB")),
        ("Length (a),Amplitude (peak) / mm,dB / 1,10", ("mm", "dB")),
        ("size,unit,signal / 1,in,10", ("in", "")),
    ],
)
def test_a_unit_is_told_from_other_words_in_brackets(text, units):
    table = read(text)
    size_unit, signal_unit = units
    assert table.size_unit == size_unit
    assert table.signal_unit == signal_unit


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("size,signal / 1,10 / 2,20 / 4,30 /  / 2.333,20", "summary of the rows above"),
        ("ID,size,signal / 1,1,10 / 2,2,20 / Std. Dev.,1,10", "a summary, not a reading"),
        ("size,signal,unit / 1,10,mm / 0.08,20,in", "more than one unit"),
        ("size cm,signal / 1,10", "cannot be kept in cm"),
        ("size,hits / 1,2 / 2,5", "no column says how many flaws"),
        ("length,height,Op1 / 1,0.4,10", "More than one column could be the flaw size"),
        ("size,Accepted / 1,yes / 2,no", "pass means"),
        ("size,Result (pass/fail) / 1,1 / 2,0", "pass means"),
    ],
)
def test_what_would_be_misread_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("size,Op1,Op2 / 1,,1 / 2,1,1 / 3,1,0", "empty cells and no miss"),
        ("size,Op1,,Cal notch / 1,10,,0.5 / 2,20 / 3,30", "stands apart"),
        ("Probe,site,size,signal / P1,C1,1,10 / ,C2,2,20 / P2,C1,1,11 / ,C2,2,21", "merged cells"),
        ("size,signal,comment / 0.5,980, / 0.7,1,250", "only digits"),
    ],
)
def test_what_may_be_misread_is_doubted(text, doubt):
    (found,) = read(text).doubts
    assert doubt in found
