"""The words by which labs tell cracks from notches, and coupons from parts."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from podlib.reading import headers

# Beside one of these, a known word may mean its opposite, as in "simulated crack" or "no notch".
_DOUBTFUL_WORDS = frozenset({"no", "not", "non", "without", "like", "simulated", "artificial", "synthetic"})


@dataclass(frozen=True, eq=False)
class Distinction:
    """A property of a flaw that has two kinds."""

    title: str  # its usual header
    compact_headers: frozenset[str]
    words_by_kind: dict[str, frozenset[str]]

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(self.words_by_kind)

    def is_named_by(self, header: str) -> bool:
        return headers.compact_name(headers.factor_named(header)) in self.compact_headers

    def kind_of(self, text: str) -> str | None:
        """Gives the kind that a text names. It is None for a text that names neither, or both."""
        words = _words_in(text)
        if words & _DOUBTFUL_WORDS:
            return None
        named = [kind for kind, known in self.words_by_kind.items() if words & known]
        if len(named) != 1:
            return None
        return named[0]

    def has_both_kinds(self, texts: Iterable[str]) -> bool:
        return {self.kind_of(text) for text in texts}.issuperset(self.kinds)


@lru_cache(maxsize=1000)
def _words_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W\d_]+", text.casefold()))


FLAW_TYPE = Distinction(
    title="flaw type",
    compact_headers=frozenset(
        {"flawtype", "defecttype", "discontinuitytype", "flawkind", "typeofflaw", "typeofdefect"}
    ),
    words_by_kind={
        "crack": frozenset({"crack", "cracks", "fatigue", "lcf", "hcf", "scc"}),
        "notch": frozenset({"notch", "notches", "edm", "fib", "slot", "slots", "slit", "slits", "sawcut"}),
    },
)
GEOMETRY = Distinction(
    title="geometry",
    compact_headers=frozenset({"geometry", "specimengeometry", "geometrytype", "specimentype"}),
    words_by_kind={
        "coupon": frozenset(
            {"coupon", "coupons", "plate", "plates", "panel", "panels", "flat", "block", "specimen", "simple"}
        ),
        "part": frozenset({"part", "parts", "component", "components", "hardware", "structure", "complex"}),
    },
)


def usual_word(text: str) -> str:
    """Gives "crack" for "Fatigue crack", so that two spellings make no two kinds. Other texts stay."""
    return FLAW_TYPE.kind_of(text) or GEOMETRY.kind_of(text) or text.casefold()
