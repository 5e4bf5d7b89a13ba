"""Workbooks that are odd but valid. The XML follows ECMA-376, part 1, section 18."""

import datetime as dt
import re
import tracemalloc

import pytest

from podlib.reading.grid import NO_STORED_VALUE, Typed
from tests.podlib.reading.formats.grids import cells, grid, refusal
from tests.support import files
from tests.support.files import Formula, Percent, Yellow

ROWS = [["size", "signal", "date"], [Yellow(1.5), Percent(0.57), dt.date(2024, 3, 25)]]
READ = [["size", "signal", "date"], ["1.5", "57", "2024-03-25"]]
SHEET = "xl/worksheets/sheet1.xml"
USUAL = files.xlsx(Run=ROWS)


def with_rows(xml, book=USUAL):
    parts = files.parts_of(book)
    parts[SHEET] = re.sub(
        "<sheetData>.*</sheetData>", lambda _: f"<sheetData>{xml}</sheetData>", parts[SHEET]
    )
    return files.zipped(parts)


def in_format(code, value):
    book = files.edited(USUAL, "dd/mm/yy", code.replace('"', "&quot;"))
    [style] = re.findall(r'r="C2" s="(\d+)"', files.parts_of(book)[SHEET])
    return with_rows(f'<row><c s="{style}"><v>{value}</v></c></row>', book)


def test_strict_open_xml_is_read():
    book = USUAL
    for usual, strict in [
        ("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main"),
        ("schemas.openxmlformats.org/officeDocument/2006/", "purl.oclc.org/ooxml/officeDocument/"),
        ("><v>45376</v>", ' t="d"><v>2024-03-25T00:00:00</v>'),
    ]:
        book = files.edited(book, usual, strict)
    assert cells(book) == READ


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('<fill><patternFill patternType="gray125"/></fill>', "<fill/>"),
        ('<family val="2"/>', '<family val="34"/>'),
        ('rgb="FFFFFF00"', 'rgb="yellow"'),
        ("<left/>", '<start style="solid"/>'),
        ("spreadsheetml.sheet.main+xml", "ms-excel.sheet.macroEnabled.main+xml"),
        ('Target="worksheets/sheet1.xml"', 'Target="/xl/worksheets/../Worksheets/Sheet1.xml"'),
        ('<dimension ref="A1:C2"/>', '<dimension ref="A1"/>'),
    ],
)
def test_what_excel_accepts_is_read_in_silence(old, new, capfd, recwarn):
    found = grid(files.edited(USUAL, old, new))
    assert [list(row.cells) for row in found.rows] == READ
    assert found.rows[1].highlighted == {0}
    assert capfd.readouterr().err == ""
    assert len(recwarn) == 0


def test_tags_may_have_a_prefix():
    parts = files.parts_of(files.xlsx(Run=files.Sheet([*ROWS, [None, 2]], merges=[(1, 0, 2, 0)])))
    for name in (SHEET, "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml"):
        parts[name] = re.sub(r"<(/?)(?=\w)", r"<\1x:", parts[name]).replace('xmlns="', 'xmlns:x="')
    assert cells(files.zipped(parts)) == [*READ, ["1.5", "2"]]


def test_parts_may_have_any_names():
    names = {
        "xl/": "book/",
        "workbook.xml": "main.xml",
        "worksheets/sheet1": "a",
        "sharedStrings.xml": "b.xml",
    }
    parts = files.parts_of(USUAL)
    for old, new in names.items():
        parts = {name.replace(old, new): part.replace(old, new) for name, part in parts.items()}
    assert cells(files.zipped(parts)) == READ


def test_a_part_may_be_in_utf_16():
    parts = files.parts_of(USUAL)
    parts[SHEET] = parts[SHEET].replace("UTF-8", "UTF-16").encode("utf-16")
    assert cells(files.zipped(parts)) == READ


def test_without_styles_numbers_are_plain():
    parts = files.parts_of(USUAL)
    del parts["xl/styles.xml"]
    assert cells(files.zipped(parts))[1] == ["1.5", "0.57", "45376"]


def test_a_sheet_of_charts_is_passed_over():
    book = files.xlsx(Chart=ROWS, Run=ROWS)
    charted = files.edited(
        book, 'worksheet" Target="worksheets/sheet1', 'chartsheet" Target="chartsheets/sheet1'
    )
    assert grid(charted).sheet == "Run"


