"""The columns of a table while their roles are worked out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from podlib.reading import cells, headers
from podlib.reading.options import ReadOptions, Role
from podlib.reading.problems import Answer, Problem, first_values
from podlib.reading.readings.columns.hints import Hint
from podlib.reading.readings.columns.trends import FEWEST_ROWS, Trend, trend_of
from podlib.reading.readings.columns.values import Floats, Values

_MOST_GROUPS = 30
_CODES = ({"1", "2"}, {"-1", "1"})  # numbers that stand for two words


@dataclass(eq=False)
class Column:
    index: int
    header: str  # as the file has it
    name: str  # unique in the table
    unit: str
    hint: Hint
    values: Values
    role: Role = Role.IGNORE
    is_settled: bool = False
    is_stated: bool = False  # the user gave it its role
    is_asked_about: bool = False
    reason: str = ""  # why it is left out, as the end of a sentence: "it numbers the rows"
    sources: Sequence["Column"] = ()  # those that it is the sum of
    is_doubtful: bool = False  # the reason is short of proof
    is_call_on_signals: bool = False  # it is left out because the signals beside it say more
    # For calls in the file's own words: whether each word, in lower case, is a hit.
    is_hit: dict[str, bool] = field(default_factory=dict)

    @property
    def holds_calls(self) -> bool:
        if self.hint.role is Role.SIGNAL and all(map(cells.limit_named, self.values.words)):
            return False  # signals that are all ND
        return self.values.is_calls or bool(self.is_hit)

    @property
    def has_two_unknown_words(self) -> bool:
        if len(self.values.words) != 2 or self.holds_calls:
            return False
        is_coded = set(self.values.words) in _CODES and self.values.filled >= FEWEST_ROWS
        return not self.values.is_numeric or (is_coded and self.hint.role is not Role.SIGNAL)

    @property
    def as_calls(self) -> Floats:
        """1 for a hit and 0 for a miss, as the header has it. Where pass is written, it is taken as 1."""
        is_inverted = headers.one_stands_for(self.name) == "miss"
        meanings = {}
        for word in filter(cells.is_call, self.values.words):
            is_hit = cells.is_hit(word) or cells.is_pass(word)
            meanings[word] = is_hit != (is_inverted and cells.is_yes_or_no(word))
        return self.values.coded(meanings | self.is_hit)

    @property
    def as_readings(self) -> Floats:
        return self.as_calls if self.holds_calls else self.values.as_signals

    @property
    def groups_rows(self) -> bool:
        """Most rows have one of a few levels, and the levels recur."""
        levels = len(self.values.words)
        is_mostly_filled = self.values.filled >= 0.8 * len(self.values)
        return is_mostly_filled and 1 < levels <= min(_MOST_GROUPS, self.values.filled / 3)

    def is_related_to(self, other: "Column") -> bool:
        """Their headers follow one pattern."""
        return bool(self.hint.family) and self.hint.family == other.hint.family


@dataclass
class Draft:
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
        """Those that are unsettled, and that the user has not chosen as readings."""
        return [column for column in self.unsettled if column not in self.chosen_readings]

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.is_settled and column.role in roles]

    @property
    def sizes(self) -> Floats | None:
        return self.size.values.as_sizes if self.size else None

    def trend(self, numbers: Floats) -> Trend:
        """With flaw size. Unflawed sites count as size 0, so flaws of one size can show a trend too."""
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
