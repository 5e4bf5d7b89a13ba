"""Whether the changes to an analysis's data turned its verdict."""

import copy
import time
from dataclasses import asdict, replace
from typing import Any

from analyses.models import Analysis
from podlib import seals
from podlib.counting.counts import Counts
from podlib.counting.scope import Scope
from podlib.evidence.amendments import Amendments, Outcome
from podlib.evidence.content import Content
from podlib.evidence.rerunning import Run, outcome_of, rerun
from podlib.evidence.undoing import Undo, rewind
from podlib.methods import all_methods
from podlib.methods.provenance import current_versions
from production.queries.freezing import count_stored
from reviews.models import Rerun, Review
from reviews.queries.amendments.listing import changes_under
from reviews.rules.required_evidence import code_of, evidence_of, objection_to

# Reruns are made while someone waits for a page, so each has a limit in seconds.
LONGEST_RERUN = 30.0
# The states between the import and the analysis are tried while these allow it.
_MOST_STATES = 25
_SECONDS_FOR_STATES = 10.0


class _TooSlowError(Exception):
    pass


def amendments_of(review: Review, analyses: list[Analysis]) -> tuple[Amendments, ...]:
    """Of each analysis whose data was changed."""
    found = []
    for analysis in analyses:
        if changes := changes_under(analysis, review.inspector_id):
            found.append(_Comparison(review, analyses, analysis, Amendments(analysis.pk, changes)).weigh())
    return tuple(found)


def amendments_shown(review: Review, content: Content) -> tuple[Amendments, ...]:
    """As they were signed. A revision of release 0.1 has no list, so its changes are found now."""
    if content.amendments is not None:
        return content.amendments
    analyses = Analysis.objects.filter(pk__in=[each.id for each in content.analyses]).order_by("pk")
    # The working copy of a review may have moved on from this revision's request.
    requested = copy.copy(review)  # it is never saved
    for name in ("kind", "procedure_id", "inspector_id", "threshold", "flaw_size", "size_unit"):
        setattr(requested, name, getattr(content.request, name))
    return amendments_of(requested, list(analyses))


class _Comparison:
    """Of one analysis with the same analysis of its data as it was."""

    def __init__(
        self, review: Review, analyses: list[Analysis], analysis: Analysis, listed: Amendments
    ) -> None:
        self._review = review
        self._analyses = analyses
        self._analysis = analysis
        self._listed = listed
        self._method = all_methods()[analysis.method]
        self._analysed = Run(
            analysis.inputs, analysis.parameters, analysis.results, analysis.verdict, analysis.conclusion
        )
        self._seconds_spent = 0.0

    def weigh(self) -> Amendments:
        changes = self._listed.changes
        undoable = [made for made, change in enumerate(changes) if change.undo]
        as_imported = self._outcome_with(0) if undoable else None
        if as_imported is None:
            return self._listed
        as_analysed = self._outcome(self._analysed, len(changes))

        before_turn = self._last_to_differ(as_analysed, undoable)
        outcomes = [as_imported, as_analysed]
        if before_turn and as_imported.agrees_with(as_analysed):
            outcomes.insert(1, before_turn)
        turned_by = before_turn.changes_made + 1 if before_turn else None
        return replace(self._listed, outcomes=tuple(outcomes), turned_by=turned_by)

    def _last_to_differ(self, as_analysed: Outcome, undoable: list[int]) -> Outcome | None:
        """Goes back one change at a time. A verdict may have turned, and turned back."""
        if self._analysis.history_id and len(undoable) > 1:
            return None  # the decisions on a history are undone all together
        for changes_made in undoable[::-1][:_MOST_STATES]:
            if self._seconds_spent > _SECONDS_FOR_STATES:
                break
            outcome = self._outcome_with(changes_made)
            if outcome is None or not outcome.agrees_with(as_analysed):
                return outcome
        return None

    def _outcome_with(self, changes_made: int) -> Outcome | None:
        """None where it takes too long."""
        steps = self._listed.steps_after(changes_made)
        stored = self._stored_rerun(steps)
        self._seconds_spent += stored.seconds
        if not stored.finished:
            return None
        run = replace(
            self._analysed, results=stored.results, verdict=stored.verdict, conclusion=stored.conclusion
        )
        if run.results is not None:
            rewound = rewind(run.inputs, run.parameters, steps)
            run = replace(run, inputs=rewound.inputs, parameters=rewound.parameters)
        return self._outcome(run, changes_made)

    def _outcome(self, run: Run, changes_made: int) -> Outcome:
        outcome = outcome_of(self._method, run, code_of(self._review), changes_made)
        if run.results is None or not evidence_of(self._analysis).of:
            return outcome
        # A curve may have no verdict at all, and yet show the size requested only after the changes.
        then = copy.copy(self._analysis)  # it is never saved
        then.inputs = run.inputs
        then.parameters = run.parameters
        then.results = run.results
        then.verdict = run.verdict
        analyses = [then if each == then else each for each in self._analyses]
        objection = objection_to(self._review, then, analyses)
        return replace(outcome, objection=objection.text if objection else "")

    def _stored_rerun(self, steps: list[Undo]) -> Rerun:
        key = seals.digest([self._analysis.digest, [asdict(step) for step in steps], current_versions()])
        if stored := Rerun.objects.filter(analysis=self._analysis, key=key).first():
            return stored
        began = time.monotonic()
        try:
            run = self._rerun(steps, deadline=began + LONGEST_RERUN)
        except _TooSlowError:
            values: dict[str, Any] = {"finished": False}
        else:
            values = {"results": run.results, "verdict": run.verdict, "conclusion": run.conclusion}
        defaults = {**values, "seconds": time.monotonic() - began}
        return Rerun.objects.get_or_create(analysis=self._analysis, key=key, defaults=defaults)[0]

    def _rerun(self, steps: list[Undo], deadline: float) -> Run:
        def watch_the_time(*_: object) -> None:
            if time.monotonic() > deadline:
                raise _TooSlowError

        def recount(counts: Counts, scope: Scope) -> Counts:
            assert self._analysis.history, "only the records of a history can be overruled"
            return count_stored(self._analysis.history, counts, scope, watch_the_time)

        return rerun(self._method, self._analysed, steps, recount, watch_the_time)
