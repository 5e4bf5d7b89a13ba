"""What a plan must state, what its author attests, and what the board must be told of it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone

from analyses.models import Analysis
from podlib.evidence.plan import Plan, fixed_parameters, plannable_methods
from podlib.methods.evidence import Item
from podlib.methods.method import AnyMethod
from podlib.reading.parameters import ParameterError, validate
from podlib.reading.table import is_measurable
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted
from reviews.models import Kind, Review
from reviews.queries.reading_times import first_readings
from specimens.models import Inspection
from specimens.models.base import validate_pairs

_HANDBOOK = "MIL-HDBK-1823 (1999)"
CHECKLIST = (
    Item(
        "system_in_control",
        f"{_HANDBOOK} 4.2",
        "The NDE system is defined, with the limits of its parameters and its range of application.",
    ),
    Item(
        "test_variables",
        f"{_HANDBOOK} 4.3.1.1",
        "Part preparation, inspector, materials, sensor, calibration and process were each considered as a "
        "test variable.",
    ),
    Item(
        "test_matrix",
        f"{_HANDBOOK} 4.3.1.2",
        "The test matrix is balanced. Its inspectors and equipment are chosen at random, and its runs are "
        "in random order.",
    ),
    Item(
        "representative_specimens",
        f"{_HANDBOOK} 4.3.2",
        "The specimens represent the hardware and its flaws, and the inspectors are not familiar with them.",
    ),
    Item(
        "sizes_and_numbers",
        f"{_HANDBOOK} 4.3.2.1",
        "The flaw sizes, and the numbers of flawed and unflawed sites, suit the method of analysis.",
    ),
    Item(
        "specimen_maintenance",
        f"{_HANDBOOK} 4.3.2.3",
        "There is a plan to maintain the specimens and to revalidate them.",
    ),
    Item(
        "production_procedure",
        f"{_HANDBOOK} 4.3.3",
        "Production inspectors will follow the production procedure, and a test monitor is named.",
    ),
    Item(
        "demonstration_control",
        f"{_HANDBOOK} 4.3.4",
        "Routine checks will keep the process in control throughout the demonstration.",
    ),
)
_OF_A_RETEST = Item(
    "failure_resolved",
    f"{_HANDBOOK} 4.7",
    "The plan discusses the possible causes of the earlier failure, and how the system was modified.",
)

_LEAST_COUNTS = {"flaws": 1, "unflawed_sites": 0, "inspectors": 1}
_MOST_COUNT = 1_000_000


def items_of(review: Review) -> tuple[Item, ...]:
    if review.study and review.study.retest_of:
        return (*CHECKLIST, _OF_A_RETEST)
    return CHECKLIST


def completed_plan(review: Review) -> dict[str, Any] | None:
    """A working copy's plan as it is stored, with every parameter filled in. It refuses a faulty one."""
    if review.kind != Kind.PLAN:
        if review.plan:
            raise ValidationError({"plan": "This kind of request has none."})
        return None
    if not review.plan:
        raise ValidationError({"plan": "This kind of request needs it."})

    plan = Plan.from_json(review.plan)
    methods = {method.name: method for method in plannable_methods()}
    if plan.method not in methods:
        raise ValidationError({"method": f"Choose a method that shows detection: {', '.join(methods)}."})
    if errors := _errors_in(plan):
        raise ValidationError(errors)
    return replace(plan, parameters=_all_parameters(review, plan, methods[plan.method])).to_json()


def _errors_in(plan: Plan) -> dict[str, str]:
    errors = {}
    for name, least in _LEAST_COUNTS.items():
        if not least <= getattr(plan, name) <= _MOST_COUNT:
            errors[name] = f"Give a number from {least} to {_MOST_COUNT:,}."

    ends = {"smallest_flaw": plan.smallest_flaw, "largest_flaw": plan.largest_flaw}
    for name, size in ends.items():
        if size is None and any(ends.values()):
            errors[name] = "Give both ends of the range, or neither."
        if size is not None and (size <= 0 or not is_measurable(size)):
            errors[name] = "A size is a measurement greater than 0."
    if plan.smallest_flaw and plan.largest_flaw and plan.smallest_flaw > plan.largest_flaw:
        errors["largest_flaw"] = "The largest flaw cannot be smaller than the smallest."

    try:
        validate_pairs({name: ", ".join(levels) for name, levels in plan.variables.items()})
    except ValidationError as error:
        errors["variables"] = error.messages[0]
    if not all(levels and all(levels) for levels in plan.variables.values()):
        errors["variables"] = "Each test variable needs its levels, such as: probe: A, B"
    return errors


def _all_parameters(review: Review, plan: Plan, method: AnyMethod) -> dict[str, Any]:
    names = [parameter.name for parameter in fixed_parameters(method)]
    if unknown := sorted(set(plan.parameters) - set(names)):
        text = f"A plan for this method cannot fix {unknown[0][:60]!r}. Choose from: {', '.join(names)}."
        raise ValidationError({"parameters": text})
    try:
        checked = validate(method.parameters, plan.parameters | _parameters_of_request(review, method))
    except ParameterError as error:
        by_field = {name or "parameters": texts for name, texts in error.messages.items()}
        raise ValidationError(by_field) from error
    values = checked.to_json()
    return {name: values[name] for name in names}


def _parameters_of_request(review: Review, method: AnyMethod) -> dict[str, Any]:
    """A method checks its other parameters against these, such as a recording floor above the threshold."""
    stated = {"threshold": review.threshold, "target_size": review.flaw_size}
    return {name: value for name, value in stated.items() if name in method.parameters.model_fields}


def require_only_planning(analyses: list[Analysis]) -> None:
    """An approval takes the DRAFT stamp off the reports that it cites, and a plan approves no result."""
    for analysis in analyses:
        if analysis.definition.evidence.of:
            text = f"Analysis {analysis.pk} is a result. A plan cites only planning analyses and simulations."
            raise ValidationError({"analyses": text})


def check_plan(review: Review) -> Iterator[Finding]:
    """A plan is meant to come before the readings, so the board is told where it does not."""
    times = first_readings(Inspection.objects.filter(filing__study=review.study))
    if not times:
        return
    first_day = timezone.localdate(min(times.values()))
    text = (
        f"The study has readings already, in {counted(len(times), 'run')}, the first from {first_day}. "
        "Say why the plan comes after them. The final review will show that it did."
    )
    yield Finding("readings_before_plan", Severity.WARNING, text)
