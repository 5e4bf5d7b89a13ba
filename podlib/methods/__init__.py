"""The analysis methods, in a folder for each family.

A method is a folder in its family that defines METHOD. It then appears in the library, the command, the API
and the browser. A folder named `_common` holds what the methods beside it share.
"""

import importlib
from functools import cache
from pathlib import Path

from podlib.methods.method import AnyMethod
from podlib.reading import Table


@cache
def _modules_by_method() -> dict[str, str]:
    """Lists the folders and imports nothing. A folder has its method's name, with _ for -."""
    modules = {}
    for definition in Path(__file__).parent.glob("[a-z]*/[a-z]*/__init__.py"):
        folder = definition.parent
        family = folder.parent
        modules[folder.name.replace("_", "-")] = f"{__name__}.{family.name}.{folder.name}"
    return dict(sorted(modules.items()))


def method_names() -> list[str]:
    return list(_modules_by_method())


def module_of(name: str) -> str:
    """The module that defines the method. Its docstring introduces the method in `help()`."""
    return _modules_by_method()[name]


def method_named(name: str) -> AnyMethod:
    """Loads just that method. Raises KeyError where there is none."""
    method: AnyMethod = importlib.import_module(module_of(name)).METHOD
    return method


@cache
def all_methods() -> dict[str, AnyMethod]:
    """Loads every method, and all that they import."""
    return {name: method_named(name) for name in method_names()}


def methods_for(table: Table) -> list[AnyMethod]:
    """Every method, the one that suits the data best first."""
    return sorted(all_methods().values(), key=lambda method: -method.suitability(table))
