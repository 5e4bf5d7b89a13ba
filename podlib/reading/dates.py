"""Dates from the text of cells."""

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress

from podlib.reading.cells import refuse_error
from podlib.reading.problems import BadCellError

_TIME = re.compile(r"[ T]\d{1,2}:\d\d.*$")
_YEAR_LAST = re.compile(r"(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d\d)", re.ASCII)
_SERIAL = re.compile(r"(\d{5})([.,]\d+)?", re.ASCII)
_SERIALS = range(18_264, 73_051)  # a spreadsheet's days, from 1950 to 2099
_UNAMBIGUOUS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%d-%b-%Y", "%d-%b-%y"),
    *(
        "%d %b %Y",
        "%d %B %Y",
        "%b %d, %Y",
        "%B %d, %Y",
        "%b %d %Y",
        "%B %d %Y",
        "%d %b %y",
        "%d-%B-%Y",
        "%d/%b/%Y",
        "%d%b%Y",
    ),
)


def find_date_order(texts: Iterable[str]) -> str | None:
    """The order that the file's own dates prove, such as 25/03/2024."""
    orders = set()
    for text in texts:
        if (match := _YEAR_LAST.fullmatch(_TIME.sub("", text))) and (len(match[4]), match[2]) != (2, "-"):
            if int(match[3]) > 12:
                orders.add("mdy")
            elif int(match[1]) > 12 or match[2] == ".":
                orders.add("dmy")
    return orders.pop() if len(orders) == 1 else None


def parse_date(text: str, order: str | None) -> dt.date:
    day_part = _TIME.sub("", text)
    if match := _YEAR_LAST.fullmatch(day_part):
        first, second = int(match[1]), int(match[3])
        if len(match[4]) == 2 and match[2] == "-" and order is None:
            raise BadCellError(
                "The year could come first or last.",
                "Write dates as 2024-03-25, or state their order.",
                "date_order",
            )
        if order is None and first != second:
            raise BadCellError(
                "Nothing in the file settles whether the day or the month comes first.",
                "Write dates as 2024-03-25, or state their order.",
                "date_order",
            )
        day, month = (second, first) if order == "mdy" else (first, second)
        year = match[4] if len(match[4]) == 4 else dt.datetime.strptime(match[4], "%y").year
        day_part = f"{year}-{month}-{day}"
    elif (serial := _SERIAL.fullmatch(day_part)) and int(serial[1]) in _SERIALS:
        return dt.date(1899, 12, 30) + dt.timedelta(days=int(serial[1]))
    elif re.fullmatch(r"(19|20)\d{6}", day_part, re.ASCII):
        day_part = f"{day_part[:4]}-{day_part[4:6]}-{day_part[6:]}"
    day_part = re.sub(r"(?<=\d)(st|nd|rd|th)\b|(?<=[a-z]{3})\.|(?<=[Ss]ep)t\b", "", day_part)
    for pattern in _UNAMBIGUOUS:
        with suppress(ValueError):
            return dt.datetime.strptime(day_part, pattern).date()
    refuse_error(text)
    raise BadCellError("This is not a date.", "Write it as 2024-03-25.")
