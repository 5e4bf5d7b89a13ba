"""Whether a critical zone is covered by an approved inspection that finds a small enough flaw."""

from dataclasses import dataclass

from django.db import models

from parts.models import Zone
from reviews.queries.clearance import Reason
from specimens.models import Inspector


class Status(models.TextChoices):
    COVERED = "covered", "Covered"
    DESCOPED = "descoped", "Descoped"
    NOT_COVERED = "not_covered", "Not covered"


@dataclass(frozen=True)
class Cover:
    """The answer for one zone."""

    zone: Zone
    status: Status
    reasons: tuple[Reason, ...] = ()  # every reason why it is not covered
    warnings: tuple[Reason, ...] = ()  # what a board should know although it is covered or descoped
    found_size: float | None = None  # the flaw size that the inspection finds, in the zone's unit
    basis: str = ""  # where `found_size` or the descope comes from, in words
    reviews: tuple[int, ...] = ()  # the approvals that it rests on
    inspectors: tuple[Inspector, ...] = ()  # those who may inspect it
    conditions: tuple[str, ...] = ()  # of those approvals

    @property
    def margin(self) -> float | None:
        """The critical size over the size that is found, less one. It is negative where that is too large."""
        if self.found_size is None:
            return None
        return self.zone.critical_size / self.found_size - 1
