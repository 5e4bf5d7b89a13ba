"""Running an analysis. Every write names the attempt that makes it, so a job is safe to run twice."""

import datetime as dt
import logging
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Now
from django.utils import timezone

from accounts import audit
from analyses.methods import all_methods
from analyses.methods.provenance import current_versions
from analyses.models import SILENCE, Analysis, Status
from analyses.pulse import Pulse
from specimens.readers import InputError, Table

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3
_RESEND_AFTER = dt.timedelta(seconds=15)


class _SupersededError(Exception):
    """The run was cancelled, or given to another worker."""


def execute(analysis_id: int) -> None:
    with transaction.atomic():
        queued = Analysis.objects.filter(pk=analysis_id, status=Status.QUEUED)
        start = {"attempt": F("attempt") + 1, "step": "Reading the inputs", "progress": 0.05}
        if not queued.update(status=Status.RUNNING, started_at=timezone.now(), touched_at=Now(), **start):
            return
        analysis = Analysis.objects.select_related("program").get(pk=analysis_id)

    pulse = Pulse(lambda: _this_attempt(analysis).update(touched_at=Now())).start()
    try:
        _finish(analysis, Status.SUCCEEDED, _compute(analysis))
    except _SupersededError:
        return
    except (OperationalError, InterfaceError):
        raise  # no fault of the analysis: it is taken up again once the database is back
    except InputError as error:
        _finish(analysis, Status.FAILED, {"error": str(error)})
    except SoftTimeLimitExceeded:
        _finish(analysis, Status.FAILED, {"error": "The analysis ran out of time. Try it with less data."})
    except Exception as error:
        logger.exception("Analysis %s failed", analysis_id)
        message = (
            f"podweb met an error of its own ({type(error).__name__}). The worker's log has the details."
        )
        _finish(analysis, Status.FAILED, {"error": message})
    finally:
        pulse.stop()


def recover() -> list[int]:
    """Take back runs whose worker fell silent. Returns the analyses that need a worker woken."""
    due = []
    with transaction.atomic():
        unfinished = Analysis.objects.select_for_update(skip_locked=True, no_key=True).defer("inputs")
        for analysis in unfinished.filter(status=Status.RUNNING, touched_at__lt=Now() - SILENCE):
            if analysis.attempt < MOST_ATTEMPTS:
                due.append(analysis.pk)
            else:
                message = (
                    f"The worker stopped during each of {MOST_ATTEMPTS} attempts. It may be short of memory."
                )
                _finish(analysis, Status.FAILED, {"error": message})
        waiting = unfinished.filter(status=Status.QUEUED, touched_at__lt=Now() - _RESEND_AFTER)
        due += waiting.order_by("pk").values_list("pk", flat=True)
        Analysis.objects.filter(pk__in=due).update(
            status=Status.QUEUED, progress=0, step="", touched_at=Now()
        )
    return due


def _this_attempt(analysis: Analysis) -> QuerySet[Analysis]:
    return Analysis.objects.filter(pk=analysis.pk, status=Status.RUNNING, attempt=analysis.attempt)


def _compute(analysis: Analysis) -> dict[str, Any]:
    def progress(done: float, step: str) -> None:
        if not _this_attempt(analysis).update(progress=done, step=step):
            raise _SupersededError

    method = all_methods()[analysis.method]
    result = method.run(Table.from_json(analysis.inputs), method.parameters(**analysis.parameters), progress)
    analysis.results, analysis.findings, analysis.versions = (
        result.values,
        result.findings,
        current_versions(),
    )
    return {
        "results": analysis.results,
        "findings": analysis.findings,
        "versions": analysis.versions,
        "digest": analysis.compute_digest(),
        "verdict": result.report.verdict or "",
        "conclusion": result.report.conclusion,
        "report": result.report.to_json(),
        "progress": 1,
    }


@transaction.atomic
def _finish(analysis: Analysis, status: Status, values: dict[str, Any]) -> None:
    if _this_attempt(analysis).update(status=status, step="", finished_at=timezone.now(), **values):
        noted = {name: (None, values[name]) for name in ("verdict", "digest", "error") if values.get(name)}
        audit.log(
            None, "finished" if status == Status.SUCCEEDED else "failed", analysis, analysis.program, noted
        )
