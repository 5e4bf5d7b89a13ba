"""The figure of a revalidation."""

from collections.abc import Sequence

import numpy as np

from podlib.methods.monitoring.revalidate.results import RevalidateFlaw
from podlib.reading import Table
from podlib.reports.description import Axis, Colour, Figure, Series, Style
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import axis_over, line, plotted, thinned


def flaws_against_ranges(flaws: Sequence[RevalidateFlaw], table: Table) -> Figure:
    ordered = sorted(flaws, key=lambda flaw: flaw.low)
    shown = [ordered[rank] for rank in thinned(len(ordered))]
    flaw_by_x = dict(enumerate(shown, start=1))
    lows = [flaw.low for flaw in shown]
    highs = [flaw.high for flaw in shown]
    responses = [flaw.response for flaw in shown]

    band = Series(
        name="Original range",
        style="band",
        x=plotted(list(flaw_by_x)),
        y=plotted(lows),
        colour="accepted",
        low=plotted(lows),
        high=plotted(highs),
    )
    limits = [flaw.limits for flaw in shown if flaw.limits]
    lower_limits = [lowest for lowest, _ in limits]
    upper_limits = [highest for _, highest in limits]
    places = np.array(list(flaw_by_x), dtype=float)
    series = [
        band,
        line("Lower limit", places, np.array(lower_limits), "muted", "dash"),
        line("Upper limit", places, np.array(upper_limits), "muted", "dash"),
    ]
    unchanged = {x: flaw for x, flaw in flaw_by_x.items() if not flaw.changed}
    if unchanged:
        series.append(_responses("Now", unchanged, "circles", "primary"))
    changed = {x: flaw for x, flaw in flaw_by_x.items() if flaw.changed}
    if changed:
        series.append(_responses("Changed", changed, "crosses", "secondary"))

    signals = lower_limits + upper_limits + responses
    # The allowance is a factor, so it has one width on a log axis. Decibels are logarithms already.
    logarithmic = min(signals) > 0 and not table.in_decibels
    return Figure(
        title="Each flaw against its original range",
        caption="The band is the handbook's range. The limits add the allowance, or what chance explains.",
        x=Axis("Flaw, by its original response"),
        y=axis_over(headed("Response", table.signal_unit), signals, log=logarithmic),
        series=tuple(series),
    )


def _responses(name: str, flaw_by_x: dict[int, RevalidateFlaw], style: Style, colour: Colour) -> Series:
    flaws = flaw_by_x.values()
    return Series(
        name=name,
        style=style,
        x=plotted(list(flaw_by_x)),
        y=plotted([flaw.response for flaw in flaws]),
        colour=colour,
        labels=tuple(f"{flaw.site}: {number(flaw.response)}" for flaw in flaws),
    )
