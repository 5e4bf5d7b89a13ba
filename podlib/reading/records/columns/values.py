"""What a column could hold, to judge by its values alone."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from podlib.reading.cells import is_hit_or_miss, looks_numeric
from podlib.reading.dates import find_date_order, parse_date
from podlib.reading.problems import BadCellError
from podlib.reading.records.record import REINSPECTION, REJECT
from podlib.reading.records.words import stage_named, usual_outcome

MOST_CODES = 10  # a column with more values than this holds no outcomes
_FEWEST_COUNTED_ROWS = 4  # 1, 2, 3 could well be quantities
_WORDS_OF_A_REMARK = 3
# Codes that shops use. They make a column worth a question, but only the user can say what they mean.
_PASSING_CODES = {"a", "p", "g", "acc", "go", "good", "io", "i.o.", "sat", "conforming", "nri", "clean", "✓"}
_REJECTING_CODES = {
    *("r", "f", "x", "rej", "nok", "not ok", "ng", "no go", "no-go", "nogo", "bad", "nio", "n.i.o.", "unsat"),
    *("nonconforming", "scrap", "crack", "cracked", "✗"),
}
# With no zero in front, which would make it a name.
_COUNT = re.compile(
    r"""\+?(
        (0|[1-9]\d{0,6}) ([.,]0+)?
        | [1-9]\d{0,2} ([.,\ '’]\d{3})+ ([.,]0+)?  # 1,200
        | \d ([.,]\d+)? e\+?0?\d                   # 1.2e+03
    ) \ ?(x|×|pcs?|ea)?""",
    re.ASCII | re.IGNORECASE | re.VERBOSE,
)
_ORDER_NUMBER = re.compile(r"\d{5,}", re.ASCII)


@dataclass(frozen=True)
class Values:
    """The different cells of a column. Blank cells, and those such as N/A, are not among them."""

    distinct: tuple[str, ...]  # in the order of the file. Of a column with very many, only the first
    first: tuple[str, ...]  # the first cells, to show

    @cached_property
    def _words(self) -> set[str]:
        return {text.casefold() for text in self.distinct if usual_outcome(text) != ""}

    @property
    def are_outcomes(self) -> bool:
        """Whether all are outcomes, in the usual words."""
        return bool(self._words) and all(map(usual_outcome, self._words))

    @property
    def have_a_rejection(self) -> bool:
        return REJECT in map(usual_outcome, self._words)

    @property
    def resemble_outcomes(self) -> bool:
        words = self._words
        usual = set(filter(usual_outcome, words))
        if not words or len(words) > MOST_CODES:
            has_a_pass = not usual.isdisjoint({"pass", "accept", "ok"})
            return has_a_pass and self.have_a_rejection
        if self.have_a_rejection or 2 * len(usual) >= len(words):
            return True
        return bool(words & _REJECTING_CODES) and words <= usual | _PASSING_CODES | _REJECTING_CODES

    @property
    def are_yes_or_no(self) -> bool:
        return bool(self.distinct) and all(map(is_hit_or_miss, self.distinct))

    @property
    def could_be_stages(self) -> bool:
        return 2 * len(list(filter(stage_named, self.distinct))) > len(self.distinct)

    @property
    def are_stages(self) -> bool:
        """Whether they are stages, in words that a shift or a grade would not have."""
        unmistakable = self._words - {"2", "second"}
        return self.could_be_stages and REINSPECTION in map(stage_named, unmistakable)

    @cached_property
    def are_counts(self) -> bool:
        """Whether most are counts. One mistyped cell must be refused later, and not hide the whole column."""
        counts = list(filter(_COUNT.fullmatch, self.distinct))
        return 2 * len(counts) > len(self.distinct) and not all(map(_ORDER_NUMBER.fullmatch, counts))

    @property
    def have_digits(self) -> bool:
        return any(map(str.isdigit, "".join(self.distinct)))

    @property
    def number_the_rows(self) -> bool:
        """Whether each is one more than the one before."""
        if len(self.distinct) < _FEWEST_COUNTED_ROWS or not all(map(str.isdecimal, self.distinct)):
            return False
        is_consecutive = all(int(after) == int(before) + 1 for before, after in pairwise(self.distinct))
        return is_consecutive and self.first == self.distinct[: len(self.first)]

    @property
    def are_measurements(self) -> bool:
        has_fractions = any(re.search("[.,]", text) and not _COUNT.fullmatch(text) for text in self.distinct)
        return has_fractions and self.are_bare_numbers

    @property
    def are_remarks(self) -> bool:
        return any(len(text.split()) >= _WORDS_OF_A_REMARK for text in self.distinct)

    @property
    def are_bare_numbers(self) -> bool:
        return all(map(looks_numeric, self.distinct))

    @cached_property
    def are_dates(self) -> bool:
        """Whether all are dates, in one order of day and month or the other."""
        return bool(self.distinct) and (self.are_dates_in("dmy") or self.are_dates_in("mdy"))

    def are_dates_in(self, order: str | None) -> bool:
        """With no order given, the dates themselves must prove it."""
        order = order or find_date_order(self.distinct)
        try:
            for text in self.distinct:
                parse_date(text, order)
        except BadCellError:
            return False
        return True
