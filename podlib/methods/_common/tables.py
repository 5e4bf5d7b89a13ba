"""The table of readings that several reports hold."""

from collections.abc import Sequence

from podlib.methods._common.observations import Observation
from podlib.reading.table import Outcome, Site, Table
from podlib.reports.description import Grid, Section
from podlib.reports.numbers import NO_VALUE, given, headed, number

_MOST_ROWS = 2000
_CENSORING_SIGNS = {Outcome.BELOW: "≤ ", Outcome.ABOVE: "≥ "}


def reading_text(observation: Observation) -> str:
    """Writes a reading as it was analysed, such as "12.5", "≤ 2", "miss" or "false call"."""
    if observation.outcome.has_signal:
        sign = _CENSORING_SIGNS.get(observation.outcome, "")
        return sign + number(observation.level, digits=6)
    is_called = observation.outcome is Outcome.HIT
    if observation.site.flawed:
        return "hit" if is_called else "miss"
    return "false call" if is_called else "no call"


def size_text(site: Site) -> str:
    if not site.flawed:
        return "unflawed"
    if not site.size:
        return NO_VALUE
    return given(site.size)


def shortened_caption(shown: int, total: int) -> str:
    """Says that a table holds only the first readings. The text is empty where it holds them all."""
    if shown == total:
        return ""
    return f"The first {shown:,} of {total:,} readings."


def readings_section(observations: Sequence[Observation], table: Table) -> Section:
    rows = tuple(
        (each.site.name, each.inspection.name, size_text(each.site), reading_text(each))
        for each in observations[:_MOST_ROWS]
    )
    grid = Grid(
        title="",
        header=("Site", "Inspection", headed("Size", table.size_unit), headed("Reading", table.signal_unit)),
        rows=rows,
        numeric=(2, 3),
        caption=shortened_caption(len(rows), len(observations)),
    )
    return Section("Readings", (grid,), folded=True)
