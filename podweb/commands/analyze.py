"""podweb analyze METHOD [FILE ...]: run a method on files, with no database."""

import argparse
import gc
import io
import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from podlib.methods import all_methods, method_named, method_names
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod, ignore_progress
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError, fields_of
from podlib.reports.description import Report
from podlib.reports.summary import render_summary
from podweb.commands.inputs import load, options_of
from podweb.errors import CommandError

_REFUSED = 2
_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000
_PAIRS = {
    "columns": "HEADER=ROLE",
    "units": "HEADER=UNIT",
    "exclude": "READING=REASON",
    "codes": "WORD=MEANING",
    "outcomes": "CODE=OUTCOME",
    "rows": "ROW=total|record",
    "blank_cells": "HEADER=above|empty",
    "factors": "NAME=LEVEL,LEVEL",
}


def main(argv: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console that lacks µ or τ must not lose the result
    method = _chosen_method(argv[:1])
    arguments = _parser(method).parse_intermixed_args(_with_negatives_attached(argv[1:]))
    _check_report_path(arguments.report, arguments.files)

    status = 0
    for file in arguments.files or [None]:
        try:
            with _collecting_seldom():
                _analyze(method, file, arguments)
        except InputError as error:
            status = _REFUSED
            for problem in error.problems:
                print(f"{file or method.name}: {problem.describe(as_flag=True)}", file=sys.stderr)
        except ParameterError as error:
            lines = (
                f"{_flag(name)}: {text}" if name else text
                for name, texts in error.messages.items()
                for text in texts
            )
            raise CommandError("\n".join(lines)) from error
    return status


def _chosen_method(first_argument: list[str]) -> AnyMethod:
    if first_argument and first_argument[0] in method_names():
        return method_named(first_argument[0])
    # Help and refusals list every method, so only they pay for loading them all.
    methods = all_methods()
    chooser = argparse.ArgumentParser(prog="podweb analyze", description="Analyse files, with no database.")
    chooser.add_argument(
        "method", choices=methods, help="; ".join(f"{m.name}: {m.title}" for m in methods.values())
    )
    return methods[chooser.parse_args(first_argument).method]


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A large file makes many objects and no garbage, so the collector would search them in vain."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _with_negatives_attached(arguments: list[str]) -> list[str]:
    """argparse takes -3 for a value, but -3,-6 and -3e-1 for options. Decibels are often negative."""
    attached: list[str] = []
    for argument in arguments:
        follows_option = attached and re.fullmatch(r"--[a-z-]+", attached[-1])
        if follows_option and re.match(r"-\.?\d", argument):
            attached[-1] += f"={argument}"
        else:
            attached.append(argument)
    return attached


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _parser(method: AnyMethod) -> argparse.ArgumentParser:
    # No abbreviations: a script that used one would break when a later release adds an option.
    parser = argparse.ArgumentParser(
        prog=f"podweb analyze {method.name}", description=method.summary, allow_abbrev=False
    )
    if not method.takes_data:
        parser.set_defaults(files=[])
    else:
        noun = "readings" if method.source == "readings" else "production records"
        parser.add_argument(
            "files",
            nargs="+" if method.needs_data else "*",
            metavar="FILE",
            help=f"a table of {noun}; - is standard input",
        )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.add_argument("--report", type=Path, metavar="OUT.html|.pdf|.xlsx", help="also write the report")
    if method.source == "production":
        parser.add_argument(
            "--mapping", type=Path, metavar="FILE.json", help="a saved column mapping, as the API gives it"
        )
    groups = [("method options", method.parameters), ("reading the file", options_of(method))]
    added = set()
    for title, model in groups if method.takes_data else groups[:1]:
        group = parser.add_argument_group(title)
        for field in fields_of(model):
            if field.name in added:  # such as --signal-min, which serves both the method and the reader
                continue
            added.add(field.name)
            if field.kind == "boolean":
                group.add_argument(
                    _flag(field.name), action="store_true", default=argparse.SUPPRESS, help=field.help
                )
                continue
            default = "" if field.default in (None, [], {}) else f" Default: {field.default}."
            group.add_argument(
                _flag(field.name),
                action="append" if field.kind in ("array", "object") else "store",
                default=argparse.SUPPRESS,
                metavar="|".join(field.choices) or _PAIRS.get(field.name, "VALUE"),
                help=(field.help + default).replace("%", "%%"),
            )
    return parser


def _given(model: type[BaseModel], arguments: argparse.Namespace) -> dict[str, Any]:
    given = {}
    for field in fields_of(model):
        if (value := getattr(arguments, field.name, None)) is None:
            continue
        if field.kind == "object":
            # A header may hold an equals sign, and so may a reason.
            split = str.rpartition if field.name != "exclude" else str.partition
            value = dict(split(pair, "=")[::2] for pair in value)
        elif field.holds_numbers:
            value = [number for numbers in value for number in numbers.split(",")]
        given[field.name] = value
    return given


def _check_report_path(path: Path | None, files: list[str]) -> None:
    if path is None:
        return
    from podlib.exports.formats import CONTENT_TYPES  # slow to load, and only a report needs it

    if path.suffix.lower()[1:] not in CONTENT_TYPES:
        raise CommandError(f"--report: {path.name} does not end in .html, .pdf or .xlsx.")
    if len(files) > 1:
        raise CommandError("--report writes one report, so give one file.")


def _analyze(method: AnyMethod, file: str | None, arguments: argparse.Namespace) -> None:
    options = _given(options_of(method), arguments)
    data, parameters = load(
        method, file, _given(method.parameters, arguments), options, getattr(arguments, "mapping", None)
    )
    result = method.run(data, parameters, ignore_progress)
    record: dict[str, Any] = {
        "method": method.name,
        "parameters": parameters.model_dump(mode="json"),
        "results": result.values,
        "findings": result.findings,
    }
    name = ("stated counts" if method.takes_data else "stated figures") if file is None else Path(file).name
    if arguments.report:
        origin = ("File" if file else "Data", name)
        _write_report(arguments.report, result.report, origin, data, record)
    print(
        json.dumps(record, allow_nan=False) if arguments.json else render_summary(result.report, name) + "\n"
    )


def _write_report(
    path: Path, report: Report, origin: tuple[str, str], data: Data, record: dict[str, Any]
) -> None:
    # Slow to load, and only a report needs them.
    from podlib.exports.formats import Export
    from podlib.methods.provenance import current_versions, digest_of, with_provenance

    versions = current_versions()
    digest = digest_of(inputs=data.to_json(), versions=versions, **record)
    report = with_provenance(report, [origin], versions, digest)
    export = Export(origin[1], report, digest, data, record["parameters"], record["results"])
    try:
        path.write_bytes(export.render(path.suffix.lower()[1:]))
    except OSError as error:
        raise CommandError(f"--report: cannot write {path} ({error.strerror}).") from error
