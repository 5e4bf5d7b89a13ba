"""A plan is approved before the testing, and the final review answers for every departure from it."""

import io
import zipfile

import pytest

from podlib.evidence.verification import Package
from podlib.seals import BrokenRecordError
from reviews.rules import integrity
from tests.support.data import FLAWS, NOISE
from tests.support.forms import fields_of
from tests.support.reviews import STUDY, as_superuser, codes, in_days, pdf_text, study_of, unpacked
from tests.support.studies import approved_plan, demonstrate, new_study, next_action, plan_request

pytestmark = pytest.mark.usefixtures("db")


@pytest.fixture
def study(board):
    return new_study(board, procedure=board.procedure)


def aspects(board, analysis, **request):
    """The departures of a new review of the analysis, each as (plan, aspect)."""
    review = board.request(analyses=[analysis], **request)["id"]
    return [(each["plan"], each["aspect"]) for each in board.checklist(review)["departures"]]


def test_a_study_that_follows_its_plan_has_no_departure_and_its_steps_know_of_the_plan(board, study):
    assert next_action(board, study) == "Write the plan"
    plan = approved_plan(board, study)
    assert next_action(board, study) == "Choose the specimens"

    final = board.submitted(analyses=[demonstrate(board, study)])
    signed = board.api.get(f"reviews/{final}/revisions/1/")["content"]
    assert signed["departures"] == []
    assert [each["digest"] for each in signed["plans"]] == [
        board.api.get(f"reviews/{plan}/revisions/1/")["digest"]
    ]


def test_an_approved_plan_clears_nobody_and_sets_no_threshold(board, study):
    approved_plan(board, study)
    assert not board.clearance()["allowed"]
    assert board.api.get(f"procedures/{board.procedure}/")["approved_threshold"] is None
    assert board.api.list("qualifications/") == []
    assert board.api.list("capabilities/") == []
    assert board.api.list("studies/?outcome=approved") == []


def test_each_departure_needs_a_response_and_is_signed_with_it(board, study, blank_figures):
    plan = approved_plan(board, study, threshold=34, plan={"flaws": len(FLAWS) + 5})
    final = board.request(analyses=[demonstrate(board, study)])["id"]
    departures = [each for each in board.checklist(final)["warnings"] if each["code"].startswith("departure")]
    assert codes(departures) == ["departure_threshold", "departure_flaws"]

    board.answer(final, words="Five were scrapped")
    board.api.patch(f"reviews/{final}/checklist/", {"responses": {departures[0]["key"]: ""}})
    assert departures[0]["key"] in str(board.api.post(f"reviews/{final}/submit/", {}, 400))
    board.answer_and_submit(final, words="Five were scrapped")

    threshold, _flaws = board.api.get(f"reviews/{final}/")["departures"]
    assert (threshold["planned"], threshold["actual"], threshold["response"]) == (
        "34 V",
        "35 V",
        "Five were scrapped",
    )
    assert "2 departures" in board.page("board", final).text
    package = board.package(final)
    assert "Decision threshold 34 V 35 V Five were scrapped" in pdf_text(unpacked(package)["review.pdf"], 2)
    lines = Package(zipfile.ZipFile(io.BytesIO(package))).verify()
    assert any(f"2 departures from the plan of review {plan}" in line for line in lines)


def test_the_package_of_a_plan_verifies_and_its_pdf_states_the_plan(board, study, blank_figures):
    package = board.package(approved_plan(board, study, plan={"variables": {"probe": ["A", "B"]}}))
    assert "Test variable: probe A, B" in pdf_text(unpacked(package)["review.pdf"])
    assert any("Approve the plan" in line for line in Package(zipfile.ZipFile(io.BytesIO(package))).verify())


def test_a_plan_that_was_altered_after_its_approval_is_noticed(board, study):
    plan = approved_plan(board, study)
    as_superuser("""UPDATE reviews_review SET plan = plan || '{"flaws": 3}' WHERE id = %s""", [plan])
    with pytest.raises(BrokenRecordError, match="its plan is not what was signed"):
        integrity.verify_all()


def test_a_plan_after_the_readings_says_so_and_so_does_the_final_review(board, study):
    analysis = demonstrate(board, study)
    plan = plan_request(board, study)["id"]
    assert "readings_before_plan" in codes(board.checklist(plan)["warnings"])
    board.approve(board.answer_and_submit(plan))
    assert aspects(board, analysis) == [(plan, "early_readings")]


