"""The POD curve, and the points of a plot that can be excluded with a click."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import special

from podlib.methods._common.observations import Observation
from podlib.methods._common.plotting import POD_TICKS, axis_over, line, plotted, thinned
from podlib.methods._common.tables import reading_text
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Span, Style
from podlib.reports.numbers import given, percent, with_unit
from podlib.stats.arrays import Floats

# How far past the flaws tested a plot goes to show an extrapolated size.
_FARTHEST = 4


def points(
    study: CurveStudy,
    name: str,
    style: Style,
    colour: Colour,
    readings: Sequence[Observation],
    x: Floats,
    y: Floats,
    *,
    can_exclude: bool = True,
) -> list[Series]:
    """Empty where there are no readings, so that the legend names only what is drawn."""
    shown = np.argsort(y, kind="stable")[thinned(len(y))]
    keys = tuple(study.data.names.key(readings[i]) for i in shown)
    table = study.data.table
    labels = tuple(
        f"{key}: size {with_unit(given(readings[i].site.size or 0), table.size_unit)}, "
        + with_unit(reading_text(readings[i]), table.signal_unit if readings[i].outcome.has_signal else "")
        for key, i in zip(keys, shown, strict=True)
    )
    series = Series(
        name,
        style,
        plotted(x[shown]),
        plotted(y[shown]),
        colour,
        labels=labels,
        keys=keys if can_exclude else (),
    )
    return ([series]) if readings else []


def left_out(study: CurveStudy, height: Callable[[Observation], float]) -> list[Series]:
    series = []
    for name, readings in (
        ("Excluded", [o for o, _ in study.data.excluded]),
        ("Outside the size range", study.data.outside),
    ):
        x, y = np.array([o.site.size for o in readings], dtype=float), np.array([height(o) for o in readings])
        series += points(
            study,
            name,
            "crosses" if name == "Excluded" else "diamonds",
            "muted",
            readings,
            x,
            y,
            can_exclude=False,
        )
    return series


def size_axes(study: CurveStudy, more: Sequence[float | None] = ()) -> tuple[Axis, Axis]:
    """The axis that suits the transform, and the other one."""
    low, high = study.words.tested
    sizes = study.data.with_excluded.sizes
    shown = [float(sizes.min()), float(sizes.max())]
    shown += [observation.site.size for observation in study.data.outside if observation.site.size]
    shown += [min(max(size, low / _FARTHEST), high * _FARTHEST) for size in more if size]
    log, linear = (
        axis_over(study.words.headed("Flaw size"), shown, log=log, from_zero=True) for log in (True, False)
    )
    return (linear, log) if study.parameters.size_transform == "none" else (log, linear)


def pod_curve(study: CurveStudy, observed: Sequence[Series] = (), caption: str = "") -> Figure:
    model, parameters, (low, high) = study.model, study.parameters, study.words.tested
    x, other = size_axes(study, [study.upper, study.by_pod[0.5][0], parameters.target_size])
    ends = [end for axis in (x, other) for end in axis.range or ()]
    rules = [Rule("y", parameters.pod, f"{given(100 * parameters.pod)}%", "muted", "dot", "before")]
    target, upper = parameters.target_size, study.upper
    crossed = bool(target and upper and upper > target)
    if upper and upper < min(ends[1], ends[3]):
        label = f"{parameters.bound_name} {study.words.text(upper, 'up')}"
        rules.append(
            Rule(
                "x",
                upper,
                label,
                "primary",
                label_at="outside" if not target else "after" if crossed else "before",
            )
        )
    if target:
        rules.append(Rule("x", target, f"Required {given(target)}", "ink", "solid", "outside"))
    if model:
        caption = f"{caption} Shaded sizes lie beyond the flaws tested.".strip()
    return Figure(
        title="Probability of detection against flaw size" if model else "Hits and misses against flaw size",
        caption=caption,
        x=x,
        y=Axis("POD", False, (-0.07, 1.16), POD_TICKS),
        series=(
            *(_curves(study, model, min(end for end in ends if end > 0), max(ends)) if model else ()),
            *observed,
        ),
        rules=tuple(rules),
        spans=(Span(0, low, "muted"), Span(high, max(ends), "muted")) if model else (),
        other_x=other,
    )


def _curves(study: CurveStudy, model: PodModel, smallest: float, largest: float) -> tuple[Series, Series]:
    parameters, words = study.parameters, study.words
    pods = model.curve.ceiling * special.ndtr(np.linspace(-3, 3.6, 34))
    pods = np.unique([*pods, *study.by_pod])
    bounds = model.bounds(pods)
    sizes = np.unique(
        [
            *np.geomspace(smallest, largest, 30),
            *np.linspace(0, smallest, 8)[1:],
            *np.nan_to_num(model.sizes(pods), nan=smallest),
        ]
    )
    sizes = sizes[sizes <= largest]
    estimates = model.pod(sizes)
    # POD rises with size, so the last bound also holds beyond its size.
    if (reached := np.flatnonzero(np.isfinite(bounds))).size and bounds[reached[-1]] < largest:
        bounds, pods = np.append(bounds, largest), np.append(pods, pods[reached[-1]])
    name = f"Lower {given(100 * parameters.confidence)}% bound"
    return (
        line(
            "POD",
            sizes,
            estimates,
            "primary",
            "solid",
            tuple(f"{words.text(s)}: POD {percent(p)}" for s, p in zip(sizes, estimates, strict=True)),
        ),
        line(
            name,
            bounds,
            pods,
            "primary",
            "dash",
            tuple(
                f"{words.text(s, 'up')}: POD at least {percent(p, 'down')}"
                for s, p in zip(bounds, pods, strict=True)
            ),
        ),
    )
