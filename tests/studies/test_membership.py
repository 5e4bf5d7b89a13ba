"""Which study a record joins, and how it moves to another."""

import pytest

from tests.support.data import csv_of
from tests.support.histories import clean, history

pytestmark = pytest.mark.usefixtures("db")

LIST_OF_SPECIMENS = csv_of("specimen,size (mm)", [("A", 1), ("B", 2), ("C", 0)])


@pytest.fixture
def api(cast):
    return cast.engineer


def new_study(api, **values):
    return api.post("studies/", {"program": "alpha", "name": "Chosen", **values})["id"]


def new_run(api, specimen_set, status=201, **values):
    body = {"program": "alpha", "name": "Run", "specimen_set": specimen_set, **values}
    return api.post("inspections/", body, status)


def move(api, study, status=200, **records):
    return api.post(f"studies/{study}/move-in/", {"reason": "Filed wrongly", **records}, status)


def test_an_import_that_names_no_study_makes_one_which_its_analysis_and_review_join(board):
    review = board.request()
    [study] = board.api.list("studies/")
    assert study["procedure"] == board.procedure
    assert study["inspections"] == board.inspections
    assert study["analyses"] == [board.analysis]
    assert study["reviews"] == [review["id"]]
    assert review["study"] == study["id"]


def test_an_import_goes_into_the_study_that_it_names(api):
    study = new_study(api)
    imported = api.upload(study=study)
    assert imported["study"] == study
    assert [each["specimen_sets"] for each in api.list("studies/")] == [[imported["specimen_set"]]]


def test_a_list_of_specimens_makes_a_study_too(api):
    imported = api.upload(LIST_OF_SPECIMENS)
    assert api.get(f"studies/{imported['study']}/")["specimen_sets"] == [imported["specimen_set"]]


def test_a_refused_import_leaves_no_study(api):
    api.upload("size,signal\n1,5\n2,6\n3,junk\n4,8\n", status=400)
    assert api.list("studies/") == []


def test_a_set_has_one_study_for_each_procedure(api):
    first = api.procedure(name="First")
    imported = api.upload(procedure=first)
    same = new_run(api, imported["specimen_set"], procedure=first)
    other = new_run(api, imported["specimen_set"], procedure=api.procedure(name="Second"))
    assert same["study"] == imported["study"]
    assert other["study"] != imported["study"]
    studies = api.get(f"specimen-sets/{imported['specimen_set']}/")["studies"]
    assert sorted(studies) == [imported["study"], other["study"]]


def test_a_history_makes_a_study_which_its_analysis_joins(api):
    loaded = api.load(history(*clean()))
    analysis = api.submit([], method="descope", history=loaded["history"])
    assert api.get(f"studies/{analysis['study']}/")["histories"] == [loaded["history"]]


def test_records_for_a_stored_history_cannot_be_sent_to_another_study(api):
    api.post("production-histories/", {"program": "alpha", "name": "Shop"})
    assert "is not in study" in str(api.load(history(*clean()), 400, name="Shop", study=new_study(api)))


def test_a_repeat_of_an_analysis_with_no_data_stays_in_its_study(api):
    first = api.submit([], method="point-estimate", hits=29, flaws=29)
    repeat = api.post(f"analyses/{first['id']}/repeat/", {}, 202)
    assert [study["analyses"] for study in api.list("studies/")] == [[first["id"], repeat["id"]]]


def test_each_list_can_be_filtered_by_study(board):
    board.request()
    [own] = board.api.list("studies/")
    other = new_study(board.api)
    for resource in ("specimen-sets", "inspections", "imports", "analyses", "reviews"):
        assert len(board.api.list(f"{resource}/?study={own['id']}")) == 1, resource
        assert board.api.list(f"{resource}/?study={other}") == [], resource


def test_an_inspector_learns_nothing_of_the_study_of_their_run(cast, api):
    inspector = api.post("inspectors/", {"program": "alpha", "code": "A", "user": "inspector"})["id"]
    run = new_run(api, api.upload(LIST_OF_SPECIMENS)["specimen_set"], inspector=inspector)
    blind = cast.api("inspector")
    assert blind.get(f"inspections/{run['id']}/")["study"] is None
    assert blind.list(f"inspections/?study={run['study']}") == []
    assert "/studies/" not in cast.browser("inspector").get(f"/p/alpha/inspections/{run['id']}/").text


def test_a_change_may_repeat_the_study_of_a_run_but_not_replace_it(api):
    run = new_run(api, api.upload(LIST_OF_SPECIMENS)["specimen_set"])
    api.patch(f"inspections/{run['id']}/", {"study": run["study"]})
    assert "study" in str(api.patch(f"inspections/{run['id']}/", {"study": new_study(api)}, 400))


def test_a_move_takes_the_set_and_the_draft_along_and_is_audited(board):
    draft = board.request()["id"]
    moved = move(board.api, new_study(board.api), inspections=board.inspections, analyses=[board.analysis])
    assert moved["reviews"] == [draft]
    assert len(moved["specimen_sets"]) == 1
    entries = board.api.list("audit/?action=moved")
    assert {(entry["record_type"], entry["reason"]) for entry in entries} == {
        (kind, "Filed wrongly") for kind in ("inspection", "analysis", "review")
    }


def test_nothing_that_a_submitted_review_rests_on_can_move(board):
    review = board.submitted()
    other = new_study(board.api)
    free = board.upload()
    for records in ({"inspections": [*free, *board.inspections]}, {"analyses": [board.analysis]}):
        assert f"Review {review} rests on it" in move(board.api, other, 409, **records)["detail"]
    assert board.api.get(f"studies/{other}/")["inspections"] == []

    board.sign("authority", review, "return")
    assert "stays in its study" in str(board.api.patch(f"reviews/{review}/", {"study": other}, 400))


def test_a_review_cannot_be_put_in_a_study_that_has_none_of_its_analyses(board):
    assert "study of its analyses" in str(board.request(status=400, study=new_study(board.api)))


def test_a_run_of_an_experiment_moves_only_with_its_experiment(api):
    body = {"program": "alpha", "name": "Probes", "parameters": {"factors": {"probe": "1,2"}}}
    experiment = api.post(
        "experiments/", body | {"specimen_set": api.upload(LIST_OF_SPECIMENS)["specimen_set"]}
    )
    runs = sorted(run["inspection"] for run in experiment["runs"])
    other = new_study(api)
    move(api, other, 409, inspections=runs[:1])
    assert move(api, other, experiments=[experiment["id"]])["inspections"] == runs


def test_a_study_keeps_the_set_of_its_runs_and_is_deleted_only_when_they_have_moved(api):
    imported = api.upload()
    path = f"studies/{imported['study']}/"
    api.patch(path, {"specimen_sets": []}, 400)
    api.delete(path, 409)
    move(api, new_study(api), inspections=imported["inspections"])
    api.delete(path)


def test_a_target_needs_its_unit(api):
    refusal = api.post("studies/", {"program": "alpha", "name": "A", "target_size": 1}, 400)
    assert "unit of the target" in str(refusal)
