"""podweb analyze METHOD [FILE ...]: run a method on files, with no database."""

import argparse
import io
import json
import sys
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from analyses.methods import all_methods
from analyses.methods.base import Method, ignore_progress
from analyses.methods.provenance import current_versions, digest_of, with_provenance
from analyses.reports.description import Report
from analyses.reports.html import render_document
from analyses.reports.summary import render_summary
from podweb.errors import CommandError
from specimens.readers import InputError, Problem, ReadOptions, read_readings
from specimens.readers.parameters import ParameterError, fields_of, validate
from specimens.readers.table import NO_DATA
from specimens.readers.text import MAX_BYTES

_REFUSED = 2
_PAIRS = {"columns": "HEADER=ROLE", "exclude": "READING=REASON"}


def main(argv: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console that lacks µ or τ must not lose the result
    methods = all_methods()
    chooser = argparse.ArgumentParser(prog="podweb analyze", description="Analyse files, with no database.")
    chooser.add_argument(
        "method", choices=methods, help="; ".join(f"{m.name}: {m.title}" for m in methods.values())
    )
    method = methods[chooser.parse_args(argv[:1]).method]
    arguments = _parser(method).parse_intermixed_args(argv[1:])
    _check_report_path(arguments.report, arguments.files)

    status = 0
    for file in arguments.files or [None]:
        try:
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


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _parser(method: Method[Any]) -> argparse.ArgumentParser:
    # No abbreviations: a script that used one would break when a later release adds an option.
    parser = argparse.ArgumentParser(
        prog=f"podweb analyze {method.name}", description=method.summary, allow_abbrev=False
    )
    parser.add_argument(
        "files",
        nargs="+" if method.needs_data else "*",
        metavar="FILE",
        help="a table of readings; - is standard input",
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.add_argument("--report", type=Path, metavar="OUT.html", help="also write the interactive report")
    for title, model in (("method options", method.parameters), ("reading the file", ReadOptions)):
        group = parser.add_argument_group(title)
        for field in fields_of(model):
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
            split = str.rpartition if field.name == "columns" else str.partition
            value = dict(split(pair, "=")[::2] for pair in value)
        elif field.holds_numbers:
            value = [number for numbers in value for number in numbers.split(",")]
        given[field.name] = value
    return given


def _check_report_path(path: Path | None, files: list[str]) -> None:
    if path and path.suffix.lower() != ".html":
        raise CommandError(f"--report: {path.name} does not end in .html, the format that reports have.")
    if path and len(files) > 1:
        raise CommandError("--report writes one report, so give one file.")


def _read(file: str) -> bytes:
    try:
        if file == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(file).open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(
            Problem(f"The file cannot be opened ({error.strerror}).", "Check its path.")
        ) from error


def _analyze(method: Method[Any], file: str | None, arguments: argparse.Namespace) -> None:
    options = validate(ReadOptions, _given(ReadOptions, arguments))
    table = NO_DATA if file is None else read_readings(_read(file), options, expect_noise=method.reads_noise)
    parameters = method.resolve(_given(method.parameters, arguments), table)
    result = method.run(table, parameters, ignore_progress)
    record: dict[str, Any] = {
        "method": method.name,
        "parameters": parameters.model_dump(mode="json"),
        "results": result.values,
        "findings": result.findings,
    }
    name = "stated counts" if file is None else Path(file).name
    if arguments.report:
        versions = current_versions()
        digest = digest_of(inputs=table.to_json(), versions=versions, **record)
        _write(
            arguments.report,
            with_provenance(result.report, [("File" if file else "Data", name)], versions, digest),
            name,
        )
    print(
        json.dumps(record, allow_nan=False) if arguments.json else render_summary(result.report, name) + "\n"
    )


def _write(path: Path, report: Report, name: str) -> None:
    try:
        path.write_text(render_document(report, name), encoding="utf-8", errors="replace")
    except OSError as error:
        raise CommandError(f"--report: cannot write {path} ({error.strerror}).") from error
