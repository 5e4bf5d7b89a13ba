"""The Celery app, and the signs of life that its workers and scheduler give."""

import os
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "podweb.settings")
# Celery would prefer these to our settings, and they may belong to another program on the machine.
for _name in ("CELERY_BROKER_URL", "CELERY_RESULT_BACKEND"):
    os.environ.pop(_name, None)

app = Celery("podweb")
app.set_default()
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


@signals.worker_ready.connect
def _worker_ready(sender: Any, **_: Any) -> None:
    from podweb import heartbeats  # its model cannot load before Django has

    heartbeats.start("simulator" if sender.hostname.startswith("podweb-simulations") else "worker")


@signals.beat_init.connect
def _scheduler_ready(**_: Any) -> None:
    from podweb import heartbeats

    heartbeats.start("scheduler")


@signals.worker_shutdown.connect
def _worker_stopped(**_: Any) -> None:
    from podweb import heartbeats

    heartbeats.stop()