def test_a_plan_that_was_replaced_after_the_readings_is_still_compared_with(board, study):
    first = approved_plan(board, study, threshold=34)
    analysis = demonstrate(board, study)
    second = approved_plan(board, study)
    assert aspects(board, analysis) == [
        (first, "plan_replaced"),
        (first, "threshold"),
        (second, "early_readings"),
    ]


def test_a_plan_that_was_replaced_before_the_readings_is_not(board, study):
    approved_plan(board, study, threshold=34)
    approved_plan(board, study)
    assert aspects(board, demonstrate(board, study)) == []


def test_a_file_that_was_imported_before_the_plan_is_not_made_new_by_importing_it_again(board, study):
    plan = approved_plan(board, study)
    assert aspects(board, demonstrate(board, study, STUDY)) == [(plan, "early_readings")]


def test_a_run_dated_before_the_plan_stays_early_when_its_date_is_changed(board, study):
    plan = approved_plan(board, study)
    analysis = demonstrate(board, study, fields={"date": in_days(-2)})
    [run] = board.api.get(f"analyses/{analysis}/")["inspections"]
    board.api.patch(f"inspections/{run}/", {"date": in_days(0), "reason": "Typo"})
    assert aspects(board, board.repeat(analysis)["id"]) == [(plan, "early_readings")]


def test_a_run_cannot_leave_its_plan_and_is_listed_if_it_is_withdrawn(board, study):
    plan = approved_plan(board, study)
    [bad_run] = board.upload(study_of(FLAWS[1:], NOISE), study=study)
    moved = {"inspections": [bad_run], "reason": "Hide it"}
    board.api.post(f"studies/{new_study(board)}/move-in/", moved, 409)
    board.api.patch(f"inspections/{bad_run}/", {"withdrawn": True, "reason": "Hide it"})
    assert aspects(board, demonstrate(board, study)) == [(plan, "runs_left_out")]


def test_a_change_of_the_procedure_and_a_revocation_are_departures(board, study):
    plan = approved_plan(board, study)
    board.api.patch(f"procedures/{board.procedure}/", {"equipment_settings": {"Probe": "New"}})
    assert "Flagged" in board.page("viewer", plan).text
    board.sign("authority", plan, "revoke")
    assert aspects(board, demonstrate(board, study)) == [(plan, "plan_revoked"), (plan, "procedure")]


def test_data_in_another_study_is_warned_of_the_open_plan_for_its_procedure(board, study):
    approved_plan(board, study)
    assert "plan_elsewhere" in codes(board.checklist(board.request()["id"])["warnings"])


def test_a_faulty_plan_is_refused_with_the_field_at_fault(board, study):
    faults = {
        "method": {"method": "descope"},
        "flaws": {"flaws": 0},
        "largest_flaw": {"smallest_flaw": 2, "largest_flaw": 1},
        "variables": {"variables": {"probe": []}},
        "parameters": {"parameters": {"bound": "wald"}},  # LS-POD has none
        "confidence": {"parameters": {"confidence": 95}},
    }
    for field, fault in faults.items():
        assert f"'{field}'" in str(plan_request(board, study, 400, plan=fault))
    assert "is a result" in str(board.request("plan", 400, plan=plan_request(board, study)["plan"]))


def test_the_form_of_a_plan_is_filled_in_from_a_planning_analysis_and_fills_in_the_analysis(board, study):
    sizing = {"model": "point-estimate", "true_pod": 0.99, "flaws": 46, "target_size": 1, "size_unit": "mm"}
    body = {"program": "alpha", "method": "plan", "study": study, "parameters": sizing | {"confidence": 0.96}}
    planning = board.api.finish(board.api.post("analyses/", body, 202)["id"])["id"]

    browser = board.browser("engineer")
    address = f"/p/alpha/studies/{study}/plan/"
    browser.post(address, fields_of(browser.get(address)) | {"variables": "probe: A, B"})
    [draft] = board.api.list("reviews/?kind=plan")
    plan = draft["plan"]
    assert (draft["analyses"], plan["method"], plan["flaws"]) == ([planning], "point-estimate", 46)
    assert plan["variables"] == {"probe": ["A", "B"]}

    board.approve(board.answer_and_submit(draft["id"]))
    board.upload(study=study)
    form = browser.get(board.api.get(f"studies/{study}/")["next_step"]["page"])
    assert (form.context["method"].name, fields_of(form)["confidence"]) == ("point-estimate", "0.96")
