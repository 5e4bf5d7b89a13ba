"""Production records for tests, and the shortest way to analyse them."""

import datetime as dt
import gzip
import tempfile
from pathlib import Path

import pytest

from podlib.interface.loading import Options, load
from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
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
    return (
        part,
        serial,
        feature,
        kind,
        "" if date is None else day(date),
        "reinspection" if again else "initial",
        outcome,
        disposition,
    )


def clean(count=10, **values):
    return [row(feature=f"C{number}", **values) for number in range(count)]


def history(*rows):
    return csv_of(HEADER, rows)


def reports(rejected, *, serials=200, holes=100, part=lambda number: "A"):
    """One report a serial number, five days apart. `rejected` gives the rejections of some, by number."""
    rows = [(part(n), f"S{n}", day(5 * n), holes, rejected.get(n, 0)) for n in range(serials)]
    return csv_of("part,serial,date,inspected,rejected", rows)


def run(name, text=None, options=None, **parameters):
    method = all_methods()[name]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "records.csv"
        path.write_bytes(text if isinstance(text, bytes) else (text or "").encode())
        return method.run(
            *load(method, None if text is None else path, Options(parameters, options or {})),
            ignore_progress,
        )


def descope(text=None, options=None, **parameters):
    return run("descope", text, options, **parameters)


def counted(text, options=None, **parameters):
    """x and n."""
    values = descope(text, options, **parameters).values
    return values["rejections"], values["inspections"]


def questions_on(text, options=None):
    """Those that the file raises. It must raise nothing else."""
    with pytest.raises(InputError) as refusal:
        descope(text, options)
    assert all(problem.answers for problem in refusal.value.problems), refusal.value
    return refusal.value.problems
