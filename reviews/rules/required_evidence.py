"""The analyses that a request cannot do without. No waiver can stand in for them."""

from collections import defaultdict
from itertools import chain

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.methods import all_methods
from podlib.reading.units import can_convert, size_word, why_not_convertible
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries.each_inspector import requests_in
from reviews.rules.failures import require_failure
from reviews.rules.objections import objection_to
from reviews.rules.plans import require_only_planning


def require_evidence(review: Review, analyses: list[Analysis]) -> None:
    """Refuse a request unless at least one of its analyses shows it, and they all belong together."""
    if review.kind == Kind.PLAN:
        require_only_planning(analyses)
        return
    if review.kind == Kind.FAILURE:
        require_failure(review, analyses)
        _require_one_kind_of_evidence(analyses, "detection")
        return

    wanted = "detection" if review.kind in OF_DETECTION else review.kind
    candidates = [analysis for analysis in analyses if analysis.definition.evidence.of == wanted]
    if not candidates:
        titles = ", ".join(method.title for method in all_methods().values() if method.evidence.of == wanted)
        raise ValidationError({"analyses": f"This kind of request needs an analysis by one of: {titles}."})

    _require_one_kind_of_evidence(analyses, wanted)
    if review.kind != Kind.DESCOPE:
        _require_sized_alike(candidates)

    if review.several_inspectors:
        _require_shown_by_each(review, candidates, analyses)
    elif objections := _objections_unless_shown(review, candidates, analyses):
        raise ValidationError(objections)


def _require_shown_by_each(review: Review, candidates: list[Analysis], analyses: list[Analysis]) -> None:
    refusals = []
    for request in requests_in(review):
        code = request.inspector_code
        own = [analysis for analysis in candidates if code in FrozenInputs(analysis.inputs).inspectors]
        if not own:
            refusals.append(f"{code} cannot be included, because no analysis has their readings.")
        elif objections := _objections_unless_shown(request, own, analyses):
            reasons = " ".join(chain.from_iterable(objections.values()))
            refusals.append(f"{code} cannot be included. {reasons}")
    if refusals:
        raise ValidationError({"inspectors": refusals})


def _objections_unless_shown(
    review: Review, candidates: list[Analysis], analyses: list[Analysis]
) -> dict[str, list[str]]:
    """The objections to the candidates, by field. It is empty if one of them shows the request."""
    objections_by_field = defaultdict(list)
    for analysis in candidates:
        objection = objection_to(review, analysis, analyses)
        if objection is None:
            return {}  # objections to the others become blockers, which can be waived
        objections_by_field[objection.field].append(objection.text)
    return dict(objections_by_field)


def _require_one_kind_of_evidence(analyses: list[Analysis], wanted: str) -> None:
    # An analysis that shows no request by itself can go along with any.
    allowed = {wanted, ""}
    if wanted == "detection":
        allowed.add("noise")  # noise from the field is an addendum to a demonstration
    if any(analysis.definition.evidence.of not in allowed for analysis in analyses):
        raise ValidationError({"analyses": "Descopes, replacements and demonstrations need a review each."})


def _require_sized_alike(analyses: list[Analysis]) -> None:
    """A request names one flaw size, so the analyses must agree on what a size measures."""
    all_inputs = [FrozenInputs(analysis.inputs) for analysis in analyses]

    units = sorted({inputs.size_unit for inputs in all_inputs if inputs.size_unit})
    for unit in units[1:]:
        if not can_convert(unit, units[0]):
            text = f"They are not sized alike. {why_not_convertible(unit, units[0])} Submit them apart."
            raise ValidationError({"analyses": text})

    dimensions = sorted({size_word(inputs.size_basis, inputs.size_unit) for inputs in all_inputs})
    if len(dimensions) > 1:
        text = f"Some are sized by {dimensions[-1]} and some by {dimensions[0]}. Submit them apart."
        raise ValidationError({"analyses": text})
