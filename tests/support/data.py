"""Readings for tests, and the shortest way to analyse them."""

from functools import partial
from importlib.resources import files
from pathlib import Path
from statistics import NormalDist

from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.reading import ReadOptions, read_readings
from podlib.reading.table import NO_DATA

DATA = Path(__file__).parent.parent / "data"
EXAMPLES = Path(str(files("specimens") / "examples"))
GUIDEBOOK_1 = EXAMPLES / "lspod-guidebook-1.csv"
GUIDEBOOK_2 = EXAMPLES / "lspod-guidebook-2.csv"
THREE_INSPECTORS = EXAMPLES / "simulated-three-inspectors.csv"
BOLT_HOLES = EXAMPLES / "handbook-bolt-holes.csv"
THREE_PROBES = EXAMPLES / "simulated-signal-response.csv"


def normal(count, mean, sd):
    """A sample as normal as one can be."""
    return [round(NormalDist(mean, sd).inv_cdf((rank + 0.5) / count), 4) for rank in range(count)]


FLAWS = normal(12, 100, 8)
NOISE = normal(40, 20, 3)


def csv_of(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def study(flaws=FLAWS, noise=NOISE, sizes=None):
    rows = [*zip(sizes or [1] * len(flaws), flaws, strict=True), *((0, signal) for signal in noise)]
    return csv_of("size (mm),signal", rows)


def read(text, **options):
    return read_readings(text if isinstance(text, bytes) else text.encode(), ReadOptions(**options))


def analyse(name, source=NO_DATA, **parameters):
    table = read(source) if isinstance(source, str | bytes) else source
    method = all_methods()[name]
    if name in ("ahat", "hitmiss"):
        parameters.setdefault("replicates", 199)  # the fewest, for speed
    return method.run(table, method.resolve(parameters, table), ignore_progress)


lspod, ahat, hitmiss, noise, point_estimate = (
    partial(analyse, name) for name in ("lspod", "ahat", "hitmiss", "noise", "point-estimate")
)


def message(result, code):
    return " ".join(finding["message"] for finding in result.findings if finding["code"] == code)


def severities(result):
    """The worst severity of each finding's code."""
    return {finding["code"]: finding["severity"] for finding in reversed(result.findings)}
