"""One review of several inspectors. 29 hits on 29 flaws show 90/95, and 28 do not."""

import copy
import json

import pytest

from podlib.seals import BrokenRecordError
from reviews import visible
from reviews.models import Rejudgement
from reviews.queries.todays_rules import Rejudged
from reviews.rules import earlier_rules, integrity
from specimens.models import Inspector
from tests.reviews.demonstration import Demonstration, calls
from tests.support.reviews import as_superuser, codes, unpacked


@pytest.fixture(scope="module")
def crew(shared_board):
    """ET-1 and ET-2 pass and ET-3 fails, in one analysis."""
    board = copy.deepcopy(shared_board)
    rows = [*calls(code="ET-1"), *calls(code="ET-2"), *calls(misses=1, code="ET-3")]
    board.demonstration = Demonstration(board, rows)
    board.analysis = board.demonstration.analyse()["id"]
    board.ids = dict(Inspector.objects.values_list("code", "pk"))
    return board


@pytest.fixture
def board(crew, db):
    return copy.deepcopy(crew)


def of(board, *inspectors):
    """The fields of a request for these inspectors."""
    return {"inspector": None, "inspectors": [board.ids[code] for code in inspectors], "threshold": None}


def clearance_of(board, code, api=None):
    return (api or board.api).get(f"clearance/?procedure={board.procedure}&inspector={code}")


def rows_of(board, query=""):
    return [(row["id"], row["inspector_code"]) for row in board.api.list(f"qualifications/{query}")]


def test_one_who_failed_cannot_be_included(board):
    refusal = str(board.request("qualification", status=400, **of(board, "ET-1", "ET-3")))
    assert "ET-3 cannot be included" in refusal
    assert "ET-1" not in refusal


def test_a_list_of_one_is_the_same_as_one_inspector(board):
    assert board.request("qualification", **of(board, "ET-2"))["inspector"] == board.ids["ET-2"]


def test_a_script_may_change_the_inspector_and_send_the_list_back_as_it_was(board):
    draft = board.request("qualification", threshold=None)
    change = {"inspector": board.ids["ET-2"], "inspectors": draft["inspectors"]}
    assert board.api.patch(f"reviews/{draft['id']}/", change)["inspectors"] == [board.ids["ET-2"]]


def test_the_form_starts_with_all_who_passed(board):
    page = board.browser("engineer").get(f"/p/alpha/reviews/new/?analysis={board.analysis}")
    ticked = [code for code, pk in board.ids.items() if f'value="{pk}" id="id_inspectors' in page.text]
    assert sorted(ticked) == ["ET-1", "ET-2", "ET-3"]
    assert page.context["form"]["inspectors"].value() == [board.ids["ET-1"], board.ids["ET-2"]]


def test_each_may_rest_on_an_analysis_of_their_own(board):
    first, second, _ = board.demonstration.inspections
    own = [board.api.analyse([pk], method="point-estimate")["id"] for pk in (first, second)]
    draft = board.request("qualification", analyses=own, **of(board, "ET-1", "ET-2"))
    assert board.checklist(draft["id"])["blockers"] == []


def test_none_of_them_may_sign(board):
    pk = board.submitted("qualification", **of(board, "ET-1", "ET-2"))
    board.api.patch(f"inspectors/{board.ids['ET-2']}/", {"user": "board"})
    assert "You are one of its inspectors" in board.sign("board", pk, "concur").text


@pytest.mark.usefixtures("without_reports")
def test_a_correction_that_turned_one_verdict_is_signed_and_verified_for_that_one(board, verify):
    demonstration = board.demonstration
    every_inspection = demonstration.inspections
    demonstration.inspections = every_inspection[2:]
    demonstration.record("S0", outcome="hit")
    demonstration.inspections = every_inspection
    analysis = demonstration.analyse()["id"]

    pk = board.submitted("qualification", analyses=[analysis], **of(board, "ET-1", "ET-3"))
    package = board.package(pk)
    (amendments,) = json.loads(unpacked(package)["amendments.json"])
    assert {own["inspector"]: own["turned"] for own in amendments["inspectors"]} == {
        "ET-1": False,
        "ET-3": True,
    }
    verification = verify(package)
    assert verification.status == 0
    assert "ET-3: As imported: fail. As analysed: pass." in verification.output


