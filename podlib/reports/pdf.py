"""Typesets a document as a PDF, with Typst. The template gets all text as data, never as markup."""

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

_TEMPLATE = Path(__file__).parent / "templates" / "document.typ"
_MOST_ROWS = 1000

# A column with a longer cell than this holds sentences, and wraps. Both are in characters.
_LONGEST_UNWRAPPED = 28
_LONGEST_WEIGHED = 90
# A column's share grows more slowly than its text, so that a long one does not squeeze the others.
_SHARE_EXPONENT = 0.7

_FIGURES_SIDE_BY_SIDE = 2


def render_pdf(document: Document) -> bytes:
    content = {
        "marking": document.marking,
        "stamp": document.stamp,
        "notice": document.notice,
        "chapters": [_chapter(chapter) for chapter in document.chapters],
    }
    inputs = {"document": json.dumps(_all_printable(content))}
    return typst.compile(_TEMPLATE.read_bytes(), font_paths=_fonts(), sys_inputs=inputs)


@cache
def _fonts() -> typst.Fonts:
    """Returns the fonts that figures are laid out for. The machine's own fill in for other scripts."""
    folder = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
    return typst.Fonts(font_paths=[str(folder)])


def _all_printable(value: Any) -> Any:
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, dict):
        return {key: _all_printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_all_printable(item) for item in value]
    return value


def _chapter(chapter: Chapter) -> dict[str, Any]:
    report = chapter.report
    main_figure = None
    if report.figure is not None:
        main_figure = _figure(report.figure)
    return {
        "name": chapter.name,
        "digest": chapter.digest,
        "label": chapter.label,
        "has_findings": chapter.has_findings,
        "title": report.title,
        "conclusion": report.conclusion,
        "verdict": report.verdict,
        "highlights": [asdict(highlight) for highlight in report.highlights],
        "findings": [asdict(finding) for finding in report.findings],
        "figure": main_figure,
        "sections": [_section(section) for section in report.sections],
    }


def _section(section: Section) -> dict[str, Any]:
    blocks = []
    for are_half_width, neighbours in groupby(section.blocks, _is_half_width):
        rendered = [_block(block) for block in neighbours]
        if are_half_width:
            blocks += _in_pairs(rendered)
        else:
            blocks += rendered
    return {"title": section.title, "blocks": blocks}


def _is_half_width(block: Block) -> bool:
    return isinstance(block, Figure) and block.half_width


def _in_pairs(figures: list[dict[str, Any]]) -> list[dict[str, Any]]:
    starts = range(0, len(figures), _FIGURES_SIDE_BY_SIDE)
    return [{"kind": "pair", "figures": figures[start : start + _FIGURES_SIDE_BY_SIDE]} for start in starts]


def _block(block: Block) -> dict[str, Any]:
    if isinstance(block, Figure):
        return _figure(block)
    if isinstance(block, Grid):
        return _grid(block)
    return asdict(block)


def _figure(figure: Figure) -> dict[str, Any]:
    return {"kind": figure.kind, "title": figure.title, "caption": figure.caption, "svg": to_svg(figure)}


def _grid(grid: Grid) -> dict[str, Any]:
    rows = grid.rows[:_MOST_ROWS]
    caption = grid.caption
    if len(rows) < len(grid.rows):
        caption += (
            f" These are the first {_MOST_ROWS:,} of {len(grid.rows):,} rows. The workbook has them all."
        )
    return {
        "kind": grid.kind,
        "title": grid.title,
        "header": grid.header,
        "numeric": grid.numeric,
        "rows": rows,
        "caption": caption,
        "shares": [_share_of_width(rows, column) for column in range(len(grid.header))],
    }


def _share_of_width(rows: tuple[tuple[str, ...], ...], column: int) -> float:
    """Returns 0 for a column that is as wide as its cells. Columns of sentences share what those leave."""
    longest = max((len(row[column]) for row in rows), default=0)
    if longest <= _LONGEST_UNWRAPPED:
        return 0
    return float(min(longest, _LONGEST_WEIGHED) ** _SHARE_EXPONENT)
