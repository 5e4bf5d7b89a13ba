import os
import re
import signal
import socket
import stat
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.data import GUIDEBOOK_1
from tests.support.site import PODWEB, ROOT, environment, wait_for


def postmaster(data_dir):
    return psutil.Process(int((data_dir / "postgres/cluster/postmaster.pid").read_text().split()[0]))


def all_gone(processes):
    def running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return not any(map(running, processes))


def run(*command, **variables):
    return subprocess.run(
        list(map(str, command)), env=environment(**variables), capture_output=True, text=True
    )


def test_the_demo_serves_a_lab_system_stops_on_ctrl_c_and_keeps_everything(site):
    server = site.serve("--demo")
    credentials = site.credentials
    assert {"engineer", "inspector", "board", "authority", "viewer", "outsider"} <= set(credentials)
    assert credentials["engineer"]["password"] in server.output
    for private in ("demo-credentials.json", "secret-key", "seal-key", "postgres"):
        assert stat.S_IMODE((site.data_dir / private).stat().st_mode) & 0o077 == 0
    demo = site.api("GET", "analyses/?search=Guidebook")["results"]
    assert [round(analysis["results"]["pod_limit"]) for analysis in demo] == [265, 71]
    result = site.result(site.submit(GUIDEBOOK_1, threshold=260))
    assert result["results"]["verdict"] == "pass"
    count = site.api("GET", "analyses/")["count"]
    assert "already running" in run(*PODWEB, "serve", "--data-dir", site.data_dir).stderr

    processes = [*server.descendants(), postmaster(site.data_dir)]
    assert server.stop(signal.SIGINT) == 0
    wait_for(lambda: all_gone(processes), "every process to end", 10)
    assert not re.search("Traceback|WARNING|ERROR", server.output)

    site.serve("--demo")
    assert (site.credentials, site.api("GET", "analyses/")["count"]) == (credentials, count)
    assert site.result(result["id"]) == result


def test_a_fresh_site_offers_its_setup_link_and_recovers_from_kills(site):
    server = site.serve()
    assert site.get(re.search(r"/setup/\w+/", server.output)[0]).status_code == 200
    (web,) = [child for child in psutil.Process(server.popen.pid).children() if "web" in child.cmdline()]
    web.kill()
    postmaster(site.data_dir).kill()
    server.wait_for_output("starting it again")
    wait_for(lambda: site.get("/healthz").status_code == 200, "the site to recover")

    children, database = server.descendants(), postmaster(site.data_dir)
    server.stop(signal.SIGKILL)
    wait_for(lambda: all_gone(children), "the children to follow their parent")
    server = site.serve()
    assert postmaster(site.data_dir) == database
    server.stop()
    wait_for(lambda: all_gone([database]), "the adopted database to stop", 10)


def test_manage_py_starts_and_stops_the_database_that_it_needs(site):
    manage = [sys.executable, ROOT / "manage.py"]
    assert run(*manage, "migrate", PODWEB_DATA_DIR=site.data_dir).returncode == 0
    made = run(
        *manage,
        "createsuperuser",
        "--no-input",
        "--username=first",
        "--email=",
        PODWEB_DATA_DIR=site.data_dir,
    )
    assert made.returncode == 0, made.stderr
    query = "select record_name from accounts_auditentry"
    assert "first" in run(*manage, "dbshell", "--", "-c", query, PODWEB_DATA_DIR=site.data_dir).stdout
    assert not EmbeddedPostgres(site.data_dir).answers()


def test_what_prevents_a_start_is_named_without_a_traceback(site):
    serve = [*PODWEB, "serve", "--data-dir", site.data_dir, "--port", site.port]
    with socket.create_server(("127.0.0.1", site.port)):
        taken = run(*serve)
    absent = run(*serve, DATABASE_URL=f"postgresql:///podweb?host={site.folder}")
    (site.folder / "file").touch()
    for answer, words in (
        (taken, "Choose another --port"),
        (absent, "Check DATABASE_URL"),
        (run(*serve, DATABASE_URL="sqlite:///x"), "must name a PostgreSQL"),
        (run(*PODWEB, "serve", "--data-dir", site.folder / "file"), "Cannot keep data in"),
    ):
        assert (answer.returncode, words in answer.stderr, "Traceback" in answer.stderr) == (2, True, False)


# As root, also the way that is taken where user namespaces are forbidden.
@pytest.mark.parametrize("options", [{}, {"root_modes": ("capability",)}] if os.geteuid() == 0 else [{}])
def test_postgresql_runs_under_a_long_private_path_and_opens_nothing_up(tmp_path, options):
    private = tmp_path / "only mine"
    private.mkdir(mode=0o700)
    postgres, users = EmbeddedPostgres(private / ("long é," * 15), **options), Path("/etc/passwd").read_text()
    modes = [folder.stat().st_mode for folder in (private, *private.parents)]
    try:
        assert (postgres.start(), postgres.start(), postgres.answers()) == (True, False, True)
        assert postmaster(postgres.home.parent).net_connections("inet") == []
    finally:
        postgres.stop()
    assert not postgres.answers()
    assert [folder.stat().st_mode for folder in (private, *private.parents)] == modes
    assert Path("/etc/passwd").read_text() == users
