"""Production records are streamed, and every format gives them alike."""

import pytest

from podlib.reading import InputError
from tests.podlib.reading.formats.grids import each_spreadsheet
from tests.support import files
from tests.support.data import message
from tests.support.files import Sheet
from tests.support.histories import counted, descope

HEADER = ["part", "serial", "feature", "date", "outcome"]
HOLES = 4


def records(serials):
    """The last hole of every tenth serial is rejected."""
    rows = [HEADER]
    for serial in range(serials):
        for hole in range(1, HOLES + 1):
            outcome = "reject" if hole == HOLES and serial % 10 == 0 else "accept"
            rows.append(["Disk", f"S{serial}", f"H{hole}", "2024-03-25", outcome])
    return rows


@each_spreadsheet
def test_a_serial_that_is_merged_down_its_holes_applies_to_each(write):
    rows = records(30)  # more than the first rows, by which a sheet is chosen
    merges = [(1, 0, len(rows) - 1, 0)]
    merges += [(top, 1, top + HOLES - 1, 1) for top in range(1, len(rows), HOLES)]
    sheet = Sheet(rows, merges=merges)
    for row_at, row in enumerate(rows):
        for column_at in range(len(row)):
            if sheet.is_covered(row_at, column_at):
                row[column_at] = None
    assert counted(write(Records=sheet)) == (3, 120)


def test_a_hidden_row_far_down_a_sheet_is_named_in_the_report():
    result = descope(files.xlsx(Records=Sheet(records(30), hidden_rows=[99])))
    assert 'Row 100 of the sheet "Records" is hidden' in message(result, "reading_doubt")


def test_a_long_file_of_quoted_lines_is_counted():
    lines = files.delimited(records(2_000), ";").splitlines()
    assert counted("".join(f'"{line}",,\r\n' for line in lines)) == (200, 8_000)


@pytest.mark.parametrize("write", [files.delimited, lambda rows: files.xlsx(Records=rows)])
@pytest.mark.parametrize("row", [0, 100])
def test_records_with_more_than_200_columns_are_refused(write, row):
    rows = records(30)
    rows[row] = [*rows[row], *[None] * 200, "x"]
    with pytest.raises(InputError, match="200 columns"):
        counted(write(rows))
