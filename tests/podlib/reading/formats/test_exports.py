"""What other systems export as a spreadsheet: HTML tables and XML Spreadsheet 2003."""

import datetime as dt
from email.message import EmailMessage

import pytest

from podlib.reading.formats.text import NOT_UNICODE
from podlib.reading.grid import NO_STORED_VALUE
from tests.podlib.reading.formats.grids import cells, each_spreadsheet, grid, refusal
from tests.support import files
from tests.support.files import Formula, Percent

TABLE = "<table><tr><td>size</td><td>signal</td></tr><tr><td>1.5</td><td>10</td></tr></table>"
READ = [["size", "signal"], ["1.5", "10"]]
EXCEL = """<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>
<meta name=Generator content="Microsoft Excel 11"><style><!--
.xl24 {mso-number-format:"Short Date";}
.xl25 {mso-number-format:"0\\.0\\\\ \\0022mm\\0022";}
--></style></head><body>"""


def in_cell(cell, before=""):
    return cells(f"{before}<table><tr>{cell}<td>9</td></tr></table>")[0][0]


def in_sheet(rows, styles=""):
    content = f'<Styles>{styles}</Styles><Worksheet ss:Name="Run"><Table>{rows}</Table></Worksheet>'
    return files.xml_2003_document(content)


def number(value, given=""):
    return f'<Cell {given}><Data ss:Type="Number">{value}</Data></Cell>'


@pytest.mark.parametrize(
    "page",
    [
        "<TABLE><TR><TH>size<TH>signal<TR><TD><FONT size=2><B>1.5<TD>10",
        "<table><thead><th>size</th><th>signal</th></thead><tbody><td>1.5</td><td>10</td></tbody></table>",
        "<table><tfoot><tr><td>1.5<td>10</tfoot><tbody><tr><td>size<td>signal</tbody></table>",
        "<table><thead><tr><th rowspan=9>size<th>signal</thead><tr><td>1.5<td>10</table>",
        f"\r\n\r\n<!DOCTYPE html><h1>Study</h1><script>'<table><td>1'</script><!-- <table> -->{TABLE}",
        f'<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><body>{TABLE}</body></html>',
        f"Results of study 7<br>{TABLE}",
        f"<table><tr><td>Home<td>Help<tr><td><table><tr><td>{TABLE}</table><tr><td>Page 1</table>",
        TABLE.replace("1.5", "<table><tr><td>1.5</td></tr></table>"),
        TABLE.replace("</table>", "<![if supportMisalignedColumns]><tr height=0><td></tr><![endif]></table>"),
    ],
)
def test_a_table_is_found_however_the_page_is_written(page):
    assert cells(page) == READ


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("<td>&lt;&nbsp;2 &#181;m</td>", "< 2 µm"),
        ("<td><2</td>", "<2"),
        ("<td>&nbsp;</td>", ""),
        ("<td>size<br>(mm)</td>", "size (mm)"),
        ("<td><p>1</p><p>2</p></td>", "1 2"),
        ("<td>1.<b>5</b></td>", "1.5"),
        ("<td>1.2<sup>1</sup></td>", "1.2¹"),
        ('<td><span style="display:none">0012</span>1.2</td>', "1.2"),
        ("<td><script>document.write(7)</script>1</td>", "1"),
        ('<td><input type="checkbox" checked></td>', "true"),
        ('<td sdval="0.4242" sdnum="1033;0;0.0">0.4</td>', "0.4242"),
        ('<td sdval="45376" sdnum="1033;0;MM/DD/YY">03/25/24</td>', "2024-03-25"),
        ("<td><table><tr><td>1<tr><td>2</table></td>", "(a table)"),
    ],
)
def test_a_cell_gives_the_text_that_it_shows(cell, text):
    assert in_cell(cell) == text


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ('<td x:num="0.42399999999999999">0,4</td>', "0.424"),
        ("<td x:num>18.1</td>", "18.1"),
        ('<td x:num="0.57299999999999995">57%</td>', "57.3"),
        ('<td class=xl24 x:num="45376">25.03.2024</td>', "2024-03-25"),
        ('<td x:num="45352">Mar-24</td>', "Mar-24"),
        ('<td class=xl25 x:num="1.25">1.3 mm</td>', "1.25"),
        ('<td x:num="123456.5">####</td>', "123456.5"),
        ('<td x:err="#DIV/0!">#ДЕЛ/0!</td>', "#DIV/0!"),
        ('<td x:bool="TRUE">WAHR</td>', "true"),
        ("<td>Flaw len<span style='display:none'>gth</span></td>", "Flaw length"),
    ],
)
def test_a_page_from_excel_gives_its_stored_values(cell, text):
    assert in_cell(cell, before=EXCEL) == text


def test_a_rowspan_moves_the_cells_of_later_rows_along():
    page = "<table><tr><td>a<td rowspan=0>b<td>c<tr><td>d<td>e<tr><td>f<td>g</table>"
    assert cells(page) == [["a", "b", "c"], ["d", "b", "e"], ["f", "b", "g"]]


@pytest.mark.parametrize(
    ("page", "named"),
    [
        (
            "<style>tr.off, .x {display: none}</style>" + TABLE.replace("<tr><td>1", "<tr class=off><td>1"),
            "Row 2",
        ),
        (TABLE.replace("<tr><td>1", "<tbody hidden><tr><td>1"), "Row 2"),
        (TABLE.replace("<tr><td>1", "<tr height=0><td>1"), "Row 2"),
        (TABLE.replace("<td>10", "<td style='DISPLAY:none'>10"), "Column B"),
        (TABLE.replace("<table>", "<table><colgroup></colgroup><colgroup width=0></colgroup>"), "Column B"),
    ],
)
def test_what_a_page_hides_is_named(page, named):
    assert [doubt.partition(" of ")[0] for doubt in grid(page).doubts] == [named]


