"""The one next step of a study. It is here because a study's reviews decide most of it."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from podlib.evidence.acts import State
from podlib.evidence.scope import NO_SCOPE
from podlib.reading.readings.building import MAX_INSPECTIONS
from podlib.reports.numbers import counted
from reviews.models import EDITABLE, OF_DETECTION, Kind, Review
from reviews.queries.later_changes import what_changed
from reviews.queries.study_contents import Contents
from reviews.rules.failures import is_failure
from studies.models import Study


class Stage(StrEnum):
    """The stages of a study, in their order."""

    PLAN = "plan"
    SPECIMENS = "specimens"
    RUNS = "runs"
    ANALYSIS = "analysis"
    REVIEW = "review"
    DONE = "done"


@dataclass(frozen=True)
class NextStep:
    stage: Stage
    standing: str  # where the study stands, in a sentence
    action: str  # the words on the button
    view: str  # the name of the page on which the step is taken
    record: int | None = None  # the id in that page's address
    query: dict[str, Any] = field(default_factory=dict)
    only_opens: bool = False  # it changes nothing, so anyone who sees the study may take it

    def address(self, study: Study) -> str:
        arguments: list[object] = [study.program.slug]
        if self.record is not None:
            arguments.append(self.record)
        path = reverse(self.view, args=arguments)
        if not self.query:
            return path
        return f"{path}?{urlencode(self.query, doseq=True)}"


def next_step_of(contents: Contents) -> NextStep:
    """What is under way comes first, then data that waits, and then what follows from the newest result."""
    return (
        _finish_open_review(contents)
        or _await_analysis(contents)
        or _read_waiting_runs(contents)
        or _analyse_new_runs(contents)
        or _follow_newest_result(contents)
        or _analyse_stored_data(contents)
        or _write_plan(contents)
        or _get_data(contents)
    )


def _open_review(stage: Stage, standing: str, action: str, review: Review) -> NextStep:
    return NextStep(stage, standing, action, "review", review.pk, only_opens=True)


def _stage_of(review: Review) -> Stage:
    return Stage.PLAN if review.kind == Kind.PLAN else Stage.REVIEW


def _named(review: Review) -> str:
    if review.kind == Kind.PLAN:
        return f"the plan (review {review.pk})"
    if review.kind == Kind.FAILURE:
        return f"the write-up of the failure (review {review.pk})"
    return f"review {review.pk}"


def _finish_open_review(contents: Contents) -> NextStep | None:
    for review in contents.reviews:
        if review.state not in EDITABLE:
            continue
        stage = _stage_of(review)
        if review.state == State.RETURNED:
            standing = f"The technical authority has returned {_named(review)}."
            return NextStep(stage, standing, "Revise and resubmit", "review-checklist", review.pk)
        standing = f"{_named(review).capitalize()} is a draft."
        return NextStep(stage, standing, "Complete and submit", "review-checklist", review.pk)

    for review in contents.reviews:
        if review.state == State.SUBMITTED:
            standing = f"{_named(review).capitalize()} is before the board."
            return _open_review(_stage_of(review), standing, "Open the review", review)
    return None


def _await_analysis(contents: Contents) -> NextStep | None:
    for analysis in contents.analyses:
        if analysis.unfinished:
            standing = f"Analysis {analysis.pk} is {analysis.status}."
            return NextStep(
                Stage.ANALYSIS, standing, "Watch the analysis", "analysis", analysis.pk, only_opens=True
            )
    return None


def _read_waiting_runs(contents: Contents) -> NextStep | None:
    # A file is whole as it comes. A run that was analysed with gaps was meant to have them.
    by_hand = [run for run in contents.runs if not run.upload_id and not run.is_analysed]
    waiting = [run for run in by_hand if run.sites_read < run.sites]
    if not waiting:
        return None
    oldest = waiting[-1]
    standing = f"Readings are still missing in {len(waiting)} of {counted(len(contents.runs), 'run')}."
    return NextStep(Stage.RUNS, standing, "Enter the readings", "sheet", oldest.pk)


def _analyse_new_runs(contents: Contents) -> NextStep | None:
    new_runs = [run for run in contents.runs if run.sites_read and not run.is_analysed]
    if not new_runs:
        return None
    standing = f"The readings of {counted(len(new_runs), 'run')} are not analysed yet."
    return _analyse_runs_like(new_runs[0], contents, standing)


def _analyse_runs_like(newest: Any, contents: Contents, standing: str) -> NextStep:
    """An analysis takes all the runs that belong with the newest, and not only the new ones."""
    alike = []
    for run in contents.runs:
        is_alike = (run.specimen_set_id, run.procedure_id) == (newest.specimen_set_id, newest.procedure_id)
        if is_alike and run.sites_read:
            alike.append(run.pk)
    query = {"inspection": sorted(alike[:MAX_INSPECTIONS]), "study": contents.study.pk}
    return NextStep(Stage.ANALYSIS, standing, "Analyse the readings", "analysis-new", query=query)


def _follow_newest_result(contents: Contents) -> NextStep | None:
    if not contents.results:
        return None
    result = contents.results[0]
    if result.flagged:
        standing = f"The data of analysis {result.pk} may have been misread."
        return NextStep(Stage.ANALYSIS, standing, "Settle the flag", "analysis", result.pk)
    reviews = [review for review in contents.reviews_citing(result.pk) if review.state != State.WITHDRAWN]
    # Clean records that join a history outdate its analysis, and leave the approval as it is.
    is_approved = any(review.in_force and not what_changed(review) for review in reviews)
    for review in reviews:
        if review.state == State.ACKNOWLEDGED:
            return _retest(review, contents)
    if result.outdated and not is_approved:
        standing = f"The data of analysis {result.pk} has changed since it was analysed."
        return NextStep(Stage.ANALYSIS, standing, "Repeat the analysis", "analysis-repeat", result.pk)

    if reviews:
        in_force = [review for review in reviews if review.in_force]
        review = (in_force or reviews)[0]
        if review.kind in OF_DETECTION and review.in_force and not what_changed(review):
            return _follow_approval(review, result, contents)
        return _follow_decision(review)
    if result.verdict == "fail":
        standing = f"Analysis {result.pk} fails."
        if len(_inspectors_of(contents)) > 1 and result.definition.evidence.judges_each_inspector:
            standing += " If an inspector passed, you can submit their qualification from its report."
        return _follow_failure(result, standing)
    if result.verdict == "inconclusive":
        standing = f"Analysis {result.pk} is inconclusive. Its report says what is missing."
        return NextStep(Stage.ANALYSIS, standing, "Read the report", "analysis", result.pk, only_opens=True)
    standing = f"Analysis {result.pk} is finished, and has not gone to the board."
    return NextStep(Stage.REVIEW, standing, "Submit for review", "review-new", query={"analysis": result.pk})


def _inspectors_of(contents: Contents) -> set[int]:
    return {run.inspector_id for run in contents.runs if run.inspector_id and run.sites_read}


def _follow_failure(result: Any, standing: str) -> NextStep:
    if not is_failure(result):
        return NextStep(Stage.ANALYSIS, standing, "Read the report", "analysis", result.pk, only_opens=True)
    query = {"analysis": result.pk, "kind": Kind.FAILURE}
    return NextStep(Stage.REVIEW, standing, "Write up the failure", "review-new", query=query)


def _retest(failure: Review, contents: Contents) -> NextStep:
    standing = f"The demonstration failed, and the board has acknowledged that in review {failure.pk}."
    if retest_id := contents.retests.get(failure.pk):
        standing += f" Study {retest_id} is its retest."
        return NextStep(Stage.DONE, standing, "Open the retest", "study", retest_id, only_opens=True)
    return NextStep(Stage.REVIEW, standing, "Start a retest", "study-new", query={"retest_of": failure.pk})


def _follow_approval(review: Review, result: Any, contents: Contents) -> NextStep:
    """A critical zone needs two approvals of one scope: the procedure's, and an inspector's qualification."""
    standing = f"Review {review.pk} is approved."
    if review.applies_to is None:
        return _open_review(Stage.DONE, f"{standing} {NO_SCOPE}", "See the approval", review)

    kinds = {approval.kind for approval in contents.approvals if _go_together(approval, review)}
    if Kind.QUALIFICATION in kinds and kinds & {Kind.THRESHOLD, Kind.CAPABILITY}:
        return _see_in_register(review)
    if ended := _ended_counterpart(review, contents):
        return _follow_decision(ended)
    if review.kind == Kind.QUALIFICATION:
        standing += " It covers no critical zone until the procedure is approved for its scope."
        return _approve_procedure(review, result, standing)
    standing += " It covers no critical zone until an inspector is qualified for its scope."
    return _qualify(review, result, contents, standing)


def _see_in_register(review: Review) -> NextStep:
    standing = "The procedure is approved, and inspectors are qualified. They can cover zones of parts."
    query = {"material": review.material, "geometry": review.geometry}
    return NextStep(Stage.DONE, standing, "See it in the register", "register", query=query, only_opens=True)


def _ended_counterpart(approval: Review, contents: Contents) -> Review | None:
    """The study's review for the other of the two approvals, if it has expired or the board has ended it."""
    for review in contents.reviews:
        is_other = (review.kind == Kind.QUALIFICATION) != (approval.kind == Kind.QUALIFICATION)
        has_ended = review.expired or review.state in (State.REVOKED, State.REJECTED)
        if review.kind in OF_DETECTION and is_other and has_ended and _go_together(review, approval):
            return review
    return None


