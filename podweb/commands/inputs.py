"""The files that `podweb analyze` is given, read into what a method works on."""

import json
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from podlib.counting.counts import Counts
from podlib.counting.files import count_file
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod
from podlib.reading import InputError, Problem, ReadOptions, read_readings
from podlib.reading.grid import MAX_BYTES
from podlib.reading.options import TextOptions
from podlib.reading.parameters import validate
from podlib.reading.records.columns.mapping import require_present
from podlib.reading.records.opening.source import open_source
from podlib.reading.records.options import ProductionOptions
from podlib.reading.table import NO_DATA
from podweb.errors import CommandError


def options_of(method: AnyMethod) -> type[TextOptions]:
    return ReadOptions if method.source == "readings" else ProductionOptions


def load(
    method: AnyMethod, file: str | None, chosen: dict[str, Any], options: dict[str, Any], mapping: Path | None
) -> tuple[Data, Any]:
    """The data, and the method's parameters."""
    data: Data = NO_DATA if method.source == "readings" else Counts()
    if file is not None:
        with _on_disk(file) as path:
            if method.source == "readings":
                data, stated = _readings(method, path, validate(ReadOptions, options))
                chosen = stated | chosen
            else:
                data = _counts(method, path, chosen, options, mapping)
    return data, method.resolve(chosen, data)


def _readings(method: AnyMethod, path: Path, options: ReadOptions) -> tuple[Data, dict[str, Any]]:
    with path.open("rb") as stream:
        content = stream.read(MAX_BYTES + 1)
    if stated := method.file_as_parameters(content, options):
        return NO_DATA, stated
    return read_readings(content, options, expect_noise=method.reads_bare_column), {}


def _counts(
    method: AnyMethod, path: Path, chosen: dict[str, Any], stated: dict[str, Any], mapping: Path | None
) -> Counts:
    scope, saved = validate(method.parameters, chosen).scope(Counts()), _saved(mapping)
    options = validate(
        ProductionOptions, stated | {key: pairs | stated.get(key, {}) for key, pairs in saved.items()}
    )
    if "columns" in stated:
        require_present(stated["columns"], open_source(path, options).columns)
    return count_file(path, options, scope, sizes_alone=method.reads_bare_column)


def _saved(mapping: Path | None) -> dict[str, dict[str, str]]:
    try:
        content = json.loads(mapping.read_bytes()) if mapping else {"columns": {}}
        return {"columns": dict(content["columns"]), "outcomes": dict(content.get("outcomes", {}))}
    except OSError as error:
        raise CommandError(f"--mapping: {mapping} cannot be opened ({error.strerror}).") from error
    except (ValueError, TypeError, KeyError) as error:
        raise CommandError(
            '--mapping: the file must hold JSON such as {"columns": {"S/N": "serial"}}.'
        ) from error


@contextmanager
def _on_disk(file: str) -> Iterator[Path]:
    """A pipe is copied first, because a reader may go through a file more than once."""
    try:
        if file != "-" and Path(file).is_file():
            yield Path(file)
            return
        with (
            tempfile.TemporaryDirectory(prefix="podweb-") as folder,
            sys.stdin.buffer if file == "-" else Path(file).open("rb") as source,
        ):
            with (copy := Path(folder) / "input").open("wb") as target:
                shutil.copyfileobj(source, target)
            yield copy
    except OSError as error:
        raise InputError(
            Problem(f"The file cannot be opened ({error.strerror}).", "Check its path.")
        ) from error
