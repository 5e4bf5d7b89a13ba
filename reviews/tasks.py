"""The Celery task of reviews."""

from celery import shared_task

from reviews import announcing


@shared_task
def flag_changed() -> None:
    announcing.flag_changed()
