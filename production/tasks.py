"""The Celery tasks of production imports."""

from celery import shared_task

from background.jobs import running
from production.jobs import loading
from production.models import Import


@shared_task
def run_import(import_id: int) -> None:
    loading.execute(import_id)


@shared_task
def recover_imports() -> None:
    """Wakes a worker again for each import that has stalled."""
    for import_id in running.recover(Import.objects.all()):
        running.wake_worker(run_import, import_id)
