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


def environment(**values):
    inherited = {
        k: v for k, v in os.environ.items() if not k.startswith(("PODWEB_", "DJANGO_", "PYTHONPATH"))
    }
    return inherited | {name: str(value) for name, value in values.items()}


def wait_for(condition, what, seconds=PATIENCE):
    deadline, pause = time.monotonic() + seconds, 0.1
    while time.monotonic() < deadline:
        with contextlib.suppress(requests.ConnectionError):
            if found := condition():
                return found
        time.sleep(pause := min(1.3 * pause, 1))
    raise AssertionError(f"Gave up waiting for {what}")


def postmaster(data_dir):
    return psutil.Process(int((data_dir / "postgres/cluster/postmaster.pid").read_text().split()[0]))


def all_gone(processes):
    def running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return not any(map(running, processes))


class Process:
    def __init__(self, command, log, env=None, cwd=None):
        self._log = log
        with log.open("w") as stream:
            self.popen = subprocess.Popen(
                list(map(str, command)),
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

    def descendants(self):
        return psutil.Process(self.popen.pid).children(recursive=True)

    def stop(self, how=signal.SIGTERM):
        self.popen.send_signal(how)
        return self.popen.wait(60)


class Site:
    """Talks to a site as a lab system does."""

    def __init__(self, folder):
        self.folder, self.data_dir, self.port = folder, folder / "data", free_port("127.0.0.1")
        self.url = f"http://127.0.0.1:{self.port}"
        self._session, self._processes = requests.Session(), []
        self._session.trust_env = False

    def start(self, command, **options):
        self._processes.append(Process(command, self.folder / f"{len(self._processes)}.log", **options))
        return self._processes[-1]

    def serve(self, *arguments, program=PODWEB, **options):
        server = self.start(
            [*program, "serve", "--data-dir", self.data_dir, "--port", self.port, *arguments], **options
        )
        server.wait_for_output("Ctrl-C stops podweb")
        return server

    def run(self, *arguments, **variables):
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
        headers = {"Authorization": f"Bearer {self.credentials[who]['token']}", **(headers or {})}
        response = self._session.request(
            method,
            f"{self.url}/api/v1/{path}",
            headers=headers | {"Connection": "close"},
            timeout=60,
            **options,
        )
        assert response.status_code == status, response.text
        return response

    def api(self, *arguments, **options):
        return self.call(*arguments, **options).json()

    def submit(self, file, **parameters):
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
        def finished():
            job = self.api("GET", f"{resource}/{pk}/")
            return job["finished_at"] and job

        return wait_for(finished, f"{resource}/{pk}/", seconds)
