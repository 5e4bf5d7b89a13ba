"""The figure of a point estimate: how its lower bound grows with the number of flaws."""

from dataclasses import replace

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations.point_estimate.tallies import Tally
from podlib.methods.demonstrations.point_estimate.wording import hits_of
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import percent
from podlib.reports.plotting import plotted
from podlib.stats import binomial

_POINTS = 80
_REACH = 1.25  # of the x axis, as a multiple of the largest count that it must show


def bound_against_flaws(tally: Tally) -> Figure:
    pod = tally.parameters.pod
    confidence = tally.parameters.confidence
    flaw_counts = _flaw_counts_to_draw(tally)

    as_it_stands = _bounds(f"With {tally.misses:,} missed", tally.misses, flaw_counts, confidence)
    one_more_miss = _bounds("With one more missed", tally.misses + 1, flaw_counts, confidence)
    this_result = _bounds(hits_of(tally.hits, tally.flaws), tally.misses, [tally.flaws], confidence)
    return Figure(
        title="The lower bound against the number of flaws",
        caption="A demonstration passes on or above the dotted line.",
        x=Axis("Flaws inspected"),
        y=Axis(f"POD, lower {given_percent(confidence)} bound (%)"),
        series=(
            as_it_stands,
            replace(one_more_miss, colour="muted", dash="dash"),
            replace(this_result, style="crosses", colour="secondary"),
        ),
        rules=(Rule("y", 100 * pod, f"Required {given_percent(pod)}", "muted", "dot"),),
    )


def _flaw_counts_to_draw(tally: Tally) -> list[int]:
    """Spreads counts around both the flaws that were inspected and the flaws that are needed."""
    fewer = min(tally.flaws, tally.flaws_needed)
    more = max(tally.flaws, tally.flaws_needed)
    first = max(tally.misses + 1, fewer // 2)
    last = more * _REACH + 1
    counts = set(np.linspace(first, last, _POINTS).astype(int).tolist())
    # The line must show where it crosses the required POD.
    counts.add(tally.flaws_needed)
    return sorted(counts)


def _bounds(name: str, misses: int, flaw_counts: list[int], confidence: float) -> Series:
    """Draws the lower bound on POD (Clopper and Pearson) with so many misses, at each count of flaws."""
    possible_counts = [flaws for flaws in flaw_counts if flaws >= misses]
    percentages = []
    labels = []
    for flaws in possible_counts:
        hits = flaws - misses
        bound = binomial.lower_bound(hits, flaws, confidence)
        percentages.append(100 * bound)
        labels.append(f"{hits_of(hits, flaws)}: {percent(bound, 'down')}")
    return Series(name, "line", plotted(possible_counts), plotted(percentages), labels=tuple(labels))
