"""Reading a table of parts and zones. Above all, no unit and no dimension is ever guessed."""

import pytest

from podlib.reading import InputError
from podlib.reading.parts.listing import open_listing
from podlib.reading.parts.options import ZoneOptions
from podlib.reading.parts.zone_columns import ZONES
from podlib.reading.parts.zones import read_zones
from tests.support.files import Formula, Sheet, ods, xls, xlsx


def listing_of(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return open_listing(data, ZoneOptions(**options), ZONES)


def read(content, **options):
    return read_zones(listing_of(content, **options))


def flaws(content, **options):
    zones = [row.zone for row in read(content, **options)]
    return [(zone["critical_size"], zone["size_unit"], zone["size_basis"]) for zone in zones]


def problems(content, **options):
    with pytest.raises(InputError) as refusal:
        read(content, **options)
    return refusal.value.problems


def one_zone(headers, cells):
    return f"Part,Zone,{headers}\nP-1,Bore,{cells}\n"


@pytest.mark.parametrize(
    ("headers", "cells", "flaw"),
    [
        ("Critical length (mm)", "1.5", (1.5, "mm", "length")),
        ("Critical initial flaw depth [in]", "0.025", (0.025, "in", "depth")),
        ('"CIFS (depth, mils)"', "25", (25, "mil", "depth")),
        ("critical_length_mm", "1.5", (1.5, "mm", "length")),
        ("Crack length 2c (in inches)", "0.1", (0.1, "in", "length")),
        ("Critical depth (0.001 in)", "25", (25, "mil", "depth")),
        ("critical_size,size_unit,size_basis", "1.5,MM,Depth", (1.5, "mm", "depth")),
        ("Units,CIFS,Length or depth", "inch,0.1,surface length", (0.1, "in", "length")),
        ("Critical length", "1.5 mm", (1.5, "mm", "length")),
        ("Critical size (sq mm)", "2", (2, "mm²", "area")),
        ("Critical size (% of wall)", "20", (20, "%TW", "depth")),
        ("Critical length (mm),Critical depth (mm)", "n/a,0.5", (0.5, "mm", "depth")),
        ("Critical length (mm),Critical depth (mm),Sized by", "2,0.5,depth", (0.5, "mm", "depth")),
    ],
)
def test_the_size_is_read_with_its_unit_and_dimension(headers, cells, flaw):
    assert flaws(one_zone(headers, cells)) == [flaw]


@pytest.mark.parametrize(
    ("headers", "cells", "option"),
    [
        ("Critical length", "1.5", "size_unit"),
        ("Critical size (mm)", "1.5", "size_basis"),
        ("CIFS a (mm)", "1.5", "size_basis"),
        ("Critical length (mm),Critical depth (mm)", "2,0.5", "size_basis"),
        ("Critical length (mm),Thickness", "2,4", "thickness_unit"),
        ("Critical length,Unit,Thickness", "2,mm,4", "thickness_unit"),
        ("Unit,Critical length,Thickness", "mm,2,4", "columns"),
        ("Length (mm)", "200", "columns"),
        ("Critical half length (mm)", "1", "columns"),
        ("Detectable flaw size (mm)", "1", "columns"),
        ("Critical length (mm)", '"1,250"', "decimal"),
    ],
)
def test_what_the_file_leaves_open_is_asked(headers, cells, option):
    (question,) = problems(one_zone(headers, cells))
    assert question.option == option
    assert question.answers


def test_a_question_is_asked_once_and_its_answer_settles_every_row():
    text = "Part,Zone,CIFS\nP-1,Bore,1\nP-1,Flange,2\n"
    assert len(problems(text)) == 1
    assert flaws(text, size_unit="mm", size_basis="depth") == [(1, "mm", "depth"), (2, "mm", "depth")]


@pytest.mark.parametrize(
    ("headers", "cells", "words"),
    [
        ("Critical length (cm)", "1", "does not keep sizes in cm"),
        ("Critical length (mm)", "0.1 in", "both in and mm"),
        ("Critical length (mm),Size unit", "0.1,in", "both in and mm"),
        ("Critical length (mm),Sized by", "1,depth", "both as depth and as length"),
        ("Critical length (mm2)", "1", "both as area and as length"),
        ("Critical length,Unit", "1,furlong", "no unit of size"),
        ("Critical length (mm)", "TBD", "not a number"),
        ("Critical length (mm)", "<1", "not a number"),
        ("Critical length (mm)", "0", "greater than 0"),
        ("Critical length (mm),Material", ",Steel", "no critical size"),
        ("Critical length (mm)", "1,5", "more cells than the header"),
        ("Critical length (mm),Thickness (mm)", '"1,250",2.5', "thousands separator"),
        ("Critical length (mm),CIFS (mm)", "1,2", "several critical sizes"),
        ("Crack length (mm),Critical length (mm)", "1,2", "could each be"),
        ("Thickness (%)", "1", "A thickness cannot be in %TW"),
        ("Material", "ditto", "the one above"),
        ("NDE class", "Level 2", "no class of NDE"),
    ],
)
def test_what_could_be_misread_is_refused(headers, cells, words):
    (problem,) = problems(one_zone(headers, cells))
    assert words in problem.cause


@pytest.mark.parametrize("stated", [{"size_unit": "in"}, {"size_basis": "depth"}])
def test_an_option_cannot_overrule_the_header(stated):
    (problem,) = problems(one_zone("Critical length (mm)", "1"), **stated)
    assert problem.option in stated


def test_a_header_that_scales_its_numbers_is_refused_even_once_it_is_named():
    header = "CIFS x 1000"
    (problem,) = problems(one_zone(header, "1"), columns={header: "critical_length"}, size_unit="in")
    assert "scales" in problem.cause


def test_each_bare_unit_belongs_to_the_number_before_it():
    (row,) = read(one_zone("Thickness,Unit,Critical depth,Unit", "0.25,in,1,mm"))
    assert (row.zone["thickness_unit"], row.zone["size_unit"]) == ("in", "mm")


def test_decimal_commas_and_a_row_of_units_are_read():
    text = "Part No.;Location;Critical depth;Wall thickness\n;;(mm);(in)\nP-1;Bore;0,75;1,250\n"
    (row,) = read(text)
    assert row.zone == {
        "critical_size": 0.75,
        "size_unit": "mm",
        "size_basis": "depth",
        "thickness": 1.25,
        "thickness_unit": "in",
    }


def test_every_problem_names_its_row_and_column():
    text = "Part,Zone,Critical length (mm)\nP-1,Bore,x\nP-1,,1\n"
    assert [(each.row, each.column) for each in problems(text)] == [(2, "Critical length (mm)"), (3, "Zone")]


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_merged_part_cells_and_a_header_of_two_rows_are_read(workbook):
    rows = [
        ["Fracture-critical parts"],
        ["P/N", "Zone", "Critical flaw", None],
        [None, None, "Length (mm)", "Depth (mm)"],
        [1001, "Bore", 1.5, None],
        [None, "Flange", None, 0.5],
    ]
    sheet = Sheet(rows, merges=[(1, 0, 2, 0), (1, 1, 2, 1), (1, 2, 1, 3), (3, 0, 4, 0)])
    content = workbook(Cover=[["Issue", "B"]], Zones=sheet)
    assert [(row.number, row.name) for row in read(content)] == [("1001", "Bore"), ("1001", "Flange")]
    assert flaws(content) == [(1.5, "mm", "length"), (0.5, "mm", "depth")]


def test_an_empty_part_number_is_the_one_above_only_if_the_user_says_so():
    text = "Part,Zone,Material\nP-1,Bore,Steel\n,Flange,Steel\n"
    assert problems(text)[0].option == "empty_part"
    assert [row.number for row in read(text, empty_part="above")] == ["P-1", "P-1"]


def test_a_row_that_only_names_a_part_does_not_hand_its_zones_to_the_part_above():
    text = "Part,Zone,Material\nP-1,Bore,Steel\nP-2,,\n,Flange,Steel\n"
    assert [problem.row for problem in problems(text, empty_part="above")] == [3]


def test_an_error_of_a_formula_is_no_material():
    content = xlsx(Zones=[["Part", "Zone", "Material"], ["P-1", "Bore", Formula("#N/A")]])
    assert "spreadsheet error" in problems(content)[0].cause


def test_a_part_number_that_a_spreadsheet_has_rounded_is_refused():
    assert "rounded" in problems("Part,Zone\n1.23457E+11,Bore\n")[0].cause


def test_the_rows_and_columns_that_are_left_out_are_named():
    listing = listing_of("Issue B\nPart,Zone,Mass\nP-1,Bore,3\nPart,Zone,Mass\nP-2,Bore,3\nTotal,,6\n")
    assert len(read_zones(listing)) == 2
    assert listing.notes == [
        "These rows are titles, remarks or totals, and were not read: 1, 4, 6.",
        'Nothing was read from these columns: "Mass".',
    ]


def test_a_column_with_another_header_can_be_named():
    (row,) = read("Teil,Stelle\nP-1,Bore\n", columns={"Teil": "number", "Stelle": "name"})
    assert (row.number, row.name) == ("P-1", "Bore")
