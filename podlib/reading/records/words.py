"""What the words and the numbers in the cells of production records mean."""

import re
from collections.abc import Iterable, Mapping
from typing import Literal

from podlib.reading.grid import Typed
from podlib.reading.records.record import INITIAL, NO_OUTCOME, PASS, REINSPECTION, REJECT, REPORT

NOTHING = {"", "na", "n/a", "null", "none", "-", "--", "?", "unknown", "tbd"}
FROM_BEST_TO_WORST = (NO_OUTCOME, PASS, REPORT, REJECT)

_STAGES = {
    **dict.fromkeys(("", "initial", "initial inspection", "first", "1", "original"), INITIAL),
    **dict.fromkeys(
        ("reinspection", "reinspect", "reinspected", "second", "2", "retest", "after honing"), REINSPECTION
    ),
}
# On a shop floor, to pass is to have no flaw.
_OUTCOMES = {
    **dict.fromkeys(("pass", "passed", "accept", "accepted", "acceptable", "ok", "no indication"), PASS),
    **dict.fromkeys(("report", "reported", "reportable"), REPORT),
    **dict.fromkeys(("reject", "rejected", "rejectable", "fail", "failed"), REJECT),
    **dict.fromkeys(
        ("", "na", "n/a", "null", "abandoned", "void", "cancelled", "incomplete", "not inspected"), NO_OUTCOME
    ),
}

_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*", re.ASCII)
_WHOLE_WITH_DECIMALS = re.compile(r"\d+([.,])0+", re.ASCII)
Mark = Literal["point", "comma"]
_MARKS: dict[str, Mark] = {".": "point", ",": "comma"}
_THE_OTHER_MARK: dict[str, Mark] = {".": "comma", ",": "point"}


def stage_named(text: str) -> str | None:
    return _STAGES.get(text.casefold().replace("re-", "re"))


class OutcomeWords:
    """The usual words for outcomes, and the file's own codes as the user has explained them."""

    def __init__(self, stated: Mapping[str, str]) -> None:
        self._stated = {
            code.strip().casefold(): word.replace("abandoned", NO_OUTCOME) for code, word in stated.items()
        }

    def meaning(self, text: str) -> str | None:
        """None for a code that is not known."""
        word = text.casefold()
        if word in self._stated:
            return self._stated[word]
        return usual_outcome(word)


def usual_outcome(text: str) -> str | None:
    return _OUTCOMES.get(text.casefold().replace("re-", "re"))


def decimal_mark_of_counts(texts: Iterable[str], delimiter: str) -> Mark | None:
    """The mark by which every count of a file is whole, or None where both are plausible.

    1,200 is whole only if its comma groups thousands. 0.000 is a number only if its point is a decimal mark.
    That leaves counts such as 2.000, which are whole either way.
    """
    by_decimals: set[Mark] = set()
    by_thousands: set[Mark] = set()
    whole_either_way = set()
    has_plain_hundreds = False
    for text in (text for text in texts if not isinstance(text, Typed)):
        grouped = _GROUPED.fullmatch(text)
        padded = _WHOLE_WITH_DECIMALS.fullmatch(text)
        if grouped and padded:
            whole_either_way.add(grouped[1])
        elif grouped:
            by_thousands.add(_THE_OTHER_MARK[grouped[1]])
        elif padded:
            by_decimals.add(_MARKS[padded[1]])
        elif text.isdecimal() and len(text) == len("100"):
            has_plain_hundreds = True
    # Beside 12.0, the number 2.500 is a mistake and no count.
    if proven := by_decimals or by_thousands:
        return proven.pop() if len(proven) == 1 else None
    if len(whole_either_way) != 1:
        return None
    mark = whole_either_way.pop()
    # A format with three decimals would have given them to 960 too. And commas do not part decimal commas.
    if has_plain_hundreds or mark == delimiter:
        return _THE_OTHER_MARK[mark]
    return None