def test_dates_may_count_from_1904():
    book = files.edited(in_format("yyyy-mm-dd", 43914), "<workbookPr ", '<workbookPr date1904="true" ')
    assert cells(book) == [["2024-03-25"]]


def test_rows_and_cells_need_no_addresses():
    book = with_rows('<row><c><v>1</v></c><c/><c><v>3</v></c></row><row/><row><c r="B7"><v>4</v></c></row>')
    assert [(row.number, row.cells) for row in grid(book).rows] == [(1, ("1", "", "3")), (7, ("", "4"))]


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ('<c t="inlineStr"><is><t>F1</t></is></c>', "F1"),
        ('<c t="inlineStr"><is><r><t>si</t></r><r><rPr><b/></rPr><t>ze</t></r></is></c>', "size"),
        ('<c t="inlineStr"><is><t>寸法</t><rPh sb="0" eb="2"><t>スンポウ</t></rPh></is></c>', "寸法"),
        (
            '<c t="inlineStr"><is><r><t>1.2</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r>'
            "</is></c>",
            "1.2¹",
        ),
        ('<c t="str"><f>A1</f><v>flaw_x000D_size</v></c>', "flaw size"),
        ('<c t="str"><v>_x005F_x0041_</v></c>', "_x0041_"),
        ('<c t="b"><v>0</v></c>', "false"),
        ('<c t="e"><f>A1</f><v>#N/A</v></c>', "#N/A"),
        ("<c><f>A1</f></c>", NO_STORED_VALUE),
        ('<c t="str"><f>A1</f></c>', NO_STORED_VALUE),
        ('<c t="str"><f>""</f><v></v></c>', ""),
        ("<c><v>12345678901234567</v></c>", "12345678901234567"),
        ("<c><v>4.2399999999999999E-1</v></c>", "0.424"),
        ('<c s="99"><v>2</v></c>', "2"),
    ],
)
def test_each_kind_of_cell_gives_its_text(cell, text):
    assert cells(with_rows(f"<row>{cell}<c><v>9</v></c></row>")) == [[text, "9"]]


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ("0.0%", 0.125, "12.5"),
        ('0.0"%"', 12.5, "12.5"),
        ("0.0\\%", 12.5, "12.5"),
        ('0.00 "days"', 1.5, "1.5"),
        ("0.00 mm", 1.5, "1.5"),
        ("[Red]General", 1.5, "1.5"),
        ("[$-409]d-mmm-yy;@", 45376.75, "2024-03-25"),
        ("h:mm", 0.75, "18:00:00"),
        ("[h]:mm:ss.0", 1.5, "36:00:00"),
    ],
)
def test_a_number_is_read_as_its_format_shows_it(code, value, text):
    assert cells(in_format(code, value)) == [[text]]


def test_a_stored_number_is_known_for_one():
    assert isinstance(grid(USUAL).rows[1].cells[0], Typed)


def test_zeros_that_a_library_stored_for_every_formula_are_no_values():
    book = with_rows("<row><c><v>5</v></c><c><f>A1*2</f><v>0</v></c></row>")
    assert cells(book) == [["5", NO_STORED_VALUE]]


def test_a_zero_among_calculated_formulas_is_a_value():
    assert cells(files.xlsx(Run=[[Formula("0"), Formula("1")]])) == [["0", "1"]]


def test_one_far_cell_takes_little_memory():
    book = with_rows('<row r="1"><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row>')
    tracemalloc.start()
    last = grid(book).rows[-1]
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert last.number == 1_048_576
    assert len(last.cells) == 16_384
    assert peak < 5_000_000


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (with_rows('<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>'), "damaged"),
        (with_rows('<row><c t="s"><v>99</v></c></row>'), "damaged"),
        (with_rows("<row><c><v>1</v></c>"), "damaged"),
        (USUAL[:-200], "damaged"),
        (files.zipped({"readings.csv": "size,signal"}), "a zip archive"),
        (files.edited(USUAL, "<sst ", '<!DOCTYPE sst [<!ENTITY a "b">]><sst '), "entities"),
        (
            files.zipped(
                {
                    "xl/workbook.bin": "",
                    "_rels/.rels": files.parts_of(USUAL)["_rels/.rels"].replace(
                        "workbook.xml", "workbook.bin"
                    ),
                }
            ),
            "XLSB",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_the_cause(data, words):
    assert words in refusal(data).cause
