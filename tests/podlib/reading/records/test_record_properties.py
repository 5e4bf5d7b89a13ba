"""However clean records are headed, ordered and spelt, they give their own counts or a question."""

import csv
import io
import string
import tempfile
from itertools import product
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from podlib.counting.files import count_file
from podlib.counting.scope import Scope
from podlib.reading import InputError
from podlib.reading.records.columns.mapping import field_named, plain
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field
from tests.support.histories import day

EXAMPLES = 50
seeded = settings(
    max_examples=EXAMPLES,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
HEADERS = {
    "part": ["part", "P/N", "Teil"],
    "serial": ["serial", "S/N", "Ser no", "Unit"],
    "feature": ["hole", "Feat.", "Bohrung"],
    "date": ["date", "Insp. Dt", "When"],
    "stage": ["stage", "Visit"],
    "outcome": ["result", "Disposition", "Verdict", "Res."],
    "quantity": ["Qty", "Stück", "Lot size", "Holes"],
    "inspected": ["inspected", "Qty", "Checked"],
    "accepted": ["accepted", "Good"],
    "rejected": ["rejected", "Rej", "Ausschuss"],
}
UNRELATED = {
    "Shift": st.sampled_from(["1", "2", "3"]),
    "Operator": st.sampled_from(["17", "23", "SD"]),
    "Cal due": st.sampled_from(["2030-01-01", "2031-06-01"]),
    "Comment": st.sampled_from(["", "see the paper form", "cleaned first"]),
    "Amplitude": st.sampled_from(["0.25", "1.5", "12.75"]),
    "Supplier": st.just("Acme"),
}
# No vowels, so that a name means nothing: under a header that plainly says "Shift", numbers are shifts.
any_name = st.text(sorted(set(string.ascii_lowercase) - set("aeiouy")), min_size=5, max_size=8).filter(
    lambda name: field_named(name) is Field.IGNORE
)


@st.composite
def features(draw):
    """Draws rows of one feature each, with duplicates and reinspections, and gives their counts too."""
    parts = ("Disk", "Ring")[: draw(st.integers(1, 2))]
    serials = range(draw(st.integers(2, 4)))
    holes = range(draw(st.integers(1, 3)))
    fates = st.sampled_from(["pass"] * 4 + ["reject", "reject", "twice", "cleared"])
    rows = []
    rejections = 0
    for part, serial, hole in product(parts, serials, holes):
        fate = draw(fates)
        row = {"part": part, "serial": f"S{serial}", "feature": f"H{hole}", "date": day(serial)}
        outcome = "pass" if fate in ("pass", "twice") else "reject"
        initial = row | {"stage": "initial", "outcome": outcome}
        rows.append(initial)
        if fate == "twice":
            rows.append(initial)
        elif fate == "cleared":
            rows.append(row | {"date": day(serial + 1), "stage": "reinspection", "outcome": "pass"})
        elif fate == "reject":
            rejections += 1
    inspections = len(parts) * len(serials) * len(holes)
    return rows, (rejections, inspections)


@st.composite
def lots(draw):
    """Draws rows of lots, as quantities with an outcome or as two counts, and gives their counts too."""
    sizes = draw(st.lists(st.tuples(st.integers(10, 3000), st.integers(0, 4)), min_size=2, max_size=6))
    fields = draw(
        st.sampled_from(
            [None, ("inspected", "rejected"), ("accepted", "rejected"), ("inspected", "accepted")]
        )
    )
    written = draw(st.sampled_from([str, "{:,}".format, lambda count: f"{count:,}".replace(",", " ")]))
    rows = []
    for number, (accepted, rejected) in enumerate(sizes):
        row = {"part": "Disk", "serial": f"L{number}", "date": day(number)}
        counts = {"inspected": accepted + rejected, "accepted": accepted, "rejected": rejected}
        if fields:
            rows.append(row | {field: written(counts[field]) for field in fields})
            continue
        rows.append(row | {"quantity": written(accepted), "outcome": "pass"})
        if rejected:
            rows.append(row | {"quantity": str(rejected), "outcome": "reject"})
    return rows, (sum(rejected for _, rejected in sizes), sum(map(sum, sizes)))


@st.composite
def dressed(draw, tables):
    """Writes a table as a file. It gives the text, each column's true field by its header, and the counts."""
    rows, expected = draw(tables)
    names = st.tuples(*(st.sampled_from(HEADERS[field]) | any_name for field in rows[0]))
    headers = draw(names.filter(lambda names: len(set(map(plain, names))) == len(names)))
    truth = dict(zip(headers, rows[0], strict=True))
    unrelated = draw(st.lists(st.sampled_from(sorted(UNRELATED)), unique=True, max_size=3))
    order = draw(st.permutations([*headers, *unrelated]))
    words = draw(
        st.sampled_from([{}, {"pass": "Accept", "reject": "REJECTED"}, {"pass": "OK", "reject": "fail"}])
    )

    text = io.StringIO()
    writer = csv.writer(text, delimiter=draw(st.sampled_from(",;\t")))
    writer.writerow(order)
    for row in draw(st.permutations(rows)):
        cells = [row[truth[name]] if name in truth else draw(UNRELATED[name]) for name in order]
        writer.writerow(words.get(cell, cell) for cell in cells)
    return text.getvalue(), truth, expected


def true_answers(problems, truth):
    answers = []
    for problem in problems:
        for answer in problem.answers:
            if answer.option == "columns" and answer.value == truth.get(answer.key, "ignore"):
                answers.append(answer)
    return answers


def counted_with_true_answers(text, truth):
    """Each question must offer the true answer, and the file must be read in the end."""
    options = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "records.csv"
        path.write_bytes(text.encode())
        while True:
            try:
                total = count_file(path, ProductionOptions(**options), Scope()).total
                return total.rejections, total.inspections
            except InputError as error:
                answers = true_answers(error.problems, truth)
                if not answers:
                    raise
            for answer in answers:
                options = answer.added_to(options)


@seeded
@given(dressed(features()))
def test_rows_of_features_never_give_another_number(case):
    text, truth, expected = case
    assert counted_with_true_answers(text, truth) == expected


@seeded
@given(dressed(lots()))
def test_lots_never_give_another_number(case):
    text, truth, expected = case
    assert counted_with_true_answers(text, truth) == expected
