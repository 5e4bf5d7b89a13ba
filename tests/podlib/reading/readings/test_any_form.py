"""Each seed writes a table in a random combination of forms, which must read back as the same values."""

import datetime as dt
import io
import json
import os
import random
import zipfile

import pytest

from podlib.reading import InputError, Table
from tests.support import files
from tests.support.data import read

# More seeds, for a longer search: FILE_SEEDS=20000
SEEDS = int(os.environ.get("FILE_SEEDS", 400))
DAY = dt.date(2024, 3, 25)
DATES = [DAY, "2024-03-25", "25/03/2024", "3/25/24", "25.03.2024", "25 Mar 2024", "March 25th, 2024", 45376]
CALLS = [(1, 0), ("hit", "miss"), ("Yes", "No"), (True, False), ("FOUND", "missed")]


class Written:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.kind = chance.choice(["text", "text", "text", "columns", "json", *files.WORKBOOKS])
        self.layout, self.count = chance.choice(["wide", "long", "blocks"]), chance.randint(1, 3)
        self.layout = "long" if self.kind in ("json", "columns") and self.layout == "blocks" else self.layout
        self.calls, self.missing = chance.choice([None, None, *CALLS]), chance.choice([None, "NA", "n/a"])
        self.comma = self.kind in ("text", "columns") and chance.random() < 0.4
        self.grouped = self.kind == "text" and chance.random() < 0.4
        self.sizes = [round(0.11 + at * 0.37, 2) for at in range(chance.randint(6, 12))] + [
            0
        ] * chance.randint(0, 2)
        self.values = [[self._value(at) for at in range(len(self.sizes))] for _ in range(self.count)]
        self.unit_row = self.kind != "json" and chance.random() < 0.3
        self.date = chance.choice(DATES) if self.layout == "long" and self.kind != "columns" else None

    def _value(self, at):
        if at > 1 and self.chance.random() < 0.1:
            return "not_inspected", None
        if self.calls:
            return self.chance.choice(["hit", "miss"]), None
        return self.chance.choice(["signal"] * 6 + ["below", "above"]), round(self.chance.uniform(2, 3000), 2)

    def _number(self, value):
        if not (self.comma or self.grouped):
            return value
        written = f"{value:,}" if self.grouped else str(value)
        return written.translate(str.maketrans(",.", ".,")) if self.comma else written

    def _cell(self, outcome, signal):
        if signal is None:
            return self.missing if outcome == "not_inspected" else self.calls[outcome == "miss"]
        return (
            self._number(signal)
            if outcome == "signal"
            else f"{'<' if outcome == 'below' else '>'}{self._number(signal)}"
        )

    def _table(self):
        pick, sizes = (
            self.chance.choice,
            [self._number(size) if size else self.chance.choice([0, "blank"]) for size in self.sizes],
        )
        case, cells = (
            pick([str, str.upper, str.title]),
            [[self._cell(*value) for value in column] for column in self.values],
        )
        size = case(pick(["a", "size", "depth", "length"])) + (
            "" if self.unit_row else pick([" (mm)", " [mm]", "_mm"])
        )
        response = case(pick(["hit.miss", "result"] if self.calls else ["â", "ahat", "signal", "amplitude"]))
        if self.layout == "wide":
            names = pick(
                [[response] * self.count, [f"Test_{n}" for n in "ABC"], [101, 102, 103]][
                    self.kind == "json" :
                ]
            )
            header, rows = [size, *names[: self.count]], list(map(list, zip(sizes, *cells, strict=True)))
        elif self.layout == "long":
            header = [pick(["inspector", "Probe"]), size, response, *["date"] * bool(self.date)]
            rows = [
                [f"N{n}", *row, *[self.date] * bool(self.date)]
                for n, column in enumerate(cells)
                for row in zip(sizes, column, strict=True)
            ]
        else:
            gap = [None] * pick([0, 1])
            header = [size, response, *gap] * self.count
            rows = [
                [cell for column in cells for cell in (sizes[at], column[at], *gap)]
                for at in range(len(sizes))
            ]
        units = [["mm" if name == size else None for name in header]] * self.unit_row
        if self.layout != "blocks" and (index := pick([None, "ID", "Index", "No."])):
            return [
                [index, *header],
                *([None, *row] for row in units),
                *([at, *row] for at, row in enumerate(rows, start=1)),
            ]
        return [header, *units, *rows]

    def file(self):
        pick, rows = self.chance.choice, self._table()
        if self.kind == "json":
            columns = dict(zip(rows[0], zip(*rows[1:], strict=True), strict=True))
            return pick(
                [
                    files.records(rows),
                    json.dumps(rows, default=str),
                    json.dumps(columns, default=str),
                    f'{{"lab": 3, "data": {files.records(rows)}}}',
                ]
            )
        if self.kind != "columns":
            rows.insert(self.chance.randint(3, len(rows)), [])
            margin, space = [None] * pick([0, 0, 2]), pick(["", " "])
            rows = [
                [*margin, *(f"{space}{cell}{space}" if isinstance(cell, str) else cell for cell in row)]
                for row in rows
            ]
        rows = [
            *pick(
                [[], [["Prüfung of the bolt holes"], []], [["Lab report"], ["Operator:", "on shift 2"], []]]
            ),
            *rows,
        ]
        rows += pick(
            [[], [["End of the data"]], [[], ["Checked by:", "level 3"], ["All sizes are measured"]]]
        )
        if self.kind in files.WORKBOOKS:
            return self.kind(
                **pick([{}, {"Cover": [["Study of bolt holes"], ["Year", 2024]]}]), Run=rows, Empty=[]
            )
        ending = pick(["\n", "\r\n", "\r"])
        written = (
            files.in_columns(rows, pick([str.ljust, str.rjust])).replace("\n", ending)
            if self.kind == "columns"
            else files.delimited(rows, pick(",;\t"), ending)
        )
        return written.encode(pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("first", range(0, SEEDS, 100))
def test_any_form_reads_back_the_same(first):
    for seed in range(first, first + 100):
        written = Written(seed)
        try:
            table = read(written.file())
        except InputError as error:
            pytest.fail(f"Seed {seed}: {error}")
        found = [
            [(table.sites[r.site].size or 0, r.outcome, r.signal) for r in each.readings]
            for each in table.inspections
        ]
        assert found == [
            [(size, *value) for size, value in zip(written.sizes, column, strict=True)]
            for column in written.values
        ], seed
        assert (len(table.sites), table.size_unit, table.inspections[0].date) == (
            len(written.sizes),
            "mm",
            written.date and DAY,
        ), seed


def damage(data, chance):
    if (
        data.startswith(b"PK") and chance.random() < 0.8
    ):  # inside the archive, where its checksums do not notice
        source, target = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
        victim = chance.choice(
            [name for name in source.namelist() if "sheet" in name or "content" in name or "shared" in name]
        )
        with zipfile.ZipFile(target, "w") as archive:
            for name in source.namelist():
                archive.writestr(
                    name, damage(source.read(name), chance) if name == victim else source.read(name)
                )
        return target.getvalue()
    damaged = bytearray(data)
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(damaged) + 1)
        piece = chance.choice(
            [b"", b",", b";", b'"', b"\n", b"<", b"-", b"e", b"(", b"  ", b"99999999", chance.randbytes(2)]
        )
        damaged[start : start + chance.choice([0, 1, len(piece), 30])] = piece
    return bytes(damaged)


@pytest.mark.parametrize("first", range(0, SEEDS // 2, 100))
def test_damaged_files_end_only_in_tables_or_refusals(first):
    endings = set()
    for seed in range(first, first + 100):
        data, chance = Written(seed).file(), random.Random(seed)
        for _ in range(6):
            try:
                table = read(damage(data if isinstance(data, bytes) else data.encode(), chance))
                json.dumps(table.to_json(), ensure_ascii=False, allow_nan=False).encode()
                endings.add(Table)
            except InputError:
                endings.add(InputError)
    assert endings == {Table, InputError}
