"""The flaws that a result rests on. A review takes its scope and its limits from them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from podlib.reading import Table
from podlib.reading.table import Inspection, Outcome, Reading


class FlawReading(NamedTuple):
    inspection: Inspection
    reading: Reading


@dataclass(frozen=True, kw_only=True)
class Transferred:
    """What a result was carried over to. The words are those of the data, and several of them are pooled."""

    flaw_types: Sequence[str]
    geometries: Sequence[str]
    in_part: Sequence[FlawReading]  # only these show the thickness


@dataclass(frozen=True, kw_only=True)
class Basis:
    """Any factor but the predictor is pooled, and the result holds for none of its levels alone."""

    readings: Sequence[FlawReading]  # without those that were left out
    predictor: str = ""  # its column
    levels: Mapping[str, Sequence[FlawReading]] = field(default_factory=dict)  # it holds for each alone
    evaluated: tuple[float, float] | None = None  # the lowest and the highest value of a number
    ends_at_largest_flaw: bool = False  # of each level. A curve that bends says nothing beyond that
    transferred: Transferred | None = None


def all_flaws(table: Table) -> Basis:
    """The basis of a result that pools every flaw that was read."""
    readings = []
    for inspection in table.inspections:
        for reading in inspection.readings:
            if table.sites[reading.site].flawed and reading.outcome is not Outcome.NOT_INSPECTED:
                readings.append(FlawReading(inspection, reading))
    return Basis(readings=readings)
