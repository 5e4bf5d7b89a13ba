"""The readings of an analysis, set compactly for the end of a printed report."""

import math
from collections.abc import Sequence

from podlib.methods.data import Data
from podlib.reading.table import Inspection, Outcome, Reading, Site, Table, format_reading
from podlib.reports.description import Grid, Section, Text
from podlib.reports.numbers import NO_VALUE, given, headed

_MOST_INSPECTIONS_IN_A_TABLE = 6
_CHARACTERS_ACROSS_A_PAGE = 118
_CHARACTERS_BETWEEN_COLUMNS = 2
# A narrow table is cut into panels that stand side by side, to save pages.
_MOST_PANELS = 4
_FEWEST_ROWS_IN_A_PANEL = 12
_AT_AN_UNFLAWED_SITE = {Outcome.HIT: "false call", Outcome.MISS: "no call"}

_Row = tuple[str, ...]


def data_sections(data: Data) -> list[Section]:
    """None for a production history, whose records would fill thousands of pages."""
    if not isinstance(data, Table) or not data.has_data:
        return []
    if not any(site.flawed for site in data.sites):
        return [Section("Data", (_noise_as_text(data),))]
    starts = range(0, len(data.inspections), _MOST_INSPECTIONS_IN_A_TABLE)
    return [Section("Data", tuple(_table_from(data, start) for start in starts))]


def _noise_as_text(table: Table) -> Text:
    """Noise needs no table of sites."""
    paragraphs = []
    for inspection in table.inspections:
        readings = "; ".join(_readings_by_site(table, inspection).values())
        paragraphs.append(f"{inspection.name}: {readings}")
    return Text(tuple(paragraphs))


def _table_from(table: Table, start: int) -> Grid:
    """A row for each site, and a column for each of the inspections from this one on."""
    inspections = table.inspections[start : start + _MOST_INSPECTIONS_IN_A_TABLE]
    columns = [_readings_by_site(table, inspection) for inspection in inspections]
    has_several_sets = len({site.specimen_set for site in table.sites}) > 1
    rows: list[_Row] = []
    for index, site in enumerate(table.sites):
        if any(index in column for column in columns):
            name = f"{site.specimen_set}: {site.name}" if has_several_sets else site.name
            readings = [column.get(index) or NO_VALUE for column in columns]
            rows.append((name, _flaw_at(site), *readings))

    numbers = range(start + 1, start + len(columns) + 1)
    header = ("Site", headed("Flaw", table.size_unit), *(f"No. {number}" for number in numbers))
    unit = f", in {table.signal_unit}" if table.signal_unit else ""
    caption = f"The readings of each inspection under Design{unit}. A dash was not inspected."
    return _in_panels(header, rows, caption)


def _in_panels(header: _Row, rows: Sequence[_Row], caption: str) -> Grid:
    # An empty column parts each panel from the next.
    header = (*header, "")
    rows = [(*row, "") for row in rows]

    panels = _panels_that_fit(header, rows)
    height = math.ceil(len(rows) / panels)
    empty_row = ("",) * len(header)
    padded = rows + [empty_row] * (panels * height - len(rows))
    lines = []
    for line in range(height):
        side_by_side = padded[line::height]
        lines.append(sum(side_by_side, ()))

    # Every column aligns right, but the first of each panel.
    numeric = tuple(column for column in range(len(header) * panels) if column % len(header) != 0)
    return Grid("", header * panels, tuple(lines), numeric, caption)


def _panels_that_fit(header: _Row, rows: Sequence[_Row]) -> int:
    widths = [max(len(cell) for cell in column) for column in zip(header, *rows, strict=True)]
    panel_width = sum(widths) + _CHARACTERS_BETWEEN_COLUMNS * len(widths)
    by_width = _CHARACTERS_ACROSS_A_PAGE // panel_width
    by_height = len(rows) // _FEWEST_ROWS_IN_A_PANEL
    return max(min(by_width, by_height, _MOST_PANELS), 1)


def _flaw_at(site: Site) -> str:
    if site.size:
        return given(site.size)
    if site.flawed:
        return "flawed"
    return "none"


def _readings_by_site(table: Table, inspection: Inspection) -> dict[int, str]:
    return {reading.site: _in_words(reading, table.sites[reading.site]) for reading in inspection.readings}


def _in_words(reading: Reading, site: Site) -> str:
    if not site.flawed and reading.outcome in _AT_AN_UNFLAWED_SITE:
        text = _AT_AN_UNFLAWED_SITE[reading.outcome]
    else:
        text = format_reading(reading.outcome, reading.signal)
    if reading.gain_db is not None:
        text += f" at {given(reading.gain_db)} dB"
    return text
