"""Long runs in pieces, and simulations that start from a result."""

import datetime as dt
from dataclasses import replace

import pytest
from django.utils import timezone

from analyses.jobs import computing, pieces
from analyses.models import Analysis, Piece
from podlib.methods.planning import sampling
from tests.support.curves import calls
from tests.support.data import analyse

SAMPLING = {"mean": 33, "sd": 2, "noise_mean": 3, "noise_sd": 1, "replicates": 200, "seed": 7}


@pytest.fixture
def api(cast):
    return cast.engineer


@pytest.fixture
def run(api):
    pk = api.submit([], method="sampling", **SAMPLING)["id"]
    computing.execute(pk)
    return pk


@pytest.fixture
def during_a_piece(monkeypatch):
    def arrange(event):
        method = sampling.METHOD

        def piece(data, parameters, number):
            event(number)
            return method.split.piece(data, parameters, number)

        split = replace(method.split, piece=piece)
        monkeypatch.setattr(sampling, "METHOD", replace(method, split=split))

    return arrange


def fall_silent():
    for model in (Analysis, Piece):
        model.objects.exclude(touched_at=None).update(touched_at=timezone.now() - dt.timedelta(minutes=1))


def test_a_seed_gives_the_same_result_however_the_pieces_are_shared(api, run, during_a_piece):
    direct = analyse("sampling", **SAMPLING).values
    order = []
    # While one worker has the first piece, another takes all the rest.
    during_a_piece(lambda number: (number or pieces.take_turn(run), order.append(number)))
    pieces.take_turn(run)
    assert order == [1, 2, 3, 4, 5, 0]
    assert api.get(f"analyses/{run}/")["results"] == direct
    assert not Piece.objects.exists()


def test_progress_is_shown_and_cancelling_stops_at_the_next_piece(api, run, during_a_piece):
    seen = []

    def watch(number):
        seen.append(api.get(f"analyses/{run}/")["progress"])
        if number == 2:
            api.post(f"analyses/{run}/cancel/", status=200)

    during_a_piece(watch)
    assert not pieces.take_turn(run)
    assert seen == pytest.approx([0.05, 0.2, 0.35])
    assert api.get(f"analyses/{run}/")["status"] == "cancelled"
    assert Piece.objects.count() == 0


@pytest.mark.parametrize(("deaths", "status"), [(1, "succeeded"), (3, "failed")])
def test_a_piece_whose_worker_dies_is_taken_again_but_not_for_ever(api, run, during_a_piece, deaths, status):
    done = []

    def die(number):
        done.append(number)
        if number == 4 and done.count(4) <= deaths:
            raise SystemExit

    during_a_piece(die)
    for _ in range(deaths):
        with pytest.raises(SystemExit):
            pieces.take_turn(run)
        fall_silent()
        assert computing.recover() == []
        assert pieces.neglected() == [run]
    pieces.take_turn(run)
    assert api.get(f"analyses/{run}/")["status"] == status
    assert done.count(0) == 1


def test_a_curve_starts_its_coverage_and_a_plan(api):
    found = api.analyse(api.upload(calls())["inspections"], method="hitmiss", link="probit", replicates=199)
    path = f"analyses/{found['id']}/follow-up/"
    body = {"method": "coverage", "parameters": {"replicates": 100, "calibrated_replicates": 5}}
    coverage = api.finish(api.post(path, body, 202)["id"])["results"]
    assert coverage["true_size"] == pytest.approx(found["results"]["a90"])
    plan = api.post(path, {"method": "plan"}, 202)["parameters"]
    assert plan["a90"] == found["results"]["a90"]
    assert plan["link"] == "probit"
    assert plan["size_unit"] == "mm"
    assert "coverage, plan" in api.post(path, {"method": "sampling"}, 400)["detail"]


def test_a_plan_becomes_a_specimen_set_whose_order_hides_the_flaws(api, run):
    plan = api.analyse(
        [], method="plan", model="point-estimate", true_pod=0.999, target_size=2, size_unit="mm"
    )
    made = api.post(f"analyses/{plan['id']}/specimen-set/", {"name": "Order 1"})
    sites = api.list(f"sites/?specimen_set={made['id']}&page_size=200")
    lengths = [site["length"] for site in sites]
    assert lengths.count(2) == 29
    assert lengths.count(None) == 87
    assert made["size_unit"] == "mm"
    assert lengths[:29] != [2] * 29
    api.post(f"analyses/{plan['id']}/specimen-set/", {"name": "Order 1"}, 400)
    api.post(f"analyses/{run}/specimen-set/", {"name": "Order 2"}, 409)


def test_a_simulation_takes_no_readings(api):
    assert (
        "parameters alone" in api.submit(api.upload()["inspections"], 400, "sampling", **SAMPLING)["detail"]
    )
