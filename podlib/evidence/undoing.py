"""How a change of the data is taken back, on a copy of an analysis's frozen inputs and parameters.

Each class is a step that undoes one kind of change. Steps are signed with a revision, so fields may be added
with defaults but never removed. An inspection or a site is named by its index in the frozen table.
"""

import copy
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from podlib.reading.units import convert_size

_DIMENSIONS = ("length", "depth")


@dataclass(frozen=True)
class Rewound:
    """The copies that the steps work on. Both are JSON, as an analysis stores them."""

    inputs: dict[str, Any]
    parameters: dict[str, Any]

    def sites_of(self, specimen_set: str) -> list[dict[str, Any]]:
        return [site for site in self.inputs["sites"] if site["specimen_set"] == specimen_set]

    def choose_size(self, site: dict[str, Any]) -> None:
        """Set the size that methods use, which is the site's length or its depth."""
        site["size"] = site.get(self.inputs["size_basis"])


@dataclass(frozen=True)
class RestoreReading:
    """Undoes the correction of a reading."""

    inspection: int
    site: int
    old: dict[str, Any]  # by field
    kind: Literal["reading"] = "reading"

    def apply(self, data: Rewound) -> None:
        for reading in data.inputs["inspections"][self.inspection]["readings"]:
            if reading["site"] == self.site:
                reading.update(self.old)


@dataclass(frozen=True)
class RemoveReadings:
    """Undoes the addition of readings to an inspection."""

    inspection: int
    sites: tuple[int, ...]
    kind: Literal["added"] = "added"

    def apply(self, data: Rewound) -> None:
        inspection = data.inputs["inspections"][self.inspection]
        added = set(self.sites)
        inspection["readings"] = [each for each in inspection["readings"] if each["site"] not in added]


@dataclass(frozen=True)
class RestoreSite:
    """Undoes a change of a site's size, or of whether it has a flaw."""

    site: int
    old: dict[str, Any]  # by field
    size_unit: str  # of its set, at the time
    kind: Literal["site"] = "site"

    def apply(self, data: Rewound) -> None:
        site = data.inputs["sites"][self.site]
        table_unit = data.inputs["size_unit"]
        for name, value in self.old.items():
            if name in _DIMENSIONS:
                site[name] = convert_size(value, self.size_unit, table_unit)
            else:
                site[name] = value
        data.choose_size(site)


@dataclass(frozen=True)
class RestoreSizeUnit:
    """Undoes a change of a set's unit, which left the numbers as they were written.

    The table keeps its unit, so that a required size in the parameters keeps its meaning.
    """

    specimen_set: str
    old: str
    new: str
    kind: Literal["size_unit"] = "size_unit"

    def apply(self, data: Rewound) -> None:
        table_unit = data.inputs["size_unit"]
        for site in data.sites_of(self.specimen_set):
            for name in _DIMENSIONS:
                as_written = convert_size(site.get(name), table_unit, self.new)
                site[name] = convert_size(as_written, self.old, table_unit)
            data.choose_size(site)


@dataclass(frozen=True)
class RestoreSizeBasis:
    """Undoes a change between sizing a set by length and by depth."""

    specimen_set: str
    old: str
    kind: Literal["size_basis"] = "size_basis"

    def apply(self, data: Rewound) -> None:
        data.inputs["size_basis"] = self.old
        for site in data.sites_of(self.specimen_set):
            data.choose_size(site)


@dataclass(frozen=True)
class RestoreInspection:
    """Undoes a change of an inspection's inspector, date or factors."""

    inspection: int
    old: dict[str, Any]  # by field
    kind: Literal["inspection"] = "inspection"

    def apply(self, data: Rewound) -> None:
        data.inputs["inspections"][self.inspection].update(self.old)


@dataclass(frozen=True)
class RestoreSignalUnit:
    """Undoes a change of the unit of the signals."""

    old: str
    kind: Literal["signal_unit"] = "signal_unit"

    def apply(self, data: Rewound) -> None:
        data.inputs["signal_unit"] = self.old


@dataclass(frozen=True)
class RestoreLimit:
    """Undoes a change of the procedure's recording floor or saturation."""

    parameter: str
    old: float | None
    new: float | None
    kind: Literal["limit"] = "limit"

    def apply(self, data: Rewound) -> None:
        if self.parameter not in data.parameters:
            return
        # An analysis that chose another limit than the procedure's keeps its own.
        if data.parameters[self.parameter] == self.new:
            data.parameters[self.parameter] = self.old


@dataclass(frozen=True)
class PutBack:
    """Undoes a withdrawal. The inspection replaces the one that repeated it, or else joins the others."""

    withdrawn: dict[str, Any]  # frozen, with its readings as they were first stored
    in_place_of: int | None
    kind: Literal["withdrawn"] = "withdrawn"

    def apply(self, data: Rewound) -> None:
        inspections = data.inputs["inspections"]
        if self.in_place_of is None:
            inspections.append(self.withdrawn)
        else:
            # The rest stays, because parameters refer to an inspection by its name.
            inspections[self.in_place_of]["readings"] = self.withdrawn["readings"]


@dataclass(frozen=True)
class DropExclusion:
    """Undoes one entry of a parameter that sets data aside. Such a parameter is a mapping or a list."""

    parameter: str
    entry: str
    kind: Literal["exclusion"] = "exclusion"

    def apply(self, data: Rewound) -> None:
        entries = data.parameters[self.parameter]
        if isinstance(entries, dict):
            del entries[self.entry]
        else:
            entries.remove(self.entry)


@dataclass(frozen=True)
class DropDecisions:
    """Undoes every ruling and process change of a history. Its records must then be counted again."""

    kind: Literal["decisions"] = "decisions"

    def apply(self, data: Rewound) -> None:
        data.inputs["rulings"] = []
        data.inputs["changes"] = []


Undo = Annotated[
    RestoreReading
    | RemoveReadings
    | RestoreSite
    | RestoreSizeUnit
    | RestoreSizeBasis
    | RestoreInspection
    | RestoreSignalUnit
    | RestoreLimit
    | PutBack
    | DropExclusion
    | DropDecisions,
    Field(discriminator="kind"),
]


def rewind(inputs: dict[str, Any], parameters: dict[str, Any], steps: Iterable[Undo]) -> Rewound:
    """Apply the steps to copies of the inputs and the parameters.

    `steps` are in the order in which the changes were made, and are applied from the newest to the oldest.
    """
    data = Rewound(copy.deepcopy(inputs), copy.deepcopy(parameters))
    newest_first = list(steps)[::-1]
    withdrawals = [step for step in newest_first if isinstance(step, PutBack)]
    other_steps = [step for step in newest_first if not isinstance(step, PutBack)]
    # Withdrawn readings come back last. The other steps are about the readings that they replace.
    for step in (*other_steps, *withdrawals):
        step.apply(data)
    return data
