"""Writes a list of analyses with pydantic, because the json module is slow at so many numbers."""

from typing import Any

import pydantic_core
from rest_framework.renderers import JSONRenderer


class QuickListRenderer(JSONRenderer):
    def render(self, data: Any, *arguments: Any, **options: Any) -> bytes:
        is_page_of_a_list = isinstance(data, dict) and "next" in data
        if is_page_of_a_list:
            return pydantic_core.to_json(data)
        return bytes(super().render(data, *arguments, **options))
