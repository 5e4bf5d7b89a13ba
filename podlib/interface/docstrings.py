"""The text that `help()` shows for a public function, made from what its method declares."""

import inspect
import re
import sys
import textwrap
from collections.abc import Iterable

from podlib.interface.loading import reader_options_of
from podlib.methods import module_of
from podlib.methods.method import AnyMethod
from podlib.methods.results import Results
from podlib.reading.parameters import ParameterField, fields_of

_WIDTH = 100
_EXAMPLE = re.compile(r"^Example:", re.MULTILINE)
_READINGS = (
    "Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a pandas or "
    "Polars frame. Columns are known by their headers, as in a file."
)
_RECORDS = (
    "Production records: the path of a file, a mapping of columns, or a pandas or Polars frame. "
    "Columns are known by their headers, as in a file."
)
_MAY_BE_LEFT_OUT = " Leave it out to give the figures as options instead."
_RAISES = "The data or an option is refused. The message names the cause and the remedy."


def docstring_of(method: AnyMethod) -> str:
    """The method's own words, then its options and results, and last its example."""
    introduction, example = _split_at_example(_own_docstring(method))
    parts = [introduction]
    if method.takes_data:
        parts.append(_section("Data", [("data", _about_data(method))]))
    parts.append(options_section("Options", fields_of(method.parameters)))
    if method.takes_data:
        reader_options = fields_of(reader_options_of(method))
        only_for_reading = [
            each for each in reader_options if each.name not in method.parameters.model_fields
        ]
        parts.append(options_section("Options for reading the data", only_for_reading))
    parts.append(_returns(method.results))
    parts.append(_section("Raises", [("InputError", _RAISES)]))
    parts.append(example)
    return "\n\n".join(parts).strip()


def with_options(docstring: str, options: Iterable[ParameterField]) -> str:
    introduction, example = _split_at_example(inspect.cleandoc(docstring))
    return "\n\n".join([introduction, options_section("Options", options), example])


def options_section(title: str, options: Iterable[ParameterField]) -> str:
    return _section(title, [(option.name, _about_option(option)) for option in options])


def _about_option(option: ParameterField) -> str:
    """The help is written to stand under the title. A title that only repeats the name is left out."""
    if option.title.lower() == option.name.replace("_", " "):
        return option.help
    return f"{option.title}. {option.help}"


def _own_docstring(method: AnyMethod) -> str:
    # There is none under `python -OO`.
    return inspect.getdoc(sys.modules[module_of(method.name)]) or method.summary


def _split_at_example(docstring: str) -> tuple[str, str]:
    heading = _EXAMPLE.search(docstring)
    start = heading.start() if heading else len(docstring)
    return docstring[:start].strip(), docstring[start:]


def _about_data(method: AnyMethod) -> str:
    text = _READINGS if method.source == "readings" else _RECORDS
    if not method.needs_data:
        text += _MAY_BE_LEFT_OUT
    return text


def _returns(results: type[Results]) -> str:
    fields = [(name, field.description or "") for name, field in results.model_fields.items()]
    return _section(
        "Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`", fields
    )


def _section(title: str, entries: Iterable[tuple[str, str]]) -> str:
    lines = [f"{title}:"]
    for name, text in entries:
        entry = " ".join(f"{name}: {text}".split())
        lines += textwrap.wrap(entry, _WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 8)
    return "\n".join(lines)
