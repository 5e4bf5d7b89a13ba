"""Every change to the data of an analysis, in the order in which they were made."""

import heapq
from operator import attrgetter, itemgetter

from analyses.models import Analysis
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import DropDecisions, DropExclusion, Undo
from podlib.methods.evidence import Exclusion
from reviews.queries.amendments import of_histories, of_readings, of_records
from reviews.queries.amendments.trail import Trail, in_utc
from reviews.rules.required_evidence import evidence_of


def changes_under(analysis: Analysis, qualified: int | None) -> tuple[Amendment, ...]:
    """`qualified` is the id of the inspector whom the review would qualify, if any."""
    # A merge keeps the trail's own order, even where the clocks of two machines disagree.
    return tuple(
        heapq.merge(_from_the_trail(analysis, qualified), _exclusions(analysis), key=attrgetter("at"))
    )


def _from_the_trail(analysis: Analysis, qualified: int | None) -> list[Amendment]:
    if analysis.history:
        return list(of_histories.decisions(analysis, analysis.history))
    trail = Trail(analysis)
    if not trail.inspections:
        return []  # it ran from its parameters, or on pooled field noise
    found = [
        *of_readings.corrections(trail),
        *of_readings.additions(trail),
        *of_readings.withdrawals(trail, qualified),
        *of_records.edits(trail),
    ]
    return [change for _, change in sorted(found, key=itemgetter(0))]


def _exclusions(analysis: Analysis) -> list[Amendment]:
    exclusions = evidence_of(analysis).exclusions(analysis.typed_parameters)
    if not exclusions:
        return []
    # A repeat inherits exclusions. Each belongs to whoever ran the first analysis that had it.
    first_in = dict.fromkeys(exclusions, analysis)
    earlier = analysis
    while earlier.repeat_of:
        earlier = earlier.repeat_of
        for exclusion in evidence_of(earlier).exclusions(earlier.typed_parameters):
            first_in[exclusion] = earlier
    changes = [_as_amendment(exclusion, first_in[exclusion]) for exclusion in exclusions]
    return sorted(changes, key=attrgetter("at", "subject"))


def _as_amendment(exclusion: Exclusion, first_in: Analysis) -> Amendment:
    undo: list[Undo] = [DropExclusion(exclusion.parameter, exclusion.entry)]
    if first_in.history_id:
        undo.append(DropDecisions())  # the counts hold a copy of it, among the stored rulings
    return Amendment(
        subject=exclusion.subject,
        old=exclusion.before,
        new=exclusion.after,
        by=str(first_in.created_by),
        at=in_utc(first_in.created_at),
        reason=exclusion.reason,
        undo=tuple(undo),
    )
