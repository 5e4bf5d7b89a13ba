"""The plan of a demonstration: the Demonstration Design Document of MIL-HDBK-1823 (1999), section 4.3.

A review's request holds the procedure, the scope, the threshold and the target flaw size. This is the rest.
"""

from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter

from podlib.methods import all_methods, method_named
from podlib.methods.method import AnyMethod
from podlib.reading.parameters import ParameterField, fields_of
from podlib.reports.numbers import given, with_unit

NOT_STATED = "Not stated"

# The request has these two parameters as its threshold and its flaw size.
_IN_THE_REQUEST = ("threshold", "target_size")
# A board looks for these first, whether or not a method's own form shows them at once.
_OF_THE_STANDARD = ("bound", "pod", "confidence", "pof")


@dataclass(frozen=True)
class Plan:
    """What will be tested, and how it will be analysed. Sizes are in the unit of the request."""

    method: str
    flaws: int
    unflawed_sites: int
    inspectors: int
    size_basis: str = "length"
    smallest_flaw: float | None = None
    largest_flaw: float | None = None
    variables: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the levels of each test variable
    # Every parameter that a plan fixes, defaults included, so that a later default cannot change the plan.
    parameters: dict[str, Any] = field(default_factory=dict)

    def size_range(self, unit: str) -> str:
        """The range of flaw sizes in words. It is empty where none is stated."""
        if self.smallest_flaw is None or self.largest_flaw is None:
            return ""
        return range_in_words(self.smallest_flaw, self.largest_flaw, unit)

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json"))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Plan":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Plan)


def plannable_methods() -> list[AnyMethod]:
    return [method for method in all_methods().values() if method.evidence.of == "detection"]


def fixed_parameters(method: AnyMethod) -> list[ParameterField]:
    """The parameters that a plan fixes. It cannot fix lists and pairs, which name parts of the data."""
    fixed = []
    for parameter in fields_of(method.parameters):
        is_single = parameter.kind not in ("array", "object")
        stands_in_for_data = parameter.only_with == "counts"
        if is_single and not stands_in_for_data and parameter.name not in _IN_THE_REQUEST:
            fixed.append(parameter)
    return fixed


def is_main(parameter: ParameterField) -> bool:
    """Whether a plan shows the parameter even at its default. Recording limits are the procedure's."""
    is_main_choice = parameter.prominent and bool(parameter.choices)
    return is_main_choice or parameter.name in _OF_THE_STANDARD


def value_in_words(parameter: ParameterField, value: object) -> str:
    if value is None:
        return NOT_STATED
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, float):
        return given(value)
    return parameter.labels.get(str(value), str(value))


def range_in_words(least: float, most: float, unit: str) -> str:
    if least == most:
        return with_unit(given(most), unit)
    return with_unit(f"{given(least)} to {given(most)}", unit)


def described(plan: Plan, size_unit: str) -> list[tuple[str, str]]:
    """The plan as labels and values, as its signers are shown it."""
    rows = [
        ("Flaws", str(plan.flaws)),
        ("Range of flaw sizes", plan.size_range(size_unit) or NOT_STATED),
        ("Unflawed sites", str(plan.unflawed_sites)),
        ("Inspectors", str(plan.inspectors)),
    ]
    for name, levels in plan.variables.items():
        rows.append((f"Test variable: {name}", ", ".join(levels)))
    if not plan.variables:
        rows.append(("Test variables", "None"))

    method = method_named(plan.method)
    rows.append(("Method of analysis", method.title))
    for parameter in fixed_parameters(method):
        value = plan.parameters.get(parameter.name, parameter.default)
        if is_main(parameter) or value != parameter.default:
            rows.append((parameter.title, value_in_words(parameter, value)))
    rows.append(("Other parameters", "The method's defaults"))
    return rows
