"""One analysis, in each format."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from podlib.exports import appendix
from podlib.exports.sheets import sheets_of
from podlib.methods.data import Data
from podlib.reports.description import Facts, Grid, Report, Section, Text
from podlib.reports.document import DRAFT, Chapter, Document
from podlib.reports.glossary import terms_of
from podlib.reports.html import render_document

CONTENT_TYPES = {
    "pdf": "application/pdf",
    "html": "text/html; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
UNSIGNED = Section("Signatures", (Text(("No approved review holds this result.",)),))


@dataclass(frozen=True)
class Export:
    name: str
    report: Report  # with its provenance
    digest: str
    data: Data
    parameters: Mapping[str, Any]
    results: Mapping[str, Any]
    label: str = "Analysis"

    def chapter(self, *more: Section, for_paper: bool = True) -> Chapter:
        """On paper nothing folds away, so long lists go to the end, and the readings are set compactly."""
        own, last = list(self.report.sections), list[Section]()
        if for_paper:
            own = [section for section in own if section.title != "Readings"]
            terms = tuple((term.name, term.meaning) for term in terms_of(self.report))
            last = [Section("Terms", (Facts(terms),))] if terms else []
            last += [*filter(_is_long_list, own), *appendix.readings(self.data)]
        sections = (
            *(section for section in own if section not in last),
            *appendix.described(self.data, self.parameters, self.results),
            *more,
            *last,
        )
        return Chapter(self.name, replace(self.report, sections=sections), self.digest, self.label)

    def render(
        self,
        extension: str,
        *,
        marking: str = "",
        stamp: str = DRAFT,
        notice: str = "",
        signatures: Section = UNSIGNED,
    ) -> bytes:
        document = Document((self.chapter(signatures, for_paper=extension == "pdf"),), marking, stamp, notice)
        # Imported late: matplotlib alone takes longer to load than most analyses take to run.
        if extension == "pdf":
            from podlib.reports.pdf import render_pdf

            return render_pdf(document)
        if extension == "xlsx":
            from podlib.reports.workbook import render_workbook

            return render_workbook(document, list(sheets_of(self.data, self.parameters, self.results)))
        return render_document(document).encode(errors="replace")


def _is_long_list(section: Section) -> bool:
    return section.folded and all(
        isinstance(block, Grid) and len(block.rows) > 25 for block in section.blocks
    )
