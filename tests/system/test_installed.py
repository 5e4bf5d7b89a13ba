import os
import re
import shutil
import signal
import stat
import subprocess
import sys
import sysconfig
import venv

import pytest

from analyses.methods import all_methods
from tests.support.reviews import STUDY
from tests.support.site import ROOT, all_gone, environment, postmaster, wait_for

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def from_wheel(source, folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, source], check=True)
    return str(next(folder.glob("podweb-*.whl")))


def from_git(source, folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-q", "--no-gpg-sign", "-m", "Test"]):
        subprocess.run([*git, *arguments], check=True)
    return f"git+{source.as_uri()}"


def install(site, package):
    source, installed = site.folder / "source", site.folder / "venv"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".venv", ".git", "data", "*_cache", "__pycache__")
    )
    # The new environment borrows this one's packages, but not its link to the checkout.
    venv.create(installed, symlinks=os.name != "nt")
    (next(installed.glob("lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    pip = [installed / "bin/python", *PIP[1:], "install", *OFFLINE, "--ignore-installed"]
    subprocess.run([*pip, package(source, site.folder)], check=True)
    shutil.rmtree(source)
    where = [installed / "bin/python", "-I", "-c", "import frontend; print(frontend.__file__)"]
    assert subprocess.check_output(where, text=True).startswith(str(installed))
    return installed / "bin/podweb"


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


def test_the_demo_runs_from_a_wheel_serves_a_lab_system_and_stops_on_ctrl_c(site):
    server = site.serve("--demo", program=[install(site, from_wheel)])
    assert "Forgot your password?" in site.get("/sign-in/").text
    for file in ("podweb/site.css", "report/report.js", "report/plotly.min.js", "django_htmx/htmx-2.min.js"):
        assert site.get(f"/static/{file}").status_code == 200
    demo = site.api("GET", "analyses/")["results"]
    assert {(each["method"], each["status"]) for each in demo} == {
        (name, "succeeded") for name in all_methods()
    }
    assert {each["state"] for each in site.api("GET", "reviews/")["results"]} == {
        "submitted",
        "returned",
        "approved",
    }

    credentials = site.credentials
    assert {"engineer", "inspector", "board", "authority", "viewer", "outsider"} <= set(credentials)
    assert credentials["engineer"]["password"] in server.output
    for private in ("demo-credentials.json", "secret-key", "seal-key", "postgres"):
        assert stat.S_IMODE((site.data_dir / private).stat().st_mode) & 0o077 == 0
    guidebook = site.api("GET", "analyses/?search=Guidebook")["results"]
    assert [round(analysis["results"]["pod_limit"]) for analysis in guidebook] == [265, 71]
    assert "already running" in site.run("serve").stderr

    (readings := site.folder / "readings.csv").write_text(STUDY)
    script = [
        sys.executable,
        ROOT / "docs/lab_script.py",
        site.url,
        credentials["engineer"]["token"],
        readings,
    ]
    said = subprocess.run(
        [*script, "demo", "Bolt hole eddy", "ET-01"],
        capture_output=True,
        text=True,
        env=environment(no_proxy="127.0.0.1"),
    )
    assert said.stdout.splitlines()[1:] == ["ET-01 may inspect at a threshold of 30 %FSH."], said.stderr

    processes = [*server.descendants(), postmaster(site.data_dir)]
    assert server.stop(signal.SIGINT) == 0
    wait_for(lambda: all_gone(processes), "every process to end", 10)
    assert not re.search("Traceback|WARNING|ERROR", server.output)
