"""Dates from the text of cells."""

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress

from podlib.reading.cells import refuse_error
from podlib.reading.problems import BadCellError

SPREADSHEET_DAY_ZERO = dt.date(1899, 12, 30)

_TIME = re.compile(r"[ T]\d{1,2}:\d\d.*$")
_YEAR_LAST = re.compile(
    r"(?P<first>\d{1,2})(?P<separator>[/.-])(?P<second>\d{1,2})(?P=separator)(?P<year>\d{4}|\d\d)", re.ASCII
)
_ONLY_DIGITS = re.compile(r"(19|20)\d{6}", re.ASCII)  # such as 20240325
_SERIAL = re.compile(r"(?P<days>\d{5})([.,]\d+)?", re.ASCII)
_SERIALS = range(18_264, 73_051)  # a spreadsheet's days, from 1950 to 2099
# What strptime does not know: the "th" of 25th, the point of Mar., and the "t" of Sept.
_ORNAMENTS = re.compile(r"(?<=\d)(st|nd|rd|th)\b|(?<=[a-z]{3})\.|(?<=[Ss]ep)t\b")
_UNAMBIGUOUS_FORMATS = (
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d-%b-%Y",
    "%d-%b-%y",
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
)
_MONTHS = 12
_STATE_THE_ORDER = "Write dates as 2024-03-25, or state their order."


def find_date_order(texts: Iterable[str]) -> str | None:
    """Gives the order that the file's own dates prove, as 25/03/2024 does: "dmy", "mdy" or None."""
    orders = set()
    for text in texts:
        date = _YEAR_LAST.fullmatch(_TIME.sub("", text))
        if date is None or _may_start_with_the_year(date):
            continue
        if int(date["second"]) > _MONTHS:
            orders.add("mdy")
        elif int(date["first"]) > _MONTHS or date["separator"] == ".":
            orders.add("dmy")  # those who write dates with points put the day first
    return orders.pop() if len(orders) == 1 else None


def parse_date(text: str, order: str | None) -> dt.date:
    day = _TIME.sub("", text)
    serial = _SERIAL.fullmatch(day)
    if serial and int(serial["days"]) in _SERIALS:
        return SPREADSHEET_DAY_ZERO + dt.timedelta(days=int(serial["days"]))

    year_last = _YEAR_LAST.fullmatch(day)
    if year_last:
        day = _with_year_first(year_last, order)
    elif _ONLY_DIGITS.fullmatch(day):
        day = f"{day[:4]}-{day[4:6]}-{day[6:]}"
    day = _ORNAMENTS.sub("", day)
    for date_format in _UNAMBIGUOUS_FORMATS:
        with suppress(ValueError):
            return dt.datetime.strptime(day, date_format).date()
    refuse_error(text)
    raise BadCellError("This is not a date.", "Write it as 2024-03-25.")


def _may_start_with_the_year(date: re.Match[str]) -> bool:
    """24-03-25 may be a day in 2024 or one in 2025."""
    return len(date["year"]) == 2 and date["separator"] == "-"


def _with_year_first(date: re.Match[str], order: str | None) -> str:
    first = int(date["first"])
    second = int(date["second"])
    if order is None and _may_start_with_the_year(date):
        raise BadCellError("The year could come first or last.", _STATE_THE_ORDER, "date_order")
    if order is None and first != second:
        cause = "Nothing in the file settles whether the day or the month comes first."
        raise BadCellError(cause, _STATE_THE_ORDER, "date_order")

    year = date["year"]
    if len(year) == 2:
        year = str(dt.datetime.strptime(year, "%y").year)
    if order == "mdy":
        return f"{year}-{first}-{second}"
    return f"{year}-{second}-{first}"
