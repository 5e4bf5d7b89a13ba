"""Which jobs are started again after their worker fell silent."""

import datetime as dt

from django.utils import timezone

from analyses.jobs import computing
from analyses.models import Analysis
from background.jobs.running import presume_abandoned


def fall_silent(pk, *, started, ran_for):
    running = {"status": "running", "attempt": 1, "started_at": started, "touched_at": started + ran_for}
    Analysis.objects.filter(pk=pk).update(**running)


def test_a_job_that_had_to_be_killed_for_its_time_is_not_tried_again(cast):
    inspections = cast.engineer.upload()["inspections"]
    stuck = cast.engineer.submit(inspections)["id"]
    interrupted = cast.engineer.submit(inspections)["id"]
    two_hours_ago = timezone.now() - dt.timedelta(hours=2)
    fall_silent(stuck, started=two_hours_ago, ran_for=dt.timedelta(minutes=61))
    fall_silent(interrupted, started=two_hours_ago, ran_for=dt.timedelta(minutes=1))

    assert computing.recover() == [interrupted]
    assert "stopped after 3,600 seconds" in Analysis.objects.get(pk=stuck).error


def test_the_hours_for_which_a_site_was_down_do_not_count_as_a_jobs_time(cast):
    inspections = cast.engineer.upload()["inspections"]
    pk = cast.engineer.submit(inspections)["id"]
    yesterday = timezone.now() - dt.timedelta(days=1)
    fall_silent(pk, started=yesterday, ran_for=dt.timedelta(0))

    presume_abandoned(Analysis.objects.all())
    assert computing.recover() == [pk]
    assert cast.engineer.finish(pk)["status"] == "succeeded"
