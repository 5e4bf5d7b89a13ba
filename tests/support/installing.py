"""Installs the checkout as a user would, with no network."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.support.site import ROOT

_PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
_OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def from_wheel(source, folder):
    subprocess.run([sys.executable, *_PIP, "wheel", *_OFFLINE, "--wheel-dir", folder, source], check=True)
    return str(next(folder.glob("podweb-*.whl")))


def from_git(source, folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    subprocess.run([*git, "init", "-q"], check=True)
    subprocess.run([*git, "add", "."], check=True)
    subprocess.run([*git, "commit", "-q", "--no-gpg-sign", "-m", "Test"], check=True)
    return f"git+{source.as_uri()}"


def install(site, package):
    """Installs what `package` makes of the checkout into a new environment. Returns its `podweb` command."""
    source = site.folder / "source"
    not_source = shutil.ignore_patterns(".venv", ".git", "data", "*_cache", "__pycache__")
    shutil.copytree(ROOT, source, ignore=not_source)

    # The new environment borrows this one's packages, but not its link to the checkout.
    installed = site.folder / "venv"
    venv.create(installed, symlinks=os.name != "nt")
    site_packages = next(installed.glob("lib/*/site-packages"))
    (site_packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    python = installed / "bin/python"
    requirement = package(source, site.folder)
    subprocess.run([python, *_PIP, "install", *_OFFLINE, "--ignore-installed", requirement], check=True)
    shutil.rmtree(source)

    show_origin = [python, "-I", "-c", "import frontend; print(frontend.__file__)"]
    assert subprocess.check_output(show_origin, text=True).startswith(str(installed))
    return installed / "bin/podweb"
