"""Turns a figure into the JSON that plotly.js draws. Sizes are in pixels."""

import html
import math
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from podlib.reports.colours import COLOURS, FRAME, GRID
from podlib.reports.description import Axis, Figure, Rule, Series, Span
from podlib.reports.markers import OPACITY, emphasis_of, is_hollow

Json = dict[str, Any]

_SYMBOLS = {
    "circles": "circle",
    "diamonds": "diamond",
    "crosses": "x",
    "below": "triangle-down-open",
    "above": "triangle-up-open",
    "upper_limits": "triangle-left",
    "lower_limits": "triangle-right",
}
_MARKER_SIZES = {"low": 7, "usual": 10, "high": 13}  # by emphasis

# Two more hexadecimal digits after a colour are its opacity: here 12% and 14%.
_FILL_OPACITY = "1f"
_SPAN_OPACITY = "24"

_MARGINS = {"l": 16, "r": 16, "t": 32, "b": 48}
# Short figures stand one above another, and a wide left margin keeps their plots in line.
_MARGINS_OF_SHORT_FIGURE = {"l": 64, "r": 16, "t": 4, "b": 24}

_LABEL_OF_X_RULE: dict[str, Json] = {
    "before": {"xanchor": "right", "xshift": -4, "yanchor": "top"},
    "after": {"xanchor": "left", "xshift": 4, "yanchor": "top"},
    "outside": {"xanchor": "center", "xshift": 0, "yanchor": "bottom"},
}


def plotly_script() -> Path:
    """Finds plotly.js in the plotly wheel, without the cost of importing the package."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("plotly is not installed")
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"


def to_plotly(figure: Figure) -> Json:
    """Returns a figure's `data` and `layout`. `other` is the layout that report.js can switch to."""
    drawn: Json = {
        "data": [_trace(series) for series in figure.series],
        "layout": _layout(figure),
    }
    if figure.other_x:
        drawn["other"] = _layout(replace(figure, x=figure.other_x))
    return drawn


def _layout(figure: Figure) -> Json:
    spans = [_span(span, figure.x) for span in figure.spans]
    rules = [_rule(rule) for rule in figure.rules]
    in_legend = [series for series in figure.series if series.in_legend]
    margins = _MARGINS_OF_SHORT_FIGURE if figure.short else _MARGINS
    layout = {
        "xaxis": _axis(figure.x),
        "yaxis": _axis(figure.y),
        "shapes": spans + rules,
        "annotations": [_rule_label(rule, figure) for rule in figure.rules if rule.label],
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": COLOURS["ink"]},
        "legend": {
            "orientation": "h",
            "yref": "container",
            "y": 0,
            "yanchor": "bottom",
            "x": 0,
            "traceorder": "normal",
        },
        "showlegend": len(in_legend) > 1,
        "margin": dict(margins),
        "hovermode": "closest",
        "paper_bgcolor": "#fff",
        "plot_bgcolor": "#fff",
    }
    if figure.right:
        layout["yaxis2"] = _axis(figure.right) | {"overlaying": "y", "side": "right", "showgrid": False}
    return layout


def _escaped(text: str) -> str:
    """Plotly reads a subset of HTML in every label, and users' text must stay text."""
    return html.escape(text, quote=False)


def _trace(series: Series) -> Json:
    trace: Json = {
        "type": "scatter",
        "name": _escaped(series.name),
        "x": series.x,
        "y": series.y,
        "showlegend": series.in_legend,
        "hoverinfo": "text" if series.labels else "skip",
        "hovertext": [_escaped(label) for label in series.labels],
    }
    if series.on_right:
        trace["yaxis"] = "y2"

    colour = COLOURS[series.colour]
    if series.style in _SYMBOLS:
        return trace | _points(series, colour)
    if series.style == "bars":
        return trace | {"type": "bar", "marker": {"color": colour}}
    if series.style == "band":
        return trace | _band(series, colour)
    return trace | _line(series, colour)


def _band(series: Series, colour: str) -> Json:
    # The outline runs along the upper edge, and back along the lower one.
    return {
        "x": series.x + series.x[::-1],
        "y": series.high + series.low[::-1],
        "mode": "none",
        "fill": "toself",
        "fillcolor": colour + _FILL_OPACITY,
    }


