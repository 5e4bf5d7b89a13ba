"""The cells of one row, read into an entry."""

import datetime as dt
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any

from podlib.reading import cells
from podlib.reading.dates import find_date_order, parse_date
from podlib.reading.grid import clean_cell
from podlib.reading.problems import BadCellError, InputError, Problem
from podlib.reading.records import questions, record
from podlib.reading.records.entries.counts import CountReader
from podlib.reading.records.entries.results import result_of, result_of_one_feature
from podlib.reading.records.entries.size_unit import size_unit_of
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import (
    COUNT_FIELDS,
    INITIAL,
    LONGEST_NAME,
    NAMED,
    OUTCOME_FIELDS,
    REINSPECTION,
    Entry,
    Field,
)
from podlib.reading.records.words import FROM_BEST_TO_WORST, NOTHING, OutcomeWords, stage_named
from podlib.reading.units import convert_size

if TYPE_CHECKING:
    from podlib.reading.records.frames.table import RecordTable

MOST_NAMES = 5000  # of parts, say. More means that the column holds something else
LONGEST_FEATURE = 160
_YEARS = range(1950, 2200)
_CELLS_REMEMBERED = 20_000
_TOTAL = re.compile(r"\b(sub|grand)?totals?\b|^all$", re.IGNORECASE)

# Each name's spelling, by its field and its lower case.
Vocabulary = dict[str, dict[str, str]]


