"""The Celery tasks of analyses."""

from celery import shared_task

from analyses import jobs
from background.running import wake_worker


@shared_task
def run_analysis(analysis_id: int) -> None:
    jobs.execute(analysis_id)


@shared_task
def recover_analyses() -> None:
    for analysis_id in jobs.recover():
        wake_worker(run_analysis, analysis_id)
