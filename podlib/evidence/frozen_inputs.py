"""Typed access to the inputs that an analysis froze, without the cost of parsing every reading."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from podlib.counting.counts import Source
from podlib.reading.table import Outcome, site_name

_WITHOUT_SIGNAL = {Outcome.HIT.value, Outcome.MISS.value}


class FrozenSite(NamedTuple):
    specimen_set: str
    specimen: str
    label: str

    @property
    def name(self) -> str:
        return site_name(self.specimen, self.label)


@dataclass(frozen=True)
class FrozenInputs:
    """A view of the stored JSON of a `Table` or of `Counts`. What only the other kind has is empty.

    An inspection or a site is named by its index in the table.
    """

    stored: Mapping[str, Any]

    @property
    def size_unit(self) -> str:
        return self._text("size_unit")

    @property
    def size_basis(self) -> str:
        return self._text("size_basis")

    @property
    def signal_unit(self) -> str:
        return self._text("signal_unit")

    @property
    def procedure(self) -> str:
        """The name of the procedure that was followed. It is empty where the data does not say."""
        return self._text("procedure")

    @property
    def is_of_history(self) -> bool:
        """Whether these are the counts of a production history."""
        return bool(self._text("history"))

    @property
    def imports(self) -> list[Source]:
        """The production imports whose records were counted."""
        return [Source(**source) for source in self.stored.get("sources", ())]

    @property
    def inspectors(self) -> set[str]:
        """The inspectors' codes. The empty code stands for an inspection that names nobody."""
        return {inspection["inspector"] for inspection in self._inspections}

    @property
    def has_signals(self) -> bool:
        """Whether there are readings, and none of them is a bare hit or miss."""
        outcomes: set[str] = set()
        for inspection in self._inspections:
            outcomes.update(reading["outcome"] for reading in inspection["readings"])
        return bool(outcomes) and outcomes.isdisjoint(_WITHOUT_SIGNAL)

    @property
    def sites(self) -> list[FrozenSite]:
        count = len(self.stored.get("sites", ()))
        return [self.site(index) for index in range(count)]

    def site(self, index: int) -> FrozenSite:
        site = self.stored["sites"][index]
        return FrozenSite(site["specimen_set"], site["specimen"], site["label"])

    def inspection_name(self, inspection: int) -> str:
        return str(self._inspections[inspection]["name"])

    def reading_count(self, inspection: int) -> int:
        return len(self._inspections[inspection]["readings"])

    def sites_read(self, inspection: int) -> list[int]:
        """The site of each reading of an inspection, in the order of the readings."""
        return [reading["site"] for reading in self._inspections[inspection]["readings"]]

    @property
    def _inspections(self) -> Sequence[Mapping[str, Any]]:
        inspections: Sequence[Mapping[str, Any]] = self.stored.get("inspections", ())
        return inspections

    def _text(self, key: str) -> str:
        return str(self.stored.get(key, ""))
