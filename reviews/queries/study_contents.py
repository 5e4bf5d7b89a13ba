"""What studies hold, loaded for any number of them with a fixed number of queries."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Exists, OuterRef

from accounts.rules.access import Actor
from analyses import visible as visible_analyses
from analyses.models import Source
from background.models import Status
from podlib.evidence.acts import State
from production import visible as visible_production
from reviews import visible
from reviews.models import OF_DETECTION, Kind, Review
from specimens import visible as visible_records
from specimens.queries.progress import with_progress
from studies.models import Study


@dataclass
class Contents:
    """The records of one study, each kind with its newest first. They have the annotations of `visible`."""

    study: Study
    set_ids: list[int] = field(default_factory=list)
    runs: list[Any] = field(default_factory=list)  # withdrawn inspections are left out
    histories: list[Any] = field(default_factory=list)
    analyses: list[Any] = field(default_factory=list)
    reviews: list[Review] = field(default_factory=list)
    retests: dict[int, int] = field(default_factory=dict)  # the newest study that retests each failure, by id
    # The ids of each review's analyses, by the id of the review.
    cited: dict[int, set[int]] = field(default_factory=dict)
    # The thresholds, capabilities and qualifications in force for its reviews' procedures, from any study.
    approvals: list[Review] = field(default_factory=list)

    @property
    def results(self) -> list[Any]:
        """The finished analyses that a review can rest on."""
        finished = [analysis for analysis in self.analyses if analysis.status == Status.SUCCEEDED]
        return [analysis for analysis in finished if analysis.definition.evidence.of not in ("", "noise")]

    @property
    def plans(self) -> list[Review]:
        return [review for review in self.reviews if review.kind == Kind.PLAN]

    def reviews_citing(self, analysis_id: int) -> list[Review]:
        return [review for review in self.reviews if analysis_id in self.cited[review.pk]]


def contents_of(actor: Actor, studies: Iterable[Study]) -> dict[int, Contents]:
    """The contents of each study, by its id."""
    contents = {study.pk: Contents(study) for study in studies}
    ids = list(contents)

    for study_id, set_id in Study.objects.filter(pk__in=ids).values_list("pk", "specimen_sets"):
        if set_id is not None:
            contents[study_id].set_ids.append(set_id)
    for run in _runs(actor, ids):
        contents[run.study_id].runs.append(run)
    histories: Any = visible_production.histories(actor).filter(filing__study__in=ids)
    for history in histories:
        contents[history.study_id].histories.append(history)
    analyses: Any = visible_analyses.listed(actor).filter(filing__study__in=ids)
    for analysis in analyses:
        contents[analysis.study_id].analyses.append(analysis)
    _add_reviews(actor, contents)
    _add_retests(contents)
    _add_approvals(contents)
    return contents


def _runs(actor: Actor, study_ids: list[int]) -> Any:
    runs = visible_records.inspections(actor).filter(filing__study__in=study_ids, withdrawn=False)
    gave_no_result = (Status.FAILED, Status.CANCELLED)
    uses = Source.objects.filter(inspection=OuterRef("pk")).exclude(analysis__status__in=gave_no_result)
    return with_progress(runs).annotate(is_analysed=Exists(uses))


def _add_reviews(actor: Actor, contents: dict[int, Contents]) -> None:
    # Their steps are not needed to tell where a study stands.
    reviews = visible.reviews(actor).filter(study__in=list(contents)).prefetch_related(None)
    for review in reviews:
        assert review.study_id is not None
        contents[review.study_id].reviews.append(review)
        contents[review.study_id].cited[review.pk] = set()

    citations = Review.objects.filter(study__in=list(contents), analyses__isnull=False)
    for study_id, review_id, analysis_id in citations.values_list("study", "pk", "analyses"):
        assert study_id is not None
        # A review may have been created between the two queries.
        contents[study_id].cited.setdefault(review_id, set()).add(analysis_id)


def _add_retests(contents: dict[int, Contents]) -> None:
    of_review = {review.pk: each for each in contents.values() for review in each.reviews}
    retests = Study.objects.filter(retest_of__in=list(of_review)).order_by("pk")
    for retest_id, failure_id in retests.values_list("pk", "retest_of"):
        assert failure_id is not None
        of_review[failure_id].retests[failure_id] = retest_id


def _add_approvals(contents: dict[int, Contents]) -> None:
    procedure_ids = {review.procedure_id for each in contents.values() for review in each.reviews}
    approved = Review.objects.filter(procedure__in=procedure_ids, kind__in=OF_DETECTION, state=State.APPROVED)
    in_force = [approval for approval in approved if approval.in_force]
    for each in contents.values():
        own_ids = {review.procedure_id for review in each.reviews}
        each.approvals = [approval for approval in in_force if approval.procedure_id in own_ids]
