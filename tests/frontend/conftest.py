import pytest


@pytest.fixture
def browser(cast):
    """This is a test client that is signed in as the program's engineer."""
    return cast.browser("engineer")
