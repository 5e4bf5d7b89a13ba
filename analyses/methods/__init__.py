"""The analysis methods. A module here that defines METHOD appears in the browser, the API and the CLI."""

import importlib
import pkgutil
from functools import cache

from analyses.methods.base import AnyMethod
from podlib.reading import Table


@cache
def all_methods() -> dict[str, AnyMethod]:
    modules = (
        importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    return {module.METHOD.name: module.METHOD for module in modules if hasattr(module, "METHOD")}


def method_named(name: str) -> AnyMethod | None:
    """Loads just that method, where `all_methods` loads every one and all that they import."""
    module_name = name.replace("-", "_")
    if module_name not in {found.name for found in pkgutil.iter_modules(__path__)}:
        return None
    module = importlib.import_module(f"{__name__}.{module_name}")
    method: AnyMethod | None = getattr(module, "METHOD", None)
    return method if method and method.name == name else None


def methods_for(table: Table) -> list[AnyMethod]:
    """Every method, the one that suits the data best first."""
    return sorted(all_methods().values(), key=lambda method: -method.suitability(table))
