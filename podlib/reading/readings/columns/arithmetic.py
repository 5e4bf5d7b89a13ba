"""Proof that one column was calculated from others."""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from podlib.reading.readings.columns.trends import FEWEST_ROWS, in_both
from podlib.reading.readings.columns.values import Floats

_ROWS_CHECKED = 60
_FIRST_ROWS = 6  # a summary that misses most of these is given up
_RELATIVE_ROUNDING = 5e-4  # of a number that is written with four significant digits
_FINEST_SHARE = 0.02  # of a column's range. With coarser rounding, any two good readings would agree


def _deviation(numbers: Sequence[float], lost_degrees: int = 1) -> float:
    mean = statistics.fmean(numbers)
    return math.sqrt(sum((number - mean) ** 2 for number in numbers) / (len(numbers) - lost_degrees))


# The sum comes before the range, because where C = A + B, B is also the range of A and C.
SUMMARIES: dict[str, Callable[[Sequence[float]], float]] = {
    "sum": math.fsum,
    "mean": statistics.fmean,
    "median": statistics.median,
    "largest": max,
    "smallest": min,
    "standard deviation": _deviation,
    "population standard deviation": lambda numbers: _deviation(numbers, 0),
    "variance": lambda numbers: _deviation(numbers) ** 2,
    "standard error": lambda numbers: _deviation(numbers) / math.sqrt(len(numbers)),
    "coefficient of variation": lambda numbers: _deviation(numbers) / statistics.fmean(numbers),
    "coefficient of variation in percent": lambda numbers: (
        100 * _deviation(numbers) / statistics.fmean(numbers)
    ),
    "mean in percent": lambda numbers: 100 * statistics.fmean(numbers),
    "geometric mean": statistics.geometric_mean,
    "root mean square": lambda numbers: math.hypot(*numbers) / math.sqrt(len(numbers)),
    "mean less the standard deviation": lambda numbers: statistics.fmean(numbers) - _deviation(numbers),
    "mean plus the standard deviation": lambda numbers: statistics.fmean(numbers) + _deviation(numbers),
    "range": lambda numbers: max(numbers) - min(numbers),
}


@dataclass(frozen=True)
class Agreement:
    """Of a column with a summary of others."""

    rows: int = 0
    matched: int = 0
    telling: int = 0  # rows that match although the others differ so much that chance would hardly do it

    @property
    def is_exact(self) -> bool:
        return 0 < self.rows == self.matched

    @property
    def is_close(self) -> bool:
        """As a summary is whose columns were edited after it was calculated."""
        return self.rows > 0 and self.matched >= 0.8 * self.rows


def sample_of(numbers: Floats) -> list[float]:
    """The same rows of every column, from all over the file."""
    return list(numbers[:: max(len(numbers) // _ROWS_CHECKED, 1)].tolist())


def agreement(
    column: Sequence[float], sources: Sequence[Sequence[float]], summary: str, rounding: float
) -> Agreement:
    """`rounding` is how far the summary may be off because its numbers are rounded."""
    known = [value for value in column if not math.isnan(value)]
    is_coarse = not known or max(known) - min(known) <= 8 * rounding
    rows = matched = telling = 0
    for value, *row in zip(column, *sources, strict=True):
        numbers = [number for number in row if not math.isnan(number)]
        if math.isnan(value) or len(numbers) < 2:
            continue
        try:
            expected = SUMMARIES[summary](numbers)
        except (ZeroDivisionError, ValueError):
            continue  # a spreadsheet has no value here either
        allowed = rounding + _RELATIVE_ROUNDING * abs(expected)
        rows += 1
        if abs(value - expected) <= allowed:
            matched += 1
            telling += not is_coarse and max(numbers) - min(numbers) > 4 * allowed
        if rows == _FIRST_ROWS and 2 * matched < rows:
            break
    return Agreement(rows, matched, telling)


def is_conversion(column: Floats, rounding: float, source: Floats, source_rounding: float) -> bool:
    """Whether the column is the source in another unit, or its logarithm, or a power of it."""
    column, source = in_both(column, source)
    if len(np.unique(source)) < FEWEST_ROWS or rounding > _FINEST_SHARE * np.ptp(column):
        return False
    for log_column, log_source in product((False, True), repeat=2):
        usable = (column > 0 if log_column else True) & (source > 0 if log_source else np.isfinite(source))
        y, y_rounding = _on_scale(column[usable], rounding, log=log_column)
        x, x_rounding = _on_scale(source[usable], source_rounding, log=log_source)
        if len(np.unique(x)) < FEWEST_ROWS or np.ptp(y) == 0:
            continue
        x = x - x.mean()
        slope = x @ y / (x @ x)
        # Twice the rounding, because the line through rounded numbers is a little off too.
        allowed = 2 * (y_rounding + abs(slope) * x_rounding)
        is_fine_enough = np.median(allowed) < 2 * _FINEST_SHARE * np.ptp(y)
        if is_fine_enough and (np.abs(y - y.mean() - slope * x) <= allowed + 1e-4 * np.ptp(y)).all():
            return True
    return False


def _on_scale(numbers: Floats, rounding: float, *, log: bool) -> tuple[Floats, Floats]:
    """The numbers, and how far rounding may have moved each."""
    if log:
        return np.log(numbers), rounding / numbers
    return numbers, np.full(len(numbers), rounding)


def is_split_by(labels: Floats, numbers: Floats) -> bool:
    """Whether some threshold on the numbers gives the labels, which are 1 and 0."""
    labels, numbers = in_both(labels, numbers)
    ones = numbers[labels == 1]
    zeros = numbers[labels == 0]
    if not (ones.size and zeros.size):
        return False
    return bool(ones.min() >= zeros.max() or zeros.min() >= ones.max())
