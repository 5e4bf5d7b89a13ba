"""Production histories over the API."""

import datetime as dt

import pytest
from django.utils import timezone

from background.jobs import running
from podlib.reading.records import record_file
from production.jobs import loading
from production.models import Import, Record
from production.services import stored_files
from tests.support.data import csv_of
from tests.support.histories import CASE_SCOPE, CASE_STUDY, HEADER, clean, day, descope, history, row

CONFLICT = history(*clean(), row(), row("reject"))
CASE = {"part": "a", "serial": "s1", "feature": "h1"}


def counts(api, pk, **parameters):
    results = api.descope(pk, **parameters)["results"]
    return results["rejections"], results["inspections"]


def test_the_site_and_the_command_line_agree_on_the_case_study_and_keep_no_copy_of_it(cast, monkeypatch):
    monkeypatch.setattr(stored_files, "_PIECE_BYTES", 500_000)
    loaded = cast.engineer.load(CASE_STUDY)
    assert (loaded["status"], loaded["rows"], loaded["added"]) == ("succeeded", 39_026, 39_026)
    analysis, expected = (
        cast.engineer.descope(loaded["history"], **CASE_SCOPE),
        descope(CASE_STUDY, **CASE_SCOPE).values,
    )
    for case in analysis["results"]["rejected_cases"]:
        case["history"] = case["history"].replace("import 1, ", "")
    assert analysis["results"] == expected
    assert len(str(cast.engineer.get(f"analyses/{analysis['id']}/inputs/"))) < len(CASE_STUDY) / 10
    original = cast.engineer.client.get(f"/api/v1/production-imports/{loaded['id']}/file/")
    assert b"".join(original.streaming_content) == CASE_STUDY.encode()


def test_the_same_records_add_nothing_in_any_order_spelling_or_route(cast):
    rows = [*clean(), row("reject", date=None), row(""), row(feature="")]
    first = cast.engineer.load(history(*rows))
    analysis = cast.engineer.descope(first["history"])["id"]
    assert cast.engineer.load(history(*rows[::-1]).replace("hole", "HOLE").replace("S1", "s1"))["added"] == 0
    records = [dict(zip(HEADER.split(","), each, strict=True)) for each in rows]
    assert (
        cast.engineer.post(f"production-histories/{first['history']}/records/", {"records": records})["added"]
        == 0
    )
    assert not cast.engineer.get(f"analyses/{analysis}/")["outdated"]
    assert cast.engineer.load(history(*rows, row(feature="H2")))["added"] == 1
    assert (Record.objects.count(), cast.engineer.get(f"analyses/{analysis}/")["outdated"]) == (14, True)


def test_a_bad_row_in_a_late_batch_stores_nothing(cast, monkeypatch):
    monkeypatch.setattr(record_file, "_BATCH_ROWS", 4)
    failed = cast.engineer.load(history(*clean(), row("maybe")))
    assert (failed["status"], failed["problems"][0]["row"], failed["problems"][0]["value"]) == (
        "failed",
        12,
        "maybe",
    )
    assert not Record.objects.exists()
    assert "has no records" in str(cast.engineer.submit([], 400, "descope", history=failed["history"]))


def test_a_file_with_no_known_outcome_is_refused_at_once_and_leaves_nothing(cast):
    assert "known to hold the outcome" in cast.engineer.load("a,b\n1,2\n", 400)["detail"]
    assert (Import.objects.exists(), cast.engineer.list("production-histories/")) == (False, [])


def test_bulk_records_are_whole_or_absent_and_a_problem_names_its_record(cast):
    pk = cast.engineer.post("production-histories/", {"program": "alpha", "name": "H"})["id"]
    path = f"production-histories/{pk}/records/"
    good = {"serial": "S1", "inspected": 100, "rejected": 1, "size": 0.25}
    assert (
        cast.engineer.post(path, {"records": [good, good | {"rejected": 101}]}, 400)["problems"][0]["row"]
        == 2
    )
    for records in (
        [],
        [good | {"colour": "red"}],
        [good | {"rejected": True}],
        [1],
        [good | {"serial": "a\0b"}],
    ):
        cast.engineer.post(path, {"records": records}, 400)
    assert (Record.objects.exists(), Import.objects.exists()) == (False, False)
    assert cast.engineer.post(path, {"records": [good]})["added"] == 1
    assert Record.objects.values_list("inspected", "rejected", "size").get() == (100, 1, 0.25)


def test_an_import_shows_progress_can_be_cancelled_and_is_safe_to_run_twice(cast, monkeypatch):
    monkeypatch.setattr(record_file, "_BATCH_ROWS", 4)
    pk, seen, report = cast.engineer.load(history(*clean()), run=False)["id"], [], running.Attempt.progress

    def cancel_while_storing(attempt, done, step):
        report(attempt, done, step)
        seen.append(cast.engineer.get(f"production-imports/{pk}/")["step"])
        if step.startswith("Storing"):
            cast.engineer.post(f"production-imports/{pk}/cancel/", None, 200)

    with monkeypatch.context() as patched:
        patched.setattr(running.Attempt, "progress", cancel_while_storing)
        loading.execute(pk)
    assert (seen[0], seen[-1], Record.objects.exists()) == ("Reading the file", "Storing 10 records", False)
    loading.execute(cast.engineer.load(history(*clean()))["id"])
    assert Record.objects.count() == 10


