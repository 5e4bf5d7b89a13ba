"""The Celery tasks of analyses."""

from celery import shared_task
from django.conf import settings

from analyses.jobs import computing, pieces
from analyses.models import Heartbeat, Piece
from background.jobs.running import wake_worker

# A queue with workers of its own, so that no quick analysis waits behind a simulation.
SIMULATIONS: str = settings.SIMULATIONS_QUEUE
_MOST_WORKERS_A_RUN = 16


def queue_for_slow_work() -> str:
    """Simulations have processes of their own, at a low priority, so no analysis waits behind work there."""
    if Heartbeat.alive("simulator").exists():
        return SIMULATIONS
    return str(settings.CELERY_TASK_DEFAULT_QUEUE)


@shared_task
def run_analysis(analysis_id: int) -> None:
    computing.execute(analysis_id)
    _wake_simulators(analysis_id)


@shared_task
def simulate(analysis_id: int) -> None:
    has_free_pieces = pieces.take_turn(analysis_id)
    if has_free_pieces:
        wake_worker(simulate, analysis_id)


@shared_task
def recover_analyses() -> None:
    for analysis_id in computing.recover():
        wake_worker(run_analysis, analysis_id)
    for analysis_id in pieces.neglected():
        _wake_simulators(analysis_id)


def _wake_simulators(analysis_id: int) -> None:
    piece_count = Piece.objects.filter(analysis=analysis_id).count()
    for _ in range(min(piece_count, _MOST_WORKERS_A_RUN)):
        wake_worker(simulate, analysis_id)
