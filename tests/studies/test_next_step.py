"""A study's page names one next step, and its button leads there with the study kept."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.forms import fields_of
from tests.support.reviews import STUDY, THRESHOLD, in_days
from tests.support.studies import approved_plan, demonstrate, new_study

pytestmark = pytest.mark.usefixtures("db")


def next_step(api, study):
    return api.get(f"studies/{study}/")["next_step"]


def study_of(board):
    return board.api.get(f"analyses/{board.analysis}/")["study"]


def test_the_step_follows_a_review_from_its_analysis_to_its_approval(board):
    study = study_of(board)
    actions = [next_step(board.api, study)["action"]]
    review = board.draft()
    actions.append(next_step(board.api, study)["action"])
    board.submit(review)
    actions.append(next_step(board.api, study)["action"])
    board.approve(review)
    actions.append(next_step(board.api, study)["action"])
    board.correct()
    actions.append(next_step(board.api, study)["action"])
    assert actions == [
        "Submit for review",
        "Complete and submit",
        "Open the review",
        "See the approval",
        "Repeat the analysis",
    ]


def test_a_run_that_is_assigned_from_the_button_stays_in_the_study(cast, board):
    api = cast.engineer
    specimen_set = api.upload(STUDY)["specimen_set"]
    study = api.post("studies/", {"program": "alpha", "name": "A", "specimen_sets": [specimen_set]})["id"]
    # The set's newest study would get the run, if the button did not keep this one.
    api.post("studies/", {"program": "alpha", "name": "B", "specimen_sets": [specimen_set]})
    approved_plan(board, study)

    browser = cast.browser("engineer")
    address = next_step(api, study)["page"]
    browser.post(address, fields_of(browser.get(address)) | {"name": "Run"})
    [run] = api.get(f"studies/{study}/")["inspections"]
    assert next_step(api, study)["page"] == f"/p/alpha/inspections/{run}/sheet/"


def test_a_file_that_is_dropped_into_a_study_stays_in_it_through_the_three_steps(cast):
    api = cast.engineer
    procedure = api.procedure()
    study = api.post("studies/", {"program": "alpha", "name": "A", "procedure": procedure})["id"]

    browser = cast.browser("engineer")
    file = SimpleUploadedFile("a.csv", STUDY.encode())
    check = browser.post(f"/p/alpha/imports/new/?study={study}", {"file": file}).url
    method = browser.post(check, fields_of(browser.get(check)) | {"import": ""}).url
    report = browser.post(method, fields_of(browser.get(method))).url

    assert [each["id"] for each in api.list("studies/")] == [study]
    assert api.list("inspections/")[0]["procedure"] == procedure
    assert next_step(api, study)["page"] == report
    assert f'href="/p/alpha/studies/{study}/"' in browser.get(report).text


def test_a_viewer_is_told_the_step_and_gets_no_button(board):
    address = f"/p/alpha/studies/{study_of(board)}/"
    assert "reviews/new/" in board.browser("engineer").get(address).text
    shown = board.browser("viewer").get(address).text
    assert "submit for review" in shown
    assert "reviews/new/" not in shown


def test_records_are_moved_in_the_browser(board):
    other = board.api.post("studies/", {"program": "alpha", "name": "Other"})["id"]
    sent = {"analyses": [board.analysis], "study": other, "reason": "Filed wrongly"}
    board.browser("engineer").post(f"/p/alpha/studies/{study_of(board)}/move/", sent)
    assert study_of(board) == other


SCOPE = {"material": "Inconel 718", "geometry": "Bolt hole"}


def test_a_qualification_alone_leads_on_to_the_threshold_with_the_same_scope(board):
    board.approved("qualification", **SCOPE)
    step = next_step(board.api, study_of(board))
    assert step["action"] == "Submit the threshold"
    form = fields_of(board.browser("engineer").get(step["page"]))
    assert (form["material"], float(form["threshold"])) == ("Inconel 718", THRESHOLD)


def test_a_qualification_for_another_scope_does_not_finish_the_study(board):
    board.approved("qualification", **SCOPE | {"material": "Steel"})
    board.approved("threshold", **SCOPE)
    assert next_step(board.api, study_of(board))["action"] == "Qualify the inspectors"


def test_a_threshold_that_another_study_had_approved_is_not_asked_for_again(board):
    board.approved("threshold", **SCOPE)
    study = new_study(board)
    board.approved("qualification", analyses=[demonstrate(board, study)], **SCOPE)
    assert next_step(board.api, study)["action"] == "See it in the register"


def test_a_revoked_threshold_is_not_hidden_behind_the_qualification(board):
    threshold = board.approved("threshold", **SCOPE)
    board.approved("qualification", **SCOPE)
    board.sign("authority", threshold, "revoke")
    assert next_step(board.api, study_of(board))["page"] == f"/p/alpha/reviews/new/?copy={threshold}"


def test_the_checklist_names_an_inspector_who_has_no_certification_on_record(board):
    address = f"/p/alpha/reviews/{board.request('qualification')['id']}/checklist/"
    link = f"/p/alpha/inspectors/{board.inspector}/edit/"
    assert link in board.browser("engineer").get(address).text
    certification = {"method": "ET", "certification_level": 2, "certification_expires": in_days(30)}
    board.api.patch(f"inspectors/{board.inspector}/", certification)
    assert link not in board.browser("engineer").get(address).text
