"""What the board must be told of a request itself, beside the findings of its analyses."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Min, Q

from accounts.models import AuditEntry
from analyses.models import Analysis
from monitoring.queries import batches
from podlib.evidence.acts import State
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.scope import Scope
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, percent, some_of
from reviews.models import Kind, Review
from reviews.queries.clearance import approvals
from reviews.queries.deciding import deciding, may_overlap
from reviews.queries.demonstrated import capability_of
from reviews.queries.each_inspector import requests_resting_on
from reviews.rules.objections import objection_to
from specimens.models import Inspection, Procedure

# The usual requirement: 90% POD at 95% confidence, with at most 1% of false calls.
_USUAL_POD = 0.9
_USUAL_CONFIDENCE = 0.95
_USUAL_POF = 0.01

# A change of one of these makes it another procedure than the one that was demonstrated.
_DEFINING_FIELDS = ("revision", "method", "equipment_settings")

# How many of each a message names.
_MOST_ANALYSES = 10
_MOST_FIELDS = 9
_MOST_INSPECTORS = 20


def check_request(review: Review, analyses: list[Analysis]) -> Iterator[Finding]:
    """The blockers and warnings of a request."""
    for analysis in analyses:
        if analysis.definition.evidence.of:
            yield from _check_evidence(review, analysis, analyses)
        else:
            yield from _check_supporting_analysis(review, analysis)
    yield from _check_left_out(review, analyses)
    if review.procedure:
        yield from _check_procedure_unchanged(review.procedure, analyses)
        yield from _check_other_thresholds(review, review.procedure)


def _check_supporting_analysis(review: Review, analysis: Analysis) -> Iterator[Finding]:
    """Check an analysis that shows no request by itself, and only goes along with one that does."""
    if analysis.verdict == "fail":
        text = f"Analysis {analysis.pk} fails: {analysis.conclusion}"
        yield Finding("analysis_disagrees", Severity.BLOCKER, text)
        return
    threshold = analysis.typed_parameters.decision_threshold
    if threshold is not None and threshold != review.threshold:
        text = f"Analysis {analysis.pk} is at another threshold than the request."
        yield Finding("other_threshold", Severity.WARNING, text)


def _check_evidence(review: Review, analysis: Analysis, analyses: list[Analysis]) -> Iterator[Finding]:
    shown = []
    for request in requests_resting_on(review, analysis):
        objection = objection_to(request, analysis, analyses)
        if objection is None:
            shown.append(request)
        elif review.several_inspectors:
            yield Finding(
                "analysis_disagrees", Severity.BLOCKER, f"For {request.inspector}: {objection.text}"
            )
        else:
            yield Finding("analysis_disagrees", Severity.BLOCKER, objection.text)
    if not shown:
        return

    yield from _check_standard(analysis)
    evidence = analysis.definition.evidence
    if evidence.of == "noise" and review.procedure:
        yield from _check_field_noise(review.procedure, analysis)
    if evidence.of == "detection":
        yield from _check_demonstration(review, analysis, [request.inspector_code for request in shown])


def _check_standard(analysis: Analysis) -> Iterator[Finding]:
    """Check that an analysis was not made to pass by asking less of it than is usual."""
    standard = analysis.definition.evidence.standard(analysis.typed_results, analysis.typed_parameters)

    has_low_pod = standard.pod is not None and standard.pod < _USUAL_POD
    if has_low_pod or standard.confidence < _USUAL_CONFIDENCE:
        level = f"{_exact_percent(standard.confidence)} confidence"
        if standard.pod is not None:
            level = f"{_exact_percent(standard.pod)} POD and {level}"
        text = f"Analysis {analysis.pk} is at {level}, which is less than usual."
        yield Finding("lower_standard", Severity.BLOCKER, text)

    if standard.allowed_pof is not None and standard.allowed_pof > _USUAL_POF:
        text = f"Analysis {analysis.pk} allows {_exact_percent(standard.allowed_pof)} of false calls."
        yield Finding("higher_pof", Severity.WARNING, text)
    elif standard.shown_pof is not None and standard.shown_pof > _USUAL_POF:
        bound = percent(standard.shown_pof, "up")
        text = f"Analysis {analysis.pk} shows only that false calls are at most {bound}."
        yield Finding("higher_pof", Severity.WARNING, text)


def _exact_percent(share: float) -> str:
    """A level that someone chose, which is not rounded as a result is."""
    return f"{given(100 * share)}%"


def _check_demonstration(review: Review, analysis: Analysis, codes: list[str | None]) -> Iterator[Finding]:
    """Check for the parts of a request on which the data is silent. `codes` are of those it is shown for."""
    # It raised no objection, so these inspectors passed.
    if analysis.verdict == "fail":
        names = some_of([code for code in codes if code], _MOST_INSPECTORS)
        text = (
            f"Analysis {analysis.pk} fails for its inspectors together. The request rests on the readings of "
            f"{names} alone."
        )
        yield Finding("others_failed", Severity.WARNING, text)

    inputs = FrozenInputs(analysis.inputs)
    its_data = f"The data of analysis {analysis.pk}"
    if not inputs.procedure:
        text = f"{its_data} does not say which procedure was followed."
        yield Finding("no_procedure", Severity.BLOCKER, text)
    if review.threshold is not None and not inputs.has_signals:
        text = f"{its_data} has no signals, so the threshold requested cannot be checked."
        yield Finding("threshold_not_shown", Severity.BLOCKER, text)
    capabilities = [capability_of(analysis, code) for code in codes]
    has_sizes = all(capability and capability.size for capability in capabilities)
    if not has_sizes or not inputs.size_unit:
        text = f"{its_data} gives no flaw size with a unit, so the size requested cannot be checked."
        yield Finding("size_not_shown", Severity.BLOCKER, text)


def _check_field_noise(procedure: Procedure, analysis: Analysis) -> Iterator[Finding]:
    """Check that an analysis has all the noise that was posted, and not just the quiet batches."""
    if analysis.inspections.exists():
        text = (
            f"Analysis {analysis.pk} is of chosen inspections, and not of all the field noise that was "
            f"posted for {procedure}."
        )
        yield Finding("not_pooled", Severity.BLOCKER, text)

    later_batches, has_stop = batches.since(analysis, procedure)
    if not later_batches:
        return
    left_out = f"Analysis {analysis.pk} leaves out the batches posted since ({later_batches})"
    if has_stop:
        yield Finding("later_noise", Severity.BLOCKER, f"{left_out}, with a stop. Pool again.")
    else:
        yield Finding("later_noise", Severity.WARNING, f"{left_out}. Pool again.")


def _check_left_out(review: Review, analyses: list[Analysis]) -> Iterator[Finding]:
    """Check for analyses that did not pass, and that the submitter did not bring to the board."""
    is_related = Q(analyses__in=analyses)
    if review.procedure:
        same_subject = Q(procedure=review.procedure)
        if review.all_inspectors:
            same_subject &= Q(inspector__in=review.all_inspectors)
        is_related |= same_subject
    of_related_inspections = Q(inspections__in=Inspection.objects.filter(is_related))
    of_same_history = Q(history__in=[analysis.history_id for analysis in analyses if analysis.history_id])

    related = Analysis.objects.filter(of_related_inspections | of_same_history)
    left_out = related.filter(verdict__in=("fail", "inconclusive")).exclude(
        pk__in=[analysis.pk for analysis in analyses]
    )
    newest_first = sorted(set(left_out.values_list("pk", flat=True)), reverse=True)
    if not newest_first:
        return
    names = some_of([f"no. {pk}" for pk in newest_first], _MOST_ANALYSES)
    text = (
        "Other analyses of the same data or procedure failed or were inconclusive, and are not part of "
        f"this review: {names}. Say why they do not apply."
    )
    yield Finding("other_analyses", Severity.WARNING, text)


def _check_procedure_unchanged(procedure: Procedure, analyses: list[Analysis]) -> Iterator[Finding]:
    """Check the procedure against what it was when the readings were stored.

    That comes from the audit trail, since repeating an analysis does not repeat its readings.
    """
    changed = {}
    for field, old in _values_at_first_readings(procedure, analyses).items():
        if field != "name" and old != getattr(procedure, field):
            changed[field] = old
    if not changed:
        return

    labels = sorted(field.replace("_", " ") for field in changed)
    text = (
        f"The procedure's {some_of(labels, _MOST_FIELDS)} changed after these readings were stored. "
        "Say why they still represent it."
    )
    # Filling in a field that was empty only describes the procedure better.
    was_redefined = any(changed.get(field) for field in _DEFINING_FIELDS)
    severity = Severity.BLOCKER if was_redefined else Severity.WARNING
    yield Finding("procedure_changed", severity, text)


def _values_at_first_readings(procedure: Procedure, analyses: list[Analysis]) -> dict[str, Any]:
    """The value that each field had when the first readings were stored, if it was edited since."""
    inspections = Inspection.objects.filter(analyses__in=analyses, procedure=procedure)
    first_stored = inspections.aggregate(at=Min("created_at"))["at"]
    if first_stored is None:
        return {}
    edits = AuditEntry.objects.filter(
        record_type="procedure", record_id=procedure.pk, action="changed", at__gt=first_stored
    )
    values: dict[str, Any] = {}
    for changes in edits.order_by("pk").values_list("changes", flat=True):
        for field, (old, _) in changes.items():
            values.setdefault(field, old)
    return values


def _check_other_thresholds(review: Review, procedure: Procedure) -> Iterator[Finding]:
    """Check the threshold requested against those that are in use for the same hardware."""
    if review.kind == Kind.EQUIVALENCE:
        return
    of_procedure = list(approvals(review.program).filter(procedure=procedure))
    at_other_threshold = []
    for approval in of_procedure:
        is_at_other = approval.state == State.APPROVED and approval.threshold != review.threshold
        if is_at_other and may_overlap(approval, review):
            at_other_threshold.append(approval)

    if review.kind == Kind.THRESHOLD:
        if codes := _codes_qualified_by(at_other_threshold, of_procedure):
            text = (
                "These inspectors are qualified at another threshold, and must qualify again: "
                f"{some_of(codes, _MOST_INSPECTORS)}."
            )
            yield Finding("qualifications_affected", Severity.WARNING, text)
        return

    # An approval of the same kind is left out, because this review would supersede it.
    other_kinds = {Kind.THRESHOLD, Kind.CAPABILITY} - {review.kind}
    for approval in at_other_threshold:
        if approval.kind in other_kinds and approval.threshold is not None:
            threshold = given(approval.threshold)
            text = f"Review {approval.pk} approved another threshold for this procedure, {threshold}."
            yield Finding("other_threshold", Severity.WARNING, text)
            return

    in_use = procedure.thresholds_for([review.applies_to or Scope()])
    if in_use and review.threshold is not None and review.threshold != in_use[0].value:
        text = f"The procedure has another threshold, {in_use[0].signal}."
        yield Finding("other_threshold", Severity.WARNING, text)


def _codes_qualified_by(some: list[Review], of_procedure: list[Review]) -> list[str]:
    """The codes of the inspectors for whom one of some approvals decides."""
    codes = set()
    for approval in some:
        for inspector in approval.all_inspectors:
            if approval in deciding(each for each in of_procedure if each.qualifies(inspector)):
                codes.add(inspector.code)
    return sorted(codes)
