"""What a column's header says about its role and unit."""

import re
import unicodedata

from specimens.readers.options import Role
from specimens.readers.units import size_unit_named

_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")

# Whole headers. Among site names the earlier is the more specific.
SITE_NAMES = (
    *("site", "site id", "flaw id", "crack id", "flaw no", "flaw number", "crack no", "crack number"),
    *("location", "hole", "id"),
)
_NAMES = {
    Role.SIZE: ("a",),
    Role.SIGNAL: ("â", "ahat", "a hat", "y", "amp", "reading", "volts", "value", "measurement"),
    Role.HIT_MISS: ("hit", "hits", "hit miss", "hitmiss", "detected", "found", "result"),
    Role.FLAWED: ("flawed", "is flawed", "has flaw"),
    Role.SITE: SITE_NAMES,
    Role.SPECIMEN: ("specimen", "specimen id", "specimen no", "coupon", "panel", "serial", "sample"),
    Role.INSPECTOR: ("inspector", "inspector id", "inspector code", "operator", "operator id", "technician"),
    Role.FACTOR: (
        *("probe", "probe id", "instrument", "position", "calibration", "factor", "inspection"),
        *("run", "trial", "repeat", "rep", "replicate"),
    ),
    Role.DATE: ("date", "inspection date", "inspected on", "date inspected"),
    Role.IGNORE: ("", "index", "row", "no", "nr", "n", "number", "item", "line"),
}
# Single words anywhere in a header, tried in this order.
_WORDS = {
    Role.GAIN: {"gain"},
    Role.IGNORE: {
        *("note", "notes", "comment", "comments", "remark", "remarks", "unit", "units", "temperature"),
        *("threshold", "ratio", "snr", "log", "ln", "mean", "average", "thickness", "frequency", "time"),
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
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())
    if len(words) > 1 and not unit and size_unit_named(words[-1]):
        unit = words.pop()
    return " ".join(words), unit


def role_named(header: str) -> Role | None:
    name = split_header(header)[0]
    for role, names in _NAMES.items():
        if name.replace(" ", "") in {known.replace(" ", "") for known in names}:
            return role
    words = set(re.findall(r"[^\W\d]+", name))
    if {"signal", "noise"} <= words and name != "noise signal":
        return Role.IGNORE  # a signal-to-noise ratio
    return next((role for role, known in _WORDS.items() if words & known), None)
