"""A long simulation, split into pieces that any number of workers take in turn.

The pieces follow from the request alone, and each has its own seed, so the result is the same
however they are shared out.
"""

import time
from functools import partial

from django.db import Error as DatabaseError
from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Now

from analyses.jobs.storing import store
from analyses.models import Analysis, Piece
from background.jobs import running
from background.jobs.pulse import Pulse
from background.jobs.running import Attempt
from background.models import SILENCE, Status
from podlib.methods import all_methods

WAITING = "Waiting to simulate"
_TURN_SECONDS = 3.0  # after which a worker goes to the back of the queue, so that long runs share it


def split(attempt: Attempt[Analysis], count: int) -> None:
    with transaction.atomic():
        Piece.objects.bulk_create(
            (Piece(analysis=attempt.job, number=n) for n in range(count)), 1000, ignore_conflicts=True
        )
        attempt.progress(0.05, WAITING)


def take_turn(analysis_id: int) -> bool:
    """Works on pieces for a while, and ends the analysis after the last. Returns whether any is free."""
    if (
        analysis := Analysis.objects.filter(pk=analysis_id, status=Status.RUNNING)
        .select_related("program")
        .first()
    ) is None:
        return False
    running.carry_out(Attempt(analysis), _work)
    Piece.objects.filter(analysis=analysis).exclude(analysis__status=Status.RUNNING).delete()
    return _free(analysis).exists()


def _free(analysis: Analysis) -> QuerySet[Piece]:
    return analysis.pieces.filter(Q(touched_at=None) | Q(touched_at__lt=Now() - SILENCE), result__isnull=True)


def _work(attempt: Attempt[Analysis]) -> None:
    analysis, deadline = attempt.job, time.monotonic() + _TURN_SECONDS
    method = all_methods()[analysis.method]
    data, parameters, total = (
        method.data_from(analysis.inputs),
        method.parameters(**analysis.parameters),
        analysis.pieces.count(),
    )
    assert method.split is not None
    while time.monotonic() < deadline and (piece := _claim(analysis)):
        if piece.attempts >= running.MOST_ATTEMPTS:
            attempt.fail(running.KEEPS_STOPPING)
            return
        row = Piece.objects.filter(pk=piece.pk)
        pulse = Pulse(partial(row.update, touched_at=Now()), at_once=False).start()
        try:
            row.update(result=method.split.piece(data, parameters, piece.number))
        except DatabaseError as error:
            if piece.attempts + 1 < running.MOST_ATTEMPTS:
                raise
            running.give_up(attempt, error)  # this was its last attempt, and the cause is known now
            return
        finally:
            pulse.stop()
        done = analysis.pieces.exclude(result__isnull=True).count()
        attempt.progress(0.05 + 0.9 * done / total, f"Simulating: {done:,} of {total:,} parts are done")
    if (
        not analysis.pieces.filter(result__isnull=True).exists()
        and len(results := list(analysis.pieces.values_list("result", flat=True))) == total > 0
    ):
        store(attempt, method.split.finish(data, parameters, results))


@transaction.atomic
def _claim(analysis: Analysis) -> Piece | None:
    if piece := _free(analysis).select_for_update(skip_locked=True).first():
        Piece.objects.filter(pk=piece.pk).update(touched_at=Now(), attempts=F("attempts") + 1)
    return piece


def neglected() -> list[int]:
    """The runs that no worker has touched lately. Their messages may be lost."""
    Piece.objects.exclude(analysis__status=Status.RUNNING).delete()
    silent = list(
        Analysis.objects.filter(
            Exists(Piece.objects.filter(analysis=OuterRef("pk"))),
            status=Status.RUNNING,
            touched_at__lt=Now() - SILENCE,
        ).values_list("pk", flat=True)
    )
    Analysis.objects.filter(pk__in=silent, status=Status.RUNNING).update(touched_at=Now())
    return silent
