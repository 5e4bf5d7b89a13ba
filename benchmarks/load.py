"""20 users on a site with 10,000 analyses and a million readings, while a long simulation runs.

Run: .venv/bin/python benchmarks/load.py [SECONDS [MEAN PAUSE]]
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import requests

from podweb.embedded.ports import free_port
from podweb.operations import startup

USERS, COPIES, SETS = 20, 10_000, 100
PAGES = (
    *("/", "/search/?q=copy+{n}", "/p/demo/", "/p/demo/analyses/", "/p/demo/analyses/?page={page}"),
    *("/p/demo/analyses/{analysis}/", "/p/demo/inspections/", "/p/demo/inspections/{inspection}/"),
    *("/p/demo/sets/", "/p/demo/sets/{set}/", "/p/demo/reviews/", "/p/demo/reviews/{review}/"),
    *("/p/demo/qualifications/", "/p/demo/monitoring/", "/p/demo/audit/"),
)
LISTS = (
    *("analyses/", "analyses/?page={page}", "inspections/", "readings/", "readings/?inspection={inspection}"),
    *("specimen-sets/", "reviews/", "audit/"),
)
LONG_RUN = {"model": "hitmiss", "a50": 1, "a90": 2, "target_size": 2.6, "replicates": 50_000}


def copy_rows(cursor: Any, table: str, where: str, times: int, **changed: str) -> list[int]:
    """`changed` gives columns in SQL, in which n is the number of the copy."""
    cursor.execute(f"SELECT * FROM {table} LIMIT 0")
    names = [column.name for column in cursor.description if column.name != "id"]
    columns, values = (", ".join(each.get(n, f'"{n}"') for n in names) for each in ({}, changed))
    cursor.execute(
        f"INSERT INTO {table} ({columns}) SELECT {values} FROM generate_series(0, {times - 1}) n, {table} "
        f"WHERE {where} ORDER BY n RETURNING id"
    )
    return [pk for (pk,) in cursor.fetchall()]


def fill() -> dict[str, list[int]]:
    """Copies of the demo's records: each inspection has 100 readings, one analysis and 5 audit entries."""
    from django.db import connection

    from analyses.models import Analysis
    from reviews.models import Review
    from specimens.models import Inspection

    first, curve = Inspection.objects.last(), Analysis.objects.filter(method="ahat").last()
    named = {"name": "'Copy ' || n"}
    with connection.cursor() as cursor:
        sets = copy_rows(cursor, "specimens_specimenset", f"id = {first.specimen_set_id}", SETS, **named)
        cursor.execute(
            "INSERT INTO specimens_site (specimen_set_id, label, flawed, length, position) "
            "SELECT own, 'S' || n, true, n / 20.0, n FROM unnest(%s) own, generate_series(1, 100) n",
            [sets],
        )
        of_set = {"specimen_set_id": f"{sets[0]} + n % {SETS}", **named}
        inspections = copy_rows(cursor, "specimens_inspection", f"id = {first.pk}", COPIES, **of_set)
        cursor.execute(
            "INSERT INTO specimens_reading (inspection_id, site_id, outcome, signal, revision) "
            "SELECT i.id, s.id, 'signal', 10 * s.length * exp(random()), 1 FROM specimens_inspection i "
            "JOIN specimens_site s USING (specimen_set_id) WHERE i.id = ANY(%s) ORDER BY i.id, s.id",
            [inspections],
        )
        analyses = copy_rows(cursor, "analyses_analysis", f"id = {curve.pk}", COPIES, **named)
        cursor.execute(
            "INSERT INTO analyses_source (analysis_id, inspection_id, revision) "
            "SELECT *, %s FROM unnest(%s, %s)",
            [first.revision, analyses, inspections],
        )
        entry = "id = (SELECT min(id) FROM accounts_auditentry WHERE record_type = 'analysis')"
        copy_rows(cursor, "accounts_auditentry", entry, 5 * COPIES, record_id=f"{analyses[0]} + n / 5")
        cursor.execute("VACUUM ANALYZE")
    reviews = list(Review.objects.values_list("pk", flat=True))
    return {"analysis": analyses, "inspection": inspections, "set": sets, "review": reviews}


