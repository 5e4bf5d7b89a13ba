"""The POD curve behind an approval, with its lower bound, as a table for damage-tolerance codes."""

from typing import NamedTuple

from django.db.models import QuerySet
from django.http import HttpResponse

from accounts.downloads import csv_line
from accounts.rules.access import Actor, ConflictError
from analyses.models import Analysis
from podlib.evidence.acts import State
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.methods.evidence import CurvePoint
from podlib.reading import InputError, Table
from podlib.reading.units import convert_size
from podlib.reports.document import Cell
from register.downloads.register import CONTENT_TYPES
from register.queries.rows import RowState
from reviews import visible
from reviews.models import Kind, Review
from reviews.queries.demonstrated import capability_of
from reviews.queries.later_changes import what_changed
from reviews.rules import integrity
from reviews.rules.objections import objection_to
from specimens.downloads import attachment

_NO_CURVE = "The demonstration gives no POD curve to export. This is the one point that was approved."
_EXTRAPOLATED = "This size lies beyond the flaws tested."


class _Shown(NamedTuple):
    """An analysis that shows a request, and the flaw size that it supports, in the unit of the request."""

    analysis: Analysis
    size: float


def exportable(actor: Actor) -> QuerySet[Review]:
    """The approvals that are, or once were, a row of the register."""
    return visible.reviews(actor).filter(
        kind__in=(Kind.THRESHOLD, Kind.CAPABILITY),
        state__in=(State.APPROVED, State.SUPERSEDED, State.REVOKED),
    )


def curve_download(review: Review) -> HttpResponse:
    integrity.require_whole(review)
    rows = _rows(review, _analysis_behind(review))
    lines = [csv_line(rows[0].keys()), *(csv_line(row.values(), bare_numbers=True) for row in rows)]
    return attachment("".join(lines), f"pod-review-{review.pk}.csv", CONTENT_TYPES["csv"])


def _analysis_behind(review: Review) -> Analysis:
    """Of the analyses that show the request: one with a curve if there is any, and then the most cautious."""
    analyses = list(review.analyses.order_by("pk"))
    shown = []
    for analysis in analyses:
        if analysis.definition.evidence.of != "detection" or objection_to(review, analysis, analyses):
            continue
        capability = capability_of(analysis)
        size = _in_approved_unit(capability.size if capability else None, analysis, review)
        shown.append(_Shown(analysis, size or 0))
    if not shown:
        raise ConflictError(
            f"No analysis of review {review.pk} shows its request any longer, because its records have "
            "changed. So it has no curve to export."
        )
    with_curve = [each for each in shown if each.analysis.definition.evidence.curve]
    return max(with_curve or shown, key=lambda each: each.size).analysis


def _in_approved_unit(size: float | None, analysis: Analysis, review: Review) -> float | None:
    return convert_size(size, FrozenInputs(analysis.inputs).size_unit, review.size_unit)


def _rows(review: Review, analysis: Analysis) -> list[dict[str, Cell]]:
    """Each row says all about itself, so that the file is one plain table with no lines of comment."""
    standard = analysis.definition.evidence.standard(analysis.typed_results, analysis.typed_parameters)
    signed = review.revisions.get(number=review.revision).content.request
    approved_point: dict[str, Cell] = {
        "flaw_size": review.flaw_size,
        "pod": None,
        "pod_lower": standard.pod,
        "confidence": standard.confidence,
        "size_unit": review.size_unit,
        "size_basis": review.size_basis,
        "threshold": review.threshold,
        "signal_unit": signed.signal_unit,
        "approved_flaw_size": review.flaw_size,
        "procedure": str(review.procedure),
        "scope": str(review.applies_to or ""),
        "limits": review.limits_text,
        "review": review.pk,
        "analysis": analysis.pk,
        "state": _state_of(review),
        "note": _NO_CURVE,
        "marking": review.program.marking,
    }
    rows = []
    for point in _curve_of(analysis):
        of_point: dict[str, Cell] = {
            "flaw_size": _in_approved_unit(point.size, analysis, review),
            "pod": point.pod,
            "pod_lower": point.pod_lower,
            "threshold": point.threshold,
            "note": _EXTRAPOLATED if point.is_extrapolated else "",
        }
        rows.append(approved_point | of_point)
    return rows or [approved_point]


def _state_of(review: Review) -> str:
    if not review.in_force:
        return review.status
    if review.procedure and review.procedure.suspended:
        return RowState.SUSPENDED.label
    if what_changed(review):
        return RowState.FLAGGED.label
    return RowState.IN_FORCE.label


def _curve_of(analysis: Analysis) -> list[CurvePoint]:
    curve = analysis.definition.evidence.curve
    if curve is None:
        return []
    table = analysis.frozen_data
    assert isinstance(table, Table), "a curve is fitted to readings"
    try:
        return list(curve(table, analysis.typed_parameters, analysis.typed_results))
    except InputError as error:
        raise ConflictError(
            f"Analysis {analysis.pk} gives no curve to export. {error.problems[0].cause}"
        ) from error
