"""Dates from the text of cells."""

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress

from specimens.readers.problems import BadCellError

_TIME = re.compile(r"[ T]\d{1,2}:\d\d.*$")
_YEAR_LAST = re.compile(r"(\d{1,2})([/.-])(\d{1,2})\2(\d{4})", re.ASCII)
_UNAMBIGUOUS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%d-%b-%Y", "%d-%b-%y"),
    *("%d %b %Y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y"),
)


def find_date_order(texts: Iterable[str]) -> str | None:
    """The order that the file's own dates prove, such as 25/03/2024."""
    orders = set()
    for text in texts:
        if match := _YEAR_LAST.fullmatch(_TIME.sub("", text)):
            if int(match[3]) > 12:
                orders.add("mdy")
            elif int(match[1]) > 12 or match[2] == ".":
                orders.add("dmy")
    return orders.pop() if len(orders) == 1 else None


def parse_date(text: str, order: str | None) -> dt.date:
    day_part = _TIME.sub("", text)
    if match := _YEAR_LAST.fullmatch(day_part):
        first, second = int(match[1]), int(match[3])
        if order is None and first != second:
            raise BadCellError(
                "Nothing in the file settles whether the day or the month comes first.",
                "Write dates as 2024-03-25, or state their order.",
                "date_order",
            )
        day, month = (second, first) if order == "mdy" else (first, second)
        day_part = f"{match[4]}-{month}-{day}"
    for pattern in _UNAMBIGUOUS:
        with suppress(ValueError):
            return dt.datetime.strptime(day_part, pattern).date()
    raise BadCellError("This is not a date.", "Write it as 2024-03-25.")
