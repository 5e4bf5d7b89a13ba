"""Sheets, errors, POD 3, blocks, and podweb's own exports."""

import io
import zipfile
from dataclasses import replace

import pytest
import xlsxwriter
from pytest import approx

from podlib.exports.formats import Export
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support import files
from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import EXAMPLES, ahat, analyse, message, noise, read
from tests.support.files import Formula, Yellow

ROWS = [["size", "signal"], [1.234, 5], [2, 6], [3, 7]]
each_workbook = pytest.mark.parametrize("write", files.WORKBOOKS)


def problem(data, **options):
    with pytest.raises(InputError) as refusal:
        read(data, **options)
    return refusal.value.problems[0]


@each_workbook
def test_two_sheets_of_data_are_asked_about(write):
    data = write(Monday=ROWS, Notes=[["Nothing to see"]], Tuesday=[*ROWS, [4, 8]])
    assert (problem(data).option, problem(data).choices) == ("sheet", ("Monday", "Tuesday"))
    table = read(data, sheet="tuesday")
    assert (len(table.sites), table.notes[0]) == (
        4,
        'The sheet "Tuesday" was read, and not "Monday", "Notes".',
    )


@each_workbook
def test_a_bad_cell_is_named_by_sheet_row_and_column(write):
    found = problem(write(Run=[[], [], *ROWS, [4, Formula("#DIV/0!")]]))
    assert found.describe().startswith(
        'Sheet "Run", row 7, column "signal", value "#DIV/0!": This is a spreadsheet error.'
    )
    with pytest.raises(InputError, match=r'Sheet "Run", row 6, column "signal", value "-1".*no logarithm'):
        ahat(write(Run=[[], *ROWS, [4, -1]]), threshold=5)


@pytest.mark.parametrize("write", [files.xlsx, files.ods])
def test_a_formula_that_was_never_calculated_is_no_empty_cell(write):
    rows = [["size", "Test A", "Test B"], *([size, 5, Formula("")] for size in (1, 2, 3))]
    assert (problem(write(Run=rows)).cause, problem(write(Run=rows)).column) == (
        "The formula has no stored value.",
        "Test B",
    )


@each_workbook
def test_a_stored_number_keeps_its_value_among_texts_with_decimal_commas(write):
    table = read(write(Run=[*ROWS, ["4,5", "<0,5"]]))
    assert [site.size for site in table.sites] == [1.234, 2, 3, 4.5]


def test_a_percentage_is_read_as_it_is_shown():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        (
            sheet.write_column(0, 0, ["size", 1]),
            sheet.write(0, 1, "signal"),
            sheet.write(1, 1, 0.57, book.add_format({"num_format": "0%"})),
        )
    assert [
        read(data).inspections[0].readings[0].signal for data in (content.getvalue(), "size,signal\n1,57%")
    ] == [57, 57]


def pod_3(write, **changes):
    info = {
        "Flaw Name": "Depth",
        "Flaw Units": "mil",
        "Flaw Transform": None,
        "Insp Start": "E",
        "Insp Units": "counts",
    }
    info |= {
        "Insp Transform": "none",
        "Signal Min": 6,
        "Signal Max": 70,
        "Analysis": "Ahat",
        "POD Threshold": 15,
        "POD level": 95,
        "Confidence": 90,
    }
    rows = [
        [at, 30, 2 * size, size, signal, signal]
        for at, (size, signal) in enumerate(zip(SIZES.tolist(), SIGNALS.tolist(), strict=True), start=1)
    ]
    rows[3][5] = Yellow(999)
    rows += [[49, "blank", "blank", "blank", 0, 0], [Yellow(value) for value in (50, 0, 9, 9, 1, 1)]]
    return write(
        Data=[["S/N", "Theta", "Length", "Depth", "I11", "I21"], *rows],
        Info=[["FLAW INFO"], *([f"{name}:", value] for name, value in (info | changes).items())],
        Results=ROWS,
    )


