"""Typed options, the reader's or a method's: checking them, and listing them for a form or a command."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ValidationError

from specimens.readers.table import Table


class ParameterError(ValueError):
    """Messages by parameter name; the empty name holds those about several at once."""

    def __init__(self, messages: dict[str, list[str]]) -> None:
        super().__init__(messages)
        self.messages = messages


_Model = TypeVar("_Model", bound=BaseModel)


def validate(model: type[_Model], values: Mapping[str, Any]) -> _Model:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        messages: dict[str, list[str]] = {}
        for item in error.errors():
            text = item["msg"].removeprefix("Value error, ")
            text = text.replace("Input should", "It must").replace("valid tuple", "list")
            if item["type"] == "less_than_equal" and item["ctx"]["le"] <= 1:
                text += ": give a fraction, not a percentage"
            if item["type"] == "extra_forbidden":
                text = f"There is no such parameter. Choose from: {', '.join(model.model_fields)}"
            messages.setdefault(str(item["loc"][0]) if item["loc"] else "", []).append(f"{text}.")
        raise ParameterError(messages) from error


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
    unit: str  # "size" or "signal", for a number in the units of the data
    holds_numbers: bool  # for an array
    labels: Mapping[str, str]  # of the choices, where their values do not speak for themselves
    only_with: str  # "data" or "counts", for a method that can run from either

    def unit_in(self, table: Table) -> str:
        return {"size": table.size_unit, "signal": table.signal_unit}.get(self.unit, "")


def fields_of(model: type[BaseModel]) -> tuple[ParameterField, ...]:
    return _fields_of(model)


@cache
def _fields_of(model: type[BaseModel]) -> tuple[ParameterField, ...]:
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
                unit=typed.get("x-unit", ""),
                holds_numbers=typed.get("items", {}).get("type") == "number",
                labels=declared.get("x-labels", {}),
                only_with=declared.get("x-only-with", ""),
            )
        )
    return tuple(sorted(fields, key=lambda field: not field.prominent))
