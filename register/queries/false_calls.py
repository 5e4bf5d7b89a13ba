"""Whether the demonstrations behind approvals bound their false calls as the program asks."""

import json
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from django.db.models import TextField
from django.db.models.functions import Cast

from analyses.models import Analysis
from podlib.methods.results import Results
from podlib.reports.numbers import given, percent
from register.queries.standing import Approval, Standing
from reviews.models import OF_DETECTION
from reviews.queries.clearance import Reason

_CONFIDENCE = 0.95
_ANALYSES_KEPT = 2048


class _Stored(NamedTuple):
    """An analysis with its JSON still as text. Parsing that is slow, so what it shows is kept by this key."""

    method: str
    verdict: str
    parameters: str
    results: str
    versions: str

    def parsed(self) -> Analysis:
        return Analysis(
            method=self.method,
            verdict=self.verdict,
            parameters=json.loads(self.parameters),
            results=json.loads(self.results),
            versions=json.loads(self.versions),
        )


def false_call_warnings(standings: Iterable[Standing], review_ids: set[int]) -> dict[int, Reason]:
    """A warning for each of these approvals that does not, by the review's id. It takes one query."""
    cited = Analysis.objects.filter(reviews__in=review_ids, results__isnull=False).order_by()
    as_text = [Cast(field, TextField()) for field in ("parameters", "results", "versions")]
    analyses = defaultdict(list)
    for review_id, *fields in cited.values_list("reviews", "method", "verdict", *as_text):
        analyses[review_id].append(_Stored(*fields))

    warnings = {}
    for standing in standings:
        for approval in standing.approvals:
            review = approval.review
            if review.pk not in review_ids or review.kind not in OF_DETECTION:
                continue
            if warning := _warning(approval, analyses[review.pk], standing.rules.most_false_calls):
                warnings[review.pk] = warning
    return warnings


def _warning(approval: Approval, analyses: list[_Stored], most: float) -> Reason | None:
    codes = tuple(inspector.code for inspector in approval.review.all_inspectors)
    bounds = [bound for analysis in analyses for bound in _bounds(analysis, codes)]
    if bounds and max(bounds) <= most:
        return None
    name = f"The demonstration of review {approval.review.pk}"
    asked = f"The program asks for {given(100 * most)}% or less."
    if not bounds:
        return Reason("false_calls", f"{name} does not bound its false calls with 95% confidence. {asked}")
    return Reason("false_calls", f"{name} bounds its false calls at {percent(max(bounds), 'up')}. {asked}")


@lru_cache(maxsize=_ANALYSES_KEPT)
def _bounds(stored: _Stored, inspectors: tuple[str, ...]) -> tuple[float, ...]:
    """The upper bounds on false calls that an analysis shows: of each of these inspectors, or of all."""
    analysis = stored.parsed()
    evidence = analysis.definition.evidence
    if evidence.of not in ("detection", "noise"):
        return ()
    results = analysis.typed_results
    parameters = analysis.typed_parameters
    shares = [evidence.share(results, parameters, code) for code in inspectors]
    judged: list[tuple[str | None, Results]] = [(share.verdict, share.results) for share in shares if share]

    bounds = []
    for verdict, own_results in judged or [(analysis.verdict, results)]:
        standard = evidence.standard(own_results, parameters)
        if standard.confidence < _CONFIDENCE:
            continue
        if standard.shown_pof is not None:
            bounds.append(standard.shown_pof)
        elif standard.allowed_pof is not None and verdict == "pass":
            bounds.append(standard.allowed_pof)  # the verdict holds false calls to it
    return tuple(bounds)
