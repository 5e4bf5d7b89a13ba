"""The request that an analysis supports, as a starting point for a form."""

import datetime as dt
import math
from dataclasses import asdict
from typing import Any

from django.utils import timezone

from analyses.models import Analysis
from podlib.evidence.acts import State
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.scope import Scope
from podlib.methods.evidence import Capability
from podlib.reports.numbers import rounded
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries.demonstrated import capability_of
from reviews.queries.specimen_scope import specimen_scope
from reviews.rules.failures import is_failure
from specimens.models import Inspection, Inspector

_OF_RESULTS = [kind for kind in Kind if kind != Kind.PLAN]  # a plan has a form of its own
_USUAL_TERM = dt.timedelta(days=365)  # of a qualification

_SIZE_DIGITS = 3
# A size that a root finder put on its target may lie just above it, and must not be rounded up from there.
_SIZE_SLACK = 1 + 1e-7

_FEWEST_THRESHOLD_DIGITS = 2
_USUAL_THRESHOLD_DIGITS = 4
_DIGITS_OF_A_FLOAT = 17
# A rounded threshold may be off the middle by one such part of the range.
_PARTS_OF_RANGE = 20


def kinds_for(analysis: Analysis | None) -> list[Kind]:
    """The kinds of request that an analysis can support, the likeliest first."""
    if analysis is None:
        return list(_OF_RESULTS)
    evidence_of = analysis.definition.evidence.of
    if not evidence_of:
        return list(_OF_RESULTS)  # it can go along with any request
    if evidence_of == "noise":
        return [Kind.THRESHOLD]
    if evidence_of != "detection":
        return [Kind(evidence_of)]

    kinds = _kinds_of_detection(analysis)
    if is_failure(analysis):
        kinds.append(Kind.FAILURE)
    return kinds


def _kinds_of_detection(analysis: Analysis) -> list[Kind]:
    capability = capability_of(analysis)
    if capability is None:
        # Though the whole failed, one inspector may have passed.
        return [Kind.QUALIFICATION, Kind.THRESHOLD, Kind.CAPABILITY]
    if capability.thresholds is None:
        return [Kind.QUALIFICATION, Kind.CAPABILITY]
    return [Kind.THRESHOLD, Kind.QUALIFICATION, Kind.CAPABILITY]


def suggested_values(analysis: Analysis, kind: str) -> dict[str, Any]:
    """The first values of the form for a new review, by field."""
    evidence = analysis.definition.evidence
    if evidence.of == "noise":
        return _for_addendum(analysis)
    if replacement := evidence.replacement(analysis.typed_results):
        return {
            "analyses": [analysis.pk],
            "scope": replacement.description,
            "procedure": analysis.inspections.values_list("procedure", flat=True).first(),
        }
    if evidence.of == "detection":
        return _for_demonstration(analysis, kind) | _as_in_counterpart(analysis, kind)
    return {"analyses": [analysis.pk]}


def _for_demonstration(analysis: Analysis, kind: str) -> dict[str, Any]:
    inspections = list(analysis.inspections.select_related("inspector").order_by("pk"))
    inspectors: list[Inspector] = []
    capability = capability_of(analysis)
    if kind == Kind.QUALIFICATION:
        inspectors, shared = _all_who_passed(analysis, inspections)
        capability = shared or capability

    threshold = None
    if capability and capability.thresholds:
        threshold = _threshold_between(*capability.thresholds)
    return {
        "analyses": [analysis.pk],
        "procedure": inspections[0].procedure_id if inspections else None,
        "inspectors": inspectors,
        "threshold": threshold,
        "flaw_size": _flaw_size(analysis, capability),
        "size_unit": FrozenInputs(analysis.inputs).size_unit,
        "qualify_until": timezone.localdate() + _USUAL_TERM,
        **asdict(specimen_scope([analysis], inspectors).scope),
    }


def counterpart_of(analysis: Analysis, kind: str) -> Review | None:
    """A zone needs a qualification and the procedure's approval. This is the other one, on this analysis."""
    if kind not in OF_DETECTION:
        return None
    others = [Kind.THRESHOLD, Kind.CAPABILITY] if kind == Kind.QUALIFICATION else [Kind.QUALIFICATION]
    return analysis.reviews.filter(kind__in=others, state=State.APPROVED).first()


