"""The Celery task that tells of lost cover."""

from celery import shared_task

from register.services import watching


@shared_task
def watch_cover() -> None:
    watching.watch_cover()
