"""The first values of a plan, and the analysis that an approved plan calls for."""

from dataclasses import asdict
from typing import Any

from analyses.models import Analysis
from podlib.evidence.plan import Plan
from podlib.evidence.scope import SCOPE_FIELDS
from podlib.methods.offers import Design
from podlib.reading.table import Table
from podlib.reading.units import can_convert, convert_size
from reviews.models import Kind, Review
from reviews.queries.against_the_plan import plan_in_force
from specimens.models import Site
from studies.models import Study


def design_of(analysis: Analysis) -> Design | None:
    """The demonstration that a planning analysis has sized. It is None for any other analysis."""
    if analysis.results is None:
        return None
    return analysis.definition.offers.design(analysis.typed_results, analysis.typed_parameters)


def values_of(plan: Review) -> dict[str, Any]:
    """All that a plan states, in one flat mapping by the names of the form's fields."""
    own_fields = ("procedure", "threshold", "flaw_size", "size_unit", *SCOPE_FIELDS, "rationale")
    values = {name: getattr(plan, name) for name in own_fields}
    values["analyses"] = list(plan.analyses.values_list("pk", flat=True))
    stated = dict(plan.plan or {})
    parameters: dict[str, Any] = stated.pop("parameters", {})
    return values | parameters | stated


def suggested_plan(study: Study, planning: Analysis | None) -> dict[str, Any]:
    """Later sources replace earlier ones: the failed study's plan, the study, its set, and the analysis."""
    values: dict[str, Any] = {"inspectors": 1}
    if study.retest_of:
        earlier_plans = Review.objects.filter(kind=Kind.PLAN, revision__gt=0, study__reviews=study.retest_of)
        if earlier := earlier_plans.first():
            values |= values_of(earlier) | {"analyses": []}

    values |= _stated({"procedure": study.procedure, "rationale": study.purpose})
    if study.target_size:
        values |= {"flaw_size": study.target_size, "size_unit": study.size_unit}
    if study.procedure and study.procedure.current_threshold:
        values["threshold"] = study.procedure.current_threshold.value
    values |= _of_specimens(study)

    if planning and (design := design_of(planning)):
        stated = _stated(asdict(design))
        values |= stated.pop("parameters", {}) | stated | {"analyses": [planning.pk]}
    return values


def _stated(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value not in (None, "")}


def _of_specimens(study: Study) -> dict[str, Any]:
    sets = list(study.specimen_sets.all())
    sites = Site.objects.filter(specimen_set__in=sets)
    flaws = sites.filter(flawed=True).count()
    if not flaws:
        return {}
    values = {"flaws": flaws, "unflawed_sites": sites.filter(flawed=False).count()}
    if len(sets) > 1:
        return values
    return values | _stated(asdict(sets[0].scope)) | {"size_basis": sets[0].size_basis}


def planned_hardware(study: Study) -> dict[str, str]:
    """The scope of a study's approved plan, as the first values of a form for its new specimens."""
    plan = plan_in_force(study.pk)
    if plan is None or plan.applies_to is None:
        return {}
    return {name: str(value) for name, value in _stated(asdict(plan.applies_to)).items()}


def planned_analysis(study: Study, table: Table) -> tuple[str | None, dict[str, Any]]:
    """The method and the parameters that a study calls for. With no approved plan, just its target."""
    review = plan_in_force(study.pk)
    if review is None or review.plan is None:
        return None, _target_in(table, study.target_size, study.size_unit)
    plan = Plan.from_json(review.plan)
    parameters = _stated(plan.parameters | {"threshold": review.threshold})
    return plan.method, parameters | _target_in(table, review.flaw_size, review.size_unit)


def _target_in(table: Table, size: float | None, unit: str) -> dict[str, Any]:
    if size is None or not table.size_unit or not can_convert(unit, table.size_unit):
        return {}
    return {"target_size": convert_size(size, unit, table.size_unit)}
