"""The Celery tasks. A message only wakes a worker; one that is lost is sent again."""

import logging

from celery import shared_task

from analyses import jobs

logger = logging.getLogger(__name__)


@shared_task
def run_analysis(analysis_id: int) -> None:
    jobs.execute(analysis_id)


@shared_task
def recover_analyses() -> None:
    for analysis_id in jobs.recover():
        wake_worker(analysis_id)


def wake_worker(analysis_id: int) -> None:
    try:
        # A connection of its own, because Celery's would keep the request waiting while it retries.
        with run_analysis.app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            run_analysis.apply_async((analysis_id,), producer=connection.Producer(), retry=False)
    except Exception as error:  # each transport has errors of its own
        logger.warning("Analysis %s waits, because the broker does not answer: %s", analysis_id, error)
