"""How today's rules judge the analyses that earlier rules judged.

Each is computed once for a version of the rules, and kept as a `Rejudgement`. The analysis never changes.
"""

import logging
import time
from dataclasses import dataclass, replace

from django.db.models import Exists, OuterRef, QuerySet

from analyses.models import Analysis
from background.jobs import causes
from podlib.evidence.rejudging import Comparison, compare, needs_rejudging, new_findings, rejudge
from podlib.evidence.rerunning import Run
from podlib.methods.method import Progress
from podlib.methods.rules import CURRENT_RULES, RULES_KEY
from podlib.reports.description import Finding, Severity
from reviews.models import Rejudgement, Review
from reviews.queries.stored_runs import analysis_from, run_of

logger = logging.getLogger(__name__)

LONGEST_WAIT = 30.0  # in seconds, where someone waits for a page. A worker takes as long as it needs
_TOO_SLOW = "It took too long."


class _TooSlowError(Exception):
    """The computation has passed its deadline."""


@dataclass(frozen=True)
class Rejudged:
    """An analysis, and what today's rules make of it."""

    analysis: Analysis
    stored: Rejudgement

    @property
    def error(self) -> str:
        """Why it could not be computed. Nothing else is known of it then."""
        return self.stored.error

    @property
    def as_today(self) -> Analysis:
        """A copy of the analysis, never saved, as it would be if it were run today."""
        return analysis_from(self.analysis, self._run)

    def comparison(self, inspector: str | None) -> Comparison:
        return compare(self.analysis.definition, run_of(self.analysis), self._run, inspector)

    @property
    def new_warnings(self) -> list[Finding]:
        warnings = []
        for finding in new_findings(run_of(self.analysis), self._run, Severity.WARNING):
            message = f"Today's rules warn: {finding['message']}"
            warnings.append(Finding(finding["code"], Severity.WARNING, message))
        return warnings

    @property
    def _run(self) -> Run:
        return replace(
            run_of(self.analysis),
            rules=self.stored.rules,
            results=self.stored.results,
            findings=self.stored.findings,
            verdict=self.stored.verdict,
            conclusion=self.stored.conclusion,
        )


def under_earlier_rules() -> QuerySet[Analysis]:
    return Analysis.objects.exclude(versions__contains={RULES_KEY: str(CURRENT_RULES)})


def rests_on_earlier_rules() -> Exists:
    """The condition, in a query of reviews, that earlier rules judged one of its analyses."""
    return Exists(under_earlier_rules().filter(reviews=OuterRef("pk")))


def earlier_analyses_of(review: Review) -> QuerySet[Analysis]:
    return under_earlier_rules().filter(reviews=review).order_by("pk")


def rejudged_among(analyses: list[Analysis], *, someone_waits: bool) -> list[Rejudged]:
    """Those of the analyses on which today's rules could bear. What is not stored yet is computed now."""
    rejudged = []
    for analysis in analyses:
        if needs_rejudging(analysis.definition, analysis.rules, analysis.verdict):
            rejudged.append(Rejudged(analysis, _rejudgement_of(analysis, someone_waits)))
    return rejudged


def already_rejudged(analysis: Analysis) -> Rejudged | None:
    """It computes nothing, and is None for an analysis that no review has needed."""
    if analysis.rules == CURRENT_RULES:
        return None
    stored = Rejudgement.objects.filter(analysis=analysis, rules=CURRENT_RULES).first()
    if stored is None:
        return None
    return Rejudged(analysis, stored)


def _rejudgement_of(analysis: Analysis, someone_waits: bool) -> Rejudgement:
    stored = Rejudgement.objects.filter(analysis=analysis, rules=CURRENT_RULES).first()
    # A worker tries again where there was an error, which may have been no more than a page's deadline.
    if stored is not None and (someone_waits or not stored.error):
        return stored

    values = _compute(analysis, someone_waits)
    # Another process may have stored it meanwhile. A result replaces an error, but never the reverse.
    stored, _ = Rejudgement.objects.get_or_create(analysis=analysis, rules=CURRENT_RULES, defaults=values)
    if stored.error:
        Rejudgement.objects.filter(pk=stored.pk).exclude(error="").update(**values)
        stored.refresh_from_db()
    return stored


def _compute(analysis: Analysis, someone_waits: bool) -> dict[str, object]:
    """The fields of a rejudgement. A failure is stored too, so that it holds up no other analysis."""
    signed = run_of(analysis)
    try:
        run = rejudge(analysis.definition, signed, _with_deadline(someone_waits))
    except _TooSlowError:
        return {"error": _TOO_SLOW}
    except Exception as error:
        logger.exception("Analysis %s could not be computed under today's rules", analysis.pk)
        return {"error": causes.in_words(error)}
    return {
        "error": "",
        "verdict": run.verdict,
        "conclusion": run.conclusion,
        "results": run.results,
        "findings": run.findings,
    }


def _with_deadline(someone_waits: bool) -> Progress:
    deadline = time.monotonic() + LONGEST_WAIT

    def stop_if_late(done: float, step: str) -> None:
        if someone_waits and time.monotonic() > deadline:
            raise _TooSlowError

    return stop_if_late
