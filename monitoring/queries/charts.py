"""Control charts of a procedure's batches and checks, the oldest first."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from monitoring.models import NoiseBatch, StandardizationCheck
from monitoring.rules.standardization import allowed_range
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Style
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import axis_over, line, plotted

_Records = Sequence[NoiseBatch] | Sequence[StandardizationCheck]


class _Marker(NamedTuple):
    style: Style
    colour: Colour


_USUAL = _Marker("circles", "primary")
_DOUBTFUL = _Marker("diamonds", "secondary")
_FAILED = _Marker("crosses", "ink")

# Shewhart's chart of individual values: three standard deviations are 2.66 times the mean moving range.
_CONTROL_LIMIT_IN_MOVING_RANGES = 2.66
_FEWEST_FOR_CONTROL_LIMITS = 8
_MARGIN = 0.6  # beside the first record and the last, which stand 1 apart from their neighbours
_NOISE_CAPTION = (
    "The guidebook's margin is narrow, so some batches of an unchanged process say investigate. Each "
    "batch gives its chance."
)


def noise_chart(batches: Sequence[NoiseBatch], unit: str) -> Figure:
    results = [batch.typed_results for batch in batches]
    # A figure that does not exist becomes NaN, and is not drawn.
    field_limits = np.array([each.field_limit for each in results], dtype=float)
    investigate_limits = np.array([each.investigate_limit for each in results], dtype=float)
    thresholds = np.array([each.threshold for each in results], dtype=float)
    verdicts = np.array([batch.verdict for batch in batches])

    series = (
        _steps("Threshold", thresholds, "ink", is_dashed=False),
        _steps("Investigate above", investigate_limits, "secondary", is_dashed=True),
        _points("OK", _USUAL, batches, field_limits, verdicts == "ok"),
        _points("Investigate", _DOUBTFUL, batches, field_limits, verdicts == "investigate"),
        _points("Stop", _FAILED, batches, field_limits, verdicts == "stop"),
    )
    heights = [*field_limits, *investigate_limits, *thresholds]
    return Figure(
        title="The POF limit of each batch",
        caption=_NOISE_CAPTION,
        x=_time_axis(batches, most_ticks=8),
        y=axis_over(headed("Field limit", unit), heights, log=False),
        series=_not_empty(series),
    )


def check_charts(checks: Sequence[StandardizationCheck], unit: str) -> Iterator[Figure]:
    """A chart for each quantity, against the limits of the latest check."""
    limits = checks[-1].limits
    for index, nominal in enumerate(limits["references"]):
        responses = [check.responses[index] for check in checks]
        allowed = allowed_range(nominal, limits["tolerance"], unit)
        yield _individuals_chart(f"Reference {index + 1}", unit, checks, responses, allowed)

    gains = [check.gain_db for check in checks]
    most_gain = limits["most_gain_db"]
    yield _individuals_chart("Gain adjustment", "dB", checks, gains, (-most_gain, most_gain))

    ratios = [check.signal_to_noise for check in checks]
    yield _individuals_chart("Signal to noise", "", checks, ratios, (limits["least_signal_to_noise"], np.inf))


def _individuals_chart(
    title: str,
    unit: str,
    checks: Sequence[StandardizationCheck],
    values: list[float],
    allowed: tuple[float, float],
) -> Figure:
    y = np.array(values)
    lowest, highest = allowed
    rules = [Rule("y", limit, "Limit", "ink", "solid") for limit in allowed if np.isfinite(limit)]
    is_past_limit = (y < lowest) | (y > highest)

    is_out_of_control = np.zeros(len(y), dtype=bool)
    three_sigmas = _three_sigmas(y)
    if three_sigmas:
        centre = float(y.mean())
        rules.append(Rule("y", centre - three_sigmas, "", "muted", "dot"))
        rules.append(Rule("y", centre + three_sigmas, "", "muted", "dot"))
        is_out_of_control = (np.abs(y - centre) > three_sigmas) & ~is_past_limit

    series = (
        _points("Usual", _USUAL, checks, y, ~is_past_limit & ~is_out_of_control),
        _points("Out of control", _DOUBTFUL, checks, y, is_out_of_control),
        _points("Past the limit", _FAILED, checks, y, is_past_limit),
    )
    heights = [*y, *(rule.value for rule in rules)]
    return Figure(
        title=title,
        caption="",
        x=_time_axis(checks, most_ticks=4),
        y=axis_over(headed(title, unit), heights, log=False),
        series=_not_empty(series),
        rules=tuple(rules),
        half_width=True,
    )


def _three_sigmas(values: np.ndarray) -> float | None:
    if len(values) < _FEWEST_FOR_CONTROL_LIMITS:
        return None
    mean_moving_range = np.abs(np.diff(values)).mean()
    return float(_CONTROL_LIMIT_IN_MOVING_RANGES * mean_moving_range)


def _time_axis(records: _Records, most_ticks: int) -> Axis:
    """Records stand at 0, 1, 2 and so on, however far apart their dates are."""
    step = math.ceil(len(records) / most_ticks)
    ticks = [(float(index), f"{records[index].created_at:%d %b}") for index in range(0, len(records), step)]
    return Axis(range=(-_MARGIN, len(records) - 1 + _MARGIN), ticks=tuple(ticks), grid=False)


def _steps(name: str, limits: np.ndarray, colour: Colour, *, is_dashed: bool) -> Series:
    """A limit may change between batches, so each has its own level stretch."""
    centres = np.arange(len(limits))
    edges = np.column_stack([centres - 0.5, centres + 0.5]).ravel()
    return line(name, edges, limits.repeat(2), colour, "dash" if is_dashed else "solid")


def _points(name: str, marker: _Marker, records: _Records, y: np.ndarray, is_chosen: np.ndarray) -> Series:
    indices = np.flatnonzero(is_chosen & np.isfinite(y))
    labels = []
    for index in indices.tolist():
        record = records[index]
        labels.append(f"{record}, {record.created_at:%Y-%m-%d}: {number(y[index])}")
    return Series(
        name, marker.style, plotted(indices), plotted(y[indices]), marker.colour, labels=tuple(labels)
    )


def _not_empty(series: Sequence[Series]) -> tuple[Series, ...]:
    return tuple(each for each in series if each.x)
