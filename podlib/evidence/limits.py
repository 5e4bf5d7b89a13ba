"""What a result holds for, beyond what a scope can state: the values of a predictor."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from podlib.reports.numbers import given, with_unit

_ABOUT_FLAW_SIZE = re.compile(r"depth|length|height|width|size|area|diameter|flaw|crack|notch|^[ac]\b")


@dataclass(frozen=True)
class Limit:
    """An approval holds only at these values of a factor, such as the lift-off."""

    factor: str
    values: str  # in words, such as "0.1 to 0.5"

    def __str__(self) -> str:
        return f"{self.factor} is {self.values}"

    @property
    def for_inspectors(self) -> str:
        """The same words, unless they would tell the sizes of the specimens' flaws."""
        if _ABOUT_FLAW_SIZE.search(self.factor):
            return f"{self.factor} is as the review states"
        return str(self)


def limits_in_words(limits: Iterable[Limit], largest_flaw_size: float | None, size_unit: str) -> str:
    """The sentences that a request ends with. It is empty where there is no limit."""
    sentences = [f"It holds only where the {limit}." for limit in limits]
    if largest_flaw_size is not None:
        largest = with_unit(given(largest_flaw_size), size_unit)
        sentences.append(f"It holds only for flaws up to {largest}, the largest that was tested.")
    return " ".join(sentences)
