"""Every change to the data of an analysis, in the order in which they were made."""

import heapq
from collections.abc import Collection, Sequence

from analyses.models import Analysis
from podlib.evidence.amendments import Amendment
from podlib.evidence.times import as_sealed
from podlib.evidence.undoing import DropDecisions, DropExclusion, Undo
from podlib.methods.evidence import Exclusion
from reviews.queries.amendments import of_histories, of_readings, of_records, of_withdrawals
from reviews.queries.amendments.trail import Trail


def list_changes(analysis: Analysis, inspector_ids: Collection[int]) -> tuple[Amendment, ...]:
    """The changes, the oldest first. `inspector_ids` are of those whom the review would qualify, if any."""
    logged = _from_the_trail(analysis, inspector_ids)
    exclusions = _from_the_parameters(analysis)
    # Unlike a sort, a merge keeps the trail's own order, even where the clocks of two machines disagree.
    return tuple(heapq.merge(logged, exclusions, key=lambda change: change.at))


def _from_the_trail(analysis: Analysis, inspector_ids: Collection[int]) -> list[Amendment]:
    if analysis.history:
        return list(of_histories.decisions(analysis, analysis.history))
    trail = Trail(analysis)
    if not trail.inspections:
        return []  # it ran from its parameters, or on pooled field noise
    changes = [
        *of_readings.corrections(trail),
        *of_readings.additions(trail),
        *of_withdrawals.withdrawals(trail, inspector_ids),
        *of_records.edits(trail),
    ]
    changes.sort(key=lambda change: change.entry_id)
    return [change.amendment for change in changes]


def _from_the_parameters(analysis: Analysis) -> list[Amendment]:
    """The data that the analysis itself was told to set aside."""
    exclusions = _exclusions_of(analysis)
    if not exclusions:
        return []
    # A repeat inherits exclusions. Each belongs to whoever ran the first analysis that had it.
    first_with = dict.fromkeys(exclusions, analysis)
    earlier = analysis.repeat_of
    while earlier is not None:
        for exclusion in _exclusions_of(earlier):
            first_with[exclusion] = earlier
        earlier = earlier.repeat_of
    changes = [_as_amendment(exclusion, first_with[exclusion]) for exclusion in exclusions]
    return sorted(changes, key=lambda change: (change.at, change.subject))


def _exclusions_of(analysis: Analysis) -> Sequence[Exclusion]:
    return analysis.definition.evidence.exclusions(analysis.typed_parameters)


def _as_amendment(exclusion: Exclusion, first_analysis: Analysis) -> Amendment:
    undo: list[Undo] = [DropExclusion(exclusion.parameter, exclusion.entry)]
    if first_analysis.history_id:
        undo.append(DropDecisions())  # the counts hold a copy of the exclusion, among the stored rulings
    return Amendment(
        subject=exclusion.subject,
        old=exclusion.before,
        new=exclusion.after,
        by=str(first_analysis.created_by),
        at=as_sealed(first_analysis.created_at),
        reason=exclusion.reason,
        undo=tuple(undo),
    )
