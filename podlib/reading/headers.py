"""What a column's header says about its role and unit.

A header is only a hint. `readings/roles/` weighs it against the column's values.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from itertools import product
from string import digits

from podlib.reading.options import SIZE_ROLES, Role
from podlib.reading.units import size_unit_named


class Topic(Enum):
    """What a header names, where that is no role."""

    ROW_NUMBER = auto()
    SUMMARY = auto()
    REMARK = auto()
    OTHER_QUANTITY = auto()  # something else that was measured or set, such as a temperature


Meaning = Role | Topic

_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
_BEFORE_A_UNIT = re.compile(r"[ _./,]+|(?=%)")
_LONGEST_HEADER = 200

# Headers that begin so state their role, as those of podweb's own exports do.
_PREFIXES = {"factor: ": Role.FACTOR, "group: ": Role.GROUP}
_FLAW_NOUNS = ("flaw", "flaws", "crack", "defect", "notch")
_REPEAT_NOUNS = ("run", "trial", "repeat", "rep", "replicate", "scan", "attempt")
_IDENTIFYING = (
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

# Units that are known for such even outside brackets, by their spelling in lower case.
SIGNAL_UNITS = {
    **dict.fromkeys(("v", "volt", "volts"), "V"),
    **dict.fromkeys(("mv", "millivolts"), "mV"),
    **dict.fromkeys(("db", "decibels"), "dB"),
    **dict.fromkeys(("fsh", "fs"), "%FSH"),
    "μv": "µV",
    "dbv": "dBV",
    "dbm": "dBm",
    "div": "div",
}
LENGTHS_NOT_KEPT = ("cm", "m", "nm", "ft")
# Of quantities that a test records beside its signals.
_OTHER_UNITS = {
    *LENGTHS_NOT_KEPT,
    *("deg", "degree", "degrees", "°", "rad", "°c", "°f", "c", "f", "k", "degc", "degf", "%rh"),
    *("s", "sec", "ms", "μs", "us", "ns", "min", "h", "hz", "khz", "mhz", "mm/s", "rpm"),
    *("n", "kn", "mpa", "ksi", "psi", "kg", "lux", "cycles"),
}


def _identifiers(*nouns: str) -> tuple[str, ...]:
    """Joins each noun with each word that identifies, as in flawid and flawno."""
    return tuple(noun + suffix for noun, suffix in product(nouns, _IDENTIFYING))


def _alone_or_identified(*nouns: str) -> tuple[str, ...]:
    names: list[str] = []
    for noun in nouns:
        names += [noun, *_identifiers(noun)]
    return tuple(names)


# Whole headers, without their spaces. Among site names the earlier is the more specific.
_SITE_NAMES = (
    *_alone_or_identified("site"),
    *_identifiers(*_FLAW_NOUNS),
    *_FLAW_NOUNS,
    *_alone_or_identified("location", "hole", "feature", "indication"),
    "id",
    "position",
)
_NAMES: dict[Meaning, tuple[str, ...]] = {
    Role.SIZE: ("a",),
    Role.DEPTH: ("height", *(noun + "height" for noun in _FLAW_NOUNS)),
    Role.SIGNAL: ("â", "ahat", "y", "amp", "reading", "volts", "value", "measurement"),
    Role.HIT_MISS: ("hit", "hits", "hitmiss", "detected", "found", "result", "passfail", "pf", "findnofind"),
    Role.FLAWED: ("flawed", "isflawed", "hasflaw"),
    Role.SITE: _SITE_NAMES,
    Role.SPECIMEN: _alone_or_identified(
        "specimen", "coupon", "panel", "serial", "sample", "part", "block", "plate", "sn"
    ),
    Role.INSPECTOR: (
        *_alone_or_identified("inspector", "operator", "technician", "tech", "examiner"),
        "inspectedby",
    ),
    Role.FACTOR: _alone_or_identified(
        "probe", "instrument", "calibration", "factor", "inspection", *_REPEAT_NOUNS
    ),
    Role.DATE: ("date", "inspectiondate", "inspectedon", "dateinspected", "testdate"),
    Topic.ROW_NUMBER: ("", "index", "idx", "row", "no", "nr", "n", "number", "item", "line", "unnamed0"),
    Topic.SUMMARY: ("avg", "median", "stdev", "stddev", "sd", "max", "min", "total", "sum", "count", "pod"),
    Topic.OTHER_QUANTITY: ("order", "seq", "trials"),
}
# Single words anywhere in a header, tried in this order.
_WORDS: dict[Meaning, set[str]] = {
    Role.GAIN: {"gain"},
    Topic.REMARK: {"note", "notes", "comment", "comments", "remark", "remarks"},
    Topic.SUMMARY: {"mean", "average"},
    Topic.OTHER_QUANTITY: {
        *("unit", "units", "temperature", "threshold", "ratio", "snr", "log", "ln", "thickness"),
        *("frequency", "time", "width", "aspect", "theta", "angle", "phase", "date"),
    },
    Role.NOISE: {"noise"},
    Role.SIGNAL: {"signal", "signals", "amplitude", "response", "voltage", "â", "ahat"},
    Role.LENGTH: {"length"},
    Role.DEPTH: {"depth"},
    Role.SIZE: {"size", "sizes"},
}
# Whole headers over numbers that are only names, such as lot 3 or alloy 7075.
_FACILITIES = _alone_or_identified("facility", "lab", "laboratory")
_NUMBERED_THINGS = {
    *_FACILITIES,
    *_NAMES[Role.INSPECTOR],
    *_NAMES[Role.SPECIMEN],
    *_alone_or_identified("material", "alloy", "grade", "lot", "batch", "heat", "vendor", "supplier"),
    *_alone_or_identified("probe", "instrument", "inspection", "shift", "specimenset", *_REPEAT_NOUNS),
}
_FEWEST_LETTERS_OF_A_SHORT_WORD = 3
# Words that a header may shorten, as in CRK LEN or AMPL.
_OFTEN_SHORTENED = ("length", "depth", "height", "size", "amplitude", "signal", "response", *_FLAW_NOUNS)

# First words that make a size or a signal that of something other than the flaw.
_NOT_FLAWS = {"scan", "probe", "step", "gate", "grain", "cable", "coil", "weld", "beam", "pixel", "focal"}
_OF_THE_SETUP: dict[Meaning, set[str]] = {
    Role.SIGNAL: {"reference", "ref", "cal", "calibration"},
    **dict.fromkeys(SIZE_ROLES, _NOT_FLAWS),
}


def signal_unit_named(text: str) -> str | None:
    return SIGNAL_UNITS.get(text.casefold().strip("% "))


def is_unit(text: str) -> bool:
    """Whether the text is the unit of a size or of a signal."""
    return bool(size_unit_named(text) or signal_unit_named(text))


def usual_spelling(unit: str) -> str:
    return signal_unit_named(unit) or size_unit_named(unit) or unit.casefold()


def is_other_unit(text: str) -> bool:
    """Whether the text is the unit of another quantity, such as an angle, a temperature or a time."""
    return text.casefold().replace(" ", "") in _OTHER_UNITS


@lru_cache(maxsize=2000)
def split_header(header: str) -> tuple[str, str]:
    """Splits a header into its name, in plain lower-case words, and the unit that it gives."""
    header = header[:_LONGEST_HEADER]
    bracketed = [each.strip() for each in _BRACKETED.findall(header)]
    name = unicodedata.normalize("NFC", _BRACKETED.sub(" ", header)).strip()
    # Split at a capital only before a whole word, so that mV and dB stay in one piece.
    name = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name)

    unit = next(filter(is_unit, bracketed), "")
    if not unit:
        name, unit = _without_last_unit(name)
    if not unit and bracketed:
        unit = bracketed[-1]
    return " ".join(re.findall(r"[^\W_]+", name.casefold())), unit


def _without_last_unit(name: str) -> tuple[str, str]:
    """Splits off a unit that has no brackets, as in length.inch, a/mm or depth in % of wall."""
    for gap in _BEFORE_A_UNIT.finditer(name):
        start = name[: gap.start()]
        end = name[gap.end() :]
        if not start:
            continue
        if end == "%" or end.casefold() == "cm":
            unit: str | None = end.casefold()
        else:
            unit = size_unit_named(end) or signal_unit_named(end)
        if unit:
            return re.sub(r"(?i) in$", "", start), unit
    return name, ""


def compact_name(header: str) -> str:
    """Gives a header's name in lower case, with no spaces and no unit: "Flaw ID (new)" gives "flawid"."""
    return split_header(header)[0].replace(" ", "")


