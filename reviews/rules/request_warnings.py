"""What the board must be told of a request itself."""

from collections.abc import Iterator

from django.db.models import Min, Q

from accounts.models import AuditEntry
from analyses.models import Analysis
from monitoring.queries import batches
from podlib.evidence.acts import State
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, percent, some_of
from reviews.models import Kind, Review
from reviews.rules.required_evidence import capability_of, code_of, evidence_of, has_signals, objection_to
from specimens.models import Inspection, Procedure

_USUAL_POD = 0.9
_USUAL_CONFIDENCE = 0.95
_USUAL_POF = 0.01


def check_request(review: Review, analyses: list[Analysis]) -> Iterator[Finding]:
    """What the board must be told of the request itself."""
    for analysis in analyses:
        name = f"Analysis {analysis.pk}"
        if evidence_of(analysis).of and (objection := objection_to(review, analysis, analyses)):
            yield Finding("analysis_disagrees", Severity.BLOCKER, objection.text)
        elif evidence_of(analysis).of:
            yield from _check_basis(review, analysis, name)
        elif analysis.verdict == "fail":
            yield Finding("analysis_disagrees", Severity.BLOCKER, f"{name} fails: {analysis.conclusion}")
        elif analysis.parameters.get("threshold") not in (None, review.threshold):
            yield Finding(
                "other_threshold", Severity.WARNING, f"{name} is at another threshold than the request."
            )
    yield from _check_left_out(review, analyses)
    yield from _check_procedure(review, analyses)
    yield from _check_other_approvals(review)


def _check_standard(analysis: Analysis, name: str) -> Iterator[Finding]:
    standard = evidence_of(analysis).standard(analysis.typed_results, analysis.typed_parameters)
    if standard.confidence < _USUAL_CONFIDENCE or (standard.pod and standard.pod < _USUAL_POD):
        pod = f"{given(100 * standard.pod)}% POD and " if standard.pod else ""
        text = f"{name} is at {pod}{given(100 * standard.confidence)}% confidence, which is less than usual."
        yield Finding("lower_standard", Severity.BLOCKER, text)
    if standard.allowed_pof and standard.allowed_pof > _USUAL_POF:
        text = f"{name} allows {given(100 * standard.allowed_pof)}% of false calls."
        yield Finding("higher_pof", Severity.WARNING, text)
    elif standard.shown_pof and standard.shown_pof > _USUAL_POF:
        text = f"{name} shows only that false calls are at most {percent(standard.shown_pof, 'up')}."
        yield Finding("higher_pof", Severity.WARNING, text)


def _check_basis(review: Review, analysis: Analysis, name: str) -> Iterator[Finding]:
    yield from _check_standard(analysis, name)
    if evidence_of(analysis).of == "noise" and review.procedure:
        yield from _check_pool(review.procedure, analysis, name)
    if evidence_of(analysis).of != "detection":
        return
    if analysis.verdict == "fail":
        text = (
            f"{name} fails for its inspectors together. The request rests on the readings of "
            f"{code_of(review)} alone."
        )
        yield Finding("others_failed", Severity.WARNING, text)
    if not analysis.inputs["procedure"]:
        yield Finding(
            "no_procedure",
            Severity.BLOCKER,
            f"The data of {name.lower()} does not say which procedure was followed.",
        )
    if review.threshold is not None and not has_signals(analysis):
        text = f"The data of {name.lower()} has no signals, so the threshold requested cannot be checked."
        yield Finding("threshold_not_shown", Severity.BLOCKER, text)
    shown = capability_of(analysis, code_of(review))
    if not (shown and shown.size and analysis.inputs["size_unit"]):
        text = (
            f"The data of {name.lower()} gives no flaw size with a unit, so the size requested cannot be "
            "checked."
        )
        yield Finding("size_not_shown", Severity.BLOCKER, text)


