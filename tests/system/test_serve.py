"""Starting a site for the first time, and what can prevent that."""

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

WAYS_TO_START_POSTGRES = [{}]
if os.geteuid() == 0:
    WAYS_TO_START_POSTGRES.append({"root_modes": ("capability",)})  # as where user namespaces are forbidden


def run(*command, **variables):
    words = [str(word) for word in command]
    return subprocess.run(words, env=environment(**variables), capture_output=True, text=True)


def assert_refused(outcome, words):
    assert outcome.returncode == 2
    assert words in outcome.stderr
    assert "Traceback" not in outcome.stderr


def test_a_fresh_site_offers_its_setup_link_and_manage_py_starts_the_database_that_it_needs(site):
    server = site.serve()
    (setup_link,) = re.findall(r"/setup/\w+/", server.output)
    assert site.get(setup_link).status_code == 200
    server.stop()

    manage = [sys.executable, ROOT / "manage.py", "--data-dir", site.data_dir]
    query = "select count(*) || ' users' from accounts_user"
    assert "0 users" in run(*manage, "dbshell", "--", "-c", query).stdout
    assert not EmbeddedPostgres(site.data_dir).answers()


def test_a_port_that_is_taken_is_named(site):
    with socket.create_server(("127.0.0.1", site.port)):
        outcome = site.run("serve", "--port", site.port)
    assert_refused(outcome, "Choose another --port")


def test_a_database_that_does_not_answer_is_named(site):
    outcome = site.run("serve", "--port", site.port, DATABASE_URL=f"postgresql:///podweb?host={site.folder}")
    assert_refused(outcome, "Check DATABASE_URL")


def test_another_kind_of_database_is_refused(site):
    outcome = site.run("serve", "--port", site.port, DATABASE_URL="sqlite:///x")
    assert_refused(outcome, "must name a PostgreSQL")


def test_a_file_in_place_of_the_data_directory_is_named(tmp_path):
    file = tmp_path / "file"
    file.touch()
    assert_refused(run(*PODWEB, "serve", "--data-dir", file), "Cannot keep data in")


def modes_of(folder):
    """Returns the permissions of a folder and of all those above it."""
    return [each.stat().st_mode for each in (folder, *folder.parents)]


@pytest.mark.parametrize("options", WAYS_TO_START_POSTGRES)
def test_postgresql_runs_under_a_long_private_path_and_opens_nothing_up(tmp_path, options):
    private = tmp_path / "only mine"
    private.mkdir(mode=0o700)
    data_dir = private / ("long é," * 15)
    modes_before = modes_of(private)
    users_before = Path("/etc/passwd").read_text()

    postgres = EmbeddedPostgres(data_dir, **options)
    try:
        assert postgres.start() is True
        assert postgres.start() is False  # it runs already
        assert postgres.answers()
        assert postmaster(data_dir).net_connections("inet") == []
    finally:
        postgres.stop()
    assert not postgres.answers()
    assert modes_of(private) == modes_before
    assert Path("/etc/passwd").read_text() == users_before


def test_an_install_from_git_writes_a_pdf(site):
    podweb = install(site, from_git)
    command = [podweb, "analyze", "point-estimate", "--hits=29", "--flaws=29", "--report=r.pdf"]
    subprocess.run(command, cwd=site.folder, check=True)
    assert (site.folder / "r.pdf").read_bytes().startswith(b"%PDF")
