"""Computing a stored analysis."""

from typing import Any

from django.db.models import Exists, OuterRef

from analyses.jobs import pieces
from analyses.jobs.storing import store
from analyses.models import Analysis, Piece
from background.jobs import running
from background.jobs.running import Attempt
from podlib.counting.counts import Counts
from podlib.methods import all_methods
from production.queries.freezing import count_stored


def execute(analysis_id: int) -> None:
    running.execute(Analysis, analysis_id, _compute)


def execute_whole(analysis_id: int) -> None:
    """With its pieces too, where there is no worker to take them."""
    execute(analysis_id)
    while pieces.take_turn(analysis_id):
        continue


def recover() -> list[int]:
    return running.recover(
        Analysis.objects.exclude(Exists(Piece.objects.filter(analysis=OuterRef("pk")))).defer("inputs")
    )


def _compute(attempt: Attempt[Analysis]) -> None:
    analysis = attempt.job
    method = all_methods()[analysis.method]
    parameters, counted = method.parameters(**analysis.parameters), dict[str, Any]()
    data = method.data_from(analysis.inputs)
    if analysis.history and isinstance(data, Counts):
        # Too slow for a web request, which only noted the imports and rulings to count by.
        data = count_stored(
            analysis.history,
            data,
            parameters.scope(data),
            lambda done: attempt.progress(0.05 + 0.8 * done, "Counting the records"),
        )
        analysis.inputs = counted["inputs"] = data.to_json()
    if method.split and (count := method.split.count(data, parameters)) > 1:
        pieces.split(attempt, count)
    else:
        store(attempt, method.run(data, parameters, attempt.progress), **counted)
