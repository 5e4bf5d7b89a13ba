"""The options of `podweb analyze METHOD`, made from the method's typed parameters."""

import argparse
import json
import re
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from podlib.interface.loading import Options, reader_options_of
from podlib.methods.method import AnyMethod
from podlib.reading.parameters import ParameterField, fields_of
from podweb.errors import CommandError

# How --help shows the options that hold pairs.
_PAIRS = {
    "columns": "HEADER=ROLE",
    "units": "HEADER=UNIT",
    "exclude": "READING=REASON",
    "own_thresholds": "INSPECTOR=THRESHOLD",
    "facility_weights": "FACILITY=WEIGHT",
    "codes": "WORD=MEANING",
    "outcomes": "CODE=OUTCOME",
    "rows": "ROW=total|record",
    "blank_cells": "HEADER=above|empty",
    "factors": "NAME=LEVEL,LEVEL",
}
_FLAG = re.compile(r"--[a-z-]+")
_NEGATIVE_NUMBER = re.compile(r"-\.?\d")


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def parse_arguments(method: AnyMethod, argv: list[str]) -> argparse.Namespace:
    return _parser(method).parse_intermixed_args(_with_negatives_attached(argv))


def options_from(method: AnyMethod, arguments: argparse.Namespace) -> Options:
    return Options(
        of_method=_given(method.parameters, arguments),
        of_reader=_given(reader_options_of(method), arguments),
        saved_mapping=_saved_mapping(getattr(arguments, "mapping", None)),
    )


def _with_negatives_attached(arguments: list[str]) -> list[str]:
    """argparse takes -3 for a value, but -3,-6 and -3e-1 for options. Decibels are often negative."""
    attached: list[str] = []
    for argument in arguments:
        follows_flag = attached and _FLAG.fullmatch(attached[-1])
        if follows_flag and _NEGATIVE_NUMBER.match(argument):
            attached[-1] += f"={argument}"
        else:
            attached.append(argument)
    return attached


def _parser(method: AnyMethod) -> argparse.ArgumentParser:
    # No abbreviations: a script that used one would break when a later release adds an option.
    parser = argparse.ArgumentParser(
        prog=f"podweb analyze {method.name}", description=method.summary, allow_abbrev=False
    )
    _add_files(parser, method)
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.add_argument("--report", type=Path, metavar="OUT.html|.pdf|.xlsx", help="also write the report")
    if method.source == "production":
        parser.add_argument(
            "--mapping", type=Path, metavar="FILE.json", help="a saved column mapping, as the API gives it"
        )

    of_method = parser.add_argument_group("method options")
    for option in fields_of(method.parameters):
        of_method.add_argument(flag_of(option.name), **_settings_of(option))
    if method.takes_data:
        of_reader = parser.add_argument_group("reading the file")
        for option in fields_of(reader_options_of(method)):
            # One flag, such as --signal-min, may serve both the method and the reader.
            if option.name not in method.parameters.model_fields:
                of_reader.add_argument(flag_of(option.name), **_settings_of(option))
    return parser


def _add_files(parser: argparse.ArgumentParser, method: AnyMethod) -> None:
    if not method.takes_data:
        parser.set_defaults(files=[])
        return
    noun = "readings" if method.source == "readings" else "production records"
    how_many = "+" if method.needs_data else "*"
    parser.add_argument(
        "files", nargs=how_many, metavar="FILE", help=f"a table of {noun}; - is standard input"
    )


def _settings_of(option: ParameterField) -> dict[str, Any]:
    """An option that is not given stays unset, so that a setting which comes with the data can apply."""
    if option.kind == "boolean":
        return {"action": "store_true", "default": argparse.SUPPRESS, "help": option.help}
    help_text = option.help
    if option.default not in (None, [], {}):
        help_text += f" Default: {option.default}."
    metavar = "|".join(option.choices) or _PAIRS.get(option.name, "VALUE")
    if "%" in metavar:
        # argparse would take it for a format in the line of usage, where it cannot be escaped.
        help_text += f" One of: {', '.join(option.choices)}."
        metavar = "VALUE"
    may_be_repeated = option.kind in ("array", "object")
    return {
        "action": "append" if may_be_repeated else "store",
        "default": argparse.SUPPRESS,
        "metavar": metavar,
        "help": help_text.replace("%", "%%"),  # argparse formats it with %
    }


def _given(model: type[BaseModel], arguments: argparse.Namespace) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for option in fields_of(model):
        typed = getattr(arguments, option.name, None)
        if typed is None:
            continue
        if option.kind == "object":
            given[option.name] = dict(_split_pair(option, pair) for pair in typed)
        elif option.holds_numbers:
            # The flag may be repeated, and each may list several numbers.
            given[option.name] = ",".join(typed).split(",")
        else:
            given[option.name] = typed
    return given


def _split_pair(option: ParameterField, pair: str) -> tuple[str, str]:
    """The side that is free text may hold an equals sign: a reason, or else the header."""
    if option.name == "exclude":
        key, _, value = pair.partition("=")
    else:
        key, _, value = pair.rpartition("=")
    return key, value


def _saved_mapping(path: Path | None) -> dict[str, dict[str, str]]:
    if path is None:
        return {}
    try:
        saved = json.loads(path.read_bytes())
        return {"columns": dict(saved["columns"]), "outcomes": dict(saved.get("outcomes", {}))}
    except OSError as error:
        raise CommandError(f"--mapping: {path} cannot be opened ({error.strerror}).") from error
    except (ValueError, TypeError, KeyError) as error:
        message = '--mapping: the file must hold JSON such as {"columns": {"S/N": "serial"}}.'
        raise CommandError(message) from error
