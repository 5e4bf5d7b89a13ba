import datetime as dt
import hashlib
import json
from dataclasses import replace

import pytest
from django.utils import timezone

from analyses.jobs import computing
from analyses.models import Analysis
from background.jobs import running
from podlib.methods import method_named, module_of
from specimens.models import Reading, Site
from tests.support.data import FLAWS, NOISE, THREE_INSPECTORS, csv_of, lspod, study


@pytest.fixture
def api(cast):
    return cast.engineer


@pytest.fixture
def inspections(api):
    return api.upload()["inspections"]


@pytest.fixture
def during_the_run(monkeypatch):
    """Has something happen while the real method is running."""

    def arrange(event):
        method = method_named("lspod")

        def run(data, parameters, progress):
            event()
            return method.run(data, parameters, progress)

        monkeypatch.setattr(f"{module_of('lspod')}.METHOD", replace(method, run=run))

    return arrange


def silence(pk):
    Analysis.objects.filter(pk=pk).update(touched_at=timezone.now() - dt.timedelta(minutes=1))


def test_a_request_only_queues_and_a_worker_is_woken_after_the_commit(
    api, inspections, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks() as after_commit:
        answer = api.submit(inspections)
    assert answer["status"] == "queued"
    assert answer["results"] is None
    assert answer["digest"] is None
    assert [call.func for call in after_commit if hasattr(call, "func")] == [running.wake_worker]
    assert "queued" in api.get(f"analyses/{answer['id']}/report.html", 409)["detail"]


def test_stored_readings_give_the_same_result_as_the_file(api):
    text = THREE_INSPECTORS.read_text()
    answer = api.analyse(api.upload(text)["inspections"], threshold=30)
    direct = lspod(text, threshold=30)
    assert answer["status"] == "succeeded"
    assert answer["progress"] == 1
    assert answer["results"] == direct.values
    assert answer["findings"] == direct.findings
    report = api.client.get(f"/api/v1/analyses/{answer['id']}/report.html", headers={"Accept": "text/html"})
    assert answer["digest"] in report.content.decode()


def test_anyone_can_compute_the_digest_as_the_docs_say(api, inspections):
    answer = api.analyse(inspections, threshold=1e20, evaluate_at=[-0.0])
    record = {key: answer[key] for key in ("method", "parameters", "results", "findings", "versions")}
    record = json.loads(
        json.dumps(record | {"inputs": api.get(f"analyses/{answer['id']}/inputs/")}), parse_int=float
    )
    assert (
        hashlib.sha256(json.dumps(record, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
        == answer["digest"]
    )
    assert set(answer["versions"]) == {"podweb", "numpy", "scipy", "rules"}
    assert answer["versions"]["rules"] == "2"
    assert answer["rules"] == 2


def test_what_cannot_run_is_refused_at_once(api, inspections):
    assert "pod" in api.submit(inspections, 400, pod=2)["errors"]
    assert "size range" in api.submit(inspections, 400, size_min=9)["detail"]
    assert "at least one" in api.submit([], 400)["detail"]
    assert not Analysis.objects.exists()


def test_the_procedure_supplies_its_threshold_target_and_limits_unless_overruled(api):
    procedure = api.procedure(saturation=200)
    api.threshold(procedure, 50, target_size=1000, size_unit="µm")
    inspections = api.upload(procedure=procedure)["inspections"]
    taken = api.submit(inspections)
    assert [taken["parameters"][key] for key in ("threshold", "target_size", "signal_max")] == [50, 1, 200]
    assert api.submit(inspections, threshold=None)["parameters"]["threshold"] is None
    api.threshold(procedure, 60)
    api.patch(f"procedures/{procedure}/", {"saturation": 150, "reason": "Measured"})
    again = api.post(f"analyses/{taken['id']}/repeat/", {}, 202)["parameters"]
    assert again["threshold"] == 50
    assert again["signal_max"] == 150


def test_inspections_of_two_procedures_are_not_judged_together(api):
    chosen = [api.upload(procedure=api.procedure(name=name))["inspections"][0] for name in "AB"]
    assert "different procedures" in api.submit(chosen, 400)["detail"]
    assert '"none"' in api.submit([chosen[0], *api.upload()["inspections"]], 400)["detail"]


def test_a_withdrawn_inspection_outdates_its_analyses_and_is_analysed_no_more(api, inspections):
    pk = api.analyse(inspections)["id"]
    path = f"inspections/{inspections[0]}/"
    api.patch(path, {"withdrawn": True}, 400)
    api.patch(path, {"withdrawn": True, "reason": "Wrong file"})
    assert api.get(f"analyses/{pk}/")["outdated"]
    assert "Withdrawn" in api.submit(inspections, 400)["detail"]


def test_an_undated_inspection_by_a_lapsed_inspector_of_another_method_is_flagged(api):
    api.post(
        "inspectors/",
        {"program": "alpha", "code": "Ab", "method": "UT", "certification_expires": "2015-01-01"},
    )
    answer = api.analyse(api.upload(inspector="aB", procedure=api.procedure())["inspections"])
    assert {"certification_expired", "certification_method"} <= {
        finding["code"] for finding in answer["findings"]
    }


def test_flaws_and_noise_from_two_files_are_one_demonstration(api):
    chosen = [api.upload(text)["inspections"][0] for text in (study(noise=[]), study(flaws=[]))]
    assert api.analyse(chosen)["results"]["separation"] == lspod(study()).values["separation"]


def test_a_second_set_of_flaws_is_converted_and_pooled_with_a_warning(api):
    more = csv_of("size (µm),signal", [(1000, signal + 0.5) for signal in FLAWS])
    answer = api.analyse([api.upload(text, inspector="A")["inspections"][0] for text in (study(), more)])
    assert answer["results"]["n_flaws"] == 24
    assert answer["results"]["flaw_size"] == 1
    assert "several_sets" in {finding["code"] for finding in answer["findings"]}


def test_a_file_imported_twice_does_not_double_the_flaws_unnoticed(api):
    answer = api.analyse([api.upload(inspector="A")["inspections"][0] for _ in range(2)])
    assert answer["results"]["verdict"] == "inconclusive"


def test_a_correction_outdates_an_analysis_and_changes_nothing_in_it(api, inspections):
    queued = api.submit(inspections)
    before = api.analyse(inspections, threshold=50)
    api.post(f"readings/{Reading.objects.first().pk}/correct/", {"signal": 90, "reason": "Typo"}, 200)
    assert api.get(f"analyses/{before['id']}/") == before | {"outdated": True}
    assert b"The data has changed" in api.client.get(f"/api/v1/analyses/{before['id']}/report.html").content
    computing.execute(queued["id"])
    assert api.get(f"analyses/{queued['id']}/")["results"]["pod_limit"] == before["results"]["pod_limit"]

    again = api.post(f"analyses/{before['id']}/repeat/", {"parameters": {"pof": 0.05}}, 202)
    computing.execute(again["id"])
    (again,) = api.list("analyses/?outdated=false")
    direct = lspod(study([90, *FLAWS[1:]], NOISE), threshold=50, pof=0.05).values
    assert [again["results"][key] for key in ("pod_margin", "pof_margin")] == [
        direct["pod_margin"],
        direct["pof_margin"],
    ]
    assert again["repeat_of"] == before["id"]


@pytest.mark.parametrize("record", ["site", "set", "procedure", "inspection"])
def test_changing_what_an_analysis_rests_on_needs_a_reason_and_outdates_it(api, record):
    procedure = api.procedure(saturation=200)
    imported = api.upload(procedure=procedure, date="2026-01-01")
    path, harmless, change = {
        "site": (f"sites/{Site.objects.first().pk}/", {"label": "new"}, {"length": 2}),
        "set": (f"specimen-sets/{imported['specimen_set']}/", {"material": "Steel"}, {"size_unit": "in"}),
        "procedure": (f"procedures/{procedure}/", {"description": "Text"}, {"saturation": 100}),
        "inspection": (f"inspections/{imported['inspections'][0]}/", {"name": "New"}, {"date": "2026-01-02"}),
    }[record]
    analysis = f"analyses/{api.analyse(imported['inspections'])['id']}/"
    api.patch(path, harmless)
    assert "reason" in api.patch(path, change, 400)["errors"]
    assert api.get(analysis)["outdated"] is False
    api.patch(path, change | {"reason": "Measured again"})
    assert api.get(analysis)["outdated"] is True
    assert api.list("audit/")[0]["reason"] == "Measured again"


def test_a_task_delivered_twice_runs_once(api, inspections):
    first = api.analyse(inspections)
    computing.execute(first["id"])
    assert api.get(f"analyses/{first['id']}/") == first
    assert len(api.list("audit/?action=finished")) == 1


def test_a_cancelled_analysis_never_starts_and_a_finished_one_cannot_be_cancelled(api, inspections):
    pk = api.submit(inspections)["id"]
    api.post(f"analyses/{pk}/cancel/", status=200)
    computing.execute(pk)
    assert [api.get(f"analyses/{pk}/")[key] for key in ("status", "started_at")] == ["cancelled", None]
    api.post(f"analyses/{api.analyse(inspections)['id']}/cancel/", status=409)


def test_cancelling_a_running_analysis_leaves_no_result(api, inspections, during_the_run):
    during_the_run(
        lambda: api.post(f"analyses/{api.list('analyses/?status=running')[0]['id']}/cancel/", status=200)
    )
    answer = api.analyse(inspections)
    assert answer["status"] == "cancelled"
    assert answer["results"] is None


def test_an_error_in_a_method_fails_the_analysis_with_a_message(api, inspections, during_the_run):
    during_the_run(lambda: 1 / 0)
    answer = api.analyse(inspections)
    assert answer["status"] == "failed"
    assert ("ZeroDivisionError" in answer["error"]) is True


def test_a_lost_message_is_sent_again_but_not_at_once(api, inspections):
    pk = api.submit(inspections)["id"]
    assert computing.recover() == []
    silence(pk)
    assert computing.recover() == [pk]
    assert computing.recover() == []


def test_a_run_whose_worker_keeps_dying_is_tried_three_times_and_then_fails(api, inspections, during_the_run):
    def die():
        raise SystemExit

    during_the_run(die)
    pk = api.submit(inspections)["id"]
    woken = []
    for _ in range(3):
        with pytest.raises(SystemExit):
            computing.execute(pk)
        silence(pk)
        woken.append(computing.recover())
    assert woken == [[pk], [pk], []]
    assert "each of 3 attempts" in api.get(f"analyses/{pk}/")["error"]


def test_the_api_lists_each_methods_parameters(api):
    (method,) = [method for method in api.list("methods/") if method["name"] == "lspod"]
    assert method["parameters"]["properties"]["pof"]["default"] == 0.01
    schema = api.client.get("/api/v1/schema/?format=json").content
    assert b"noise_transform" in schema


def test_the_pages_of_a_list_hold_each_record_once_as_its_own_address_gives_it(cast, monkeypatch):
    api = cast.engineer
    inspections = api.upload()["inspections"]
    made = [api.analyse(inspections, threshold=value) for value in (35, 36, 1e-7)]
    monkeypatch.setattr("accounts.api.pagination.MOST_COUNTED", 1)
    pages = [api.get(f"analyses/?page_size=1&page={number}") for number in (1, 2, 3)]
    assert [page["results"] for page in pages] == [[each] for each in reversed(made)]
    assert [(page["count"], bool(page["next"])) for page in pages] == [
        (None, True),
        (None, True),
        (None, False),
    ]
