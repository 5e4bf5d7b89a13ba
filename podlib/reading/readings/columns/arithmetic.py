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
_MOST_ROWS = 0.8  # the share of rows in which a summary that is out of date still matches
# A match is convincing only where the numbers spread over so many times the rounding.
_SPREAD_OF_A_COLUMN = 8
_SPREAD_OF_A_ROW = 4
_LEAST_TOLERANCE = 1e-4  # of a column's range, for a conversion whose numbers are not rounded


def _deviation(numbers: Sequence[float], lost_degrees: int = 1) -> float:
    """Computes the standard deviation, over n less `lost_degrees`. `statistics.stdev` is slower."""
    mean = statistics.fmean(numbers)
    sum_of_squares = sum((number - mean) ** 2 for number in numbers)
    return math.sqrt(sum_of_squares / (len(numbers) - lost_degrees))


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
    """How well a column agrees with a summary of other columns, in numbers of rows."""

    rows: int = 0
    matched: int = 0
    convincing: int = 0  # rows that match although the others differ so much that chance would hardly do it

    @property
    def is_exact(self) -> bool:
        return self.rows > 0 and self.matched == self.rows

    @property
    def is_close(self) -> bool:
        """Whether most rows match, as they do where a few cells were edited after the summary was made."""
        return self.rows > 0 and self.matched >= _MOST_ROWS * self.rows


def sample_of(numbers: Floats) -> list[float]:
    """Takes rows from all over the file. They are the same rows for every column."""
    step = max(len(numbers) // _ROWS_CHECKED, 1)
    return list(numbers[::step].tolist())


def agreement(
    column: Sequence[float], sources: Sequence[Sequence[float]], summary: str, rounding: float
) -> Agreement:
    """Compares a column, row by row, with one of the `SUMMARIES` of the sources.

    `rounding` is how far the summary may be off because its numbers are rounded.
    """
    known = [value for value in column if not math.isnan(value)]
    is_coarse = not known or max(known) - min(known) <= _SPREAD_OF_A_COLUMN * rounding
    rows = 0
    matched = 0
    convincing = 0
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
            if not is_coarse and max(numbers) - min(numbers) > _SPREAD_OF_A_ROW * allowed:
                convincing += 1
        if rows == _FIRST_ROWS and 2 * matched < rows:
            break
    return Agreement(rows, matched, convincing)


def is_conversion(column: Floats, rounding: float, source: Floats, source_rounding: float) -> bool:
    """Whether the column is the source in another unit, or its logarithm, or a power of it.

    Each of these is a straight line on linear or logarithmic axes, so a least-squares line is tried on each.
    """
    column, source = in_both(column, source)
    if len(np.unique(source)) < FEWEST_ROWS or rounding > _FINEST_SHARE * np.ptp(column):
        return False
    for log_column, log_source in product((False, True), repeat=2):
        usable = source > 0 if log_source else np.isfinite(source)
        if log_column:
            usable &= column > 0
        y, y_rounding = _on_scale(column[usable], rounding, log=log_column)
        x, x_rounding = _on_scale(source[usable], source_rounding, log=log_source)
        if _lie_on_a_line(x, x_rounding, y, y_rounding):
            return True
    return False


def _lie_on_a_line(x: Floats, x_rounding: Floats, y: Floats, y_rounding: Floats) -> bool:
    """Whether rounding alone explains every residual from the least-squares line."""
    if len(np.unique(x)) < FEWEST_ROWS or np.ptp(y) == 0:
        return False
    x = x - x.mean()
    slope = x @ y / (x @ x)
    residuals = np.abs(y - y.mean() - slope * x)
    # Twice the rounding, because the line through rounded numbers is a little off too.
    allowed = 2 * (y_rounding + abs(slope) * x_rounding)
    is_fine_enough = np.median(allowed) < 2 * _FINEST_SHARE * np.ptp(y)
    return bool(is_fine_enough and (residuals <= allowed + _LEAST_TOLERANCE * np.ptp(y)).all())


def _on_scale(numbers: Floats, rounding: float, *, log: bool) -> tuple[Floats, Floats]:
    """Gives the numbers on a linear or a logarithmic scale, and how far rounding may have moved each."""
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
