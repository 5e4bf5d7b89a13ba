"""Makes `manage.py test` run the project's tests, which are written for pytest."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any


class PytestRunner:
    def __init__(self, failfast: bool = False, **_: Any) -> None:
        self._options = ["--exitfirst"] if failfast else []

    def run_tests(self, test_labels: Sequence[str]) -> int:
        # A new process, because this one has loaded the settings of the real site.
        environment = {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
        run_py = Path(__file__).parents[2] / "run.py"
        command = [sys.executable, str(run_py), "test", *self._options, *test_labels]
        return subprocess.call(command, env=environment)
