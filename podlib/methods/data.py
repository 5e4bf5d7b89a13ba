"""What a method works on."""

from typing import Any

from podlib.counting.counts import Counts
from podlib.reading import Table

# Readings of specimens, or the counts of a production history.
Data = Table | Counts


def presets_of(data: Data) -> dict[str, Any]:
    """The parameter values that come with the data, in place of a method's own defaults."""
    if isinstance(data, Table) and data.is_logarithmic:
        # Decibels are logarithms already.
        return {"signal_transform": "none", **data.presets}
    return dict(data.presets)
