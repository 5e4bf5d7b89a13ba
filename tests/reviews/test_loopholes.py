"""Ways in which an approval could come to say more than its evidence."""

import pytest

from tests.support.data import NOISE, csv_of
from tests.support.forms import text_of
from tests.support.histories import clean, history, reports, row
from tests.support.reviews import STUDY, codes, study_of


def blockers(board, pk):
    return codes(board.checklist(pk)["blockers"])


def findings(board, pk):
    checklist = board.checklist(pk)
    return codes(checklist["blockers"] + checklist["warnings"])


def test_hits_and_misses_show_no_threshold(board):
    hits = board.upload(csv_of("size (mm),hit", [(1, 1)] * 29))
    analyses = [board.api.analyse(hits, method="point-estimate", threshold=999)["id"]]

    refusal = board.request("threshold", status=400, analyses=analyses, threshold=999)
    assert "no threshold" in refusal["detail"]
    with_threshold = board.request("qualification", analyses=analyses, threshold=999)["id"]
    assert "threshold_not_shown" in blockers(board, with_threshold)
    without_threshold = board.request("qualification", analyses=analyses, threshold=None)["id"]
    assert "threshold_not_shown" not in findings(board, without_threshold)


def test_a_change_of_the_procedure_outlasts_a_resubmission_and_a_repeat(board):
    pk = board.submitted()
    board.api.patch(f"procedures/{board.procedure}/", {"method": "UT"})
    assert "method: ET → UT" in text_of(board.page("board", pk))

    board.sign("authority", pk, "return")
    repeat = board.api.analyse(board.inspections)["id"]
    board.api.patch(f"reviews/{pk}/", {"analyses": [repeat]})
    assert "procedure_changed" in blockers(board, pk)

    board.api.patch(f"procedures/{board.procedure}/", {"method": "ET"})
    assert "procedure_changed" not in findings(board, pk)


def test_a_code_that_passes_to_another_inspector_outdates_the_analysis(board):
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "Other"}, 400)
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "Other", "reason": "Renumbered"})
    assert board.api.get(f"analyses/{board.analysis}/")["outdated"]


def test_a_depth_is_never_called_a_length(board):
    # The noise comes first, and its file says nothing of depths.
    noise = board.api.analyse(board.upload(study_of(flaws=[], noise=NOISE)), method="noise")
    by_depth = board.api.analyse(board.upload(STUDY.replace("size (mm)", "depth (mm)")))
    pk = board.approved("qualification", analyses=[noise["id"], by_depth["id"]])
    assert "1 mm depth" in text_of(board.page("board", pk))
    assert board.clearance()["size_basis"] == "depth"


def test_the_threshold_of_a_capability_binds_a_qualification(board):
    board.approved("capability")
    qualification = board.approved("qualification", threshold=70)
    assert "other_threshold" in findings(board, qualification)
    assert codes(board.clearance()["reasons"]) == ["other_threshold"]


def test_an_approved_threshold_keeps_its_unit(board):
    board.approved()
    board.api.patch(f"procedures/{board.procedure}/", {"signal_unit": "mV", "reason": "Why"}, 400)


def test_clean_records_do_not_hold_up_a_descope_but_a_new_rejection_does(board):
    shop = board.api.load(reports({}, serials=60))["history"]
    pk = board.submitted("descope", analyses=[board.api.descope(shop)["id"]])

    board.api.load(reports({}, serials=61))
    board.approve(pk)
    assert board.api.get(f"reviews/{pk}/")["changed"] is None

    board.api.load(reports({61: 1}, serials=62))
    assert "data has changed" in board.api.get(f"reviews/{pk}/")["changed"]


class TestApprovedDescope:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, class_board):
        shop = class_board.api.load(history(*clean(50)))["history"]
        return class_board.approved("descope", analyses=[class_board.api.descope(shop)["id"]])

    @pytest.mark.parametrize(
        "record", [row("pass", serial="N", disposition="oversized"), row("report", serial="N")]
    )
    def test_a_record_that_is_not_clean_flags_it(self, board, pk, record):
        board.api.load(history(record))
        assert "Flagged" in text_of(board.page("board", pk))


def test_a_descope_supersedes_only_one_of_the_same_scope(board):
    analyses = [board.api.analyse([], method="descope", inspections=9000, rejections=0)["id"]]
    holes = board.approved("descope", analyses=analyses, scope="Holes")
    slots = board.approved("descope", analyses=analyses, scope="Slots")
    holes_again = board.approved("descope", analyses=analyses, scope="holes.")
    assert board.state(holes) == "superseded"
    assert board.state(slots) == "approved"
    assert board.state(holes_again) == "approved"
