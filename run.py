#!/usr/bin/env python3
"""Set up .venv, then start podweb or run its tests.

python3 run.py [OPTION ...]        start the site with the demo; options go to `podweb serve`
python3 run.py test [OPTION ...]   run the tests; options go to pytest
python3 run.py test -m thorough    run the slow ones, which start whole sites or try every route and method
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
    if venv_can_import("pip"):
        pip = [str(VENV_PYTHON), "-m", "pip"]
    elif find_spec("pip"):
        # Debian's Python makes environments without pip, so the system's own installs into ours.
        pip = [sys.executable, "-m", "pip", "--python", str(VENV)]
    else:
        sys.exit("This Python has no pip. On Debian or Ubuntu: apt install python3-venv")
    status = subprocess.call(
        [*pip, "install", "--quiet", "--disable-pip-version-check", *arguments], cwd=ROOT
    )
    if status != 0:
        sys.exit("The packages could not be installed; pip's message is above.")


def venv_can_import(module: str) -> bool:
    if not VENV_PYTHON.exists():
        return False
    return subprocess.call([VENV_PYTHON, "-c", "import " + module], stderr=subprocess.DEVNULL) == 0


def create_venv() -> None:
    shutil.rmtree(VENV, ignore_errors=True)
    venv.create(VENV, symlinks=os.name != "nt")
    subprocess.run([VENV_PYTHON, "-m", "ensurepip"], capture_output=True, check=False)


def install_group(group: str) -> None:
    """Installs one file of pinned packages, unless these very pins are installed already."""
    pins = ROOT / "requirements" / (group + ".txt")
    stamp = VENV / (group + ".installed")
    # The checkout's path counts too, because the environment links to it.
    what_is_wanted = bytes(ROOT) + pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(what_is_wanted).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return

    print("Installing the " + group + " packages into .venv; this happens once.", flush=True)
    pip_install("--require-hashes", "--no-deps", "-r", str(pins))
    if group == "runtime":
        pip_install("--no-deps", "--no-build-isolation", "--editable", ".")
    stamp.write_text(digest)


def set_up(groups: "list[str]") -> None:
    # An environment stops working when the Python that made it is removed.
    if not venv_can_import("sys"):
        create_venv()
    for group in groups:
        install_group(group)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file must explain itself to older Pythons)
        sys.exit("podweb needs Python 3.11 or newer; this is " + sys.version.split()[0] + ".")
    first_argument = arguments[0] if arguments else ""
    if first_argument in ("-h", "--help"):
        print(__doc__)
        return 0
    if arguments == ["install"]:
        set_up(["runtime", "test", "lint"])
        return 0
    if first_argument == "test":
        set_up(["runtime", "test"])
        os.chdir(ROOT)
        # The tests start many processes, and each would compile all of podweb again.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        command = [str(VENV_PYTHON), "-m", "pytest", *arguments[1:]]
    else:
        set_up(["runtime"])
        command = [str(VENV_PYTHON), "-P", "-m", "podweb", "serve", "--demo", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)  # so that signals reach podweb itself
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
