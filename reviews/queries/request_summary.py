"""What a review asks for, in words, and the system that it is about."""

from analyses.models import Analysis
from podlib import seals
from podlib.evidence.content import INSPECTOR_LABEL, Request
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.reading.units import size_word
from podlib.reports.numbers import given, with_unit
from reviews.models import LONGEST_TITLE, Kind, Review

_ADDENDUM = "This is an addendum: the false calls rest on noise from the field."


def request_of(review: Review, analyses: list[Analysis]) -> Request:
    """The request as a revision holds it."""
    size_basis = size_basis_of(review, analyses)
    signal_unit = _signal_unit_of(review, analyses)
    statement = _statement(review, signal_unit, size_basis)
    if any(analysis.definition.evidence.of == "noise" for analysis in analyses):
        statement = f"{statement} {_ADDENDUM}"
    return Request(
        kind=review.kind,
        statement=statement,
        procedure_id=review.procedure_id,
        inspector_id=review.inspector_id,
        threshold=review.threshold,
        signal_unit=signal_unit,
        flaw_size=review.flaw_size,
        size_unit=review.size_unit,
        size_basis=size_basis,
        qualify_until=str(review.qualify_until) if review.qualify_until else None,
        scope=review.scope,
    )


def size_basis_of(review: Review, analyses: list[Analysis]) -> str:
    """Whether the size requested is a length, a depth or an area. It is empty where no size is requested."""
    for analysis in analyses:
        if analysis.definition.evidence.of == "detection":
            return size_word(FrozenInputs(analysis.inputs).size_basis, review.size_unit)
    return ""


def _signal_unit_of(review: Review, analyses: list[Analysis]) -> str:
    """The procedure's unit or, where it has none, the first that the data gives."""
    if review.procedure and review.procedure.signal_unit:
        return review.procedure.signal_unit
    for analysis in analyses:
        if unit := FrozenInputs(analysis.inputs).signal_unit:
            return unit
    return ""


def _statement(review: Review, signal_unit: str, size_basis: str) -> str:
    scope = review.scope.rstrip(".")
    if review.kind == Kind.DESCOPE:
        return f"Accept the risk of dropping this inspection: {scope}."
    if review.kind == Kind.EQUIVALENCE:
        return f"Accept this drop-in replacement in {review.procedure}: {scope}."

    size = with_unit(given(review.flaw_size or 0), review.size_unit)
    flaws = f"flaws of {size} {size_basis} and larger"
    threshold = ""
    at_threshold = ""
    if review.threshold is not None:
        threshold = with_unit(given(review.threshold), signal_unit)
        at_threshold = f", at a threshold of {threshold}"

    if review.kind == Kind.THRESHOLD:
        return f"Approve a decision threshold of {threshold} for {review.procedure}, for {flaws}."
    if review.kind == Kind.CAPABILITY:
        return f"Approve {review.procedure} as capable of finding {flaws}{at_threshold}."
    return (
        f"Qualify inspector {review.inspector} to run {review.procedure} for {flaws}{at_threshold}, until "
        f"{review.qualify_until}."
    )


def default_title(review: Review, analyses: list[Analysis]) -> str:
    if review.inspector:
        about = f"{review.inspector} on {review.procedure}"
    elif review.procedure:
        about = str(review.procedure)
    else:
        about = str(analyses[0])
    title = f"{review.kind.capitalize()}: {about}"
    return title[:LONGEST_TITLE]


def subject_of(review: Review, analyses: list[Analysis]) -> str:
    """A key for what a review is about. Of two approvals with the same key, the later supersedes.

    It is stored, and `podweb verify` works it out again, so its form never changes.
    """
    if not review.scope:
        inspector = str(review.inspector_id) if review.inspector_id else ""
        return f"{review.kind} {review.procedure_id} {inspector}".strip()

    # A descope or a replacement is told from others by its words, whatever their case and spacing.
    words = review.scope.casefold().rstrip(".").split()
    histories = sorted({analysis.history_id for analysis in analyses if analysis.history_id})
    digest = seals.digest([review.procedure_id, histories, words])
    return f"{review.kind} {digest}"


def system_of(review: Review) -> tuple[tuple[str, str], ...]:
    """What an approval rests on besides its analyses, as label and value. A change of any of it flags it."""
    procedure = review.procedure
    if procedure is None:
        return ()
    lines = [("Procedure", str(procedure)), ("NDE method", procedure.method)]
    if procedure.signal_unit:
        lines.append(("Signal unit", procedure.signal_unit))
    lines.extend(procedure.settings)
    if review.inspector:
        lines.append((INSPECTOR_LABEL, review.inspector.code))
    return tuple(lines)
