"""A simulated table, written down in a random combination of the forms that files have."""

import datetime as dt
import json
import random
from typing import NamedTuple

from tests.support import files

DAY = dt.date(2024, 3, 25)
_SPELLINGS_OF_THE_DAY = [
    DAY,
    "2024-03-25",
    "25/03/2024",
    "3/25/24",
    "25.03.2024",
    "25 Mar 2024",
    "March 25th, 2024",
    45376,
]
_HIT_AND_MISS = [(1, 0), ("hit", "miss"), ("Yes", "No"), (True, False), ("FOUND", "missed")]
_SIGNS = {"below": "<", "above": ">"}
_TITLES = [[], [["Prüfung of the bolt holes"], []], [["Lab report"], ["Operator:", "on shift 2"], []]]
_NOTES = [[], [["End of the data"]], [[], ["Checked by:", "level 3"], ["All sizes are measured"]]]
_COVERS = [{}, {"Cover": [["Study of bolt holes"], ["Year", 2024]]}]


class Reading(NamedTuple):
    outcome: str
    signal: float | None = None


class WrittenTable:
    """`data` is the file. It must read back as `sizes`, `inspections` and `date`."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self._chance = chance
        self._kind = chance.choice(["text", "text", "text", "columns", "json", *files.WORKBOOKS])
        self._layout = chance.choice(["wide", "long", "blocks"])
        if self._layout == "blocks" and self._kind in ("json", "columns"):
            self._layout = "long"
        inspection_count = chance.randint(1, 3)
        self._calls = chance.choice([None, None, *_HIT_AND_MISS])
        self._missing = chance.choice([None, "NA", "n/a"])
        self._has_decimal_commas = self._kind in ("text", "columns") and chance.random() < 0.4
        self._groups_thousands = self._kind == "text" and chance.random() < 0.4

        flaws = [round(0.11 + at * 0.37, 2) for at in range(chance.randint(6, 12))]
        unflawed = [0] * chance.randint(0, 2)
        self.sizes = flaws + unflawed
        self.inspections = [self._inspection() for _ in range(inspection_count)]

        self._has_unit_row = self._kind != "json" and chance.random() < 0.3
        self.date = None
        if self._layout == "long" and self._kind != "columns":
            self.date = DAY
            self._written_date = chance.choice(_SPELLINGS_OF_THE_DAY)
        self.data = self._file(self._rows())

    def _inspection(self):
        return [self._reading(site) for site in range(len(self.sizes))]

    def _reading(self, site):
        chance = self._chance
        if site > 1 and chance.random() < 0.1:
            return Reading("not_inspected")
        if self._calls:
            return Reading(chance.choice(["hit", "miss"]))
        outcome = chance.choice(["signal"] * 6 + ["below", "above"])
        return Reading(outcome, round(chance.uniform(2, 3000), 2))

    def _number(self, value):
        if self._groups_thousands:
            value = f"{value:,}"
        if self._has_decimal_commas:
            value = str(value).translate(str.maketrans(",.", ".,"))
        return value

    def _size(self, size):
        if size == 0:
            return self._chance.choice([0, "blank"])
        return self._number(size)

    def _cell(self, reading):
        if reading.outcome == "not_inspected":
            return self._missing
        if self._calls:
            hit, miss = self._calls
            return hit if reading.outcome == "hit" else miss
        if reading.outcome in _SIGNS:
            return f"{_SIGNS[reading.outcome]}{self._number(reading.signal)}"
        return self._number(reading.signal)

    def _rows(self):
        pick = self._chance.choice
        sizes = list(map(self._size, self.sizes))
        columns = [list(map(self._cell, inspection)) for inspection in self.inspections]

        in_case = pick([str, str.upper, str.title])
        size_name = in_case(pick(["a", "size", "depth", "length"]))
        if not self._has_unit_row:
            size_name += pick([" (mm)", " [mm]", "_mm"])
        reading_names = ["hit.miss", "result"] if self._calls else ["â", "ahat", "signal", "amplitude"]
        reading_name = in_case(pick(reading_names))

        lay_out = {"wide": self._wide, "long": self._long, "blocks": self._blocks}[self._layout]
        header, rows = lay_out(size_name, sizes, reading_name, columns)
        above = [header]
        if self._has_unit_row:
            above.append(["mm" if name == size_name else None for name in header])
        if self._layout == "blocks":
            return above + rows
        return self._perhaps_numbered(above, rows)

    def _wide(self, size_name, sizes, reading_name, columns):
        namings = [["Test_A", "Test_B", "Test_C"], [101, 102, 103]]
        if self._kind != "json":  # a record cannot have a name twice
            namings.insert(0, [reading_name] * len(columns))
        names = self._chance.choice(namings)[: len(columns)]
        return [size_name, *names], [list(row) for row in zip(sizes, *columns, strict=True)]

    def _long(self, size_name, sizes, reading_name, columns):
        header = [self._chance.choice(["inspector", "Probe"]), size_name, reading_name]
        rows = []
        for number, column in enumerate(columns):
            rows += [[f"N{number}", size, cell] for size, cell in zip(sizes, column, strict=True)]
        if self.date:
            header.append("date")
            rows = [[*row, self._written_date] for row in rows]
        return header, rows

    def _blocks(self, size_name, sizes, reading_name, columns):
        gap = self._chance.choice([[], [None]])
        header = [size_name, reading_name, *gap] * len(columns)
        rows = [[] for _ in sizes]
        for column in columns:
            for row, size, cell in zip(rows, sizes, column, strict=True):
                row += [size, cell, *gap]
        return header, rows

    def _perhaps_numbered(self, above, rows):
        name = self._chance.choice([None, "ID", "Index", "No."])
        if name is None:
            return above + rows
        header, *unit_rows = above
        numbered = [[number, *row] for number, row in enumerate(rows, start=1)]
        return [[name, *header], *([None, *row] for row in unit_rows), *numbered]

    def _file(self, rows):
        pick = self._chance.choice
        if self._kind == "json":
            return pick(_as_json(rows)).encode()
        if self._kind != "columns":
            rows = self._untidy(rows)
        rows = pick(_TITLES) + rows + pick(_NOTES)
        if self._kind in files.WORKBOOKS:
            return self._kind(**pick(_COVERS), Run=rows, Empty=[])

        ending = pick(["\n", "\r\n", "\r"])
        if self._kind == "columns":
            text = files.in_columns(rows, pick([str.ljust, str.rjust])).replace("\n", ending)
        else:
            text = files.delimited(rows, pick(",;\t"), ending)
        return text.encode(pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))

    def _untidy(self, rows):
        """Adds an empty row, and perhaps a margin and spaces around each text."""
        rows.insert(self._chance.randint(3, len(rows)), [])
        margin = self._chance.choice([[], [], [None, None]])
        space = self._chance.choice(["", " "])

        def padded(cell):
            return f"{space}{cell}{space}" if isinstance(cell, str) else cell

        return [[*margin, *map(padded, row)] for row in rows]


def _as_json(rows):
    """Writes the rows in each of the shapes that JSON can give a table."""
    header, *body = rows
    columns = dict(zip(header, zip(*body, strict=True), strict=True))
    return [
        files.records(rows),
        json.dumps(rows, default=str),
        json.dumps(columns, default=str),
        f'{{"lab": 3, "data": {files.records(rows)}}}',
    ]
