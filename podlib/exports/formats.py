"""One analysis as a PDF, an HTML file or a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from podlib.exports.data_tables import data_sections
from podlib.exports.sheets import sheets_of
from podlib.exports.study_description import describing_sections
from podlib.methods.data import Data
from podlib.methods.offers import ExcludedReading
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
_MOST_ROWS_OF_A_SHORT_LIST = 25


@dataclass(frozen=True)
class Export:
    name: str
    report: Report  # with its provenance
    digest: str
    data: Data
    # These two are as they were stored, because a workbook lists every key.
    parameters: Mapping[str, Any]
    results: Mapping[str, Any]
    label: str = "Analysis"
    excluded: Sequence[ExcludedReading] = ()

    def chapter(self, *more: Section, for_paper: bool = True) -> Chapter:
        """The report, then the description of the study, then the given sections."""
        own = list(self.report.sections)
        at_the_end = []
        if for_paper:
            # On paper nothing folds away. The readings are set compactly, and long lists go to the end.
            own = [section for section in own if section.title != "Readings"]
            long_lists = [section for section in own if _is_long_list(section)]
            own = [section for section in own if section not in long_lists]
            at_the_end = [*self._glossary(), *long_lists, *data_sections(self.data)]
        description = describing_sections(self.data, self.parameters, self.excluded)
        report = replace(self.report, sections=(*own, *description, *more, *at_the_end))
        return Chapter(self.name, report, self.digest, self.label)

    def _glossary(self) -> list[Section]:
        terms = tuple((term.name, term.meaning) for term in terms_of(self.report))
        if not terms:
            return []
        return [Section("Terms", (Facts(terms),))]

    def render(
        self,
        extension: str,
        *,
        marking: str = "",
        stamp: str = DRAFT,
        notice: str = "",
        signatures: Section = UNSIGNED,
    ) -> bytes:
        chapter = self.chapter(signatures, for_paper=extension == "pdf")
        document = Document((chapter,), marking, stamp, notice)
        # Imported late: matplotlib alone takes longer to load than most analyses take to run.
        if extension == "pdf":
            from podlib.reports.pdf import render_pdf

            return render_pdf(document)
        if extension == "xlsx":
            from podlib.reports.workbook import render_workbook

            sheets = sheets_of(self.data, self.parameters, self.results)
            return render_workbook(document, list(sheets))
        return render_document(document).encode(errors="replace")


def _is_long_list(section: Section) -> bool:
    if not section.folded:
        return False
    return all(
        isinstance(block, Grid) and len(block.rows) > _MOST_ROWS_OF_A_SHORT_LIST for block in section.blocks
    )
