"""Whatever a caller gives as data, as a file that the readers can open."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, Protocol

from podlib.reading import InputError, Problem, Table


class DataFrame(Protocol):
    """A pandas or Polars frame. podlib imports neither for it."""

    @property
    def columns(self) -> Any: ...


Source = str | os.PathLike[str] | IO[bytes] | Table | Mapping[str, Any] | DataFrame


def is_file(source: object) -> bool:
    """A path, or a file that is open."""
    if isinstance(source, str | os.PathLike):
        return True
    # A frame has an attribute for each of its columns, and one could be called "read".
    return callable(getattr(source, "read", None))


def name_of(source: object) -> str:
    """What a report calls the data."""
    if isinstance(source, str | os.PathLike):
        return Path(source).name
    if is_file(source):
        return Path(str(getattr(source, "name", "an open file"))).name
    return "a table in Python"


@contextmanager
def scratch_file() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="podweb-") as folder:
        yield Path(folder) / "input"


@contextmanager
def on_disk(file: Any) -> Iterator[Path]:
    """A pipe or an open file is copied first, because a reader may go through a file more than once."""
    try:
        if not isinstance(file, str | os.PathLike):
            with _copy_of(file) as copy:
                yield copy
        elif Path(file).is_file():
            yield Path(file)
        else:
            with Path(file).open("rb") as pipe, _copy_of(pipe) as copy:
                yield copy
    except OSError as error:
        problem = Problem(f"The file cannot be opened ({error.strerror}).", "Check its path.")
        raise InputError(problem) from error


@contextmanager
def _copy_of(stream: IO[Any]) -> Iterator[Path]:
    is_text = isinstance(stream.read(0), str)
    with scratch_file() as copy:
        if is_text:
            with copy.open("w", encoding="utf-8", newline="") as text_target:
                shutil.copyfileobj(stream, text_target)
        else:
            with copy.open("wb") as target:
                shutil.copyfileobj(stream, target)
        yield copy
