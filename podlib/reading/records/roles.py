"""Gives each column its field. The values decide, and the header is a hint."""

from collections.abc import Callable, Iterable

from podlib.reading.problems import Problem
from podlib.reading.records import hints, questions
from podlib.reading.records.columns import Columns, takes_reinspection_outcome
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, PASS, REJECT, Field
from podlib.reading.records.table import RecordTable
from podlib.reading.records.words import OutcomeWords

_LEFT_OUT = "The column is left out."
_THREE_COUNTS = (Field.INSPECTED, Field.ACCEPTED, Field.REJECTED)
_NAMES = (Field.FEATURE, Field.FEATURE_TYPE, Field.METHOD, Field.SPECIFICATION, Field.MATERIAL)


class Roles:
    """After `decide`, `columns` holds the result, unless there are `questions`."""

    def __init__(self, table: RecordTable, options: ProductionOptions) -> None:
        self._table = table
        self._options = options
        self._outcomes = OutcomeWords(options.outcomes)
        self._asked: set[int] = set()
        self.columns: Columns = table.source.columns
        self.questions: list[Problem] = []
        self.notes: list[str] = []
        self.doubts: list[str] = []

    def decide(self) -> None:
        self._free_misnamed_columns()
        self._find_counts()
        self._find_outcome()
        self._find_stage()
        self._find_serial()
        self._find_date()
        if not self.questions:
            self._check_other_outcomes()
            self._find_quantity()
        self._doubt_ignored_quantities()

    def _open(self) -> list[int]:
        """The columns that have values, and neither a field nor a question."""
        undecided = (index for index in self.columns.undecided if index not in self._asked)
        return [index for index in undecided if self._table.values(index).distinct]

    def _hinted(self, indices: Iterable[int], hint: Callable[[str], bool]) -> list[int]:
        return [index for index in indices if hint(self.columns.headers[index])]

    def _take(self, index: int, field: Field) -> None:
        self.columns = self.columns.with_field(index, field)
        name = self.columns.names[index]
        self.notes.append(f'The column "{name}" was read as: {field.replace("_", " ")}.')

    def _ask(self, index: int, cause: str, fields: Iterable[Field], if_left_out: str = _LEFT_OUT) -> None:
        self._asked.add(index)
        first_values = self._table.values(index).first
        self.questions.append(
            questions.about_column(self.columns.names[index], first_values, cause, fields, if_left_out)
        )

    def _free_misnamed_columns(self) -> None:
        """A header loses its field where every value is plainly of another kind."""
        has_result = Field.OUTCOME in self.columns or self.columns.has_counts
        for index in set(self.columns.used) - self.columns.stated:
            field = self.columns.fields[index]
            values = self._table.values(index)
            if field in COUNT_FIELDS:
                is_misnamed = not values.are_bare_numbers and (values.are_outcomes or values.are_dates)
            elif field is Field.OUTCOME:
                is_misnamed = values.are_measurements or (values.are_dates and not values.are_bare_numbers)
            elif field in (Field.DATE, Field.STAGE, Field.SIZE):
                is_misnamed = values.are_outcomes
            elif field in _NAMES:
                is_misnamed = values.are_outcomes or (values.are_stages and Field.STAGE not in self.columns)
            else:
                is_misnamed = field is Field.DISPOSITION and values.are_outcomes and not has_result
            if is_misnamed:
                self.columns = self.columns.with_field(index, Field.IGNORE)

    def _whole_numbers(self) -> list[int]:
        """The open columns that could count something."""
        found = []
        for index in self._open():
            header = self.columns.headers[index]
            values = self._table.values(index)
            names_something = (
                hints.is_circumstance(header) or hints.is_label(header) or values.number_the_rows
            )
            if not values.are_counts or hints.is_measurement(header):
                continue
            if hints.mentions_quantity(header) or not names_something:
                found.append(index)
        return found

    def _find_counts(self) -> None:
        """Any two of the numbers inspected, accepted and rejected."""
        if self.columns.has_counts:
            return
        has_outcomes = Field.OUTCOME in self.columns or any(
            self._table.values(index).resemble_outcomes for index in self._open()
        )
        if has_outcomes and not self.columns.holding(*_THREE_COUNTS):
            return
        for field, hint in (
            (Field.REJECTED, hints.is_rejected),
            (Field.INSPECTED, hints.is_quantity),
            (Field.ACCEPTED, hints.is_accepted),
        ):
            hinted = self._hinted(self._whole_numbers(), hint)
            if len(hinted) == 1 and field not in self.columns and not self.columns.has_counts:
                self._take(hinted[0], field)
        if self.columns.has_counts:
            return
        missing = [field for field in _THREE_COUNTS if field not in self.columns]
        for index in self._whole_numbers():
            # A flaw's size or a code of 0 and 1 may be all that such a file has.
            could_be_outcome = not has_outcomes and self._table.values(index).are_yes_or_no
            fields = [*missing, Field.OUTCOME] if could_be_outcome else missing
            if Field.SIZE not in self.columns or len(missing) < len(_THREE_COUNTS):
                self._ask(index, "The column holds whole numbers, which could count features.", fields)

    def _may_hold_outcomes(self, index: int) -> bool:
        values = self._table.values(index)
        if values.resemble_outcomes:
            return True
        # Yes and no, or the file's own codes, could answer any question. Only the header says which.
        is_coded = all(self._outcomes.meaning(text) is not None for text in values.distinct)
        if is_coded and not values.are_bare_numbers and not values.are_yes_or_no:
            return any(map(self._outcomes.meaning, values.distinct))
        return (is_coded or values.are_yes_or_no) and hints.mentions_outcome(self.columns.headers[index])

    def _find_outcome(self) -> None:
        if Field.OUTCOME in self.columns or self.columns.has_counts:
            return
        found = list(filter(self._may_hold_outcomes, self._open()))
        if len(found) == 1:
            values = self._table.values(found[0])
            # A column of nothing but OK could be any check, such as that of the calibration.
            is_plain = values.have_a_rejection or hints.mentions_outcome(self.columns.headers[found[0]])
            if values.are_outcomes and is_plain:
                self._take(found[0], Field.OUTCOME)
                return
        for index in found:
            fields = [Field.OUTCOME]
            if len(found) > 1:
                fields += self._kinds_of_second_outcome()
            self._ask(index, "The column could hold the outcomes.", fields)

    def _kinds_of_second_outcome(self) -> list[Field]:
        if takes_reinspection_outcome(self.columns):
            return [Field.SECOND_OUTCOME, Field.REINSPECTION_OUTCOME]
        return [Field.SECOND_OUTCOME]

    def _check_other_outcomes(self) -> None:
        """Another column of outcomes is left out only if it never says anything new."""
        known = self.columns.holding(Field.OUTCOME)
        if not known and not self.columns.has_counts:
            return
        stated = [index for index in known if index in self.columns.stated]
        main = stated or known[:1]
        for index in known:
            if index not in main and (row := self._first_difference(main, index, blank_differs=False)):
                self._ask_about_second_outcome(index, row)
        for index in filter(self._may_hold_outcomes, self._open()):
            if row := self._first_difference(known, index, blank_differs=True):
                self._ask_about_second_outcome(index, row)

    def _ask_about_second_outcome(self, index: int, row: int) -> None:
        cause = f"The column could hold outcomes too, and in row {row} it says something else."
        self._ask(
            index,
            cause,
            self._kinds_of_second_outcome(),
            "The column is left out, with any rejections in it.",
        )

    def _first_difference(self, outcomes: list[int], other: int, *, blank_differs: bool) -> int | None:
        """The number of the first row on which the other column would change the result."""
        counts = self.columns.holding(Field.REJECTED)[:1]
        if not counts and self.columns.has_counts:
            counts = [self.columns.holding(Field.INSPECTED)[0], self.columns.holding(Field.ACCEPTED)[0]]
        for row in self._table.combinations([other, *outcomes, *counts]):
            second = self._outcomes.meaning(row.cell(0))
            first = [self._outcomes.meaning(row.cell(at + 1)) for at in range(len(outcomes))]
            numbers = [row.cell(at + 1 + len(outcomes)) for at in range(len(counts))]
            if second == "" or None in first or second in first:
                continue  # an unknown code in the first column is a question of its own
            if numbers and all(numbers):
                rejects = numbers[0] != numbers[1] if len(numbers) > 1 else bool(numbers[0].strip("0.,"))
                # A lot may pass with a few rejections. Their number still counts.
                if second == PASS or (rejects and second in (REJECT, None)):
                    continue
            if any(first) or blank_differs:
                return row.number
        return None

    def _find_stage(self) -> None:
        found = [index for index in self._open() if self._table.values(index).are_stages]
        if found and Field.STAGE not in self.columns:
            self._take(found[0], Field.STAGE)

    def _find_serial(self) -> None:
        """Under an abbreviation. `repeats.py` looks for one under any header, where it would matter."""
        hinted = self._hinted(self._open(), hints.is_serial)
        found = [index for index in hinted if not self._table.values(index).number_the_rows]
        has_result = Field.OUTCOME in self.columns or self.columns.has_counts
        if len(found) == 1 and has_result and Field.SERIAL not in self.columns:
            self._take(found[0], Field.SERIAL)

    def _find_date(self) -> None:
        if Field.DATE in self.columns:
            return
        found = []
        for index in self._open():
            header = self.columns.headers[index]
            values = self._table.values(index)
            # 45123 is a day to a spreadsheet, but also a work order.
            could_be_number = values.are_bare_numbers and not hints.mentions_date(header)
            if not could_be_number and not hints.is_another_date(header) and values.are_dates:
                found.append(index)
        if len(found) == 1 and self._table.values(found[0]).are_dates_in(self._options.date_order):
            self._take(found[0], Field.DATE)
        elif any(self._table.values(index).are_stages for index in self.columns.holding(Field.STAGE)):
            # Only between a rejection and its reinspection can a date change the counts.
            for index in found:
                self._ask(index, "The column could hold the dates of the inspections.", [Field.DATE])

    def _find_quantity(self) -> None:
        """Where a row has an outcome, a number beside it may say how many features have that outcome."""
        columns = self.columns
        if Field.OUTCOME not in columns or Field.QUANTITY in columns or columns.has_counts:
            return
        cause = "The column could say how many features each row stands for."
        if_left_out = "The column is left out, and each row is one feature."
        if inspected := [index for index in columns.holding(Field.INSPECTED) if index not in columns.stated]:
            if (
                self._table.values(columns.holding(Field.OUTCOME)[0]).are_outcomes
                and not self._has_rejection()
            ):
                self._take(inspected[0], Field.QUANTITY)
            else:
                cause = "The file gives this number and an outcome, but not the number rejected."
                self._ask(inspected[0], cause, [Field.QUANTITY], if_left_out)
            return
        found = list(filter(self._could_be_quantity, self._whole_numbers()))
        plain = self._hinted(found, hints.is_quantity)
        if len(plain) == 1 and not self._names_single_features():
            self._take(plain[0], Field.QUANTITY)
            return
        for index in found:
            self._ask(index, cause, [Field.QUANTITY, *self._other_names()], if_left_out)

    def _has_rejection(self) -> bool:
        return any(
            self._table.values(index).have_a_rejection for index in self.columns.holding(Field.OUTCOME)
        )

    def _other_names(self) -> list[Field]:
        """What else a column of small numbers could be."""
        return [field for field in (Field.SERIAL, Field.FEATURE) if field not in self.columns]

    def _could_be_quantity(self, index: int) -> bool:
        numbers = set(self._table.values(index).distinct)
        if numbers <= {"1", "1.0"}:
            return False  # either reading gives the same
        if hints.mentions_quantity(self.columns.headers[index]):
            return True
        # No outcome is recorded for no features, and hole H7 is one hole.
        return "0" not in numbers and not self._names_single_features()

    def _names_single_features(self) -> bool:
        """As H7 does, and "bolt holes" does not."""
        features = self.columns.holding(Field.FEATURE)
        names = [name for index in features for name in self._table.values(index).distinct]
        numbered = [name for name in names if any(map(str.isdigit, name))]
        return 2 * len(numbered) > len(names)

    def _doubt_ignored_quantities(self) -> None:
        """The first release saved mappings that ignore every column that it did not know."""
        if self.columns.holding(*COUNT_FIELDS):
            return
        ignored = set(self.columns.holding(Field.IGNORE)) & self.columns.stated
        for index in self._hinted(sorted(ignored), hints.is_quantity):
            if self._table.values(index).are_counts and self._could_be_quantity(index):
                self.doubts.append(
                    f'The column "{self.columns.names[index]}" was left out as stated, so each row is one '
                    "feature. If it says how many features a row stands for, read it as the quantity."
                )
