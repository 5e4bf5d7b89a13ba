"""Small files in the usual forms, and what each is read as."""

import datetime as dt

import pytest

from podlib.reading import Table
from tests.support.data import read

PLAIN = "size,signal\n1.5,1250.5\n2,<0.5\n0,3\n2.5,\n"
EXPECTED = [(1.5, "signal", 1250.5), (2, "below", 0.5), (None, "signal", 3), (2.5, "not_inspected", None)]


def readings(table):
    [inspection] = table.inspections
    return [(table.sites[each.site].size, each.outcome, each.signal) for each in inspection.readings]


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", " , "),
        PLAIN.replace(",", ";").replace(".", ","),
        "sep=;\n" + PLAIN.replace(",", ";"),
        PLAIN.replace("1250.5", '"1,250.5"'),
        PLAIN.replace("\n0,", "\nBlank,").replace("2.5,", "2.5,N/A"),
        PLAIN.replace("size,signal", "Crack Size,AMPLITUDE"),
        PLAIN.replace("size,signal", "a,â"),
        ("Prüfung 7,\nTarget size,2\n\n" + PLAIN + "\nEnd of data\n").encode("cp1252"),
        "Index,size,signal,Notes\n1,1.5,1250.5,x\n2,2,<0.5,\n3,0,3,\n4,2.5,,\n",
        "No.,size,Test B\n1,1.5,1250.5\n2,2,<0.5\n3,0,3\n4,2.5,\n",
    ],
)
def test_the_same_data_reads_the_same(data):
    assert readings(read(data)) == EXPECTED


@pytest.mark.parametrize(
    ("header", "units"),
    [
        ("size (µm),signal [V]", ("µm", "V")),
        ("length.inch,signal", ("in", "")),
        ("size_mils,signal（V）", ("mil", "V")),
        ("size,signal\n-,mV", ("", "mV")),
        ("size,signal\nmm,%FSH", ("mm", "%FSH")),
    ],
)
def test_units_come_from_the_header_or_the_row_under_it(header, units):
    table = read(f"{header}\n1,2\n")
    size_unit, signal_unit = units
    assert table.size_unit == size_unit
    assert table.signal_unit == signal_unit


def test_whatever_is_left_out_is_said():
    notes = read("Lab 3\nsize,signal,temperature\n1,2,20\n0,3,21\nSigned off\n").notes
    assert notes[0].startswith("Row 1 is not")
    assert notes[1].startswith("Row 5 is not")
    assert notes[2] == 'The column "temperature" was not used: its header names something else.'


def test_hits_and_misses_are_read_and_an_empty_cell_is_no_miss():
    table = read("size,hit\n1,Yes\n2,miss\n3,\n4,1\n")
    assert [outcome for _, outcome, _ in readings(table)] == ["hit", "miss", "not_inspected", "hit"]


def test_a_noise_column_beside_the_flaws_gives_unflawed_sites():
    table = read("size,flaw signal,noise\n1,50,3\n1,60,4\n,,5\n")
    assert [(size, signal) for size, _, signal in readings(table)] == [
        (1, 50),
        (None, 3),
        (1, 60),
        (None, 4),
        (None, 5),
    ]


def test_a_column_can_say_which_sites_are_flawed():
    table = read("type,signal\nflaw,50\nnoise,3\nnoise,4\n")
    assert [site.flawed for site in table.sites] == [True, False, False]


def test_the_other_dimension_is_kept_in_the_unit_of_the_size():
    (site,) = read("length (in),depth (mm),signal\n0.1,1.27,5\n", size_column="depth").sites
    assert site.length == 2.54
    assert site.depth == 1.27
    assert site.size == 1.27


def test_a_long_table_is_split_by_inspector_and_probe_over_shared_sites():
    table = read(
        "site,size,inspector,probe,date,signal\nx,1,A,p,25/03/2024,5\nx,1,A,q,02/03/2024,6\nx,1,B,p,,7\n"
    )
    assert len(table.sites) == 1
    assert [(each.inspector, each.factors, each.date) for each in table.inspections] == [
        ("A", {"probe": "p"}, dt.date(2024, 3, 25)),
        ("A", {"probe": "q"}, dt.date(2024, 3, 2)),
        ("B", {"probe": "p"}, None),
    ]


@pytest.mark.parametrize(
    ("text", "flaws", "unflawed"),
    [
        ("size,signal\n1,5\n1,6\n0,1\n0,2\n", 2, 2),
        ("flaw id,size,signal\n7,1,5\n7,1,6\n", 1, 0),
        ("id,flaw id,size,signal\n1,7,1,5\n2,7,1,6\n", 1, 0),
        ("flaw,size,signal\n7,1,5\n7,1,6\n8,1,7\n", 2, 0),
        ("Crack #,size,signal\nA,1,5\nA,1,6\n", 1, 0),
        ("flaw,signal\nyes,5\nyes,6\nno,1\n", 2, 1),
        ("flaw,noise\n50,2\n60,3\n,4\n", 2, 3),
        ("id,repeat,size,signal\n1,1,1,5\n2,2,1,6\n", 1, 0),
        ("id,specimen,size,signal\n1,P,1,5\n2,P,1,6\n", 1, 0),
        ("id,probe,size,signal\n1,p,1,5\n2,p,2,6\n3,q,1,5\n4,q,2,6\n", 2, 0),
        ("id,probe,size,signal\n1,p,1,5\n2,p,2,6\n3,q,1,5\n4,q,3,6\n", 4, 0),
        ("S/N,size,signal\nC1,1,5\nc1,1,6\n", 1, 0),
        ("site,size,signal\nC1,1,5\nc-1,1,6\n1-11,1,5\n11-1,1,6\n", 3, 0),
        ("id,probe,size,signal\n1,p,1,5\n2,q,1,6\n3,p,0,1\n", 1, 1),
        ("position,size,signal\n1,1,5\n2,1,6\n3,0,1\n4,0,2\n", 2, 2),
        ("id,size,signal\n1,1,5\n1,0,2\n", 1, 1),
        ("specimen,size,signal\nP,1,5\nP,1,6\nP,0,1\nP,0,2\n", 1, 2),
        ("specimen,site,size,signal\nP,1,1,5\nQ,1,1,6\n", 2, 0),
        ("repeat,size,signal\n1,1,5\n1,1,6\n2,1,5\n2,1,7\n", 2, 0),
    ],
)
def test_a_flaw_that_is_read_again_stays_one_flaw(text, flaws, unflawed):
    kinds = [site.flawed for site in read(text).sites]
    assert kinds.count(True) == flaws
    assert kinds.count(False) == unflawed


def test_a_table_comes_back_whole_from_its_json():
    table = read("site,size (mm),inspector,date,gain,signal\nx,1,A,2024-03-25,6,>5\ny,0,A,,6,2\n")
    assert Table.from_json(table.to_json()) == table


def test_a_guessed_code_page_is_said_and_can_be_stated():
    data = "inspector,size,signal\nЖ,1,2\n".encode("cp1251")
    assert "Windows-1252" in read(data).notes[0]
    stated = read(data, encoding="cp1251")
    assert stated.inspections[0].inspector == "Ж"
    assert "Windows-1252" not in str(stated.notes)
