"""Sheets, errors, POD 3, blocks, and podweb's own exports."""

import io
import zipfile
from dataclasses import replace

import pytest
from pytest import approx

from podlib.exports.formats import Export
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support import files
from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import EXAMPLES, ahat, analyse, message, noise, read
from tests.support.files import Formula, Percent, Yellow

ROWS = [["size", "signal"], [1.234, 5], [2, 6], [3, 7]]
each_workbook = pytest.mark.parametrize("write", files.WORKBOOKS)


def problem(data, **options):
    with pytest.raises(InputError) as refusal:
        read(data, **options)
    return refusal.value.problems[0]


@each_workbook
def test_two_sheets_of_data_are_asked_about(write):
    data = write(Monday=ROWS, Notes=[["Nothing to see"]], Tuesday=[*ROWS, [4, 8]])
    question = problem(data)
    assert question.option == "sheet"
    assert question.choices == ("Monday", "Tuesday")
    table = read(data, sheet="tuesday")
    assert len(table.sites) == 4
    assert table.notes[0] == 'The sheet "Tuesday" was read, and not "Monday", "Notes".'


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
    found = problem(write(Run=rows))
    assert found.cause == "The formula has no stored value."
    assert found.column == "Test B"


@each_workbook
def test_a_stored_number_keeps_its_value_among_texts_with_decimal_commas(write):
    table = read(write(Run=[*ROWS, ["4,5", "<0,5"]]))
    assert [site.size for site in table.sites] == [1.234, 2, 3, 4.5]


@pytest.mark.parametrize(
    "data",
    [files.xlsx(Run=[["size", "signal"], [1, Percent(0.57)]]), "size,signal\n1,57%"],
    ids=["xlsx", "csv"],
)
def test_a_percentage_is_read_as_it_is_shown(data):
    assert read(data).inspections[0].readings[0].signal == 57


def pod_3(write, **changes):
    info = {
        "Flaw Name": "Depth",
        "Flaw Units": "mil",
        "Flaw Transform": None,
        "Insp Start": "E",
        "Insp Units": "counts",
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
    rows.append([49, "blank", "blank", "blank", 0, 0])
    rows.append([Yellow(value) for value in (50, 0, 9, 9, 1, 1)])
    return write(
        Data=[["S/N", "Theta", "Length", "Depth", "I11", "I21"], *rows],
        Info=[["FLAW INFO"], *([f"{name}:", value] for name, value in (info | changes).items())],
        Results=ROWS,
    )


@pytest.fixture(scope="module")
def with_settings_stated():
    """Analyses the same signals from CSV, with what the Info sheet says given as parameters."""
    return ahat(
        signals(),
        threshold=15,
        signal_min=6,
        signal_max=70,
        signal_transform="none",
        pod=0.95,
        confidence=0.9,
    )


@each_workbook
def test_a_pod_3_workbook_gives_its_settings_and_exclusions(write, with_settings_stated):
    table = read(pod_3(write))
    result = ahat(table)
    values = result.values
    assert values["n_flaws"] == 48
    assert values["n_readings"] == 95
    assert values["size_unit"] == "mil"
    assert values["signal_unit"] == "counts"
    assert values["a_pod_upper"] == approx(with_settings_stated.values["a_pod_upper"], rel=0.01)
    assert "row 51, cell F5" in message(result, "reading_doubt")


def test_a_stated_threshold_overrules_the_info_sheet():
    assert ahat(pod_3(files.xlsx), threshold=20).values["threshold"] == 20


def test_a_custom_transform_is_never_evaluated():
    data = pod_3(files.xlsx, **{"Flaw Transform": "custom"})
    with pytest.raises(
        ParameterError, match=r"never evaluated. Choose from: log, none, inverse, sqrt, power"
    ):
        ahat(data)
    assert ahat(data, size_transform="sqrt").values["a90"] > 0


def test_a_fault_on_the_info_sheet_is_named_by_its_row():
    found = problem(pod_3(files.xlsx, **{"Insp Start": "Q"}))
    assert found.describe().startswith('Sheet "Info", row 5')


@pytest.mark.parametrize(
    ("text", "flaws", "names"),
    [
        ("a,â,a,â\n1,5,4,8\n2,6,5,9\n3,7\n", 5, ["â"]),  # one list, folded as in the handbook's table X
        ("Ann,,,Bo\na,â,,a,â\n1,5,,2,8\n2,6,,1,9\n", 2, ["Ann", "Bo"]),
        ("site,size,Probe 1,site,size,Probe 2\nx,1,5,x,1,8\ny,2,6,z,3,9\n", 3, ["Probe 1", "Probe 2"]),
    ],
)
def test_blocks_side_by_side_are_one_list_or_several_inspections(text, flaws, names):
    table = read(text)
    assert len(table.sites) == flaws
    assert [each.name for each in table.inspections] == names


def test_a_bad_cell_of_a_later_block_is_named_by_its_place():
    assert problem("a,â,a,â\n1,5,4,x\n2,6,5,9\n").column == "â #4"


def example(name):
    return read((EXAMPLES / f"{name}.csv").read_text())


def assert_is_read_back_from_an_export(table):
    report = analyse("point-estimate", hits=29, flaws=29).report
    again = read(Export("Study", report, "0", table, {}, {"a": 1}).render("xlsx"))
    assert again.sites == table.sites
    assert again.size_unit == table.size_unit
    assert again.signal_unit == table.signal_unit
    assert again.size_basis == table.size_basis
    for found, expected in zip(again.inspections, table.inspections, strict=True):
        assert found.name == expected.name
        assert found.inspector == expected.inspector
        assert found.date == expected.date
        assert found.factors == expected.factors
        assert without_rows(found.readings) == without_rows(expected.readings)


def without_rows(readings):
    return [replace(reading, row=None) for reading in readings]


@pytest.mark.parametrize(
    "name",
    ["simulated-three-inspectors", "simulated-hit-miss", "simulated-signal-response", "template-signals"],
)
def test_what_podweb_exports_it_reads_back(name):
    assert_is_read_back_from_an_export(example(name))


def test_an_export_with_both_dimensions_and_gains_reads_back():
    text = (
        "site,length (in),depth (in),probe,signal,gain\n"
        "x,0.2,0.1,A,<5,0\n"
        "x,0.2,0.1,B,7.25,6\n"
        "y,0,0,A,1e-7,0\n"
        "y,0,0,B,,\n"
    )
    assert_is_read_back_from_an_export(read(text, size_column="depth"))


def test_exported_noise_reads_back():
    table = example("simulated-field-noise")
    exported = Export("Noise", noise(table).report, "0", table, {}, {"a": 1}).render("xlsx")
    assert noise(exported).values == noise(table).values


def test_a_workbook_that_unpacks_too_far_is_refused():
    content = io.BytesIO(files.xlsx(Run=ROWS))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/more.xml", b" " * 51_000_000)
    assert "unpacks to more than" in problem(content.getvalue()).cause


@pytest.mark.parametrize("write", [files.xlsx, files.ods])
def test_a_workbook_that_is_too_wide_is_refused(write):
    stray_cell = [None] * 250 + [1]
    assert "200 columns" in problem(write(Run=[*ROWS, stray_cell])).cause
