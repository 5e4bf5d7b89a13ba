"""Reads stored JSON with pydantic's parser. A page of results holds 50,000 numbers, and Python's own is slow.

A released migration imports this module, so it stays where it is.
"""

import json
from typing import Any

import pydantic_core


class Decoder(json.JSONDecoder):
    def decode(self, text: str, *_: Any) -> Any:
        return pydantic_core.from_json(text)
