"""Typed options, the reader's or a method's: checking them, and listing them for a form or a command."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, Protocol, TypeVar

from pydantic import BaseModel, ValidationError


class HasUnits(Protocol):
    @property
    def size_unit(self) -> str: ...
    @property
    def signal_unit(self) -> str: ...


class ParameterError(ValueError):
    """Messages by parameter name; the empty name holds those about several at once."""

    def __init__(self, messages: dict[str, list[str]]) -> None:
        super().__init__(messages)
        self.messages = messages


class OptionError(ValueError):
    """For a check of several options to raise, so that its message lands on the one to change."""

    def __init__(self, option: str, message: str) -> None:
        super().__init__(message)
        self.option = option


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
            if item["type"] == "missing":
                text = "It is required"
            if item["type"] == "extra_forbidden":
                text = f"There is no such parameter. Choose from: {', '.join(model.model_fields)}"
            name = item["loc"][0] if item["loc"] else getattr(item.get("ctx", {}).get("error"), "option", "")
            messages.setdefault(str(name), []).append(f"{text}.")
        raise ParameterError(messages) from error


@dataclass(frozen=True)
class ParameterField:
    name: str
    title: str
    help: str
    kind: Literal["number", "integer", "string", "date", "boolean", "array", "object"]
    choices: tuple[str, ...]
    default: Any
    required: bool
    prominent: bool
    unit: str  # "size" or "signal", for a number in the units of the data
    holds_numbers: bool  # for an array
    labels: Mapping[str, str]  # of the choices, where their values do not speak for themselves
    only_with: str  # "data" or "counts", for a method that can run from either
    in_form: bool
    only_for: tuple[str, ...]  # values of the parameter `model`
    names: str  # "factors", "groupings", "predictors", "levels" or "inspections": what it names in the data
    lines: int  # for a long text

    def suits(self, model: str | None) -> bool:
        return not self.only_for or model in self.only_for

    def unit_in(self, data: HasUnits) -> str:
        return {"size": data.size_unit, "signal": data.signal_unit}.get(self.unit, "")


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
                kind=typed.get("format", typed["type"]),
                choices=tuple(typed.get("enum", ())),
                default=declared.get("default"),
                required=name in schema.get("required", ()),
                prominent=declared.get("x-prominent", False),
                unit=typed.get("x-unit", ""),
                holds_numbers=typed.get("items", {}).get("type") == "number",
                labels=declared.get("x-labels", {}),
                only_with=declared.get("x-only-with", ""),
                in_form=declared.get("x-in-form", True),
                only_for=tuple(declared.get("x-only-for", ())),
                names=declared.get("x-names", ""),
                lines=declared.get("x-lines", 0),
            )
        )
    return tuple(sorted(fields, key=lambda field: (not field.prominent, field.name != "threshold")))
