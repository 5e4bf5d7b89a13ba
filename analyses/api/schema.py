"""Each method's parameters and results in the OpenAPI schema, so that a generated client has them typed."""

import json
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from podlib.methods import all_methods
from podlib.methods.method import AnyMethod

Schema = dict[str, Any]

_COMPONENT = "#/components/schemas/{model}"
_DEPEND_ON_THE_METHOD = ("method", "parameters", "results")


def reference_to(model: type[BaseModel]) -> Schema:
    return _reference(model.__name__)


def describe_methods(result: Schema, **_: Any) -> Schema:
    """drf-spectacular calls this with the finished schema."""
    components = result["components"]["schemas"]
    _add(components, _parameters_and_results())
    _split_by_method(components, "Analysis", "{method}Analysis", common="AnalysisRecord")
    _split_by_method(components, "NewAnalysisRequest", "New{method}Analysis", common="NewAnalysisOfData")
    result["components"]["schemas"] = dict(sorted(components.items()))
    return result


def _reference(name: str) -> Schema:
    return {"$ref": _COMPONENT.format(model=name)}


def _add(components: Schema, new: Schema) -> None:
    taken = sorted(components.keys() & new.keys())
    if taken:
        raise ValueError(f"The schema has these names already, so rename their classes: {', '.join(taken)}")
    components.update(new)


class _ForClients(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _parameters_and_results() -> Schema:
    models = []
    for method in all_methods().values():
        models += [(method.parameters, "validation"), (method.results, "validation")]
    _, whole = models_json_schema(models, ref_template=_COMPONENT, schema_generator=_ForClients)  # type: ignore[arg-type]
    definitions: Schema = whole["$defs"]
    for definition in definitions.values():
        # A later release may add keys, and a client must not refuse those.
        definition.pop("additionalProperties", None)
        for field in definition.get("properties", {}).values():
            _move_into_description(field)
    return definitions


def _move_into_description(field: Schema) -> None:
    """Takes the title and the default out of a field, because generators misuse both.

    They name classes after titles, which then clash. They also send each default as if the caller had
    chosen it, which would override what comes with the data, such as the procedure's threshold.
    """
    sentences = []
    title = field.pop("title", None)
    if title:
        sentences.append(f"{title}.")
    if "description" in field:
        sentences.append(field["description"])
    default = field.pop("default", None)
    if default not in (None, [], {}):
        sentences.append(f"Default: {json.dumps(default)}.")
    if sentences:
        field["description"] = " ".join(sentences)


def _split_by_method(components: Schema, name: str, variant_name: str, *, common: str) -> None:
    """Turns a component into one for each method, which the field `method` tells apart."""
    whole = components[name]
    fields = whole["properties"]
    required = whole.get("required", [])
    shared = {
        **whole,
        "properties": {key: field for key, field in fields.items() if key not in _DEPEND_ON_THE_METHOD},
        "required": [key for key in required if key not in _DEPEND_ON_THE_METHOD],
    }
    _add(components, {common: shared})

    variants = {}
    for method in all_methods().values():
        own = {
            "type": "object",
            "properties": {key: field for key, field in _fields_of(method).items() if key in fields},
            "required": [key for key in required if key in _DEPEND_ON_THE_METHOD],
        }
        variant = variant_name.format(method=method.results.__name__.removesuffix("Results"))
        _add(components, {variant: {"description": method.summary, "allOf": [_reference(common), own]}})
        variants[method.name] = _reference(variant)
    components[name] = {
        "oneOf": list(variants.values()),
        "discriminator": {
            "propertyName": "method",
            "mapping": {method: variant["$ref"] for method, variant in variants.items()},
        },
    }


def _fields_of(method: AnyMethod) -> Schema:
    return {
        "method": {"type": "string", "const": method.name, "default": method.name},
        "parameters": reference_to(method.parameters),
        "results": {
            "oneOf": [reference_to(method.results), {"type": "null"}],
            "description": "Null until the analysis has succeeded.",
        },
    }
