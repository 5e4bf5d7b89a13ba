"""Importing and analysing a production history. Run: .venv/bin/python benchmarks/descope.py [RECORDS ...]

It starts a PostgreSQL of its own. Each step runs in a new process, so that its peak memory is its own.
Whatever needs Django is imported inside a function, once the settings point at that PostgreSQL.
"""

import multiprocessing
import os
import re
import resource
import statistics
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np

DEFAULT_RECORDS = (1_000_000, 10_000_000)
HOLES = 100  # on a part, as in the NESC case study
PARTS = 6
DAYS = 3650
SCOPE = {"since": "2015-02-01", "feature_type": ["bolt hole"], "count_disposition": ["oversized"]}
RECORDS_TABLE = "production_record"
COPY_BUFFER_BYTES = 1 << 20
KILOBYTES_IN_A_MEGABYTE = 1e3

# One uniform draw decides what becomes of a hole.
REJECTED_TWICE_BELOW = 0.0002
REJECTED_BELOW = 0.0025
REPORTED_BELOW = 0.0085
ENTERED_TWICE_BETWEEN = (0.5, 0.51)
ABANDONED_ABOVE = 0.99


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    megabytes_in_postgresql: float


def write_history(path: Path, records: int) -> None:
    random = np.random.default_rng(1)
    serials = records // HOLES
    with path.open("w", encoding="utf-8") as file:
        file.write("part,serial,feature,feature_type,material,method,date,stage,outcome,disposition\n")
        for serial in range(serials):
            day = np.datetime64("2015-01-01") + serial * DAYS // serials
            part = f"P{serial % PARTS},S{serial}"
            kind = f"bolt hole,Ti-6Al-4V,ET,{day}"
            for hole, draw in enumerate(random.random(HOLES).tolist()):
                for ending in stages_of_a_hole(draw):
                    file.write(f"{part},H{hole},{kind},{ending}\n")


def stages_of_a_hole(draw: float) -> Iterator[str]:
    """Yields the stage, the outcome and the disposition of each of a hole's records."""
    low, high = ENTERED_TWICE_BETWEEN
    if draw < REJECTED_TWICE_BELOW:
        yield "initial,reject,"
        yield "reinspection,reject,reworked"
    elif draw < REJECTED_BELOW:
        yield "initial,reject,"
        yield "reinspection,pass,"
    elif draw < REPORTED_BELOW:
        yield "initial,report,"
    elif low < draw < high:
        yield "initial,pass,"
        yield "initial,pass,"
    elif draw > ABANDONED_ABOVE:
        yield "initial,,"
    else:
        yield "initial,pass,"


def measured(work: Callable[[], object]) -> Cost:
    """Does the work in a new process, with a new connection to the database."""
    from django.db import connection

    context = multiprocessing.get_context("fork")
    results = context.SimpleQueue()

    def work_and_report() -> None:
        start = time.perf_counter()
        work()
        seconds = time.perf_counter() - start
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / KILOBYTES_IN_A_MEGABYTE
        results.put(Cost(seconds, megabytes, peak_megabytes_in_postgresql()))

    connection.close()
    process = context.Process(target=work_and_report)
    process.start()
    process.join()
    if process.exitcode:
        raise RuntimeError("A step failed.")
    return results.get()


def peak_megabytes_in_postgresql() -> float:
    """Returns the peak memory of the server's process for this connection."""
    from django.db import connection

    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        (pid,) = cursor.fetchone()
    status = Path(f"/proc/{pid}/status").read_text()
    (kilobytes,) = re.findall(r"VmHWM:\s*(\d+)", status)
    return int(kilobytes) / KILOBYTES_IN_A_MEGABYTE


def empty_the_records() -> None:
    from django.db import connection

    with connection.cursor() as cursor:
        cursor.execute(f"TRUNCATE {RECORDS_TABLE}")
        cursor.execute("CHECKPOINT")  # so that the next step does not pay for the writes of the last


def bare_copy(dump: Path) -> Cost:
    """Measures the baseline: the same rows, ready to store and in the file's order, into the same table."""
    from django.db import connection

    from production.models import Record

    def copy(statement: str, mode: str) -> None:
        with connection.cursor() as cursor, dump.open(mode) as file:
            cursor.copy_expert(statement, file, COPY_BUFFER_BYTES)

    columns = ", ".join(f'"{field.column}"' for field in Record._meta.fields if not field.primary_key)
    copy(f'COPY (SELECT {columns} FROM {RECORDS_TABLE} ORDER BY "row") TO STDOUT', "wb")
    empty_the_records()
    return measured(partial(copy, f"COPY {RECORDS_TABLE} ({columns}) FROM STDIN", "rb"))


