"""Which study a review is in, and which records a review holds in their study."""

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from production.models import History
from reviews.models import Kind, Review
from specimens.models import Inspection
from studies.models import Filed, Study
from studies.queries import newest_study_of, study_of


def home_of(review: Review, analyses: list[Analysis]) -> Study | None:
    """The study that a draft belongs in: one that holds an analysis which shows its request."""
    if review.kind == Kind.PLAN and review.study:
        return review.study  # a plan may cite the planning analysis of another study
    evidence = _evidence_among(analyses)
    if review.study and review.study.filings.filter(analysis__in=evidence).exists():
        return review.study
    return newest_study_of(evidence)


def _evidence_among(analyses: list[Analysis]) -> list[Analysis]:
    """Noise from the field and supporting analyses only go along with a request."""
    evidence = [analysis for analysis in analyses if analysis.definition.evidence.of not in ("", "noise")]
    return evidence or analyses


def place(review: Review, analyses: list[Analysis], named: Study | None) -> None:
    """Put a working copy in its study. `named` is the study that its author asks for, if they ask for any."""
    if named and named.program_id != review.program_id:
        raise ValidationError({"study": "That study belongs to another program."})
    if review.revision:
        if named and named != review.study:
            raise ValidationError({"study": "A review that was ever submitted stays in its study."})
        return
    if named:
        review.study = named
    review.study = home_of(review, analyses)
    if named and named != review.study:
        text = "A review is in the study of its analyses. Leave the study out, or move the analyses first."
        raise ValidationError({"study": text})


def why_it_stays(record: Filed) -> str:
    """Why a record cannot leave its study. It is empty where it can."""
    submitted = Review.objects.filter(revision__gt=0).order_by("pk")
    if isinstance(record, Analysis):
        resting_on_it = submitted.filter(analyses=record)
    elif isinstance(record, Inspection):
        resting_on_it = submitted.filter(analyses__inspections=record)
    elif isinstance(record, History):
        resting_on_it = submitted.filter(analyses__history=record)
    else:
        return ""  # an experiment stays only if one of its runs does

    if review := resting_on_it.first():
        return f"Review {review.pk} rests on it, and has gone to the board."
    plan = submitted.filter(kind=Kind.PLAN, study=study_of(record)).first()
    if plan and _is_part_of_the_test(record):
        return f"The plan of its study has gone to the board, in review {plan.pk}."
    return ""


def _is_part_of_the_test(record: Filed) -> bool:
    """Readings and results that went badly must not be able to leave the plan that they were made under."""
    if isinstance(record, Inspection):
        return record.readings.exists()
    return isinstance(record, Analysis) and record.definition.evidence.of == "detection"
