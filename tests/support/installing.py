"""Installs the checkout as a user would, with no network."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.support.site import ROOT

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
