"""Phrases that the reports of several methods use."""

from podlib.reports.numbers import given, with_unit


def given_percent(fraction: float) -> str:
    """Writes a fraction that someone typed as a percentage with all its digits: 0.9 is "90%"."""
    return f"{given(100 * fraction)}%"


def at_confidence(probability: float, confidence: float) -> str:
    """Writes a probability and its confidence as the field does: "90/95"."""
    return f"{given(100 * probability)}/{given(100 * confidence)}"


def for_flaws_of(size: str, unit: str) -> str:
    """Writes "for flaws of 2 mm", or "for flaws of size 2" where the sizes have no unit."""
    if unit:
        return f"for flaws of {with_unit(size, unit)}"
    return f"for flaws of size {size}"
