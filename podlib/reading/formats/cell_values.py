"""The text of a cell, from the value and the number format that a spreadsheet stores."""

import datetime as dt
import re
from enum import Enum, auto
from typing import NamedTuple

from podlib.reading.dates import SPREADSHEET_DAY_ZERO
from podlib.reading.grid import Typed


class Shown(Enum):
    """What a number format makes of a number."""

    NUMBER = auto()
    PERCENT = auto()
    DATE = auto()
    TIME = auto()


class Style(NamedTuple):
    shown: Shown = Shown.NUMBER
    highlighted: bool = False


PLAIN = Style()

# The formats that Excel knows by their numbers alone, with those of its East Asian and Thai editions.
_BUILT_IN = {
    **dict.fromkeys([9, 10, 67, 68], Shown.PERCENT),
    **dict.fromkeys([14, 15, 16, 17, 22, *range(27, 32), 36, *range(50, 59)], Shown.DATE),
    **dict.fromkeys([71, 72, 73, 74, 77, 81], Shown.DATE),
    **dict.fromkeys([18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 75, 76, 78, 79, 80], Shown.TIME),
}
# Formats that have a name in XML Spreadsheet 2003 and in Excel's web pages.
_NAMED = {
    "percent": Shown.PERCENT,
    **dict.fromkeys(["general date", "long date", "medium date", "short date"], Shown.DATE),
    **dict.fromkeys(["long time", "medium time", "short time"], Shown.TIME),
    **dict.fromkeys(["general number", "standard", "fixed", "scientific"], Shown.NUMBER),
    **dict.fromkeys(["currency", "euro currency", "yes/no", "true/false", "on/off"], Shown.NUMBER),
}
# Quoted text, escaped and padding characters, and colours or conditions in brackets. [h] counts hours.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
_PARTS_OF_SECONDS = re.compile(r"s\]?[.,]0+")

_DAY_ZERO_1904 = dt.date(1904, 1, 1)
_FALSE_LEAP_DAY = 60  # Excel counts 29 February 1900, which never was
_LAST_DAY = 2_957_000  # in the year 9999, from either start
_SECONDS_A_DAY = 86_400
_RAISED = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")


def shown_by_built_in(format_number: int) -> Shown:
    return _BUILT_IN.get(format_number, Shown.NUMBER)


def shown_by(format_code: str) -> Shown:
    code = format_code.casefold()
    if code in _NAMED:
        return _NAMED[code]
    code = _LITERAL.sub("", code)
    if "%" in code:
        return Shown.PERCENT
    for_positives = _PARTS_OF_SECONDS.sub("s", code.partition(";")[0])
    if re.search("[0#?]|general", for_positives):
        return Shown.NUMBER  # any letters are then a unit, as in 0.0 mm
    if re.search("[dy]", for_positives):
        return Shown.DATE
    if re.search("[hs]", for_positives):
        return Shown.TIME
    return Shown.DATE if "m" in for_positives else Shown.NUMBER


def parse_stored(stored: str) -> float:
    """A whole number stays whole, so that a long serial number keeps every digit."""
    return int(stored) if stored.isdecimal() else float(stored)


def number_text(number: float, shown: Shown, *, from_1904: bool = False) -> str:
    if shown is Shown.NUMBER:
        return Typed.of(number)
    if shown is Shown.PERCENT:
        return Typed.of(number, as_percent=True)
    if not 0 <= number < _LAST_DAY:
        return Typed.of(number)
    days, seconds = divmod(round(number * _SECONDS_A_DAY), _SECONDS_A_DAY)
    if days == 0 or (shown is Shown.TIME and number < _FALSE_LEAP_DAY):
        return _time_text(days * _SECONDS_A_DAY + seconds)
    if from_1904:
        return (_DAY_ZERO_1904 + dt.timedelta(days)).isoformat()
    if days < _FALSE_LEAP_DAY:
        days += 1
    return (SPREADSHEET_DAY_ZERO + dt.timedelta(days)).isoformat()


def _time_text(seconds: int) -> str:
    minutes, seconds = divmod(seconds, 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours:02}:{minutes:02}:{seconds:02}"


def iso_date_text(stored: str) -> str:
    """Gives the day of an ISO 8601 date and time. A time alone is stored on the last days of 1899."""
    day, _, time = stored.strip().partition("T")
    if time and (not day or day.startswith("1899-12-3")):
        return time[: len("hh:mm:ss")]
    return day


def truth_text(stored: str) -> str:
    words = {"1": "true", "-1": "true", "0": "false"}
    stored = stored.strip().casefold()
    return words.get(stored, stored)


def error_text(shown: str) -> str:
    """Writes an error so that `cells.is_error` knows it, in whatever language the spreadsheet wrote it."""
    if re.fullmatch(r"#(N/A|[A-Z_/0]+[!?])", shown):
        return shown
    return f"#ERROR {shown}".strip()


def raised(text: str) -> str:
    """Writes digits as superscripts. As plain digits, the mark of a footnote would turn 1.2¹ into 1.21."""
    return text.translate(_RAISED)


def is_true(value: str | None) -> bool:
    return value in ("1", "true")


def is_flat(size: str | None, least_visible: float) -> bool:
    """Whether a row's height or a column's width is too small for anything to show."""
    if not size:
        return False
    try:
        return float(size) < least_visible
    except ValueError:
        return False
