"""Numbers and readings from the text of single cells."""

import re
from collections.abc import Iterable
from typing import Literal

from podlib.reading.grid import NO_STORED_VALUE, Typed
from podlib.reading.problems import Answer, BadCellError
from podlib.reading.table import LARGEST_GAIN_DB, Outcome, is_measurable

DecimalMark = Literal["point", "comma", "unknown"]

_MISSING = {"", "na", "n/a", "n.a.", "nan", "null", "not inspected"}
_UNFLAWED = {"blank", "unflawed", "noise", "no flaw"}
_FLAWED = {"flaw", "flawed", "crack", "signal"}
# What programs write after a whole 1 or 0. The last is numpy.savetxt's.
_DECIMALS = ("", ".0", ",0", ".00", ",00", ".000", ".0000", ".000000", ".000000e+00", f".{0:018}e+00")
_YES = {"yes", "y", "true", *(f"1{decimals}" for decimals in _DECIMALS)}
_NO = {"no", "n", "false", *(f"0{decimals}" for decimals in _DECIMALS)}
_HIT_WORDS = {
    *("hit", "found", "find", "detected", "detect", "detection", "det", "seen", "visible", "called", "call"),
    *("indication", "indicated", "ind", "relevant indication", "positive", "pos", "✓", "✔", "☑"),
}
# The usual way to write a miss is to deny the hit: not detected, no indication, unseen.
_DENIALS = ("not ", "no ", "non ", "un", "not-", "no-", "non-", "not_", "no_", "not", "no")
_MISS_WORDS = {
    *("miss", "missed", "negative", "neg", "invisible", "nd", "n.d.", "n/d", "ni", "nri", "ndd", "✗", "✘"),
    *(denial + word for denial in _DENIALS for word in _HIT_WORDS),
}
_HITS = _YES | _HIT_WORDS | {"h"}
_MISSES = _NO | _MISS_WORDS | {"m"}
_PASSES = {"pass", "passed", "p", "accept", "accepted"}
_FAILS = {"fail", "failed", "f", "reject", "rejected"}
_DASHES = {"-", "--", "–", "—"}
_LIMIT = r"(the )?(lod|loq|mdl|dl|fs|fsh|floor|noise|limit|detection|recording|range|scale|min|max)[a-z .]*"
_BELOW_FLOOR = re.compile(
    rf"(<|≤|below|under) ?({_LIMIT})?|at (the )?(noise )?floor|bdl|floor|noise|none|nil|no (signal|response)"
)
_ABOVE_SATURATION = re.compile(
    rf"(>|≥|above|over) ?({_LIMIT})?|sat\.?|saturat(ed|ion)|clipped|overload|overflow|ol|off[- ]?scale|fs"
)
_SUMMARY = re.compile(
    r"(mean|average|avg|median|max(imum)?|min(imum)?)( value)?|(grand |sub-?)?total|sum|count|variance"
    r"|sd|st(d|andard)?\.? ?dev(iation)?"
)
_PASS_ANSWERS = (
    Answer("Pass is a hit.", "Each pass or accept counts as a flaw that was found.", "pass_means", "hit"),
    Answer("Pass is a miss.", "Each fail or reject counts as a flaw that was found.", "pass_means", "miss"),
)
_OPPOSITES = {"hit": "miss", "miss": "hit", "pass": "fail", "fail": "pass"}
_ERROR = re.compile(r"#(#+|N/A|NV|[A-Z_/0]+[!?]|ERROR.*)|Err:\d+")
_LONGEST_NUMBER = 400
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([,.' ](?!000$)\d{3}|[,' ]000)+", re.ASCII)  # but 8.000 is 8
_CENSORING = re.compile(r"(?P<sign><=?|≤|>=?|≥)?\s*(?P<number>.*)", re.DOTALL)


