"""A failure is written up and acknowledged, and the review of its retest shows all attempts."""

import io
import zipfile

import pytest

from podlib.evidence.verification import Package
from tests.support.forms import fields_of
from tests.support.reviews import codes, pdf_text, unpacked
from tests.support.studies import (
    WEAK_SIGNALS,
    acknowledge,
    demonstrate,
    failure_request,
    new_study,
    next_action,
    plan_request,
)

pytestmark = pytest.mark.usefixtures("db")


@pytest.fixture
def study(board):
    return new_study(board, procedure=board.procedure)


@pytest.fixture
def failed(board, study):
    return demonstrate(board, study, WEAK_SIGNALS)


def written_up(board, analysis):
    return board.answer_and_submit(failure_request(board, analysis)["id"])


def attempts_by_analysis(board, review):
    return {attempt["analysis"]: attempt for attempt in board.checklist(review)["attempts"]}


def test_the_steps_lead_from_a_failure_through_its_write_up_to_its_retest(board, study, failed):
    browser = board.browser("engineer")

    def take_step(**typed):
        address = board.api.get(f"studies/{study}/")["next_step"]["page"]
        return browser.post(address, fields_of(browser.get(address)) | typed)

    assert next_action(board, study) == "Write up the failure"
    take_step(cause="A worn probe", corrective_action="A new probe")
    [failure] = board.api.get(f"studies/{study}/")["reviews"]
    acknowledge(board, board.answer_and_submit(failure))

    assert [each["id"] for each in board.api.list("studies/?outcome=acknowledged")] == [study]
    assert next_action(board, study) == "Start a retest"
    take_step()
    [retest] = board.api.list(f"studies/?retest_of={failure}")
    assert (retest["name"], retest["next_step"]["action"]) == ("Retest: Planned", "Write the plan")
    assert next_action(board, study) == "Open the retest"


def test_a_failure_is_acknowledged_by_a_quorum_and_is_never_approved(board, failed, blank_figures):
    failure = written_up(board, failed)
    assert "quorum" in board.sign("authority", failure, "acknowledge").text
    board.sign("board", failure, "concur")
    for meaning in ("approve", "reject"):
        board.sign("authority", failure, meaning)
        assert board.state(failure) == "submitted"
    board.sign("authority", failure, "acknowledge")

    shown = board.api.get(f"reviews/{failure}/")
    assert (shown["state"], shown["in_force"]) == ("acknowledged", False)
    assert all("acknowledge" in step["declaration"] for step in shown["steps"][1:])
    assert board.api.list("audit/?action=acknowledged")[0]["record_id"] == failure

    package = board.package(failure)
    assert "Cause of the failure A worn probe" in pdf_text(unpacked(package)["review.pdf"], 2)
    assert any(
        "was then acknowledged" in line for line in Package(zipfile.ZipFile(io.BytesIO(package))).verify()
    )


def test_no_other_review_can_be_acknowledged(board):
    review = board.submitted()
    board.sign("board", review, "concur")
    board.sign("authority", review, "acknowledge")
    assert board.state(review) == "submitted"


def test_a_write_up_needs_a_failure_a_cause_and_its_own_procedure(board, failed):
    assert "that failed" in str(failure_request(board, board.analysis, 400))
    assert "'cause'" in str(failure_request(board, failed, 400, cause=""))
    assert "'procedure'" in str(failure_request(board, failed, 400, procedure=board.api.procedure(name="B")))


def test_a_returned_write_up_cannot_become_another_kind_of_review(board, failed):
    failure = written_up(board, failed)
    board.sign("authority", failure, "return")
    assert "another kind" in str(board.api.patch(f"reviews/{failure}/", {"kind": "capability"}, 400))


def test_the_review_of_a_retest_signs_the_failure_with_its_cause_even_under_another_procedure(board, failed):
    failure = acknowledge(board, written_up(board, failed))
    other = board.api.procedure(name="Another way", signal_unit="V")
    retest = new_study(board, retest_of=failure)
    passed = demonstrate(board, retest, fields={"procedure": other})

    review = board.submitted(analyses=[passed], procedure=other)
    first, second = board.api.get(f"reviews/{review}/revisions/1/")["content"]["attempts"]
    assert (first["verdict"], first["is_linked"], first["write_up"]["cause"]) == (
        "fail",
        True,
        "A worn probe",
    )
    assert (second["analysis"], second["is_cited"]) == (passed, True)
    assert "A worn probe" in board.page("board", review).text


def test_a_failure_of_an_earlier_revision_is_shown_and_needs_a_response_though_nobody_linked_it(
    board, failed
):
    revised = board.api.procedure(name=f"Holes {board.code}", revision="B", signal_unit="V")
    passed = demonstrate(board, new_study(board), fields={"procedure": revised})
    review = board.request(analyses=[passed], procedure=revised)["id"]
    attempt = attempts_by_analysis(board, review)[failed]
    assert (attempt["is_linked"], attempt["write_up"]) == (False, None)
    assert "failure_not_acknowledged" in codes(board.checklist(review)["warnings"])


def test_a_failure_in_another_material_is_no_attempt(board):
    in_steel = demonstrate(board, new_study(board), WEAK_SIGNALS, fields={"material": "Steel"})
    assert in_steel in attempts_by_analysis(board, board.request(material="steel")["id"])
    assert in_steel not in attempts_by_analysis(board, board.request(material="Brass")["id"])


def test_readings_that_nobody_analysed_are_an_attempt_even_when_withdrawn(board):
    [run] = board.upload(WEAK_SIGNALS)
    board.api.patch(f"inspections/{run}/", {"withdrawn": True, "reason": "Looked bad"})
    assert "Withdrawn: 1" in attempts_by_analysis(board, board.request()["id"])[None]["conclusion"]


def test_the_plan_of_a_retest_must_discuss_the_failure(board, failed):
    retest = new_study(board, retest_of=written_up(board, failed))
    items = board.checklist(plan_request(board, retest)["id"])["items"]
    assert "failure_resolved" in [item["key"] for item in items]


def test_a_study_is_linked_once_and_only_to_a_submitted_failure_of_another_study(board, study, failed):
    draft = failure_request(board, failed)["id"]
    path = f"studies/{new_study(board)}/"
    board.api.patch(path, {"retest_of": draft}, 400)
    board.api.patch(path, {"retest_of": board.submitted()}, 400)

    failure = board.answer_and_submit(draft)
    board.api.patch(f"studies/{study}/", {"retest_of": failure}, 400)
    assert board.api.patch(path, {"retest_of": failure})["retest_of"] == failure
    board.api.patch(path, {"retest_of": None}, 400)
