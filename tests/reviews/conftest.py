"""A review takes long to build, so the tests of a file share their board, and those of a class their review.

Each is built in a transaction, inside which every test has a savepoint of its own.
"""

import copy
from typing import NamedTuple

import pytest

from podweb.cli import main
from tests.support.cast import Cast
from tests.support.database import rolled_back
from tests.support.reviews import Board


@pytest.fixture(scope="module")
def shared_board(django_db_setup, django_db_blocker):
    """Use a copy of it: a board remembers users and sessions, which are rolled back after each test."""
    with django_db_blocker.unblock(), rolled_back():
        yield Board(Cast())


@pytest.fixture(scope="class")
def class_board(shared_board):
    """The board for a fixture of class scope. What it builds lasts until the class's last test has run."""
    with rolled_back():
        yield copy.deepcopy(shared_board)


@pytest.fixture
def board(shared_board, db):
    return copy.deepcopy(shared_board)


@pytest.fixture
def cast(board):
    return board.cast


class Verification(NamedTuple):
    status: int
    output: str


@pytest.fixture
def verify(tmp_path, capsys):
    """Runs `podweb verify` on the bytes of a package."""

    def run(package, *options):
        path = tmp_path / "package.zip"
        path.write_bytes(package)
        status = main(["verify", str(path), *options])
        printed = capsys.readouterr()
        return Verification(status, printed.out + printed.err)

    return run


@pytest.fixture
def without_reports(monkeypatch):
    """Leaves a package's PDF and workbooks empty. They are most of its cost, and no check reads them."""
    monkeypatch.setattr("reviews.downloads.packages.review_pdf", lambda *_: b"%PDF")
    monkeypatch.setattr("podlib.reports.workbook.render_workbook", lambda *_: b"PK")
