"""Tables that several reports hold."""

from collections.abc import Sequence

from podlib.methods._common.observations import Observation
from podlib.reading.table import Outcome, Table
from podlib.reports.description import Grid, Section
from podlib.reports.numbers import NO_VALUE, given, headed, number

_MOST_ROWS = 2000
_SIGNS = {Outcome.BELOW: "≤ ", Outcome.ABOVE: "≥ "}


def reading_text(observation: Observation) -> str:
    if observation.outcome.has_signal:
        return _SIGNS.get(observation.outcome, "") + number(observation.level, 6)
    hit = observation.outcome is Outcome.HIT
    return ("hit" if hit else "miss") if observation.site.flawed else ("false call" if hit else "no call")


def readings_section(observations: Sequence[Observation], table: Table) -> Section:
    rows = tuple(
        (
            o.site.name,
            o.inspection.name,
            given(o.site.size) if o.site.size else NO_VALUE if o.site.flawed else "unflawed",
            reading_text(o),
        )
        for o in observations[:_MOST_ROWS]
    )
    caption = (
        f"The first {_MOST_ROWS:,} of {len(observations):,} readings."
        if len(observations) > _MOST_ROWS
        else ""
    )
    header = ("Site", "Inspection", headed("Size", table.size_unit), headed("Reading", table.signal_unit))
    return Section("Readings", (Grid("", header, rows, (2, 3), caption),), folded=True)
