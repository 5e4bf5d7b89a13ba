"""The Celery tasks that flag reviews."""

from celery import shared_task

from analyses.tasks import queue_for_slow_work
from reviews.jobs import checking_rules
from reviews.services import flagging


@shared_task
def flag_changed() -> None:
    flagging.flag_changed()


@shared_task
def start_checking_rules() -> None:
    """Look for reviews to check. The scheduler calls this, so the work starts by itself after an upgrade."""
    checking_rules.list_unchecked()
    _ask_for_a_turn()


@shared_task
def check_rules() -> None:
    """Check one review, and then go to the back of the queue."""
    if checking_rules.is_waiting_for_a_worker() and checking_rules.check_next():
        _ask_for_a_turn()


def _ask_for_a_turn() -> None:
    if checking_rules.is_waiting_for_a_worker():
        check_rules.apply_async(queue=queue_for_slow_work())
