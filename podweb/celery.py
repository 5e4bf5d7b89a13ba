"""The Celery app, and the signs of life that its workers give."""

import os
from typing import Any

from celery import Celery, signals

from podweb.config.logs import request_id

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "podweb.settings")
# Celery would prefer these to our settings, and they may belong to another program on the machine.
for _name in (
    "CELERY_BROKER_URL",
    "CELERY_BROKER_READ_URL",
    "CELERY_BROKER_WRITE_URL",
    "CELERY_RESULT_BACKEND",
):
    os.environ.pop(_name, None)

# A worker's role follows from the queue that it takes. Any other queue makes it a plain "worker".
_ROLES = {"podweb-simulations": "simulator", "podweb-notices": "notifier"}

app = Celery("podweb")
app.set_default()
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


@signals.setup_logging.connect
def _keep_our_logging(**_: Any) -> None:
    """Does nothing. Celery replaces the site's logging unless something listens to this signal."""


@signals.before_task_publish.connect
def _pass_request_id(headers: dict[str, Any], **_: Any) -> None:
    """Sends the request's id along with a task, so that the worker's log lines carry it too."""
    headers["podweb_request"] = request_id.get()


@signals.task_prerun.connect
def _take_request_id(task: Any, **_: Any) -> None:
    request_id.set(task.request.get("podweb_request") or "")


@signals.worker_ready.connect
def _worker_ready(sender: Any, **_: Any) -> None:
    from podweb.status import heartbeats  # its model cannot load before Django has

    queue, _dot, _rest = sender.hostname.partition(".")  # `podweb worker` names each one QUEUE.PID@HOST
    role = _ROLES.get(queue, "worker")
    heartbeats.start(role, processes=sender.controller.concurrency)


@signals.worker_shutdown.connect
def _worker_stopped(**_: Any) -> None:
    from podweb.status import heartbeats

    heartbeats.stop()