def test_a_table_that_goes_on_without_its_header_is_pointed_out():
    [doubt] = grid(TABLE + "<table><tr><td>2.5<td>20<tr><td>3.5<td>30</table>").doubts
    assert doubt.startswith('The sheet "Table 2" has no header, and looks like the rest of "Table 1"')


def test_two_tables_of_data_are_asked_about():
    page = TABLE + TABLE.replace("10", "20")
    assert refusal(page).choices == ("Table 1", "Table 2")
    assert cells(page, sheet="Table 2")[1] == ["1.5", "20"]


@pytest.mark.parametrize(
    ("before", "encoding", "options"),
    [
        ("", "utf-8-sig", {}),
        ("", "utf-16", {}),
        ("", "utf-16-le", {}),
        ('<meta http-equiv=Content-Type content="text/html; charset=windows-1251">', "cp1251", {}),
        ('<meta charset="utf-16">', "utf-8", {}),
        ('<meta charset="shift_jis">', "cp932", {}),
        ("", "cp1251", {"encoding": "cp1251"}),
    ],
)
def test_a_page_is_read_in_its_encoding(before, encoding, options):
    page = before + TABLE.replace("signal", "сигнал")
    assert cells(page.encode(encoding), **options)[0] == ["size", "сигнал"]


def test_an_encoding_that_had_to_be_assumed_is_noted():
    found = grid(TABLE.replace("signal", "µV").encode("cp1252"))
    assert found.rows[0].cells == ("size", "µV")
    assert found.notes == (NOT_UNICODE,)


def test_a_page_in_two_encodings_is_refused():
    assert refusal(TABLE.replace("signal", "µV").encode() + "<p>Müller".encode("cp1252")).option == "encoding"


def test_a_web_page_in_a_single_file_is_read():
    message = EmailMessage()
    message["MIME-Version"] = "1.0"
    message.add_related(TABLE, subtype="html", cte="quoted-printable")
    assert cells(message.as_bytes()) == READ


def test_csv_with_a_header_in_angle_brackets_is_no_web_page():
    assert cells("<size>,<signal>\n1,2\n")[0] == ["<size>", "<signal>"]


def test_xml_2003_gives_each_type_of_value():
    row = [1.5, Percent(0.57), dt.date(2024, 3, 25), True, "a < b", Formula("#REF!"), Formula("")]
    assert cells(files.xml_2003(Run=[row])) == [
        ["1.5", "57", "2024-03-25", "true", "a < b", "#REF!", NO_STORED_VALUE]
    ]


def test_xml_2003_skips_to_an_index_and_past_spans_and_merges():
    first = number(1, 'ss:MergeAcross="1"') + number(2) + number(3, 'ss:Index="5"')
    rows = f'<Row ss:Index="3">{first}</Row><Row ss:Span="2"/><Row>{number(4)}</Row>'
    found = [(row.number, row.cells) for row in grid(in_sheet(rows)).rows]
    assert found == [(3, ("1", "", "2", "", "3")), (7, ("4",))]


def test_xml_2003_takes_a_percent_style_from_the_column_and_the_parent():
    styles = '<Style ss:ID="a"><NumberFormat ss:Format="0.0%"/></Style><Style ss:ID="b" ss:Parent="a"/>'
    rows = f'<Column/><Column ss:StyleID="b" ss:Span="1"/><Row>{number(0.5) * 4}</Row>'
    assert cells(in_sheet(rows, styles)) == [["0.5", "50", "50", "0.5"]]


def test_xml_2003_reads_rich_text_and_not_comments():
    data = (
        '<ss:Data ss:Type="String" xmlns="http://www.w3.org/TR/REC-html40"><B>si</B><Font>ze</Font></ss:Data>'
    )
    assert cells(in_sheet(f"<Row><Cell><Comment><Data>9</Data></Comment>{data}</Cell></Row>")) == [["size"]]


@pytest.mark.parametrize("encoding", ["utf-16", "windows-1251", "shift_jis"])
def test_xml_2003_is_read_in_its_declared_encoding(encoding):
    document = files.xml_2003(Run=[["сигнал"]]).decode().replace("?>", f' encoding="{encoding}"?>')
    assert cells(f"\n{document}".encode(encoding)) == [["сигнал"]]


@each_spreadsheet
def test_a_later_sheet_is_read_to_its_end(write):
    rows = [["size", "signal"], *([str(size), "10"] for size in range(200))]
    assert cells(write(Notes=[["A note"]] * 70, Run=rows, More=[["A note"]])) == rows


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("<html><frameset><frame src='sheet001.htm'></frameset></html>", "has no table"),
        (TABLE.replace("<tr><td>1", "<!-- <tr><td>1"), "never ends"),
        (TABLE * 201, "more than 200 sheets"),
        ("<table><td>" * 60, "nested too deeply"),
        ('<?xml version="1.0"?><readings><size>1</size></readings>', "not XML Spreadsheet 2003"),
        (
            in_sheet(f"<Row>{number('&a;')}</Row>").replace("?>", '?><!DOCTYPE a [<!ENTITY a "1">]>'),
            "entities",
        ),
        (in_sheet(f"<Row>{number(1)}</Row>")[:-20], "damaged"),
        (in_sheet("<Row>" + number(1, 'ss:Index="999999999"') + "</Row>"), "columns"),
        ("<table><tr><td colspan=999999999>1<td>2</table>", "columns"),
    ],
    ids=lambda value: value[:24],
)
def test_what_cannot_be_read_is_refused_with_the_cause(data, words):
    assert words in refusal(data).cause
