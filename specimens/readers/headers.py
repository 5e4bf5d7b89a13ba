"""What a column's header says about its role and unit."""

import re
import unicodedata

from specimens.readers.options import Role
from specimens.readers.units import size_unit_named

_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")

_FACTOR = "factor: "
_FLAW_NOUNS = ("flaw", "flaws", "crack", "defect", "notch")
_REPEAT_NOUNS = ("run", "trial", "repeat", "rep", "replicate", "scan", "attempt")
# Units that are known for such even outside brackets, by their spelling in lower case.
SIGNAL_UNITS = {"v": "V", "volts": "V", "mv": "mV", "db": "dB", "decibels": "dB", "fsh": "%FSH", "div": "div"}


def _identifiers(*nouns: str, alone: bool = True) -> tuple[str, ...]:
    suffixes = ("",) * alone + (
        "id",
        "no",
        "nr",
        "number",
        "name",
        "label",
        "code",
        "ref",
        "identifier",
        "sn",
        "initials",
    )
    return tuple(noun + suffix for noun in nouns for suffix in suffixes)


# Whole headers, without their spaces. Among site names the earlier is the more specific.
_SITE_NAMES = (
    *_identifiers("site"),
    *_identifiers(*_FLAW_NOUNS, alone=False),
    *_FLAW_NOUNS,
    *_identifiers("location", "hole", "feature", "indication"),
    "id",
    "position",
)
_NAMES = {
    Role.SIZE: ("a",),
    Role.SIGNAL: ("â", "ahat", "y", "amp", "reading", "volts", "value", "measurement"),
    Role.HIT_MISS: ("hit", "hits", "hitmiss", "detected", "found", "result", "passfail", "pf", "findnofind"),
    Role.FLAWED: ("flawed", "isflawed", "hasflaw"),
    Role.SITE: _SITE_NAMES,
    Role.SPECIMEN: _identifiers(
        "specimen", "coupon", "panel", "serial", "sample", "part", "block", "plate", "sn"
    ),
    Role.INSPECTOR: (*_identifiers("inspector", "operator", "technician", "tech", "examiner"), "inspectedby"),
    Role.FACTOR: _identifiers("probe", "instrument", "calibration", "factor", "inspection", *_REPEAT_NOUNS),
    Role.DATE: ("date", "inspectiondate", "inspectedon", "dateinspected"),
    Role.IGNORE: ("", "index", "row", "no", "nr", "n", "number", "item", "line"),
}
# Single words anywhere in a header, tried in this order.
_WORDS = {
    Role.GAIN: {"gain"},
    Role.IGNORE: {
        *("note", "notes", "comment", "comments", "remark", "remarks", "unit", "units", "temperature"),
        *("threshold", "ratio", "snr", "log", "ln", "mean", "average", "thickness", "frequency", "time"),
        *("width", "aspect", "theta", "angle"),
    },
    Role.NOISE: {"noise"},
    Role.SIGNAL: {"signal", "signals", "amplitude", "response", "voltage", "â", "ahat"},
    Role.LENGTH: {"length"},
    Role.DEPTH: {"depth"},
    Role.SIZE: {"size", "sizes"},
}


def split_header(header: str) -> tuple[str, str]:
    """A header's name in plain lower-case words, and the unit that it gives."""
    bracketed = _BRACKETED.search(header)
    unit = bracketed[1].strip() if bracketed else ""
    name = unicodedata.normalize("NFC", _BRACKETED.sub(" ", header))
    # Split at a capital only before a whole word, so that mV and dB stay in one piece.
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).casefold())
    if (
        len(words) > 1
        and not unit
        and (unit := size_unit_named(words[-1]) or SIGNAL_UNITS.get(words[-1], ""))
    ):
        words.pop()
    return " ".join(words), unit


def _squeezed(header: str) -> str:
    return split_header(header)[0].replace(" ", "")


def role_named(header: str) -> Role | None:
    if header.casefold().startswith(_FACTOR):
        return Role.FACTOR
    name = _squeezed(header)
    if role := next((role for role, names in _NAMES.items() if name in names), None):
        return role
    words = set(re.findall(r"[^\W\d]+", split_header(header)[0]))
    if {"signal", "noise"} <= words and name != "noisesignal":
        return Role.IGNORE  # a signal-to-noise ratio
    return next((role for role, known in _WORDS.items() if words & known), None)


def site_rank(header: str) -> int:
    return _SITE_NAMES.index(_squeezed(header))


def is_bare_flaw(header: str) -> bool:
    """A column headed just "flaw" may name the flaw, say whether there is one, or hold its signal."""
    return _squeezed(header) in _FLAW_NOUNS


def is_bare_id(header: str) -> bool:
    return _squeezed(header) == "id"


def is_position(header: str) -> bool:
    """It names the site where nothing else does, and is otherwise a factor."""
    return _squeezed(header) == "position"


def numbers_repeats(header: str) -> bool:
    return _squeezed(header) in _identifiers(*_REPEAT_NOUNS)


def is_pass_fail(header: str) -> bool:
    return _squeezed(header) in ("passfail", "pf")


def is_other_dimension(header: str) -> bool:
    """As podweb's exports mark the one that is not the size."""
    return _squeezed(header) in ("otherlength", "otherdepth")


def factor_named(header: str) -> str:
    return header[len(_FACTOR) :] if header.casefold().startswith(_FACTOR) else header
