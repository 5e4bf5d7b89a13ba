"""A revision of a review: all that its signers are shown.

It is stored as JSON and digested as stored, so fields may be added with defaults but never removed.
"""

from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter

from podlib.evidence.amendments import Amendments
from podlib.evidence.background import DEPARTURE, Attempt, CitedPlan, Departure
from podlib.evidence.limits import Limit
from podlib.evidence.plan import Plan
from podlib.evidence.scope import NO_SCOPE, Scope
from podlib.reports.description import Severity
from podlib.reports.numbers import NO_VALUE, number, with_unit

INSPECTOR_LABEL = "Inspector"  # of the line in `Content.system` that has the inspector's code
FAILURE = "failure"  # the kind of request that writes up a failed demonstration
_SIZE_DIGITS = 4


@dataclass(frozen=True)
class NamedInspector:
    """One of the several inspectors in a qualification."""

    id: int
    code: str


@dataclass(frozen=True)
class NamedZone:
    """A critical zone that a descope would free, with its facts in words."""

    id: int
    part: str
    name: str
    hardware: str
    critical_flaw: str
    fracture_analysis: str
    digest: str  # of its facts. The descope holds for the zone only while they have this digest

    @property
    def facts(self) -> str:
        return f"{self.hardware}. Critical flaw: {self.critical_flaw} ({self.fracture_analysis})."


@dataclass(frozen=True)
class Request:
    """What the board is asked to approve. Each kind of request uses only some of the fields."""

    kind: str
    statement: str  # the whole request, in one sentence
    procedure_id: int | None = None
    inspector_id: int | None = None
    threshold: float | None = None
    signal_unit: str = ""
    flaw_size: float | None = None
    size_unit: str = ""
    size_basis: str = ""  # length, depth or area
    qualify_until: str | None = None
    scope: str = ""  # of a descope or a replacement, in words
    applies_to: Scope | None = None  # the scope of a request for a flaw size. Release 0.1 had none
    scope_notes: tuple[str, ...] = ()  # where that scope is not simply what the specimens say
    # What the results hold for besides. The statement ends with both.
    limits: tuple[Limit, ...] = ()
    largest_flaw_size: float | None = None  # in `size_unit`, where a curve bends
    # By the id of a specimen set, what the scope or a transfer took from its description.
    set_facts: dict[str, dict[str, Any]] = field(default_factory=dict)
    inspectors: tuple[NamedInspector, ...] = ()  # in place of `inspector_id`, where there are several
    zones: tuple[NamedZone, ...] = ()
    # Of a plan: what will be done, and the same as the labels and values that its signers were shown.
    plan: Plan | None = None
    plan_in_words: tuple[tuple[str, str], ...] = ()
    # Of a failure.
    cause: str = ""
    corrective_action: str = ""

    @property
    def lacks_scope(self) -> bool:
        """Whether it is of a kind that has a scope, and states none."""
        return self.flaw_size is not None and self.applies_to is None and self.plan is None

    @property
    def remarks_on_scope(self) -> tuple[str, ...]:
        """All that the board is told about the scope."""
        if self.lacks_scope:
            return (NO_SCOPE, *self.scope_notes)
        return self.scope_notes


@dataclass(frozen=True)
class InspectorResult:
    """What one of several inspectors showed in one analysis, by their own readings."""

    inspector: str
    analysis: int
    verdict: str
    conclusion: str
    flaw_size: float | None  # that they demonstrate
    size_unit: str
    objection: str = ""  # why this analysis does not show the request for them. Another one then does

    @property
    def size(self) -> str:
        if not self.flaw_size:
            return NO_VALUE
        return with_unit(number(self.flaw_size, _SIZE_DIGITS, "up"), self.size_unit)


@dataclass(frozen=True)
class OriginalFile:
    """A file as it was uploaded."""

    id: int  # of an import of readings. For a production import, it is the number within its history
    filename: str
    sha256: str


@dataclass(frozen=True)
class CitedAnalysis:
    """An analysis that a revision rests on. The digests pin its data, its results and its report."""

    id: int
    name: str
    method: str
    verdict: str
    conclusion: str
    run_by: str
    digest: str
    report_digest: str
    originals: tuple[OriginalFile, ...] = ()
    sources: tuple[tuple[int, int], ...] = ()  # each inspection, with the revision that was analysed


@dataclass(frozen=True)
class Attachment:
    id: int
    item: str  # the key of the item that it supports, if any
    filename: str
    sha256: str


@dataclass(frozen=True)
class Attestation:
    """An item of the checklist, with the submitter's rationale."""

    key: str
    source: str
    text: str
    rationale: str = ""


@dataclass(frozen=True)
class Concern:
    """A finding that the submitter must answer: a warning with its response, or a blocker with its waiver."""

    key: str
    code: str
    severity: str
    message: str
    analyses: tuple[int, ...] = ()  # none where it is about the request itself
    answer: str = ""

    @property
    def is_blocker(self) -> bool:
        return self.severity == Severity.BLOCKER

    @property
    def is_departure(self) -> bool:
        return self.code.startswith(DEPARTURE)

    @property
    def origin(self) -> str:
        if not self.analyses:
            return "The request"
        numbers = ", ".join(str(analysis) for analysis in self.analyses)
        return f"Analysis {numbers}"


@dataclass(frozen=True)
class Content:
    """The content of one revision."""

    review: int
    revision: int
    program: str
    marking: str
    title: str
    request: Request
    rationale: str
    system: tuple[tuple[str, str], ...]  # the procedure and the inspector as they were, as label and value
    analyses: tuple[CitedAnalysis, ...]
    checklist: tuple[Attestation, ...]
    concerns: tuple[Concern, ...]
    attachments: tuple[Attachment, ...]
    involved: dict[str, str] = field(default_factory=dict)  # who may not sign, by username, and why
    # Of each analysis whose data was changed. None in a revision of release 0.1, which listed no changes.
    amendments: tuple[Amendments, ...] | None = None
    inspector_results: tuple[InspectorResult, ...] = ()  # only in a qualification of several
    plans: tuple[CitedPlan, ...] = ()  # the approved plans that bind its data
    departures: tuple[Departure, ...] = ()  # from those plans. Each is among the concerns too
    attempts: tuple[Attempt, ...] = ()  # none where its own analyses are the only ones

    @property
    def inspector_code(self) -> str | None:
        """The inspector's code when this was submitted. A code can change, and pass to someone else."""
        if not self.request.inspector_id:
            return None
        return dict(self.system)[INSPECTOR_LABEL]

    def judged_in(self, analysis: int) -> list[str | None]:
        """The codes of those whose own results count in an analysis. None stands for the whole of it."""
        own: list[str | None] = [row.inspector for row in self.inspector_results if row.analysis == analysis]
        return own or [self.inspector_code]

    @property
    def analysis_ids(self) -> list[int]:
        return [analysis.id for analysis in self.analyses]

    @property
    def failed_attempts(self) -> int:
        return sum(attempt.did_not_pass for attempt in self.attempts)

    @property
    def waivers(self) -> list[Concern]:
        return [concern for concern in self.concerns if concern.is_blocker]

    @property
    def responses(self) -> list[Concern]:
        """The warnings, but for the departures from a plan, which have a table of their own."""
        return [concern for concern in self.concerns if not concern.is_blocker and not concern.is_departure]

    @property
    def other_attachments(self) -> list[Attachment]:
        """The attachments that support no item of the checklist."""
        item_keys = {item.key for item in self.checklist}
        return [attachment for attachment in self.attachments if attachment.item not in item_keys]

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json"))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Content":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Content)
