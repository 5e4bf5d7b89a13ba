"""Renders a report as a few lines for a terminal."""

import textwrap
from collections.abc import Iterator

from podlib.reports.description import Grid, Report, Section, Text

_WIDTH = 100  # characters
_INDENT = "  "
_BETWEEN_COLUMNS = "  "


def render_summary(report: Report, name: str) -> str:
    """Returns the conclusion, highlights and findings, and the lists and tables that suit a terminal."""
    conclusion = report.conclusion
    if report.verdict:
        conclusion = f"{report.verdict.upper()}. {conclusion}"

    lines = [f"{report.title}: {name}", "", textwrap.fill(conclusion, _WIDTH), ""]
    lines += _highlight_lines(report)
    if report.findings:
        lines += ["", "Findings"]
    for finding in report.findings:
        lines.append(_list_item(f"{finding.severity} [{finding.code}]: {finding.message}"))
    for section in report.sections:
        lines += _section_lines(section)
    return "\n".join(lines)


def _highlight_lines(report: Report) -> Iterator[str]:
    label_width = max((len(highlight.label) for highlight in report.highlights), default=0)
    for highlight in report.highlights:
        cells = [highlight.label.ljust(label_width), highlight.value]
        if highlight.note:
            cells.append(f"({highlight.note})")
        yield _INDENT + _BETWEEN_COLUMNS.join(cells)


def _section_lines(section: Section) -> Iterator[str]:
    for block in section.blocks:
        if isinstance(block, Text) and block.as_list:
            yield ""
            yield section.title
            for paragraph in block.paragraphs:
                yield _list_item(paragraph)
        elif isinstance(block, Grid) and block.in_summary:
            yield ""
            yield block.title or section.title
            yield from _table_lines(block)


def _list_item(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=f"{_INDENT}- ", subsequent_indent=f"{_INDENT}  ")


def _table_lines(grid: Grid) -> Iterator[str]:
    rows = [grid.header, *grid.rows]
    columns = zip(*rows, strict=True)
    widths = [max(map(len, column)) for column in columns]
    for row in rows:
        cells = []
        for index, cell in enumerate(row):
            if index in grid.numeric:
                cells.append(cell.rjust(widths[index]))
            else:
                cells.append(cell.ljust(widths[index]))
        yield _INDENT + _BETWEEN_COLUMNS.join(cells)
    yield from textwrap.wrap(grid.caption, _WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT)
