"""What can be asked for, and what must be answered first."""

import pytest

from tests.support.data import EXAMPLES, FLAWS, NOISE
from tests.support.forms import text_of
from tests.support.histories import reports
from tests.support.reviews import codes, study_of


def analyse_example(board, name, procedure, method, **parameters):
    text = (EXAMPLES / f"{name}.csv").read_text()
    inspections = board.api.upload(text, procedure=procedure)["inspections"]
    return board.api.analyse(inspections, method=method, **parameters)


def checklist_for(board, kind="threshold", **values):
    return board.checklist(board.request(kind, **values)["id"])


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
    refusal = board.request(status=400, **values)
    assert list(refusal["errors"]) == [field]
    assert board.api.list("reviews/") == []


def test_a_size_is_compared_in_any_unit(board):
    board.request(flaw_size=39.4, size_unit="mil", status=201)  # 1 mm is 39.37 mil


def test_an_analysis_at_a_given_threshold_supports_no_other(board):
    at_30 = board.api.analyse(board.inspections, threshold=30)["id"]
    refusal = board.request(status=400, analyses=[at_30])
    assert "only at a threshold of 30." in refusal["detail"]


def test_an_analysis_supports_only_its_own_inspector(board):
    other = board.api.post("inspectors/", {"program": "alpha", "code": "ET-2"})["id"]
    refusal = board.request("qualification", status=400, inspector=other)
    assert "does not judge ET-2" in refusal["detail"]


def test_an_analysis_supports_only_its_own_procedure(board):
    other = board.api.procedure(name="Other")
    refusal = board.request(status=400, procedure=other)
    assert "another procedure" in refusal["detail"]


def test_a_code_that_passed_to_someone_else_qualifies_nobody(board):
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "Old", "reason": "Left"})
    successor = board.api.post("inspectors/", {"program": "alpha", "code": "ET-1"})["id"]
    board.request("qualification", status=400, inspector=successor)


def test_of_three_inspectors_only_those_who_passed_qualify_and_no_threshold_is_approved(board):
    procedure = board.api.procedure()
    analysis = analyse_example(board, "simulated-three-inspectors", procedure, "lspod", threshold=30)
    ids = {inspector["code"]: inspector["id"] for inspector in board.api.list("inspectors/")}
    asked = {"analyses": [analysis["id"]], "procedure": procedure, "threshold": 30, "flaw_size": 1.3}

    board.request("qualification", status=201, inspector=ids["ET-01"], **asked)
    refusal = board.request("qualification", status=400, inspector=ids["ET-03"], **asked)
    assert "capability of ET-03" in refusal["detail"]
    board.request("threshold", status=400, **asked)


def test_a_curve_supports_its_bound_and_asks_for_the_handbooks_summary(board):
    procedure = board.api.procedure()
    analysis = analyse_example(board, "simulated-hit-miss", procedure, "hitmiss")
    bound = analysis["results"]["supported_size"]
    asked = {"analyses": [analysis["id"]], "procedure": procedure, "threshold": None}

    board.request("capability", status=400, flaw_size=0.99 * bound, **asked)
    items = checklist_for(board, "capability", flaw_size=1.01 * bound, **asked)["items"]
    paragraphs = [item["source"][len("MIL-HDBK-1823, 4.6.5 ") :] for item in items]
    assert paragraphs == ["a", "b", "c to f", "g", "h", "i"]


def test_lspod_asks_for_section_2_6(board):
    items = checklist_for(board)["items"]
    sections = [item["source"].split()[-1] for item in items]
    assert sections == ["2.6.1", "2.6.2", "2.6.3", "2.6.4", "2.6.5"]


def test_lspod_asks_for_a_statistician_below_ten_flaws(board):
    nine_flaws = board.upload(study_of(FLAWS[:9], NOISE))
    analysis = board.api.analyse(nine_flaws)["id"]
    items = checklist_for(board, analyses=[analysis])["items"]
    assert items[-1]["key"] == "statistician"