def test_an_import_whose_worker_fell_silent_is_taken_up_again(cast):
    pk = cast.engineer.load(history(*clean()), run=False)["id"]
    Import.objects.update(status="running", attempt=1, touched_at=timezone.now() - dt.timedelta(minutes=1))
    assert running.recover(Import.objects.all()) == [pk]
    loading.execute(pk)
    assert Record.objects.count() == 10


def test_a_saved_mapping_reads_later_files_by_itself(cast):
    text = csv_of("Unit,Qty,Bad", [("S1", 100, 1)])
    mapping = '{"Unit": "serial", "Qty": "inspected", "Bad": "rejected"}'
    pk = cast.engineer.load(text, columns=mapping, save_mapping="Form 1.0")["history"]
    cast.engineer.post(
        "column-mappings/",
        {"program": "alpha", "name": "Form 2.0", "columns": {"Quantity": "inspected", "Faults": "rejected"}},
    )
    cast.engineer.load(csv_of("UNIT,Quantity,Faults", [("S2", 50, 0)]))
    assert counts(cast.engineer, pk) == (1, 150)
    assert (
        "columns"
        in cast.engineer.post(
            "column-mappings/", {"program": "alpha", "name": "X", "columns": {"a": "b"}}, 400
        )["errors"]
    )


def test_a_question_comes_with_its_answers(cast):
    (question,) = cast.engineer.load("serial,k,result\nL1,20,ok\nL2,4,fail\n", 400)["problems"]
    assert question["answers"][0]["value"] == "quantity"


def test_a_warning_from_reading_reaches_the_report_of_a_stored_history(cast):
    loaded = cast.engineer.load("serial,Qty,result\nL1,20,ok\n", columns='{"Qty": "ignore"}')
    assert "reading_doubt" in str(cast.engineer.descope(loaded["history"])["findings"])


def test_a_record_sent_with_no_serial_does_not_take_that_of_the_one_before(cast):
    pk = cast.engineer.post("production-histories/", {"program": "alpha", "name": "H"})["id"]
    records = [{"serial": "S1", "feature": "H1", "outcome": "pass"}, {"feature": "H2", "outcome": "pass"}]
    cast.engineer.post(f"production-histories/{pk}/records/", {"records": records})
    assert Record.objects.get(feature="H2").serial == ""


def test_sizes_are_converted_to_the_historys_unit(cast):
    pk = cast.engineer.load("serial,outcome,size (mm)\nS1,reject,2\n")["history"]
    cast.engineer.load("serial,outcome,size (in)\nS2,reject,0.1\n")
    assert [record["size"] for record in cast.engineer.list(f"production-records/?history={pk}")] == [2, 2.54]
    cast.engineer.patch(f"production-histories/{pk}/", {"size_unit": "in"}, 400)


def test_a_ruling_needs_a_reason_resolves_a_conflict_and_can_be_withdrawn(cast):
    api, pk = cast.engineer, cast.engineer.load(CONFLICT)["history"]
    before = api.descope(pk)
    ruling = {"history": pk, **CASE, "counts": False, "reason": "The paper form says pass"}
    for mistake in ({"reason": " "}, {"feature": "H9"}, {"disposition": "x"}):
        api.post("rulings/", ruling | mistake, 400)
    made = api.post("rulings/", ruling)
    assert (counts(api, pk), api.get(f"analyses/{before['id']}/")) == ((0, 11), before | {"outdated": True})
    assert api.list("audit/?record_type=ruling")[0]["changes"]["reason"] == [None, ruling["reason"]]
    api.post(f"rulings/{made['id']}/withdraw/", {"reason": "Wrong form"}, 200)
    assert (counts(api, pk), len(api.list("rulings/"))) == ((1, 11), 1)


def test_a_cleared_case_counts_again_when_a_newer_record_rejects_it(cast):
    pk = cast.engineer.load(CONFLICT)["history"]
    cast.engineer.post("rulings/", {"history": pk, **CASE, "counts": False, "reason": "Typo"})
    cast.engineer.load(history(row("reject", again=True, date=40)))
    assert counts(cast.engineer, pk) == (1, 11)


def test_a_recorded_change_restarts_the_history_of_its_part(cast):
    pk = cast.engineer.load(history(*clean(), *clean(3, part="B"), *clean(2, serial="S2", date=9)))["history"]
    cast.engineer.post(
        "process-changes/", {"history": pk, "date": day(5), "part": "a", "description": "New drill"}
    )
    assert counts(cast.engineer, pk) == (0, 5)


