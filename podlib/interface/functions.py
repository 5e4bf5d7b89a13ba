"""The public functions that take options: one for each method, and `read`.

Their signatures and docstrings are made from the typed options, so they cannot drift from the command's.
"""

import difflib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from inspect import Parameter, Signature
from typing import Any

import numpy as np
from pydantic import BaseModel

from podlib.interface.analysis import Analysis, analyse
from podlib.interface.columns import as_written
from podlib.interface.docstrings import docstring_of, with_options
from podlib.interface.loading import Options, content_of, reader_options_of
from podlib.interface.signatures import keywords_for, options_in
from podlib.interface.sources import Source
from podlib.methods.method import AnyMethod
from podlib.reading import InputError, Problem, ReadOptions, Table, read_readings
from podlib.reading.parameters import ParameterError, fields_of, validate


def function_name(method_name: str) -> str:
    return method_name.replace("-", "_")


def function_for(method: AnyMethod) -> Callable[..., Analysis[Any]]:
    name = function_name(method.name)
    signature = _signature_of(method)

    def run_method(*arguments: Any, **keywords: Any) -> Analysis[Any]:
        given = _bind(name, signature, arguments, keywords)
        source = given.pop("data", None)
        options = Options(
            of_method=_those_of(method.parameters, given),
            of_reader=_those_of(reader_options_of(method), given),
        )
        with _options_refused_as_input():
            return analyse(method, source, options)

    _publish(run_method, name, signature, docstring_of(method))
    return run_method


def read(*arguments: Any, **keywords: Any) -> Table:
    """Reads a table of readings, so that it can be looked at, or given to several methods.

    `data` is the path of a file, a mapping of columns, or a pandas or Polars frame. The table has `sites`
    and `inspections`. Its `notes` say what was left out or assumed, and its `doubts` what may be misread.
    Where the data can be read in more than one way, an InputError says which option settles it.
    With `only_noise=True`, a column of signals needs no sizes beside it, and is taken as noise.

    Example:
        >>> import podlib
        >>> table = podlib.read({"size (mm)": [0.5, 1.0, 2.0], "signal (V)": [1.1, 2.3, 3.9]})
        >>> [site.size for site in table.sites]
        [0.5, 1.0, 2.0]
        >>> table.size_unit
        'mm'
    """
    given = _bind("read", _SIGNATURE_OF_READ, arguments, keywords)
    with _options_refused_as_input():
        options = validate(ReadOptions, _those_of(ReadOptions, given))
    return read_readings(content_of(given["data"]), options, expect_noise=given.get("only_noise", False))


def _signature_of(method: AnyMethod) -> Signature:
    returns = Analysis[method.results]  # type: ignore[name-defined]
    if not method.takes_data:
        return Signature(keywords_for(options_in(method.parameters)), return_annotation=returns)
    data = _DATA
    if not method.needs_data:
        data = data.replace(default=None, annotation=Source | None)
    options = options_in(method.parameters, reader_options_of(method))
    return Signature([data, *keywords_for(options)], return_annotation=returns)


def _publish(function: Any, name: str, signature: Signature, docstring: str) -> None:
    """Makes the function look as if it were written out in podlib, for `help()` and for pickle."""
    function.__module__ = "podlib"
    function.__name__ = name
    function.__qualname__ = name
    function.__signature__ = signature
    function.__annotations__ = {each.name: each.annotation for each in signature.parameters.values()}
    function.__annotations__["return"] = signature.return_annotation
    function.__doc__ = docstring


def _bind(
    name: str, signature: Signature, arguments: tuple[Any, ...], keywords: Mapping[str, Any]
) -> dict[str, Any]:
    """Only what the caller gave. A default must not outrank a setting that comes with the data."""
    for keyword in keywords:
        if keyword not in signature.parameters:
            raise TypeError(f"{name}() has no option {keyword!r}. {_hint(name, keyword, signature)}")
    try:
        bound = signature.bind(*arguments, **keywords)
    except TypeError as error:
        raise TypeError(f"{name}(): {error}. See help(podlib.{name}).") from None
    return dict(bound.arguments)


def _hint(name: str, keyword: str, signature: Signature) -> str:
    similar = difflib.get_close_matches(keyword, list(signature.parameters), n=1)
    if similar:
        return f"Did you mean {similar[0]!r}?"
    return f"See help(podlib.{name})."


def _those_of(model: type[BaseModel], given: Mapping[str, Any]) -> dict[str, Any]:
    values = {}
    for option in fields_of(model):
        value = given.get(option.name)
        if value is None:
            continue
        value = _without_numpy(value)
        if option.kind == "array" and isinstance(value, str | int | float):
            value = [value]
        values[option.name] = value
    return values


def _without_numpy(value: Any) -> Any:
    """Turns NumPy's numbers and arrays into Python's numbers and lists."""
    if isinstance(value, np.floating):
        return as_written(value)
    if isinstance(value, np.generic):
        return value.item()
    is_array = getattr(value, "ndim", 0) > 0
    if is_array:
        # A pandas Series would hand out Python's floats. Its array keeps the type of its numbers.
        return [_without_numpy(item) for item in np.asarray(value)]
    if isinstance(value, list | tuple):
        return [_without_numpy(item) for item in value]
    return value


@contextmanager
def _options_refused_as_input() -> Iterator[None]:
    """A caller has one error to catch, whether the data or an option is at fault."""
    try:
        yield
    except ParameterError as error:
        problems = []
        for option, texts in error.messages.items():
            problems += [Problem(text, remedy="", option=option) for text in texts]
        raise InputError(*problems) from None


_DATA = Parameter("data", Parameter.POSITIONAL_OR_KEYWORD, annotation=Source)
_ONLY_NOISE = Parameter("only_noise", Parameter.KEYWORD_ONLY, default=False, annotation=bool)
_SIGNATURE_OF_READ = Signature(
    [_DATA, _ONLY_NOISE, *keywords_for(fields_of(ReadOptions))], return_annotation=Table
)
_publish(read, "read", _SIGNATURE_OF_READ, with_options(read.__doc__ or "", fields_of(ReadOptions)))
