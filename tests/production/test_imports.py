"""Importing production records over the API, as a file or as a list."""

import datetime as dt

from django.utils import timezone

from background.jobs import running
from podlib.reading.records import record_file
from production.jobs import loading
from production.models import Import, Record
from tests.support.data import csv_of
from tests.support.histories import HEADER, clean, history, row


def path_to_records_of_a_new_history(api):
    created = api.post("production-histories/", {"program": "alpha", "name": "H"})
    return f"production-histories/{created['id']}/records/"


def test_the_same_records_add_nothing_in_any_order_spelling_or_route(cast):
    api = cast.engineer
    rows = [*clean(), row("reject", date=None), row(""), row(feature="")]
    history_id = api.load(history(*rows))["history"]
    analysis_path = f"analyses/{api.descope(history_id)['id']}/"

    respelled = history(*reversed(rows)).replace("hole", "HOLE").replace("S1", "s1")
    assert api.load(respelled)["added"] == 0
    records = [dict(zip(HEADER.split(","), cells, strict=True)) for cells in rows]
    assert api.post(f"production-histories/{history_id}/records/", {"records": records})["added"] == 0
    assert not api.get(analysis_path)["outdated"]

    assert api.load(history(*rows, row(feature="H2")))["added"] == 1
    assert Record.objects.count() == 14
    assert api.get(analysis_path)["outdated"]


def test_a_bad_row_in_a_late_batch_stores_nothing(cast, monkeypatch):
    monkeypatch.setattr(record_file, "_BATCH_ROWS", 4)

    failed = cast.engineer.load(history(*clean(), row("maybe")))

    assert failed["status"] == "failed"
    assert failed["problems"][0]["row"] == 12
    assert failed["problems"][0]["value"] == "maybe"
    assert not Record.objects.exists()
    refusal = cast.engineer.submit([], 400, "descope", history=failed["history"])
    assert "has no records" in str(refusal)


def test_a_file_with_no_known_outcome_is_refused_at_once_and_leaves_nothing(cast):
    refusal = cast.engineer.load("a,b\n1,2\n", 400)

    assert "known to hold the outcome" in refusal["detail"]
    assert not Import.objects.exists()
    assert cast.engineer.list("production-histories/") == []


def test_a_question_comes_with_its_answers(cast):
    refusal = cast.engineer.load("serial,k,result\nL1,20,ok\nL2,4,fail\n", 400)

    [question] = refusal["problems"]
    assert question["answers"][0]["value"] == "quantity"


def test_bulk_records_are_whole_or_absent_and_a_problem_names_its_record(cast):
    api = cast.engineer
    path = path_to_records_of_a_new_history(api)
    good = {"serial": "S1", "inspected": 100, "rejected": 1, "size": 0.25}

    refusal = api.post(path, {"records": [good, good | {"rejected": 101}]}, 400)
    assert refusal["problems"][0]["row"] == 2
    api.post(path, {"records": []}, 400)
    api.post(path, {"records": [1]}, 400)
    for mistake in ({"colour": "red"}, {"rejected": True}, {"serial": "a\0b"}):
        api.post(path, {"records": [good | mistake]}, 400)
    assert not Record.objects.exists()
    assert not Import.objects.exists()

    assert api.post(path, {"records": [good]})["added"] == 1
    stored = Record.objects.get()
    assert stored.inspected == 100
    assert stored.rejected == 1
    assert stored.size == 0.25


def test_a_record_sent_with_no_serial_does_not_take_that_of_the_one_before(cast):
    path = path_to_records_of_a_new_history(cast.engineer)
    records = [{"serial": "S1", "feature": "H1", "outcome": "pass"}, {"feature": "H2", "outcome": "pass"}]

    cast.engineer.post(path, {"records": records})

    assert Record.objects.get(feature="H2").serial == ""


def test_an_import_shows_progress_can_be_cancelled_and_is_safe_to_run_twice(cast, monkeypatch):
    monkeypatch.setattr(record_file, "_BATCH_ROWS", 4)
    api = cast.engineer
    import_id = api.load(history(*clean()), run=False)["id"]
    steps_seen = []
    report_progress = running.Attempt.progress

    def cancel_while_storing(attempt, done, step):
        report_progress(attempt, done, step)
        steps_seen.append(api.get(f"production-imports/{import_id}/")["step"])
        if step.startswith("Storing"):
            api.post(f"production-imports/{import_id}/cancel/", None, 200)

    with monkeypatch.context() as patched:
        patched.setattr(running.Attempt, "progress", cancel_while_storing)
        loading.execute(import_id)

    assert steps_seen[0] == "Reading the file"
    assert steps_seen[-1] == "Storing 10 records"
    assert not Record.objects.exists()

    finished = api.load(history(*clean()))
    loading.execute(finished["id"])
    assert Record.objects.count() == 10


def test_an_import_whose_worker_fell_silent_is_taken_up_again(cast):
    import_id = cast.engineer.load(history(*clean()), run=False)["id"]
    a_minute_ago = timezone.now() - dt.timedelta(minutes=1)
    Import.objects.update(status="running", attempt=1, touched_at=a_minute_ago)

    assert running.recover(Import.objects.all()) == [import_id]

    loading.execute(import_id)
    assert Record.objects.count() == 10


def test_a_saved_mapping_reads_later_files_by_itself(cast):
    api = cast.engineer
    first_form = csv_of("Unit,Qty,Bad", [("S1", 100, 1)])
    first_columns = '{"Unit": "serial", "Qty": "inspected", "Bad": "rejected"}'
    history_id = api.load(first_form, columns=first_columns, save_mapping="Form 1.0")["history"]
    renamed_columns = {"Quantity": "inspected", "Faults": "rejected"}
    api.post("column-mappings/", {"program": "alpha", "name": "Form 2.0", "columns": renamed_columns})

    api.load(csv_of("UNIT,Quantity,Faults", [("S2", 50, 0)]))

    results = api.descope(history_id)["results"]
    assert results["rejections"] == 1
    assert results["inspections"] == 150
    to_an_unknown_field = {"program": "alpha", "name": "X", "columns": {"a": "b"}}
    assert "columns" in api.post("column-mappings/", to_an_unknown_field, 400)["errors"]


def test_another_forms_mapping_and_its_codes_do_not_apply(cast):
    mapping = {
        "program": "alpha",
        "name": "Old form",
        "columns": {"Unit": "serial", "Verdict": "outcome"},
        "outcomes": {"R": "report"},
    }
    cast.engineer.post("column-mappings/", mapping)

    failed = cast.engineer.load("serial,Unit,outcome\nS1,mm,R\n")

    assert [problem["option"] for problem in failed["problems"]] == ["outcomes"]
    # The import stored nothing, so its history can still be deleted.
    cast.engineer.delete(f"production-histories/{failed['history']}/")


def test_sizes_are_converted_to_the_historys_unit_which_then_cannot_change(cast):
    api = cast.engineer
    history_id = api.load("serial,outcome,size (mm)\nS1,reject,2\n")["history"]

    api.load("serial,outcome,size (in)\nS2,reject,0.1\n")

    records = api.list(f"production-records/?history={history_id}")
    assert [record["size"] for record in records] == [2, 2.54]
    api.patch(f"production-histories/{history_id}/", {"size_unit": "in"}, 400)
