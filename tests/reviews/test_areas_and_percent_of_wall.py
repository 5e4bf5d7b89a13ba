"""Areas and percentages of the wall go from a file to a signed review, and never become lengths."""

import pytest

from tests.support.curves import signals
from tests.support.data import read
from tests.support.forms import fields_of, text_of
from tests.support.reviews import STUDY, THRESHOLD, codes, pdf_text, unpacked

AREA = "size (sq mm)"
PERCENT = "depth (% of wall)"


def sized_by(header, text=STUDY):
    return text.replace("size (mm)", header)


def analysis_sized_by(board, header):
    return board.api.analyse(board.upload(sized_by(header)))["id"]


def set_of(api, inspections):
    return api.get(f"inspections/{inspections[0]}/")["specimen_set"]


@pytest.mark.parametrize(("header", "unit", "word"), [(AREA, "mm²", "area"), (PERCENT, "%TW", "depth")])
def test_the_unit_reaches_a_signed_review_its_pdf_and_its_package(board, verify, header, unit, word):
    pk = board.approved("qualification", analyses=[analysis_sized_by(board, header)], size_unit=unit)
    statement = f"flaws of 1 {unit} {word} and larger"
    assert statement in text_of(board.page("board", pk))

    package = board.package(pk)
    assert verify(package).status == 0
    printed = pdf_text(unpacked(package)["review.pdf"])
    assert statement in printed
    assert f"Flaw {word} 1 {unit}" in printed

    clearance = board.clearance()
    assert clearance["flaw_size"] == 1
    assert clearance["size_unit"] == unit
    assert clearance["size_basis"] == word


@pytest.mark.parametrize(("header", "unit"), [(AREA, "mm²"), (PERCENT, "%TW")])
def test_an_exported_workbook_reads_back_with_its_unit(board, header, unit):
    analysis = analysis_sized_by(board, header)
    table = read(board.download(f"analyses/{analysis}/report.xlsx"))
    assert table.size_unit == unit
    assert {site.size for site in table.sites} == {1, None}


def test_a_review_cannot_ask_for_a_length_on_the_strength_of_an_area(board):
    refusal = board.request(analyses=[analysis_sized_by(board, AREA)], size_unit="mm", status=400)
    assert "cannot be converted" in str(refusal)


def test_a_review_converts_one_area_to_another(board):
    request = {"analyses": [analysis_sized_by(board, AREA)], "size_unit": "mil²"}
    board.request(flaw_size=1549, status=400, **request)  # a square millimetre is 1550.003 mil²
    board.request(flaw_size=1551, status=201, **request)


def test_depths_in_millimetres_and_in_percent_need_a_review_each(board):
    both = [analysis_sized_by(board, "depth (mm)"), analysis_sized_by(board, PERCENT)]
    refusal = board.request(analyses=both, status=400)
    assert "not sized alike" in str(refusal)


def test_a_clearance_leaves_out_an_approval_of_another_dimension_and_says_so(board):
    board.approved("threshold", analyses=[analysis_sized_by(board, PERCENT)], flaw_size=20, size_unit="%TW")
    board.approved("qualification", analyses=[analysis_sized_by(board, "depth (mm)")])
    clearance = board.clearance()
    assert clearance["flaw_size"] == 1
    assert clearance["size_unit"] == "mm"
    assert codes(clearance["warnings"]) == ["other_dimension"]


def test_sets_of_different_dimensions_are_not_analysed_together(board):
    of_areas = board.upload(sized_by(AREA))
    refusal = board.api.submit(board.inspections + of_areas, status=400)
    assert "not sized alike" in str(refusal)


def test_a_file_of_areas_is_not_matched_to_a_set_of_lengths(board):
    of_lengths = set_of(board.api, board.inspections)
    refusal = board.api.upload(sized_by(AREA), status=400, specimen_set=of_lengths)
    assert "cannot be converted" in str(refusal)


def test_a_file_of_areas_does_not_fill_an_empty_set_of_lengths(board):
    empty = board.api.post("specimen-sets/", {"program": "alpha", "name": "Empty", "size_unit": "mm"})
    refusal = board.api.upload(sized_by(AREA), status=400, specimen_set=empty["id"])
    assert "cannot be converted" in str(refusal)


def test_a_percentage_matches_whether_or_not_its_header_says_depth(board):
    stored = board.api.upload(sized_by("size (%TW)"))["specimen_set"]
    again = board.api.upload(sized_by(PERCENT), specimen_set=stored)
    assert set_of(board.api, again["inspections"]) == stored


def test_a_procedures_target_length_is_not_applied_to_areas(board):
    board.api.threshold(board.procedure, THRESHOLD)
    analysis = board.api.analyse(board.upload(sized_by(AREA)))
    assert analysis["parameters"]["target_size"] is None
    assert "target flaw size, 1 mm, is not used" in str(analysis["findings"])


def test_the_pages_of_a_set_call_an_area_an_area(board):
    stored = board.api.upload(sized_by(AREA))["specimen_set"]
    browser = board.browser("engineer")
    page = text_of(browser.get(f"/p/alpha/sets/{stored}/"))
    assert "Area (mm²)" in page
    assert "Length" not in page
    assert "depth" not in fields_of(browser.get(f"/p/alpha/sets/{stored}/sites/new/"))


@pytest.mark.parametrize("header", [AREA, "size (%TW)"])
def test_only_lengths_take_an_aspect_ratio(board, header):
    inspections = board.api.upload(sized_by(header, signals()))["inspections"]
    refusal = board.api.submit(inspections, status=400, method="ahat", threshold=20, aspect_ratio=2)
    assert "Leave the aspect ratio out" in str(refusal)
