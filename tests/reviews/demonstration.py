"""Hits and misses on flaws of 1 mm, and the ways in which an engineer can change them.

Most tests that use these rest on the binomial identity: 29 hits on 29 flaws show 90/95, and 28 do not.
"""

from specimens.models import Site
from tests.support.data import csv_of

WHY = "The sheet was copied wrongly"


def calls(misses=0, flaws=29, code="ET-1", size=1):
    """Rows of site, size, inspector and hit. The sites are S0, S1 and so on, and the misses come first."""
    hits = [0] * misses + [1] * (flaws - misses)
    return [(f"S{number}", size, code, hit) for number, hit in enumerate(hits)]


class Demonstration:
    """An imported file. `options` are those of the import, and `parameters` those of its analyses."""

    def __init__(self, board, rows, header="site,size (mm),inspector,hit", options=None, **parameters):
        self.board = board
        self.api = board.api
        self.header = header
        self.parameters = {"method": "point-estimate"} | parameters
        imported = self._upload(rows, **(options or {}))
        self.specimen_set = imported["specimen_set"]
        self.inspections = imported["inspections"]

    def _upload(self, rows, **fields):
        return self.api.upload(csv_of(self.header, rows), procedure=self.board.procedure, **fields)

    def inspect_again(self, rows):
        """Import another attempt on the same set, and go on with that."""
        self.inspections = self._upload(rows, specimen_set=self.specimen_set)["inspections"]

    def start_empty_sheet(self):
        """Go on with an inspection of the same set whose readings are typed in."""
        inspection = {
            "program": "alpha",
            "name": "Typed",
            "specimen_set": self.specimen_set,
            "inspector": self.board.inspector,
            "procedure": self.board.procedure,
        }
        self.inspections = [self.api.post("inspections/", inspection)["id"]]

    def site(self, label):
        return Site.objects.get(specimen_set=self.specimen_set, label=label).pk

    def add_flaw(self, label):
        site = {"specimen_set": self.specimen_set, "label": label, "flawed": True, "length": 1}
        return self.api.post("sites/", site)["id"]

    def record(self, label, reason=WHY, **value):
        body = {"readings": [{"site": self.site(label), **value}], "reason": reason}
        self.api.post(f"inspections/{self.inspections[0]}/readings/", body, 200)

    def record_hits(self, numbers):
        readings = [{"site": self.site(f"S{number}"), "outcome": "hit"} for number in numbers]
        self.api.post(f"inspections/{self.inspections[0]}/readings/", {"readings": readings}, 200)

    def change_site(self, site_label, reason=WHY, **values):
        self.api.patch(f"sites/{self.site(site_label)}/", {**values, "reason": reason})

    def change_set(self, **values):
        self.api.patch(f"specimen-sets/{self.specimen_set}/", {**values, "reason": WHY})

    def change_inspection(self, pk, **values):
        self.api.patch(f"inspections/{pk}/", {**values, "reason": WHY})

    def analyse(self):
        return self.api.analyse(self.inspections, **self.parameters)

    def draft_on(self, analysis, kind="capability", **request):
        threshold = self.parameters.get("threshold")
        return self.board.request(kind, analyses=[analysis["id"]], threshold=threshold, **request)["id"]

    def draft(self, kind="capability"):
        """A draft review of the data as it is now."""
        return self.draft_on(self.analyse(), kind)

    def checklist(self, kind="capability"):
        return self.board.checklist(self.draft(kind))
