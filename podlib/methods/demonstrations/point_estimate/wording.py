"""Hits and their bound in words, for the report and for a board."""

from podlib.reports.numbers import counted, percent


def hits_of(hits: int, flaws: int) -> str:
    return f"{hits:,} of {flaws:,}"


def hits_on_flaws(hits: int, flaws: int) -> str:
    return f"{counted(hits, 'hit')} on {counted(flaws, 'flaw')}"


def pod_bound(pod_lower: float, hits: int) -> str:
    # With no hit the bound is exactly 0, which `percent` never writes.
    if hits == 0:
        return "0%"
    return percent(pod_lower, "down")
