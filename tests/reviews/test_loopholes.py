"""Ways in which an approval could come to say more than its evidence."""

import pytest

from accounts.models import AuditEntry, Membership
from podlib.seals import BrokenRecordError
from reviews.rules import integrity
from reviews.services import flagging
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.forms import text_of
from tests.support.histories import clean, history, row
from tests.support.reviews import STUDY, as_superuser


def told(board, pk):
    found = board.checklist(pk)
    return {each["code"]: kind for kind in ("warnings", "blockers") for each in found[kind]}


def test_hits_and_misses_show_no_threshold(board):
    hits = board.upload(csv_of("size (mm),hit", [(1, 1)] * 29))
    analyses = [board.api.analyse(hits, method="point-estimate", threshold=999)["id"]]
    assert "no threshold" in board.request(status=400, analyses=analyses, threshold=999)["detail"]
    with_one, without = (
        board.draft("qualification", analyses=analyses, threshold=value) for value in (999, None)
    )
    assert (told(board, with_one)["threshold_not_shown"], "threshold_not_shown" in told(board, without)) == (
        "blockers",
        False,
    )


def test_a_change_of_the_procedure_outlasts_a_resubmission_and_a_repeat(board):
    pk = board.submitted()
    board.api.patch(f"procedures/{board.procedure}/", {"method": "UT"})
    assert "method: ET → UT" in text_of(board.page("board", pk))
    board.sign("authority", pk, "return")
    board.api.patch(f"reviews/{pk}/", {"analyses": [board.api.analyse(board.inspections)["id"]]})
    assert told(board, pk)["procedure_changed"] == "blockers"
    board.api.patch(f"procedures/{board.procedure}/", {"method": "ET"})
    assert "procedure_changed" not in told(board, pk)


def test_a_code_that_passes_to_another_inspector_outdates_the_analysis(board):
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "Other"}, 400)
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "Other", "reason": "Renumbered"})
    assert board.api.get(f"analyses/{board.analysis}/")["outdated"]


def test_a_depth_is_never_called_a_length(board):
    noise = board.api.analyse(
        board.upload(csv_of("size (mm),signal", [(0, s) for s in NOISE])), method="noise"
    )
    deep = board.api.analyse(board.upload(STUDY.replace("size (mm)", "depth (mm)")))
    pk = board.approved("qualification", analyses=[noise["id"], deep["id"]])
    assert ("1 mm depth" in text_of(board.page("board", pk)), board.clearance()["size_basis"]) == (
        True,
        "depth",
    )


def test_the_threshold_of_a_capability_binds_a_qualification(board):
    board.approved("capability")
    assert "other_threshold" in told(board, board.approved("qualification", threshold=70))
    assert [reason["code"] for reason in board.clearance()["reasons"]] == ["other_threshold"]


def test_a_later_failure_is_told_to_lab_systems_and_to_the_board(board):
    board.approved("qualification")
    pk = board.submitted("qualification")
    assert "Would supersede" in text_of(board.page("authority", pk))
    weak = board.upload(csv_of("size (mm),signal", [*((1, s / 4) for s in FLAWS), *((0, s) for s in NOISE)]))
    board.api.analyse(weak, threshold=35)
    assert [warning["code"] for warning in board.clearance()["warnings"]] == ["later_failure"]
    assert "New since it was submitted" in text_of(board.page("authority", pk))


def test_whoever_took_the_readings_or_ran_the_first_analysis_cannot_sign(board, cast):
    Membership.objects.filter(user=cast.users["authority"]).update(roles=["authority", "engineer"])
    first = cast.api("authority").analyse(board.inspections)["id"]
    repeat = board.api.finish(board.api.post(f"analyses/{first}/repeat/", {}, 202)["id"])["id"]
    earlier = board.submitted("qualification")
    board.api.patch(f"inspectors/{board.inspector}/", {"user": "board"})
    pk = board.submitted(analyses=[repeat])
    assert f"You ran analysis {first}" in text_of(board.page("authority", pk))
    assert "You took its readings" in text_of(board.page("board", pk))
    assert "You are the inspector" in text_of(board.page("board", earlier))


@pytest.mark.parametrize("password", ["typo", ""])
def test_a_mistake_on_a_stale_page_says_that_the_review_has_changed(board, password):
    page = board.page("board", pk := board.submitted())
    board.sign("authority", pk, "return")
    board.submit(pk)
    assert "since you opened it" in text_of(board.sign("board", pk, "concur", page=page, password=password))


def test_an_approval_is_flagged_again_after_a_change_was_undone_and_takes_comments(board):
    pk = board.approved("qualification")
    for description in ("Oops", ""):
        board.api.patch(f"procedures/{board.procedure}/", {"description": description})
        flagging.flag_changed()
    board.correct()
    flagging.flag_changed()
    assert AuditEntry.objects.filter(action="flagged").count() == 2
    assert "Typo" in text_of(board.page("authority", pk))
    assert (
        board.api.post(f"reviews/{pk}/comment/", {"text": "A repeat is coming"}, 200)["state"] == "approved"
    )


@pytest.mark.parametrize(
    "record", [row("pass", serial="N", disposition="oversized"), row("report", serial="N")]
)
def test_a_record_that_is_not_clean_flags_a_descope(board, record):
    pk = board.api.load(history(*clean(50)))["history"]
    review = board.approved("descope", analyses=[board.api.descope(pk)["id"]])
    board.api.load(history(record))
    assert "Flagged" in text_of(board.page("board", review))


def test_a_descope_supersedes_only_one_of_the_same_scope(board):
    analyses = [board.api.analyse([], method="descope", inspections=9000, rejections=0)["id"]]
    reviews = [board.approved("descope", analyses=analyses, scope=s) for s in ("Holes", "Slots", "holes.")]
    assert list(map(board.state, reviews)) == ["superseded", "approved", "approved"]


def test_an_approved_threshold_keeps_its_unit(board):
    board.approved()
    board.api.patch(f"procedures/{board.procedure}/", {"signal_unit": "mV", "reason": "Why"}, 400)


@pytest.mark.parametrize(
    "sql", ["UPDATE reviews_review SET subject = 'x'", "UPDATE analyses_source SET revision = 2"]
)
def test_hiding_a_correction_or_a_subject_fails_verification(board, sql):
    board.approved("qualification")
    board.correct()
    as_superuser(sql)
    with pytest.raises(BrokenRecordError, match="altered"):
        integrity.verify_all()
