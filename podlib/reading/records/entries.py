"""The cells of one row, read into an entry."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from typing import Any

from podlib.reading import InputError, Problem, cells
from podlib.reading.dates import find_date_order, parse_date
from podlib.reading.grid import clean_cell
from podlib.reading.headers import split_header
from podlib.reading.problems import BadCellError
from podlib.reading.records import record
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import (
    COUNTS,
    INITIAL,
    NAMED,
    NO_OUTCOME,
    PASS,
    REINSPECTION,
    REJECT,
    REPORT,
    Entry,
    Field,
)
from podlib.reading.records.source import Source
from podlib.reading.units import convert_size, size_unit_named

LONGEST_NAME = 120
MOST_NAMES = 5000  # of parts, say. More means that the column holds something else
_MOST_FEATURES = 1_000_000  # in one report
_YEARS = range(1950, 2200)
_WORDS = {
    Field.STAGE: {
        **dict.fromkeys(("", "initial", "initial inspection", "first", "1", "original"), INITIAL),
        **dict.fromkeys(
            ("reinspection", "reinspect", "reinspected", "second", "2", "retest", "after honing"),
            REINSPECTION,
        ),
    },
    # On a shop floor, to pass is to have no flaw.
    Field.OUTCOME: {
        **dict.fromkeys(("pass", "passed", "accept", "accepted", "acceptable", "ok", "no indication"), PASS),
        **dict.fromkeys(("report", "reported", "reportable"), REPORT),
        **dict.fromkeys(("reject", "rejected", "rejectable", "fail", "failed"), REJECT),
        **dict.fromkeys(
            ("", "na", "n/a", "null", "abandoned", "void", "cancelled", "incomplete", "not inspected"),
            NO_OUTCOME,
        ),
    },
}
_REMEDIES = {
    Field.STAGE: ("Write initial or reinspection.", ""),
    Field.OUTCOME: ("Write pass, report or reject, or say what the code means.", "outcomes"),
}
NOTHING = {"", "na", "n/a", "null", "none", "-", "--", "?", "unknown", "tbd"}
_TOTAL = re.compile(r"\b(sub|grand)?totals?\b|^all$", re.IGNORECASE)

# Each name's spelling, by its field and its lower case.
Vocabulary = dict[str, dict[str, str]]


class EntryReader:
    def __init__(
        self, source: Source, options: ProductionOptions, vocabulary: Vocabulary, size_unit: str
    ) -> None:
        """Sizes are converted to `size_unit` where it is given. `vocabulary` gains the names that are new."""
        self._source, self._options, self._vocabulary = source, options, vocabulary
        self._columns = source.columns
        self._outcomes = {
            code.strip().casefold(): word.replace("abandoned", NO_OUTCOME)
            for code, word in options.outcomes.items()
        }
        self._unnumbered: Counter[tuple[str, ...]] = Counter()
        self._units = {index: self._unit_of(index) for index in self._columns.holding(Field.SIZE)}
        self.size_unit = size_unit or next(filter(None, self._units.values()), "")
        self._parsers = [
            (index, field, lru_cache(maxsize=20_000, typed=True)(partial(self._cell, index, field)))
            for index, field in enumerate(self._columns.fields)
            if field not in (Field.IGNORE, Field.FEATURE)
        ]
        # In a bare list of sizes, each row is a flaw of its own.
        self.numbered = Field.SERIAL in self._columns and any(
            field in self._columns for field in (Field.OUTCOME, Field.INSPECTED, Field.FEATURE)
        )

    def read(self, row: Sequence[str], number: int, feature: str) -> Entry:
        values: dict[Field, Any] = {}
        problems = []
        for index, field, parse in self._parsers:
            try:
                value = parse(row[index])
                # Forms rename their fields, so an export may have one column for each version.
                if value is not None and values.setdefault(field, value) != value:
                    raise BadCellError(
                        f"Another column gives another {field}.", "Have one of the two ignored.", "columns"
                    )
            except BadCellError as error:
                problems.append(error.at(number, self._columns.headers[index], row[index]))
        if problems:
            raise InputError(*problems)
        try:
            return self._entry(values, feature)
        except BadCellError as error:
            raise InputError(Problem(error.cause, error.remedy, number, option=error.option)) from None

    def _entry(self, values: Mapping[Field, Any], feature: str) -> Entry:
        part = values.get(Field.PART, "" if Field.PART in self._columns else record.ANY_PART)
        kind, method, date = (
            values.get(Field.FEATURE_TYPE, ""),
            values.get(Field.METHOD, ""),
            values.get(Field.DATE, ""),
        )
        stage, serial = values.get(Field.STAGE, INITIAL), values.get(Field.SERIAL, "")
        if _TOTAL.search(serial or part):
            raise BadCellError("This is a summary, not a record.", "Delete the row.")
        if not self.numbered:
            if stage == REINSPECTION:
                raise BadCellError(
                    "A reinspection cannot be matched to its feature without a serial number.",
                    "Add that column.",
                    "columns",
                )
            self._unnumbered[part, date, kind, feature] += 1
            serial = " ".join(
                filter(None, (record.UNNUMBERED, date, str(self._unnumbered[part, date, kind, feature])))
            )
        material, specification = values.get(Field.MATERIAL, ""), values.get(Field.SPECIFICATION, "")
        last = (values.get(Field.DISPOSITION, ""), values.get(Field.SIZE, 0.0))
        return Entry(
            part, serial, kind, material, method, specification, date, stage, *self._result(values), *last
        )

    def _result(self, values: Mapping[Field, Any]) -> tuple[str, int, int, int]:
        outcome, inspected, rejected = (
            values.get(Field.OUTCOME),
            values.get(Field.INSPECTED),
            values.get(Field.REJECTED),
        )
        reported = values.get(Field.REPORTED, 0)
        if inspected is None and not (rejected or reported):
            if Field.OUTCOME not in self._columns and Field.INSPECTED not in self._columns:
                outcome = REJECT  # a list of flaw sizes
            return outcome or NO_OUTCOME, int(bool(outcome)), int(outcome == REJECT), int(outcome == REPORT)
        if outcome == REJECT and not rejected:
            raise BadCellError(
                "The report is rejected, but counts no rejection.", "Give the number rejected."
            )
        if (rejected or 0) + reported > (inspected or 0):
            raise BadCellError(
                "More features are rejected or reported than were inspected.", "Correct the numbers."
            )
        # An empty count of rejections is no count of none, unless the report is said to have passed.
        finished = inspected and outcome != NO_OUTCOME and (rejected is not None or outcome)
        return (
            (COUNTS, inspected or 0, rejected or 0, reported)
            if finished or rejected
            else (NO_OUTCOME, 0, 0, 0)
        )

    def _cell(self, index: int, field: Field, raw: str) -> Any:
        """None where the cell is empty."""
        text = clean_cell(raw)
        if not text or (field is not Field.OUTCOME and text.casefold() in NOTHING):
            return None
        cells.refuse_error(text)
        if field in _WORDS:
            return self._word(field, text)
        if field is Field.DATE:
            return self._date(text)
        if field is Field.SIZE:
            return (
                convert_size(
                    self._settled(cells.parse_size, text, "decimal"), self._units[index], self.size_unit
                )
                or None
            )
        if field in (Field.INSPECTED, Field.REJECTED, Field.REPORTED):
            count = self._settled(cells.parse_number, text, "decimal")
            if not (0 <= count <= _MOST_FEATURES and count.is_integer()):
                raise BadCellError(f"A count is a whole number from 0 to {_MOST_FEATURES:,}.", "Correct it.")
            return int(count)
        if field in (Field.PART, Field.SERIAL) and cells.is_summary(text):
            raise BadCellError("This is a summary, not a record.", "Delete the row.")
        return self._name(field, text) if field in NAMED else identifier(text)

    def _word(self, field: Field, text: str) -> str:
        word = text.casefold()
        if field is Field.OUTCOME and word in self._outcomes:
            return self._outcomes[word]
        if (found := _WORDS[field].get(word.replace("re-", "re"))) is None:
            raise BadCellError(f"This {field} is not known.", *_REMEDIES[field])
        return found

    def _name(self, field: Field, text: str) -> str:
        known = self._vocabulary.setdefault(field, {})
        identifier(text)
        # A disposition may be a write-up of its one case.
        if len(known) >= MOST_NAMES and text.casefold() not in known:
            if field is Field.DISPOSITION:
                return text
            raise BadCellError(
                f"There are more than {MOST_NAMES:,} of these.", "Check what the column holds.", "columns"
            )
        return known.setdefault(text.casefold(), text)

    def _date(self, text: str) -> str:
        date: dt.date = self._settled(parse_date, text, "date_order")
        if date.year not in _YEARS:
            raise BadCellError("No inspection was made in that year.", "Correct the date, or leave it empty.")
        return date.isoformat()

    def _settled(self, parse: Callable[[str, Any], Any], text: str, option: str) -> Any:
        """Reads the whole file for evidence, but only when a cell needs it."""
        if stated := getattr(self._options, option):
            return parse(text, stated)
        try:
            return parse(text, "unknown" if option == "decimal" else None)
        except BadCellError as error:
            if error.option != option:
                raise
        return parse(text, self._decimal if option == "decimal" else self._date_order)

    @cached_property
    def _decimal(self) -> cells.DecimalMark:
        return cells.find_decimal_mark(self._texts(Field.SIZE, Field.INSPECTED), self._source.grid.delimiter)

    @cached_property
    def _date_order(self) -> str | None:
        return find_date_order(self._texts(Field.DATE))

    def _texts(self, *fields: Field) -> Iterator[str]:
        wanted, seen = [index for field in fields for index in self._columns.holding(field)], set[str]()
        with self._source.rows() as (rows, _):
            for row in rows:
                seen.update(row[index] for index in wanted if index < len(row))
                if len(seen) > 100_000:
                    break
        return map(clean_cell, seen)

    def _unit_of(self, index: int) -> str:
        header, stated = self._columns.headers[index], self._options.size_unit
        written = split_header(header)[1] or self._source.units.cell(index).strip("()[]- ")
        known = size_unit_named(written)
        if (written and not known and not stated) or (known and stated not in (None, known)):
            raise InputError(
                Problem(
                    f'The header gives the sizes in "{written}".',
                    "Give them in in, mil, mm or µm, as stated.",
                    column=header,
                    option="size_unit",
                )
            )
        return known or stated or ""


def identifier(text: str) -> str:
    if len(text) > LONGEST_NAME or not text.isprintable():
        raise BadCellError(f"A name is printable text of at most {LONGEST_NAME} characters.", "Shorten it.")
    return record.identifier_of(text)


def unknown_outcomes(source: Source, stated: Mapping[str, str]) -> list[str]:
    """The codes in a file's first rows whose meaning has to be asked for."""
    found = {row.cell(index) for index in source.columns.holding(Field.OUTCOME) for row in source.first_rows}
    known = {*map(str.casefold, stated), *_WORDS[Field.OUTCOME]}
    return sorted(code for code in found if code.casefold() not in known)
