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

USERS = 20
COPIES = 10_000  # of an inspection, each with its analysis
SETS = 100
SITES_IN_A_SET = 100
AUDIT_ENTRIES_OF_A_COPY = 5
LAST_PAGE = 100
LONG_RUNS = 30  # enough to outlast the measurement
SECONDS_BETWEEN_SUBMISSIONS = 2
SECONDS_BETWEEN_POLLS = 0.1
ERRORS_SHOWN = 5
PAGES = (
    "/",
    "/search/?q=copy+{n}",
    "/p/demo/",
    "/p/demo/analyses/",
    "/p/demo/analyses/?page={page}",
    "/p/demo/analyses/{analysis}/",
    "/p/demo/inspections/",
    "/p/demo/inspections/{inspection}/",
    "/p/demo/sets/",
    "/p/demo/sets/{set}/",
    "/p/demo/reviews/",
    "/p/demo/reviews/{review}/",
    "/p/demo/qualifications/",
    "/p/demo/monitoring/",
    "/p/demo/audit/",
)
LISTS = (
    "/api/v1/analyses/",
    "/api/v1/analyses/?page={page}",
    "/api/v1/inspections/",
    "/api/v1/readings/",
    "/api/v1/readings/?inspection={inspection}",
    "/api/v1/specimen-sets/",
    "/api/v1/reviews/",
    "/api/v1/audit/",
)
LONG_RUN = {"model": "hitmiss", "a50": 1, "a90": 2, "target_size": 2.6, "replicates": 50_000}


def copy_rows(cursor: Any, table: str, where: str, times: int, **changed: str) -> list[int]:
    """Copies rows, and returns the new ids. `changed` gives columns in SQL, where n numbers the copy."""
    cursor.execute(f"SELECT * FROM {table} LIMIT 0")
    names = [column.name for column in cursor.description if column.name != "id"]
    columns = ", ".join(f'"{name}"' for name in names)
    values = ", ".join(changed.get(name, f'"{name}"') for name in names)
    cursor.execute(
        f"INSERT INTO {table} ({columns}) SELECT {values} FROM generate_series(0, {times - 1}) n, {table} "
        f"WHERE {where} ORDER BY n RETURNING id"
    )
    return [pk for (pk,) in cursor.fetchall()]


def fill() -> dict[str, list[int]]:
    """Fills the site with copies of the demo's records. Returns their ids, by their names in PAGES."""
    # Models load only after Django has.
    from django.db import connection

    from analyses.models import Analysis
    from reviews.models import Review
    from specimens.models import Inspection

    inspection = Inspection.objects.last()
    analysis = Analysis.objects.filter(method="ahat").last()
    name = "'Copy ' || n"
    with connection.cursor() as cursor:
        sets = copy_rows(
            cursor, "specimens_specimenset", f"id = {inspection.specimen_set_id}", SETS, name=name
        )
        cursor.execute(
            "INSERT INTO specimens_site (specimen_set_id, label, flawed, length, position) "
            "SELECT own, 'S' || n, true, n / 20.0, n FROM unnest(%s) own, generate_series(1, %s) n",
            [sets, SITES_IN_A_SET],
        )

        each_set_in_turn = f"{sets[0]} + n % {SETS}"
        inspections = copy_rows(
            cursor,
            "specimens_inspection",
            f"id = {inspection.pk}",
            COPIES,
            specimen_set_id=each_set_in_turn,
            name=name,
        )
        cursor.execute(
            "INSERT INTO specimens_reading (inspection_id, site_id, outcome, signal, revision) "
            "SELECT i.id, s.id, 'signal', 10 * s.length * exp(random()), 1 FROM specimens_inspection i "
            "JOIN specimens_site s USING (specimen_set_id) WHERE i.id = ANY(%s) ORDER BY i.id, s.id",
            [inspections],
        )

        analyses = copy_rows(cursor, "analyses_analysis", f"id = {analysis.pk}", COPIES, name=name)
        cursor.execute(
            "INSERT INTO analyses_source (analysis_id, inspection_id, revision) "
            "SELECT *, %s FROM unnest(%s, %s)",
            [inspection.revision, analyses, inspections],
        )

        one_entry = "id = (SELECT min(id) FROM accounts_auditentry WHERE record_type = 'analysis')"
        each_analysis = f"{analyses[0]} + n / {AUDIT_ENTRIES_OF_A_COPY}"
        entries = AUDIT_ENTRIES_OF_A_COPY * COPIES
        copy_rows(cursor, "accounts_auditentry", one_entry, entries, record_id=each_analysis)
        cursor.execute("VACUUM ANALYZE")
    reviews = list(Review.objects.values_list("pk", flat=True))
    return {"analysis": analyses, "inspection": inspections, "set": sets, "review": reviews}