def names_a_facility(header: str) -> bool:
    return compact_name(header) in _FACILITIES


def names_numbered_things(header: str) -> bool:
    """Whether whole numbers under this header are names, and not amounts."""
    _, unit = split_header(header)
    return not unit and compact_name(header) in _NUMBERED_THINGS


def unnumbered_name(header: str) -> str:
    """Gives the compact name without the number of a header that stands again, as in size.1 or size_2."""
    return compact_name(header).rstrip(digits)


def words_of(header: str) -> list[str]:
    return re.findall(r"[^\W\d]+", split_header(header)[0])


def stated_role(header: str) -> Role | None:
    """Gives the role that a prefix such as "factor: " states."""
    for prefix, role in _PREFIXES.items():
        if header.casefold().startswith(prefix):
            return role
    return None


@lru_cache(maxsize=2000)
def meaning_of(header: str) -> Meaning | None:
    if role := stated_role(header):
        return role
    name = compact_name(header)
    if not name and split_header(header)[1]:
        return None  # only a unit
    for meaning, names in _NAMES.items():
        if name in names:
            return meaning
    for role in (Role.SIGNAL, Role.HIT_MISS):
        if len(unnumbered_name(header)) > 1 and unnumbered_name(header) in _NAMES[role]:
            return role

    words = words_of(header)
    if {"signal", "noise"} <= set(words) and name != "noisesignal":
        return Topic.OTHER_QUANTITY  # a signal-to-noise ratio
    for meaning, known in _WORDS.items():
        if known.intersection(words):
            is_of_the_setup = words[0] in _OF_THE_SETUP.get(meaning, ())
            return Topic.OTHER_QUANTITY if is_of_the_setup else meaning
    return None


