"""Computing a stored analysis."""

from typing import Any

from django.db.models import Exists, OuterRef

from analyses.jobs import pieces
from analyses.jobs.storing import store
from analyses.models import Analysis, Piece
from background.jobs import running
from background.jobs.running import Attempt
from podlib.counting.counts import Counts
from production.models import History
from production.queries.freezing import count_stored

# Of the progress bar.
_SHARE_BEFORE_COUNTING = 0.05
_SHARE_OF_COUNTING = 0.8


def execute(analysis_id: int) -> None:
    running.execute(Analysis, analysis_id, _compute)


def execute_whole(analysis_id: int) -> None:
    """Computes the analysis and all its pieces, for a caller that has no worker to take them."""
    execute(analysis_id)
    while pieces.take_turn(analysis_id):
        continue


def recover() -> list[int]:
    """The analyses whose worker has gone. One that is split into pieces is recovered piece by piece."""
    is_split = Exists(Piece.objects.filter(analysis=OuterRef("pk")))
    return running.recover(Analysis.objects.exclude(is_split).defer("inputs"))


def _compute(attempt: Attempt[Analysis]) -> None:
    analysis = attempt.job
    method = analysis.definition
    parameters = analysis.typed_parameters
    data = analysis.frozen_data
    changed_fields = {}
    if analysis.history and isinstance(data, Counts):
        data = _count_records(attempt, analysis.history, data, parameters)
        analysis.inputs = data.to_json()
        changed_fields["inputs"] = analysis.inputs

    piece_count = method.split.count(data, parameters) if method.split else 1
    if piece_count > 1:
        pieces.split(attempt, piece_count)
        return
    result = method.run(data, parameters, attempt.progress)
    store(attempt, result, **changed_fields)


def _count_records(attempt: Attempt[Analysis], history: History, pinned: Counts, parameters: Any) -> Counts:
    """Counting is too slow for the web request, which only noted the imports and rulings to count by."""

    def show_progress(share_counted: float) -> None:
        attempt.progress(_SHARE_BEFORE_COUNTING + _SHARE_OF_COUNTING * share_counted, "Counting the records")

    return count_stored(history, pinned, parameters.scope(pinned), show_progress)
