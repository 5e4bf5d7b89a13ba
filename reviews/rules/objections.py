"""Whether one analysis shows what a review asks for and, if it does not, why."""

import math
from dataclasses import dataclass

from analyses.models import Analysis
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.methods.evidence import Capability
from podlib.reading.table import format_exact
from podlib.reading.units import can_convert, convert_size, why_not_convertible
from podlib.reports.numbers import number, with_unit
from reviews.models import Kind, Review
from reviews.queries.demonstrated import capability_of, judgement_of
from specimens.models import Inspection, Procedure

# A size that a root finder put on its target may lie above it by this factor, and still shows the target.
_SIZE_SLACK = 1 + 1e-6
_DIGITS = 4  # of a limit in a message. It is rounded inwards, so the figure that is shown can be requested


@dataclass(frozen=True)
class Objection:
    """Why an analysis does not show a request."""

    field: str  # of the request
    text: str


def objection_to(review: Review, analysis: Analysis, analyses: list[Analysis]) -> Objection | None:
    """The first objection to an analysis, or None if it shows the request.

    `analyses` are all those of the review, because noise from the field widens what a demonstration shows.
    """
    # A descope neither passes nor fails. The board weighs its risk. A plan or a failure claims no result.
    if review.kind in (Kind.DESCOPE, Kind.PLAN, Kind.FAILURE) or review.procedure is None:
        return None
    inspections = list(analysis.inspections.select_related("procedure", "inspector"))
    if objection := _about_procedure(review.procedure, analysis, inspections):
        return objection
    if review.kind == Kind.EQUIVALENCE:
        return _about_replacement(analysis)
    if analysis.definition.evidence.of == "noise":
        return _about_field_noise(review, analysis)

    if objection := _about_inspector(review, analysis, inspections):
        return objection
    code = review.inspector_code
    capability = capability_of(analysis, code)
    if capability is None:
        what = f"a capability of {code}" if code else "a capability"
        return Objection("analyses", f"Analysis {analysis.pk} does not demonstrate {what}.")
    if objection := _about_threshold(review, analysis, capability, analyses):
        return objection
    return _about_flaw_size(review, analysis, capability)


def _about_procedure(
    procedure: Procedure, analysis: Analysis, inspections: list[Inspection]
) -> Objection | None:
    other_procedures = set()
    for inspection in inspections:
        if inspection.procedure and inspection.procedure != procedure:
            other_procedures.add(str(inspection.procedure))
    if other_procedures:
        text = f"Analysis {analysis.pk} is of another procedure, {min(other_procedures)}."
        return Objection("procedure", text)

    unit = FrozenInputs(analysis.inputs).signal_unit
    if unit and procedure.signal_unit and unit != procedure.signal_unit:
        text = f"Analysis {analysis.pk} has signals in {unit}, and the procedure has not."
        return Objection("procedure", text)
    return None


def _about_replacement(analysis: Analysis) -> Objection | None:
    replacement = analysis.definition.evidence.replacement(analysis.typed_results)
    if replacement and replacement.within_margin:
        return None
    return Objection("analyses", f"Analysis {analysis.pk} does not show a replacement within its margin.")


def _about_field_noise(review: Review, analysis: Analysis) -> Objection | None:
    lowest = _lowest_threshold_from_field(review, [analysis])
    if lowest == math.inf:
        return Objection("threshold", f"Analysis {analysis.pk} supports no threshold of this procedure.")
    if review.threshold is not None and review.threshold >= lowest:
        return None
    limit = number(lowest, _DIGITS, "up")
    return Objection("threshold", f"Analysis {analysis.pk} supports only thresholds from {limit}.")


def _lowest_threshold_from_field(review: Review, analyses: list[Analysis]) -> float:
    """The lowest threshold that all field noise of the review's procedure supports.

    It is infinite where there is no such noise among the analyses, or some of it supports no threshold.
    """
    limits = []
    for analysis in analyses:
        evidence = analysis.definition.evidence
        if evidence.of != "noise" or FrozenInputs(analysis.inputs).procedure != str(review.procedure):
            continue
        limit = evidence.lowest_threshold(analysis.typed_results)
        if limit is None:
            return math.inf
        limits.append(limit)
    return max(limits, default=math.inf)


def _about_inspector(review: Review, analysis: Analysis, inspections: list[Inspection]) -> Objection | None:
    code = review.inspector_code
    if not code:
        return None
    # The record is compared as well as the code, since a code can pass to someone else.
    took_readings = any(inspection.inspector == review.inspector for inspection in inspections)
    if took_readings and judgement_of(analysis, code) is not None:
        return None
    text = (
        f"Analysis {analysis.pk} does not judge {code} alone. Analyse inspections that name that inspector."
    )
    return Objection("inspector", text)


def _about_threshold(
    review: Review, analysis: Analysis, capability: Capability, analyses: list[Analysis]
) -> Objection | None:
    if capability.thresholds is None:
        # Another kind of request may name a threshold all the same. That is a blocker, which can be waived.
        if review.kind != Kind.THRESHOLD or review.threshold is None:
            return None
        return Objection("threshold", f"Analysis {analysis.pk} holds for hits and misses with no threshold.")

    lowest, highest = capability.thresholds
    # A lower threshold misses no more flaws, so noise from the field can set the lower end.
    from_field = _lowest_threshold_from_field(review, analyses)
    if from_field <= highest:
        lowest = from_field
    if review.threshold is not None and lowest <= review.threshold <= highest:
        return None

    if lowest == highest:
        holds = f"at a threshold of {format_exact(lowest)}"
    else:
        holds = f"for thresholds from {number(lowest, _DIGITS, 'up')} to {number(highest, _DIGITS, 'down')}"
    return Objection("threshold", f"Analysis {analysis.pk} holds only {holds}.")


def _about_flaw_size(review: Review, analysis: Analysis, capability: Capability) -> Objection | None:
    unit = FrozenInputs(analysis.inputs).size_unit
    if not can_convert(unit, review.size_unit):
        reason = why_not_convertible(unit, review.size_unit)
        return Objection("size_unit", f"Analysis {analysis.pk} has its sizes in {unit}. {reason}")

    shown = convert_size(capability.size, unit, review.size_unit)
    if not shown:
        return None  # data with no size is a blocker, which can be waived
    requested = review.flaw_size or 0
    if shown > requested * _SIZE_SLACK:
        limit = with_unit(number(shown, _DIGITS, "up"), review.size_unit)
        return Objection("flaw_size", f"Analysis {analysis.pk} holds only from {limit}.")
    return None
