"""The roles that a table's columns have been given so far, and the questions on the others."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from podlib.reading.options import ReadOptions, Role
from podlib.reading.problems import Answer, Problem, first_values
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import Trend, trend_of
from podlib.reading.readings.columns.values import Floats


@dataclass
class Assignment:
    """A column is settled once it has a role, is left out for a reason, or is asked about."""

    columns: list[Column]
    row_numbers: Sequence[int]
    options: ReadOptions
    size: Column | None = None
    chosen_readings: list[Column] = field(default_factory=list)  # by the option response_column
    questions: list[Problem] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def unsettled(self) -> list[Column]:
        return [column for column in self.columns if not column.is_settled]

    @property
    def unchosen(self) -> list[Column]:
        """Gives the columns that are unsettled, and that the user has not chosen as readings."""
        return [column for column in self.unsettled if column not in self.chosen_readings]

    @property
    def unsettled_or_predictor(self) -> list[Column]:
        """A predictor is settled early as a group, but it may still help to tell the flaws apart."""
        return [
            column
            for column in self.columns
            if not column.is_settled or (column.is_predictor and column.role is Role.GROUP)
        ]

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.is_settled and column.role in roles]

    @property
    def kinds(self) -> list[Column]:
        """Gives the columns whose levels share no site, such as the flaw type."""
        return [column for column in self.columns if column.tells_sites_apart]

    @property
    def sizes(self) -> Floats | None:
        return self.size.values.as_sizes if self.size else None

    def trend(self, numbers: Floats) -> Trend:
        """Gives the trend with flaw size. Unflawed sites count as size 0, so flaws of one size can show one
        too.
        """
        return trend_of(numbers, self.sizes)

    def settle(self, column: Column, role: Role) -> None:
        column.role = role
        column.is_settled = True

    def leave_out(self, column: Column, reason: str) -> None:
        self.settle(column, Role.IGNORE)
        column.reason = reason

    def ask(self, column: Column, cause: str, *answers: Answer) -> None:
        self.settle(column, Role.IGNORE)
        column.is_asked_about = True
        self.questions.append(
            Problem(
                cause,
                "Say what the column holds.",
                column=column.name,
                option="columns",
                first_values=first_values(column.values.texts),
                answers=answers,
            )
        )
