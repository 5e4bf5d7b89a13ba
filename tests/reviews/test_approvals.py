"""What an approval does, and what a lab system is told."""

import datetime as dt

import pytest
from django.utils import timezone

from accounts.models import AuditEntry
from notices.models import Mail
from podlib.seals import BrokenRecordError
from reviews.rules import integrity
from reviews.services import flagging
from tests.support.data import FLAWS, NOISE
from tests.support.forms import text_of
from tests.support.reviews import THRESHOLD, as_superuser, codes, in_days, study_of


def reasons(board):
    """The codes of the reasons against a clearance. The rest of the answer must agree with them."""
    answer = board.clearance()
    if answer["reasons"]:
        assert answer["allowed"] is False
        assert answer["threshold"] is None
    else:
        assert answer["allowed"] is True
        assert answer["threshold"] is not None
    return codes(answer["reasons"])


def procedure_of(board):
    return board.api.get(f"procedures/{board.procedure}/")


def qualifications_page(board, name):
    return text_of(board.browser(name).get("/p/alpha/qualifications/"))


@pytest.fixture
def travel(monkeypatch):
    """Moves the site's date on by some days from today."""
    today = timezone.localdate()

    def move(days):
        monkeypatch.setattr(timezone, "localdate", lambda: today + dt.timedelta(days=days))

    return move


def test_an_approved_threshold_supersedes_the_last_and_only_a_review_changes_it(board):
    board.api.threshold(board.procedure, 20)
    assert procedure_of(board)["threshold"] == 20
    assert procedure_of(board)["approved_threshold"] is None

    first = board.approved()
    second = board.approved(threshold=36)
    assert board.state(first) == "superseded"
    assert procedure_of(board)["threshold"] == 36
    assert procedure_of(board)["approved_threshold"] == 36
    assert board.api.submit(board.inspections)["parameters"]["threshold"] == 36

    refusal = board.api.threshold(board.procedure, 20, status=409)
    assert f"Review {second}" in refusal["detail"]

    board.sign("authority", second, "revoke")
    assert board.state(first) == "superseded"
    assert procedure_of(board)["threshold"] is None
    assert procedure_of(board)["approved_threshold"] is None


def test_a_lab_system_learns_in_one_call_who_may_run_what_and_at_which_threshold(board, cast):
    board.approved()
    assert reasons(board) == ["not_qualified"]

    pk = board.submitted("qualification")
    board.approve(pk, conditions="Day shift", expires=in_days(30))
    answer = board.clearance(cast.api("viewer", read_only=True))
    assert answer["allowed"] is True
    assert answer["threshold"] == THRESHOLD
    assert answer["signal_unit"] == "V"
    assert answer["flaw_size"] == 1
    assert answer["valid_until"] == in_days(30)
    assert answer["conditions"] == ["Day shift"]
    assert [listed["id"] for listed in board.api.list("qualifications/?program=alpha")] == [pk]


def test_an_inspector_learns_the_threshold_but_not_the_flaw_size(board, cast):
    board.api.patch(f"inspectors/{board.inspector}/", {"user": "inspector"})
    board.approved("qualification", flaw_size=7.654, qualify_until=in_days(5))
    their_api = cast.api("inspector")
    clearance = board.clearance(their_api)
    listed = their_api.get("qualifications/")
    page = qualifications_page(board, "inspector")
    home = text_of(board.browser("inspector").get("/"))

    assert clearance["threshold"] == THRESHOLD
    assert "Lapses soon" in page
    assert "about to lapse" in home
    for seen in (clearance, listed, page, home):
        assert "7.654" not in str(seen)
    assert "7.654" in qualifications_page(board, "viewer")


def test_a_qualification_holds_through_its_last_day_and_no_expiry_extends_it(board, travel):
    pk = board.submitted("qualification", qualify_until=in_days(10))
    board.approve(pk, expires=in_days(99))
    travel(10)
    assert reasons(board) == []
    travel(11)
    assert reasons(board) == ["qualification_expired"]


