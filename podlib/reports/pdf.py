"""A document as a typeset PDF. The template gets all text as data, never as markup."""

import json
from dataclasses import asdict
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

import matplotlib
import typst

from podlib.reports.description import Block, Figure, Grid, Section
from podlib.reports.document import Chapter, Document, printable
from podlib.reports.drawing import to_svg

MOST_ROWS = 1000
_TEMPLATE = Path(__file__).parent / "templates" / "document.typ"
_WRAPS_FROM = 28  # characters in a cell


def render_pdf(document: Document) -> bytes:
    content = {
        "marking": document.marking,
        "stamp": document.stamp,
        "notice": document.notice,
        "chapters": [_chapter(chapter) for chapter in document.chapters],
    }
    return typst.compile(
        _TEMPLATE.read_bytes(), font_paths=_fonts(), sys_inputs={"document": json.dumps(_printable(content))}
    )


@cache
def _fonts() -> typst.Fonts:
    """The machine's own fonts fill in for scripts that these lack."""
    return typst.Fonts(font_paths=[str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")])


def _printable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_printable(item) for item in value]
    return printable(value) if isinstance(value, str) else value


def _chapter(chapter: Chapter) -> dict[str, Any]:
    report = chapter.report
    return {
        **{name: getattr(chapter, name) for name in ("name", "digest", "label", "has_findings")},
        **{name: getattr(report, name) for name in ("title", "conclusion", "verdict")},
        "highlights": [asdict(highlight) for highlight in report.highlights],
        "findings": [asdict(finding) for finding in report.findings],
        "figure": report.figure and _block(report.figure),
        "sections": [{"title": section.title, "blocks": _blocks(section)} for section in report.sections],
    }


def _blocks(section: Section) -> list[dict[str, Any]]:
    blocks: list[dict[str, Any]] = []
    for paired, group in groupby(
        section.blocks, lambda block: isinstance(block, Figure) and block.half_width
    ):
        drawn = list(map(_block, group))
        blocks += (
            [{"kind": "pair", "figures": drawn[i : i + 2]} for i in range(0, len(drawn), 2)]
            if paired
            else drawn
        )
    return blocks


def _block(block: Block) -> dict[str, Any]:
    if isinstance(block, Figure):
        return {"kind": "figure", "title": block.title, "caption": block.caption, "svg": to_svg(block)}
    if not isinstance(block, Grid):
        return asdict(block)
    rows = block.rows[:MOST_ROWS]
    longest = [max(map(len, column)) for column in zip([""] * len(block.header), *rows, strict=True)]
    cut = f" These are the first {MOST_ROWS:,} of {len(block.rows):,} rows. The workbook has them all."
    return {
        **{name: getattr(block, name) for name in ("kind", "title", "header", "numeric")},
        "rows": rows,
        "caption": block.caption + (cut if len(block.rows) > MOST_ROWS else ""),
        # Columns of sentences share what the others leave.
        "shares": [min(length, 90) ** 0.7 if length > _WRAPS_FROM else 0 for length in longest],
    }