def role_named(header: str) -> Role | None:
    meaning = meaning_of(header)
    return Role.IGNORE if isinstance(meaning, Topic) else meaning


def role_abbreviated(header: str) -> Role | None:
    """Gives the role of a header such as CRK LEN, once spelled out. This hint is weak: Len may be a name."""
    if meaning_of(header) is not None or len(unnumbered_name(header)) < 2:
        return None
    meaning = meaning_of(" ".join(map(_spelled_out, words_of(header))))
    if isinstance(meaning, Role) and meaning in (*SIZE_ROLES, Role.SIGNAL, Role.SITE):
        return meaning
    return None


def _spelled_out(short: str) -> str:
    """A word is shortened by cutting off its end, or by leaving out its vowels and perhaps more."""
    for word in _OFTEN_SHORTENED:
        if len(short) >= _FEWEST_LETTERS_OF_A_SHORT_WORD and word.startswith(short):
            return word
        consonants = word[0] + re.sub("[aeiou]", "", word[1:])
        has_only_its_consonants = re.fullmatch(word[0] + "?".join(consonants[1:]) + "?", short)
        if has_only_its_consonants and len(short) >= min(_FEWEST_LETTERS_OF_A_SHORT_WORD, len(consonants)):
            return word
    return short


def may_name_a_size(header: str) -> bool:
    """Whether the header names a size outright, in short, or by a unit of size."""
    if meaning_of(header) in SIZE_ROLES or role_abbreviated(header) in SIZE_ROLES:
        return True
    if header[:1].isdigit():
        return False  # such as 0.4 mm
    unit = split_header(header)[1] or header
    return meaning_of(header) is None and unit != "%" and size_unit_named(unit) is not None


def names_a_flaw(header: str) -> bool:
    return any(_spelled_out(word) in _FLAW_NOUNS for word in words_of(header))


def names_an_inspection(header: str) -> bool:
    """Whether the header is like "Probe 2" or "Inspector JK"."""
    words = split_header(header)[0].split()
    return len(words) == 2 and meaning_of(words[0]) in (Role.INSPECTOR, Role.FACTOR) and len(words[1]) <= 2


def site_rank(header: str) -> int:
    """Ranks a header that names sites. The lower the rank, the more specific the header."""
    name = compact_name(header)
    return _SITE_NAMES.index(name) if name in _SITE_NAMES else _SITE_NAMES.index("flaw")


def is_bare_flaw(header: str) -> bool:
    """A column headed just "flaw" may name the flaw, say whether there is one, or hold its signal."""
    return compact_name(header) in _FLAW_NOUNS


def is_bare_id(header: str) -> bool:
    return compact_name(header) == "id"


def is_position(header: str) -> bool:
    """A column headed "position" names the site where nothing else does, and is otherwise a factor."""
    return compact_name(header) == "position"


def numbers_repeats(header: str) -> bool:
    """Whether the header is like "Run" or "Repeat no"."""
    return compact_name(header) in _alone_or_identified(*_REPEAT_NOUNS)


def one_stands_for(header: str) -> str:
    """Says what 1 and yes mean in a column of calls: "hit", "miss", "pass" or "fail"."""
    text = header.casefold()
    name = unnumbered_name(header)
    if name in ("miss", "missed", "misses", "notdetected", "undetected", "notfound"):
        return "miss"
    if re.search(r"1 ?= ?miss|0 ?= ?(hit|found)", text):
        return "miss"
    if name in ("fail", "failed"):
        return "fail"
    if name in ("pf", "passed", "accept", "accepted") or compact_name(header) == "pass":
        return "pass"
    if re.search(r"pass\W*fail", text):
        return "pass"
    return "hit"


def may_hold_signals(header: str) -> bool:
    """Whether numbers under this header for calls are signals. Under "hits" they are counts."""
    return unnumbered_name(header) == "result"


def is_other_dimension(header: str) -> bool:
    """Whether the header is the one that podweb's exports give to the dimension that is not the size."""
    return compact_name(header) in ("otherlength", "otherdepth")


def factor_named(header: str) -> str:
    """Gives the name of a factor, without a prefix such as "factor: "."""
    return header.partition(": ")[2] if stated_role(header) else header
