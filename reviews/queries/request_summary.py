"""What a review asks for, in words, and the system that it is about."""

from analyses.models import Analysis
from podlib import seals
from podlib.evidence.content import Request
from podlib.reading.units import size_word
from podlib.reports.numbers import given, with_unit
from reviews.models import Kind, Review
from reviews.rules.required_evidence import evidence_of

_ADDENDUM = " This is an addendum: the false calls rest on noise from the field."


def size_basis_of(review: Review, analyses: list[Analysis]) -> str:
    """Whether the size requested is a length, a depth or an area. Empty where no size is requested."""
    for analysis in analyses:
        if evidence_of(analysis).of == "detection":
            return size_word(analysis.inputs["size_basis"], review.size_unit)
    return ""


def request_of(review: Review, analyses: list[Analysis]) -> Request:
    basis = size_basis_of(review, analyses)
    unit = review.procedure.signal_unit if review.procedure else ""
    unit = unit or next(filter(None, (analysis.inputs.get("signal_unit") for analysis in analyses)), "")
    return Request(
        review.kind,
        _statement(review, unit, basis)
        + _ADDENDUM * any(evidence_of(each).of == "noise" for each in analyses),
        review.procedure_id,
        review.inspector_id,
        review.threshold,
        unit,
        review.flaw_size,
        review.size_unit,
        basis,
        str(review.qualify_until) if review.qualify_until else None,
        review.scope,
    )


def _statement(review: Review, signal_unit: str, basis: str) -> str:
    if review.kind == Kind.DESCOPE:
        return f"Accept the risk of dropping this inspection: {review.scope.rstrip('.')}."
    if review.kind == Kind.EQUIVALENCE:
        return f"Accept this drop-in replacement in {review.procedure}: {review.scope.rstrip('.')}."
    flaws = f"flaws of {with_unit(given(review.flaw_size or 0), review.size_unit)} {basis} and larger"
    threshold = "" if review.threshold is None else with_unit(given(review.threshold), signal_unit)
    at = threshold and f", at a threshold of {threshold}"
    if review.kind == Kind.THRESHOLD:
        return f"Approve a decision threshold of {threshold} for {review.procedure}, for {flaws}."
    if review.kind == Kind.CAPABILITY:
        return f"Approve {review.procedure} as capable of finding {flaws}{at}."
    return (
        f"Qualify inspector {review.inspector} to run {review.procedure} for {flaws}{at}, until "
        f"{review.qualify_until}."
    )


def default_title(review: Review, analyses: list[Analysis]) -> str:
    about = (
        f"{review.inspector} on {review.procedure}" if review.inspector else review.procedure or analyses[0]
    )
    return f"{review.kind.capitalize()}: {about}"[:200]


def subject_of(review: Review, analyses: list[Analysis]) -> str:
    if not review.scope:
        return f"{review.kind} {review.procedure_id} {review.inspector_id or ''}".strip()
    histories = sorted({each.history_id for each in analyses if each.history_id})
    return (
        f"{review.kind} "
        f"{seals.digest([review.procedure_id, histories, review.scope.casefold().rstrip('.').split()])}"
    )


def system_of(review: Review) -> tuple[tuple[str, str], ...]:
    """What an approval rests on besides its analyses. A change of any of it flags the approval."""
    procedure, inspector = review.procedure, review.inspector
    if procedure is None:
        return ()
    return (
        ("Procedure", str(procedure)),
        ("NDE method", procedure.method),
        *([("Signal unit", procedure.signal_unit)] if procedure.signal_unit else []),
        *procedure.settings,
        *([("Inspector", inspector.code)] if inspector else []),
    )
