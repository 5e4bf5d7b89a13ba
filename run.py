#!/usr/bin/env python3
"""Set up .venv, then start podweb or run its tests.

python3 run.py [OPTION ...]        start the site with the demo; options go to `podweb serve`
python3 run.py test [OPTION ...]   run the tests; options go to pytest
python3 run.py install             only set up .venv, with the test and lint tools
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
VENV_PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def pip_install(*arguments: str) -> None:
    # Debian's Python makes environments without pip, so the system's own installs into ours.
    own_pip = subprocess.call([VENV_PYTHON, "-c", "import pip"], stderr=subprocess.DEVNULL) == 0
    if not own_pip and not find_spec("pip"):
        sys.exit("This Python has no pip. On Debian or Ubuntu: apt install python3-venv")
    pip = [str(VENV_PYTHON), "-m", "pip"] if own_pip else [sys.executable, "-m", "pip", "--python", str(VENV)]
    if subprocess.call([*pip, "install", "--quiet", "--disable-pip-version-check", *arguments], cwd=ROOT):
        sys.exit("The packages could not be installed; pip's message is above.")


def set_up(groups: "list[str]") -> None:
    """Install the pinned packages, unless these very pins are installed already."""
    if not VENV_PYTHON.exists() or subprocess.call([VENV_PYTHON, "-c", "import sys"]) != 0:
        shutil.rmtree(VENV, ignore_errors=True)
        venv.create(VENV, symlinks=os.name != "nt")
        subprocess.run([VENV_PYTHON, "-m", "ensurepip"], capture_output=True, check=False)
    for group in groups:
        pins, stamp = ROOT / "requirements" / (group + ".txt"), VENV / (group + ".installed")
        wanted = hashlib.sha256(bytes(ROOT) + pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes())
        if stamp.exists() and stamp.read_text() == wanted.hexdigest():
            continue
        print("Installing the " + group + " packages into .venv; this happens once.", flush=True)
        pip_install("--require-hashes", "--no-deps", "-r", str(pins))
        if group == "runtime":
            pip_install("--no-deps", "--no-build-isolation", "--editable", ".")
        stamp.write_text(wanted.hexdigest())


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file must explain itself to older Pythons)
        sys.exit("podweb needs Python 3.11 or newer; this is " + sys.version.split()[0] + ".")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if arguments == ["install"]:
        set_up(["runtime", "test", "lint"])
        return 0
    if arguments[:1] == ["test"]:
        set_up(["runtime", "test"])
        os.chdir(ROOT)
        command = [str(VENV_PYTHON), "-m", "pytest", *arguments[1:]]
    else:
        set_up(["runtime"])
        command = [str(VENV_PYTHON), "-P", "-m", "podweb", "serve", "--demo", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)  # so that signals reach podweb itself
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