class EntryReader:
    def __init__(
        self, table: "RecordTable", options: ProductionOptions, vocabulary: Vocabulary, size_unit: str
    ) -> None:
        """Sizes are converted to `size_unit` where it is given. `vocabulary` gains the names that are new."""
        self._table = table
        self._options = options
        self._vocabulary = vocabulary
        columns = table.source.columns
        self._columns = columns
        self._outcomes = OutcomeWords(options.outcomes)
        self._counts = CountReader(table, options)
        self._unnumbered: Counter[tuple[str, ...]] = Counter()
        self._units = {
            index: size_unit_of(table.source, index, options) for index in columns.holding(Field.SIZE)
        }
        self.size_unit = size_unit or next(filter(None, self._units.values()), "")
        self._features = columns.holding(Field.FEATURE)
        self._parsers: list[tuple[int, Field, Callable[[str], Any]]] = []
        for index, field in enumerate(columns.fields):
            if field not in (Field.IGNORE, Field.FEATURE):
                # Typed, because the number 1.250 that a workbook stores may differ from the text "1.250".
                remembering = lru_cache(_CELLS_REMEMBERED, typed=True)
                self._parsers.append((index, field, remembering(partial(self._cell, index, field))))
        # In a bare list of sizes, each row is a flaw of its own.
        self.numbered = Field.SERIAL in columns and (columns.has_results or Field.FEATURE in columns)

    def read(self, row: Sequence[str], number: int, feature: str) -> list[tuple[Entry, str]]:
        """Gives the row's entries, nearly always one. Beside each is its feature, where a header names it."""
        values = self._values(row, number)
        entry = self._entry(values, number)
        if not self.numbered:
            # Rows that are alike are counted off, so that each gets a serial number of its own.
            alike = (entry.part, entry.date, entry.feature_type, feature)
            self._unnumbered[alike] += 1
            words = (record.UNNUMBERED, entry.date, str(self._unnumbered[alike]))
            entry = entry._replace(serial=" ".join(filter(None, words)))
        if Field.FEATURE_OUTCOME in self._columns:
            return self._of_each_feature(entry, row)
        if outcome := values.get(Field.REINSPECTION_OUTCOME):
            reinspection = _with_outcome(entry, outcome)._replace(stage=REINSPECTION)
            return [(entry, ""), (reinspection, "")]
        return [(entry, "")]

    def _of_each_feature(self, entry: Entry, row: Sequence[str]) -> list[tuple[Entry, str]]:
        found = []
        for index, field, parse in self._parsers:
            if field is not Field.FEATURE_OUTCOME:
                continue
            outcome = parse(row[index])
            if outcome:
                feature = record.identifier_of(self._columns.names[index])[:LONGEST_FEATURE]
                found.append((_with_outcome(entry, outcome), feature))
        # The row's own outcome only sums these up, unless it rejects the part and none of them does.
        if not found or (entry.rejected and not any(each.rejected for each, _ in found)):
            found.append((entry, ""))
        return found

    def describe(self, row: Sequence[str]) -> Entry:
        """Gives the entry of any row with these cells. Unlike `read`, it makes up no serial number."""
        return self._entry(self._values(row, 0), 0)

    def value_of(self, field: Field, row: Sequence[str]) -> Any:
        """Reads one field from a row in which only that field's cells are filled. Empty cells give None."""
        return self._values(row, 0).get(field)

    def feature_of(self, row: Sequence[str], number: int) -> str:
        """Gives the row's feature. Several columns, such as a zone and a hole, name it together."""
        if not self._features:
            return record.WHOLE_PART
        names = []
        for index in self._features:
            text = clean_cell(row[index])
            if text.casefold() in NOTHING:
                continue
            try:
                cells.refuse_error(text)
                _check_name(text)
                names.append(record.identifier_of(text))
            except BadCellError as error:
                raise InputError(error.at(number, self._columns.names[index], row[index])) from None
        return " ".join(dict.fromkeys(names))[:LONGEST_FEATURE]

    def _values(self, row: Sequence[str], number: int) -> dict[Field, Any]:
        values: dict[Field, Any] = {}
        problems = []
        for index, field, parse in self._parsers:
            try:
                value = parse(row[index])
                # Forms rename their fields, so an export may have one column for each version.
                if value is not None and values.setdefault(field, value) != value:
                    values[field] = _reconciled(field, values[field], value)
            except BadCellError as error:
                name = self._columns.names[index]
                if error.option == "outcomes":
                    problems.append(questions.about_code(clean_cell(row[index]), number, name))
                else:
                    problems.append(error.at(number, name, row[index]))
        if problems:
            raise InputError(*problems)
        return values

    def _entry(self, values: Mapping[Field, Any], number: int) -> Entry:
        part = values.get(Field.PART, "") if Field.PART in self._columns else record.ANY_PART
        serial = values.get(Field.SERIAL, "")
        stage = values.get(Field.STAGE, INITIAL)
        try:
            if _TOTAL.search(serial or part):
                raise BadCellError("This is a summary, not a record.", "Delete the row.")
            if stage == REINSPECTION and not self.numbered:
                cause = "A reinspection cannot be matched to its feature without a serial number."
                raise BadCellError(cause, "Add that column.", "columns")
            result = result_of(values, self._columns)
        except BadCellError as error:
            raise InputError(Problem(error.cause, error.remedy, number, option=error.option)) from None
        # The fields go by their order, because that is quicker, and this runs for most rows.
        return Entry(
            part,
            serial,
            values.get(Field.FEATURE_TYPE, ""),
            values.get(Field.MATERIAL, ""),
            values.get(Field.METHOD, ""),
            values.get(Field.SPECIFICATION, ""),
            values.get(Field.DATE, ""),
            stage,
            *result,
            values.get(Field.DISPOSITION, ""),
            values.get(Field.SIZE, 0.0),
        )

    def _cell(self, index: int, field: Field, raw: str) -> Any:
        """Reads one cell as its field. An empty cell gives None."""
        text = clean_cell(raw)
        if not text or (field not in OUTCOME_FIELDS and text.casefold() in NOTHING):
            return None
        cells.refuse_error(text)
        if field in OUTCOME_FIELDS:
            outcome = self._outcomes.meaning(text)
            if outcome is None:
                raise BadCellError("This outcome is not known.", "Say what the code means.", "outcomes")
            return outcome
        if field is Field.STAGE:
            stage = stage_named(text)
            if stage is None:
                raise BadCellError("This stage is not known.", "Write initial or reinspection.")
            return stage
        if field is Field.DATE:
            return self._date(text)
        if field is Field.SIZE:
            size = self._size(text)
            return convert_size(size, self._units[index], self.size_unit) or None
        if field in COUNT_FIELDS:
            return self._counts.read(text)
        if field in (Field.PART, Field.SERIAL) and cells.is_summary(text):
            raise BadCellError("This is a summary, not a record.", "Delete the row.")
        _check_name(text)
        if field in NAMED:
            return self._name(field, text)
        return record.identifier_of(text)

    def _name(self, field: Field, text: str) -> str:
        """Gives the spelling with which the name was first seen."""
        known = self._vocabulary.setdefault(field, {})
        if not text.isascii() and text.casefold() not in known:
            # An accent may be a character of its own, as macOS writes it. The name is the same.
            for form in ("NFC", "NFD"):
                if same := known.get(unicodedata.normalize(form, text.casefold())):
                    return same
        # A disposition may be a write-up of its one case.
        if len(known) >= MOST_NAMES and text.casefold() not in known:
            if field is Field.DISPOSITION:
                return text
            raise BadCellError(
                f"There are more than {MOST_NAMES:,} of these.", "Check what the column holds.", "columns"
            )
        return known.setdefault(text.casefold(), text)

    def _date(self, text: str) -> str:
        date = self._parse_date(text)
        if date.year not in _YEARS:
            raise BadCellError("No inspection was made in that year.", "Correct the date, or leave it empty.")
        return date.isoformat()

    def _parse_date(self, text: str) -> dt.date:
        """Searches the whole file for the order of day and month, but only when a cell needs it."""
        try:
            return parse_date(text, self._options.date_order)
        except BadCellError as error:
            if error.option != "date_order":
                raise
        return parse_date(text, self._date_order)

    def _size(self, text: str) -> float | None:
        """Searches the whole file for its decimal mark, but only when a cell needs it."""
        try:
            return cells.parse_size(text, self._options.decimal or "unknown")
        except BadCellError as error:
            if error.option != "decimal":
                raise
        return cells.parse_size(text, self._decimal)

    @cached_property
    def _decimal(self) -> cells.DecimalMark:
        return decimal_mark_of(self._table)

    @cached_property
    def _date_order(self) -> str | None:
        return find_date_order(self._table.texts(self._columns.holding(Field.DATE)))


def decimal_mark_of(table: "RecordTable") -> cells.DecimalMark:
    source = table.source
    texts = table.texts(source.columns.holding(Field.SIZE, Field.INSPECTED))
    return cells.find_decimal_mark(texts, source.grid.delimiter)


def _with_outcome(entry: Entry, outcome: str) -> Entry:
    return entry._replace(**result_of_one_feature(outcome)._asdict())


def _reconciled(field: Field, first: Any, second: Any) -> Any:
    """Gives the value of a field whose two columns disagree on a row, or refuses the row."""
    if field in OUTCOME_FIELDS and field is not Field.OUTCOME:
        return max(first, second, key=FROM_BEST_TO_WORST.index)
    remedy = "Correct the row, or say what else one of the two columns holds."
    if field is Field.OUTCOME:
        remedy = "Correct the row, or say that one of the two columns holds a second outcome."
    raise BadCellError(f"Another column gives another {field}.", remedy, "columns")


def _check_name(text: str) -> None:
    if len(text) > LONGEST_NAME or not text.isprintable():
        raise BadCellError(f"A name is printable text of at most {LONGEST_NAME} characters.", "Shorten it.")
