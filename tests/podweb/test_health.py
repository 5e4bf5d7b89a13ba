"""/healthz fails on a site that has stopped working, and not on one that is busy or has just started."""

import datetime as dt
from contextlib import closing

import pytest
from django.db import connections
from django.test import Client
from django.utils import timezone

from accounts.models import User
from analyses.models import Analysis, Heartbeat, Piece
from podweb.celery import app
from podweb.commands import scheduler
from production.models import Import

LONG = 600  # seconds


def ago(seconds):
    return timezone.now() - dt.timedelta(seconds=seconds)


def failing():
    """Returns the parts that /healthz says are not well, and checks that its status agrees."""
    answer = Client().get("/healthz")
    parts = [name for name, is_well in answer.json().items() if not is_well]
    assert answer.status_code == (503 if parts else 200)
    return parts


@pytest.fixture(autouse=True)
def _a_site_that_has_run_for_long(db):
    for pid, role in enumerate(("worker", "simulator", "notifier", "scheduler")):
        Heartbeat.objects.create(
            role=role, host="here", pid=pid, processes=2, started_at=ago(LONG), seen_at=ago(0)
        )


@pytest.fixture
def job(cast):
    def create(model=Analysis, **values):
        of_an_analysis = {"parameters": {}, "inputs": {}} if model is Analysis else {}
        owner = {"program": cast.alpha, "created_by": cast.users["engineer"]}
        return model.objects.create(**owner, **of_an_analysis, **values)

    return create


@pytest.fixture
def waiting(job):
    return job(status="queued", touched_at=ago(LONG))


@pytest.fixture
def long_job(job):
    return lambda model=Analysis: job(model, status="running", started_at=ago(LONG), touched_at=ago(0))


def test_an_idle_site_is_healthy():
    parts = Client().get("/healthz").json()
    assert parts == {"database": True, "broker": True, "worker": True, "scheduler": True, "queue": True}


def test_a_silent_scheduler_fails():
    Heartbeat.objects.filter(role="scheduler").update(seen_at=ago(LONG))
    assert failing() == ["scheduler"]


def test_a_scheduler_whose_schedule_is_stuck_gives_no_sign_of_life(monkeypatch):
    watched = scheduler._WatchedScheduler(app, lazy=True)
    monkeypatch.setattr(watched, "_last_round", watched._last_round - LONG)
    assert not watched.keeps_time()
    watched.tick()
    assert watched.keeps_time()


def test_a_site_that_has_just_started_has_time_for_its_scheduler_and_old_jobs(waiting):
    Heartbeat.objects.filter(role="scheduler").delete()
    Heartbeat.objects.update(started_at=ago(5))
    assert failing() == []


@pytest.mark.parametrize("model", [Analysis, Import])
def test_a_job_that_waits_beside_an_idle_worker_fails(job, model):
    job(model, status="queued", touched_at=ago(LONG))
    assert failing() == ["queue"]


def test_the_status_says_that_no_job_starts(cast, waiting):
    User.objects.update(is_superuser=True)
    (problem,) = cast.engineer.get("status/")["problems"]
    assert "none starts" in problem


def test_a_job_that_was_just_queued_is_no_fault(job):
    job(status="queued")
    assert failing() == []


def test_jobs_may_wait_while_every_process_has_a_long_job(waiting, long_job):
    long_job(Analysis)
    long_job(Import)
    assert failing() == []


def test_a_job_whose_worker_is_gone_keeps_no_process_busy(waiting, long_job):
    long_job()
    Analysis.objects.filter(pk=long_job().pk).update(touched_at=ago(LONG))
    assert failing() == ["queue"]


@pytest.mark.django_db(transaction=True)
def test_a_job_that_is_slow_to_store_its_result_keeps_its_process_busy(waiting, long_job):
    long_job()
    storing = long_job().pk
    Analysis.objects.filter(pk=storing).update(touched_at=ago(LONG))
    with closing(connections.create_connection("default")) as worker:
        worker.cursor().execute("BEGIN; UPDATE analyses_analysis SET progress = 1 WHERE id = %s", [storing])
        assert failing() == []


def test_one_long_job_does_not_excuse_a_free_process(waiting, long_job):
    long_job()
    assert failing() == ["queue"]


def test_a_long_simulation_does_not_excuse_a_free_process(waiting, long_job):
    long_job()
    Piece.objects.create(analysis=long_job(), number=0, touched_at=ago(0))
    assert failing() == ["queue"]


def test_jobs_may_wait_while_others_are_being_finished(waiting, job):
    job(status="succeeded", started_at=ago(LONG), finished_at=ago(1))
    assert failing() == []


def test_cancelling_a_job_that_waited_is_no_progress(waiting, job):
    job(status="cancelled", finished_at=ago(1))
    assert failing() == ["queue"]


def test_a_simulation_that_nothing_takes_up_fails(long_job):
    Piece.objects.create(analysis=long_job(), number=0)
    assert failing() == ["queue"]


def test_a_simulation_may_wait_for_another(long_job):
    Piece.objects.create(analysis=long_job(), number=0)
    Piece.objects.create(analysis=long_job(), number=0, touched_at=ago(0))
    assert failing() == []