@each_workbook
def test_a_pod_3_workbook_gives_its_settings_and_exclusions(write):
    result = ahat(pod_3(write))
    stated = ahat(
        signals(),
        threshold=15,
        signal_min=6,
        signal_max=70,
        signal_transform="none",
        pod=0.95,
        confidence=0.9,
    ).values
    values = result.values
    assert (values["n_flaws"], values["n_readings"], values["size_unit"], values["signal_unit"]) == (
        48,
        95,
        "mil",
        "counts",
    )
    assert values["a_pod_upper"] == approx(stated["a_pod_upper"], rel=0.01)
    assert "row 51, cell F5" in message(result, "reading_doubt")
    assert ahat(pod_3(write), threshold=20).values["threshold"] == 20


def test_a_custom_transform_is_never_evaluated():
    data = pod_3(files.xlsx, **{"Flaw Transform": "custom"})
    with pytest.raises(
        ParameterError, match=r"never evaluated. Choose from: log, none, inverse, sqrt, power"
    ):
        ahat(data)
    assert ahat(data, size_transform="sqrt").values["a90"] > 0
    assert problem(pod_3(files.xlsx, **{"Insp Start": "Q"})).describe().startswith('Sheet "Info", row 5')


@pytest.mark.parametrize(
    ("text", "flaws", "names"),
    [
        ("a,â,a,â\n1,5,4,8\n2,6,5,9\n3,7\n", 5, ["â"]),  # one list, folded as in the handbook's table X
        ("Ann,,,Bo\na,â,,a,â\n1,5,,2,8\n2,6,,1,9\n", 2, ["Ann", "Bo"]),
        ("site,size,Probe 1,site,size,Probe 2\nx,1,5,x,1,8\ny,2,6,z,3,9\n", 3, ["Probe 1", "Probe 2"]),
    ],
)
def test_blocks_side_by_side(text, flaws, names):
    table = read(text)
    assert (len(table.sites), [each.name for each in table.inspections]) == (flaws, names)


def test_a_bad_cell_of_a_later_block_is_named_by_its_place():
    assert problem("a,â,a,â\n1,5,4,x\n2,6,5,9\n").column == "â #4"


@pytest.mark.parametrize(
    "name",
    [
        "simulated-three-inspectors",
        "simulated-hit-miss",
        "simulated-signal-response",
        "template-signals",
        "both",
    ],
)
def test_what_podweb_exports_it_reads_back(name):
    both = "site,length (in),depth (in),probe,signal,gain\nx,0.2,0.1,A,<5,0\nx,0.2,0.1,B,7.25,6\n"
    both += "y,0,0,A,1e-7,0\ny,0,0,B,,\n"
    table = (
        read(both, size_column="depth") if name == "both" else read((EXAMPLES / f"{name}.csv").read_text())
    )
    report = analyse("point-estimate", hits=29, flaws=29).report
    again = read(Export("Study", report, "0", table, {}, {"a": 1}).render("xlsx"))

    def content(found):
        readings = [[replace(r, row=None) for r in each.readings] for each in found.inspections]
        passes = [(each.name, each.inspector, each.date, each.factors) for each in found.inspections]
        return found.sites, readings, passes, found.size_unit, found.signal_unit, found.size_basis

    assert content(again) == content(table)


def test_exported_noise_reads_back():
    table = read((EXAMPLES / "simulated-field-noise.csv").read_text())
    exported = Export("Noise", noise(table).report, "0", table, {}, {"a": 1}).render("xlsx")
    assert noise(exported).values == noise(table).values


def test_a_workbook_that_unpacks_too_far_or_is_too_wide_is_refused():
    content = io.BytesIO(files.xlsx(Run=ROWS))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/more.xml", b" " * 51_000_000)
    assert "unpacks to more than" in problem(content.getvalue()).cause
    for write in (files.xlsx, files.ods):
        assert "200 columns" in problem(write(Run=[*ROWS, [None] * 250 + [1]])).cause
