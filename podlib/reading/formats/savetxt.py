"""Text as numpy.savetxt writes it: the header behind a "#", and numbers with 18 decimals."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from podlib.reading.cells import is_missing, is_unflawed, looks_numeric
from podlib.reading.formats.aligned import words_of
from podlib.reading.formats.delimited import (
    DELIMITERS,
    SPACES,
    are_single_numbers,
    find_delimiter,
    sample_of,
    split_line,
)
from podlib.reading.formats.ranges import Ranges
from podlib.reading.grid import Row, Typed
from podlib.reading.headers import is_unit, role_named, split_header
from podlib.reading.options import SIZE_ROLES

_LONG_NUMBER = re.compile(r"[-+]?\d\.\d{18}e[-+]\d\d")
_COMMENT = re.compile(r"\s*#(?!\d|N/A|[A-Z/0]+[!?])")  # but not flaw #1, or an error of a spreadsheet
_LABEL = re.compile(r"(columns?|fields|header)\s*[:=]\s*", re.IGNORECASE)
_WORDS_OF_A_SENTENCE = {
    "vs",
    "vs.",
    "versus",
    "against",
    "and",
    "of",
    "the",
    "by",
    "for",
    "from",
    "with",
    "is",
    "are",
}
# The first words of a name of two, such as "flaw size".
_QUALIFIER = re.compile(r"flaw|crack|defect|notch|peak|signal(?= (amplitude|response))", re.IGNORECASE)
_MOST_COMMENTS_SEARCHED = 100


def has_long_numbers(sample: Sequence[str]) -> bool:
    return any(map(_LONG_NUMBER.search, sample))


def with_short_numbers(row: Row) -> Row:
    """4.000000000000000222e-01 is 0.4, and a flaw numbered 1.000000000000000000e+00 is flaw 1."""
    cells = [Typed.of(float(cell)) if _LONG_NUMBER.fullmatch(cell) else cell for cell in row.cells]
    return Row(row.number, tuple(cells))


@dataclass(frozen=True)
class Uncommented:
    lines: list[str]  # with the header as a plain line, and every comment as an empty one
    delimiter: str
    comments: list[Row]
    doubts: tuple[str, ...]


class _Header(NamedTuple):
    place: int
    names: list[str]
    delimiter: str

    @property
    def sizes(self) -> frozenset[int]:
        return frozenset(at for at, name in enumerate(self.names) if role_named(name) in SIZE_ROLES)


def _best(headers: Sequence[_Header]) -> _Header | None:
    """Prefers a header that names a size, then the one with the most known names, and then the last."""
    sized = [header for header in headers if header.sizes]
    if len({header.sizes for header in sized}) > 1:
        return None  # one of them is a sentence, and to take it would mix up the columns

    def rank(header: _Header) -> tuple[int, int]:
        known_names = sum(map(_is_known, header.names))
        return known_names, header.place

    return max(sized or headers, key=rank, default=None)


def uncomment_header(lines: Sequence[str]) -> Uncommented | None:
    """Gives None unless a comment names the columns, and the values follow with no header of their own."""
    start = list(takewhile(lambda line: _COMMENT.match(line) or not line.strip(), lines))
    if not any(map(str.strip, start)):
        return None
    sample = sample_of(line for line in lines if not _COMMENT.match(line))
    if not sample:
        return None
    header = _best(list(_possible_headers(start, sample)))
    if header is None:
        return None

    header_lines = _header_and_units(header, start)
    first_row = split_line(sample[0], header.delimiter)
    plain = list(lines)
    comments = []
    commented_out = Ranges()
    for place, line in enumerate(lines):
        if place in header_lines:
            plain[place] = _joined(header_lines[place], header.delimiter)
        elif "#" in line and _is_comment(line, header, is_above_table=place < len(start)):
            plain[place] = "\n"
            text = _text_of(line)
            comment = Row.of(place + 1, [f"# {text}"])
            if comment.cells != ("#",):
                comments.append(comment)
            if _is_like(split_line(text, header.delimiter), first_row):
                commented_out.add(place + 1)

    doubts = []
    if commented_out.count:
        doubts.append(f'{commented_out.describe("Row")}: the values are behind a "#", and were left out.')
    return Uncommented(plain, header.delimiter, comments, tuple(doubts))


def _header_and_units(header: _Header, comments: Sequence[str]) -> dict[int, list[str]]:
    """Gives the cells of the header, and of any units under it, by the places of their lines."""
    found = {header.place: header.names}
    under = header.place + 1
    if under < len(comments):
        units = split_line(_text_of(comments[under]), header.delimiter)
        if len(units) == len(header.names) and _are_units(units):
            found[under] = units
    return found


def _text_of(comment: str) -> str:
    return comment.strip().lstrip("#").strip(" ")


def _is_comment(line: str, header: _Header, *, is_above_table: bool) -> bool:
    """Within the table, a full row that starts with a name such as #A3 is no comment."""
    if not _COMMENT.match(line):
        return False
    if is_above_table or line.lstrip().startswith("# "):
        return True
    cells = split_line(line, header.delimiter)
    return len(cells) != len(header.names) or not any(map(looks_numeric, cells))


