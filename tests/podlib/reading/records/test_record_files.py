"""Every column and row of a production file is used, left out for a proven reason, or asked about.

The files are simulated. Each expected (rejections, inspections) can be counted off its lines.
"""

import io
import subprocess
import sys

import pytest
import xlsxwriter

from podlib.counting.files import count_imports
from podlib.counting.scope import Scope
from podlib.reading import InputError
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record_file import RecordFile
from tests.support.data import message, severities
from tests.support.histories import counted, descope, questions_on

LOTS = "part,serial,{},result\nDisk,L1,20,accept\nDisk,L2,4,reject\nDisk,L3,12,accept\n"
REPORTS = "part,serial,inspected,rejected\nA,S1,100,1\nA,S2,120,0\n"
BLOCKS = (
    "part,serial,hole,date,outcome\n"
    "Disk,S1,H1,2024-03-01,pass\n,,H2,,reject\n,,H3,,pass\n"
    "Disk,S2,H1,2024-04-01,pass\n,,H2,,pass\n,,H3,,pass\n"
)

READ_UNASKED = {
    "a quantity": (LOTS.format("Qty"), (4, 36)),
    "a quantity under a longer header": (LOTS.format("No. of pcs"), (4, 36)),
    "a shift is no quantity": (LOTS.format("Shift"), (1, 3)),
    "nor is a station": (LOTS.format("Station"), (1, 3)),
    "nor an operator's number": (LOTS.format("Operator no"), (1, 3)),
    "nor a temperature": (LOTS.format("T (°C)"), (1, 3)),
    "nor a number beside one named hole": ("serial,hole,k,result\nS1,H1,3,pass\nS1,H2,5,fail\n", (1, 2)),
    "nor a running number": ("k,serial,result\n" + "".join(f"{n},S{n},ok\n" for n in range(1, 6)), (0, 5)),
    "ones change nothing": ("serial,k,result\nS1,1,pass\nS2,1,fail\n", (1, 2)),
    "a lot's accepted and rejected rows": ("serial,qty,result\nL1,18,ok\nL2,5,ok\nL1,2,reject\n", (2, 25)),
    "and its reinspection": (
        "serial,stage,qty,result\nL1,,18,ok\nL1,,3,reject\nL1,retest,2,ok\nL1,retest,1,reject\n",
        (1, 21),
    ),
    "quantities with no serial": ("part,qty,result\nA,18,ok\nA,18,ok\nA,2,reject\n", (2, 38)),
    "accepted and rejected": ("serial,Accepted,Rejected\nS1,98,2\nS2,50,0\n", (2, 150)),
    "inspected and accepted": ("serial,Inspected,Qty OK\nS1,100,98\nS2,50,50\n", (2, 150)),
    "abbreviated counts": ("serial,Qty,Rej\nS1,100,2\nS2,50,0\n", (2, 150)),
    "thousands by comma": ('serial,inspected,rejected\nS1,"1,200",1\nS2,"2,000",0\n', (1, 3200)),
    "thousands by point": ("serial,inspected,rejected\nS1,1.200,1\nS2,2.000,0\n", (1, 3200)),
    "thousands by space": ("serial;inspected;rejected\nS1;1 200;1\n", (1, 1200)),
    "round thousands beside hundreds": ("serial;inspected;rejected\nS1;2.000;1\nS2;960;0\n", (1, 2960)),
    "three decimals": ("serial,inspected,rejected\nS1,20.000,1.000\nS2,5.000,0.000\n", (1, 25)),
    "an outcome under any header": ("serial,Befund\nS1,pass\nS2,reject\n", (1, 2)),
    "an outcome under another field's header": ("serial,Type\nS1,pass\nS2,reject\n", (1, 2)),
    "a second outcome that agrees": ("serial,result,k\nS1,pass,OK\nS2,reject,fail\nS3,pass,\n", (1, 3)),
    "a status that the counts explain": ("serial,inspected,rejected,k\nS1,9,0,ok\nS2,9,2,fail\n", (2, 18)),
    "a stage under any header": ("serial,k,result\nS1,initial,reject\nS1,retest,pass\n", (0, 1)),
    "an abbreviated serial": ("Ser. No,hole,result\nS1,H1,ok\nS1,H1,ok\nS2,H1,fail\n", (1, 2)),
    "a duplicate by another operator": ("serial,operator,result\nS1,Al,ok\nS1,Bo,ok\nS2,Al,ok\n", (0, 2)),
    "a title above unknown headers": ("Line 4\n\nWerk,Art,Befund\nS1,hole,ok\nS2,hole,fail\n", (1, 2)),
    "quantities with exponents": ("serial,Qty,result\nL1,2.0e+01,ok\nL2,4.0e+00,fail\n", (4, 24)),
    "a part column that is empty": ("part,serial,result\n,S1,ok\n,S2,fail\n", (1, 2)),
    "an accent written in two ways": ("part,serial,result\nBügel,S1,ok\nBu\u0308gel,S1,ok\n", (0, 1)),
    "a total under single features": ("serial,hole,result\nS1,H1,ok\nS1,H2,fail\nTotal,2,1 failed\n", (1, 2)),
    "a labelled total": (REPORTS + "Grand Total,,220,1\n", (1, 220)),
    "a total with no label": (REPORTS + ",,220,1\n", (1, 220)),
    "a total at the top": ("date,inspected,rejected\n,30,1\n2024-01-02,10,1\n2024-01-03,20,0\n", (1, 30)),
    "subtotals and their total": (REPORTS + "A,,220,1\nB,S3,50,2\nB,,50,2\n,,270,3\n", (3, 270)),
    "totals by part at the end": (REPORTS + "B,S3,50,2\nA total,,220,1\nB total,,50,2\n", (3, 270)),
    "a total in the feature column": (
        "serial,feature,inspected,rejected\nS1,rim,10,1\nS1,bore,20,0\nS1,Total,30,1\n",
        (1, 30),
    ),
    "a comment that speaks of a total": (
        "serial,inspected,rejected,note\nS1,9,1,\nS2,9,1,in total\n",
        (2, 18),
    ),
    "a record that happens to be a sum": (REPORTS + "A,S3,220,1\n", (2, 440)),
    "names on the first row of each block": (BLOCKS, (1, 6)),
    "one forgotten serial is no block": ("serial,result\nS1,ok\nS2,ok\n,ok\nS3,ok\n", (0, 3)),
    "nor is one among shuffled rows": ("serial,hole,result\nS1,1,ok\nS2,1,ok\n,2,ok\nS1,2,ok\n", (0, 3)),
    "a repeated header": (REPORTS + REPORTS.replace("S", "T"), (2, 440)),
    "blocks side by side": ("serial,result,,serial,result\nS1,ok,,S3,fail\nS2,ok,,,\n", (1, 3)),
    "blocks after a shared serial": (
        "serial,hole,result,hole,result\nS1,1,ok,2,ok\nS2,1,ok,2,fail\n",
        (1, 4),
    ),
}

