"""Whether today's rules would pass a request that rests on analyses which earlier rules judged."""

import copy
from typing import NamedTuple

from analyses.models import Analysis
from podlib.evidence.rejudging import Aspect
from reviews.models import Review, RulesOutcome
from reviews.queries import later_changes
from reviews.queries.each_inspector import requests_resting_on
from reviews.queries.todays_rules import Rejudged, earlier_analyses_of, rejudged_among
from reviews.rules.objections import objection_to
from specimens.models import Inspector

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
    return judge(_with_signed_codes(review), analyses, rejudged)


def _with_signed_codes(review: Review) -> Review:
    """A copy, never saved. An inspector's code may have changed since, and the readings have the old one."""
    content = review.revisions.get(number=review.revision).content
    if review.inspector and content.inspector_code:
        return review.for_inspector(_coded(review.inspector, content.inspector_code))
    signed_codes = {named.id: named.code for named in content.request.inspectors}
    as_signed = copy.copy(review)
    as_signed.unsaved_inspectors = [
        _coded(inspector, signed_codes.get(inspector.pk, inspector.code))
        for inspector in review.several_inspectors
    ]
    return as_signed


def _coded(inspector: Inspector, code: str) -> Inspector:
    with_code = copy.copy(inspector)
    with_code.code = code
    return with_code


def judge(review: Review, analyses: list[Analysis], rejudged: list[Rejudged]) -> Judgement:
    """`analyses` are all those of the review, and `rejudged` has those on which today's rules could bear."""
    with_results = [each for each in rejudged if each.stored.results is not None]
    replaced = {each.analysis.pk: each.as_today for each in with_results}
    as_today = [replaced.get(analysis.pk, analysis) for analysis in analyses]

    records_changed = bool(later_changes.change_of_records(review))
    objections = []
    errors = []
    for each in rejudged:
        name = f"Analysis {each.analysis.pk}"
        if each.error:
            errors.append(f"{name} could not be computed under today's rules. {each.error}")
            continue
        for request in requests_resting_on(review, each.analysis):
            comparison = each.comparison(request.inspector_code)
            if _undermines(request, each, comparison.aspects, analyses, as_today, records_changed):
                for_whom = f" for {request.inspector}" if review.several_inspectors else ""
                objections.append(f"{name} is judged otherwise today{for_whom}. {comparison.summary}")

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
    records_changed: bool,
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
    # An analysis that never showed the request has a waiver already. After a change, that cannot be told.
    if not records_changed and objection_to(review, rejudged.analysis, as_signed):
        return False
    if not shows_less:
        return True  # it passes no longer, and has no figure that says how much of it still holds
    return objection_to(review, rejudged.as_today, as_today) is not None