def _possible_headers(comments: Sequence[str], sample: Sequence[str]) -> Iterator[_Header]:
    delimiters = [find_delimiter(sample)]
    could_be_one_column = are_single_numbers(sample)
    if could_be_one_column:
        delimiters += [",", SPACES]
    for delimiter in delimiters:
        rows = [split_line(line, delimiter) for line in sample[:2]]
        first = rows[0]
        if not _is_like(first, rows[-1]):
            continue  # the values have a header of their own
        for place in range(len(comments))[-_MOST_COMMENTS_SEARCHED:]:
            names, is_delimited = _names_in(_text_of(comments[place]), delimiter, len(first))
            # "size, mm" over 1,5 is one column.
            if not names or _are_units(names) or (could_be_one_column and any(map(is_unit, names))):
                continue
            if is_delimited or any(map(_is_known, names)):
                yield _Header(place, names, delimiter)


def _is_like(cells: Sequence[str], others: Sequence[str]) -> bool:
    """Two rows of values have their numbers in the same places, which a header and a row do not."""
    if len(cells) != len(others) or not any(map(looks_numeric, cells)):
        return False
    pairs = [pair for pair in zip(cells, others, strict=True) if not any(map(_stands_for_number, pair))]
    return all(looks_numeric(cell) == looks_numeric(other) for cell, other in pairs)


def _stands_for_number(cell: str) -> bool:
    return is_missing(cell) or is_unflawed(cell) or cell.casefold() in ("nd", "inf", "-inf")


def _names_in(comment: str, delimiter: str, width: int) -> tuple[list[str], bool]:
    """Gives a name for each column or no names, and whether more than a space stands between them.

    The header is free text to numpy, so its delimiter need not be that of the values.
    """
    label = _LABEL.match(comment)
    text = comment[label.end() :] if label else comment
    text = re.sub(r"^of ", "Number of ", text)  # the "#" was a word
    if width > 1:
        splits = [split_line(text, each) for each in delimiter + DELIMITERS]
        splits.append(re.split(r"\s{2,}", text))
        for names in splits:
            if len(names) == width and _are_names(names):
                return names, True
    is_sentence = not _WORDS_OF_A_SENTENCE.isdisjoint(map(str.casefold, text.split()))
    for names in _split_at_spaces(text):
        if len(names) == width and _are_names(names) and not is_sentence:
            return names, False
    return [], False


def _split_at_spaces(text: str) -> Iterator[list[str]]:
    """Gives each way to split the text: into words, into names of several words, and after brackets."""
    if any(delimiter in text for delimiter in DELIMITERS):
        yield [text]
        return
    words = words_of(text)
    yield words
    names: list[str] = []
    for word in words:
        if names and _continues(names[-1], word):
            names[-1] += f" {word}"
        else:
            names.append(word)
    yield names
    yield re.split(r"(?<=[)\]])\s+", text)


def _continues(name: str, word: str) -> bool:
    """Whether the word belongs to the name before it, as in "size mm" or "flaw size"."""
    if is_unit(word):
        return True
    qualifier = _QUALIFIER.match(f"{name} {word}")
    return qualifier is not None and qualifier[0] == name


def _are_names(names: Sequence[str]) -> bool:
    """Whether the cells are names, and not a row of values, a rule, or a setting such as "gain: 40"."""
    if not re.search(r"[^\W\d]", names[0]) or looks_numeric(names[0]):
        return False
    return not any(re.search(r"^=|=$|:$|: ", name) and not name.startswith("factor:") for name in names)


def _is_known(name: str) -> bool:
    if looks_numeric(name):
        return False
    return role_named(name) is not None or is_unit(split_header(name)[1]) or "_" in name


def _are_units(cells: Sequence[str]) -> bool:
    bare = [cell.strip("()[]") for cell in cells]
    is_bracketed = all(cell.startswith(("(", "[")) for cell in cells)
    has_no_name = all(is_unit(cell) or not cell.strip("-") or role_named(cell) is None for cell in bare)
    return is_bracketed or (any(map(is_unit, bare)) and has_no_name)


def _joined(names: Sequence[str], delimiter: str) -> str:
    if delimiter == SPACES:
        return "  ".join('"' + name.replace('"', "") + '"' for name in names) + "\n"
    return delimiter.join('"' + name.replace('"', '""') + '"' for name in names) + "\n"
