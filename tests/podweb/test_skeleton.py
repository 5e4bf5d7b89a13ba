"""Every app has the same skeleton, and none knows a method by name. docs/architecture.md describes both."""

import ast

import pytest

from podlib.methods import method_names
from tests.support.site import ROOT

APPS = [models.parent.name for models in ROOT.glob("*/migrations") if models.parent.name != "tests"]
SKELETON = {
    *("__init__", "apps", "migrations", "models", "visible", "queries", "rules", "services"),
    *("jobs", "tasks", "downloads", "api", "filters"),
}
IMPORTED_BY_RELEASED_MIGRATIONS = {
    "accounts/chain",
    "accounts/protection",
    "analyses/quick_json",
    "reviews/evidence",
}
# These are also a kind of review, a kind of evidence, a field or the name of a page.
COMMON_WORDS = {"descope", "equivalence", "noise", "monitor", "plan"}


@pytest.mark.parametrize("app", APPS)
def test_an_app_has_only_the_parts_of_the_skeleton(app):
    folder = ROOT / app
    modules = {path.stem for path in folder.glob("*.py")}
    packages = {path.parent.name for path in folder.glob("*/__init__.py")}
    others = {f"{app}/{name}" for name in (modules | packages) - SKELETON}
    assert others <= IMPORTED_BY_RELEASED_MIGRATIONS


@pytest.mark.parametrize("app", [*APPS, "frontend"])
def test_an_app_names_no_method(app):
    names = set(method_names()) - COMMON_WORDS
    for path in (ROOT / app).rglob("*.py"):
        if "migrations" in path.parts:
            continue
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        constants = {node.value for node in nodes if isinstance(node, ast.Constant)}
        assert not constants & names, path
