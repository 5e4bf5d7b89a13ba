"""JSON by pydantic's parser. A page of results holds 50,000 numbers, which Python's own is slow at."""

import json
from typing import Any

import pydantic_core
from rest_framework.renderers import JSONRenderer


class Decoder(json.JSONDecoder):
    def decode(self, text: str, *_: Any) -> Any:
        return pydantic_core.from_json(text)


class Renderer(JSONRenderer):
    def render(self, data: Any, *arguments: Any, **options: Any) -> bytes:
        if isinstance(data, dict) and "next" in data:
            return pydantic_core.to_json(data)
        return bytes(super().render(data, *arguments, **options))
