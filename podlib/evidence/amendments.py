"""What was changed in the data of an analysis since its import, and what that did to the verdict.

It is part of a revision, so fields may be added with defaults but never removed.
"""

from dataclasses import asdict, dataclass
from typing import Any

from podlib.evidence.times import to_the_minute
from podlib.evidence.undoing import Undo

VERDICT_TURNED = "verdict_turned"  # the code of the warning
NOTHING_CHANGED = "Nothing was corrected, excluded or resized between the import and the analysis."
NOT_SIGNED = (
    "This revision was submitted before podweb listed changes to the data. This list was made afterwards, "
    "and is not part of what was signed."
)


@dataclass(frozen=True)
class Amendment:
    """One correction, exclusion, addition or withdrawal."""

    subject: str
    old: str
    new: str
    by: str
    at: str  # ISO 8601, in UTC
    reason: str
    needs_reason: bool = True  # so that the review warns if none was given
    note: str = ""  # why the verdict as imported does not undo it
    undo: tuple[Undo, ...] = ()

    @property
    def time(self) -> str:
        return to_the_minute(self.at)

    def for_reading(self) -> dict[str, str]:
        """The change as JSON, without the fields that only a program needs."""
        return {
            "subject": self.subject,
            "old": self.old,
            "new": self.new,
            "by": self.by,
            "at": self.at,
            "reason": self.reason,
            "note": self.note,
        }


@dataclass(frozen=True)
class Outcome:
    """What the analysis gives with only the first `changes_made` changes.

    In a qualification, it is the inspector's own.
    """

    changes_made: int
    conclusion: str
    verdict: str = ""
    likelihood: int | None = None  # of a descope: its level on the risk matrix
    flaw_size: float | None = None  # that it demonstrates, in the unit of the analysis
    objection: str = ""  # why it does not show the request
    refused: bool = False  # the method does not take that data

    @property
    def result(self) -> str:
        """The verdict in a few words. A descope has a likelihood in its place."""
        if self.refused:
            return "no result"
        parts = []
        if self.verdict:
            parts.append(self.verdict)
        if self.likelihood is not None:
            parts.append(f"likelihood {self.likelihood}")
        if not parts:
            return "no verdict"
        return ", ".join(parts)

    @property
    def shortfall(self) -> str:
        """Why the analysis does not show the request. It is empty where the verdict says as much."""
        if self.verdict == "fail":
            return ""
        return self.objection

    @property
    def summary(self) -> str:
        if self.shortfall:
            return f"{self.result}, and it does not show the request"
        return self.result

    def agrees_with(self, other: "Outcome") -> bool:
        """Whether both would lead a board to the same decision. Their figures may differ."""
        return self.summary == other.summary


@dataclass(frozen=True)
class OwnOutcomes:
    """What the changes did to the verdict of one of several inspectors. `Amendments` describes the fields."""

    inspector: str
    outcomes: tuple[Outcome, ...] = ()
    turned_by: int | None = None


@dataclass(frozen=True)
class Amendments:
    """All changes to the data of one analysis, with the verdict before and after them."""

    analysis: int
    changes: tuple[Amendment, ...]  # the oldest first, and numbered from 1 wherever they are shown
    # As imported, at some point between if only that differs, and as analysed. Empty if none was computed.
    outcomes: tuple[Outcome, ...] = ()
    turned_by: int | None = None  # the number of the last change that turned the verdict, if that is known
    # A qualification of several inspectors has these in place of `outcomes` and `turned_by`.
    inspectors: tuple[OwnOutcomes, ...] = ()

    @property
    def by_inspector(self) -> list[tuple[str, "Amendments"]]:
        """For each of several inspectors, the code and the amendments as if the review were theirs alone."""
        return [
            (own.inspector, Amendments(self.analysis, self.changes, own.outcomes, own.turned_by))
            for own in self.inspectors
        ]

    @property
    def turning_changes(self) -> set[int]:
        """The numbers of the changes that last turned a verdict."""
        numbers = [self.turned_by, *(own.turned_by for own in self.inspectors)]
        return {number for number in numbers if number is not None}

    def steps_after(self, changes_made: int) -> list[Undo]:
        """The steps that undo all but the first `changes_made` changes."""
        steps: list[Undo] = []
        for change in self.changes[changes_made:]:
            steps.extend(change.undo)
        return steps

    @property
    def turned(self) -> bool:
        """Whether the verdict was ever another than it is as analysed."""
        if not self.outcomes:
            return any(own.turned for _, own in self.by_inspector)
        as_analysed = self.outcomes[-1]
        return not all(outcome.agrees_with(as_analysed) for outcome in self.outcomes)

    @property
    def not_compared(self) -> bool:
        """Whether the run on the data as imported took too long."""
        if self.inspectors:
            return any(own.not_compared for _, own in self.by_inspector)
        can_be_undone = any(change.undo for change in self.changes)
        return can_be_undone and not self.outcomes

    @property
    def headed_outcomes(self) -> list[tuple[str, Outcome]]:
        return [(self._heading(outcome), outcome) for outcome in self.outcomes]

    def _heading(self, outcome: Outcome) -> str:
        if outcome.changes_made == len(self.changes):
            return "As analysed"
        if outcome.changes_made == 0:
            return "As imported"
        return f"Before change {outcome.changes_made + 1}"

    @property
    def comparison(self) -> str:
        """The outcomes in one line, such as "As imported: fail. As analysed: pass."."""
        if self.inspectors:
            return " ".join(f"{code}: {own.comparison}" for code, own in self.by_inspector if own.turned)
        return " ".join(f"{heading}: {outcome.summary}." for heading, outcome in self.headed_outcomes)

    @property
    def effect(self) -> str:
        """What the changes did to the verdict. It is empty where none of them can be undone."""
        if self.not_compared:
            return "The verdict as imported is not known, because it took too long to compute."
        if self.inspectors:
            return self._effect_on_several
        if not self.outcomes:
            return ""
        if not self.turned:
            return "The verdict is the same without these changes."
        if self.turned_by is None:
            return "These changes turned the verdict."
        return f"The verdict last turned with change {self.turned_by}."

    @property
    def _effect_on_several(self) -> str:
        turned = ", ".join(code for code, own in self.by_inspector if own.turned)
        if not turned:
            return "The verdict of each inspector is the same without these changes."
        return f"These changes turned the verdict of {turned}."

    def for_reading(self) -> dict[str, Any]:
        """The list as the API and the package show it."""
        return {
            "analysis": self.analysis,
            "changes": [change.for_reading() for change in self.changes],
            **self._outcomes_for_reading(),
            "inspectors": [
                {"inspector": code, **own._outcomes_for_reading()} for code, own in self.by_inspector
            ],
        }

    def _outcomes_for_reading(self) -> dict[str, Any]:
        return {
            "outcomes": [asdict(outcome) for outcome in self.outcomes],
            "turned": self.turned,
            "turned_by": self.turned_by,
        }