def _go_together(one: Review, other: Review) -> bool:
    """Whether two approvals are of one procedure and scope, and state no different thresholds."""
    if one.procedure_id != other.procedure_id or one.applies_to is None or other.applies_to is None:
        return False
    thresholds = {one.threshold, other.threshold} - {None}
    return one.applies_to.key == other.applies_to.key and len(thresholds) <= 1


def _qualify(approval: Review, result: Any, contents: Contents, standing: str) -> NextStep:
    inspectors = _inspectors_of(contents)
    is_pooled = len(inspectors) > 1 and not result.definition.evidence.judges_each_inspector
    if is_pooled or not inspectors:
        standing += " That needs an analysis of the inspector's own readings."
        return _open_review(Stage.DONE, standing, "See the approval", approval)
    query = {"analysis": result.pk, "kind": Kind.QUALIFICATION}
    return NextStep(Stage.REVIEW, standing, "Qualify the inspectors", "review-new", query=query)


def _approve_procedure(qualification: Review, result: Any, standing: str) -> NextStep:
    if result.verdict == "fail":
        return _follow_failure(result, f"{standing} Analysis {result.pk} fails for its inspectors together.")
    kind = Kind.CAPABILITY if qualification.threshold is None else Kind.THRESHOLD
    query = {"analysis": result.pk, "kind": kind}
    return NextStep(Stage.REVIEW, standing, f"Submit the {kind}", "review-new", query=query)


