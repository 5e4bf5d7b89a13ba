"""Text with a comma, a semicolon, a tab or a bar between its cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from podlib.reading.cells import looks_numeric
from podlib.reading.formats.aligned import LONGEST_LINE, is_aligned
from podlib.reading.grid import Row, too_large
from podlib.reading.headers import role_named
from podlib.reading.options import RESPONSE_ROLES, SIZE_ROLES
from podlib.reading.problems import InputError, Problem

DELIMITERS = "\t;|,"
SPACES = ""  # stands for the delimiter of text in columns

_SAMPLE_CHARACTERS = 20_000
_FEWEST_SAMPLE_LINES = 6  # a table with a column for each flaw has very long lines
_LINES_SEARCHED_FOR_HEADER = 20
_NEARLY_AS_MANY = 0.9
# Spaces after a closing quotation mark would break strict quoting.
_SPACES_AFTER_QUOTE = re.compile(r'" +(?=[,;\t|\n]|$)')


def lines_of(text: str) -> list[str]:
    """Splits text into lines that each end with a line feed, whichever ending the file uses."""
    return io.StringIO(text, newline=None).readlines()


def check_line_lengths(lines: Sequence[str]) -> None:
    if max(map(len, lines), default=0) > LONGEST_LINE:
        raise too_large(next(at for at, line in enumerate(lines, start=1) if len(line) > LONGEST_LINE))


def sample_of(lines: Iterable[str]) -> list[str]:
    """Gives the first lines that are not empty."""
    sample: list[str] = []
    length = 0
    for line in filter(str.strip, lines):
        sample.append(line)
        length += len(line)
        if length > _SAMPLE_CHARACTERS and len(sample) >= _FEWEST_SAMPLE_LINES:
            break
    return sample


def _reader(lines: Iterable[str], delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    mended = (_SPACES_AFTER_QUOTE.sub('"', line) if '" ' in line else line for line in lines)
    return csv.reader(mended, delimiter=delimiter, skipinitialspace=True, strict=strict)


def split_line(line: str, delimiter: str) -> list[str]:
    """Splits a line for a first look. A quotation mark that is out of place is no error here."""
    if delimiter == SPACES:
        return line.split()
    try:
        return [cell.strip() for cell in next(_reader([line], delimiter, strict=False), [])]
    except csv.Error:
        return [line]


def evenly_split(sample: Sequence[str], delimiter: str) -> list[list[str]]:
    """Gives the lines that split into the most usual number of cells, which is two at least."""
    try:
        rows = [cells for cells in _reader(sample, delimiter, strict=False) if len(cells) > 1]
    except csv.Error:
        return []
    if not rows:
        return []
    [(usual_width, _)] = Counter(map(len, rows)).most_common(1)
    return [cells for cells in rows if len(cells) == usual_width]


def are_single_numbers(sample: Sequence[str]) -> bool:
    """Whether most lines could each be one number, as 1,10 and 1 100 could."""
    return 2 * sum(looks_numeric(line.strip()) for line in sample) >= len(sample)


def find_delimiter(sample: Sequence[str]) -> str:
    """Gives the delimiter that splits most lines evenly, or SPACES.

    A tie goes to the earlier one, because decimal commas also split every line evenly.
    """
    stripped = [line.strip() for line in sample]
    if is_aligned(stripped):
        return SPACES
    found = {delimiter: evenly_split(sample, delimiter) for delimiter in DELIMITERS}
    most = max(map(len, found.values()))
    delimiter = next(delimiter for delimiter, rows in found.items() if len(rows) >= _NEARLY_AS_MANY * most)
    if not are_single_numbers(sample) or any(map(_is_header, found[delimiter])):
        return delimiter if most else ","

    # A size is never alone, so a header that names one shows that the lines are more than single numbers.
    for line in stripped[:_LINES_SEARCHED_FOR_HEADER]:
        if "," in line and any(role_named(cell) in SIZE_ROLES for cell in line.split(",")):
            return ","
        if names_size_and_reading(line.split()):
            return SPACES
    has_decimal_commas = delimiter == "," and most > 0
    return ";" if has_decimal_commas else ","


def names_size_and_reading(cells: Iterable[str]) -> bool:
    roles = set(map(role_named, cells))
    return not roles.isdisjoint(SIZE_ROLES) and not roles.isdisjoint(RESPONSE_ROLES)


def _is_header(cells: Sequence[str]) -> bool:
    return all(re.search(r"[^\W\d]", cell) and not looks_numeric(cell) for cell in cells)


def read_delimited(
    lines: Iterable[str], delimiter: str, *, strict: bool = True, first: int = 1
) -> Iterator[Row]:
    """Reads the rows that are not empty. Without `strict`, a stray quotation mark swallows later rows."""
    number = first - 1
    try:
        for number, cells in enumerate(_reader(lines, delimiter, strict=strict), start=first):
            if any(cells):
                yield Row.of(number, cells)
    except csv.Error as error:
        cause = "A quotation mark is out of place, or a cell is far too long."
        raise InputError(Problem(cause, "Mend the cell, or save the file again.", number + 1)) from error