class Shop:
    """A program with one engineer and one history, and the file of its records."""

    def __init__(self, file: Path, records: int) -> None:
        from accounts.models import Membership, Program, User
        from accounts.rules.access import Actor
        from production.models import History

        self.file = file
        self.records = records
        self.program = Program.objects.create(slug=f"p{records}", name="Benchmark")
        user = User.objects.create(username=f"engineer{records}")
        Membership.objects.create(program=self.program, user=user, roles=["engineer"])
        self.actor = Actor(user, "benchmark")
        self.history = History.objects.create(program=self.program, name="Simulated")
        write_history(file, records)

    def import_file(self) -> None:
        from django.core.files import File

        from podlib.reading.records.options import ProductionOptions
        from production.jobs import loading
        from production.services import imports

        with self.file.open("rb") as stream:
            draft = imports.receive_file(self.actor, self.program, File(stream, self.file.name))
        job = imports.start(self.actor, draft, self.history, ProductionOptions())
        loading.execute(job.pk)
        assert self.history.imports.first().status == "succeeded"

    def analyse(self) -> None:
        from analyses.jobs import computing
        from analyses.services import starting

        analysis = starting.submit(
            self.actor, self.program, method="descope", parameters=SCOPE, history=self.history
        )
        computing.execute(analysis.pk)
        analysis.refresh_from_db()
        assert analysis.status == "succeeded", analysis.error

    def seconds_of_pages(self) -> list[float]:
        """Returns the median time of each page that lists or filters the records."""
        from django.test import Client

        from production.models import Record

        middle = Record.objects.order_by("pk").values_list("pk", flat=True)[self.records // 2]
        queries = [
            "",
            f"after={middle}",
            "serial=S777",
            "outcome=reject",
            "part=P5&outcome=pass",
            "outcome=counts",
        ]
        histories = f"/p/{self.program.slug}/production/"
        history = f"{histories}{self.history.pk}/"
        pages = [histories, history, *(f"{history}records/?{query}" for query in queries)]

        browser = Client(HTTP_HOST="localhost")
        browser.force_login(self.actor.user, "django.contrib.auth.backends.ModelBackend")
        medians = []
        for page in pages:
            assert browser.get(page).status_code == 200, page
            times = timeit.repeat(partial(browser.get, page), number=1, repeat=5)
            medians.append(statistics.median(times))
        return medians


def run(folder: Path, records: int) -> None:
    shop = Shop(folder / "history.csv", records)
    empty_the_records()
    costs = {}
    costs["Import"] = measured(shop.import_file)
    costs["Analysis"] = measured(shop.analyse)
    seconds_of_pages = shop.seconds_of_pages()
    costs["The same file again"] = measured(shop.import_file)
    costs["Bare COPY"] = bare_copy(folder / "dump")

    print(f"\n{shop.history.imports.last().rows:,} records\n")
    print("| Step | Time | Against COPY | Peak memory | In PostgreSQL |")
    print("|---|--:|--:|--:|--:|")
    for step, cost in costs.items():
        ratio = cost.seconds / costs["Bare COPY"].seconds
        memory = f"{cost.megabytes:.0f} MB | {cost.megabytes_in_postgresql:.0f} MB"
        print(f"| {step} | {cost.seconds:.1f} s | {ratio:.2f}× | {memory} |")
    print(f"| Slowest of {len(seconds_of_pages)} pages | {max(seconds_of_pages):.3f} s | | | |", flush=True)


def load_as_a_worker_has() -> None:
    """Loads the tasks and the methods before any step, so that no step is timed with its imports."""
    from podlib.methods import all_methods

    for module in (
        "analyses.tasks",
        "analyses.services.starting",
        "production.tasks",
        "production.services.imports",
    ):
        import_module(module)
    all_methods()


def main() -> None:
    sizes = [int(argument) for argument in sys.argv[1:]] or DEFAULT_RECORDS
    with tempfile.TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ["PODWEB_DATA_DIR"] = f"{folder}/data"
        from podweb.operations import startup

        with startup.database():
            startup.migrate()
            load_as_a_worker_has()
            for records in sizes:
                run(Path(folder), records)


if __name__ == "__main__":
    main()
