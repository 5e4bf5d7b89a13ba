"""The names by which a user excludes readings, and by which a report refers to them."""

from functools import cached_property

from podlib.methods._common.groups import unused_name
from podlib.methods._common.observations import Observation
from podlib.reading import Table
from podlib.reading.table import Inspection


class ReadingNames:
    """Names each reading of a flaw. "SITE" names all readings of a site, and "SITE @ INSPECTION" just one."""

    def __init__(self, table: Table) -> None:
        self._table = table
        # Keyed by identity, because two inspections may be equal in every field.
        self._inspections: dict[int, str] = {}
        for inspection in table.inspections:
            reads_a_flaw = any(table.sites[reading.site].flawed for reading in inspection.readings)
            if reads_a_flaw:
                self._inspections[id(inspection)] = unused_name(inspection.name, self._inspections.values())

    @cached_property
    def _sites(self) -> dict[int, str]:
        """The name of each flawed site, by its place in the table."""
        names = {index: site.name for index, site in enumerate(self._table.sites) if site.flawed}
        if len(set(names.values())) == len(names):
            return names
        # Sites of different specimen sets may share a name.
        taken: set[str] = set()
        for index, name in names.items():
            names[index] = unused_name(name, taken)
            taken.add(names[index])
        return names

    def inspection(self, inspection: Inspection) -> str:
        return self._inspections[id(inspection)]

    def key(self, observation: Observation) -> str:
        """Gives the shortest name that means this reading and no other."""
        site_alone, with_inspection = self.spellings(observation)
        if len(self._inspections) > 1:
            return with_inspection
        return site_alone

    def spellings(self, observation: Observation) -> tuple[str, str]:
        """Gives both names that exclude this reading: that of its site, and its own."""
        site = self._sites[observation.reading.site]
        return site, f"{site} @ {self.inspection(observation.inspection)}"

    def offered(self) -> list[str]:
        """Lists the names that a form offers: the sites first, and then single readings."""
        names = list(self._sites.values())
        if len(self._inspections) == 1:
            return names
        for site in self._sites.values():
            names += [f"{site} @ {inspection}" for inspection in self._inspections.values()]
        return names
