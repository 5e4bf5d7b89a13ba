"""Every attempt to demonstrate a procedure in a scope, whether or not anyone linked it or wrote it up."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.db.models import F, Q
from django.utils import timezone

from analyses.models import Analysis, Source
from background.models import Status
from podlib.evidence.acts import State
from podlib.evidence.background import Attempt, WriteUp
from podlib.evidence.plan import plannable_methods
from podlib.evidence.scope import Scope
from podlib.reports.numbers import counted
from reviews.models import OF_DETECTION, Kind, Review, Revision
from reviews.queries.reading_times import with_readings
from specimens.models import Inspection
from studies.models import Study


def attempts_beside(review: Review, analyses: list[Analysis]) -> tuple[Attempt, ...]:
    """All the attempts, the oldest first. There are none where the review's own analyses stand alone."""
    if review.kind not in (*OF_DETECTION, Kind.PLAN, Kind.FAILURE):
        return ()
    linked_studies = _studies_behind(review.study)
    runs = _related_runs(review, analyses, linked_studies)
    found = _analyses_of(runs, analyses, linked_studies)
    runs_by_analysis = _runs_by_analysis(found)
    write_ups = _write_ups_of(found, besides=review)
    cited_ids = {analysis.pk for analysis in analyses}

    attempts = []
    for analysis in found:
        attempt = _attempt(analysis, runs_by_analysis[analysis.pk], analysis.conclusion, linked_studies)
        attempts.append(
            replace(
                attempt,
                analysis=analysis.pk,
                verdict=analysis.verdict,
                is_cited=analysis.pk in cited_ids,
                write_up=write_ups.get(analysis.pk),
            )
        )
    analysed = {run.pk for of_analysis in runs_by_analysis.values() for run in of_analysis}
    attempts += _never_analysed([run for run in runs if run.pk not in analysed], linked_studies)

    if all(attempt.is_cited for attempt in attempts):
        return ()
    return tuple(sorted(attempts, key=lambda attempt: attempt.day))


def _studies_behind(study: Study | None) -> set[int]:
    """The ids of a study, of the one whose failure it tests again, and so on back."""
    ids: set[int] = set()
    while study is not None and study.pk not in ids:
        ids.add(study.pk)
        if study.retest_of is None:
            break
        study = Study.objects.filter(reviews=study.retest_of).first()
    return ids


def _in_its_study(records: Any) -> Any:
    return records.annotate(study_id=F("filing__study"), study_name=F("filing__study__name"))


def _related_runs(review: Review, analyses: list[Analysis], linked_studies: set[int]) -> list[Any]:
    """The runs with readings that bear on a review, withdrawn ones included."""
    own_sets = set(Inspection.objects.filter(analyses__in=analyses).values_list("specimen_set", flat=True))
    is_related = Q(filing__study__in=linked_studies) | Q(specimen_set__in=own_sets, procedure=None)
    if review.procedure:
        # A corrective action often makes a new revision, so the procedure's other revisions count too.
        is_related |= Q(procedure__name__iexact=review.procedure.name)
    candidates = with_readings(Inspection.objects.filter(is_related, program=review.program))

    scope = review.applies_to or Scope()
    qualified = {inspector.pk for inspector in review.all_inspectors}
    runs = []
    for run in _in_its_study(candidates.select_related("specimen_set", "procedure", "inspector")):
        is_in_scope = run.specimen_set_id in own_sets or scope.may_overlap(run.specimen_set.scope)
        # One inspector's qualification does not answer for the attempts of others.
        is_by_others = bool(qualified) and run.inspector_id is not None and run.inspector_id not in qualified
        if run.study_id in linked_studies or (is_in_scope and not is_by_others):
            runs.append(run)
    return runs


def _analyses_of(runs: list[Any], cited: list[Analysis], linked_studies: set[int]) -> list[Any]:
    """The finished demonstrations of these runs. One of stated counts has no runs, and only its study."""
    of_runs = Source.objects.filter(inspection__in=[run.pk for run in runs]).values("analysis")
    is_related = Q(pk__in=of_runs) | Q(filing__study__in=linked_studies)
    is_cited = Q(pk__in=[analysis.pk for analysis in cited])
    methods = [method.name for method in plannable_methods()]
    found = Analysis.objects.filter(is_related | is_cited, method__in=methods, status=Status.SUCCEEDED)
    return list(_in_its_study(found.only("created_at", "verdict", "conclusion")).order_by("pk"))


def _runs_by_analysis(analyses: list[Analysis]) -> dict[int, list[Inspection]]:
    sources = Source.objects.filter(analysis__in=analyses)
    runs = defaultdict(list)
    for source in sources.select_related("inspection__procedure", "inspection__inspector"):
        runs[source.analysis_id].append(source.inspection)
    return runs


def _write_ups_of(analyses: list[Analysis], besides: Review) -> dict[int, WriteUp]:
    """By the id of an analysis. An acknowledged write-up comes before any other, and then the newest."""
    last_revisions = Revision.objects.filter(
        review__in=Review.objects.filter(kind=Kind.FAILURE, analyses__in=analyses),
        number=F("review__revision"),
    )
    revisions = list(last_revisions.exclude(review=besides.pk).select_related("review").order_by("review_id"))
    revisions.sort(key=lambda revision: revision.review.state == State.ACKNOWLEDGED)
    write_ups = {}
    for revision in revisions:
        request = revision.content.request
        for analysis_id in revision.content.analysis_ids:
            status = revision.review.status
            write_ups[analysis_id] = WriteUp(
                revision.review_id, status, request.cause, request.corrective_action
            )
    return write_ups


def _never_analysed(runs: list[Any], linked_studies: set[int]) -> list[Attempt]:
    """A failure can be seen in the readings without any analysis. Each study gets one row for such runs."""
    by_study = defaultdict(list)
    for run in sorted(runs, key=lambda run: run.pk):
        by_study[run.study_id].append(run)
    attempts = []
    for of_study in by_study.values():
        text = f"No demonstration was analysed from the readings of {counted(len(of_study), 'run')}."
        if withdrawn := sum(run.withdrawn for run in of_study):
            text += f" Withdrawn: {withdrawn}."
        attempts.append(_attempt(of_study[0], of_study, text, linked_studies))
    return attempts


def _attempt(record: Any, runs: list[Inspection], conclusion: str, linked_studies: set[int]) -> Attempt:
    """`record` gives the day and the study. It is an analysis, or the first of the runs."""
    return Attempt(
        day=str(timezone.localdate(record.created_at)),
        study=record.study_id,
        study_name=record.study_name or "",
        procedure=", ".join(_names(run.procedure for run in runs)),
        inspectors=_names(run.inspector for run in runs),
        analysis=None,
        verdict="",
        conclusion=conclusion,
        is_linked=record.study_id in linked_studies,
    )


def _names(records: Iterable[object]) -> tuple[str, ...]:
    return tuple(sorted({str(record) for record in records if record is not None}))
