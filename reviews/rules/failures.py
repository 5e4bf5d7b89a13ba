"""What the write-up of a failed demonstration needs, and what a retest must tell the board."""

from collections.abc import Iterator, Sequence

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from podlib.evidence.acts import State
from podlib.evidence.background import Attempt
from podlib.methods.evidence import Item
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import some_of
from reviews.models import OF_DETECTION, Kind, Review
from studies.models import Study

CHECKLIST = (
    Item(
        "cause_identified",
        "MIL-HDBK-1823 (1999) 4.6.5",
        "The possible causes were reviewed, and the cause that is stated follows from the evidence.",
    ),
    Item(
        "further_actions",
        "MIL-HDBK-1823 (1999) 4.6.5 and 4.7",
        "The corrective action says how the system will be modified, and what will be tested again.",
    ),
)
# A retest may start as soon as the board has the write-up.
BEFORE_THE_BOARD = (State.SUBMITTED, State.RETURNED, State.ACKNOWLEDGED)

_MOST_ANALYSES = 10  # that a message names


def is_failure(analysis: Analysis) -> bool:
    """Whether an analysis is of a demonstration that did not meet its requirement."""
    return analysis.definition.evidence.of == "detection" and analysis.verdict in ("fail", "inconclusive")


def require_failure(review: Review, analyses: list[Analysis]) -> None:
    """Refuse a write-up unless one of its analyses is of a demonstration of its procedure that failed."""
    failures = [analysis for analysis in analyses if is_failure(analysis)]
    if not failures:
        text = (
            "A write-up needs the analysis of a demonstration that failed or was inconclusive. If an "
            "analysis has no verdict, repeat it with the required flaw size."
        )
        raise ValidationError({"analyses": text})
    for analysis in failures:
        other = analysis.inspections.exclude(procedure=None).exclude(procedure=review.procedure).first()
        if other:
            raise ValidationError({"procedure": f"Analysis {analysis.pk} is of {other.procedure}."})


def require_retestable(study: Study, failure: Review) -> None:
    """Refuse to link a study to anything but a failure of another study that has gone to the board."""
    if failure.program_id != study.program_id:
        text = "That review belongs to another program."
    elif failure.kind != Kind.FAILURE:
        text = f"Review {failure.pk} is not the write-up of a failure."
    elif failure.state not in BEFORE_THE_BOARD:
        text = f"Review {failure.pk} is not before the board. Submit the write-up first."
    elif failure.study_id == study.pk:
        text = "A study cannot be the retest of its own failure."
    else:
        return
    raise ValidationError({"retest_of": text})


def check_attempts(review: Review, attempts: Sequence[Attempt]) -> Iterator[Finding]:
    """Warn of the failures among the attempts that the board has not acknowledged."""
    if review.kind == Kind.FAILURE:
        return
    unheard = []
    for attempt in attempts:
        is_acknowledged = attempt.write_up is not None and attempt.write_up.is_acknowledged
        if attempt.is_cited or not attempt.did_not_pass or is_acknowledged:
            continue
        # The warning `other_analyses` names these already.
        if review.kind in OF_DETECTION and attempt.procedure == str(review.procedure):
            continue
        unheard.append(f"no. {attempt.analysis}")
    if unheard:
        text = (
            "Analyses of earlier attempts failed or were inconclusive, and the board has not acknowledged "
            f"them: {some_of(unheard, _MOST_ANALYSES)}. Write them up, or say why they do not apply."
        )
        yield Finding("failure_not_acknowledged", Severity.WARNING, text)