def test_a_withdrawn_import_stays_on_record_and_takes_no_later_imports_records_with_it(cast):
    api, why = cast.engineer, {"reason": "Wrong export"}
    first, second = api.load(history(row("reject"), *clean(3))), api.load(history(*clean()))
    assert (
        "Withdraw that first" in api.post(f"production-imports/{first['id']}/withdraw/", why, 409)["detail"]
    )
    for each in (second, first):
        api.post(f"production-imports/{each['id']}/withdraw/", why, 200)
    assert api.load(history(*clean()))["added"] == 10
    analysis = api.descope(first["history"])
    assert (analysis["results"]["inspections"], Record.objects.count()) == (10, 21)
    assert "Wrong export" in str(analysis["findings"])
    api.delete(f"production-histories/{first['history']}/", 409)


def test_an_analysis_counts_the_records_that_were_there_when_it_was_started(cast):
    pk = cast.engineer.load(history(*clean()))["history"]
    queued = cast.engineer.submit([], method="descope", history=pk)["id"]
    cast.engineer.load(history(row("reject")))
    finished = cast.engineer.finish(queued)
    assert (finished["results"]["inspections"], finished["outdated"]) == (10, True)


def test_records_are_paged_and_filtered_without_a_count(cast):
    pk = cast.engineer.load(
        history(*clean(5, serial="S2"), *clean(4, part="B"), row("reject"), row("", feature="H2"))
    )["history"]
    seen, path = [], f"production-records/?history={pk}&page_size=4"
    while path:
        page = cast.engineer.get(path.split("/api/v1/")[-1])
        seen, path = seen + page["results"], page["next"]
    assert [(each["part"], each["serial"]) for each in seen] == [("A", "S1")] * 2 + [("A", "S2")] * 5 + [
        ("B", "S1")
    ] * 4
    queries = ("serial=s1", "part=b", "outcome=reject", "outcome=abandoned")
    assert [len(cast.engineer.list(f"production-records/?history={pk}&{query}")) for query in queries] == [
        6,
        4,
        1,
        1,
    ]
    cast.engineer.get(f"production-records/?history={pk}&colour=red", 400)


def test_a_programs_own_limits_apply_unless_another_matrix_is_chosen(cast):
    cast.api("administrator").patch("programs/alpha/", {"likelihood_limits": [0.1, 0.01]}, 400)
    cast.api("administrator").patch("programs/alpha/", {"likelihood_limits": [1e-7, 1e-6, 1e-5, 1e-4]})
    own, other = (
        cast.engineer.analyse([], method="descope", rejections=0, inspections=9000, **more)
        for more in ({}, {"matrix": "crewed"})
    )
    assert (
        own["results"]["likelihood"],
        other["results"]["likelihood"],
        "not_program_matrix" in str(other["findings"]),
    ) == (5, 2, True)


@pytest.mark.parametrize("name", ["viewer", "board", "inspector", "outsider"])
def test_only_editors_change_a_history(cast, name):
    loaded, api = cast.engineer.load(CONFLICT), cast.api(name)
    pk, status = loaded["history"], 403 if name in ("viewer", "board") else 404
    api.load(CONFLICT, 404 if name == "outsider" else 403)
    api.post(f"production-histories/{pk}/records/", {"records": [{"outcome": "pass"}]}, status)
    api.post("rulings/", {"history": pk, **CASE, "counts": False, "reason": "x"}, status)
    api.post("process-changes/", {"history": pk, "date": day(0), "description": "x"}, status)
    api.post(f"production-imports/{loaded['id']}/withdraw/", {"reason": "x"}, status)
    api.post(
        "analyses/",
        {"program": "beta" if name == "outsider" else "alpha", "method": "descope", "history": pk},
        status,
    )
    api.get(f"production-records/?history={pk}", 200 if status == 403 else 404)
    api.get(f"production-records/{Record.objects.first().pk}/", 200 if status == 403 else 404)


def test_a_method_takes_only_its_own_kind_of_data(cast):
    pk, inspections = cast.engineer.load(CONFLICT)["history"], cast.engineer.upload()["inspections"]
    assert "not on inspections" in cast.engineer.submit(inspections, 400, "descope")["detail"]
    assert (
        "not on a production history" in cast.engineer.submit(inspections, 400, "lspod", history=pk)["detail"]
    )
    assert "production-imports/" in cast.engineer.upload(CONFLICT, 400)["detail"]


def test_another_forms_mapping_and_its_codes_do_not_apply(cast):
    mapping = {"columns": {"Unit": "serial", "Verdict": "outcome"}, "outcomes": {"R": "report"}}
    cast.engineer.post("column-mappings/", {"program": "alpha", "name": "Old form", **mapping})
    failed = cast.engineer.load("serial,Unit,outcome\nS1,mm,R\n")
    assert [problem["option"] for problem in failed["problems"]] == ["outcomes"]
    cast.engineer.delete(f"production-histories/{failed['history']}/")


def test_a_process_change_cannot_lie_in_the_future(cast):
    change = {"history": cast.engineer.load(CONFLICT)["history"], "date": "2190-01-01", "description": "x"}
    assert "date" in cast.engineer.post("process-changes/", change, 400)["errors"]


def test_no_analysis_starts_while_records_are_still_being_added(cast):
    pk = cast.engineer.load(history(*clean()))["history"]
    cast.engineer.load(history(row("reject")), run=False, name="", history=pk)
    assert "still adding" in cast.engineer.submit([], 409, method="descope", history=pk)["detail"]
