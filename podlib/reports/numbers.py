"""Numbers as a report prints them. A limit or a bound is rounded to its safe side."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from functools import lru_cache
from typing import Any, Literal

Toward = Literal["nearest", "down", "up"]

NO_VALUE = "—"

_ROUNDING = {"nearest": ROUND_HALF_EVEN, "down": ROUND_FLOOR, "up": ROUND_CEILING}
# A number outside this range is written with an exponent.
_SMALLEST_WRITTEN_OUT = 1e-5
_LARGEST_WRITTEN_OUT = 1e9
# This is more than anyone types, and too few to show the error of a float.
_DIGITS_AS_TYPED = 12

_PERCENT_DIGITS = 3
# Above each of these, a probability takes one more digit, or it would print as 100%.
_NEAR_CERTAINTY = (0.999, 0.9999, 0.99999)
_SMALLEST_PROBABILITY = 1e-6

_P_DIGITS = 2
_SMALLEST_P = 0.001


def rounded(value: float, digits: int, toward: Toward = "nearest") -> Decimal:
    """Rounds to so many significant digits."""
    # Adding zero turns −0.0 into 0.0.
    unsigned_if_zero = float(value) + 0.0
    # From the shortest text of the float: its exact binary value would round 0.1 up to 0.1001.
    shortest_text = repr(unsigned_if_zero)
    return Context(prec=digits, rounding=_ROUNDING[toward]).create_decimal(shortest_text)


# The tables and hover labels of a report print the same few values many times.
@lru_cache(maxsize=4096)
def number(value: float | None, digits: int = 4, toward: Toward = "nearest") -> str:
    """Prints a number with at most so many significant digits, or a dash where there is none."""
    if value is None or not math.isfinite(value):
        return NO_VALUE
    without_trailing_zeros = rounded(value, digits, toward).normalize()
    if value == 0 or _SMALLEST_WRITTEN_OUT <= abs(value) < _LARGEST_WRITTEN_OUT:
        text = f"{without_trailing_zeros:f}"
    else:
        text = f"{without_trailing_zeros:e}"
    return text.replace("-", "−")


def given(value: float) -> str:
    """Prints a number that someone typed, with all its digits."""
    return number(value, _DIGITS_AS_TYPED)


def with_unit(text: str, unit: str) -> str:
    """Puts the unit after a printed number, where both exist."""
    if not unit or text == NO_VALUE:
        return text
    return f"{text} {unit}"


def percent(probability: float | None, toward: Toward = "nearest") -> str:
    """Prints a probability in percent. It is never 0% or 100%, which no sample can show."""
    if probability is None or math.isnan(probability):
        return NO_VALUE
    if probability < _SMALLEST_PROBABILITY:
        return "< 0.0001%"
    if probability > 1 - _SMALLEST_PROBABILITY:
        return "> 99.9999%"

    digits = _PERCENT_DIGITS
    for level in _NEAR_CERTAINTY:
        if probability > level:
            digits += 1
    # Ten digits first, so that the error of a root finder does not tip 90% over to 89.9%.
    in_percent = float(f"{100 * probability:.10g}")
    shortened = rounded(in_percent, digits, toward)
    # Trailing zeros are kept, as in 90.0%. `adjusted` is the power of ten of the leading digit.
    decimals = digits - 1 - shortened.adjusted()
    return f"{shortened:.{decimals}f}%"


def p_value(p: float | None) -> str:
    """Prints a p-value for a sentence, such as "p = 0.018" or "p < 0.001"."""
    if p is None:
        return NO_VALUE
    if p < _SMALLEST_P:
        return f"p < {_SMALLEST_P}"
    return f"p = {number(p, _P_DIGITS)}"


def p_cell(p: float | None) -> str:
    """Prints a p-value for a table whose header says what it is."""
    if p is not None and p < _SMALLEST_P:
        return f"< {_SMALLEST_P}"
    return number(p, _P_DIGITS)


def counted(count: int, noun: str) -> str:
    """Prints a count with its noun, such as "1 flaw" or "1,200 flaws". The plural must end in a plain s."""
    if count == 1:
        return f"{count:,} {noun}"
    return f"{count:,} {noun}s"


def some_of(names: list[str], most: int = 5) -> str:
    """Lists the first few names, and says how many more there are."""
    listed = ", ".join(names[:most])
    if len(names) <= most:
        return listed
    return f"{listed} and {len(names) - most} more"


def headed(label: str, unit: str) -> str:
    """Returns the heading of a column or an axis, with the unit in brackets where there is one."""
    if not unit:
        return label
    return f"{label} ({unit})"


def finite(value: Any) -> float | None:
    """Returns a plain float for a result, or None where the number does not exist."""
    if value is None or not math.isfinite(value):
        return None
    return float(value)
