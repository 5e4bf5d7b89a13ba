"""What the headers of one table suggest, each read beside the others."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from podlib.reading import headers
from podlib.reading.headers import Topic
from podlib.reading.options import SIZE_ROLES, Role
from podlib.reading.units import size_unit_named

INITIALS = "initials"  # the family of headers such as JK and M.R.
_INITIALS = re.compile(r"([A-Z]\.? ?){2,3}")
_ENDS_IN_CAPITALS = re.compile(r"[^(\[]+ [A-Z]{1,2}")  # such as "Op V", with no brackets
# What tells the members of a family apart: Insp2, Test B, Result.1, Op JK.
_MEMBER = re.compile(r"\d+$| \w{1,2}$|^\w$")


@dataclass(frozen=True)
class Hint:
    role: Role | None  # one that the header names outright
    abbreviated: Role | None  # one that it names in short
    topic: Topic | None
    unit: str
    # Of a header that is nothing but a unit. It is less sure than `unit`, because MM may be initials.
    bare_unit: str
    family: str  # shared by headers of one pattern, such as Test A and Test B; else empty

    @property
    def is_silent(self) -> bool:
        """Whether the header names nothing that podweb knows."""
        return self.role is None and self.topic is None

    @property
    def size_role(self) -> Role:
        """Gives the role that the column has, should it be the size."""
        for role in SIZE_ROLES:
            if role in (self.role, self.abbreviated):
                return role
        return Role.SIZE


def hints_of(names: Sequence[str], units: Sequence[str]) -> list[Hint]:
    """`units` holds the cell under each header, where the table has a row of units."""
    families = [_family_of(name) for name in names]
    hints = []
    for name, unit, family in zip(names, units, families, strict=True):
        has_relatives = families.count(family) > 1
        hints.append(_hint_of(name, unit, family if has_relatives else ""))
    return [_beside_the_others(name, hint, names, hints) for name, hint in zip(names, hints, strict=True)]


def _family_of(name: str) -> str:
    """Gives what a header shares with others of its pattern: "test *" for both Test A and Test B."""
    if _INITIALS.fullmatch(re.sub(r" ?[(\[].*", "", name)):
        return INITIALS
    if not name:
        return ""
    if len(name) == 1 and name.isalpha():
        return "capitals" if name.isupper() else "small letters"  # t beside A and B is a time
    words, unit = headers.split_header(name)
    if unit and _ENDS_IN_CAPITALS.fullmatch(name):
        return words + " *"  # the last word of "Op V" or "Op MM" need not be a unit
    return _MEMBER.sub("", words).strip() + " *"


def _hint_of(name: str, unit_under: str, family: str) -> Hint:
    meaning = headers.meaning_of(name)
    unit = headers.split_header(name)[1]
    if family and _ENDS_IN_CAPITALS.fullmatch(name):
        unit = ""
    if not headers.is_unit(unit):
        unit = unit_under.strip("()[]- ") or unit
    is_only_a_unit = headers.is_unit(name) or name.casefold() in headers.LENGTHS_NOT_KEPT
    return Hint(
        role=meaning if isinstance(meaning, Role) else None,
        abbreviated=headers.role_abbreviated(name),
        topic=meaning if isinstance(meaning, Topic) else None,
        unit=unit,
        bare_unit=name if is_only_a_unit and not unit else "",
        family=family,
    )


def _beside_the_others(name: str, hint: Hint, names: Sequence[str], hints: Sequence[Hint]) -> Hint:
    plain_names = {headers.split_header(each)[0] for each in names}
    plain_name = headers.split_header(name)[0]
    named_sizes = sum(each.role in SIZE_ROLES for each in hints)

    if plain_name in ("x", "y") and {"x", "y"} <= plain_names:
        has_a_short_size = any(
            each.abbreviated in SIZE_ROLES or size_unit_named(each.bare_unit) for each in hints
        )
        if named_sizes or has_a_short_size:  # beside a size they are coordinates
            return replace(hint, role=None, topic=Topic.OTHER_QUANTITY)
        return replace(hint, role=Role.SIZE) if plain_name == "x" else hint

    # The letter a is the usual symbol for flaw size, and also the first of inspections A, B, C.
    if plain_name == "a" and ("b" in plain_names or (name == "A" and named_sizes > 1)):
        return replace(hint, role=None)
    if name == "A":
        return replace(hint, role=None, abbreviated=Role.SIZE)
    # "Probe" over one column names a factor, and over several their readings.
    if hint.role in (Role.FACTOR, Role.INSPECTOR) and names.count(name) > 1:
        return replace(hint, role=None)
    if not name:
        # Among named columns, one without a name is a margin. Where none has a name, the values must tell.
        return replace(hint, topic=Topic.REMARK if any(names) else None)
    return hint
