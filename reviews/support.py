"""Whether the analyses of a review show what it asks for."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.core.exceptions import ValidationError

from analyses.methods import all_methods
from analyses.methods.evidence import Capability, Evidence
from analyses.models import Analysis
from analyses.reports.description import Finding, Severity
from analyses.reports.numbers import given, number, some_of, with_unit
from reviews.evidence.acts import State
from reviews.models import Kind, Review
from specimens.readers.units import convert_size

_ROUNDING = 1 + 1e-6  # of a size that a root finder put on its target


@dataclass(frozen=True)
class Objection:
    field: str  # of the request
    text: str


def evidence_of(analysis: Analysis) -> Evidence:
    return all_methods()[analysis.method].evidence


def results_for(analysis: Analysis, inspector: str | None) -> dict[str, object] | None:
    """One inspector's own, or None where the analysis pools them with others or lacks them."""
    results = analysis.results or {}
    names = {each["inspector"] for each in analysis.inputs["inspections"]}
    if inspector is None or names == {inspector}:
        return results
    own = (
        results.get("inspectors", {}).get(inspector)
        if analysis.parameters.get("group_by") == "inspector"
        else None
    )
    # An unnamed inspection could have lent its name to a group.
    return results | own if own and inspector in names and "" not in names else None


def capability_of(analysis: Analysis, inspector: str | None = None) -> Capability | None:
    results = results_for(analysis, inspector)
    return (
        evidence_of(analysis).capability(results, analysis.parameters)
        if results and results["verdict"] != "fail"
        else None
    )


def require_support(review: Review, analyses: list[Analysis]) -> None:
    """No waiver can stand in for this: one analysis at least must show the request."""
    candidates = [each for each in analyses if evidence_of(each).of == _wanted(review)]
    if not candidates:
        titles = ", ".join(m.title for m in all_methods().values() if m.evidence.of == _wanted(review))
        raise ValidationError({"analyses": f"This kind of request needs an analysis by one of: {titles}."})
    if any(evidence_of(each).of not in ("", _wanted(review)) for each in analyses):
        raise ValidationError({"analyses": "A descope and a demonstration need a review each."})
    if len({each.inputs.get("size_basis") for each in candidates}) > 1:
        raise ValidationError({"analyses": "Some are sized by length and some by depth. Submit them apart."})
    objections = [_objection(review, analysis) for analysis in candidates]
    if all(objections):
        errors: dict[str, list[str]] = {}
        for objection in filter(None, objections):
            errors.setdefault(objection.field, []).append(objection.text)
        raise ValidationError(errors)


def _code(review: Review) -> str | None:
    return review.inspector.code if review.inspector else None


def _wanted(review: Review) -> str:
    return "descope" if review.kind == Kind.DESCOPE else "detection"


def _objection(review: Review, analysis: Analysis) -> Objection | None:
    if review.kind == Kind.DESCOPE or review.procedure is None:
        return None
    name, inputs, code = (
        f"Analysis {analysis.pk}",
        analysis.inputs,
        _code(review),
    )
    inspections = list(analysis.inspections.select_related("procedure", "inspector"))
    if others := {str(i.procedure) for i in inspections if i.procedure and i.procedure != review.procedure}:
        return Objection("procedure", f"{name} is of another procedure, {min(others)}.")
    if len({inputs["signal_unit"], review.procedure.signal_unit} - {""}) > 1:
        return Objection(
            "procedure", f"{name} has signals in {inputs['signal_unit']}, and the procedure has not."
        )
    # By record as well as by code, since a code can pass to someone else.
    if code and not (
        any(i.inspector == review.inspector for i in inspections) and results_for(analysis, code)
    ):
        return Objection(
            "inspector", f"{name} does not judge {code} alone. Analyse inspections that name that inspector."
        )
    if (shown := capability_of(analysis, code)) is None:
        return Objection(
            "analyses", f"{name} does not demonstrate a capability{f' of {code}' if code else ''}."
        )
    if not _covers(shown.thresholds, review.threshold):
        return Objection("threshold", f"{name} holds {_thresholds(shown)}.")
    size = convert_size(shown.size, inputs["size_unit"], review.size_unit)
    if size and size > (review.flaw_size or 0) * _ROUNDING:
        return Objection(
            "flaw_size", f"{name} holds only from {with_unit(number(size, 4, 'up'), review.size_unit)}."
        )
    return None


