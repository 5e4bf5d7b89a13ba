import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.installing import from_git, install
from tests.support.site import PODWEB, ROOT, environment, postmaster


def run(*command, **variables):
    return subprocess.run(
        list(map(str, command)), env=environment(**variables), capture_output=True, text=True
    )


def test_a_fresh_site_offers_its_setup_link_and_manage_py_starts_the_database_that_it_needs(site):
    server = site.serve()
    assert site.get(re.search(r"/setup/\w+/", server.output)[0]).status_code == 200
    server.stop()
    manage = [sys.executable, ROOT / "manage.py"]
    query = "select count(*) || ' users' from accounts_user"
    assert "0 users" in run(*manage, "--data-dir", site.data_dir, "dbshell", "--", "-c", query).stdout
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


def test_an_install_from_git_writes_a_pdf(site):
    command = [
        install(site, from_git),
        "analyze",
        "point-estimate",
        "--hits=29",
        "--flaws=29",
        "--report=r.pdf",
    ]
    subprocess.run(command, cwd=site.folder, check=True)
    assert (site.folder / "r.pdf").read_bytes().startswith(b"%PDF")