class TestQualifiedInspector:
    @pytest.fixture(scope="class", autouse=True)
    @classmethod
    def qualification(cls, class_board):
        return class_board.approved("qualification")

    def test_an_unknown_code_is_not_found(self, board):
        board.api.get(f"clearance/?procedure={board.procedure}&inspector=Nobody", 404)

    def test_an_outsider_gets_no_answer(self, board, cast):
        cast.api("outsider").get(f"clearance/?procedure={board.procedure}&inspector=ET-1", 404)

    def test_a_lapsed_certification_or_threshold_ends_the_clearance(self, board, travel):
        board.approve(board.submitted(), expires=in_days(20))
        board.api.patch(f"inspectors/{board.inspector}/", {"certification_expires": in_days(5)})
        assert board.clearance()["valid_until"] == in_days(5)
        travel(21)
        assert reasons(board) == ["certification_expired", "threshold_expired"]
        assert procedure_of(board)["approved_threshold"] is None

    def test_a_new_threshold_needs_a_new_qualification_and_the_board_is_warned(self, board, qualification):
        pk = board.request(threshold=36)["id"]
        assert "ET-1" in str(board.checklist(pk)["warnings"])
        board.answer_and_submit(pk)
        board.approve(pk)
        assert reasons(board) == ["other_threshold"]

        board.approved("qualification", threshold=36)
        assert board.clearance()["threshold"] == 36
        assert board.state(qualification) == "superseded"

    @pytest.mark.parametrize("kind", ["qualification", "threshold", "capability"])
    def test_revoking_any_approval_that_it_rests_on_ends_the_clearance(self, board, qualification, kind):
        pk = qualification if kind == "qualification" else board.approved(kind)
        board.sign("authority", pk, "revoke")
        assert reasons(board) == [f"{kind}_revoked"]
        assert "Not allowed" in qualifications_page(board, "viewer")

    def test_a_later_failure_is_told_to_lab_systems_and_to_the_board(self, board):
        renewal = board.submitted("qualification")
        assert "Would supersede" in text_of(board.page("authority", renewal))

        weak_signals = [signal / 4 for signal in FLAWS]
        inspections = board.upload(study_of(weak_signals, NOISE))
        board.api.analyse(inspections, threshold=THRESHOLD)
        assert codes(board.clearance()["warnings"]) == ["later_failure"]
        assert "New since it was submitted" in text_of(board.page("authority", renewal))

    def test_a_threshold_that_was_altered_in_the_database_is_not_given_out(self, board):
        as_superuser("UPDATE reviews_review SET threshold = 99")
        assert reasons(board) == ["seal_broken"]

    @pytest.mark.parametrize(
        "sql", ["UPDATE reviews_review SET subject = 'x'", "UPDATE analyses_source SET revision = 2"]
    )
    def test_hiding_a_correction_or_a_subject_fails_verification(self, board, sql):
        board.correct()
        as_superuser(sql)
        with pytest.raises(BrokenRecordError, match="altered"):
            integrity.verify_all()

    def test_a_correction_of_the_data_is_flagged_to_the_signers_once(self, board, qualification, settings):
        settings.SENDS_MAIL = True
        flagging.flag_changed()
        board.correct()
        flagging.flag_changed()
        flagging.flag_changed()

        recipients = sorted(Mail.objects.values_list("recipient", flat=True))
        assert recipients == ["authority@example.org", "board@example.org", "engineer@example.org"]
        assert board.api.list("reviews/inbox/")[0]["waits_for"] == ["engineer", "authority", "board"]
        assert "Flagged" in text_of(board.browser("board").get("/"))
        assert board.state(qualification) == "approved"
        assert board.clearance()["warnings"][0]["code"] == "flagged"

    def test_it_is_flagged_again_after_a_change_was_undone_and_takes_comments(self, board, qualification):
        for description in ("Oops", ""):
            board.api.patch(f"procedures/{board.procedure}/", {"description": description})
            flagging.flag_changed()
        board.correct()
        flagging.flag_changed()
        assert AuditEntry.objects.filter(action="flagged").count() == 2
        assert "Typo" in text_of(board.page("authority", qualification))

        commented = board.api.post(f"reviews/{qualification}/comment/", {"text": "A repeat is coming"}, 200)
        assert commented["state"] == "approved"
