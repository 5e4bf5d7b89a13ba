"""Reviews, their revisions, and the sealed steps that are taken in them."""

from reviews.models.rechecks import Rejudgement, Rerun, RulesCheck, RulesOutcome
from reviews.models.requests import (
    EDITABLE,
    LAPSING,
    LONGEST_TEXT,
    LONGEST_TITLE,
    OF_DETECTION,
    RELIED_ON,
    STATE_CHOICES,
    Kind,
    Review,
    is_relied_on,
    names_inspector,
)
from reviews.models.signed import Attachment, Revision, Step

__all__ = [
    "EDITABLE",
    "LAPSING",
    "LONGEST_TEXT",
    "LONGEST_TITLE",
    "OF_DETECTION",
    "RELIED_ON",
    "STATE_CHOICES",
    "Attachment",
    "Kind",
    "Rejudgement",
    "Rerun",
    "Review",
    "Revision",
    "RulesCheck",
    "RulesOutcome",
    "Step",
    "is_relied_on",
    "names_inspector",
]
