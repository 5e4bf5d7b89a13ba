"""Which column of a file holds which field."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from podlib.reading.grid import column_letters
from podlib.reading.headers import compact_name
from podlib.reading.problems import InputError, Problem, quoted
from podlib.reading.records.record import COUNT_FIELDS, Field

_NUMBER = "(number|no|nr|num|id|name)?"
_HOW_MANY = "(number|no|num|n|count|qty|quantity|total)?(of)?"
_THINGS = "(features?|holes?)?"
_INSPECTED = "(inspected|inspections|required|requiringinspection)"
# Whole headers, in lower case and without spaces.
_PATTERNS = {
    Field.PART: f"(part|drawing){_NUMBER}|pn",
    Field.SERIAL: f"(part)?serial{_NUMBER}|sn",
    Field.FEATURE: f"(feature|hole|location|site){_NUMBER}",
    Field.FEATURE_TYPE: "(feature|hole)?type",
    Field.MATERIAL: "material|alloy",
    Field.METHOD: "(nde|ndt|ndi|inspection)?(method|technique)",
    Field.SPECIFICATION: "(nde|ndt|ndi|inspection)?(spec|specification|procedure)",
    Field.DATE: "(inspection|report)?date|dateinspected|inspectedon",
    Field.STAGE: "(inspection)?stage",
    Field.OUTCOME: "(nde|inspection)?(outcome|result)",
    Field.INSPECTED: f"{_HOW_MANY}({_THINGS}{_INSPECTED}|features|holes)(count)?|(feature|hole)count",
    Field.REJECTED: f"{_HOW_MANY}{_THINGS}(rejected|rejections|rejects)(count)?",
    Field.REPORTED: f"{_HOW_MANY}{_THINGS}(reported|reportables?|reports)(indications)?(count)?",
    Field.DISPOSITION: "disposition",
    Field.SIZE: "(flaw|crack|indication|defect)?(size|length)|a",
}


@dataclass(frozen=True)
class Columns:
    """The header and the field of each column. A column is known by its index."""

    headers: tuple[str, ...]
    fields: tuple[Field, ...]
    stated: frozenset[int] = frozenset()  # those whose field a user or a mapping gave

    @cached_property
    def names(self) -> tuple[str, ...]:
        return _names_of(self.headers)

    def holding(self, *fields: Field) -> list[int]:
        return [index for index, held in enumerate(self.fields) if held in fields]

    def with_field(self, index: int, field: Field) -> "Columns":
        fields = list(self.fields)
        fields[index] = field
        return replace(self, fields=tuple(fields))

    @property
    def used(self) -> list[int]:
        return [index for index, held in enumerate(self.fields) if held is not Field.IGNORE]

    @property
    def undecided(self) -> list[int]:
        """Gives the columns that nothing has given a field so far."""
        return [index for index in self.holding(Field.IGNORE) if index not in self.stated]

    @property
    def has_counts(self) -> bool:
        """Whether two of the numbers inspected, accepted and rejected are known. They give the third."""
        return sum(field in self for field in (Field.INSPECTED, Field.ACCEPTED, Field.REJECTED)) >= 2

    @property
    def has_results(self) -> bool:
        return self.has_counts or bool(self.holding(Field.OUTCOME, Field.FEATURE_OUTCOME))

    @property
    def mapping(self) -> dict[str, str]:
        """Gives the option `columns` that would state them all, but for unused ones with no header."""
        mapping = {}
        for name, header, field in zip(self.names, self.headers, self.fields, strict=True):
            if header or field is not Field.IGNORE:
                mapping[name] = str(field)
        for index in sorted(self.stated):
            mapping[self.names[index]] = str(self.fields[index])
        return mapping

    def __contains__(self, field: Field) -> bool:
        return field in self.fields

    @property
    def unused(self) -> list[str]:
        return [self.headers[index] for index in self.holding(Field.IGNORE) if self.headers[index]]


def plain(header: str) -> str:
    """Gives the spelling by which a mapping matches a header."""
    return " ".join(header.split()).casefold()


def _names_of(headers: Sequence[str]) -> tuple[str, ...]:
    """Names the columns for options. One with no header, or with that of an earlier one, is "column D"."""
    names = []
    taken = {""}
    for index, header in enumerate(headers):
        names.append(f"column {column_letters(index)}" if plain(header) in taken else header)
        taken.add(plain(header))
    return tuple(names)


def field_named(header: str) -> Field:
    name = compact_name(header)
    for field, pattern in _PATTERNS.items():
        if re.fullmatch(pattern, name):
            return field
    return Field.IGNORE


def map_columns(headers: Sequence[str], mapping: Mapping[str, Field]) -> Columns:
    """Gives the columns their fields by the headers alone. `fields/` goes on from here, with the values."""
    by_plain = {plain(header): field for header, field in mapping.items()}
    fields = []
    stated = set()
    for index, (name, header) in enumerate(zip(_names_of(headers), headers, strict=True)):
        given = by_plain.get(plain(name)) or by_plain.get(plain(header))
        if given:
            stated.add(index)
        fields.append(given or field_named(header))
    return Columns(tuple(headers), tuple(fields), frozenset(stated))


def require_present(headers: Iterable[str], columns: Columns) -> None:
    present = set(map(plain, (*columns.headers, *columns.names)))
    absent = [header for header in headers if plain(header) not in present]
    if absent:
        cause = f"The file has no column {quoted(absent)}."
        raise InputError(Problem(cause, f"Choose from {quoted(columns.names)}.", option="columns"))


def missing_fields(columns: Columns, *, sizes_alone: bool) -> Iterator[Problem]:
    """Says what keeps these columns from giving each row a result."""
    headers = quoted(columns.headers)
    has_outcome = Field.OUTCOME in columns or Field.FEATURE_OUTCOME in columns
    has_one_count = bool(columns.holding(Field.INSPECTED, Field.ACCEPTED, Field.REJECTED))
    is_list_of_sizes = sizes_alone and Field.SIZE in columns and Field.QUANTITY not in columns
    if Field.QUANTITY in columns and (has_one_count or Field.REPORTED in columns):
        cause = "A quantity gives all of a row's features one outcome, but the file has other counts too."
        yield Problem(cause, "Say which columns hold the numbers inspected and rejected.", option="columns")
    elif not columns.has_counts and (has_one_count or (Field.REPORTED in columns and not has_outcome)):
        cause = f"Of {headers}, not both the number inspected and the number rejected are known."
        yield Problem(cause, "Say which columns hold them.", option="columns")
    elif not columns.has_results and not is_list_of_sizes:
        cause = f"None of {headers} is known to hold the outcome, or the numbers inspected and rejected."
        yield Problem(cause, "Say which columns hold them.", option="columns")
    if Field.REINSPECTION_OUTCOME in columns and not takes_reinspection_outcome(columns):
        cause = "A column of reinspections needs a serial number and one feature on each row."
        yield Problem(cause, "Give each reinspection a row of its own.", option="columns")
    if Field.FEATURE_OUTCOME in columns and not takes_feature_outcomes(columns):
        cause = "With a column for each feature, a row can have no feature, count, size or second outcome."
        yield Problem(cause, "Give each feature a row of its own.", option="columns")


def takes_feature_outcomes(columns: Columns) -> bool:
    others = (Field.FEATURE, Field.SIZE, Field.SECOND_OUTCOME, Field.REINSPECTION_OUTCOME, *COUNT_FIELDS)
    return not columns.holding(*others)


def takes_reinspection_outcome(columns: Columns) -> bool:
    return Field.SERIAL in columns and not columns.holding(*COUNT_FIELDS)
