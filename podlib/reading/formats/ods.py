"""OpenDocument spreadsheets, streamed: the libraries hold a whole sheet, or lose its errors."""

import zipfile
from collections.abc import Iterator
from typing import Any

from defusedxml.ElementTree import iterparse

from podlib.reading.grid import MAX_COLUMNS, NO_STORED_VALUE, Row, Typed, too_large

_LAST_ROW = 1_048_576


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Any) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _elements(archive: zipfile.ZipFile) -> Iterator[tuple[str, Any]]:
    """Each style and row once it is whole, and each table as it starts. Rows are then let go."""
    parents: list[Any] = []
    with archive.open("content.xml") as source:
        for event, element in iterparse(source, ("start", "end")):
            name = _local(element.tag)
            if event == "start":
                parents.append(element)
                if name == "table":
                    yield name, element
            elif parents.pop() is not None and name in ("style", "table-row"):
                yield name, element
                parents[-1].remove(element)


def _properties(style: Any) -> dict[str, str]:
    return {name: value for child in style for name, value in _attributes(child).items()}


def sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, bool]]:
    """Each name, and whether it is hidden."""
    hidden = set()
    for kind, element in _elements(archive):
        if kind == "style" and _properties(element).get("display") == "false":
            hidden.add(_attributes(element)["name"])
        elif kind == "table":
            yield _attributes(element)["name"], _attributes(element).get("style-name") in hidden


def _text(cell: Any, given: dict[str, str]) -> str:
    shown, kind = (
        " ".join("".join(child.itertext()) for child in cell if _local(child.tag) == "p"),
        given.get("value-type"),
    )
    if kind == "error" or ("formula" in given and shown.startswith(("#", "Err:"))):
        return shown if shown.startswith("#") else f"#ERROR {shown}"
    if kind in ("float", "percentage", "currency"):
        return Typed.of(float(given["value"]), as_percent=kind == "percentage")
    if kind in ("date", "boolean"):
        return given[f"{kind}-value"][:10]
    return NO_STORED_VALUE if "formula" in given and kind is None and not len(cell) else shown


def rows(archive: zipfile.ZipFile, sheet: str, with_colours: bool) -> Iterator[Row]:
    filled, current, number = set(), None, 0
    for kind, element in _elements(archive):
        given = _attributes(element)
        if kind == "style" and _properties(element).get("background-color", "#ffffff").lower() not in (
            "#ffffff",
            "transparent",
        ):
            filled.add(given["name"])
        elif kind == "table":
            if current == sheet:
                return
            current = given["name"]
        elif kind == "table-row" and current == sheet:
            texts, marked, at = list[str](), list[int](), 0
            for cell in element:
                own = _attributes(cell)
                count = max(int(own.get("number-columns-repeated", 1)), 1)
                if text := _text(cell, own):
                    if at + count > MAX_COLUMNS:
                        raise too_large(number + 1)
                    texts += [""] * (at - len(texts)) + [text] * count
                    marked += (
                        range(at, at + count) if with_colours and own.get("style-name") in filled else ()
                    )
                at += count
            times = max(int(given.get("number-rows-repeated", 1)), 1)
            if texts and number + times > _LAST_ROW:
                raise too_large(number + 1)
            yield from (Row.of(number + each + 1, texts, marked) for each in range(times if texts else 0))
            number += times
