"""GET /healthz: whether the database, the broker and a worker answer."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from analyses.models import Heartbeat
from podweb.celery import app


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        database, worker = True, Heartbeat.alive("worker").exists()
    except DatabaseError:
        database = worker = False
    parts = {"database": database, "broker": broker_answers(), "worker": worker}
    response = JsonResponse(parts, status=200 if all(parts.values()) else 503)
    vars(response)["_has_been_logged"] = True  # a 503 is this page's answer, not an error for the log
    return response


def broker_answers() -> bool:
    with app.connection_for_write() as connection:
        try:
            connection.ensure_connection(max_retries=0)
        except Exception:  # each transport has errors of its own
            return False
    return True