def sign_in(number: int) -> requests.Session:
    """Creates an engineer, and returns a session that opens both pages and the API as them."""
    from django.test import Client

    from accounts.models import Membership, Program, User
    from accounts.rules.access import Actor
    from accounts.services.tokens import issue_token

    user = User.objects.create_user(f"user-{number}")
    Membership.objects.create(program=Program.objects.get(slug="demo"), user=user, roles=["engineer"])
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    _, secret = issue_token(Actor(user, "load"), name="load", days=1)

    session = requests.Session()
    session.trust_env = False  # no proxy
    session.cookies["sessionid"] = client.cookies["sessionid"].value
    session.headers["Authorization"] = f"Bearer {secret}"
    session.headers["Connection"] = "close"
    return session


class Traffic:
    """Sends the users' and the lab system's requests, and keeps their times and their errors."""

    def __init__(self, url: str, ids: dict[str, list[int]]) -> None:
        self._url = url
        self._ids = ids
        self._lab = sign_in(USERS)
        self.seconds_by_path: dict[str, list[float]] = defaultdict(list)
        self.seconds_to_result: list[float] = []
        self.errors: list[tuple[str, object]] = []

    def _call(self, session: requests.Session, path: str, body: Any = None) -> requests.Response:
        method = "POST" if body else "GET"
        answer = session.request(method, self._url + path, json=body, allow_redirects=False)
        if answer.status_code >= 300:
            self.errors.append((path, answer.status_code))
        return answer

    def submit(self, method: str, inspections: list[int], **parameters: Any) -> str:
        """Submits an analysis, and returns its path."""
        body = {"program": "demo", "method": method, "inspections": inspections, "parameters": parameters}
        pk = self._call(self._lab, "/api/v1/analyses/", body).json()["id"]
        return f"/api/v1/analyses/{pk}/"

    def status_of(self, path: str) -> str:
        return self._call(self._lab, path).json()["status"]

    def browse(self, session: requests.Session, mean_pause: float, until: float) -> None:
        while True:
            time.sleep(random.uniform(0, 2 * mean_pause))
            if time.monotonic() >= until:
                return
            template = random.choice([*PAGES, *LISTS])
            records = {name: random.choice(ids) for name, ids in self._ids.items()}
            path = template.format(n=random.randrange(COPIES), page=random.randint(1, LAST_PAGE), **records)
            start = time.perf_counter()
            self._call(session, path)
            self.seconds_by_path[template].append(time.perf_counter() - start)

    def analyse_again_and_again(self, until: float) -> None:
        while True:
            time.sleep(SECONDS_BETWEEN_SUBMISSIONS)
            if time.monotonic() >= until:
                return
            start = time.perf_counter()
            path = self.submit("ahat", [random.choice(self._ids["inspection"])], threshold=20)
            while (status := self.status_of(path)) in ("queued", "running"):
                time.sleep(SECONDS_BETWEEN_POLLS)
            self.seconds_to_result.append(time.perf_counter() - start)
            if status != "succeeded":
                self.errors.append((path, status))


def measure(traffic: Traffic, seconds: float, mean_pause: float) -> None:
    sessions = [sign_in(number) for number in range(USERS)]
    long_runs = [traffic.submit("plan", [], **LONG_RUN) for _ in range(LONG_RUNS)]
    until = time.monotonic() + seconds
    with ThreadPoolExecutor(USERS) as pool:
        users = [pool.submit(traffic.browse, session, mean_pause, until) for session in sessions]
        traffic.analyse_again_and_again(until)
        for user in users:
            user.result()  # raises if that user's thread did
    if "running" not in {traffic.status_of(path) for path in long_runs}:
        sys.exit("The simulations ended before the measurement did.")


def report(traffic: Traffic) -> None:
    pages = []
    lists = []
    for path, times in traffic.seconds_by_path.items():
        if path in PAGES:
            pages += times
        else:
            lists += times
    rows = {"Pages": pages, "API lists": lists, "Submit to result": traffic.seconds_to_result}
    rows.update(sorted(traffic.seconds_by_path.items()))

    print("| | Count | Median | p95 |")
    print("|---|--:|--:|--:|")
    for name, times in rows.items():
        print(f"| {name} | {len(times):,} | {np.median(times):.3f} s | {np.percentile(times, 95):.3f} s |")
    print(f"\n{len(traffic.errors)} errors", *traffic.errors[:ERRORS_SHOWN])


def main(seconds: float = 120, mean_pause: float = 2) -> None:
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PODWEB_DATA_DIR"] = str(Path(folder) / "data")
        port = free_port("127.0.0.1")
        command = [sys.executable, "-m", "podweb", "serve", "--demo", "--port", str(port)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                if not any("is ready" in line for line in server.stdout):
                    sys.exit("podweb did not start")
                startup.load_django()
                traffic = Traffic(f"http://127.0.0.1:{port}", fill())
                measure(traffic, seconds, mean_pause)
                report(traffic)
            finally:
                server.terminate()
                server.communicate()


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
