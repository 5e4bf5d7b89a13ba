"""From a caller's data and options to what a method works on, and its parameters."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from podlib.counting.counts import Counts
from podlib.interface import sources
from podlib.interface.columns import as_json, columns_of, write_csv
from podlib.interface.sources import Source
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod
from podlib.methods.parameters import Parameters
from podlib.reading import InputError, Problem, ReadOptions, Table, read_readings
from podlib.reading.grid import MAX_BYTES
from podlib.reading.options import TextOptions
from podlib.reading.parameters import ParameterError, validate
from podlib.reading.readings.unused_columns import with_predictor
from podlib.reading.records.options import ProductionOptions
from podlib.reading.table import NO_DATA


@dataclass(frozen=True)
class Options:
    """What a caller stated. An option such as `signal_min` serves both, and stands in both."""

    of_method: Mapping[str, Any]
    of_reader: Mapping[str, Any]
    # A saved mapping of production records: `columns` and `outcomes`. What is stated outranks it.
    saved_mapping: Mapping[str, Mapping[str, str]] = field(default_factory=dict)


def reader_options_of(method: AnyMethod) -> type[TextOptions]:
    if method.source == "readings":
        return ReadOptions
    return ProductionOptions


def load(method: AnyMethod, source: Source | None, options: Options) -> tuple[Data, Parameters]:
    chosen = dict(options.of_method)
    predictor = chosen.get("predictor")
    if not isinstance(predictor, str):
        predictor = ""  # anything but a name is refused with the other parameters
    data: Data
    if source is None and method.needs_data:
        raise InputError(Problem("There is no data.", "Give the readings as the first argument."))
    if source is None:
        data = NO_DATA if method.source == "readings" else Counts()
    elif method.source == "production":
        data = _count_records(method, source, options)
    elif isinstance(source, Table):
        _refuse_to_read_again(options)
        data = with_predictor(source, predictor) if predictor else source
    else:
        read_options = validate(ReadOptions, options.of_reader)
        content = content_of(source)
        from_file = method.file_as_parameters(content, read_options)
        if from_file:
            data = NO_DATA
            chosen = from_file | chosen
        else:
            data = read_readings(
                content, read_options, expect_noise=method.reads_bare_column, predictor=predictor
            )
    return data, method.resolve(chosen, data)


def content_of(source: Source) -> bytes:
    if not sources.is_file(source):
        return as_json(columns_of(source))
    with sources.on_disk(source) as path, path.open("rb") as stream:
        # One byte more than is allowed tells the reader that the file is too large.
        return stream.read(MAX_BYTES + 1)


def _refuse_to_read_again(options: Options) -> None:
    unused = [name for name in options.of_reader if name not in options.of_method]
    if unused:
        text = "This option says how to read a file, but the table was already read. Give it to podlib.read."
        raise ParameterError({name: [text] for name in unused})


def _count_records(method: AnyMethod, source: Source, options: Options) -> Counts:
    # Imported here, so that a method of readings does not wait for the reader of records.
    from podlib.counting.files import count_file
    from podlib.reading.records.columns.mapping import require_present
    from podlib.reading.records.opening.source import open_source

    if isinstance(source, Table):
        cause = "This method counts production records, and the table from podlib.read holds readings."
        raise InputError(Problem(cause, "Give the file of records itself."))
    scope = validate(method.parameters, options.of_method).scope(Counts())
    stated = dict(options.of_reader)
    for name, saved_pairs in options.saved_mapping.items():
        stated[name] = {**saved_pairs, **stated.get(name, {})}
    read_options = validate(ProductionOptions, stated)

    with _file_of_records(source) as path:
        # A saved mapping may name columns that this file lacks. A stated one that does so is a mistake.
        if "columns" in options.of_reader:
            require_present(options.of_reader["columns"], open_source(path, read_options).columns)
        return count_file(path, read_options, scope, sizes_alone=method.reads_bare_column)


@contextmanager
def _file_of_records(source: Source) -> Iterator[Path]:
    if sources.is_file(source):
        with sources.on_disk(source) as path:
            yield path
    else:
        with sources.scratch_file() as path:
            write_csv(columns_of(source), path)
            yield path