def sign_in(number: int) -> requests.Session:
    from django.test import Client

    from accounts.models import Membership, Program, User
    from accounts.rules.access import Actor
    from accounts.services.tokens import issue_token

    user, client, session = User.objects.create_user(f"user-{number}"), Client(), requests.Session()
    Membership.objects.create(program=Program.objects.get(slug="demo"), user=user, roles=["engineer"])
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    session.trust_env = False
    session.cookies["sessionid"] = client.cookies["sessionid"].value
    session.headers["Authorization"] = f"Bearer {issue_token(Actor(user, 'load'), name='load', days=1)[1]}"
    session.headers["Connection"] = "close"
    return session


def measure(url: str, ids: dict[str, list[int]], seconds: float, pause: float) -> None:
    times, errors, lab = defaultdict(list), [], sign_in(USERS)

    def call(session: requests.Session, path: str, body: Any = None) -> requests.Response:
        answer = session.request("POST" if body else "GET", url + path, json=body, allow_redirects=False)
        if answer.status_code >= 300:
            errors.append((path, answer.status_code))
        return answer

    def submit(method: str, inspections: list[int], **parameters: Any) -> str:
        body = {"program": "demo", "method": method, "inspections": inspections, "parameters": parameters}
        return f"/api/v1/analyses/{call(lab, '/api/v1/analyses/', body).json()['id']}/"

    def browse(session: requests.Session) -> None:
        while time.sleep(random.uniform(0, 2 * pause)) or time.monotonic() < end:
            path = random.choice([*PAGES, *(f"/api/v1/{each}" for each in LISTS)])
            chosen = {name: random.choice(found) for name, found in ids.items()}
            start = time.perf_counter()
            call(session, path.format(n=random.randrange(COPIES), page=random.randint(1, 100), **chosen))
            times[path].append(time.perf_counter() - start)

    sessions, long_runs = (
        list(map(sign_in, range(USERS))),
        [submit("plan", [], **LONG_RUN) for _ in range(30)],
    )
    end, results = time.monotonic() + seconds, []
    with ThreadPoolExecutor(USERS) as pool:
        users = [pool.submit(browse, session) for session in sessions]
        while time.sleep(2) or time.monotonic() < end:
            start = time.perf_counter()
            path = submit("ahat", [random.choice(ids["inspection"])], threshold=20)
            while (status := call(lab, path).json()["status"]) in ("queued", "running"):
                time.sleep(0.1)
            results.append(time.perf_counter() - start)
            errors += [(path, status)] * (status != "succeeded")
        for user in users:
            user.result()
    if "running" not in {call(lab, path).json()["status"] for path in long_runs}:
        sys.exit("The simulations ended before the measurement did.")

    groups = {
        "Pages": [t for path in PAGES for t in times[path]],
        "API lists": [t for path in LISTS for t in times[f"/api/v1/{path}"]],
        "Submit to result": results,
    }
    print("| | Count | Median | p95 |\n|---|--:|--:|--:|")
    for name, found in (groups | {path: found for path, found in sorted(times.items()) if found}).items():
        print(f"| {name} | {len(found):,} | {np.median(found):.3f} s | {np.percentile(found, 95):.3f} s |")
    print(f"\n{len(errors)} errors", *errors[:5])


def main(seconds: float = 120, pause: float = 2) -> None:
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PODWEB_DATA_DIR"], port = str(Path(folder) / "data"), free_port("127.0.0.1")
        command = [sys.executable, "-m", "podweb", "serve", "--demo", "--port", str(port)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                if not any("is ready" in line for line in server.stdout or ()):
                    sys.exit("podweb did not start")
                startup.load_django()
                measure(f"http://127.0.0.1:{port}", fill(), seconds, pause)
            finally:
                server.terminate()
                server.communicate()


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