def _number_pattern(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{3}})+|\d+"
    return re.compile(rf"[-+−–]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_POINT = _number_pattern(".", ",")
_COMMA = _number_pattern(",", ".")
_NUMBER_PATTERNS = {"point": _POINT, "comma": _COMMA}
_TO_FLOAT = {
    "point": str.maketrans({"−": "-", "–": "-", " ": None, "'": None, "’": None, ",": None}),
    "comma": str.maketrans({"−": "-", "–": "-", " ": None, "'": None, "’": None, ".": None, ",": "."}),
}


def is_missing(text: str) -> bool:
    return text.casefold() in _MISSING


def is_unflawed(text: str) -> bool:
    return text.casefold() in _UNFLAWED


def is_hit_or_miss(text: str) -> bool:
    word = text.casefold()
    return word in _HITS or word in _MISSES


def is_yes_or_no(text: str) -> bool:
    """Whether the cell is yes, no, 1 or 0. Unlike "hit", these could answer any question."""
    word = text.casefold()
    return word in _YES or word in _NO


def is_yes(text: str) -> bool:
    return text.casefold() in _YES


def is_hit(text: str) -> bool:
    return text.casefold() in _HITS


def is_pass(text: str) -> bool:
    return text.casefold() in _PASSES


def is_dash(text: str) -> bool:
    return text in _DASHES


def limit_named(text: str) -> Outcome | None:
    """Gives BELOW for a word such as ND, ABOVE for one such as SAT, and None for any other text."""
    word = text.casefold()
    if word in _MISS_WORDS or _BELOW_FLOOR.fullmatch(word):
        return Outcome.BELOW
    if _ABOVE_SATURATION.fullmatch(word):
        return Outcome.ABOVE
    return None


def is_pass_or_fail(text: str) -> bool:
    word = text.casefold()
    return word in _PASSES or word in _FAILS


def is_call(text: str) -> bool:
    """Whether the cell is an inspector's decision: hit or miss, pass or fail, yes or no."""
    return is_hit_or_miss(text) or is_pass_or_fail(text)


def is_error(text: str) -> bool:
    return text == NO_STORED_VALUE or _ERROR.fullmatch(text) is not None


def refuse_error(text: str) -> None:
    if text == NO_STORED_VALUE:
        raise BadCellError(
            "The formula has no stored value.", "Open the workbook, let it calculate, and save it again."
        )
    if is_error(text):
        raise BadCellError("This is a spreadsheet error.", "Mend the formula and save the file again.")


def is_miss(text: str) -> bool:
    return text.casefold() in _MISSES


def is_summary(text: str) -> bool:
    return _SUMMARY.fullmatch(text.casefold().strip(" .:")) is not None


def is_flawed_or_not(text: str) -> bool:
    word = text.casefold()
    return word in _FLAWED or word in _UNFLAWED


def counts_rows(texts: Iterable[str]) -> bool:
    """Whether the texts are 1, 2, 3 and so on."""
    return all(text == str(number) for number, text in enumerate(texts, start=1))


def looks_numeric(text: str) -> bool:
    number = _without_censoring(text)[1].removesuffix("%")
    return len(number) < _LONGEST_NUMBER and bool(_POINT.fullmatch(number) or _COMMA.fullmatch(number))


def find_decimal_mark(texts: Iterable[str], delimiter: str) -> DecimalMark:
    """Gives the mark that the file's own numbers prove, as 0,5 or 12.75 does and 1,250 does not."""
    points = 0
    commas = 0
    has_a_comma = False
    for text in texts:
        if isinstance(text, Typed):
            continue  # the file stores it as a number, and not with a mark of its own
        number = _without_censoring(text)[1].removesuffix("%")
        fits_point = _POINT.fullmatch(number)
        fits_comma = _COMMA.fullmatch(number)
        if fits_point and not fits_comma:
            points += 1
        elif fits_comma and not fits_point:
            commas += 1
        elif fits_comma and "," in number:
            has_a_comma = True
    if commas > points:
        return "comma"
    if points:
        return "point"
    # Semicolons suggest a locale where 1.250 is more than a thousand.
    if has_a_comma or delimiter == ";":
        return "unknown"
    return "point"


def parse_number(text: str, mark: DecimalMark) -> float:
    if isinstance(text, Typed):
        mark = "point"
    if mark == "unknown" and looks_numeric(text) and re.search("[.,]", text):
        raise BadCellError(
            "The mark in this number could be a decimal mark or a thousands separator.",
            "State whether the file uses a decimal point or a decimal comma.",
            "decimal",
        )
    if mark == "unknown":
        mark = "point"  # the number has no mark, so either will do
    if not _NUMBER_PATTERNS[mark].fullmatch(text):
        raise _not_a_number(text, mark)
    number = float(text.translate(_TO_FLOAT[mark]))
    if not is_measurable(number):
        raise BadCellError("The number is too large or too small to be a measurement.", "Check its exponent.")
    return number


def _not_a_number(text: str, mark: str) -> BadCellError:
    refuse_error(text)
    if _POINT.fullmatch(text) or _COMMA.fullmatch(text):
        return BadCellError("The number has the wrong decimal mark.", f"Write it with a decimal {mark}.")
    digits = text.translate(str.maketrans("OoIl", "0011"))
    if digits != text and looks_numeric(digits):
        return BadCellError("This is not a number.", f"It has a letter among its digits: is it {digits}?")
    return BadCellError("This is not a number.", "Write the number alone, without a unit or a remark.")


def parse_size(text: str, mark: DecimalMark) -> float | None:
    """Reads a flaw size. It is 0 for an unflawed site, and None where the cell is empty."""
    if is_missing(text):
        return None
    size = 0.0 if is_unflawed(text) else parse_number(text, mark)
    if size < 0:
        raise BadCellError("A size cannot be negative.", "Give the flaw's size, or 0 for an unflawed site.")
    return size


def parse_gain(text: str, mark: DecimalMark) -> float:
    if is_missing(text):
        raise BadCellError("The reading has no gain.", "Give the gain in dB on every row with a reading.")
    gain = parse_number(re.sub(r"(?i)\s*db$", "", text), mark)
    if abs(gain) > LARGEST_GAIN_DB:
        raise BadCellError(f"A gain lies within ±{LARGEST_GAIN_DB:g} dB.", "Give the gain in dB.")
    return gain


def parse_signal(text: str, mark: DecimalMark) -> tuple[Outcome, float | None]:
    if is_missing(text):
        return Outcome.NOT_INSPECTED, None
    if is_dash(text) or limit_named(text):
        remedy = "Give the signal, or a limit such as <1. If the site was not inspected, write NA."
        raise BadCellError("This does not say what was measured.", remedy)
    outcome, number = _without_censoring(text)
    if number.endswith("%"):
        number = number.removesuffix("%").rstrip()
    return outcome, parse_number(number, mark)


def parse_hit(text: str, pass_means: str | None = None, *, one_is: str = "hit") -> tuple[Outcome, None]:
    """Reads a call. `one_is` says what 1 and yes stand for: "hit", "miss", "pass" or "fail"."""
    if is_missing(text):
        return Outcome.NOT_INSPECTED, None
    refuse_error(text)
    word = text.casefold()
    if word in _YES:
        word = one_is
    elif word in _NO:
        word = _OPPOSITES[one_is]

    if is_pass_or_fail(word):
        if pass_means is None:
            cause = "To pass is to find the flaw in a POD study, and to find none on a shop floor."
            raise BadCellError(cause, "Say whether pass means hit or miss here.", "pass_means", _PASS_ANSWERS)
        word = pass_means if word in _PASSES else _OPPOSITES[pass_means]

    if word in _HITS:
        return Outcome.HIT, None
    if word in _MISSES:
        return Outcome.MISS, None
    raise BadCellError("This is neither a hit nor a miss.", "Write hit or miss, or 1 or 0.")


def parse_flawed(text: str) -> bool:
    word = text.casefold()
    if word in _FLAWED or word in _YES:
        return True
    if word in _UNFLAWED or word in _NO:
        return False
    raise BadCellError("This does not say whether the site is flawed.", "Write flaw or blank.")


def number_in(text: str, mark: DecimalMark) -> float | None:
    """Gives the number in a cell, for a first look at its column. Unlike `parse_number`, it takes either
    mark.
    """
    number = _without_censoring(text)[1].removesuffix("%").rstrip()
    if len(number) >= _LONGEST_NUMBER:
        return None
    marks = [("point", _POINT), ("comma", _COMMA)]
    if mark == "comma" and not isinstance(text, Typed):
        marks.reverse()
    for name, pattern in marks:
        if pattern.fullmatch(number):
            value = float(number.translate(_TO_FLOAT[name]))
            return value if is_measurable(value) else None
    return None


def parse_count(text: str) -> int:
    """A count is whole, so the mark in 1,200 or 1.200 can only separate thousands."""
    refuse_error(text)
    if not isinstance(text, Typed) and _THOUSANDS.fullmatch(text):
        return int(re.sub(r"\D", "", text))
    count = number_in(text, "point")
    if count is None or count < 0 or not count.is_integer() or not text[0].isdigit():
        raise BadCellError("A count is a whole number, from 0 up.", "Give the count.")
    return int(count)


def _without_censoring(text: str) -> tuple[Outcome, str]:
    """Splits a text such as "<0.5" into what its sign says and its number."""
    match = _CENSORING.fullmatch(text)
    if not match or not match["sign"]:
        return Outcome.SIGNAL, text
    if match["sign"].startswith(("<", "≤")):
        return Outcome.BELOW, match["number"]
    return Outcome.ABOVE, match["number"]