def _check_pool(procedure: Procedure, analysis: Analysis, name: str) -> Iterator[Finding]:
    if analysis.inspections.exists():
        text = (
            f"{name} is of chosen inspections, and not of all the field noise that was posted for "
            f"{procedure}."
        )
        yield Finding("not_pooled", Severity.BLOCKER, text)
    later, stopped = batches.since(analysis, procedure)
    if later:
        text = (
            f"{name} leaves out the batches posted since ({later}){', with a stop' if stopped else ''}. Pool "
            "again."
        )
        yield Finding("later_noise", Severity.BLOCKER if stopped else Severity.WARNING, text)


def _check_left_out(review: Review, analyses: list[Analysis]) -> Iterator[Finding]:
    related = Q(analyses__in=analyses)
    if review.procedure:
        related |= Q(
            procedure=review.procedure, **({"inspector": review.inspector} if review.inspector else {})
        )
    others = Analysis.objects.filter(
        Q(inspections__in=Inspection.objects.filter(related))
        | Q(history__in=[each.history_id for each in analyses if each.history_id]),
        verdict__in=("fail", "inconclusive"),
    ).exclude(pk__in=[each.pk for each in analyses])
    if numbers := sorted(set(others.values_list("pk", flat=True)), reverse=True):
        text = (
            "Other analyses of the same data or procedure failed or were inconclusive, and are not part of "
            f"this review: {some_of([f'no. {pk}' for pk in numbers], 10)}. Say why they do not apply."
        )
        yield Finding("other_analyses", Severity.WARNING, text)


def _check_procedure(review: Review, analyses: list[Analysis]) -> Iterator[Finding]:
    """By the trail, since repeating an analysis does not repeat its readings."""
    read = Inspection.objects.filter(analyses__in=analyses, procedure=review.procedure)
    if review.procedure is None or (first := read.aggregate(at=Min("created_at"))["at"]) is None:
        return
    entries = AuditEntry.objects.filter(
        record_type="procedure", record_id=review.procedure.pk, action="changed", at__gt=first
    )
    then = {
        name: old
        for changes in entries.order_by("-pk").values_list("changes", flat=True)
        for name, (old, _) in changes.items()
    }
    changed = {
        name: old for name, old in then.items() if name != "name" and old != getattr(review.procedure, name)
    }
    if changed:
        text = (
            f"The procedure's {some_of(sorted(name.replace('_', ' ') for name in changed), 9)} changed after "
            "these readings were stored. Say why they still represent it."
        )
        was_stated = any(changed.get(name) for name in ("revision", "method", "equipment_settings"))
        yield Finding("procedure_changed", Severity.BLOCKER if was_stated else Severity.WARNING, text)


def _check_other_approvals(review: Review) -> Iterator[Finding]:
    if review.procedure is None or review.kind == Kind.EQUIVALENCE:
        return
    differing = review.procedure.reviews.filter(state=State.APPROVED).exclude(threshold=review.threshold)
    if review.kind == Kind.THRESHOLD and (
        codes := sorted(differing.filter(kind=Kind.QUALIFICATION).values_list("inspector__code", flat=True))
    ):
        text = (
            "These inspectors are qualified at another threshold, and must qualify again: "
            f"{some_of(codes, 20)}."
        )
        yield Finding("qualifications_affected", Severity.WARNING, text)
    if review.kind == Kind.THRESHOLD:
        return
    of_procedure = differing.filter(kind__in={Kind.THRESHOLD, Kind.CAPABILITY} - {review.kind})
    if approved := of_procedure.exclude(threshold=None).first():
        text = (
            f"Review {approved.pk} approved another threshold for this procedure, "
            f"{given(approved.threshold or 0)}."
        )
        yield Finding("other_threshold", Severity.WARNING, text)
    elif (own := review.procedure.current_threshold) and review.threshold not in (None, own.value):
        yield Finding(
            "other_threshold", Severity.WARNING, f"The procedure has another threshold, {own.signal}."
        )
