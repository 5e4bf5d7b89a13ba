"""Whether today's rules would pass a request that rests on analyses which earlier rules judged."""

import copy
from typing import NamedTuple

from analyses.models import Analysis
from podlib.evidence.rejudging import Aspect
from reviews.models import Review, RulesOutcome
from reviews.queries import later_changes
from reviews.queries.todays_rules import Rejudged, earlier_analyses_of, rejudged_among
from reviews.rules.objections import objection_to

# With any of these, the board would be asked to accept something that it was never shown.
_NOT_WEIGHED = {Aspect.NO_RESULT, Aspect.BLOCKER, Aspect.LIKELIHOOD}
# With one of these the analysis shows less than it did, which may still be all that was requested.
_SHOWS_LESS = {Aspect.FLAW_SIZE, Aspect.THRESHOLDS, Aspect.MARGIN}


class Judgement(NamedTuple):
    outcome: RulesOutcome
    reasons: list[str]  # a few sentences on each analysis that stands against the request


def judge_submitted(review: Review, *, someone_waits: bool) -> Judgement:
    """Judge a review that is submitted or approved. It comes from `visible`."""
    if not earlier_analyses_of(review).exists():
        return Judgement(RulesOutcome.PASSES, [])
    analyses = list(Analysis.objects.filter(reviews=review).order_by("pk"))
    rejudged = rejudged_among(analyses, someone_waits=someone_waits)
    return judge(_with_signed_code(review), analyses, rejudged)


def _with_signed_code(review: Review) -> Review:
    """A copy, never saved. The inspector's code may have changed since, and the readings have the old one."""
    signed_code = review.revisions.get(number=review.revision).content.inspector_code
    if review.inspector is None or signed_code is None:
        return review
    inspector = copy.copy(review.inspector)
    inspector.code = signed_code
    as_signed = copy.copy(review)
    as_signed.inspector = inspector
    return as_signed


def judge(review: Review, analyses: list[Analysis], rejudged: list[Rejudged]) -> Judgement:
    """`analyses` are all those of the review, and `rejudged` has those on which today's rules could bear."""
    with_results = [each for each in rejudged if each.stored.results is not None]
    replaced = {each.analysis.pk: each.as_today for each in with_results}
    as_today = [replaced.get(analysis.pk, analysis) for analysis in analyses]

    objections = []
    errors = []
    for each in rejudged:
        name = f"Analysis {each.analysis.pk}"
        if each.error:
            errors.append(f"{name} could not be computed under today's rules. {each.error}")
            continue
        comparison = each.comparison(review.inspector_code)
        if _undermines(review, each, comparison.aspects, analyses, as_today):
            objections.append(f"{name} is judged otherwise today. {comparison.summary}")

    if objections:
        return Judgement(RulesOutcome.NOT_PASSED, objections + errors)
    if errors:
        return Judgement(RulesOutcome.NOT_COMPUTED, errors)
    return Judgement(RulesOutcome.PASSES, [])


def _undermines(
    review: Review,
    rejudged: Rejudged,
    aspects: set[Aspect],
    as_signed: list[Analysis],
    as_today: list[Analysis],
) -> bool:
    """Whether the request would be refused today, or would need a waiver that it does not have."""
    if aspects & _NOT_WEIGHED:
        return True
    has_worse_verdict = Aspect.WORSE_VERDICT in aspects
    if not rejudged.analysis.definition.evidence.of:
        # It only goes along with the evidence, and is a blocker only if it fails.
        return has_worse_verdict and rejudged.stored.verdict == "fail"

    shows_less = bool(aspects & _SHOWS_LESS)
    if not shows_less and not has_worse_verdict:
        return False
    if _never_showed_the_request(review, rejudged.analysis, as_signed):
        return False
    if not shows_less:
        return True  # it passes no longer, and has no figure that says how much of it still holds
    return objection_to(review, rejudged.as_today, as_today) is not None


def _never_showed_the_request(review: Review, analysis: Analysis, analyses: list[Analysis]) -> bool:
    """Such an analysis has a waiver already. After a change of the records, that cannot be told."""
    if later_changes.change_of_records(review):
        return False
    return objection_to(review, analysis, analyses) is not None
