"""Draws a figure as SVG with matplotlib, from the same description as the interactive one.

It never uses pyplot, so it chooses no backend, and it leaves matplotlib's settings as it found them.
"""

import io
import math
import threading
import warnings
from typing import Any, Literal, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as DrawnAxis
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import LogLocator, MaxNLocator

from podlib.reports.colours import COLOURS, FRAME, GRID
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.document import printable
from podlib.reports.markers import OPACITY, emphasis_of, is_hollow


class _Size(NamedTuple):
    """The room that a figure has on the page."""

    width: float  # inches
    height: float  # inches, without the legend
    legend_characters: int  # that fit on one line of the legend
    tick_characters: int  # that fit side by side along the x axis


_FULL_SIZE = _Size(width=6.9, height=2.8, legend_characters=120, tick_characters=95)
_HALF_SIZE = _Size(width=3.35, height=2.3, legend_characters=58, tick_characters=40)
_SHORT_HEIGHT = 1.05
_LEGEND_ROW_HEIGHT = 0.16
# What a legend's symbol, and the gap after a tick's label, take up in characters.
_SYMBOL_CHARACTERS = 7
_GAP_CHARACTERS = 2

# More points than this are drawn as one picture, or the PDF would be large and slow to open.
_MOST_VECTOR_POINTS = 2000
_PICTURE_DPI = 200

# The share of the distance between neighbours that a bar, or a group of bars, fills.
_BAR_FILL = 0.8
_FILL_OPACITY = 0.12
_SPAN_OPACITY = 0.14

# A logarithmic axis whose ends differ by less than these factors has too few powers of ten for its ticks.
_NEARLY_LINEAR_RATIO = 5
_FEW_DECADES_RATIO = 100

_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_MARKERS = {
    "circles": "o",
    "diamonds": "D",
    "crosses": "X",
    "below": "v",
    "above": "^",
    "upper_limits": "<",
    "lower_limits": ">",
}
_MARKER_SIZES = {"low": 3.4, "usual": 4.6, "high": 6}  # points, by emphasis

# Where the label of a rule stands, as arguments of `annotate`. `xytext` is its shift from the rule in points.
_LABEL_OF_X_RULE: dict[str, dict[str, Any]] = {
    "before": {"xytext": (-3, -1), "ha": "right", "va": "top"},
    "after": {"xytext": (3, -1), "ha": "left", "va": "top"},
    "outside": {"xytext": (0, 2), "ha": "center", "va": "bottom"},
}
_LABEL_OF_Y_RULE: dict[str, dict[str, Any]] = {
    "before": {"xytext": (3, -2), "va": "top"},
    "after": {"xytext": (3, 2), "va": "bottom"},
    "outside": {"xytext": (3, 2), "va": "bottom"},
}

_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 7.5,
    "text.color": COLOURS["ink"],
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "svg.fonttype": "none",  # text stays text, because the typesetter has more fonts
    "svg.hashsalt": "podweb",  # the same figure gives the same file
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": FRAME,
    "axes.labelcolor": COLOURS["ink"],
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "xtick.color": FRAME,
    "ytick.color": FRAME,
    "xtick.labelcolor": COLOURS["ink"],
    "ytick.labelcolor": COLOURS["ink"],
}
# The settings of matplotlib are global, so only one thread may draw at a time.
_drawing_lock = threading.Lock()


def to_svg(figure: Figure) -> str:
    """Returns a figure as the text of an SVG file."""
    svg = io.StringIO()
    with (
        _drawing_lock,
        matplotlib.rc_context(_STYLE),
        # It warns of each character that its font lacks, although the typesetter will have it.
        warnings.catch_warnings(action="ignore", category=UserWarning),
    ):
        canvas = _draw(figure)
        canvas.savefig(svg, format="svg", dpi=_PICTURE_DPI, metadata={"Date": None, "Creator": None})
    return svg.getvalue()


def _draw(figure: Figure) -> Canvas:
    size = _HALF_SIZE if figure.half_width else _FULL_SIZE
    names = [series.name for series in figure.series if series.in_legend]
    has_legend = len(names) > 1

    height = _SHORT_HEIGHT if figure.short else size.height
    if has_legend:
        legend_rows = math.ceil(len(names) / _legend_columns(names, size))
        height += _LEGEND_ROW_HEIGHT * legend_rows
    canvas = Canvas((size.width, height), layout="constrained")
    left = canvas.add_subplot()
    right: Any = left.twinx() if figure.right else left

    handles = []
    for series in figure.series:
        axes = right if series.on_right else left
        handle = _draw_series(axes, series, figure)
        if series.in_legend:
            handles.append(handle)

    # The axes come after the data, because one with no range of its own takes that of the data.
    _set_up_axes(left, right, figure, size)
    _draw_spans(left, figure)
    for rule in figure.rules:
        _draw_rule(left, rule)
    if has_legend:
        labels = [printable(name) for name in names]
        columns = _legend_columns(names, size)
        canvas.legend(handles, labels, loc="outside lower center", ncols=columns, frameon=False)
    return canvas