def _line(series: Series, colour: str) -> Json:
    line: Json = {"mode": "lines", "line": {"color": colour, "width": 2, "dash": series.dash}}
    if series.style == "area":
        line["fill"] = "tozeroy"
        line["fillcolor"] = colour + _FILL_OPACITY
    return line


def _points(series: Series, colour: str) -> Json:
    emphasis = emphasis_of(series)
    marker: Json = {
        "color": colour,
        "symbol": _SYMBOLS[series.style],
        "size": _MARKER_SIZES[emphasis],
        "opacity": OPACITY[emphasis],
    }
    if is_hollow(series):
        marker["line"] = {"width": 1.5}

    points: Json = {"mode": "markers", "marker": marker}
    if series.low:
        points["error_y"] = _error_bars(series, colour)
    if series.keys:
        # A click on a point tells the page which reading it is.
        points["customdata"] = series.keys
        points["selected"] = {"marker": {"size": 15, "color": COLOURS["ink"], "opacity": 1}}
        # Plotly would otherwise fade all the other points.
        points["unselected"] = {"marker": {"opacity": OPACITY[emphasis]}}
    return points


def _error_bars(series: Series, colour: str) -> Json:
    # Plotly takes the lengths of the bars, and not their ends.
    return {
        "type": "data",
        "symmetric": False,
        "array": [high - y for y, high in zip(series.y, series.high, strict=True)],
        "arrayminus": [y - low for y, low in zip(series.y, series.low, strict=True)],
        "color": colour,
        "thickness": 1,
        "width": 3,
    }


def _position(value: float, axis: Axis) -> float:
    """On a logarithmic axis, Plotly takes the range and the labels in logarithms, but shapes as they are."""
    if axis.log:
        return math.log10(value)
    return value


def _axis(axis: Axis) -> Json:
    drawn: Json = {
        "title": {"text": _escaped(axis.label), "standoff": 8, "font": {"size": 13}},
        "type": "log" if axis.log else "linear",
        "automargin": True,
        "zeroline": False,
        "showgrid": axis.grid,
        "gridcolor": GRID,
        "linecolor": FRAME,
        "exponentformat": "power",
    }
    if axis.range:
        drawn["range"] = [_position(end, axis) for end in axis.range]
    if axis.ticks is not None:
        drawn["tickmode"] = "array"
        drawn["tickvals"] = [value for value, _ in axis.ticks]
        drawn["ticktext"] = [_escaped(label) for _, label in axis.ticks]
        if not axis.grid:
            # The ticks of an axis with no grid are names, and none of them may be dropped.
            drawn["ticklabeloverflow"] = "allow"
    return drawn


def _upright(start: float, end: float) -> Json:
    """Places a shape between two values of x. On Plotly's "paper", 0 to 1 is the plot's whole height."""
    return {"xref": "x", "x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1}


def _span(span: Span, axis: Axis) -> Json:
    shape = {
        "type": "rect",
        "fillcolor": COLOURS[span.colour] + _SPAN_OPACITY,
        "line": {"width": 0},
        "layer": "below",
    }
    return shape | _upright(span.start_on(axis), span.end)


def _rule(rule: Rule) -> Json:
    shape = {"type": "line", "line": {"color": COLOURS[rule.colour], "width": 1.5, "dash": rule.dash}}
    if rule.axis == "x":
        return shape | _upright(rule.value, rule.value)
    return shape | {"xref": "paper", "x0": 0, "x1": 1, "yref": "y", "y0": rule.value, "y1": rule.value}


def _rule_label(rule: Rule, figure: Figure) -> Json:
    label = {
        "text": _escaped(rule.label),
        "showarrow": False,
        "font": {"color": COLOURS[rule.colour], "size": 12},
    }
    if rule.axis == "x":
        at_the_top = {"x": _position(rule.value, figure.x), "yref": "paper", "y": 1}
        return label | at_the_top | _LABEL_OF_X_RULE[rule.label_at]

    at_the_left = {"xref": "paper", "x": 0, "xanchor": "left", "y": _position(rule.value, figure.y)}
    anchor = "top" if rule.label_at == "before" else "bottom"
    return label | at_the_left | {"yanchor": anchor}
