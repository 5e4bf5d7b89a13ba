"""Whether the changes to an analysis's data turned its verdict.

The analysis is run again with the changes undone. Each such run is kept as a `Rerun`, which is only a cache.
"""

import copy
import time
from dataclasses import asdict, replace
from typing import Any

from analyses.models import Analysis
from podlib import seals
from podlib.counting.counts import Counts
from podlib.counting.scope import Scope
from podlib.evidence.amendments import Amendments, Outcome, OwnOutcomes
from podlib.evidence.content import Content, Request
from podlib.evidence.rerunning import Run, outcome_of, rerun
from podlib.evidence.undoing import Undo, rewind
from podlib.methods.provenance import current_versions
from production.queries.freezing import count_stored
from reviews.models import Rerun, Review
from reviews.queries.amendments.listing import list_changes
from reviews.queries.each_inspector import requests_resting_on
from reviews.queries.stored_runs import analysis_from, run_of
from reviews.rules.objections import objection_to

# Reruns are made while someone waits for a page, so each has a limit in seconds.
LONGEST_RERUN = 30.0
# The states of the data between the import and the analysis are tried while both of these allow it.
_MOST_STATES = 25
_SECONDS_FOR_STATES = 10.0


class _TooSlowError(Exception):
    """A rerun has passed its deadline."""


def amendments_of(review: Review, analyses: list[Analysis]) -> tuple[Amendments, ...]:
    """The changes, and their effect on the verdict, for each analysis whose data was changed."""
    amendments = []
    for analysis in analyses:
        requests = requests_resting_on(review, analysis)
        changes = list_changes(
            analysis, {request.inspector_id for request in requests if request.inspector_id}
        )
        if not changes:
            continue
        listed = Amendments(analysis.pk, changes)
        if review.several_inspectors:
            amendments.append(_with_outcomes_of_each(listed, requests, analyses, analysis))
        else:
            amendments.append(_Comparison(review, analyses, analysis, listed).with_outcomes())
    return tuple(amendments)


def _with_outcomes_of_each(
    listed: Amendments, requests: list[Review], analyses: list[Analysis], analysis: Analysis
) -> Amendments:
    """The inspectors share the reruns, so several cost hardly more than one."""
    if not any(change.undo for change in listed.changes):
        return listed
    inspectors = []
    for request in requests:
        own = _Comparison(request, analyses, analysis, listed).with_outcomes()
        inspectors.append(OwnOutcomes(str(request.inspector_code), own.outcomes, own.turned_by))
    return replace(listed, inspectors=tuple(inspectors))


def amendments_shown(review: Review, content: Content) -> tuple[Amendments, ...]:
    """The changes as they were signed. A revision of release 0.1 has no list, so one is made now."""
    if content.amendments is not None:
        return content.amendments
    analyses = list(Analysis.objects.filter(pk__in=content.analysis_ids).order_by("pk"))
    return amendments_of(_as_requested(review, content.request), analyses)


def _as_requested(review: Review, request: Request) -> Review:
    """A copy of a review, never saved, with a revision's request. The working copy may have moved on."""
    requested = copy.copy(review)
    requested.kind = request.kind
    requested.procedure_id = request.procedure_id
    requested.inspector_id = request.inspector_id
    requested.unsaved_inspectors = []
    requested.threshold = request.threshold
    requested.flaw_size = request.flaw_size
    requested.size_unit = request.size_unit
    return requested


