"""What an approval does, and what a lab system is told."""

import datetime as dt

import pytest
from django.utils import timezone

from notices.models import Mail
from reviews.services import flagging
from tests.support.forms import text_of
from tests.support.reviews import as_superuser, in_days


def reasons(board):
    answer = board.clearance()
    assert answer["allowed"] == (answer["threshold"] is not None) == (not answer["reasons"])
    return [reason["code"] for reason in answer["reasons"]]


@pytest.fixture
def travel(monkeypatch):
    today = timezone.localdate()
    return lambda days: monkeypatch.setattr(timezone, "localdate", lambda: today + dt.timedelta(days=days))


def test_an_approved_threshold_supersedes_the_last_and_only_a_review_changes_it(board):
    def procedure():
        found = board.api.get(f"procedures/{board.procedure}/")
        return found["threshold"], found["approved_threshold"]

    board.api.threshold(board.procedure, 20)
    assert procedure() == (20, None)
    first, second = board.approved(), board.approved(threshold=36)
    assert (procedure(), board.state(first)) == ((36, 36), "superseded")
    assert f"Review {second}" in board.api.threshold(board.procedure, 20, 409)["detail"]
    assert board.api.submit(board.inspections)["parameters"]["threshold"] == 36
    board.sign("authority", second, "revoke")
    assert (procedure(), board.state(first)) == ((None, None), "superseded")


def test_a_lab_system_learns_in_one_call_who_may_run_what_and_at_which_threshold(board, cast):
    board.approved()
    assert reasons(board) == ["not_qualified"]
    pk = board.approve(board.submitted("qualification"), conditions="Day shift", expires=in_days(30))
    answer = board.clearance(cast.api("viewer", read_only=True))
    shown = ("allowed", "threshold", "signal_unit", "flaw_size", "valid_until", "conditions")
    assert [answer[key] for key in shown] == [True, 35, "V", 1, in_days(30), ["Day shift"]]
    assert [each["id"] for each in board.api.list("qualifications/?program=alpha")] == [pk]
    board.api.get(f"clearance/?procedure={board.procedure}&inspector=Nobody", 404)
    cast.api("outsider").get(f"clearance/?procedure={board.procedure}&inspector=ET-1", 404)


def test_an_inspector_learns_the_threshold_but_not_the_flaw_size(board, cast):
    board.api.patch(f"inspectors/{board.inspector}/", {"user": "inspector"})
    board.approved("qualification", flaw_size=7.654, qualify_until=in_days(5))
    blind, browser = cast.api("inspector"), board.browser("inspector")
    seen = [
        board.clearance(blind),
        blind.get("qualifications/"),
        *(text_of(browser.get(p)) for p in ("/p/alpha/qualifications/", "/")),
    ]
    assert (seen[0]["threshold"], "Lapses soon" in seen[2], "about to lapse" in seen[3]) == (35, True, True)
    assert "7.654" not in str(seen)
    assert "7.654" in text_of(board.browser("viewer").get("/p/alpha/qualifications/"))


def test_a_qualification_holds_through_its_last_day_and_no_expiry_extends_it(board, travel):
    board.approve(board.submitted("qualification", qualify_until=in_days(10)), expires=in_days(99))
    travel(10)
    assert reasons(board) == []
    travel(11)
    assert reasons(board) == ["qualification_expired"]


def test_a_lapsed_certification_or_threshold_stops_a_qualified_inspector(board, travel):
    board.approve(board.submitted(), expires=in_days(20))
    board.approved("qualification")
    board.api.patch(f"inspectors/{board.inspector}/", {"certification_expires": in_days(5)})
    assert board.clearance()["valid_until"] == in_days(5)
    travel(21)
    assert reasons(board) == ["certification_expired", "threshold_expired"]
    assert board.api.get(f"procedures/{board.procedure}/")["approved_threshold"] is None


def test_a_new_threshold_needs_a_new_qualification_and_the_board_is_warned(board):
    old = board.approved("qualification")
    pk = board.request(threshold=36)["id"]
    assert "ET-1" in str(board.checklist(pk)["warnings"])
    board.approve(board.submit(board.answer(pk)))
    assert reasons(board) == ["other_threshold"]
    board.approved("qualification", threshold=36)
    assert (board.clearance()["threshold"], board.state(old)) == (36, "superseded")


@pytest.mark.parametrize("kind", ["qualification", "threshold", "capability"])
def test_revoking_any_approval_that_it_rests_on_ends_the_clearance(board, kind):
    approved = {each: board.approved(each) for each in {"qualification", kind}}
    board.sign("authority", approved[kind], "revoke")
    assert reasons(board) == [f"{kind}_revoked"]
    assert "Not allowed" in text_of(board.browser("viewer").get("/p/alpha/qualifications/"))


def test_a_threshold_that_was_altered_in_the_database_is_not_given_out(board):
    board.approved("qualification")
    as_superuser("UPDATE reviews_review SET threshold = 99")
    assert reasons(board) == ["seal_broken"]


def test_an_approval_whose_data_is_corrected_is_flagged_to_its_signers_once(board, settings):
    pk, settings.SENDS_MAIL = board.approved("qualification"), True
    flagging.flag_changed()
    board.correct()
    for _ in range(2):
        flagging.flag_changed()
    assert sorted(Mail.objects.values_list("recipient", flat=True)) == [
        f"{name}@example.org" for name in ("authority", "board", "engineer")
    ]
    assert board.api.list("reviews/inbox/")[0]["waits_for"] == ["engineer", "authority", "board"]
    assert "Flagged" in text_of(board.browser("board").get("/"))
    assert (board.state(pk), board.clearance()["warnings"][0]["code"]) == ("approved", "flagged")
