"""A report as a few lines for a terminal."""

import textwrap

from podlib.reports.description import Grid, Report, Text

_WIDTH = 100


def render_summary(report: Report, name: str) -> str:
    verdict = f"{report.verdict.upper()}. " if report.verdict else ""
    lines = [f"{report.title}: {name}", "", textwrap.fill(verdict + report.conclusion, _WIDTH), ""]
    width = max((len(highlight.label) for highlight in report.highlights), default=0)
    for highlight in report.highlights:
        note = f"  ({highlight.note})" if highlight.note else ""
        lines.append(f"  {highlight.label:<{width}}  {highlight.value}{note}")
    lines += ["", "Findings"] if report.findings else []
    lines += [_item(f"{item.severity} [{item.code}]: {item.message}") for item in report.findings]
    for section in report.sections:
        for block in section.blocks:
            if isinstance(block, Text) and block.as_list:
                lines += ["", section.title, *map(_item, block.paragraphs)]
            elif isinstance(block, Grid) and block.in_summary:
                lines += ["", block.title or section.title, *_aligned(block)]
    return "\n".join(lines)


def _item(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="  - ", subsequent_indent="    ")


def _aligned(grid: Grid) -> list[str]:
    widths = [max(map(len, column)) for column in zip(grid.header, *grid.rows, strict=True)]
    pad = [str.rjust if index in grid.numeric else str.ljust for index in range(len(widths))]
    lines = [
        "  " + "  ".join(pad[i](cell, widths[i]) for i, cell in enumerate(row))
        for row in (grid.header, *grid.rows)
    ]
    return lines + textwrap.wrap(grid.caption, _WIDTH, initial_indent="  ", subsequent_indent="  ")
