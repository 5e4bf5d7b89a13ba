"""The reader's questions about a file of readings, on the page and in the API."""

import json

import pytest

from specimens.models import Inspection, Procedure, Reading, Upload
from tests.frontend.steps import IMPORT, choosing, drop
from tests.support.columns import FIRST, FLAT, SECOND, file_of
from tests.support.forms import send, text_of

DEAD_PROBE = file_of({"P1": FIRST, "P2": FLAT})
BELOW_FLOOR = file_of({"signal": ["ND", *FIRST[1:]]})


def imported_columns():
    return sorted(Inspection.objects.values_list("source_column", flat=True))


def test_a_question_shows_the_first_values_and_what_follows_from_each_answer(browser):
    text = text_of(drop(browser, DEAD_PROBE))
    assert f"<code>{FLAT[1]}</code>" in text
    assert "It is left out, and has no part in the result." in text
    assert 'name="import"' not in text


@pytest.mark.parametrize(
    ("label", "columns"), [("It is something else", ["P1"]), ("It holds the signals", ["P1", "P2"])]
)
def test_the_answer_decides_what_is_imported_and_is_kept_with_the_import(browser, label, columns):
    page = drop(browser, DEAD_PROBE)
    page = send(browser, page, **choosing(page, label))
    send(browser, page, **IMPORT)
    assert imported_columns() == columns
    assert list(Upload.objects.get().options["columns"]) == ["P2"]


def test_an_answer_holds_while_a_further_question_is_asked(browser):
    page = drop(browser, file_of({"P1": FIRST, "P2": FLAT, "P3": FLAT[::-1]}))
    page = send(browser, page, **choosing(page, "It is something else"))
    page = send(browser, page, **choosing(page, "It holds the signals"))
    send(browser, page, **IMPORT)
    assert imported_columns() == ["P1", "P3"]


def test_answers_can_be_forgotten(browser):
    page = drop(browser, DEAD_PROBE)
    answered = send(browser, page, **choosing(page, "It is something else"))
    assert "It may be a dead probe" in text_of(send(browser, answered, forget=""))


def test_a_role_that_is_changed_over_its_column_holds_when_the_file_is_read_again(browser):
    page = drop(browser, file_of({"JK": FIRST, "SD": SECOND}))
    page = send(browser, page, role_1="ignore")
    page = send(browser, page, role_2="signal")
    send(browser, page, **IMPORT)
    assert imported_columns() == ["SD"]


@pytest.mark.parametrize("junk", ["[", '{"columns": 3}', '[["a"]]', "null"])
def test_hidden_fields_that_no_page_sends_only_bring_the_question_back(browser, junk):
    page = send(browser, drop(browser, DEAD_PROBE), carried=junk, shown_columns=junk, answer_1=junk)
    assert "It may be a dead probe" in text_of(page)


def test_a_header_stays_text_in_a_question(browser):
    page = drop(browser, file_of({"P1": FIRST, "<b>P</b>": FLAT}))
    assert "<b>" not in text_of(page)


def test_the_floor_for_nd_is_asked_for(browser):
    page = drop(browser, BELOW_FLOOR)
    assert "no floor is stated" in text_of(page)
    page = send(browser, page, signal_min="9")
    send(browser, page, **IMPORT)
    assert Reading.objects.get(outcome="below").signal == 9


def test_the_procedure_states_the_floor_for_nd(cast, browser):
    page = drop(browser, BELOW_FLOOR)
    program = Upload.objects.get().program
    procedure = Procedure.objects.create(program=program, name="ET-1", method="ET", recording_floor=7)
    page = send(browser, page, procedure=procedure.pk)
    send(browser, page, **IMPORT)
    assert Reading.objects.get(outcome="below").signal == 7


def test_a_lab_system_can_send_an_answer_back_as_it_came(cast):
    (question,) = cast.engineer.upload(DEAD_PROBE, status=400)["problems"]
    assert question["first_values"][:2] == [str(FLAT[0]), str(FLAT[1])]
    answer = question["answers"][1]
    option = {answer["option"]: json.dumps({answer["key"]: answer["value"]})}
    cast.engineer.upload(DEAD_PROBE, **option)
    assert imported_columns() == ["P1"]


def test_a_dry_run_gives_the_reason_for_each_column_that_is_not_used(cast):
    text = file_of({"Peak (%FSH)": FIRST, "Tilt (deg)": FLAT})
    columns = cast.engineer.upload(text, status=200, dry_run=True)["columns"]
    assert [column["reason"] for column in columns] == [
        None,
        None,
        "its unit is deg, which is not that of the signals",
    ]
