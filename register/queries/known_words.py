"""The words that a program already uses for its hardware. Scopes are compared by their words."""

from collections.abc import Iterable

from accounts.models import Program
from parts.models import NdeClass, StandardSize, Zone
from parts.rules.changes import title_of
from podlib.evidence.acts import State
from podlib.evidence.scope import same_words
from podlib.reading.problems import quoted
from reviews.models import Review
from specimens.models import SpecimenSet

HARDWARE_FIELDS = ("material", "geometry", "flaw_type", "surface_condition")
_MOST_NAMED = 8


def known_words(program: Program) -> dict[str, list[str]]:
    """By field, the words of its approvals, its specimen sets and its table for Standard NDE."""
    rows = [
        *Review.objects.filter(program=program, state=State.APPROVED).values(*HARDWARE_FIELDS),
        *SpecimenSet.objects.filter(program=program).values(*HARDWARE_FIELDS),
        *StandardSize.objects.filter(program=program).values("geometry", "flaw_type"),
    ]
    return {name: _each_once(str(row.get(name, "")) for row in rows) for name in HARDWARE_FIELDS}


def _each_once(texts: Iterable[str]) -> list[str]:
    """In the order of the alphabet. Of several spellings the first is kept, so an approval's wins."""
    spellings: dict[str, str] = {}
    for text in filter(None, texts):
        spellings.setdefault(same_words(text), text)
    return [spellings[key] for key in sorted(spellings)]


def notes_on_new_words(program: Program, zones: Iterable[Zone]) -> list[str]:
    """Names the words of these zones that no approval can match, which are often just other spellings."""
    special = [zone for zone in zones if zone.nde_class == NdeClass.SPECIAL]
    notes = []
    for name, known in known_words(program).items():
        keys = set(map(same_words, known))
        new = [
            text
            for text in _each_once(getattr(zone, name) for zone in special)
            if same_words(text) not in keys
        ]
        if new and known:
            notes.append(
                f"No approval or specimen set has the {title_of(special[0], name)} {_first_of(new)}. "
                f"The program uses {_first_of(known)}. Scopes are compared by their words."
            )
    return notes


def _first_of(texts: list[str]) -> str:
    others = " and others" if len(texts) > _MOST_NAMED else ""
    return quoted(texts[:_MOST_NAMED]) + others
