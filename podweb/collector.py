"""Keeps Python's garbage collector away from code that stays loaded."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    """Loading makes many objects and little garbage, so the collector leaves them alone, now and later.

    That matters most after a fork: a search writes to every object, and so would copy all shared memory.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
