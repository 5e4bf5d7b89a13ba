"""`podlib.verify` raises on a package that fails, so that no caller can overlook it."""

import zipfile

import pytest

import podlib
from tests.support.data import DATA, GUIDEBOOK_1

PACKAGE = DATA / "releases/0.1.0/review-1.zip"


def altered_package(folder):
    with zipfile.ZipFile(PACKAGE) as original, zipfile.ZipFile(folder / "altered.zip", "w") as altered:
        for name in original.namelist():
            addition = b" " if name.endswith("results.json") else b""
            altered.writestr(name, original.read(name) + addition)
    return folder / "altered.zip"


def test_an_altered_package_raises_and_names_the_file(tmp_path):
    with pytest.raises(podlib.VerificationError, match=r"results\.json was altered"):
        podlib.verify(altered_package(tmp_path))


def test_a_package_of_another_key_raises():
    with pytest.raises(podlib.VerificationError, match="fingerprint"):
        podlib.verify(PACKAGE, fingerprint="00" * 32)


def test_a_file_that_is_no_package_raises():
    with pytest.raises(podlib.InputError, match="not a whole zip file"):
        podlib.verify(GUIDEBOOK_1)