def _legend_columns(names: list[str], size: _Size) -> int:
    widest_entry = max(len(name) for name in names) + _SYMBOL_CHARACTERS
    return max(size.legend_characters // widest_entry, 1)


def _draw_series(axes: Axes, series: Series, figure: Figure) -> Any:
    """Draws one series, and returns what stands for it in the legend."""
    if series.style in _MARKERS:
        return _draw_points(axes, series)
    if series.style == "bars":
        return _draw_bars(axes, series, figure)

    colour = COLOURS[series.colour]
    x = np.array(series.x)
    y = np.array(series.y)
    if series.style == "band":
        return axes.fill_between(x, series.low, series.high, color=colour, alpha=_FILL_OPACITY, linewidth=0)
    if series.style == "area":
        axes.fill_between(x, y, color=colour, alpha=_FILL_OPACITY, linewidth=0)
    [line] = axes.plot(x, y, _DASHES[series.dash], color=colour, linewidth=1.2)
    return line


def _draw_bars(axes: Axes, series: Series, figure: Figure) -> Any:
    """Draws bars beside those that the figure's other series have at the same x."""
    x = np.array(series.x)
    spacing = 1
    if len(x) > 1:
        spacing = np.diff(np.unique(x)).min()

    group = [other for other in figure.series if other.style == "bars"]
    width = _BAR_FILL * spacing / len(group)
    places_from_middle = group.index(series) - (len(group) - 1) / 2
    return axes.bar(x + width * places_from_middle, np.array(series.y), width, color=COLOURS[series.colour])


def _draw_points(axes: Axes, series: Series) -> Any:
    colour = COLOURS[series.colour]
    if series.low:
        axes.vlines(series.x, series.low, series.high, color=colour, linewidth=0.7)

    face_colour = colour
    edge_width = 0.0
    if is_hollow(series):
        face_colour = "none"
        edge_width = 0.8
    emphasis = emphasis_of(series)
    [points] = axes.plot(
        series.x,
        series.y,
        _MARKERS[series.style],
        color=colour,
        markersize=_MARKER_SIZES[emphasis],
        markerfacecolor=face_colour,
        markeredgewidth=edge_width,
        alpha=OPACITY[emphasis],
        rasterized=len(series.x) > _MOST_VECTOR_POINTS,
    )
    return points


def _set_up_axes(left: Axes, right: Axes, figure: Figure, size: _Size) -> None:
    _set_up_axis(left, "x", figure.x)
    if figure.x.ticks:
        characters = sum(len(label) + _GAP_CHARACTERS for _, label in figure.x.ticks)
        if characters > size.tick_characters:
            left.tick_params("x", labelrotation=40, labelrotation_mode="xtick")

    _set_up_axis(left, "y", figure.y)
    if figure.right:
        _set_up_axis(right, "y", figure.right)
        right.grid(False)
        right.spines["right"].set_visible(True)


def _set_up_axis(axes: Axes, name: Literal["x", "y"], axis: Axis) -> None:
    drawn: DrawnAxis
    if name == "x":
        drawn = axes.xaxis
        set_scale = axes.set_xscale
    else:
        drawn = axes.yaxis
        set_scale = axes.set_yscale

    drawn.set_label_text(printable(axis.label))
    if axis.log:
        set_scale("log")

    # Setting ticks widens the view to hold them all, so the limits are taken before and set after.
    start, end = axis.range or drawn.get_view_interval()
    _set_ticks(drawn, axis, start, end)
    if name == "x":
        axes.set_xlim(start, end)
    else:
        axes.set_ylim(start, end)

    if axis.grid:
        drawn.grid(color=GRID, linewidth=0.6)


def _set_ticks(drawn: DrawnAxis, axis: Axis, start: float, end: float) -> None:
    if axis.ticks is not None:
        values = [value for value, _ in axis.ticks]
        labels = [printable(label) for _, label in axis.ticks]
        drawn.set_ticks(values, labels)
    elif axis.log:
        ratio = max(start, end) / min(start, end)
        if ratio < _NEARLY_LINEAR_RATIO:
            drawn.set_major_locator(MaxNLocator(nbins=5))
        elif ratio < _FEW_DECADES_RATIO:
            drawn.set_major_locator(LogLocator(subs=(1, 2, 5)))
        # The default labels are written in mathematical markup, which is turned off.
        drawn.set_major_formatter("{x:g}")
    else:
        drawn.set_major_locator(MaxNLocator(nbins=6, steps=[1, 2, 5, 10]))
    drawn.set_ticks([], minor=True)


def _draw_spans(axes: Axes, figure: Figure) -> None:
    for span in figure.spans:
        start = span.start_on(figure.x)
        axes.axvspan(start, span.end, color=COLOURS[span.colour], alpha=_SPAN_OPACITY, linewidth=0, zorder=0)


def _draw_rule(axes: Axes, rule: Rule) -> None:
    colour = COLOURS[rule.colour]
    # The label's place along the rule is a share of the plot: its top, or its left edge.
    anchor: tuple[float, float]
    if rule.axis == "x":
        axes.axvline(rule.value, color=colour, linestyle=_DASHES[rule.dash], linewidth=0.9)
        anchor = (rule.value, 1)
        coordinates = axes.get_xaxis_transform()
        placement = _LABEL_OF_X_RULE[rule.label_at]
    else:
        axes.axhline(rule.value, color=colour, linestyle=_DASHES[rule.dash], linewidth=0.9)
        anchor = (0, rule.value)
        coordinates = axes.get_yaxis_transform()
        placement = _LABEL_OF_Y_RULE[rule.label_at]

    if rule.label:
        axes.annotate(
            printable(rule.label),
            xy=anchor,
            xycoords=coordinates,
            textcoords="offset points",
            color=colour,
            fontsize=7,
            **placement,
        )
