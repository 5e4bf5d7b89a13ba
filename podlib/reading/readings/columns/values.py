"""The cells of one column, and what kind of thing they are."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from podlib.reading import cells
from podlib.reading.cells import DecimalMark
from podlib.reading.headers import is_unit, usual_spelling
from podlib.reading.table import Outcome

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_PLAIN = {
    "point": re.compile(r"-?\d{1,20}(\.\d{0,20})?", re.ASCII),
    "comma": re.compile(r"-?\d{1,20}(,\d{0,20})?", re.ASCII),
    "unknown": re.compile(r"-?\d{1,20}", re.ASCII),
}
_ONLY_NUMBERS = re.compile(r"[0-9.-]*")
_LONGEST_PLAIN = 25  # characters. No such number is too large or too small to be a measurement
_HAS_NO_NUMBER = re.compile(r"[^\W\d_]")  # a text that starts with a letter
_WITH_UNIT = re.compile(r"(?P<number>[<>≤≥]? ?[-−]?[\d.,]*\d) ?(?P<unit>%?[^\W\d_]{1,6}²?)")
_ROWS_FOR_A_UNIT = 20
_MOST_WORDS = 50  # a column with more different texts than this is not written in a code
_MOST_DECIMALS = 9
_ROWS_SAMPLED = 1000
_DENSE = 0.6  # the share of its range that a numbering fills
# The fewest consecutive numbers that count rows. A few signals may follow each other, but seldom from 0 or 1.
_FEWEST_COUNTED_FROM_ONE = 3
_FEWEST_COUNTED = 6


def plain_numbers(texts: Sequence[str], mark: DecimalMark) -> Floats:
    """Reads the cells that are nothing but a decimal number, as nearly all are. The others give NaN."""
    is_plain = _PLAIN[mark].fullmatch
    # One look at the whole column is far quicker than one at each cell.
    looks_plain = mark == "point" and _ONLY_NUMBERS.fullmatch("".join(texts))
    if looks_plain and max(map(len, texts), default=0) <= _LONGEST_PLAIN:
        with suppress(ValueError):  # such as an empty cell, or 1.2.3
            return np.array(texts, dtype=float)
    if mark == "comma":
        return np.array([float(text.replace(",", ".")) if is_plain(text) else np.nan for text in texts])
    return np.array([float(text) if is_plain(text) else np.nan for text in texts])


def without_unit(texts: Sequence[str], unit_of_header: str) -> tuple[Sequence[str], str]:
    """Takes the unit out of cells such as "0.4 mm", and gives the column's unit.

    A cell with any other unit keeps it, and is refused later.
    """
    first = next(filter(None, map(_WITH_UNIT.fullmatch, texts[:_ROWS_FOR_A_UNIT])), None)
    if first is None or not is_unit(first["unit"]):
        return texts, unit_of_header
    unit = first["unit"]
    if unit_of_header and usual_spelling(unit_of_header) != usual_spelling(unit):
        return texts, unit_of_header
    # A bare number among them, other than 0, could be in any unit.
    if not unit_of_header and any(_PLAIN["point"].fullmatch(text) and float(text) for text in texts):
        return texts, unit_of_header
    matches = map(_WITH_UNIT.fullmatch, texts)
    bare = [
        match["number"] if match and match["unit"] == unit else text
        for match, text in zip(matches, texts, strict=True)
    ]
    return bare, unit_of_header or unit


class Values:
    """The cells of a column. Each fact is worked out when it is first needed, and no cell is refused here."""

    def __init__(self, texts: Sequence[str], mark: DecimalMark) -> None:
        self.texts = texts
        self.mark = mark

    def __len__(self) -> int:
        return len(self.texts)

    @cached_property
    def levels(self) -> Counter[str]:
        """Counts how often each text stands. Missing cells are not among them."""
        counts = Counter(self.texts)
        # No number is a missing value, and most of a long column's texts are numbers.
        words = [text for text in counts if not text[-1:].isdigit()]
        for text in filter(cells.is_missing, words):
            del counts[text]
        return counts

    @cached_property
    def filled(self) -> int:
        return self.levels.total()

    @cached_property
    def words(self) -> Counter[str]:
        """Counts the levels in lower case. It is empty where there are too many to be a code."""
        words: Counter[str] = Counter()
        if len(set(self.texts[:_ROWS_SAMPLED])) <= 2 * _MOST_WORDS and len(self.levels) <= _MOST_WORDS:
            for text, count in self.levels.items():
                words[text.casefold()] += count
        return words

    def coded(self, meanings: Mapping[str, float]) -> Floats:
        """Gives a number for each cell, by its word in lower case. Other cells give NaN."""
        by_text = {text: float(meanings.get(text.casefold(), np.nan)) for text in self.levels}
        return np.array([by_text.get(text, np.nan) for text in self.texts])

    @cached_property
    def plain(self) -> Floats:
        if self._is_all_names:
            return np.full(len(self), np.nan)
        return plain_numbers(self.texts, self.mark)

    @cached_property
    def _is_all_names(self) -> bool:
        """Whether every cell starts with a letter, so that none needs a closer look for a number."""
        return "".join([text[:1] for text in self.texts]).isalpha()

    @cached_property
    def numbers(self) -> Floats:
        """Gives the number in each cell, or NaN. A censored signal counts as its limit."""
        if self._is_all_names:
            return self.plain
        numbers = self.plain.copy()
        for at in np.flatnonzero(np.isnan(numbers)).tolist():
            text = self.texts[at]
            if text and not _HAS_NO_NUMBER.match(text):
                number = cells.number_in(text, self.mark)
                numbers[at] = np.nan if number is None else number
        return numbers

    @cached_property
    def has_number(self) -> Flags:
        return ~np.isnan(self.numbers)

    @cached_property
    def _stand_ins(self) -> dict[str, Outcome | None]:
        """Gives the texts that stand in for a number: errors, dashes, "blank", and words such as ND.

        Beside each is the side of the limit that it names, if it names one.
        """
        others = {self.texts[at] for at in np.flatnonzero(~self.has_number).tolist()}
        if len(others) > _MOST_WORDS:
            return {}
        stand_ins = {}
        for text in others:
            side = cells.limit_named(text)
            if side or cells.is_error(text) or cells.is_unflawed(text) or cells.is_dash(text):
                stand_ins[text] = side
        return stand_ins

    @cached_property
    def is_numeric(self) -> bool:
        """Whether most cells are numbers. The rest are then faults to name, and no reason to pass it over."""
        numbers = int(self.has_number.sum())
        errors = sum(self.levels[text] for text in self._stand_ins if cells.is_error(text))
        stand_ins = sum(self.levels[text] for text in self._stand_ins)
        return numbers + errors > 0 and 2 * (numbers + stand_ins) > self.filled

    @cached_property
    def as_sizes(self) -> Floats:
        """Gives the numbers, with 0 for an unflawed site."""
        return self._with_stand_ins({text: 0.0 for text in self._stand_ins if cells.is_unflawed(text)})

    @cached_property
    def as_signals(self) -> Floats:
        """Gives the numbers, with the smallest signal for ND and the largest for SAT."""
        known = self.numbers[self.has_number]
        if not known.size:
            return self.numbers
        ends = {Outcome.BELOW: known.min(), Outcome.ABOVE: known.max()}
        return self._with_stand_ins({text: ends[side] for text, side in self._stand_ins.items() if side})

    def _with_stand_ins(self, meanings: dict[str, float]) -> Floats:
        if not meanings:
            return self.numbers
        return np.where(self.has_number, self.numbers, [meanings.get(text, np.nan) for text in self.texts])

    @cached_property
    def is_calls(self) -> bool:
        """Whether the cells are hits and misses, or anything else that is written as yes and no."""
        if not self.words:
            return False
        calls = {word: count for word, count in self.words.items() if cells.is_call(word)}
        if all(word in calls or cells.is_error(word) or cells.is_dash(word) for word in self.words):
            return bool(calls)
        # Signals are often 0 or 1 too, so only calls in words make the other cells faults to name.
        in_words = sum(count for word, count in calls.items() if not word[0].isdigit())
        return 2 * in_words > self.filled and not self.is_numeric

    def spell_out_calls(self, fewest_letters: int) -> bool:
        """Whether some cell is a word such as "hit". Yes and no could answer any question."""
        long_words = [word for word in self.words if len(word) >= fewest_letters]
        return any(cells.is_hit_or_miss(word) and not cells.is_yes_or_no(word) for word in long_words)

    @cached_property
    def is_whole(self) -> bool:
        """Whether every cell that is filled holds a whole number."""
        known = self.numbers[self.has_number]
        return 0 < known.size == self.filled and bool((known == np.round(known)).all())

    @property
    def is_constant(self) -> bool:
        return len(self.levels) == 1

    @property
    def is_unique(self) -> bool:
        """Whether no text stands twice."""
        return len(self.levels) == self.filled

    @cached_property
    def counts_rows(self) -> bool:
        """Whether the numbers go up by one from each row to the next."""
        if not self.is_whole:
            return False
        known = self.numbers[self.has_number]
        fewest = _FEWEST_COUNTED_FROM_ONE if known[0] in (0, 1) else _FEWEST_COUNTED
        return known.size >= fewest and bool((np.diff(known) == 1).all())

    @cached_property
    def is_numbering(self) -> bool:
        """Whether the cells are like serial numbers: whole, with few gaps, and each equally often."""
        if not self.is_whole or len(set(self.levels.values())) > 1:
            return False
        known = self.numbers[self.has_number]
        return len(self.levels) > _DENSE * float(np.ptp(known) + 1)

    @cached_property
    def runs_with_rows(self) -> bool:
        """Whether the numbers only rise down the file, or only fall, as those of a clock or a position do."""
        steps = np.diff(self.numbers[self.has_number])
        return bool((steps >= 0).all() or (steps <= 0).all())

    @cached_property
    def rounding(self) -> float:
        """Gives the most that rounding to the column's last decimal place can have moved a number."""
        known = self.numbers[self.has_number]
        for decimals in range(_MOST_DECIMALS):
            if np.allclose(known, np.round(known, decimals), rtol=1e-12, atol=0):
                return 0.5 * 10.0**-decimals
        return 0.0
