"""Whether the analyses of a review show what it asks for."""

import math
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from podlib.evidence.shares import is_sole_inspector, share_of
from podlib.methods import all_methods
from podlib.methods.evidence import Capability, Evidence, Share
from podlib.methods.results import Results
from podlib.reading.units import can_convert, convert_size, size_word, why_not_convertible
from podlib.reports.numbers import number, with_unit
from reviews.models import OF_DETECTION, Kind, Review

_ROUNDING = 1 + 1e-6  # of a size that a root finder put on its target
_MAY_JOIN = {"detection": ("noise",)}


@dataclass(frozen=True)
class Objection:
    field: str  # of the request
    text: str


@dataclass(frozen=True)
class Judgement:
    verdict: str
    results: Results


def evidence_of(analysis: Analysis) -> Evidence[Any, Any]:
    return analysis.definition.evidence


def share_in(analysis: Analysis, inspector: str) -> Share[Any] | None:
    if analysis.results is None:
        return None
    return share_of(
        evidence_of(analysis), analysis.inputs, analysis.typed_parameters, analysis.typed_results, inspector
    )


def judgement_of(analysis: Analysis, inspector: str | None) -> Judgement | None:
    """Of the whole, or of one inspector. None where the analysis pools them with others, or lacks them."""
    if analysis.results is None:
        return None
    if inspector is None or is_sole_inspector(analysis.inputs, inspector):
        return Judgement(analysis.verdict, analysis.typed_results)
    share = share_in(analysis, inspector)
    return Judgement(share.verdict or "", share.results) if share else None


def has_signals(analysis: Analysis) -> bool:
    """Hits and misses say nothing of a threshold, whatever one their analysis was given."""
    outcomes = {r["outcome"] for each in analysis.inputs["inspections"] for r in each["readings"]}
    return bool(outcomes) and not outcomes & {"hit", "miss"}


def capability_of(analysis: Analysis, inspector: str | None = None) -> Capability | None:
    judged = judgement_of(analysis, inspector)
    if judged is None or judged.verdict == "fail":
        return None
    shown = evidence_of(analysis).capability(judged.results, analysis.typed_parameters)
    return shown if shown is None or has_signals(analysis) else Capability(shown.size, None)


def require_support(review: Review, analyses: list[Analysis]) -> None:
    """No waiver can stand in for this: one analysis at least must show the request."""
    candidates = [each for each in analyses if evidence_of(each).of == _wanted(review)]
    if not candidates:
        titles = ", ".join(m.title for m in all_methods().values() if m.evidence.of == _wanted(review))
        raise ValidationError({"analyses": f"This kind of request needs an analysis by one of: {titles}."})
    if any(
        evidence_of(each).of not in ("", _wanted(review), *_MAY_JOIN.get(_wanted(review), ()))
        for each in analyses
    ):
        raise ValidationError({"analyses": "Descopes, replacements and demonstrations need a review each."})
    if review.kind != Kind.DESCOPE:
        _require_sized_alike(candidates)
    objections = [objection_to(review, analysis, analyses) for analysis in candidates]
    if all(objections):
        errors: dict[str, list[str]] = {}
        for objection in filter(None, objections):
            errors.setdefault(objection.field, []).append(objection.text)
        raise ValidationError(errors)


def _require_sized_alike(analyses: list[Analysis]) -> None:
    units = sorted({each.inputs["size_unit"] for each in analyses} - {""})
    for unit in units[1:]:
        if not can_convert(unit, units[0]):
            text = f"They are not sized alike. {why_not_convertible(unit, units[0])} Submit them apart."
            raise ValidationError({"analyses": text})
    names = sorted({size_word(each.inputs["size_basis"], each.inputs["size_unit"]) for each in analyses})
    if len(names) > 1:
        text = f"Some are sized by {names[-1]} and some by {names[0]}. Submit them apart."
        raise ValidationError({"analyses": text})


def code_of(review: Review) -> str | None:
    return review.inspector.code if review.inspector else None


def _wanted(review: Review) -> str:
    return "detection" if review.kind in OF_DETECTION else review.kind


def _field_limit(review: Review, analyses: list[Analysis]) -> float:
    """The lowest threshold that noise from the field supports, where the review has any of its procedure."""
    of_noise = (
        each
        for each in analyses
        if evidence_of(each).of == "noise" and each.inputs["procedure"] == str(review.procedure)
    )
    limits = [evidence_of(each).lowest_threshold(each.typed_results) for each in of_noise]
    return max((math.inf if limit is None else limit for limit in limits), default=math.inf)


def objection_to(review: Review, analysis: Analysis, analyses: list[Analysis]) -> Objection | None:
    if review.kind == Kind.DESCOPE or review.procedure is None:
        return None
    name, inputs, code = (
        f"Analysis {analysis.pk}",
        analysis.inputs,
        code_of(review),
    )
    inspections = list(analysis.inspections.select_related("procedure", "inspector"))
    if others := {str(i.procedure) for i in inspections if i.procedure and i.procedure != review.procedure}:
        return Objection("procedure", f"{name} is of another procedure, {min(others)}.")
    if len({inputs["signal_unit"], review.procedure.signal_unit} - {""}) > 1:
        return Objection(
            "procedure", f"{name} has signals in {inputs['signal_unit']}, and the procedure has not."
        )
    if review.kind == Kind.EQUIVALENCE:
        replacement = evidence_of(analysis).replacement(analysis.typed_results)
        if replacement and replacement.within_margin:
            return None
        return Objection("analyses", f"{name} does not show a ratio within its margin.")
    if evidence_of(analysis).of == "noise":
        lowest = _field_limit(review, [analysis])
        text = f"{name} supports " + (
            f"only thresholds from {number(lowest, 4, 'up')}."
            if lowest < math.inf
            else "no threshold of this procedure."
        )
        return (
            None
            if review.threshold is not None and review.threshold >= lowest
            else Objection("threshold", text)
        )
    # By record as well as by code, since a code can pass to someone else.
    if code and not (
        any(i.inspector == review.inspector for i in inspections) and judgement_of(analysis, code)
    ):
        return Objection(
            "inspector", f"{name} does not judge {code} alone. Analyse inspections that name that inspector."
        )
    if (shown := capability_of(analysis, code)) is None:
        return Objection(
            "analyses", f"{name} does not demonstrate a capability{f' of {code}' if code else ''}."
        )
    if shown.thresholds and (lowest := _field_limit(review, analyses)) <= shown.thresholds[1]:
        shown = Capability(
            shown.size, (lowest, shown.thresholds[1])
        )  # a lower threshold misses no more flaws
    asked = review.threshold if shown.thresholds or review.kind == Kind.THRESHOLD else None
    if not _covers(shown.thresholds, asked):
        return Objection("threshold", f"{name} holds {_thresholds(shown)}.")
    if not can_convert(inputs["size_unit"], review.size_unit):
        reason = why_not_convertible(inputs["size_unit"], review.size_unit)
        return Objection("size_unit", f"{name} has its sizes in {inputs['size_unit']}. {reason}")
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