class _Comparison:
    """Compares one analysis of a review with the same analysis of its data as that was before."""

    def __init__(
        self, review: Review, analyses: list[Analysis], analysis: Analysis, amendments: Amendments
    ) -> None:
        self._review = review
        self._analyses = analyses
        self._analysis = analysis
        self._amendments = amendments
        self._as_analysed = run_of(analysis)
        # A stored rerun counts with the time that it once took, so that every page shows the same states.
        self._seconds_spent = 0.0

    def with_outcomes(self) -> Amendments:
        """The amendments with the verdicts before and after them, as far as those can be computed."""
        changes = self._amendments.changes
        # The index of a change is also the number of changes that were made before it.
        undoable = [index for index, change in enumerate(changes) if change.undo]
        if not undoable:
            return self._amendments
        as_imported = self._outcome_with(changes_made=0)
        if as_imported is None:
            return self._amendments
        as_analysed = self._outcome_of(self._as_analysed, changes_made=len(changes))

        before_turn = self._last_to_differ(as_analysed, undoable)
        if before_turn is None:
            return replace(self._amendments, outcomes=(as_imported, as_analysed))
        turned_by = before_turn.changes_made + 1
        if as_imported.agrees_with(as_analysed):
            # The verdict turned, and turned back. Only the state between shows that.
            outcomes = (as_imported, before_turn, as_analysed)
            return replace(self._amendments, outcomes=outcomes, turned_by=turned_by)
        return replace(self._amendments, outcomes=(as_imported, as_analysed), turned_by=turned_by)

    def _last_to_differ(self, as_analysed: Outcome, undoable: list[int]) -> Outcome | None:
        """The latest outcome that differs from the one as analysed. It goes back one change at a time."""
        if self._analysis.history_id and len(undoable) > 1:
            return None  # the decisions on a history can only be undone all together
        for changes_made in reversed(undoable[-_MOST_STATES:]):
            if self._seconds_spent > _SECONDS_FOR_STATES:
                return None
            outcome = self._outcome_with(changes_made)
            if outcome is None:
                return None
            if not outcome.agrees_with(as_analysed):
                return outcome
        return None

    def _outcome_with(self, changes_made: int) -> Outcome | None:
        """The outcome with only the first changes. It is None where it takes too long to compute."""
        steps = self._amendments.steps_after(changes_made)
        stored = self._stored_rerun(steps)
        self._seconds_spent += stored.seconds
        if not stored.finished:
            return None

        run = replace(
            self._as_analysed, results=stored.results, verdict=stored.verdict, conclusion=stored.conclusion
        )
        if run.results is not None:
            # A rerun does not store its inputs, because they are large and quick to make again.
            rewound = rewind(run.inputs, run.parameters, steps)
            run = replace(run, inputs=rewound.inputs, parameters=rewound.parameters)
        return self._outcome_of(run, changes_made)

    def _outcome_of(self, run: Run, changes_made: int) -> Outcome:
        method = self._analysis.definition
        outcome = outcome_of(method, run, self._review.inspector_code, changes_made)
        if run.results is None or not method.evidence.of:
            return outcome

        # A curve may have no verdict at all, and yet show the size requested only after the changes.
        as_it_was = analysis_from(self._analysis, run)
        analyses = [as_it_was if analysis.pk == as_it_was.pk else analysis for analysis in self._analyses]
        objection = objection_to(self._review, as_it_was, analyses)
        if objection is None:
            return outcome
        return replace(outcome, objection=objection.text)

    def _stored_rerun(self, steps: list[Undo]) -> Rerun:
        key = seals.digest([self._analysis.digest, [asdict(step) for step in steps], current_versions()])
        stored = Rerun.objects.filter(analysis=self._analysis, key=key).first()
        if stored is not None:
            return stored

        values: dict[str, Any]
        began = time.monotonic()
        try:
            run = self._rerun(steps, deadline=began + LONGEST_RERUN)
            values = {"results": run.results, "verdict": run.verdict, "conclusion": run.conclusion}
        except _TooSlowError:
            values = {"finished": False}
        values["seconds"] = time.monotonic() - began
        # Another request may have stored the same rerun meanwhile.
        stored, _ = Rerun.objects.get_or_create(analysis=self._analysis, key=key, defaults=values)
        return stored

    def _rerun(self, steps: list[Undo], deadline: float) -> Run:
        def stop_if_late(*progress: object) -> None:
            if time.monotonic() > deadline:
                raise _TooSlowError

        def recount(counts: Counts, scope: Scope) -> Counts:
            assert self._analysis.history, "only the records of a history can be overruled"
            return count_stored(self._analysis.history, counts, scope, stop_if_late)

        return rerun(self._analysis.definition, self._as_analysed, steps, recount, stop_if_late)
