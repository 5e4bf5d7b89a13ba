"""What a report says, apart from how it is drawn. All text in it is plain text, never markup.

An analysis stores its description as JSON, so fields may be added with defaults but never removed.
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
    "area",
    "band",
    "bars",
    "circles",
    "diamonds",
    "crosses",
    "below",
    "above",
    "upper_limits",
    "lower_limits",
]


class Severity(StrEnum):
    BLOCKER = "blocker"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True)
class Finding:
    """What was seen, and what to do about it."""

    code: str
    severity: Severity
    message: str


@dataclass(frozen=True)
class Axis:
    label: str = ""
    log: bool = False
    range: tuple[float, float] | None = None
    ticks: tuple[tuple[float, str], ...] | None = None  # None leaves them to the renderer
    grid: bool = True


@dataclass(frozen=True)
class Series:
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
    large: bool = False


@dataclass(frozen=True)
class Rule:
    """A labelled line across the plot."""

    axis: Literal["x", "y"]
    value: float
    label: str
    colour: Colour = "ink"
    dash: Dash = "dash"
    label_at: Literal["before", "after", "outside"] = "after"


@dataclass(frozen=True)
class Span:
    """A shaded range of x."""

    start: float
    end: float
    colour: Colour = "accepted"


@dataclass(frozen=True)
class Figure:
    title: str
    caption: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    rules: tuple[Rule, ...] = ()
    spans: tuple[Span, ...] = ()
    half_width: bool = False
    short: bool = False
    right: Axis | None = None  # a second y axis
    other_x: Axis | None = None  # one that the reader can switch to
    kind: Literal["figure"] = "figure"


@dataclass(frozen=True)
class Grid:
    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    numeric: tuple[int, ...] = ()  # columns that align right
    caption: str = ""
    in_summary: bool = False  # also printed in a terminal
    keys: tuple[str, ...] = ()  # for each row, the name by which a page can act on it
    kind: Literal["grid"] = "grid"


@dataclass(frozen=True)
class Facts:
    items: tuple[tuple[str, str], ...]
    kind: Literal["facts"] = "facts"


@dataclass(frozen=True)
class Text:
    paragraphs: tuple[str, ...]
    as_list: bool = False
    kind: Literal["text"] = "text"


Block = Annotated[Figure | Grid | Facts | Text, Field(discriminator="kind")]


@dataclass(frozen=True)
class Section:
    title: str
    blocks: tuple[Block, ...]
    folded: bool = False


@dataclass(frozen=True)
class Highlight:
    label: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class Report:
    """Shown in this order: conclusion, highlights, figure, findings, sections."""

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
