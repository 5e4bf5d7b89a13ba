"""The example that `help()` shows for each public function runs, and gives what it says."""

import doctest
import shutil

import pytest

import podlib
from tests.support.data import DATA

FUNCTIONS = [name for name in podlib.__all__ if name.islower()]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_gives_what_it_says(name, tmp_path, monkeypatch):
    # The example of `verify` needs a package.
    shutil.copy(DATA / "releases/0.1.0/review-1.zip", tmp_path / "package.zip")
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(getattr(podlib, name).__doc__, {}, name, None, None)

    outcome = doctest.DocTestRunner().run(example)

    assert any(f"podlib.{name}(" in step.source for step in example.examples)
    assert any(step.want for step in example.examples)
    assert outcome.failed == 0
