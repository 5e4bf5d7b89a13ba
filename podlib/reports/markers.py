"""Decides how much the points of a series stand out, so that interactive and still figures agree."""

from typing import Literal

from podlib.reports.description import Series

Emphasis = Literal["low", "usual", "high"]

# Plain readings are many, and overlap. They are drawn small, and let each other show through.
OPACITY: dict[Emphasis, float] = {"low": 0.7, "usual": 1, "high": 1}


def emphasis_of(series: Series) -> Emphasis:
    if series.large or series.style in ("upper_limits", "lower_limits"):
        return "high"
    has_error_bars = bool(series.low)
    if series.style in ("circles", "diamonds") and not has_error_bars:
        return "low"
    return "usual"


def is_hollow(series: Series) -> bool:
    """Tells whether the markers are outlines, as those of readings beyond a recording limit are."""
    return series.style in ("below", "above")
