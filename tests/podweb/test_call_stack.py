"""Calls that run deep ask the system for no memory when they have room."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from podweb.call_stack import call_with_room

resource = pytest.importorskip("resource")  # Windows has none

DIVES = 200
DEPTH = 600  # calls, which fill several of Python's usual blocks


def dive(depth):
    if depth:
        dive(depth - 1)


def page_faults_of_dives():
    before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    for _ in range(DIVES):
        dive(DEPTH)
    return resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before


def test_deep_calls_use_the_same_memory_again():
    # In a thread, because the tests' own has room already.
    with ThreadPoolExecutor() as pool:
        page_faults = pool.submit(call_with_room, page_faults_of_dives).result()
    assert page_faults < DIVES
