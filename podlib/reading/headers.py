"""What a column's header says about its role and unit."""

import re
import unicodedata

from podlib.reading.options import Role
from podlib.reading.units import size_unit_named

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
        "num",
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
    Role.DEPTH: ("height", *(noun + "height" for noun in _FLAW_NOUNS)),
    Role.SIGNAL: ("â", "ahat", "y", "amp", "reading", "volts", "value", "measurement"),
    Role.HIT_MISS: ("hit", "hits", "hitmiss", "detected", "found", "result", "passfail", "pf", "findnofind"),
    Role.FLAWED: ("flawed", "isflawed", "hasflaw"),
    Role.SITE: _SITE_NAMES,
    Role.SPECIMEN: _identifiers(
        "specimen", "coupon", "panel", "serial", "sample", "part", "block", "plate", "sn"
    ),
    Role.INSPECTOR: (*_identifiers("inspector", "operator", "technician", "tech", "examiner"), "inspectedby"),
    Role.FACTOR: _identifiers("probe", "instrument", "calibration", "factor", "inspection", *_REPEAT_NOUNS),
    Role.DATE: ("date", "inspectiondate", "inspectedon", "dateinspected", "testdate"),
    Role.IGNORE: (
        *("", "index", "idx", "row", "no", "nr", "n", "number", "item", "line", "unnamed0", "order", "seq"),
        *("avg", "median", "stdev", "stddev", "sd", "max", "min", "total", "sum", "count", "trials", "pod"),
    ),
}
# Single words anywhere in a header, tried in this order.
_WORDS = {
    Role.GAIN: {"gain"},
    Role.IGNORE: {
        *("note", "notes", "comment", "comments", "remark", "remarks", "unit", "units", "temperature"),
        *("threshold", "ratio", "snr", "log", "ln", "mean", "average", "thickness", "frequency", "time"),
        *("width", "aspect", "theta", "angle", "phase", "date"),
    },
    Role.NOISE: {"noise"},
    Role.SIGNAL: {"signal", "signals", "amplitude", "response", "voltage", "â", "ahat"},
    Role.LENGTH: {"length"},
    Role.DEPTH: {"depth"},
    Role.SIZE: {"size", "sizes"},
}


# First words that make a size or a signal that of something other than the flaw.
_NOT_FLAWS = {"scan", "probe", "step", "gate", "grain", "cable", "coil", "weld", "beam", "pixel", "focal"}
_OF_THE_SETUP = {
    Role.SIGNAL: {"reference", "ref", "cal", "calibration"},
    **dict.fromkeys((Role.SIZE, Role.LENGTH, Role.DEPTH), _NOT_FLAWS),
}


def is_unit(text: str) -> bool:
    return bool(size_unit_named(text)) or text == "%" or text.casefold().strip("% ") in SIGNAL_UNITS


def split_header(header: str) -> tuple[str, str]:
    """A header's name in plain lower-case words, and the unit that it gives."""
    header = re.sub(r"(?i) in %$", " (%)", header)
    bracketed = [each.strip() for each in _BRACKETED.findall(header)]
    unit = next(filter(is_unit, bracketed), bracketed[-1] if bracketed else "")
    name = unicodedata.normalize("NFC", _BRACKETED.sub(" ", header))
    # Split at a capital only before a whole word, so that mV and dB stay in one piece.
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).casefold())
    if len(words) > 1 and not unit and words[-1] == "cm":
        unit = words.pop()
    if (
        len(words) > 1
        and not unit
        and (unit := size_unit_named(words[-1]) or SIGNAL_UNITS.get(words[-1], ""))
    ):
        words.pop()
    return " ".join(words), unit


def _squeezed(header: str) -> str:
    return split_header(header)[0].replace(" ", "")


def _unnumbered(header: str) -> str:
    return _squeezed(header).rstrip("0123456789")


def role_named(header: str) -> Role | None:
    if header.casefold().startswith(_FACTOR):
        return Role.FACTOR
    name = _squeezed(header)
    if role := next((role for role, names in _NAMES.items() if name in names), None):
        return role
    for role in (Role.SIGNAL, Role.HIT_MISS):
        if len(_unnumbered(header)) > 1 and _unnumbered(header) in _NAMES[role]:
            return role
    words = re.findall(r"[^\W\d]+", split_header(header)[0])
    if {"signal", "noise"} <= set(words) and name != "noisesignal":
        return Role.IGNORE  # a signal-to-noise ratio
    role = next((role for role, known in _WORDS.items() if known.intersection(words)), None)
    return Role.IGNORE if role and words[0] in _OF_THE_SETUP.get(role, ()) else role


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


def one_stands_for(header: str) -> str:
    """What 1 and yes mean in a column of calls."""
    text, name = header.casefold(), _unnumbered(header)
    if name in ("miss", "missed") or re.search(r"1 ?= ?miss|0 ?= ?(hit|found)", text):
        return "miss"
    if name in ("fail", "failed"):
        return "fail"
    is_pass = name in ("pf", "passed", "accept", "accepted") or _squeezed(header) == "pass"
    return "pass" if is_pass or re.search(r"pass\W*fail", text) else "hit"


def may_hold_signals(header: str) -> bool:
    """Of the headers for calls. Numbers under "hits" are counts."""
    return _unnumbered(header) == "result"


def is_other_dimension(header: str) -> bool:
    """As podweb's exports mark the one that is not the size."""
    return _squeezed(header) in ("otherlength", "otherdepth")


def factor_named(header: str) -> str:
    return header[len(_FACTOR) :] if header.casefold().startswith(_FACTOR) else header
