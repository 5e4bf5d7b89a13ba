"""Records that could hide a rejection, or add to n. `counted` gives x rejections in n inspections."""

import pytest

from podlib.reading import InputError
from tests.support.data import csv_of, message, severities
from tests.support.histories import clean, counted, day, descope, history, reports, row


def test_a_crack_on_a_form_with_no_outcome_blocks_until_it_is_ruled_on():
    text = history(*clean(), row("", disposition="scrapped - crack"))

    assert counted(text) == (0, 10)
    assert severities(descope(text))["unfinished_with_flaw"] == "blocker"
    assert counted(text, count_case=["A/S1/H1=Cracked"]) == (1, 11)
    assert "unfinished_with_flaw" not in severities(descope(text, clear_case=["A/S1/H1=Another part"]))


def test_a_disposition_on_a_row_of_its_own_belongs_to_its_feature():
    text = history(row("reject"), row(again=True), row("", again=True, date=1, disposition="oversized"))

    assert counted(text) == (0, 1)
    assert counted(text, count_disposition=["oversized"]) == (1, 1)


def test_clearing_a_disposition_does_not_clear_what_was_rejected_again():
    text = history(row("reject", disposition="honed"), row("reject", again=True, date=1))
    assert counted(text, clear_disposition=["honed=Surface only"]) == (1, 1)


@pytest.mark.parametrize("date", [None, 181])
def test_an_undated_or_late_reinspection_is_doubted(date):
    text = history(row("reject"), row(again=True, date=date))
    assert "doubtfully_cleared" in severities(descope(text))


def test_a_reinspection_within_180_days_is_not_doubted():
    text = history(row("reject"), row(again=True, date=180))
    assert "doubtfully_cleared" not in severities(descope(text))


def test_a_part_may_be_named_total():
    assert counted(history(row(part="Total pressure probe"))) == (0, 1)


def test_a_placeholder_is_no_serial_number():
    rows = [row("reject", serial="N/A", date=date) for date in (0, 50, 100)]
    assert counted(history(*rows, row(serial="N/A", again=True, date=101))) == (3, 3)


def test_serials_that_a_spreadsheet_stripped_of_zeros_count_once():
    text = history(*clean(serial="0012"), *clean(serial="12"), row("reject", serial="0012"))

    assert counted(text) == (1, 11)
    assert counted(text, clear_case=["A/0012/H1=Typo"]) == (0, 11)


def test_two_columns_name_a_feature_together():
    rows = [("S1", "top", 1, "initial", "reject"), ("S1", "top", 2, "reinspection", "pass")]
    assert counted(csv_of("serial,location,hole,stage,outcome", rows)) == (1, 2)


def test_rejecting_reports_of_different_days_are_a_conflict_and_no_mere_duplicate():
    text = csv_of("serial,date,inspected,rejected", [("S1", day(0), 50, 2), ("S1", day(60), 50, 2)])
    assert "conflicting_duplicates" in severities(descope(text))


def test_an_unread_column_that_may_hold_rejections_is_a_warning():
    text = "serial,result,Final Call,shift\nS1,pass,reject,night\n"

    result = descope(text, {"columns": {"Final Call": "ignore"}})

    warning = message(result, "unused_column")
    assert '"Final Call"' in warning
    assert "shift" not in warning


def test_rejections_that_a_process_change_removes_are_counted_out_loud():
    result = descope(reports({0: 3}), process_change=[f"{day(1)}=New drill"])
    assert "3 rejections" in message(result, "rejections_before_change")


def test_each_unknown_code_is_asked_for_once():
    with pytest.raises(InputError) as refusal:
        descope("serial,outcome\n" + "S1,ACC\n" * 500 + "S2,NCR\n")
    assert [problem.value for problem in refusal.value.problems] == ["ACC", "NCR"]
