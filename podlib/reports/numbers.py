"""Numbers as a report prints them. A limit or a bound is rounded to its safe side."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from functools import lru_cache
from typing import Any, Literal

Toward = Literal["nearest", "down", "up"]

NO_VALUE = "—"
_ROUNDING = {"nearest": ROUND_HALF_EVEN, "down": ROUND_FLOOR, "up": ROUND_CEILING}


def rounded(value: float, digits: int, toward: Toward = "nearest") -> Decimal:
    return Context(prec=digits, rounding=_ROUNDING[toward]).create_decimal(repr(float(value) + 0.0))


@lru_cache(maxsize=4096)
def number(value: float | None, digits: int = 4, toward: Toward = "nearest") -> str:
    if value is None or not math.isfinite(value):
        return NO_VALUE
    short = rounded(value, digits, toward).normalize()
    text = f"{short:f}" if value == 0 or 1e-5 <= abs(value) < 1e9 else f"{short:e}"
    return text.replace("-", "−")


def given(value: float) -> str:
    """A number that someone typed, with all its digits."""
    return number(value, 12)


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit and text != NO_VALUE else text


def percent(probability: float | None, toward: Toward = "nearest") -> str:
    """Never 0% or 100%, which no sample can show."""
    if probability is None or math.isnan(probability):
        return NO_VALUE
    if probability < 1e-6:
        return "< 0.0001%"
    if probability > 1 - 1e-6:
        return "> 99.9999%"
    digits = 3 + sum(1 for level in (0.999, 0.9999, 0.99999) if probability > level)
    # Ten digits first, so that the error of a root finder does not tip 90% over to 89.9%.
    short = rounded(float(f"{100 * probability:.10g}"), digits, toward)
    return f"{short:.{digits - 1 - short.adjusted()}f}%"


def p_value(p: float | None) -> str:
    return NO_VALUE if p is None else "p < 0.001" if p < 0.001 else f"p = {number(p, 2)}"


def p_cell(p: float | None) -> str:
    return "< 0.001" if p is not None and p < 0.001 else number(p, 2)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some_of(names: list[str], most: int = 5) -> str:
    rest = len(names) - most
    return ", ".join(names[:most]) + (f" and {rest} more" if rest > 0 else "")


def headed(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def finite(value: Any) -> float | None:
    """A number for a result, where one that does not exist is None."""
    return float(value) if value is not None and math.isfinite(value) else None