def _covers(thresholds: tuple[float, float] | None, asked: float | None) -> bool:
    if thresholds is None or asked is None:
        return thresholds is None and asked is None
    return thresholds[0] <= asked <= thresholds[1]


def _thresholds(shown: Capability) -> str:
    if shown.thresholds is None:
        return "for hits and misses with no threshold"
    low, high = shown.thresholds
    if low == high:
        return f"only at a threshold of {low!r}".removesuffix(".0")
    return f"only for thresholds from {number(low, 4, 'up')} to {number(high, 4, 'down')}"


def check_request(review: Review, analyses: list[Analysis]) -> Iterator[Finding]:
    """What the board must be told of the request itself."""
    for analysis in analyses:
        name = f"Analysis {analysis.pk}"
        if evidence_of(analysis).of and (objection := _objection(review, analysis)):
            yield Finding("analysis_disagrees", Severity.BLOCKER, objection.text)
        elif evidence_of(analysis).of:
            yield from _check_basis(review, analysis, name)
        elif analysis.verdict == "fail":
            yield Finding("analysis_disagrees", Severity.BLOCKER, f"{name} fails: {analysis.conclusion}")
        elif analysis.parameters.get("threshold") not in (None, review.threshold):
            yield Finding(
                "other_threshold", Severity.WARNING, f"{name} is at another threshold than the request."
            )
    yield from _check_left_out(analyses)
    yield from _check_other_approvals(review)


def _check_basis(review: Review, analysis: Analysis, name: str) -> Iterator[Finding]:
    parameters, of_detection = analysis.parameters, review.kind != Kind.DESCOPE
    if parameters["confidence"] < 0.95 or (of_detection and parameters["pod"] < 0.9):
        levels = f"{given(100 * parameters['pod'])}% POD and " if of_detection else ""
        text = (
            f"{name} is at {levels}{given(100 * parameters['confidence'])}% confidence, which is less than "
            "usual."
        )
        yield Finding("lower_standard", Severity.BLOCKER, text)
    if not of_detection:
        return
    if analysis.verdict == "fail":
        text = (
            f"{name} fails for its inspectors together. The request rests on the readings of {_code(review)} "
            "alone."
        )
        yield Finding("others_failed", Severity.WARNING, text)
    if (parameters.get("pof") or 0) > 0.01:
        yield Finding(
            "higher_pof", Severity.WARNING, f"{name} allows {given(100 * parameters['pof'])}% of false calls."
        )
    if not analysis.inputs["procedure"]:
        yield Finding(
            "no_procedure",
            Severity.BLOCKER,
            f"The data of {name.lower()} does not say which procedure was followed.",
        )
    shown = capability_of(analysis, _code(review))
    if not (shown and shown.size and analysis.inputs["size_unit"]):
        text = (
            f"The data of {name.lower()} gives no flaw size with a unit, so the size requested cannot be "
            "checked."
        )
        yield Finding("size_not_shown", Severity.BLOCKER, text)


def _check_left_out(analyses: list[Analysis]) -> Iterator[Finding]:
    same_data = Analysis.objects.filter(inspections__analyses__in=analyses) | Analysis.objects.filter(
        history__in=[each.history_id for each in analyses if each.history_id]
    )
    others = same_data.filter(verdict__in=("fail", "inconclusive")).exclude(
        pk__in=[each.pk for each in analyses]
    )
    if numbers := sorted(set(others.values_list("pk", flat=True))):
        text = (
            f"Other analyses of the same data failed or were inconclusive, and are not part of this review: "
            f"{some_of(list(map(str, numbers)), 10)}. Say why they do not apply."
        )
        yield Finding("other_analyses", Severity.WARNING, text)


def _check_other_approvals(review: Review) -> Iterator[Finding]:
    if review.procedure is None:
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
    if review.kind != Kind.THRESHOLD and (approved := differing.filter(kind=Kind.THRESHOLD).first()):
        text = (
            f"Review {approved.pk} approved another threshold for this procedure, "
            f"{given(approved.threshold or 0)}."
        )
        yield Finding("other_threshold", Severity.WARNING, text)
