"""A long simulation, split into pieces that any number of workers take in turn.

The pieces follow from the request alone, and each has its own seed, so the result is the same
however they are shared out.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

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
from podlib.methods.method import progress_after

WAITING = "Waiting to simulate"
_TURN_SECONDS = 3.0  # after which a worker goes to the back of the queue, so that long runs share it
_PIECES_IN_AN_INSERT = 1000


@transaction.atomic
def split(attempt: Attempt[Analysis], count: int) -> None:
    pieces = (Piece(analysis=attempt.job, number=number) for number in range(count))
    # An earlier attempt may have made them already.
    Piece.objects.bulk_create(pieces, batch_size=_PIECES_IN_AN_INSERT, ignore_conflicts=True)
    attempt.progress(progress_after(0, count), WAITING)


def take_turn(analysis_id: int) -> bool:
    """Works on pieces for a while, and ends the analysis after the last. Returns whether any is free."""
    still_running = Analysis.objects.filter(pk=analysis_id, status=Status.RUNNING)
    analysis = still_running.select_related("program").first()
    if analysis is None:
        return False
    running.carry_out(Attempt(analysis), _work)
    # The pieces go once the analysis has ended, in whatever way.
    Piece.objects.filter(analysis=analysis).exclude(analysis__status=Status.RUNNING).delete()
    return _free(analysis).exists()


def _free(analysis: Analysis) -> QuerySet[Piece]:
    never_taken = Q(touched_at=None)
    abandoned = Q(touched_at__lt=Now() - SILENCE)
    return analysis.pieces.filter(never_taken | abandoned, result__isnull=True)


def _work(attempt: Attempt[Analysis]) -> None:
    analysis = attempt.job
    end_of_turn = time.monotonic() + _TURN_SECONDS
    simulation = analysis.definition.split
    assert simulation is not None
    data = analysis.frozen_data
    parameters = analysis.typed_parameters
    total = analysis.pieces.count()

    while time.monotonic() < end_of_turn:
        piece = _claim(analysis)
        if piece is None:
            break
        if piece.attempts >= running.MOST_ATTEMPTS:
            attempt.fail(running.KEEPS_STOPPING)
            return
        try:
            _compute(piece, partial(simulation.piece, data, parameters))
        except DatabaseError as error:
            is_last_attempt = piece.attempts + 1 >= running.MOST_ATTEMPTS
            if not is_last_attempt:
                raise
            running.give_up(attempt, error)  # now, while the cause is known
            return
        done = analysis.pieces.exclude(result__isnull=True).count()
        attempt.progress(progress_after(done, total), f"Simulating: {done:,} of {total:,} parts are done")

    if analysis.pieces.filter(result__isnull=True).exists():
        return
    results = list(analysis.pieces.values_list("result", flat=True))
    # Another worker may have ended the analysis meanwhile, and deleted the pieces.
    if results and len(results) == total:
        store(attempt, simulation.finish(data, parameters, results))


def _compute(piece: Piece, simulate: Callable[[int], Any]) -> None:
    row = Piece.objects.filter(pk=piece.pk)
    # Without these signs of life, another worker would take a slow piece for abandoned.
    pulse = Pulse(partial(row.update, touched_at=Now()), at_once=False).start()
    try:
        row.update(result=simulate(piece.number))
    finally:
        pulse.stop()


@transaction.atomic
def _claim(analysis: Analysis) -> Piece | None:
    """The piece that is returned counts only the attempts before this one."""
    piece = _free(analysis).select_for_update(skip_locked=True).first()
    if piece:
        Piece.objects.filter(pk=piece.pk).update(touched_at=Now(), attempts=F("attempts") + 1)
    return piece


def neglected() -> list[int]:
    """The runs that no worker has touched lately. Their messages may be lost."""
    Piece.objects.exclude(analysis__status=Status.RUNNING).delete()
    is_split = Exists(Piece.objects.filter(analysis=OuterRef("pk")))
    silent = Analysis.objects.filter(is_split, status=Status.RUNNING, touched_at__lt=Now() - SILENCE)
    silent_ids = list(silent.values_list("pk", flat=True))
    # They are touched, so that the scheduler's next round does not queue them once more.
    Analysis.objects.filter(pk__in=silent_ids, status=Status.RUNNING).update(touched_at=Now())
    return silent_ids
