"""Writes podlib/__init__.pyi, in which editors and type checkers find each function's options and results.

Run `python -m podlib.interface.stub` after changing a method's docstring, parameters or results.
"""

import inspect
import re
import textwrap
from pathlib import Path
from typing import Any

from podlib.interface.functions import function_for, read
from podlib.interface.names import DEFINED_IN, public_names
from podlib.methods import all_methods

STUB = Path(__file__).parent.parent / "__init__.pyi"

_HEAD = """\
# Written by `python -m podlib.interface.stub` from what each method declares. Do not edit it.
# ruff: noqa: E501, I001
# fmt: off

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Literal

from podlib.interface.sources import Source"""
_MODULE_BEFORE_A_NAME = re.compile(r"\b(typing|datetime|collections\.abc|podlib(\.[a-z_]+)*)\.")
_OPTIONAL = re.compile(r"Optional\[(.*)\]")


def stub_text() -> str:
    methods = all_methods().values()
    lines = [_HEAD]
    lines += [f"from {module} import {name}" for name, module in DEFINED_IN.items()]
    lines += [f"from {method.results.__module__} import {method.results.__name__}" for method in methods]
    lines += ["", "__all__ = [", *(f'    "{name}",' for name in public_names()), "]"]
    for function in [read, *(function_for(method) for method in methods)]:
        lines += ["", _definition(function)]
    return "\n".join(lines) + "\n"


def _definition(function: Any) -> str:
    signature = inspect.signature(function)
    lines = [f"def {function.__name__}("]
    if "data" in signature.parameters:
        is_required = signature.parameters["data"].default is inspect.Parameter.empty
        lines.append("    data: Source," if is_required else "    data: Source | None = None,")
    lines.append("    *,")
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY:
            lines.append(f"    {_keyword(parameter)},")
    lines.append(f") -> {_type(signature.return_annotation)}:")
    escaped = function.__doc__.replace("\\", "\\\\").replace('"""', r"\"\"\"")
    lines.append(textwrap.indent(f'"""{escaped}\n"""', " " * 4))
    return "\n".join(lines)


def _keyword(parameter: inspect.Parameter) -> str:
    text = f"{parameter.name}: {_type(parameter.annotation)}"
    if parameter.default is parameter.empty:
        return text
    return f"{text} = {parameter.default!r}"


def _type(annotation: Any) -> str:
    text = annotation.__name__ if isinstance(annotation, type) else repr(annotation)
    text = _MODULE_BEFORE_A_NAME.sub("", text)
    # Python prints the same type in either way, depending on its version.
    return _OPTIONAL.sub(r"\1 | None", text)


if __name__ == "__main__":
    STUB.write_text(stub_text(), encoding="utf-8")
