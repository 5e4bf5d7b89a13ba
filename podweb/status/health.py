"""GET /healthz: whether each part of the site answers, and whether the jobs that wait are being started."""

from contextlib import suppress

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from analyses.models import Heartbeat
from background.models import SILENCE
from podweb.celery import app
from podweb.status import stalls


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    parts = {
        "database": False,
        "broker": not broker_fault(),
        "worker": False,
        "scheduler": False,
        "queue": False,
    }
    # Only the database knows of the worker, the scheduler and the queue. If it is down, they stay False.
    with suppress(DatabaseError):
        parts |= {
            "database": True,
            "worker": Heartbeat.alive("worker").exists(),
            "scheduler": _scheduler_is_heard(),
            "queue": not stalls.jobs_are_stalled() and not stalls.simulations_are_stalled(),
        }
    status = 200 if all(parts.values()) else 503
    response = JsonResponse(parts, status=status)
    vars(response)["_has_been_logged"] = True  # a 503 is this page's answer, not an error for the log
    return response


def _scheduler_is_heard() -> bool:
    # On a site that has only just started, it may be a moment behind the workers.
    return Heartbeat.alive("scheduler").exists() or Heartbeat.all_started_within("worker", SILENCE)


def broker_fault() -> str:
    """Says why the broker cannot be reached. The text is empty if it can."""
    with app.connection_for_write() as connection:
        try:
            connection.ensure_connection(max_retries=0)
        except Exception as error:  # each transport has errors of its own
            return _with_advice(str(error) or type(error).__name__)
    return ""


def _with_advice(fault: str) -> str:
    if "CERTIFICATE_VERIFY_FAILED" not in fault:
        return fault
    return (
        f"{fault} Its certificate must be for the host in REDIS_URL. If a private authority signed it, name "
        "that authority's certificate in PODWEB_REDIS_CA_FILE."
    )