def _follow_decision(review: Review) -> NextStep:
    again = {"copy": review.pk}
    if review.expired:
        standing = f"The approval of review {review.pk} ended on {review.valid_until}."
        return NextStep(Stage.REVIEW, standing, "Renew the approval", "review-new", query=again)
    if review.in_force and what_changed(review):
        standing = f"Review {review.pk} is approved, and flagged. {what_changed(review)}"
        return NextStep(Stage.REVIEW, standing, "Renew the approval", "review-new", query=again)
    if review.in_force:
        return _open_review(Stage.DONE, f"Review {review.pk} is approved.", "See the approval", review)
    if review.state == State.SUPERSEDED:
        standing = f"A later approval has superseded review {review.pk}."
        return _open_review(Stage.DONE, standing, "See the review", review)
    standing = f"Review {review.pk} was {review.state}."
    return NextStep(Stage.REVIEW, standing, "Start a new review from it", "review-new", query=again)


def _analyse_stored_data(contents: Contents) -> NextStep | None:
    """The study has data, and no analysis of it that a review could rest on."""
    standing = "No analysis that a review can rest on has been made yet."
    for run in contents.runs:
        if run.sites_read:
            return _analyse_runs_like(run, contents, standing)
    for history in contents.histories:
        if history.record_count:
            query = {"history": history.pk, "study": contents.study.pk}
            return NextStep(Stage.ANALYSIS, standing, "Analyse the history", "analysis-new", query=query)
    return None


def _write_plan(contents: Contents) -> NextStep | None:
    """Nothing has been read yet, so there is still time for a plan. Production records have none."""
    if contents.histories or any(plan.in_force for plan in contents.plans):
        return None
    study_id = contents.study.pk
    if not contents.plans:
        standing = "The study has no plan yet. The board can approve one before the testing begins."
        return NextStep(Stage.PLAN, standing, "Write the plan", "study-plan", study_id)
    last = contents.plans[0]
    standing = f"The plan of review {last.pk} is {last.status.lower()}."
    return NextStep(Stage.PLAN, standing, "Write the plan again", "study-plan", study_id, {"copy": last.pk})


def _get_data(contents: Contents) -> NextStep:
    study = contents.study
    if contents.histories:
        standing = "The production history has no records yet."
        return NextStep(Stage.RUNS, standing, "Import the records", "history", contents.histories[0].pk)
    if not contents.set_ids:
        standing = "The plan is approved. The study has no specimens yet."
        return NextStep(Stage.SPECIMENS, standing, "Choose the specimens", "study-specimens", study.pk)
    query = {"study": study.pk, "specimen_set": max(contents.set_ids), "procedure": study.procedure_id or ""}
    standing = "The plan is approved. Nobody has inspected the specimens yet."
    return NextStep(Stage.RUNS, standing, "Assign a run", "inspection-new", query=query)
