"""The request that an analysis supports, as a starting point for a form."""

import datetime as dt
import math
from typing import Any

from django.utils import timezone

from analyses.models import Analysis
from podlib.evidence.acts import State
from podlib.methods.evidence import Capability
from podlib.reports.numbers import rounded
from reviews.models import Kind, Review
from reviews.rules.required_evidence import capability_of, evidence_of

_USUAL_TERM = dt.timedelta(days=365)


def kinds_for(analysis: Analysis | None) -> list[Kind]:
    """The likeliest first."""
    if analysis is None or not evidence_of(analysis).of:
        return list(Kind)
    if (of := evidence_of(analysis).of) != "detection":
        return [Kind.THRESHOLD if of == "noise" else Kind(of)]
    shown = capability_of(analysis)
    if shown is None:  # though the whole failed, one inspector may have passed
        return [Kind.QUALIFICATION, Kind.THRESHOLD, Kind.CAPABILITY]
    return [*([Kind.THRESHOLD] if shown.thresholds else []), Kind.QUALIFICATION, Kind.CAPABILITY]


def suggested_values(analysis: Analysis, kind: str) -> dict[str, Any]:
    if evidence_of(analysis).of == "noise":
        return _addendum(analysis)
    if replacement := evidence_of(analysis).replacement(analysis.typed_results):
        return {
            "analyses": [analysis.pk],
            "scope": replacement.description,
            "procedure": analysis.inspections.values_list("procedure", flat=True).first(),
        }
    if evidence_of(analysis).of != "detection":
        return {"analyses": [analysis.pk]}
    inspections = list(analysis.inspections.select_related("inspector").order_by("pk"))
    passed = [i.inspector for i in inspections if i.inspector and capability_of(analysis, i.inspector.code)]
    inspector = passed[0] if passed and kind == Kind.QUALIFICATION else None
    shown = capability_of(analysis, inspector.code if inspector else None)
    size = shown and shown.size and float(rounded(shown.size / (1 + 1e-7), 3, "up"))
    return {
        "analyses": [analysis.pk],
        "procedure": inspections[0].procedure_id if inspections else None,
        "inspector": inspector,
        "threshold": shown and _threshold(shown),
        "flaw_size": max(size or 0, analysis.parameters.get("target_size") or 0) or None,
        "size_unit": analysis.inputs["size_unit"],
        "qualify_until": timezone.localdate() + _USUAL_TERM,
    }


def _addendum(analysis: Analysis) -> dict[str, Any]:
    """With the demonstration that the approved threshold rests on."""
    approved = Review.objects.filter(
        program=analysis.program, kind=Kind.THRESHOLD, state=State.APPROVED
    ).select_related("procedure")
    review = next((each for each in approved if str(each.procedure) == analysis.inputs["procedure"]), None)
    lowest = evidence_of(analysis).lowest_threshold(analysis.typed_results)
    if review is None or lowest is None:
        return {"analyses": [analysis.pk]}
    return {
        "analyses": [
            *(each.pk for each in review.analyses.only("method") if evidence_of(each).of != "noise"),
            analysis.pk,
        ],
        "threshold": _threshold(Capability(None, (lowest, max(review.threshold or 0, lowest)))),
        **{"procedure": review.procedure_id, "flaw_size": review.flaw_size, "size_unit": review.size_unit},
    }


def _threshold(shown: Capability) -> float | None:
    """The middle of the range, in as few digits as stay near it."""
    if shown.thresholds is None:
        return None
    low, high = shown.thresholds
    if low == high or math.isinf(low):
        return high if low == high else float(rounded(high, 4, "down"))
    middles = (float(rounded((low + high) / 2, digits)) for digits in range(2, 18))
    return next(middle for middle in middles if abs(middle - (low + high) / 2) <= (high - low) / 20)
