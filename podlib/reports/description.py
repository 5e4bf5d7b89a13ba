"""What a report says, apart from how it is drawn. All text in it is plain text, never markup.

An analysis stores its description as JSON, so fields may be added with defaults but never removed or
renamed.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any, Literal

from pydantic import Field, TypeAdapter

Verdict = Literal["pass", "fail", "inconclusive", "ok", "investigate", "stop"]
Colour = Literal["primary", "secondary", "accepted", "ink", "muted", "faint"]
Dash = Literal["solid", "dash", "dot"]
Style = Literal[
    "line",
    "area",  # a line that is filled down to zero
    "band",  # filled between `low` and `high`
    "bars",
    "circles",
    "diamonds",
    "crosses",
    "below",  # hollow triangles that point down
    "above",  # hollow triangles that point up
    "upper_limits",  # large triangles that point left
    "lower_limits",  # large triangles that point right
]


class Severity(StrEnum):
    """How grave a finding is, from the gravest. A blocker keeps a result from passing."""

    BLOCKER = "blocker"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True)
class Finding:
    """Something that a check saw, and what to do about it. Its code is for programs, and never changes."""

    code: str
    severity: Severity
    message: str


@dataclass(frozen=True)
class Axis:
    """One axis of a figure. Its range is in the units of the data, also on a logarithmic axis."""

    label: str = ""
    log: bool = False
    # None leaves the range, or the ticks, to the renderer. A tick is a value with its label.
    range: tuple[float, float] | None = None
    ticks: tuple[tuple[float, str], ...] | None = None
    grid: bool = True


@dataclass(frozen=True)
class Series:
    """One set of points, bars or lines in a figure."""

    name: str
    style: Style
    x: tuple[float, ...]
    y: tuple[float, ...]
    colour: Colour = "primary"
    dash: Dash = "solid"
    labels: tuple[str, ...] = ()  # shown on hover, one for each point
    in_legend: bool = True
    # A band lies between these two; points have error bars that end at them.
    low: tuple[float, ...] = ()
    high: tuple[float, ...] = ()
    keys: tuple[str, ...] = ()  # for each point, the name by which its reading can be excluded
    on_right: bool = False  # read against the figure's second y axis
    large: bool = False  # its markers stand out from the others


@dataclass(frozen=True)
class Rule:
    """A line across the plot at one value of an axis. An empty label draws none."""

    axis: Literal["x", "y"]
    value: float
    label: str
    colour: Colour = "ink"
    dash: Dash = "dash"
    # Before is left of the line or below it. Outside is above the plot, and suits only a rule on x.
    label_at: Literal["before", "after", "outside"] = "after"


@dataclass(frozen=True)
class Span:
    """A shaded range of x."""

    start: float
    end: float
    colour: Colour = "accepted"

    def start_on(self, axis: Axis) -> float:
        """Returns where it is drawn from. It may start at 0, which has no place on a logarithmic axis."""
        if axis.range is None:
            return self.start
        return max(self.start, axis.range[0])


@dataclass(frozen=True)
class Figure:
    """A plot with its title and caption."""

    title: str
    caption: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    rules: tuple[Rule, ...] = ()
    spans: tuple[Span, ...] = ()
    half_width: bool = False  # it stands beside the next such figure
    short: bool = False  # a low strip, for several that share their x axis
    right: Axis | None = None  # a second y axis
    other_x: Axis | None = None  # an x axis that the reader can switch to
    kind: Literal["figure"] = "figure"


@dataclass(frozen=True)
class Grid:
    """A table. Its cells are text, with their numbers already rounded."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    numeric: tuple[int, ...] = ()  # the indices of the columns that align right
    caption: str = ""
    in_summary: bool = False  # also printed in a terminal
    keys: tuple[str, ...] = ()  # for each row, the name by which a page can act on it
    kind: Literal["grid"] = "grid"


@dataclass(frozen=True)
class Facts:
    """A list of labels, each with its value."""

    items: tuple[tuple[str, str], ...]
    kind: Literal["facts"] = "facts"


@dataclass(frozen=True)
class Text:
    """Paragraphs of prose, or the items of a list."""

    paragraphs: tuple[str, ...]
    as_list: bool = False  # a list is also printed in a terminal
    kind: Literal["text"] = "text"


# `kind` tells which class a stored block is loaded as.
Block = Annotated[Figure | Grid | Facts | Text, Field(discriminator="kind")]


@dataclass(frozen=True)
class Section:
    """A titled part of a report. On a page, a folded one stays closed until the reader opens it."""

    title: str
    blocks: tuple[Block, ...]
    folded: bool = False


@dataclass(frozen=True)
class Highlight:
    """One of the few figures that stand beneath the conclusion."""

    label: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class Report:
    """A whole report. It is shown in this order: conclusion, highlights, figure, findings, sections."""

    title: str
    conclusion: str
    verdict: Verdict | None
    highlights: tuple[Highlight, ...]
    figure: Figure | None
    findings: tuple[Finding, ...]
    sections: tuple[Section, ...]
    # The comparisons that its findings advise, each as parameters of the method `compare`.
    comparisons: tuple[dict[str, Any], ...] = ()

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json"))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Report":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Report)