class TestOnceApproved:
    @pytest.fixture(scope="class")
    @classmethod
    def approved(cls, crew, class_board):
        board = copy.deepcopy(crew)
        board.joint = board.approved("qualification", **of(board, "ET-1", "ET-2"))
        return board

    @pytest.fixture
    def board(self, approved, db):
        return copy.deepcopy(approved)

    def test_those_whom_it_names_are_cleared(self, board):
        assert [clearance_of(board, code)["allowed"] for code in sorted(board.ids)] == [True, True, False]

    def test_the_api_has_a_row_for_each(self, board):
        assert rows_of(board) == [(board.joint, "ET-1"), (board.joint, "ET-2")]
        assert rows_of(board, f"?inspector={board.ids['ET-2']}") == [(board.joint, "ET-2")]
        assert rows_of(board, "?search=ET-2") == [(board.joint, "ET-2")]

    def test_one_row_is_given_only_to_a_question_that_names_its_inspector(self, board):
        board.api.get(f"qualifications/{board.joint}/", 400)
        row = board.api.get(f"qualifications/{board.joint}/?inspector={board.ids['ET-2']}")
        assert row["inspector_code"] == "ET-2"

    def test_the_page_has_the_result_of_each(self, board):
        text = board.page("board", board.joint).text
        assert "ET-1 passes, with" in text
        assert "ET-2 passes, with" in text

    def test_an_inspector_learns_no_result(self, board):
        inspector = board.cast.api("inspector")
        assert [row["flaw_size"] for row in inspector.list("qualifications/")] == [None, None]
        assert clearance_of(board, "ET-2", inspector)["flaw_size"] is None

    def test_a_later_qualification_decides_for_its_own_inspector_even_once_revoked(self, board):
        later = board.approved("qualification", **of(board, "ET-2"))
        assert rows_of(board) == [(later, "ET-2"), (board.joint, "ET-1")]
        board.sign("authority", later, "revoke")
        assert rows_of(board) == [(board.joint, "ET-1")]
        assert codes(clearance_of(board, "ET-2")["reasons"]) == ["qualification_revoked"]
        assert clearance_of(board, "ET-1")["reviews"] == [board.joint]

    def test_it_is_superseded_once_it_decides_for_nobody(self, board):
        board.approved("qualification", **of(board, "ET-1"))
        assert board.state(board.joint) == "approved"
        board.approved("qualification", **of(board, "ET-2"))
        assert board.state(board.joint) == "superseded"

    def test_new_rules_that_fail_one_of_them_flag_it_for_that_one(self, board):
        review = visible.all_reviews().get(pk=board.joint)
        analysis = review.analyses.get()
        results = copy.deepcopy(analysis.results)
        results["inspectors"]["ET-2"] = results["inspectors"]["ET-3"]
        today = Rejudgement(rules=analysis.rules, results=results, verdict="fail", findings=analysis.findings)
        (reason,) = earlier_rules.judge(review, [analysis], [Rejudged(analysis, today)]).reasons
        assert "for ET-2" in reason

    def test_a_failed_retest_warns_only_of_the_one_who_failed(self, board):
        board.demonstration.inspect_again(calls(misses=2, code="ET-2"))
        board.demonstration.analyse()
        assert codes(clearance_of(board, "ET-2")["warnings"]) == ["later_failure"]
        assert clearance_of(board, "ET-1")["warnings"] == []

    def test_a_new_code_of_one_flags_it(self, board):
        board.api.patch(f"inspectors/{board.ids['ET-2']}/", {"code": "ET-9", "reason": "Typo"})
        assert board.api.get(f"reviews/{board.joint}/")["changed"]

    def test_an_inspector_who_is_put_in_by_the_database_is_not_cleared(self, board):
        as_superuser(
            "INSERT INTO reviews_reviewinspector (review_id, inspector_id) VALUES (%s, %s)",
            [board.joint, board.ids["ET-3"]],
        )
        assert codes(clearance_of(board, "ET-3")["reasons"]) == ["seal_broken"]
        with pytest.raises(BrokenRecordError, match="its inspectors"):
            integrity.verify_all()