# The file, and what each answer to its one question gives.
ASKED = {
    "small whole numbers": (LOTS.format("k"), {"quantity": (4, 36), "ignore": (1, 3)}),
    "a quantity of something else": (LOTS.format("Order qty"), {"quantity": (4, 36), "ignore": (1, 3)}),
    "a number inspected with no number rejected": (LOTS.format("Holes"), {"quantity": (4, 36)}),
    "a form with a line for no rejections": ("serial,k,result\nL1,20,ok\nL1,0,fail\n", {"quantity": (0, 20)}),
    "a lot that recurs": (
        "serial,qty,result\nL1,10,ok\nL1,12,ok\nL1,1,fail\n",
        {"add": (1, 23), "once": (1, 11)},
    ),
    "a lot on two days": (
        "serial,date,qty,result\nL1,2024-01-02,10,ok\nL1,2024-01-09,12,ok\n",
        {"add": (0, 22), "once": (0, 10)},
    ),
    "an unnamed count": ("serial,inspected,k\nS1,10,3\n", {"rejected": (3, 10), "accepted": (7, 10)}),
    "a number rejected beside a quantity": (
        "serial,Qty,k,result\nL1,20,2,fail\nL2,30,0,ok\n",
        {"rejected": (2, 50), "ignore": (20, 50)},
    ),
    "a second outcome": (
        "serial,result,k\nS1,pass,reject\nS2,reject,pass\nS3,reject,\nS4,pass,fail\n",
        {"second_outcome": (4, 4), "reinspection_outcome": (3, 4), "ignore": (2, 4)},
    ),
    "a second outcome under the same header": (
        "serial,result,result\nS1,pass,reject\nS2,pass,pass\n",
        {"second_outcome": (1, 2), "ignore": (0, 2)},
    ),
    "a column that tells duplicates apart": (
        "serial,hole,Seite,result\nS1,H1,top,ok\nS1,H1,bottom,fail\nS2,H1,top,ok\n",
        {"feature": (1, 3), "ignore": (1, 2)},
    ),
    "a serial under any header": (
        "Werk,hole,result\nS1,H1,ok\nS1,H1,ok\nS2,H1,fail\n",
        {"serial": (1, 2), "ignore": (1, 3)},
    ),
    "a total in another language": (REPORTS + "A,Gesamt,220,1\n", {"total": (1, 220), "record": (2, 440)}),
    "a total that is out of date": (REPORTS + "Total,,200,1\n", {"total": (1, 220)}),
    "a few blank serials": (
        "serial,hole,result\nS1,H1,ok\n,H2,ok\nS2,H1,fail\nS3,H1,ok\n",
        {"above": (1, 4), "empty": (1, 3)},
    ),
    "an unknown code": (
        "serial,result\nS1,ok\nS2,Z\n",
        {"pass": (0, 2), "reject": (1, 2), "abandoned": (0, 1)},
    ),
}


@pytest.mark.parametrize(("text", "expected"), READ_UNASKED.values(), ids=READ_UNASKED)
def test_what_the_values_settle_is_not_asked(text, expected):
    assert counted(text) == expected


