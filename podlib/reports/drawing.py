"""A figure as SVG, drawn by matplotlib from the same description as the interactive one."""

import io
import threading
import warnings
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import LogLocator, MaxNLocator

from podlib.reports.colours import COLOURS, FRAME, GRID
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.document import printable

_WIDTH, _HALF_WIDTH = 6.9, 3.35  # inches, as on the page
_MOST_VECTOR_POINTS = 2000
_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_MARKERS = {
    **{"circles": "o", "diamonds": "D", "crosses": "X", "below": "v", "above": "^"},
    **{"upper_limits": "<", "lower_limits": ">"},
}
_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 7.5,
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "svg.fonttype": "none",  # the typesetter has more fonts
    "svg.hashsalt": "podweb",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": FRAME,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    **dict.fromkeys(
        ("text.color", "axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"), COLOURS["ink"]
    ),
    **dict.fromkeys(("xtick.color", "ytick.color"), FRAME),
}
_drawing = threading.Lock()  # matplotlib's settings are global


def to_svg(figure: Figure) -> str:
    with (
        _drawing,
        matplotlib.rc_context(_STYLE),
        warnings.catch_warnings(action="ignore", category=UserWarning),
    ):
        named = sum(series.in_legend for series in figure.series)
        columns = _legend_columns(figure)
        height = (1.05 if figure.short else 2.3 if figure.half_width else 2.8) + (
            0.16 * -(-named // columns) if named > 1 else 0
        )
        canvas = Canvas((_HALF_WIDTH if figure.half_width else _WIDTH, height), layout="constrained")
        _draw(figure, canvas.add_subplot(), canvas, columns if named > 1 else 0)
        drawn = io.StringIO()
        canvas.savefig(drawn, format="svg", dpi=200, metadata={"Date": None, "Creator": None})
    return drawn.getvalue()


def _legend_columns(figure: Figure) -> int:
    longest = max((len(series.name) for series in figure.series if series.in_legend), default=0)
    return max((58 if figure.half_width else 120) // (longest + 7), 1)


def _draw(figure: Figure, left: Axes, canvas: Canvas, legend_columns: int) -> None:
    right: Any = left.twinx() if figure.right else left
    bars = [series for series in figure.series if series.style == "bars"]
    handles = [(_series(right if s.on_right else left, s, bars), s) for s in figure.series]
    _axis(left, "x", figure.x)
    if sum(len(label) + 2 for _, label in figure.x.ticks or ()) > (40 if figure.half_width else 95):
        left.tick_params("x", labelrotation=40, labelrotation_mode="xtick")
    _axis(left, "y", figure.y)
    if figure.right:
        _axis(right, "y", figure.right)
        right.grid(False)
        right.spines["right"].set_visible(True)
    for span in figure.spans:
        start = max(span.start, figure.x.range[0]) if figure.x.range else span.start
        left.axvspan(start, span.end, color=COLOURS[span.colour], alpha=0.14, linewidth=0, zorder=0)
    for rule in figure.rules:
        _rule(left, rule)
    if legend_columns:
        shown = [(handle, printable(series.name)) for handle, series in handles if series.in_legend]
        canvas.legend(
            *zip(*shown, strict=True), loc="outside lower center", ncols=legend_columns, frameon=False
        )


def _series(axes: Axes, series: Series, bars: list[Series]) -> Any:
    colour, x, y = COLOURS[series.colour], np.array(series.x), np.array(series.y)
    if series.style in _MARKERS:
        return _points(axes, series)
    if series.style == "bars":
        width = 0.8 * (np.diff(np.unique(x)).min() if len(x) > 1 else 1) / len(bars)
        return axes.bar(x + width * (bars.index(series) - (len(bars) - 1) / 2), y, width, color=colour)
    if series.style == "band":
        return axes.fill_between(x, series.low, series.high, color=colour, alpha=0.12, linewidth=0)
    if series.style == "area":
        axes.fill_between(x, y, color=colour, alpha=0.12, linewidth=0)
    return axes.plot(x, y, _DASHES[series.dash], color=colour, linewidth=1.2)[0]


def _points(axes: Axes, series: Series) -> Any:
    colour, is_open = COLOURS[series.colour], series.style in ("below", "above")
    plain = series.style in ("circles", "diamonds") and not (series.low or series.large)
    if series.low:
        axes.vlines(series.x, series.low, series.high, color=colour, linewidth=0.7)
    return axes.plot(
        series.x,
        series.y,
        _MARKERS[series.style],
        color=colour,
        markersize=6 if series.large or series.style.endswith("limits") else 3.4 if plain else 4.6,
        markerfacecolor="none" if is_open else colour,
        markeredgewidth=0.8 if is_open else 0,
        alpha=0.7 if plain else 1,
        rasterized=len(series.x) > _MOST_VECTOR_POINTS,
    )[0]


def _axis(axes: Axes, name: Literal["x", "y"], axis: Axis) -> None:
    drawn = axes.xaxis if name == "x" else axes.yaxis
    axes.set(**{f"{name}label": printable(axis.label)}, **({f"{name}scale": "log"} if axis.log else {}))
    limits = axis.range or tuple(drawn.get_view_interval())
    if axis.ticks is not None:
        drawn.set_ticks([value for value, _ in axis.ticks], [printable(label) for _, label in axis.ticks])
    elif axis.log:
        if (ratio := max(limits) / min(limits)) < 100:
            drawn.set_major_locator(MaxNLocator(5) if ratio < 5 else LogLocator(subs=(1, 2, 5)))
        drawn.set_major_formatter("{x:g}")  # the default is written in mathematical markup
    else:
        drawn.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    drawn.set_ticks([], minor=True)
    axes.set(**{f"{name}lim": limits})
    if axis.grid:
        drawn.grid(color=GRID, linewidth=0.6)


def _rule(axes: Axes, rule: Rule) -> None:
    colour, before = COLOURS[rule.colour], rule.label_at == "before"
    (axes.axvline if rule.axis == "x" else axes.axhline)(
        rule.value, color=colour, linestyle=_DASHES[rule.dash], linewidth=0.9
    )
    if not rule.label:
        return
    place: dict[str, Any]
    if rule.axis == "y":
        place = {
            "xy": (0, rule.value),
            "xycoords": axes.get_yaxis_transform(),
            "xytext": (3, -2 if before else 2),
        }
        place["va"] = "top" if before else "bottom"
    else:
        align, shift = {
            "before": ("right", (-3, -1)),
            "after": ("left", (3, -1)),
            "outside": ("center", (0, 2)),
        }[rule.label_at]
        place = {"xy": (rule.value, 1), "xycoords": axes.get_xaxis_transform(), "xytext": shift, "ha": align}
        place["va"] = "bottom" if rule.label_at == "outside" else "top"
    axes.annotate(printable(rule.label), textcoords="offset points", color=colour, fontsize=7, **place)
