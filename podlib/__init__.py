"""Probability of detection for nondestructive inspection: podweb's methods, with no site and no database.

    curve = podlib.ahat("study.xlsx", threshold=200)
    curve.results.a90_95
    curve.save("report.pdf")

Each method is a function, and `help()` on it shows its options, its results and an example.
The names in `podlib.__all__` are public, and later releases keep them. Every submodule is private.
"""

# Each name is loaded at its first use, so a program waits only for the method that it runs.
# Editors and type checkers read __init__.pyi instead.


def __getattr__(name: str) -> object:
    # Python also asks here for a submodule that is not loaded yet, and the interface may be what loads it.
    from importlib.util import find_spec

    is_private = name.startswith("_") and name != "__all__"
    if is_private or not name.isidentifier() or find_spec(f"{__name__}.{name}"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    from podlib.interface.names import load, public_names

    value = public_names() if name == "__all__" else load(name)
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    from podlib.interface.names import public_names

    return public_names()
