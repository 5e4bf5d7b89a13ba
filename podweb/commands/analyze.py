"""podweb analyze METHOD [FILE ...]: run a method on files, with no database."""

import argparse
import gc
import io
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from podlib.interface.analysis import Analysis, analyse, report_format_of
from podlib.interface.sources import Source
from podlib.methods import all_methods, method_named, method_names
from podlib.methods.method import AnyMethod
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podweb.commands.analyze_options import flag_of, options_from, parse_arguments
from podweb.errors import CommandError

_REFUSED = 2
_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000
_STANDARD_INPUT = "-"


def main(argv: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console that lacks µ or τ must not lose the result
    method = _chosen_method(argv[:1])
    arguments = parse_arguments(method, argv[1:])
    if arguments.report:
        _check_report_path(arguments.report, arguments.files)

    status = 0
    # With no file, the method runs once, from its options alone.
    for file in arguments.files or [None]:
        try:
            with _collecting_seldom():
                _analyze(method, file, arguments)
        except InputError as error:
            # The other files may be sound, so they are still analysed.
            status = _REFUSED
            for problem in error.problems:
                print(f"{file or method.name}: {problem.describe(as_flag=True)}", file=sys.stderr)
        except ParameterError as error:
            raise CommandError(_by_flag(error)) from error
    return status


def _chosen_method(first_argument: list[str]) -> AnyMethod:
    if first_argument and first_argument[0] in method_names():
        return method_named(first_argument[0])
    # Help and refusals list every method, so only they pay for loading them all.
    methods = all_methods()
    titles = "; ".join(f"{method.name}: {method.title}" for method in methods.values())
    chooser = argparse.ArgumentParser(prog="podweb analyze", description="Analyse files, with no database.")
    chooser.add_argument("method", choices=methods, help=titles)
    return methods[chooser.parse_args(first_argument).method]


def _check_report_path(path: Path, files: list[str]) -> None:
    """Refuses a mistake before the analysis, which may be long."""
    try:
        report_format_of(path)
    except InputError as error:
        raise CommandError(f"--report: {error.problems[0].cause}") from error
    if len(files) > 1:
        raise CommandError("--report writes one report, so give one file.")


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A large file makes many objects and no garbage, so the collector would search them in vain."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _analyze(method: AnyMethod, file: str | None, arguments: argparse.Namespace) -> None:
    source: Source | None = file
    if file == _STANDARD_INPUT:
        source = sys.stdin.buffer
    analysis = analyse(method, source, options_from(method, arguments))
    if arguments.report:
        _write_report(analysis, arguments.report)
    if arguments.json:
        print(json.dumps(analysis.to_json(), allow_nan=False))
    else:
        print(analysis, end="\n\n")


def _write_report(analysis: Analysis[Any], path: Path) -> None:
    try:
        analysis.save(path)
    except OSError as error:
        raise CommandError(f"--report: cannot write {path} ({error.strerror}).") from error


def _by_flag(error: ParameterError) -> str:
    lines = []
    for name, texts in error.messages.items():
        # A message about several options at once has no name.
        prefix = f"{flag_of(name)}: " if name else ""
        lines += [prefix + text for text in texts]
    return "\n".join(lines)
