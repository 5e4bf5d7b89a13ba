"""Production records for tests, and the shortest way to analyse them."""

import datetime as dt
import gzip
import tempfile
from pathlib import Path

import pytest

from podlib.interface.loading import Options, load
from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.methods.rules import FIRST_RULES
from podlib.reading import InputError
from tests.support.data import EXAMPLES, csv_of

HEADER = "part,serial,feature,feature_type,date,stage,outcome,disposition"
CASE_STUDY = gzip.decompress((EXAMPLES / "simulated-production-history.csv.gz").read_bytes()).decode()
CASE_SCOPE = {"since": "2021-01-01", "feature_type": ["bolt hole"], "count_disposition": ["oversized"]}


def day(number):
    return str(dt.date(2022, 1, 1) + dt.timedelta(days=int(number)))


def row(
    outcome="pass", *, part="A", serial="S1", feature="H1", kind="hole", date=0, again=False, disposition=""
):
    """Makes a record with the columns of `HEADER`. `date` is a number of days, or None for no date."""
    written_date = "" if date is None else day(date)
    stage = "reinspection" if again else "initial"
    return part, serial, feature, kind, written_date, stage, outcome, disposition


def clean(count=10, **values):
    return [row(feature=f"C{number}", **values) for number in range(count)]


def history(*rows):
    return csv_of(HEADER, rows)


def reports(rejected, *, serials=200, holes=100, part=lambda number: "A"):
    """Writes a report for each serial number, five days apart. `rejected` has some rejections, by number."""
    rows = []
    for number in range(serials):
        rows.append((part(number), f"S{number}", day(5 * number), holes, rejected.get(number, 0)))
    return csv_of("part,serial,date,inspected,rejected", rows)


def _loaded(method, text, options, parameters):
    with tempfile.TemporaryDirectory() as folder:
        path = None
        if text is not None:
            path = Path(folder) / "records.csv"
            path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return load(method, path, Options(parameters, options or {}))


def run(name, text=None, options=None, **parameters):
    """Runs a method on the text or the bytes of a file, or else on its parameters alone."""
    method = all_methods()[name]
    return method.run(*_loaded(method, text, options, parameters), ignore_progress)


def run_under_first_rules(name, text=None, **parameters):
    method = all_methods()[name]
    counts, resolved = _loaded(method, text, None, parameters)
    return method.run(counts, resolved.under_rules(FIRST_RULES), ignore_progress)


def descope(text=None, options=None, **parameters):
    return run("descope", text, options, **parameters)


def counted(text, options=None, **parameters):
    """Gives the numbers of rejections and of inspections."""
    values = descope(text, options, **parameters).values
    return values["rejections"], values["inspections"]


def questions_on(text, options=None):
    """Gives the questions that the file raises. It must raise nothing else."""
    with pytest.raises(InputError) as refusal:
        descope(text, options)
    assert all(problem.answers for problem in refusal.value.problems), refusal.value
    return refusal.value.problems