@pytest.mark.parametrize(("text", "expected"), ASKED.values(), ids=ASKED)
def test_each_answer_gives_what_it_says(text, expected):
    (question,) = questions_on(text)
    answers = {answer.value: answer for answer in question.answers}
    assert {value: counted(text, answers[value].added_to({})) for value in expected} == expected


def test_each_feature_may_have_a_column_of_its_own():
    text = "serial,H1,H2,result\nS1,ok,fail,fail\nS2,ok,ok,ok\nS3,ok,,ok\n"
    options = {}
    for question in questions_on(text, options):
        options = next(each for each in question.answers if each.value == "feature_outcome").added_to(options)
    assert counted(text, options) == (1, 5)


def test_a_question_shows_the_first_values():
    assert questions_on(LOTS.format("k"))[0].first_values == ("20", "4", "12")


def test_an_answer_switches_off_no_other_check():
    text = "serial,j,k,result\nS1,2,5,ok\nS2,3,7,fail\n"
    assert [question.column for question in questions_on(text, {"columns": {"j": "ignore"}})] == ["k"]


def test_a_count_that_is_whole_with_either_mark_is_not_guessed():
    with pytest.raises(InputError, match="decimal mark or a thousands separator"):
        descope("serial,inspected,rejected\nS1,2.000,1\n")


def test_one_mistyped_quantity_is_refused_and_does_not_hide_its_column():
    with pytest.raises(InputError, match='Row 3, column "Qty", value "about 4"'):
        descope(LOTS.format("Qty").replace(",4,", ",about 4,"))


def test_a_rejection_far_down_a_second_column_is_noticed():
    rows = "".join(f"S{number},pass,\n" for number in range(30_000))
    assert "row 30002" in questions_on(f"serial,result,k\n{rows}T1,pass,reject\n")[0].cause


def test_a_date_under_any_header_places_the_records():
    text = "serial,Geprüft,Cal due,result\nS1,2024-01-05,2025-01-01,ok\nS2,2024-06-05,2025-01-01,ok\n"
    assert counted(text, since="2024-03-01") == (0, 1)


def test_dates_are_filled_down_with_the_serial():
    assert counted(BLOCKS, since="2024-03-15") == (0, 3)


def test_a_file_with_no_header_loses_no_record():
    with pytest.raises(InputError, match="no header row"):
        descope("S1,reject\nS2,pass\nS3,reject\n")


def test_a_row_that_is_left_out_is_named():
    result = descope(REPORTS + ",,220,1\n")
    assert "Left out as totals: 1 of the rows, from 4." in message(result, "reading_note")


def test_a_mapping_that_ignores_a_quantity_still_applies_but_not_in_silence():
    mapping = {"columns": {"part": "part", "serial": "serial", "Qty": "ignore", "result": "outcome"}}
    result = descope(LOTS.format("Qty"), mapping)
    assert result.values["inspections"] == 3
    assert severities(result)["reading_doubt"] == "warning"


def workbook(rows, merged=(), hidden=()):
    """`merged` has the column, the first row and the last row of each merged cell, counted from 0."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for column, first, last in merged:
            sheet.merge_range(first, column, last, column, "")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        for number in hidden:
            sheet.set_row(number, options={"hidden": True})
    return content.getvalue()


def test_a_merged_quantity_counts_once():
    rows = [("serial", "Qty", "result"), ("S1", 6, "pass"), ("S2", None, "pass"), ("S3", 2, "reject")]
    assert counted(workbook(rows, [(1, 1, 2)])) == (2, 8)


def test_rejections_under_one_merged_number_inspected_add_up():
    rows = [("serial", "inspected", "rejected"), ("S1", 50, 2), (None, None, 1), ("S2", 10, 0)]
    assert counted(workbook(rows, [(0, 1, 2), (1, 1, 2)])) == (3, 60)


def test_a_quantity_merged_over_different_outcomes_is_refused():
    rows = [("serial", "Qty", "result"), ("S1", 6, "pass"), ("S2", None, "reject")]
    with pytest.raises(InputError, match=r'Row 3|row 3.*merged over rows that differ in "result"'):
        descope(workbook(rows, [(1, 1, 2)]))


def test_a_file_can_still_be_read_as_the_first_release_read_it(tmp_path):
    """Its packages are reproduced so. It took the row under a merged serial number for incomplete."""
    rows = [("serial", "hole", "Qty", "result"), ("S1", "H1", 5, "pass"), (None, "H2", 7, "pass")]
    path = tmp_path / "records.xlsx"
    path.write_bytes(workbook(rows, [(0, 1, 2)]))
    file = RecordFile(path, ProductionOptions(), as_first_release=True)
    assert count_imports({1: file}, Scope()).total.inspections == 1


def test_a_hidden_row_counts_with_a_warning():
    result = descope(workbook([("serial", "result"), ("S1", "pass"), ("S2", "reject")], hidden=[2]))
    assert result.values["rejections"] == 1
    assert "hidden" in message(result, "reading_doubt")


def test_only_reading_records_imports_polars():
    program = "import sys, podweb.commands.analyze, podlib.counting.files; print('polars' in sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output.strip() == "False"
