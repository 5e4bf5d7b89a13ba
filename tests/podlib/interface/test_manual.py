"""What the manual says of the library is so."""

import doctest
import json
import re
import shutil
import subprocess
import sys

from tests.support.site import ROOT


def test_the_page_on_the_library_runs_as_it_is_written(tmp_path, monkeypatch):
    (tmp_path / "specimens").symlink_to(ROOT / "specimens")
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(ROOT / "docs/library.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 0
    assert outcome.failed == 0


_USE_THE_NEW_METHOD = """
import podlib, podweb.cli
assert podlib.mean_signal({"size": [1, 1], "signal": [4, 6]}, goal=3).results.mean == 5
podweb.cli.main(["analyze", "mean-signal", "-", "--goal", "6", "--json"])
"""


def test_a_new_method_is_one_folder(tmp_path):
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    path, source = re.search(r"stands in `(.*?)`:\n\n```python\n(.*?)```", page, re.DOTALL).groups()
    shutil.copytree(ROOT / "podlib", tmp_path / "podlib")
    (tmp_path / path).parent.mkdir()
    (tmp_path / path).write_text(source, encoding="utf-8")

    command = [sys.executable, "-c", _USE_THE_NEW_METHOD]
    printed = subprocess.check_output(command, input=b"size,signal\n1,4\n1,6\n", cwd=tmp_path)

    assert json.loads(printed)["results"] == {"verdict": "fail", "mean": 5}
