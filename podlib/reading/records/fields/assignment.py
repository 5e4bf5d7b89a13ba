"""The fields that a file's columns have been given so far, and the questions on the others."""

from collections.abc import Callable, Iterable

from podlib.reading.problems import Problem
from podlib.reading.records import questions
from podlib.reading.records.columns.mapping import Columns
from podlib.reading.records.columns.values import Values
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field
from podlib.reading.records.words import OutcomeWords

_LEFT_OUT = "The column is left out."


class Assignment:
    def __init__(self, table: RecordTable, options: ProductionOptions) -> None:
        self.table = table
        self.options = options
        self.outcomes = OutcomeWords(options.outcomes)
        self._asked: set[int] = set()
        self.columns: Columns = table.source.columns
        self.questions: list[Problem] = []
        self.notes: list[str] = []
        self.doubts: list[str] = []

    def values(self, index: int) -> Values:
        return self.table.values(index)

    def open_columns(self) -> list[int]:
        """Gives the columns that have values, and neither a field nor a question."""
        undecided = (index for index in self.columns.undecided if index not in self._asked)
        return [index for index in undecided if self.values(index).distinct]

    def hinted(self, indices: Iterable[int], hint: Callable[[str], bool]) -> list[int]:
        """Keeps those of the columns whose header passes the test `hint`."""
        return [index for index in indices if hint(self.columns.headers[index])]

    def take(self, index: int, field: Field) -> None:
        self.columns = self.columns.with_field(index, field)
        name = self.columns.names[index]
        content = field.replace("_", " ")
        self.notes.append(f'The column "{name}" was read as: {content}.')

    def ask(self, index: int, cause: str, fields: Iterable[Field], if_left_out: str = _LEFT_OUT) -> None:
        self._asked.add(index)
        first_values = self.values(index).first
        self.questions.append(
            questions.about_column(self.columns.names[index], first_values, cause, fields, if_left_out)
        )
