"""The tests of a file share their cast. Each test has a savepoint of its own."""

import copy

import pytest

from tests.support.cast import Cast
from tests.support.database import rolled_back
from tests.support.register import Shop


@pytest.fixture(scope="module")
def shared_cast(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), rolled_back():
        yield Cast()


@pytest.fixture
def cast(shared_cast, db):
    return copy.deepcopy(shared_cast)


@pytest.fixture
def shop(shared_cast, db):
    return Shop(shared_cast.alpha, shared_cast.users["engineer"])
