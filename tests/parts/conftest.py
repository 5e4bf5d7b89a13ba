"""The tests of a file share one cast. Each runs in a savepoint on top of it."""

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
    return shared_cast


@pytest.fixture
def api(cast):
    return cast.engineer


@pytest.fixture
def shop(cast):
    return Shop(cast.alpha, cast.users["engineer"])
