"""The zip archive that holds the parts of an XLSX or ODS workbook."""

import zipfile
from collections.abc import Collection, Iterator
from functools import partial
from typing import IO
from urllib.parse import unquote

from podlib.reading.formats.markup import part_text
from podlib.reading.problems import InputError, Problem

_UNPACKED_PER_BYTE = 10  # of the limit on the file itself
_MOST_HELD = 50_000_000  # bytes of the parts that are held whole, such as styles and shared texts


class Archive:
    """The limits go by the sizes that the archive declares: zipfile unpacks no more of a part than that."""

    def __init__(self, file: IO[bytes], most_bytes: int) -> None:
        self._zip = zipfile.ZipFile(file)
        self._parts = {_usual_name(part.filename): part for part in self._zip.infolist()}
        self._most_unpacked = most_bytes * _UNPACKED_PER_BYTE
        if sum(part.file_size for part in self._zip.infolist()) > self._most_unpacked:
            raise self._too_large()

    def __contains__(self, name: str) -> bool:
        return _usual_name(name) in self._parts

    def text(self, name: str) -> Iterator[str]:
        """Gives the text of a part of any size, in blocks."""
        return part_text(partial(self._zip.open, self._parts[_usual_name(name)]))

    def held_text(self, name: str) -> Iterator[str]:
        """Gives the text of a part whose content will stay in memory, and so has a lower limit."""
        if self._parts[_usual_name(name)].file_size > _MOST_HELD:
            raise self._too_large()
        return self.text(name)

    def check_held(self, streamed: Collection[str]) -> None:
        """Refuses an archive whose XML parts, other than the streamed ones, are too large together."""
        sheets = set(map(_usual_name, streamed))
        others = [name for name in self._parts if name.endswith((".xml", ".rels")) and name not in sheets]
        if sum(self._parts[name].file_size for name in others) > _MOST_HELD:
            raise self._too_large()

    def _too_large(self) -> InputError:
        cause = (
            f"The workbook unpacks to more than {self._most_unpacked // 10**6:,} MB, "
            f"or {_MOST_HELD // 10**6} MB of texts and styles."
        )
        return InputError(Problem(cause, "Save the sheet with the data as CSV."))


def _usual_name(name: str) -> str:
    """Letter case does not matter in the name of a part, and some programs write backslashes."""
    return unquote(name).replace("\\", "/").lstrip("/").casefold()
