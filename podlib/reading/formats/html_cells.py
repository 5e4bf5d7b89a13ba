"""What a web page's styles and attributes say about a cell: whether it is hidden, and its exact number."""

import re
from collections.abc import Mapping

from podlib.reading.cells import looks_numeric
from podlib.reading.formats.cell_values import (
    Shown,
    error_text,
    number_text,
    parse_stored,
    shown_by,
    truth_text,
)
from podlib.reading.grid import clean_cell

Attributes = Mapping[str, str | None]
Properties = dict[str, str]

_NOT_FOR_SCREEN = re.compile(r"/\*.*?\*/|<!--|-->|@media\s+print\s*\{(?:[^{}]*+\{[^{}]*+\})*+", re.DOTALL)
_SELECTOR = re.compile(r"\w*\.[\w-]+")  # a class, perhaps of one tag
_DECLARATION = re.compile(r"""(?<![\w-])([\w-]++)\s*:((?:\\.|"(?:\\.|[^"\\])*+"|'[^']*+'|[^;])*+)""")
_ESCAPED = re.compile(r"\\(00[0-9A-Fa-f]{2}|.)")
_NO_LENGTH = re.compile(r"0+(\.0*)?(px|pt|in|cm|mm|em)?")
_MOST_STYLES_KEPT = 10_000
_SIDE_OF = {"tr": "height", "col": "width"}  # a row or a column is hidden where this is 0


class StyleSheet:
    """Knows the rules for classes, which is how exports and Excel style their cells."""

    def __init__(self) -> None:
        self._rules: dict[str, Properties] = {}
        self._known: dict[tuple[str, str, str], Properties] = {}

    def add(self, css: str) -> None:
        self._known.clear()
        for rule in _NOT_FOR_SCREEN.sub("", css).split("}"):
            before, _, declarations = rule.rpartition("{")
            for selector in before.rpartition("{")[2].split(","):
                if _SELECTOR.fullmatch(selector.strip()):
                    self._rules.setdefault(selector.strip().lower(), {}).update(_properties(declarations))

    def properties(self, tag: str, given: Attributes) -> Properties:
        classes = given.get("class") or ""
        inline = given.get("style") or ""
        key = (tag, classes, inline)
        if key not in self._known:
            if len(self._known) > _MOST_STYLES_KEPT:
                self._known.clear()
            found: Properties = {}
            for name in classes.lower().split():
                found |= self._rules.get(f".{name}", {})
                found |= self._rules.get(f"{tag}.{name}", {})
            self._known[key] = found | _properties(inline)
        return self._known[key]

    def hides(self, tag: str, given: Attributes) -> bool:
        if not given:
            return False
        style = self.properties(tag, given)
        if "hidden" in given or style.get("display", "").lower() == "none":
            return True
        if style.get("visibility", "").lower() in ("hidden", "collapse"):
            return True
        side = _SIDE_OF.get(tag)
        if side is None:
            return False
        length = style.get(side) or given.get(side) or ""
        return _NO_LENGTH.fullmatch(length) is not None


def _properties(declarations: str) -> Properties:
    found = _DECLARATION.findall(declarations)
    return {name.lower(): value.replace("!important", "").strip() for name, value in found}


def cell_text(shown: str, given: Attributes, styles: StyleSheet, *, from_1904: bool) -> str:
    """A page from Excel or LibreOffice shows a rounded number, and keeps the exact one in an attribute."""
    if not given:
        return shown
    shown = clean_cell(shown)
    if "x:err" in given:
        return error_text(given["x:err"] or shown)
    if "x:bool" in given:
        return truth_text(given["x:bool"] or shown)
    if given.get("x:num"):
        stored = given["x:num"]
        number_format = _unescaped(styles.properties("td", given).get("mso-number-format", ""))
    elif given.get("sdval"):
        stored = given["sdval"]
        # Such as 1033;0;0.00%: two languages, and then the format.
        number_format = "".join((given.get("sdnum") or "").split(";", 2)[2:])
    else:
        return shown
    try:
        number = parse_stored(stored or "")
    except ValueError:
        return shown
    if shown.endswith("%"):
        return number_text(number, Shown.PERCENT)
    kind = shown_by(number_format)
    is_plainly_number = looks_numeric(shown) or shown.startswith("##") or re.search("[0#]", number_format)
    if kind is Shown.NUMBER and not is_plainly_number:
        return shown  # a date or a truth value, in a format that is not known here
    return number_text(number, kind, from_1904=from_1904)


def _unescaped(value: str) -> str:
    r"""Excel writes the format 0.0 "mm" as "0\.0\\ \0022mm\0022"."""

    def character(escape: re.Match[str]) -> str:
        return escape[1] if len(escape[1]) == 1 else chr(int(escape[1], 16))

    return _ESCAPED.sub(character, value.strip("\"'"))
