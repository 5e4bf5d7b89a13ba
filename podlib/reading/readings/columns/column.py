"""One column of a table: its header, its cells, and what has been decided about it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from podlib.reading import cells, headers
from podlib.reading.options import Role
from podlib.reading.readings.columns.hints import INITIALS, Hint
from podlib.reading.readings.columns.trends import FEWEST_ROWS
from podlib.reading.readings.columns.values import Floats, Values

_MOST_GROUPS = 30
_FEWEST_ROWS_A_GROUP = 3  # on average
_MOSTLY_FILLED = 0.8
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
    is_predictor: bool = False  # its cells are kept with the readings, whatever its role
    is_asked_about: bool = False
    reason: str = ""  # why it is left out, as the end of a sentence: "it numbers the rows"
    sources: Sequence["Column"] = ()  # those that it is the sum of
    is_doubtful: bool = False  # the reason is short of proof
    is_call_on_signals: bool = False  # it is left out because the signals beside it say more
    tells_sites_apart: bool = False  # it is a group whose levels share no site, such as crack and notch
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
        """Gives 1 for a hit and 0 for a miss, as the header has it. A pass is taken as 1."""
        one_is_a_miss = headers.one_stands_for(self.name) == "miss"
        meanings = {}
        for word in filter(cells.is_call, self.values.words):
            is_hit = cells.is_hit(word) or cells.is_pass(word)
            if one_is_a_miss and cells.is_yes_or_no(word):
                is_hit = not is_hit
            meanings[word] = is_hit
        return self.values.coded(meanings | self.is_hit)

    @property
    def as_readings(self) -> Floats:
        return self.as_calls if self.holds_calls else self.values.as_signals

    @property
    def groups_rows(self) -> bool:
        """Whether most rows have one of a few levels, and the levels recur."""
        levels = len(self.values.words)
        most_levels = min(_MOST_GROUPS, self.values.filled / _FEWEST_ROWS_A_GROUP)
        is_mostly_filled = self.values.filled >= _MOSTLY_FILLED * len(self.values)
        return is_mostly_filled and 1 < levels <= most_levels

    def is_related_to(self, other: "Column") -> bool:
        """Whether the two headers follow one pattern, as Test A and Test B do, or JK and MR."""
        return bool(self.hint.family) and self.hint.family == other.hint.family

    def is_in_a_series_with(self, other: "Column") -> bool:
        """Whether the two headers are related, and by more than both being initials."""
        return self.is_related_to(other) and self.hint.family != INITIALS
