"""The signature of a public function, made from the typed options that it takes."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from inspect import Parameter
from typing import Any, Literal

from pydantic import BaseModel

from podlib.reading.parameters import ParameterField, fields_of

_PLAIN_TYPES: dict[str, Any] = {
    "number": float,
    "integer": int,
    "string": str,
    "boolean": bool,
    "date": dt.date | str,
    "object": Mapping[str, Any],
}


def options_in(*models: type[BaseModel]) -> list[ParameterField]:
    """An option that several of them have, such as `signal_min`, is listed as the first describes it."""
    options: dict[str, ParameterField] = {}
    for model in models:
        for option in fields_of(model):
            options.setdefault(option.name, option)
    return list(options.values())


def keywords_for(options: Iterable[ParameterField]) -> list[Parameter]:
    return [
        Parameter(option.name, Parameter.KEYWORD_ONLY, default=_default(option), annotation=_type(option))
        for option in options
    ]


def _default(option: ParameterField) -> object:
    if option.required:
        return Parameter.empty
    if option.kind in ("array", "object") and not option.default:
        return None
    if isinstance(option.default, list):
        return tuple(option.default)
    return option.default


def _type(option: ParameterField) -> Any:
    annotation: Any
    if option.choices:
        annotation = Literal[option.choices]
    elif option.holds_numbers:
        annotation = Sequence[float]
    elif option.kind == "array":
        annotation = Sequence[str]
    else:
        annotation = _PLAIN_TYPES[option.kind]
    if _default(option) is None:
        return annotation | None
    return annotation
