"""A report as a few lines for a terminal."""

import textwrap

from analyses.reports.description import Report, Text

_WIDTH = 100


def render_summary(report: Report, name: str) -> str:
    verdict = f"{report.verdict.upper()}. " if report.verdict else ""
    lines = [f"{report.title}: {name}", "", textwrap.fill(verdict + report.conclusion, _WIDTH), ""]
    width = max((len(highlight.label) for highlight in report.highlights), default=0)
    for highlight in report.highlights:
        note = f"  ({highlight.note})" if highlight.note else ""
        lines.append(f"  {highlight.label:<{width}}  {highlight.value}{note}")
    lines += ["", "Findings"]
    lines += [_item(f"{item.severity} [{item.code}]: {item.message}") for item in report.findings]
    for section in report.sections:
        for block in section.blocks:
            if isinstance(block, Text) and block.as_list:
                lines += ["", section.title, *map(_item, block.paragraphs)]
    return "\n".join(lines)


def _item(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="  - ", subsequent_indent="    ")
