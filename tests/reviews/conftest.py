import pytest

from tests.support.reviews import Board


@pytest.fixture
def board(cast):
    return Board(cast)
