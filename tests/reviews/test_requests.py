"""What can be asked for, and what must be answered first."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.data import EXAMPLES, FLAWS, NOISE, csv_of
from tests.support.histories import reports
from tests.support.reviews import in_days


def codes(entries):
    return [entry["code"] for entry in entries]


def example(board, name, method, procedure=None, **parameters):
    procedure = procedure or board.api.procedure(name=name)
    inspections = board.api.upload((EXAMPLES / f"{name}.csv").read_text(), procedure=procedure)["inspections"]
    return board.api.analyse(inspections, method=method, **parameters), procedure


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"threshold": 1000}, "threshold"),
        ({"threshold": 1}, "threshold"),
        ({"threshold": None}, "threshold"),
        ({"flaw_size": 0.99}, "flaw_size"),
        ({"flaw_size": 39, "size_unit": "mil"}, "flaw_size"),
        ({"analyses": []}, "analyses"),
        ({"scope": "Holes"}, "scope"),
        ({"kind": "descope"}, "analyses"),
        ({"kind": "qualification", "qualify_until": "2020-01-01"}, "qualify_until"),
    ],
)
def test_a_request_that_the_analysis_does_not_show_is_refused(board, values, field):
    assert list(board.request(status=400, **values)["errors"]) == [field]
    assert board.api.list("reviews/") == []


def test_a_size_is_compared_in_any_unit_and_a_given_threshold_holds_alone(board):
    board.request(flaw_size=39.4, size_unit="mil")
    judged = board.api.analyse(board.inspections, threshold=30)["id"]
    assert "only at a threshold of 30." in board.request(status=400, analyses=[judged])["detail"]


def test_an_analysis_supports_only_its_own_procedure_and_inspector(board):
    other = board.api.post("inspectors/", {"program": "alpha", "code": "ET-2"})["id"]
    assert "does not judge ET-2" in board.request("qualification", 400, inspector=other)["detail"]
    assert (
        "another procedure"
        in board.request(status=400, procedure=board.api.procedure(name="Other"))["detail"]
    )


def test_a_code_that_passed_to_someone_else_qualifies_nobody(board):
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "Old", "reason": "Left"})
    heir = board.api.post("inspectors/", {"program": "alpha", "code": "ET-1"})["id"]
    board.request("qualification", 400, inspector=heir)


def test_of_three_inspectors_only_those_who_passed_qualify_and_no_threshold_is_approved(board):
    analysis, procedure = example(board, "simulated-three-inspectors", "lspod", threshold=30)
    ids = {each["code"]: each["id"] for each in board.api.list("inspectors/")}
    asked = {"analyses": [analysis["id"]], "procedure": procedure, "threshold": 30, "flaw_size": 1.3}
    board.request("qualification", inspector=ids["ET-01"], **asked)
    assert (
        "capability of ET-03"
        in board.request("qualification", 400, inspector=ids["ET-03"], **asked)["detail"]
    )
    board.request("threshold", 400, **asked)


def test_a_curve_supports_its_bound_and_asks_for_the_handbooks_summary(board):
    analysis, procedure = example(board, "simulated-hit-miss", "hitmiss")
    asked, bound = (
        {"analyses": [analysis["id"]], "procedure": procedure, "threshold": None},
        analysis["results"]["a90_95"],
    )
    board.request("capability", 400, flaw_size=0.99 * bound, **asked)
    pk = board.request("capability", flaw_size=1.01 * bound, **asked)["id"]
    assert [item["source"][21:] for item in board.checklist(pk)["items"]] == [
        "a",
        "b",
        "c to f",
        "g",
        "h",
        "i",
    ]


def test_lspod_asks_for_section_2_6_and_below_ten_flaws_for_a_statistician(board):
    items = board.checklist(board.request()["id"])["items"]
    assert [item["source"][-5:] for item in items] == ["2.6.1", "2.6.2", "2.6.3", "2.6.4", "2.6.5"]
    few = board.upload(csv_of("size (mm),signal", [*((1, s) for s in FLAWS[:9]), *((0, s) for s in NOISE)]))
    pk = board.request(analyses=[board.api.analyse(few)["id"]])["id"]
    assert board.checklist(pk)["items"][-1]["key"] == "statistician"


def test_a_descope_asks_for_the_five_requirements_the_pooling_and_the_monitoring(board):
    analysis = board.api.descope(board.api.load(reports({}))["history"], product_form="casting")
    found = board.checklist(board.request("descope", analyses=[analysis["id"]])["id"])
    assert [item["source"].split(", ")[1] for item in found["items"]] == [
        *(f"7.1.4 ({number})" for number in range(1, 6)),
        *("finding F-4", "finding F-6"),
    ]
    assert codes(found["blockers"]) == ["not_wrought"]


def test_each_item_warning_and_blocker_must_be_answered_and_the_signers_see_the_waiver(board):
    weak = board.api.analyse(board.inspections, confidence=0.9, pof=0.05)["id"]
    pk = board.request(analyses=[weak])["id"]
    found = board.checklist(pk)
    assert ("lower_standard" in codes(found["blockers"]), "higher_pof" in codes(found["warnings"])) == (
        True,
        True,
    )
    assert set(board.api.post(f"reviews/{pk}/submit/", {}, 400)["errors"]) == set(found["missing"])
    blocker, item = found["blockers"][0]["key"], found["items"][0]["key"]
    board.api.patch(f"reviews/{pk}/checklist/", {"responses": {blocker: "A response is no waiver"}}, 400)
    for gap in (
        {"waivers": {blocker: " "}},
        *(
            {"answers": {item: a}}
            for a in ({"attested": False, "rationale": "x"}, {"attested": True, "rationale": ""})
        ),
    ):
        assert len(board.api.patch(f"reviews/{board.answer(pk)}/checklist/", gap)["missing"]) == 1
        board.api.post(f"reviews/{pk}/submit/", {}, 400)
    assert b"Waive it: Because" in board.page("board", board.submit(board.answer(pk))).content


def test_the_board_hears_of_a_failed_analysis_whether_it_is_included_or_not(board):
    failed = board.api.analyse(board.inspections, threshold=1000)["id"]
    assert "other_analyses" in codes(board.checklist(board.request()["id"])["warnings"])
    assert codes(board.checklist(board.request(analyses=[board.analysis, failed])["id"])["blockers"]) == [
        "analysis_disagrees"
    ]
    board.request(status=400, analyses=[failed], threshold=1000)


def test_counts_with_no_procedure_or_size_need_waivers(board):
    counts = board.api.analyse([], method="point-estimate", hits=29, flaws=29)["id"]
    pk = board.request("capability", analyses=[counts], threshold=None)["id"]
    assert codes(board.checklist(pk)["blockers"]) == ["no_procedure", "size_not_shown"]
    board.request("qualification", 400, analyses=[counts], threshold=None)


def test_unfinished_outdated_and_foreign_analyses_are_refused(board, cast):
    board.request(status=400, analyses=[board.api.submit(board.inspections)["id"]])
    board.request(status=404, by=cast.api("outsider"), program="beta")
    pk = board.draft()
    board.correct()
    board.request(status=400)
    assert "data has changed" in board.api.post(f"reviews/{pk}/submit/", {}, 400)["detail"]


def test_a_resubmission_shows_what_changed_and_keeps_the_old_attachment(board):
    def attach(name):
        data = {"file": SimpleUploadedFile(name, name.encode()), "item": "sample_size"}
        return board.api.post(f"reviews/{pk}/attachments/", data, format="multipart")["id"]

    pk = board.draft("qualification", qualify_until=in_days(10))
    old = attach("old.html")
    board.sign("authority", board.submit(pk), "return")
    board.api.patch(f"reviews/{pk}/", {"threshold": 36})
    board.api.delete(f"reviews/{pk}/attachments/{old}/")
    new = attach("new.txt")
    changes = board.api.get(f"reviews/{board.submit(pk)}/revisions/2/")["changes"]
    assert [change["what"] for change in changes] == ["Request", f"Attachment {old}", f"Attachment {new}"]
    assert ("35 V" in changes[0]["before"], "36 V" in changes[0]["after"], changes[1]["after"]) == (
        True,
        True,
        "",
    )
    kept = board.browser("board").get(f"/p/alpha/reviews/{pk}/attachments/{old}/")
    assert (kept.content, kept["Content-Type"], kept["Content-Disposition"][:10]) == (
        b"old.html",
        "application/octet-stream",
        "attachment",
    )
    assert b"35 V" in board.browser("board").get(f"/p/alpha/reviews/{pk}/revisions/1/").content
