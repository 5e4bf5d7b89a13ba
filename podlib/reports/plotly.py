"""A figure as the JSON that plotly.js draws."""

import html
import math
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from podlib.reports.colours import COLOURS, FRAME, GRID
from podlib.reports.description import Axis, Figure, Rule, Series, Span

_SYMBOLS = {
    "circles": "circle",
    "diamonds": "diamond",
    "crosses": "x",
    "below": "triangle-down-open",
    "above": "triangle-up-open",
    "upper_limits": "triangle-left",
    "lower_limits": "triangle-right",
}


def plotly_script() -> Path:
    """plotly.js as shipped in the plotly wheel, found without the cost of importing the package."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("plotly is not installed")
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"


def to_plotly(figure: Figure) -> dict[str, Any]:
    drawn = {"data": [_trace(series) for series in figure.series], "layout": _layout(figure)}
    return drawn | ({"other": _layout(replace(figure, x=figure.other_x))} if figure.other_x else {})


def _layout(figure: Figure) -> dict[str, Any]:
    second = {"overlaying": "y", "side": "right", "showgrid": False}
    return {
        "xaxis": _axis(figure.x),
        "yaxis": _axis(figure.y),
        **({"yaxis2": _axis(figure.right) | second} if figure.right else {}),
        "shapes": [*(_span(span, figure.x) for span in figure.spans), *map(_rule, figure.rules)],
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
        "showlegend": sum(series.in_legend for series in figure.series) > 1,
        "margin": {"l": 64, "r": 16, "t": 4, "b": 24}
        if figure.short
        else {"l": 16, "r": 16, "t": 32, "b": 48},
        "hovermode": "closest",
        "paper_bgcolor": "#fff",
        "plot_bgcolor": "#fff",
    }


def _plain(text: str) -> str:
    """Plotly reads a subset of HTML in every label, and users' text must stay text."""
    return html.escape(text, quote=False)


def _trace(series: Series) -> dict[str, Any]:
    colour = COLOURS[series.colour]
    trace: dict[str, Any] = {
        "type": "scatter",
        "name": _plain(series.name),
        "x": series.x,
        "y": series.y,
        "showlegend": series.in_legend,
        "hoverinfo": "text" if series.labels else "skip",
        "hovertext": [_plain(label) for label in series.labels],
    }
    if series.on_right:
        trace["yaxis"] = "y2"
    if series.style in _SYMBOLS:
        return trace | _points(series, colour)
    if series.style == "bars":
        return trace | {"type": "bar", "marker": {"color": colour}}
    if series.style == "band":
        outline = {"x": series.x + series.x[::-1], "y": series.high + series.low[::-1]}
        return trace | outline | {"mode": "none", "fill": "toself", "fillcolor": colour + "1f"}
    trace |= {"mode": "lines", "line": {"color": colour, "width": 2, "dash": series.dash}}
    return trace | ({"fill": "tozeroy", "fillcolor": colour + "1f"} if series.style == "area" else {})


def _points(series: Series, colour: str) -> dict[str, Any]:
    plain = series.style in ("circles", "diamonds") and not (series.low or series.large)
    size = 13 if series.large or series.style.endswith("limits") else 7 if plain else 10
    marker = {"color": colour, "symbol": _SYMBOLS[series.style], "size": size, "opacity": 0.7 if plain else 1}
    if series.style in ("below", "above"):
        marker["line"] = {"width": 1.5}
    drawn: dict[str, Any] = {"mode": "markers", "marker": marker}
    if series.low:
        drawn["error_y"] = {
            "array": [high - y for y, high in zip(series.y, series.high, strict=True)],
            "arrayminus": [y - low for y, low in zip(series.y, series.low, strict=True)],
            **{"type": "data", "symmetric": False, "color": colour, "thickness": 1, "width": 3},
        }
    if series.keys:
        drawn["customdata"] = series.keys
        drawn["selected"] = {"marker": {"size": 15, "color": COLOURS["ink"], "opacity": 1}}
        drawn["unselected"] = {"marker": {"opacity": marker["opacity"]}}
    return drawn


def _position(value: float, axis: Axis) -> float:
    return math.log10(value) if axis.log else value


def _axis(axis: Axis) -> dict[str, Any]:
    drawn: dict[str, Any] = {
        "title": {"text": _plain(axis.label), "standoff": 8, "font": {"size": 13}},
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
        if not axis.grid:  # names, of which none may be dropped
            drawn["ticklabeloverflow"] = "allow"
        drawn["ticktext"] = [_plain(label) for _, label in axis.ticks]
    return drawn


def _span(span: Span, axis: Axis) -> dict[str, Any]:
    start = max(span.start, axis.range[0]) if axis.range else span.start  # 0 has no place on a log axis
    return {
        "type": "rect",
        **{"xref": "x", "x0": start, "x1": span.end, "yref": "paper", "y0": 0, "y1": 1},
        "fillcolor": COLOURS[span.colour] + "24",
        "line": {"width": 0},
        "layer": "below",
    }


def _rule(rule: Rule) -> dict[str, Any]:
    along, across = ("x", "y") if rule.axis == "x" else ("y", "x")
    return {
        "type": "line",
        **{f"{along}ref": along, f"{along}0": rule.value, f"{along}1": rule.value},
        **{f"{across}ref": "paper", f"{across}0": 0, f"{across}1": 1},
        "line": {"color": COLOURS[rule.colour], "width": 1.5, "dash": rule.dash},
    }


def _rule_label(rule: Rule, figure: Figure) -> dict[str, Any]:
    label = {
        "text": _plain(rule.label),
        "showarrow": False,
        "font": {"color": COLOURS[rule.colour], "size": 12},
    }
    if rule.axis == "y":
        return label | {
            **{"xref": "paper", "x": 0, "xanchor": "left", "y": _position(rule.value, figure.y)},
            "yanchor": "top" if rule.label_at == "before" else "bottom",
        }
    return label | {
        **{"x": _position(rule.value, figure.x), "yref": "paper", "y": 1},
        "xanchor": {"before": "right", "after": "left", "outside": "center"}[rule.label_at],
        "xshift": {"before": -4, "after": 4, "outside": 0}[rule.label_at],
        "yanchor": "bottom" if rule.label_at == "outside" else "top",
    }
