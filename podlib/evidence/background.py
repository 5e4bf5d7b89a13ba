"""What a revision says of all that went before it: its approved plans, and the other attempts.

These are stored in revisions, so fields may be added with defaults but never removed.
"""

from dataclasses import dataclass

from podlib.evidence.times import to_the_minute

DEPARTURE = "departure_"  # the code of a departure's warning begins with it
FOLLOWS_THE_PLAN = "There is no departure from the plan."


@dataclass(frozen=True)
class CitedPlan:
    """A plan that was approved. The digest pins the revision that its signers were shown."""

    review: int
    revision: int
    digest: str
    approved_at: str  # ISO 8601, in UTC
    status: str  # when it was cited, such as "Approved" or "Superseded"
    conditions: str = ""

    @property
    def summary(self) -> str:
        text = f"Review {self.review} approved the plan on {to_the_minute(self.approved_at)}."
        if self.status != "Approved":
            text += f" That approval is now {self.status.lower()}."
        if self.conditions:
            text += f" Its conditions: {self.conditions}"
        return text


@dataclass(frozen=True)
class Departure:
    """One way in which a demonstration is not what its plan said."""

    aspect: str  # for programs, such as "threshold"
    what: str
    planned: str
    actual: str
    plan: int = 0  # the review that approved the plan
    response: str = ""

    @property
    def code(self) -> str:
        return DEPARTURE + self.aspect

    @property
    def message(self) -> str:
        return (
            f"This departs from the plan of review {self.plan}. {self.what}: {self.actual}. "
            f"Planned: {self.planned}."
        )


@dataclass(frozen=True)
class WriteUp:
    """The review in which a failure went to the board, as it was last submitted."""

    review: int
    status: str
    cause: str
    corrective_action: str

    @property
    def is_acknowledged(self) -> bool:
        return self.status == "Acknowledged"


@dataclass(frozen=True)
class Attempt:
    """An analysis of a demonstration or, with no `analysis`, runs of a study that nobody analysed."""

    day: str
    study: int | None
    study_name: str
    procedure: str
    inspectors: tuple[str, ...]
    analysis: int | None
    verdict: str
    conclusion: str
    is_cited: bool = False  # it is part of the review that lists it
    is_linked: bool = False  # its study is the review's, or one that the review's study is a retest of
    write_up: WriteUp | None = None

    @property
    def did_not_pass(self) -> bool:
        return self.verdict in ("fail", "inconclusive")

    @property
    def result(self) -> str:
        if self.analysis is None:
            return "Not analysed"
        return self.verdict.capitalize() or "No verdict"

    @property
    def standing(self) -> str:
        """What the board has heard of this attempt, in a few sentences."""
        if self.is_cited:
            return "It is part of this review."
        sentences = []
        if self.write_up:
            sentences.append(f"Written up in review {self.write_up.review} ({self.write_up.status.lower()}).")
            sentences.append(f"Cause: {self.write_up.cause}")
            sentences.append(f"Corrective action: {self.write_up.corrective_action}")
        elif self.did_not_pass:
            sentences.append("Nobody has written it up.")
        if not self.is_linked:
            sentences.append("It is not linked to this study.")
        return "\n".join(sentences)
