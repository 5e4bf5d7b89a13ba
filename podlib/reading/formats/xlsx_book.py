"""What the sheets of an XLSX workbook share: their list, the texts and the styles."""

import posixpath
import re
from dataclasses import dataclass
from typing import NamedTuple
from xml.etree.ElementTree import Element

from podlib.reading.formats.archives import Archive
from podlib.reading.formats.cell_values import Shown, Style, is_true, raised, shown_by, shown_by_built_in
from podlib.reading.formats.markup import attributes, children, elements, local_name
from podlib.reading.formats.sheets import SAVE_AGAIN, check_sheet_count
from podlib.reading.grid import clean_cell, is_text
from podlib.reading.problems import InputError, Problem

_USUAL_WORKBOOK = "xl/workbook.xml"
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_WHITE = {"rgb": ("FFFFFFFF", "00FFFFFF", "FFFFFF"), "theme": ("0",), "indexed": ("1", "9")}


class SheetPart(NamedTuple):
    name: str
    hidden: bool
    path: str


class _Link(NamedTuple):
    kind: str  # such as "worksheet"
    path: str


@dataclass(frozen=True)
class Book:
    sheets: list[SheetPart]
    texts: list[str]
    # Styles go by their numbers, as cells write them.
    shown: dict[str, Shown]
    highlighting: set[str]
    from_1904: bool
    awaits_calculation: bool  # the program that wrote it asks Excel to calculate every formula


def read_book(archive: Archive) -> Book:
    path = _path_of("officeDocument", _links(archive, ""), archive, usual=_USUAL_WORKBOOK)
    if path is None:
        remedy = "Unpack it, and use the spreadsheet or the CSV file in it."
        raise InputError(Problem("The file is a zip archive, and not a workbook.", remedy))
    if path.endswith(".bin"):
        raise InputError(Problem("podweb does not read binary workbooks (XLSB).", SAVE_AGAIN))
    links = _links(archive, path)
    sheets = []
    settings: dict[str, str] = {}
    for parents, element in elements(archive.held_text(path), {"sheets"}):
        if local_name(parents[0].tag) != "workbook":
            remedy = "Copy its table into a spreadsheet."
            raise InputError(Problem("The file is a document, and not a workbook.", remedy))
        name = local_name(element.tag)
        given = attributes(element)
        if name in ("workbookPr", "calcPr"):
            settings |= given
        # A sheet of charts has no cells, and a module of macros has no part.
        elif name == "sheet" and given.get("id") and links[given["id"]].kind == "worksheet":
            hidden = given.get("state", "visible") != "visible"
            sheets.append(SheetPart(given["name"], hidden, links[given["id"]].path))
            check_sheet_count(len(sheets))
    archive.check_held(streamed=[sheet.path for sheet in sheets])

    texts_path = _path_of("sharedStrings", links, archive, usual="xl/sharedStrings.xml")
    styles_path = _path_of("styles", links, archive, usual="xl/styles.xml")
    styles = _styles(archive, styles_path) if styles_path else {}
    return Book(
        sheets,
        _shared_texts(archive, texts_path) if texts_path else [],
        shown={number: style.shown for number, style in styles.items()},
        highlighting={number for number, style in styles.items() if style.highlighted},
        from_1904=is_true(settings.get("date1904")),
        awaits_calculation=is_true(settings.get("fullCalcOnLoad")),
    )


def _links(archive: Archive, path: str) -> dict[str, _Link]:
    """Gives the parts that a part refers to, by their ids."""
    folder, name = posixpath.split(path)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if listing not in archive:
        return {}
    links = {}
    for _, element in elements(archive.held_text(listing), ()):
        # Strict Open XML has other addresses for the kinds, which end in the same words.
        kind = element.get("Type", "").rpartition("/")[2]
        target = element.get("Target", "").replace("\\", "/")
        links[element.get("Id", "")] = _Link(kind, posixpath.normpath(posixpath.join("/", folder, target)))
    return links


def _path_of(kind: str, links: dict[str, _Link], archive: Archive, *, usual: str) -> str | None:
    paths = [link.path for link in links.values() if link.kind == kind]
    return next((path for path in [*paths, usual] if path in archive), None)


def _shared_texts(archive: Archive, path: str) -> list[str]:
    items = elements(archive.held_text(path), ())
    return [rich_text(item) for _, item in items if local_name(item.tag) == "si"]


def rich_text(item: Element) -> str:
    """Joins an item's plain text and its runs, but not the phonetic guide that Japanese text carries."""
    text = ""
    for part in item:
        name = local_name(part.tag)
        if name == "t":
            text += part.text or ""
        elif name == "r":
            run = "".join(each.text or "" for each in children(part, "t"))
            is_raised = any(each.get("val") == "superscript" for each in part.iter())
            text += raised(run) if is_raised else run
    return unescaped(text)


def unescaped(text: str) -> str:
    """Excel writes a carriage return as _x000D_."""

    def character(escape: re.Match[str]) -> str:
        letter = chr(int(escape[1], 16))
        return letter if is_text(clean_cell(letter)) else escape[0]

    return _ESCAPED.sub(character, text) if "_x" in text else text


def _styles(archive: Archive, path: str) -> dict[str, Style]:
    """Only number formats and fills are looked at, so nothing else in a style can be wrong."""
    formats: dict[str, Shown] = {}
    fills: list[bool] = []
    cell_formats: list[tuple[str, str]] = []
    lists = {"numFmts", "fills", "cellXfs", "fonts", "borders", "cellStyleXfs", "cellStyles", "dxfs"}
    for parents, element in elements(archive.held_text(path), lists):
        within = local_name(parents[-1].tag)
        if within == "numFmts":
            formats[element.get("numFmtId", "")] = shown_by(element.get("formatCode", ""))
        elif within == "fills":
            fills.append(_is_highlight(element))
        elif within == "cellXfs":
            # Some programs wrap it in a choice of two, of which the last is for every reader.
            found = [each for each in element.iter() if local_name(each.tag) == "xf"] or [element]
            cell_formats.append((found[-1].get("numFmtId", "0"), found[-1].get("fillId", "0")))

    highlights = {str(number) for number, is_highlight in enumerate(fills) if is_highlight}
    styles = {}
    for number, (format_id, fill_id) in enumerate(cell_formats):
        built_in = shown_by_built_in(int(format_id)) if format_id.isdecimal() else Shown.NUMBER
        styles[str(number)] = Style(formats.get(format_id, built_in), fill_id in highlights)
    return styles


def _is_highlight(fill: Element) -> bool:
    if children(fill, "gradientFill"):
        return True
    for pattern in children(fill, "patternFill"):
        if pattern.get("patternType", "none") != "none":
            return not any(map(_is_white, children(pattern, "fgColor")))
    return False


def _is_white(colour: Element) -> bool:
    is_darkened = colour.get("tint", "").startswith("-")
    return not is_darkened and any(colour.get(kind, "").upper() in _WHITE[kind] for kind in _WHITE)
