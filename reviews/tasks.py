"""The Celery task of reviews."""

from celery import shared_task

from reviews.services import announcements


@shared_task
def flag_changed() -> None:
    announcements.flag_changed()
