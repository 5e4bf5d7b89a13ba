"""Draws the 5 × 5 risk matrix, with a mark for each bound (NASA/TM-20250004074, appendix A)."""

from collections.abc import Sequence

from podlib.methods.production._common.parameters import MATRIX_NAMES, HistoryParameters
from podlib.methods.production._common.risk import CONSEQUENCE, NamedRisk
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Span, Style
from podlib.reports.numbers import rounded

_LEVELS = range(1, 6)
# A cell is centred on its level, and is one unit wide.
_HALF_CELL = 0.5
# The axes end just beyond the last cell, so that its outer edge is drawn whole.
_AXIS_RANGE = (0.5, 5.51)

# Marks stand side by side in their cell, and the one for today's risk stands at the cell's left edge.
_MARK_SPACING = 0.2
_BASELINE_OFFSET = -0.42
_MARK_STYLES: tuple[Style, ...] = ("circles", "crosses", "diamonds", "above")
_MARK_COLOURS: tuple[Colour, ...] = ("primary", "accepted", "secondary", "ink")

_LIMIT_DIGITS = 10


def risk_matrix(parameters: HistoryParameters, risks: Sequence[NamedRisk]) -> Figure:
    """Returns the matrix with up to four risks on it."""
    consequences = tuple((level, str(level)) for level in _LEVELS)
    likelihoods = _likelihood_ticks(parameters.limits)
    return Figure(
        title=f"Risk matrix: {MATRIX_NAMES[parameters.matrix]}",
        caption=(
            "The failure of a fracture-critical part has consequence 5. The marks without the inspection are "
            "upper confidence bounds."
        ),
        x=Axis("Consequence", range=_AXIS_RANGE, ticks=consequences, grid=False),
        y=Axis("Likelihood", range=_AXIS_RANGE, ticks=likelihoods, grid=False),
        series=(*_marks(risks), _baseline()),
        rules=_cell_edges(),
        spans=(Span(CONSEQUENCE - _HALF_CELL, CONSEQUENCE + _HALF_CELL, "muted"),),
    )


def _likelihood_ticks(limits: Sequence[float]) -> tuple[tuple[float, str], ...]:
    percents = [rounded(100 * limit, _LIMIT_DIGITS).normalize() for limit in limits]
    ticks = [(1, f"1: under {percents[0]:f}%")]
    for level, percent in enumerate(percents, start=2):
        ticks.append((level, f"{level}: from {percent:f}%"))
    return tuple(ticks)


def _marks(risks: Sequence[NamedRisk]) -> list[Series]:
    middle = (len(risks) - 1) / 2
    marks = []
    for position, (name, risk) in enumerate(risks):
        offset = _MARK_SPACING * (position - middle)
        mark = Series(
            name=f"{name}: {risk.text}",
            style=_MARK_STYLES[position],
            x=(CONSEQUENCE + offset,),
            y=(risk.likelihood,),
            colour=_MARK_COLOURS[position],
            labels=(f"{name}: at most {risk.text}, likelihood {risk.likelihood}",),
            large=True,
        )
        marks.append(mark)
    return marks


def _baseline() -> Series:
    return Series(
        name="With the inspection: assumed to be 1",
        style="below",
        x=(CONSEQUENCE + _BASELINE_OFFSET,),
        y=(1,),
        colour="muted",
        labels=("Likelihood 1 is assumed, not shown",),
    )


def _cell_edges() -> tuple[Rule, ...]:
    edges = [level + _HALF_CELL for level in _LEVELS]
    upright = [Rule("x", edge, label="", colour="faint", dash="solid") for edge in edges]
    across = [Rule("y", edge, label="", colour="faint", dash="solid") for edge in edges]
    return (*upright, *across)
