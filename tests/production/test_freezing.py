"""What an analysis of a stored history counts, and what it keeps."""

from production.services import stored_files
from tests.support.histories import CASE_SCOPE, CASE_STUDY, clean, descope, history, row


def test_the_site_and_the_command_line_agree_on_the_case_study_and_keep_no_copy_of_it(cast, monkeypatch):
    # The file is then stored in several pieces.
    monkeypatch.setattr(stored_files, "_PIECE_BYTES", 500_000)
    api = cast.engineer
    loaded = api.load(CASE_STUDY)
    assert loaded["status"] == "succeeded"
    assert loaded["rows"] == 39_026
    assert loaded["added"] == 39_026

    analysis = api.descope(loaded["history"], **CASE_SCOPE)

    # Only the site has imports to name.
    for case in analysis["results"]["rejected_cases"]:
        case["history"] = case["history"].replace("import 1, ", "")
    assert analysis["results"] == descope(CASE_STUDY, **CASE_SCOPE).values
    frozen_inputs = api.get(f"analyses/{analysis['id']}/inputs/")
    assert len(str(frozen_inputs)) < len(CASE_STUDY) / 10
    download = api.client.get(f"/api/v1/production-imports/{loaded['id']}/file/")
    assert b"".join(download.streaming_content) == CASE_STUDY.encode()


def test_a_warning_from_reading_reaches_the_report_of_a_stored_history(cast):
    loaded = cast.engineer.load("serial,Qty,result\nL1,20,ok\n", columns='{"Qty": "ignore"}')

    analysis = cast.engineer.descope(loaded["history"])

    assert "reading_doubt" in str(analysis["findings"])


def test_an_analysis_counts_the_records_that_were_there_when_it_was_started(cast):
    api = cast.engineer
    history_id = api.load(history(*clean(10)))["history"]
    queued = api.submit([], method="descope", history=history_id)
    api.load(history(row("reject")))

    finished = api.finish(queued["id"])

    assert finished["results"]["inspections"] == 10
    assert finished["outdated"]


def test_no_analysis_starts_while_records_are_still_being_added(cast):
    api = cast.engineer
    history_id = api.load(history(*clean()))["history"]
    api.load(history(row("reject")), run=False, name="", history=history_id)

    refusal = api.submit([], 409, method="descope", history=history_id)

    assert "still adding" in refusal["detail"]


def test_a_programs_own_limits_apply_unless_another_matrix_is_chosen(cast):
    administrator = cast.api("administrator")
    administrator.patch("programs/alpha/", {"likelihood_limits": [0.1, 0.01]}, 400)
    administrator.patch("programs/alpha/", {"likelihood_limits": [1e-7, 1e-6, 1e-5, 1e-4]})
    parameters = {"method": "descope", "rejections": 0, "inspections": 9000}

    by_own_limits = cast.engineer.analyse([], **parameters)
    by_another_matrix = cast.engineer.analyse([], **parameters, matrix="crewed")

    assert by_own_limits["results"]["likelihood"] == 5
    assert by_another_matrix["results"]["likelihood"] == 2
    assert "not_program_matrix" in str(by_another_matrix["findings"])


def test_a_method_takes_only_its_own_kind_of_data(cast):
    api = cast.engineer
    records = history(*clean(), row(), row("reject"))
    history_id = api.load(records)["history"]
    inspections = api.upload()["inspections"]

    assert "not on inspections" in api.submit(inspections, 400, "descope")["detail"]
    assert (
        "not on a production history" in api.submit(inspections, 400, "lspod", history=history_id)["detail"]
    )
    assert "production-imports/" in api.upload(records, 400)["detail"]
