"""The words that the reports on both kinds of plan share."""

import math
from collections.abc import Sequence

from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.results import PlanResults
from podlib.reports.description import Text
from podlib.reports.numbers import NO_VALUE, given, number, with_unit

# Keeps a round chance that comes out a little too low in binary from losing a tenth of a percent.
_ROUNDING_ALLOWANCE = 1e-9


def order(parameters: PlanParameters, results: PlanResults) -> Text:
    paragraphs = [
        f"Order {results.flaws} flaws {_sizes_in_words(parameters, results.sizes)} and {results.unflawed} "
        "unflawed sites. Made flaws miss their nominal size, so measure each, and analyse the measured sizes."
    ]
    if parameters.is_curve and results.sizes is not None:
        paragraphs.append(", ".join(given(size) for size in results.sizes))
    return Text(tuple(paragraphs), as_list=True)


def _sizes_in_words(parameters: PlanParameters, sizes: Sequence[float] | None) -> str:
    if sizes is None:
        return "of the size to be demonstrated"
    if not parameters.is_curve:
        return f"of {as_size(parameters, sizes[0])}"
    spaced = "evenly" if parameters.spacing == "even" else "logarithmically"
    return f"from {number(sizes[0])} to {as_size(parameters, sizes[-1])}, spaced {spaced},"


def as_size(parameters: PlanParameters, size: float) -> str:
    return with_unit(number(size), parameters.size_unit or "")


def as_percent(chance: float | None) -> str:
    """A chance to a tenth of a percent. It is rounded down, so that a plan never promises too much."""
    if chance is None:
        return NO_VALUE
    tenths = math.floor(1000 * chance + _ROUNDING_ALLOWANCE)
    return f"{tenths / 10:.1f}%"
