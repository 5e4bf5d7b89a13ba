"""Simulated LS-POD demonstrations, and the limits of their results."""

from tests.support.data import GUIDEBOOK_1, csv_of, normal

GUIDEBOOK_EXAMPLE = GUIDEBOOK_1.read_bytes()
# Its limits in full. NASA/TM-20210018515 prints them as 255 and 265.
GUIDEBOOK_POF_LIMIT = 255.1973
GUIDEBOOK_POD_LIMIT = 264.8648

# Each passes beside the usual flaws or noise, but the two do not pass together.
WEAK_FLAWS = normal(12, 60, 8)
LOUD_NOISE = normal(40, 45, 3)


def limits(result):
    """Gives the POF limit and the POD limit, for comparing one result with another."""
    return [result.results.pof_limit, result.results.pod_limit]


def by_inspector(samples, column="inspector"):
    """Writes a file from each name's flaw signals and noise."""
    rows = []
    for name, (flaws, noise) in samples.items():
        rows += [(name, 1, signal) for signal in flaws]
        rows += [(name, 0, signal) for signal in noise]
    return csv_of(f"{column},size,signal", rows)
