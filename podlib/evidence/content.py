"""A revision of a review: all that its signers are shown.

It is stored as JSON and digested as stored, so fields may be added with defaults but never removed.
"""

from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter

from podlib.evidence.amendments import Amendments


@dataclass(frozen=True)
class Request:
    kind: str
    statement: str
    procedure_id: int | None = None
    inspector_id: int | None = None
    threshold: float | None = None
    signal_unit: str = ""
    flaw_size: float | None = None
    size_unit: str = ""
    size_basis: str = ""
    qualify_until: str | None = None
    scope: str = ""


@dataclass(frozen=True)
class Original:
    """A file as it was uploaded."""

    id: int
    filename: str
    sha256: str


@dataclass(frozen=True)
class Exhibit:
    """An analysis."""

    id: int
    name: str
    method: str
    verdict: str
    conclusion: str
    run_by: str
    digest: str
    report_digest: str
    originals: tuple[Original, ...] = ()
    sources: tuple[tuple[int, int], ...] = ()  # each inspection, with the revision that was analysed


@dataclass(frozen=True)
class Attachment:
    id: int
    item: str  # the key of the item that it supports, if any
    filename: str
    sha256: str


@dataclass(frozen=True)
class Attestation:
    key: str
    source: str
    text: str
    rationale: str = ""


@dataclass(frozen=True)
class Concern:
    """A warning with its response, or a blocker with its waiver."""

    key: str
    code: str
    severity: str
    message: str
    analyses: tuple[int, ...] = ()  # none where it is about the request itself
    answer: str = ""

    @property
    def origin(self) -> str:
        return f"Analysis {', '.join(map(str, self.analyses))}" if self.analyses else "The request"


@dataclass(frozen=True)
class Content:
    review: int
    revision: int
    program: str
    marking: str
    title: str
    request: Request
    rationale: str
    system: tuple[tuple[str, str], ...]  # the procedure and the inspector, as they were
    analyses: tuple[Exhibit, ...]
    checklist: tuple[Attestation, ...]
    concerns: tuple[Concern, ...]
    attachments: tuple[Attachment, ...]
    involved: dict[str, str] = field(default_factory=dict)  # who may not sign, by username, and why
    # Of each analysis whose data was changed. None in a revision of release 0.1, which listed no changes.
    amendments: tuple[Amendments, ...] | None = None

    @property
    def inspector_code(self) -> str | None:
        """As it was when this was submitted. A code can change, and pass to someone else."""
        return dict(self.system)["Inspector"] if self.request.inspector_id else None

    @property
    def waivers(self) -> list[Concern]:
        return [concern for concern in self.concerns if concern.severity == "blocker"]

    @property
    def responses(self) -> list[Concern]:
        return [concern for concern in self.concerns if concern.severity != "blocker"]

    @property
    def other_attachments(self) -> list[Attachment]:
        return [each for each in self.attachments if each.item not in (item.key for item in self.checklist)]

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json"))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Content":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Content)