def test_a_descope_asks_for_the_five_requirements_the_pooling_and_the_monitoring(board):
    history = board.api.load(reports({}))["history"]
    analysis = board.api.descope(history, product_form="casting")["id"]
    checklist = checklist_for(board, "descope", analyses=[analysis])

    places = [item["source"].split(", ")[1] for item in checklist["items"]]
    requirements = [f"7.1.4 ({number})" for number in range(1, 6)]
    assert places == [*requirements, "finding F-4", "finding F-6"]
    assert codes(checklist["blockers"]) == ["not_wrought"]


class TestRequestAtALowStandard:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, class_board):
        weak = class_board.api.analyse(class_board.inspections, confidence=0.9, pof=0.05)["id"]
        return class_board.request(analyses=[weak])["id"]

    def test_low_confidence_is_a_blocker_and_many_false_calls_are_a_warning(self, board, pk):
        checklist = board.checklist(pk)
        assert "lower_standard" in codes(checklist["blockers"])
        assert "higher_pof" in codes(checklist["warnings"])

    def test_a_refused_submission_names_all_that_is_missing(self, board, pk):
        refusal = board.api.post(f"reviews/{pk}/submit/", {}, 400)
        assert set(refusal["errors"]) == set(board.checklist(pk)["missing"])

    def test_a_response_is_no_waiver(self, board, pk):
        blocker = board.checklist(pk)["blockers"][0]["key"]
        board.api.patch(f"reviews/{pk}/checklist/", {"responses": {blocker: "Because"}}, 400)

    def test_one_gap_in_the_answers_stops_the_submission(self, board, pk):
        checklist = board.checklist(pk)
        blocker = checklist["blockers"][0]["key"]
        item = checklist["items"][0]["key"]
        gaps = [
            {"waivers": {blocker: " "}},
            {"answers": {item: {"attested": False, "rationale": "x"}}},
            {"answers": {item: {"attested": True, "rationale": ""}}},
        ]
        for gap in gaps:
            board.answer(pk)
            with_gap = board.api.patch(f"reviews/{pk}/checklist/", gap)
            assert len(with_gap["missing"]) == 1
            board.api.post(f"reviews/{pk}/submit/", {}, 400)

    def test_the_signers_see_the_waiver(self, board, pk):
        board.answer_and_submit(pk)
        assert "Waive it: Because" in text_of(board.page("board", pk))


def test_the_board_hears_of_a_failed_analysis_whether_it_is_included_or_not(board):
    failed = board.api.analyse(board.inspections, threshold=1000)["id"]
    left_out = checklist_for(board, analyses=[board.analysis])
    assert "other_analyses" in codes(left_out["warnings"])
    included = checklist_for(board, analyses=[board.analysis, failed])
    assert codes(included["blockers"]) == ["analysis_disagrees"]
    board.request(status=400, analyses=[failed], threshold=1000)


def test_counts_with_no_procedure_or_size_need_waivers_and_qualify_nobody(board):
    counts = board.api.analyse([], method="point-estimate", hits=29, flaws=29)["id"]
    checklist = checklist_for(board, "capability", analyses=[counts], threshold=None)
    assert codes(checklist["blockers"]) == ["no_procedure", "size_not_shown"]
    board.request("qualification", status=400, analyses=[counts], threshold=None)


def test_an_unfinished_analysis_is_refused(board):
    queued = board.api.submit(board.inspections)["id"]
    board.request(status=400, analyses=[queued])


def test_an_analysis_of_another_program_is_not_found(board, cast):
    board.request(status=404, by=cast.api("outsider"), program="beta")


def test_an_outdated_analysis_can_be_neither_requested_nor_submitted(board):
    pk = board.draft()
    board.correct()
    board.request(status=400)
    refusal = board.api.post(f"reviews/{pk}/submit/", {}, 400)
    assert "data has changed" in refusal["detail"]
