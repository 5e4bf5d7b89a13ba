"""A model's parameters in the few terms that a form or a command line needs."""

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import BaseModel

from analyses.reports.numbers import given


@dataclass(frozen=True)
class ParameterField:
    name: str
    title: str
    help: str
    kind: Literal["number", "integer", "string", "boolean", "array", "object"]
    choices: tuple[str, ...]
    default: Any
    required: bool
    prominent: bool
    holds_numbers: bool  # for an array


def fields_of(model: type[BaseModel]) -> list[ParameterField]:
    schema = model.model_json_schema()
    fields = []
    for name, declared in schema["properties"].items():
        typed = next((option for option in declared.get("anyOf", []) if option["type"] != "null"), declared)
        fields.append(
            ParameterField(
                name=name,
                title=declared["title"],
                help=declared.get("description", ""),
                kind=typed["type"],
                choices=tuple(typed.get("enum", ())),
                default=declared.get("default"),
                required=name in schema.get("required", ()),
                prominent=declared.get("x-prominent", False),
                holds_numbers=typed.get("items", {}).get("type") == "number",
            )
        )
    return fields


def describe_values(parameters: BaseModel) -> tuple[tuple[str, str], ...]:
    """Title and value of each parameter that is set, for a report."""

    def text(value: object) -> str:
        if isinstance(value, list | tuple):
            return ", ".join(map(text, value))
        return given(value) if isinstance(value, float) else str(value)

    values = (
        (field.title or name, getattr(parameters, name))
        for name, field in type(parameters).model_fields.items()
    )
    return tuple((title, text(value)) for title, value in values if value not in (None, (), []))
