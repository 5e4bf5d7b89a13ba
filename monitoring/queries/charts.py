"""Control charts of a procedure's batches and checks, the oldest first."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from monitoring.models import NoiseBatch, StandardizationCheck
from monitoring.services.standardization import allowed_range
from podlib.methods._common.plotting import axis_over, line, plotted
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Style
from podlib.reports.numbers import headed, number

_LOOKS: dict[str, tuple[Style, Colour]] = {
    "ok": ("circles", "primary"),
    "investigate": ("diamonds", "secondary"),
    "stop": ("crosses", "ink"),
}
_SIGMAS_PER_RANGE = 2.66  # three standard deviations, from the mean moving range
_FEWEST_FOR_LIMITS = 8


def _over_time(records: Sequence[Any], most_ticks: int) -> Axis:
    step = -(-len(records) // most_ticks)
    ticks = tuple((float(at), f"{records[at].created_at:%d %b}") for at in range(0, len(records), step))
    return Axis("", False, (-0.6, len(records) - 0.4), ticks, grid=False)


def _points(
    name: str, look: str, records: Sequence[Any], y: np.ndarray, chosen: np.ndarray
) -> Iterator[Series]:
    if (at := np.flatnonzero(chosen & np.isfinite(y))).size:
        labels = tuple(
            f"{records[int(each)]}, {records[int(each)].created_at:%Y-%m-%d}: {number(y[each])}"
            for each in at
        )
        yield Series(name, _LOOKS[look][0], plotted(at), plotted(y[at]), _LOOKS[look][1], labels=labels)


def noise_chart(batches: Sequence[NoiseBatch], unit: str) -> Figure:
    limit, investigate, stop = (
        np.array([batch.results[key] for batch in batches], dtype=float)
        for key in ("field_limit", "investigate_limit", "threshold")
    )
    edges, verdicts = (
        (np.arange(len(batches))[:, None] + [-0.5, 0.5]).ravel(),
        np.array([batch.verdict for batch in batches]),
    )
    series = (
        line("Threshold", edges, stop.repeat(2), "ink"),
        line("Investigate above", edges, investigate.repeat(2), "secondary", "dash"),
        *(
            each
            for verdict in _LOOKS
            for each in _points(
                verdict.capitalize().replace("Ok", "OK"), verdict, batches, limit, verdicts == verdict
            )
        ),
    )
    return Figure(
        "The POF limit of each batch",
        "The guidebook's margin is narrow, so some batches of an unchanged process say investigate. Each "
        "batch gives its chance.",
        _over_time(batches, 8),
        axis_over(headed("Field limit", unit), [*limit, *investigate, *stop], log=False),
        tuple(each for each in series if each.x),
    )


def check_charts(checks: Sequence[StandardizationCheck], unit: str) -> Iterator[Figure]:
    limits = checks[-1].limits
    for at, nominal in enumerate(limits["references"]):
        allowed = allowed_range(nominal, limits["tolerance"], unit)
        yield _individuals(
            f"Reference {at + 1}", unit, checks, [check.responses[at] for check in checks], allowed
        )
    yield _individuals(
        "Gain adjustment",
        "dB",
        checks,
        [check.gain_db for check in checks],
        (-limits["most_gain_db"], limits["most_gain_db"]),
    )
    yield _individuals(
        "Signal to noise",
        "",
        checks,
        [check.signal_to_noise for check in checks],
        (limits["least_signal_to_noise"], np.inf),
    )


def _individuals(
    title: str,
    unit: str,
    checks: Sequence[StandardizationCheck],
    values: list[float],
    allowed: tuple[float, float],
) -> Figure:
    y = np.array(values)
    rules = [Rule("y", limit, "Limit", "ink", "solid") for limit in allowed if np.isfinite(limit)]
    broken, unusual = (y < allowed[0]) | (y > allowed[1]), np.zeros(len(y), dtype=bool)
    if len(y) >= _FEWEST_FOR_LIMITS and (reach := _SIGMAS_PER_RANGE * np.abs(np.diff(y)).mean()):
        rules += [Rule("y", float(y.mean() + sign * reach), "", "muted", "dot") for sign in (-1, 1)]
        unusual = (np.abs(y - y.mean()) > reach) & ~broken
    series = (
        *_points("Usual", "ok", checks, y, ~broken & ~unusual),
        *_points("Out of control", "investigate", checks, y, unusual),
        *_points("Past the limit", "stop", checks, y, broken),
    )
    y_axis = axis_over(headed(title, unit), [*y, *(rule.value for rule in rules)], log=False)
    return Figure(title, "", _over_time(checks, 4), y_axis, series, tuple(rules), half_width=True)