def _as_in_counterpart(analysis: Analysis, kind: str) -> dict[str, Any]:
    """The two approvals cover a zone only if they have the same scope and threshold."""
    approval = counterpart_of(analysis, kind)
    if approval is None or approval.applies_to is None:
        return {}
    return {"threshold": approval.threshold, **asdict(approval.applies_to)}


def _all_who_passed(
    analysis: Analysis, inspections: list[Inspection]
) -> tuple[list[Inspector], Capability | None]:
    """The inspectors who passed, and what all of them show. One who needs another threshold is left out."""
    passed = []
    shared = None
    for inspector in dict.fromkeys(inspection.inspector for inspection in inspections):
        own = capability_of(analysis, inspector.code) if inspector else None
        if inspector is None or own is None:
            continue
        if with_this_one := _shown_by_both(shared or own, own):
            passed.append(inspector)
            shared = with_this_one
    return passed, shared


def _shown_by_both(one: Capability, other: Capability) -> Capability | None:
    size = max((each.size for each in (one, other) if each.size), default=None)
    if one.thresholds is None or other.thresholds is None:
        return Capability(size, thresholds=None)
    lowest = max(one.thresholds[0], other.thresholds[0])
    highest = min(one.thresholds[1], other.thresholds[1])
    if lowest > highest:
        return None
    return Capability(size, (lowest, highest))


def _flaw_size(analysis: Analysis, capability: Capability | None) -> float | None:
    """The size that was demonstrated, rounded up, or the required size if that is larger."""
    sizes = []
    if capability and capability.size:
        sizes.append(float(rounded(capability.size / _SIZE_SLACK, _SIZE_DIGITS, "up")))
    if required_size := analysis.typed_parameters.required_size:
        sizes.append(required_size)
    return max(sizes, default=None)


def _for_addendum(field_noise: Analysis) -> dict[str, Any]:
    """Noise from the field goes with the demonstration that the approved threshold rests on."""
    approval = _approved_threshold(field_noise)
    lowest = field_noise.definition.evidence.lowest_threshold(field_noise.typed_results)
    if approval is None or lowest is None:
        return {"analyses": [field_noise.pk]}

    # The new noise takes the place of any that an earlier addendum had.
    earlier_analyses = approval.analyses.only("method")
    kept = [analysis.pk for analysis in earlier_analyses if analysis.definition.evidence.of != "noise"]
    highest = max(approval.threshold or 0, lowest)
    return {
        "analyses": [*kept, field_noise.pk],
        "threshold": _threshold_between(lowest, highest),
        "procedure": approval.procedure_id,
        "flaw_size": approval.flaw_size,
        "size_unit": approval.size_unit,
        **asdict(approval.applies_to or Scope()),
    }


def _approved_threshold(field_noise: Analysis) -> Review | None:
    # Pooled noise comes from no inspections, so only its name tells the procedure.
    procedure = FrozenInputs(field_noise.inputs).procedure
    approvals = Review.objects.filter(program=field_noise.program, kind=Kind.THRESHOLD, state=State.APPROVED)
    for approval in approvals.select_related("procedure"):
        if approval.procedure is None or str(approval.procedure) != procedure:
            continue
        # Of several scopes, the noise was judged against the one whose threshold is the lowest.
        current = approval.procedure.current_threshold
        if current is None or current.review in (None, approval.pk):
            return approval
    return None


def _threshold_between(lowest: float, highest: float) -> float:
    """The middle of a range of thresholds, in as few digits as stay near it."""
    if lowest == highest:
        return highest
    if math.isinf(lowest):
        return float(rounded(highest, _USUAL_THRESHOLD_DIGITS, "down"))

    middle = (lowest + highest) / 2
    allowed_error = (highest - lowest) / _PARTS_OF_RANGE
    for digits in range(_FEWEST_THRESHOLD_DIGITS, _DIGITS_OF_A_FLOAT):
        threshold = float(rounded(middle, digits))
        if abs(threshold - middle) <= allowed_error:
            return threshold
    return middle
