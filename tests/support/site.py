"""Real podweb processes, started by a test on a free loopback port and ended by their ids."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import requests

from podweb.embedded.ports import free_port

ROOT = Path(__file__).parent.parent.parent
RELEASES = ROOT / "tests/data/releases"
PODWEB = [sys.executable, "-m", "podweb"]
PATIENCE = 180  # seconds, on a machine that is busy with the other tests
_FIRST_PAUSE = 0.13  # seconds
_GROWTH_OF_PAUSE = 1.3
_LONGEST_PAUSE = 1


def environment(**values):
    """Returns this process's environment without the tests' own settings, and with the values given."""
    of_the_tests = ("PODWEB_", "DJANGO_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(of_the_tests)}
    inherited["PYTHONPATH"] = str(ROOT)  # .venv may be shared with another checkout, and link to that one
    return inherited | {name: str(value) for name, value in values.items()}


def wait_for(condition, what, seconds=PATIENCE):
    """Asks again and again, less and less often, and returns the first answer that is true."""
    deadline = time.monotonic() + seconds
    pause = _FIRST_PAUSE
    while time.monotonic() < deadline:
        with contextlib.suppress(requests.ConnectionError):
            answer = condition()
            if answer:
                return answer
        time.sleep(pause)
        pause = min(pause * _GROWTH_OF_PAUSE, _LONGEST_PAUSE)
    raise AssertionError(f"Gave up waiting for {what}")


def postmaster(data_dir):
    """Returns the main process of a data directory's PostgreSQL."""
    pid, *_ = (data_dir / "postgres/cluster/postmaster.pid").read_text().splitlines()
    return psutil.Process(int(pid))


def all_gone(processes):
    def running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return not any(map(running, processes))


class Process:
    """A program that runs beside the test, with its output in a file."""

    def __init__(self, command, log, env=None, cwd=None):
        self._log = log
        with log.open("w") as stream:
            self.popen = subprocess.Popen(
                [str(word) for word in command],
                stdin=subprocess.DEVNULL,
                stdout=stream,
                stderr=stream,
                env=env or environment(),
                cwd=cwd or log.parent,
                start_new_session=True,  # or the tests would starve its simulations
            )

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8")

    def wait_for_output(self, text):
        wait_for(lambda: text in self.output or self.popen.poll() is not None, text)
        assert text in self.output, self.output

    @property
    def process(self):
        return psutil.Process(self.popen.pid)

    def descendants(self):
        return self.process.children(recursive=True)

    def stop(self, how=signal.SIGTERM):
        self.popen.send_signal(how)
        return self.popen.wait(60)


class Site:
    """Talks to a site as a lab system does."""

    def __init__(self, folder):
        self.folder = folder
        self.data_dir = folder / "data"
        self.port = free_port("127.0.0.1")
        self.url = f"http://127.0.0.1:{self.port}"
        self._processes = []
        self._session = requests.Session()
        self._session.trust_env = False  # no proxy

    def start(self, command, **options):
        """Starts a process that `close` will stop."""
        log = self.folder / f"{len(self._processes)}.log"
        process = Process(command, log, **options)
        self._processes.append(process)
        return process

    def serve(self, *arguments, program=PODWEB, **options):
        """Starts `podweb serve`, and returns its process once the site is ready."""
        command = [*program, "serve", "--data-dir", self.data_dir, "--port", self.port, *arguments]
        server = self.start(command, **options)
        server.wait_for_output("Ctrl-C stops podweb")
        return server

    def run(self, *arguments, **variables):
        """Runs a `podweb` command on the site's data directory to its end."""
        command = [*PODWEB, *map(str, arguments), "--data-dir", self.data_dir]
        return subprocess.run(
            command,
            env=environment(**variables),
            cwd=self.folder,
            capture_output=True,
            text=True,
            check=False,
        )

    def close(self):
        self._session.close()
        for process in reversed(self._processes):
            process.stop()

    @property
    def credentials(self):
        return json.loads((self.data_dir / "demo-credentials.json").read_text())

    def get(self, path):
        return self._session.get(self.url + path, timeout=30, headers={"Connection": "close"})

    def call(self, method, path, status=200, who="engineer", headers=None, **options):
        """Calls the API as one of the demo's users, and fails unless the answer has that status."""
        token = self.credentials[who]["token"]
        # A connection that was kept open would break when a test kills the server.
        all_headers = {"Authorization": f"Bearer {token}", "Connection": "close"}
        all_headers.update(headers or {})
        url = f"{self.url}/api/v1/{path}"
        response = self._session.request(method, url, headers=all_headers, timeout=60, **options)
        assert response.status_code == status, response.text
        return response

    def api(self, *arguments, **options):
        return self.call(*arguments, **options).json()

    def submit(self, file, **parameters):
        """Imports a file of readings and queues LS-POD on it. Returns the analysis's id."""
        imported = self.api(
            "POST", "imports/", 201, data={"program": "demo"}, files={"file": file.read_bytes()}
        )
        body = {
            "program": "demo",
            "method": "lspod",
            "parameters": parameters,
            "inspections": imported["inspections"],
        }
        return self.api("POST", "analyses/", 202, json=body)["id"]

    def result(self, pk, seconds=PATIENCE, resource="analyses"):
        """Waits until a job has ended, and returns it."""
        path = f"{resource}/{pk}/"

        def job_if_finished():
            job = self.api("GET", path)
            return job if job["finished_at"] else None

        return wait_for(job_if_finished, path, seconds)
