"""Which column of a file holds which field."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from podlib.reading import InputError, Problem
from podlib.reading.headers import split_header
from podlib.reading.problems import quoted, refuse_if_any
from podlib.reading.records.record import Field

_NUMBER = "(number|no|nr|num|id|name)?"
_HOW_MANY, _THINGS = "(number|no|num|n|count|qty|quantity|total)?(of)?", "(features?|holes?)?"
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
    headers: tuple[str, ...]
    fields: tuple[Field, ...]

    def holding(self, field: Field) -> list[int]:
        return [index for index, held in enumerate(self.fields) if held is field]

    def __contains__(self, field: Field) -> bool:
        return field in self.fields

    @property
    def unused(self) -> list[str]:
        return [self.headers[index] for index in self.holding(Field.IGNORE) if self.headers[index]]


def plain(header: str) -> str:
    """A header as mappings match it."""
    return " ".join(header.split()).casefold()


def field_named(header: str, mapping: Mapping[str, Field]) -> Field:
    """`mapping` is by plain headers."""
    if plain(header) in mapping:
        return mapping[plain(header)]
    name = split_header(header)[0].replace(" ", "")
    return next((field for field, pattern in _PATTERNS.items() if re.fullmatch(pattern, name)), Field.IGNORE)


def map_columns(headers: Sequence[str], mapping: Mapping[str, Field]) -> Columns:
    by_plain = {plain(header): field for header, field in mapping.items()}
    return Columns(tuple(headers), tuple(field_named(header, by_plain) for header in headers))


def require_outcomes(columns: Columns, *, sizes_alone: bool) -> None:
    refuse_if_any(_problems(columns, sizes_alone))


def require_present(headers: Iterable[str], columns: Columns) -> None:
    if absent := [header for header in headers if plain(header) not in map(plain, columns.headers)]:
        raise InputError(
            Problem(
                f"The file has no column {quoted(absent)}.",
                f"Choose from {quoted(columns.headers)}.",
                option="columns",
            )
        )


def _problems(columns: Columns, sizes_alone: bool) -> Iterable[Problem]:
    counts = [field in columns for field in (Field.INSPECTED, Field.REJECTED)]
    if (any(counts) and not all(counts)) or (
        Field.REPORTED in columns and not any(counts) and Field.OUTCOME not in columns
    ):
        yield Problem(
            f"Of {quoted(columns.headers)}, not both the number inspected and the number rejected are known.",
            "Say which columns hold them.",
            option="columns",
        )
    elif not (all(counts) or Field.OUTCOME in columns or (sizes_alone and Field.SIZE in columns)):
        yield Problem(
            f"None of {quoted(columns.headers)} is known to hold the outcome, or the numbers inspected "
            "and rejected.",
            "Say which columns hold them.",
            option="columns",
        )
