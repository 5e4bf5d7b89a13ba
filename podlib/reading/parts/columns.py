"""The columns of a table of parts or of standard sizes, and what each one holds."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from podlib.reading.headers import is_other_unit, split_header
from podlib.reading.parts.options import IGNORE
from podlib.reading.problems import Answer, Problem
from podlib.reading.units import size_unit_named

_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
_FILLER_WORDS = {"of", "the", "for", "optional", "required"}
# In the header of a size, these scale its numbers: "× 0.001", "x10".
_SCALE = re.compile(r"[×*]|\bx ?\d|\b10\^|\b1e", re.IGNORECASE)


@dataclass
class Column:
    """One column. `holds` is the name of a field, `IGNORE`, or empty while nothing is known of it."""

    index: int
    header: str  # as options and messages name it
    text: str  # its header, with what a row of units adds
    holds: str = ""
    first_values: tuple[str, ...] = ()

    @cached_property
    def _name_and_units(self) -> tuple[str, list[str]]:
        """Brackets may hold units and words side by side, as in "CIFS (depth, mm)"."""
        name, last_unit = split_header(_BRACKETED.sub(" ", self.text))
        units = [last_unit] if last_unit else []
        for bracketed in _BRACKETED.findall(self.text):
            for piece in re.split("[,;]", bracketed):
                words, unit = _split_piece(piece.strip())
                name += f" {words}"
                if unit:
                    units.append(unit)
        return name, units

    @cached_property
    def words(self) -> list[str]:
        """The words of the header in lower case, without its unit."""
        return [word for word in self._name_and_units[0].split() if word not in _FILLER_WORDS]

    @property
    def name(self) -> str:
        """The words of the header, run together: "Part No." gives "partno"."""
        return "".join(self.words)

    @cached_property
    def unit(self) -> str:
        """The unit that the header gives, in the usual spelling if it is a unit of size."""
        spellings = [size_unit_named(unit) or unit for unit in self._name_and_units[1]]
        return " and ".join(dict.fromkeys(spellings))

    @property
    def is_scaled(self) -> bool:
        return _SCALE.search(self.text.rstrip("* ")) is not None

    def question(self, cause: str, remedy: str, titles: Mapping[str, str]) -> Problem:
        """Asks what the column holds. `titles` has the likely fields."""
        answers = [
            Answer(f"It holds: {title}.", "", "columns", field, self.header)
            for field, title in titles.items()
        ]
        answers.append(Answer("Leave it out.", "Nothing is read from it.", "columns", IGNORE, self.header))
        return Problem(
            cause,
            remedy,
            column=self.header,
            option="columns",
            first_values=self.first_values,
            answers=tuple(answers),
        )


def _split_piece(piece: str) -> tuple[str, str]:
    """Splits text from a header's brackets into its words and its unit."""
    without_in = re.sub(r"(?i)^in (?=\S)", "", piece)  # as in "(in mm)"
    for spelling in (piece, without_in):
        if size_unit_named(spelling):
            return "", spelling
    name, unit = split_header(piece)
    # One letter in brackets is more often a crack's dimension, as in "Depth (a)", than a unit.
    if not unit and is_other_unit(without_in) and without_in != "c":
        return "", without_in
    return name, unit


@dataclass(frozen=True)
class Heading:
    """A field that a column can hold, with the headers that usually stand for it."""

    title: str
    names: str = ""  # each as `Column.name` gives it, with spaces between them


@dataclass(frozen=True)
class Vocabulary:
    """The fields of one kind of table."""

    what: str  # completes "a table of"
    headings: Mapping[str, Heading]  # by the name of their field
    needed: tuple[str, ...]  # no table is without these
    sizes: tuple[str, ...]  # the fields that hold a flaw size
    thicknesses: tuple[str, ...]
    # Gives the field of a header that is known by its words rather than by a whole name, or "".
    by_words: Callable[[Column], str]
    # Settles the columns that their own header leaves open, and gives the questions that remain.
    settle: Callable[[Sequence[Column]], list[Problem]]

    def field_named_by(self, column: Column) -> str:
        for field, heading in self.headings.items():
            if column.name in heading.names.split():
                return field
        return self.by_words(column)

    def titles(self, *fields: str) -> dict[str, str]:
        """Gives the title of each of these fields, or of all."""
        return {field: self.headings[field].title for field in fields or self.headings}
