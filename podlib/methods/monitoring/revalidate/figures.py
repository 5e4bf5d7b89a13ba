"""The figure of a revalidation."""

from collections.abc import Sequence

from podlib.methods._common.wording import given_percent
from podlib.methods.monitoring.revalidate.results import RevalidateFlaw
from podlib.reading import Table
from podlib.reports.description import Axis, Colour, Figure, Series, Style
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import axis_over, plotted, thinned


def flaws_against_ranges(flaws: Sequence[RevalidateFlaw], table: Table, allowance: float) -> Figure:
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
    series = [band]
    allowed = {x: flaw for x, flaw in flaw_by_x.items() if flaw.allowed}
    if allowed:
        series.append(_responses("Now", allowed, "circles", "primary"))
    changed = {x: flaw for x, flaw in flaw_by_x.items() if not flaw.allowed}
    if changed:
        series.append(_responses("Changed", changed, "crosses", "secondary"))

    signals = lows + highs + responses
    # The allowance is a factor, so it has one width on a log axis. Decibels are logarithms already.
    logarithmic = min(signals) > 0 and not table.in_decibels
    return Figure(
        title="Each flaw against its original range",
        caption=f"A response may lie {given_percent(allowance)} outside the band. Crosses lie further.",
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
