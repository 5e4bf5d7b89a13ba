"""Importing and analysing a production history. Run: .venv/bin/python benchmarks/descope.py [RECORDS ...]

It starts a PostgreSQL of its own. Each step runs in a new process, so that its peak memory is its own.
"""

import multiprocessing
import os
import resource
import statistics
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

HOLES = 100  # on a part, as in the NESC case study
SCOPE = {"since": "2015-02-01", "feature_type": ["bolt hole"], "count_disposition": ["oversized"]}


def write_history(path: Path, records: int) -> None:
    random, serials = np.random.default_rng(1), records // HOLES
    with path.open("w", encoding="utf-8") as file:
        file.write("part,serial,feature,feature_type,material,method,date,stage,outcome,disposition\n")
        for serial in range(serials):
            day = np.datetime64("2015-01-01") + serial * 3650 // serials
            start, kind = f"P{serial % 6},S{serial}", f"bolt hole,Ti-6Al-4V,ET,{day}"
            draws = random.random(HOLES).tolist()
            for hole, draw in enumerate(draws):
                outcome = (
                    "reject"
                    if draw < 0.0025
                    else "report"
                    if draw < 0.0085
                    else ""
                    if draw > 0.99
                    else "pass"
                )
                file.write(f"{start},H{hole},{kind},initial,{outcome},\n" * (2 if 0.5 < draw < 0.51 else 1))
                if outcome == "reject":
                    again = "reject,reworked" if draw < 0.0002 else "pass,"
                    file.write(f"{start},H{hole},{kind},reinspection,{again}\n")


def measured(work: Callable[[], object]) -> tuple[float, float, float]:
    """Seconds, and the peak memory in MB of the process and of its PostgreSQL backend."""
    from django.db import connection

    def child(results: Any) -> None:
        start = time.perf_counter()
        work()
        seconds = time.perf_counter() - start
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_backend_pid()")
            status = Path(f"/proc/{cursor.fetchone()[0]}/status").read_text()
        backend = int(status.split("VmHWM:")[1].split()[0])
        results.put((seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3, backend / 1e3))

    connection.close()
    context = multiprocessing.get_context("fork")
    results = context.SimpleQueue()
    process = context.Process(target=child, args=(results,))
    process.start()
    process.join()
    if process.exitcode:
        raise RuntimeError("A step failed.")
    return results.get()  # type: ignore[no-any-return]


def run(folder: Path, records: int) -> None:
    from django.core.files import File
    from django.db import connection
    from django.test import Client

    from accounts.models import Membership, Program, User
    from accounts.rules.access import Actor
    from analyses.jobs import computing
    from analyses.services import starting
    from podlib.methods import all_methods
    from podlib.reading.records.options import ProductionOptions
    from production.jobs import loading
    from production.models import History, Record
    from production.services import imports

    all_methods()  # loaded, as in a worker that has run before
    program = Program.objects.create(slug=f"p{records}", name="Benchmark")
    user = User.objects.create(username=f"engineer{records}")
    Membership.objects.create(program=program, user=user, roles=["engineer"])
    actor, history = Actor(user, "benchmark"), History.objects.create(program=program, name="Simulated")
    path, dump, table = folder / "history.csv", folder / "dump", Record._meta.db_table
    write_history(path, records)

    def import_file() -> None:
        with path.open("rb") as file:
            draft = imports.receive_file(actor, program, File(file, path.name))
        loading.execute(imports.start(actor, draft, history, ProductionOptions()).pk)
        assert history.imports.first().status == "succeeded"

    def analyse() -> None:
        analysis = starting.submit(actor, program, method="descope", parameters=SCOPE, history=history)
        computing.execute(analysis.pk)
        analysis.refresh_from_db()
        assert analysis.status == "succeeded", analysis.error

    def sql(statement: str, mode: str = "") -> None:
        with connection.cursor() as cursor, dump.open(mode or "ab") as file:
            cursor.copy_expert(statement, file, 1 << 20) if mode else cursor.execute(statement)

    sql(f"TRUNCATE {table}")
    sql("CHECKPOINT")
    steps = {"Import": measured(import_file), "Analysis": measured(analyse)}
    client = Client(HTTP_HOST="localhost")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    middle = Record.objects.order_by("pk").values_list("pk", flat=True)[records // 2]
    base = f"/p/{program.slug}/production/"
    pages = [base, f"{base}{history.pk}/"]
    pages += [
        f"{base}{history.pk}/records/?{query}"
        for query in (
            "",
            f"after={middle}",
            "serial=S777",
            "outcome=reject",
            "part=P5&outcome=pass",
            "outcome=counts",
        )
    ]
    assert {client.get(page).status_code for page in pages} == {200}
    slowest = max(
        statistics.median(timeit.repeat(lambda page=page: client.get(page), number=1, repeat=5))
        for page in pages
    )
    steps |= {"The same file again": measured(import_file)}

    # The baseline: the same rows, ready to store and in the order of the file, into the same table.
    columns = ", ".join(f'"{field.column}"' for field in Record._meta.fields if not field.primary_key)
    sql(f'COPY (SELECT {columns} FROM {table} ORDER BY "row") TO STDOUT', "wb")
    sql(f"TRUNCATE {table}")
    sql("CHECKPOINT")
    steps["Bare COPY"] = measured(lambda: sql(f"COPY {table} ({columns}) FROM STDIN", "rb"))
    print(
        f"\n{history.imports.last().rows:,} records\n\n| Step | Time | Against COPY | Peak memory | In "
        "PostgreSQL |\n|---|--:|--:|--:|--:|"
    )
    for name, (seconds, own, backend) in steps.items():
        print(
            f"| {name} | {seconds:.1f} s | {seconds / steps['Bare COPY'][0]:.2f}× | {own:.0f} MB | "
            f"{backend:.0f} MB |"
        )
    print(f"| Slowest of {len(pages)} pages | {slowest:.3f} s | | | |", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ["PODWEB_DATA_DIR"] = f"{folder}/data"
        from django.core.management import call_command

        from podweb.operations import startup

        with startup.database():
            call_command("migrate", verbosity=0)
            for records in map(int, sys.argv[1:] or (1_000_000, 10_000_000)):
                run(Path(folder), records)


if __name__ == "__main__":
    main()
