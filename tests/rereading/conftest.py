"""Fixtures that the tests of rereading share."""

import pytest


@pytest.fixture
def api(cast):
    """The API, as the program's engineer."""
    return cast.engineer
