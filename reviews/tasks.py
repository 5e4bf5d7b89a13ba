"""The Celery task of reviews."""

from celery import shared_task

from reviews.services import flagging


@shared_task
def flag_changed() -> None:
    flagging.flag_changed()
