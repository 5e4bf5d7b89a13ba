"""What was changed in the data of an analysis since its import, and what that did to the verdict.

It is part of a revision, so fields may be added with defaults but never removed.
"""

from dataclasses import asdict, dataclass
from typing import Any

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
    needs_reason: bool = True
    note: str = ""  # why the verdict as imported does not undo it
    undo: tuple[Undo, ...] = ()

    @property
    def time(self) -> str:
        return f"{self.at[:10]} {self.at[11:16]} UTC"


@dataclass(frozen=True)
class Outcome:
    """What the analysis gives with only the first `changes_made` changes.

    In a qualification, it is the inspector's own.
    """

    changes_made: int
    conclusion: str
    verdict: str = ""
    likelihood: int | None = None
    flaw_size: float | None = None  # that it demonstrates, in the unit of the analysis
    objection: str = ""  # why it does not show the request
    refused: bool = False  # the method does not take that data

    @property
    def result(self) -> str:
        if self.refused:
            return "no result"
        parts = [self.verdict] if self.verdict else []
        if self.likelihood is not None:
            parts.append(f"likelihood {self.likelihood}")
        return ", ".join(parts) or "no verdict"

    @property
    def summary(self) -> str:
        return f"{self.result}, and it does not show the request" if self.shortfall else self.result

    @property
    def shortfall(self) -> str:
        """The objection, unless the verdict says as much."""
        return "" if self.verdict == "fail" else self.objection

    def agrees_with(self, other: "Outcome") -> bool:
        return self.summary == other.summary


@dataclass(frozen=True)
class Amendments:
    analysis: int
    changes: tuple[Amendment, ...]  # the oldest first, and numbered from 1 wherever they are shown
    # As imported, at some point between if only that differs, and as analysed. Empty if none was computed.
    outcomes: tuple[Outcome, ...] = ()
    turned_by: int | None = None  # the number of the last change that turned the verdict, if that is known

    def steps_after(self, changes_made: int) -> list[Undo]:
        return [step for change in self.changes[changes_made:] for step in change.undo]

    @property
    def turned(self) -> bool:
        return any(not outcome.agrees_with(self.outcomes[-1]) for outcome in self.outcomes)

    @property
    def not_compared(self) -> bool:
        """The run on the data as imported took too long."""
        return not self.outcomes and bool(self.steps_after(0))

    @property
    def headed_outcomes(self) -> list[tuple[str, Outcome]]:
        headings = {0: "As imported", len(self.changes): "As analysed"}
        return [
            (headings.get(outcome.changes_made, f"Before change {outcome.changes_made + 1}"), outcome)
            for outcome in self.outcomes
        ]

    @property
    def comparison(self) -> str:
        return " ".join(f"{heading}: {outcome.summary}." for heading, outcome in self.headed_outcomes)

    @property
    def effect(self) -> str:
        if self.not_compared:
            return "The verdict as imported is not known, because it took too long to compute."
        if not self.turned:
            return "The verdict is the same without these changes." if self.outcomes else ""
        if self.turned_by is None:
            return "These changes turned the verdict."
        return f"The verdict last turned with change {self.turned_by}."

    def for_reading(self) -> dict[str, Any]:
        """For the API and the package, without the steps that only a program needs."""
        shown = ("subject", "old", "new", "by", "at", "reason", "note")
        return {
            "analysis": self.analysis,
            "changes": [{name: getattr(change, name) for name in shown} for change in self.changes],
            "outcomes": [asdict(outcome) for outcome in self.outcomes],
            "turned": self.turned,
            "turned_by": self.turned_by,
        }
