"""The figure of how often each bound holds."""

from podlib.methods.planning.coverage.results import CoverageResults
from podlib.methods.planning.coverage.wording import as_percent, by_bound_name
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import given

# In percentage points. They keep the markers clear of the frame.
_MARGIN_BELOW = 2
_TOP_OF_AXIS = 100.3


def coverage_figure(results: CoverageResults, confidence: float) -> Figure | None:
    """Each bound's coverage with its interval. None if no simulated study gave any bound."""
    names = []
    labels = []
    coverages = []
    lows = []
    highs = []
    for name, bound in by_bound_name(results).items():
        if bound.coverage is None or bound.lower is None or bound.upper is None:
            continue
        names.append(name)
        labels.append(f"{name}: {as_percent(bound.coverage)}")
        coverages.append(100 * bound.coverage)
        lows.append(100 * bound.lower)
        highs.append(100 * bound.upper)
    if not names:
        return None

    places = tuple(float(place) for place in range(len(names)))
    ticks = tuple(zip(places, names, strict=True))
    stated = 100 * confidence
    points = Series(
        "Coverage",
        "circles",
        x=places,
        y=tuple(coverages),
        labels=tuple(labels),
        low=tuple(lows),
        high=tuple(highs),
        large=True,
    )
    return Figure(
        title="How often each bound holds",
        caption=(
            "The bars are 95% intervals of the simulation. A bound below the line promises more than it "
            "keeps."
        ),
        x=Axis(range=(-0.5, len(places) - 0.5), ticks=ticks, grid=False),
        y=Axis("Coverage (%)", range=(min(*lows, stated) - _MARGIN_BELOW, _TOP_OF_AXIS)),
        series=(points,),
        rules=(Rule("y", stated, f"Stated {given(stated)}%"),),
    )
