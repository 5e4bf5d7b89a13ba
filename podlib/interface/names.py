"""The public names of podlib, and where each comes from."""

from importlib import import_module

from podlib.interface.functions import function_for, function_name, read
from podlib.methods import method_named, method_names

# The names that are no method's function, each with the module that defines it.
DEFINED_IN = {
    "Analysis": "podlib.interface.analysis",
    "Finding": "podlib.reports.description",
    "InputError": "podlib.reading",
    "Table": "podlib.reading",
    "Verification": "podlib.interface.verifying",
    "VerificationError": "podlib.interface.verifying",
    "verify": "podlib.interface.verifying",
}


def public_names() -> list[str]:
    functions = [function_name(method) for method in method_names()]
    return sorted([*DEFINED_IN, "read", *functions])


def load(name: str) -> object:
    if name == "read":
        return read
    if name in DEFINED_IN:
        return getattr(import_module(DEFINED_IN[name]), name)
    for method in method_names():
        if name == function_name(method):
            return function_for(method_named(method))
    raise AttributeError(f"module 'podlib' has no attribute {name!r}")
