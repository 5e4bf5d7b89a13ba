"""The register and the board's overview, for a program with 2,000 parts and 10,000 zones.

Run: .venv/bin/python -m benchmarks.register

It starts a PostgreSQL of its own, as the tests do, and answers each request within this process.
"""

import importlib
import os
import random
import shutil
import statistics
import time
from collections.abc import Callable
from typing import Any

import django

from podweb import collector

PARTS = 2000
ZONES_A_PART = 5
PROCEDURES = 20
INSPECTORS = 30
QUALIFIED_IN_A_SCOPE = 5
DESCOPED_ZONES = 200
MATERIALS = ("Inconel 718", "Ti-6Al-4V", "Al 2219")  # each procedure has a scope for each
RUNS = 9


def fill(cast: Any) -> None:
    """Nearly every zone has a critical size and a thickness of its own, so that few answers can be shared."""
    # Models load only after Django has.
    from parts.models import Part, Zone
    from tests.support.register import HARDWARE, Shop, changed

    chance = random.Random(0)
    shops = [Shop(cast.alpha, cast.users["engineer"]) for _ in range(PROCEDURES)]
    inspectors = [shops[0].new_inspector() for _ in range(INSPECTORS)]
    analysis = cast.engineer.analyse(cast.engineer.upload()["inspections"])["id"]
    for shop in shops:
        for material in MATERIALS:
            shop.approve(material=material, days_ago=9).analyses.add(analysis)
            for inspector in chance.sample(inspectors, QUALIFIED_IN_A_SCOPE):
                size = chance.choice([1, 1.2])
                shop.qualify(inspector, material=material, flaw_size=size, days_ago=9).analyses.add(analysis)
    shops[0].standard_size(most_thickness=4)
    shops[0].standard_size(least_thickness=4, length=1.5)
    changed(shops[0].procedure, suspended=True)

    parts = Part.objects.bulk_create(Part(program=cast.alpha, number=f"PN-{n:05}") for n in range(PARTS))
    zones = Zone.objects.bulk_create(
        Zone(
            part=part,
            name=f"Zone {number}",
            **HARDWARE | {"material": chance.choice(MATERIALS)},
            thickness=round(chance.uniform(2, 6.2), 3),
            thickness_unit="mm",
            critical_size=round(chance.uniform(0.9, 4), 3),
            size_unit="mm",
            size_basis="length",
            fracture_analysis="FA-1",
            procedure=chance.choice(shops).procedure,
            nde_class=chance.choice(["special", "special", "standard"]),
        )
        for part in parts
        for number in range(ZONES_A_PART)
    )
    shops[0].descope(*chance.sample(zones, DESCOPED_ZONES))


def questions(cast: Any) -> dict[str, Callable[[], object]]:
    from parts.models import Zone
    from register.queries.cover import covers_of, outlines_of
    from register.services.watching import watch_cover
    from tests.support.register import day

    browser = cast.browser("engineer")

    def request(client: Any, address: str) -> Callable[[], object]:
        def ask() -> None:
            status = client.get(address).status_code
            if status != 200:
                raise SystemExit(f"{address} answered {status}")

        return ask

    loaded_zones = list(Zone.objects.select_related("part"))
    return {
        "For comparison: Django loads all zones as objects": lambda: list(
            Zone.objects.select_related("part")
        ),
        "The register": request(browser, "/p/alpha/register/"),
        "The register of a past day": request(browser, f"/p/alpha/register/?on={day(-1)}"),
        "`capabilities/`": request(cast.engineer.client, "/api/v1/capabilities/"),
        "The overview of parts": request(browser, "/p/alpha/parts/"),
        "`parts/`": request(cast.engineer.client, "/api/v1/parts/"),
        "`outlines_of` all zones": lambda: outlines_of(Zone.objects.all()),
        "`covers_of` all zones, once they are loaded": lambda: covers_of(loaded_zones),
        "The scheduled check, with no change": watch_cover,
        "The home page": request(browser, "/"),
    }


def measure(name: str, ask: Callable[[], object]) -> None:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    ask()  # the first call loads templates and code
    with CaptureQueriesContext(connection) as queries:
        ask()
    query_count = len(queries)

    elapsed = []
    processor = []
    for _ in range(RUNS):
        started = time.perf_counter()
        processor_started = time.process_time()
        ask()
        elapsed.append(time.perf_counter() - started)
        processor.append(time.process_time() - processor_started)
    median = statistics.median
    print(f"| {name} | {median(elapsed):.2f} s | {median(processor):.2f} s | {query_count} |", flush=True)


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # which ignores any site in the environment
    with collector.loading():  # as the web server does
        django.setup()
        importlib.import_module("podweb.urls")

    from django.conf import settings
    from django.db import connection

    from tests.support.cast import Cast
    from tests.support.database import start_migrated_postgres

    settings.ALLOWED_HOSTS = ["testserver"]
    postgres = start_migrated_postgres()
    try:
        cast = Cast()
        fill(cast)
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")
        print(f"| | Median of {RUNS} | Of that, Python's CPU time | Queries |")
        print("|---|--:|--:|--:|")
        for name, ask in questions(cast).items():
            measure(name, ask)
    finally:
        postgres.stop()
        shutil.rmtree(settings.DATA_DIR, ignore_errors=True)


if __name__ == "__main__":
    main()
