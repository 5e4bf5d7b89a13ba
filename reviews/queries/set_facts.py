"""What a review took from the descriptions of its specimen sets, and whether they still say so.

The facts are kept by the id of a set, and then by the part of the scope. A name is kept as its text, and a
thickness as its two ends in mm.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from podlib.evidence.scope import SCOPE_FIELDS, THICKNESS, Scope, same_words

SetFacts = dict[str, dict[str, Any]]

_UNIT = "mm"


def fact_of(scope: Scope, part: str) -> str | list[float]:
    if part == THICKNESS:
        return list(scope.thickness_in(_UNIT) or ())
    return same_words(getattr(scope, part))


def have_changed(signed: SetFacts, sets_now: Iterable[Mapping[str, Any]], claimed: Scope) -> bool:
    """`sets_now` has the id and the fields of the scope of each set."""
    for fields in sets_now:
        scope = Scope(**{field: fields[field] for field in SCOPE_FIELDS})
        for part, before in signed.get(str(fields["id"]), {}).items():
            if fact_of(scope, part) == before:
                continue
            # To fill in what was empty only describes the set better, if it confirms the review.
            if before or not _confirms(scope, claimed, part):
                return True
    return False


def _confirms(scope: Scope, claimed: Scope, part: str) -> bool:
    if part != THICKNESS:
        return fact_of(scope, part) == fact_of(claimed, part)
    ends = scope.thickness_in(_UNIT)
    claimed_ends = claimed.thickness_in(_UNIT)
    if ends is None or claimed_ends is None:
        return False
    return ends[0] <= claimed_ends[0] and claimed_ends[1] <= ends[1]
