"""Counting in bulk gives what counting row by row gives: every count, every case and the digest."""

import csv
import io
import random

import pytest

from podlib.counting.bulk import count_in_bulk
from podlib.counting.scope import ProcessChange, Ruling, Scope
from podlib.counting.tally import Tally, count_history
from podlib.reading import InputError
from podlib.reading.records.bulk import columnar, sorting
from podlib.reading.records.entries.ordering import by_unit
from podlib.reading.records.frames import reader, store
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record_file import RecordFile
from tests.support.histories import day, descope

SCOPES = (
    Scope(),
    Scope(parts=("a", "Bügel"), since=day(3), until=day(16)),
    Scope(feature_types=("hole",), methods=("ET",), changes=(ProcessChange(day(6), "New drill", "B"),)),
    Scope(
        rulings=(
            Ruling("case", "A / S12 / H1", True, "Cracked"),
            Ruling("case", "a / 7 / (all)", True, "Cracked"),
            Ruling("disposition", "honed", False, "Surface only"),
        )
    ),
)
# The ways in which a serial number is written, with its digits in place of the braces.
SERIALS = ("S{}", "s{}", " S{} ", "{}", "00{}", "Ü{}", "S {}", "S  {}", "S/{}", "x{},y", 'S"{}')


# The columns that a file lacks, by its seed.
ABSENT_COLUMNS = ((), ("feature",), (), ("serial", "stage"), ("date",))


def simulated_rows(draw, *, with_counts):
    """Most units are plain. The others have every kind of dirt that the rules know."""

    def rarely(usual, *others):
        if draw.random() < 0.06:
            return draw.choice(others)
        return usual

    def simulated_row(part, serial, date, feature, visit):
        row = {
            "part": part,
            "serial": serial,
            "feature": rarely(f"H{feature + 1}", "", "h1", "01"),
            "type": rarely("hole", "slot", "HOLE", ""),
            "method": rarely("ET", "PT", ""),
            "date": rarely(day(date + visit * draw.randrange(2)), "", day(date) + " 10:30"),
            # A second visit with no stage is a duplicate.
            "stage": draw.choice(["", "reinspection"]) if visit else "initial",
            "outcome": rarely(rarely("pass", "report", ""), "reject"),
            "disposition": rarely("", "", "honed"),
            "size": rarely("", "", "", "0.25"),
            "comment": rarely("", 'a "big", deep\none'),
        }
        if with_counts:
            del row["outcome"]
            row["inspected"] = rarely("40", "1,200")
            row["rejected"] = rarely("0", "2", "")
        return row

    for number in range(150):
        part = rarely(draw.choice("AB"), "a", "Bügel", "")
        spelling = rarely("S{}", *SERIALS)
        serial = rarely(spelling, "", "N/A", "Alpha").format(number)
        date = draw.randrange(20)
        features = draw.choice([1, 1, 1, 2])
        for feature in range(features):
            visits = draw.choice([1, 1, 1, 2])
            for visit in range(visits):
                yield simulated_row(part, serial, date, feature, visit)


def absent_columns(seed):
    return ABSENT_COLUMNS[seed % len(ABSENT_COLUMNS)]


def simulated_file(seed):
    draw = random.Random(seed)
    rows = list(simulated_rows(draw, with_counts=seed % 3 == 2))
    if seed % 2:
        draw.shuffle(rows)

    text = io.StringIO()
    writer = csv.DictWriter(
        text,
        [name for name in rows[0] if name not in absent_columns(seed)],
        extrasaction="ignore",
        delimiter=draw.choice(",;\t"),
        lineterminator=draw.choice(["\n", "\r\n"]),
        quoting=draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    )
    writer.writeheader()
    stray_lines = {50: "\n", 90: "Checked by the day shift\n"}
    for number, row in enumerate(rows):
        writer.writerow(row)
        text.write(stray_lines.get(number, ""))
    encoding = draw.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"])
    return text.getvalue().encode(encoding)


def counted_both_ways(folder, content, scope):
    path = folder / "records.csv"
    path.write_bytes(content)
    # The reader would otherwise ask whether a blank cell repeats the one above.
    blanks = dict.fromkeys(("part", "serial", "feature", "type", "date"), "empty")
    options = ProductionOptions(blank_cells=blanks)
    in_bulk = count_in_bulk(RecordFile(path, options), scope)
    row_by_row = count_history(by_unit(RecordFile(path, options).batches()), scope)
    return in_bulk.to_json(), row_by_row.to_json()


@pytest.mark.parametrize("seed", range(20))
def test_bulk_and_rows_agree(tmp_path, seed):
    scope = SCOPES[seed % len(SCOPES)]
    if "date" in absent_columns(seed):
        # A scope with dates would leave next to nothing to count.
        scope = Scope()

    in_bulk, row_by_row = counted_both_ways(tmp_path, simulated_file(seed), scope)

    assert in_bulk == row_by_row


@pytest.mark.parametrize("seed", [0, 1, 3])
def test_they_agree_on_a_file_too_large_for_memory(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(reader, "_BLOCK_CHARACTERS", 4000)
    monkeypatch.setattr(store, "_MOST_BYTES_IN_MEMORY", 0)
    monkeypatch.setattr(columnar, "_FEW_NAMES", 0)
    monkeypatch.setattr(sorting, "_ROWS_IN_MEMORY", 60)
    monkeypatch.setattr(sorting, "_ROWS_IN_A_PIECE", 7)
    monkeypatch.setattr(sorting, "_ROWS_IN_A_SLICE", 50)

    in_bulk, row_by_row = counted_both_ways(tmp_path, simulated_file(seed), Scope())

    assert in_bulk == row_by_row


@pytest.mark.parametrize(
    "odd_line", ['S9,1/4" hole,ok', 'S9, "a,b",ok', "S9,H1,ok\rS10,H1,fail", "S9,H1,ok,,", "S9"]
)
def test_they_agree_after_a_line_that_only_the_csv_module_may_read(tmp_path, monkeypatch, odd_line):
    monkeypatch.setattr(reader, "_BLOCK_CHARACTERS", 30)
    plain_lines = [f"S{number},H1,ok" for number in range(8)]
    text = "\n".join(["serial,feature,outcome", *plain_lines, odd_line, "T1,H1,fail"])

    in_bulk, row_by_row = counted_both_ways(tmp_path, text.encode(), Scope())

    assert in_bulk == row_by_row


def test_like_units_are_judged_once(monkeypatch):
    judged_units = []
    count_unit = Tally.count_unit

    def note_and_count_unit(tally, runs):
        judged_units.append(runs)
        count_unit(tally, runs)

    monkeypatch.setattr(Tally, "count_unit", note_and_count_unit)
    passes = "".join(f"S{number},{day(number)},pass\n" for number in range(500))

    results = descope(f"serial,date,outcome\n{passes}T1,{day(0)},reject\n").results

    assert results.inspections == 501
    # One stands for all the passes, and the other is the rejection.
    assert len(judged_units) == 2


@pytest.mark.parametrize(
    ("row", "column"), [("T1,2022-13-45,pass", "date"), ("#REF!,2022-01-01,pass", "serial")]
)
def test_a_bad_cell_far_down_is_named_by_row_and_column(row, column):
    rows = "".join(f"S{number},{day(0)},pass\n" for number in range(20_000))
    with pytest.raises(InputError, match=f'Row 20002, column "{column}"'):
        descope(f"serial,date,outcome\n{rows}{row}\n")
