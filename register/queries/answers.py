"""The question that a zone asks of the register, and the forms that the answer takes."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db import models

from reviews.queries.clearance import Reason
from specimens.models import Inspector


class Status(models.TextChoices):
    COVERED = "covered", "Covered"
    DESCOPED = "descoped", "Descoped"
    NOT_COVERED = "not_covered", "Not covered"


class Hardware(NamedTuple):
    """What a zone is made of and how it can crack, in the zone's own words."""

    material: str
    geometry: str
    flaw_type: str
    surface_condition: str


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """The answer for all zones that are alike.

    No reason and no warning gives a flaw size or a thickness of a zone. So many zones can share a verdict,
    and an inspector may read its reasons.
    """

    status: Status
    reasons: tuple[Reason, ...] = ()  # every reason why it is not covered
    warnings: tuple[Reason, ...] = ()  # what a board should know although it is covered or descoped
    found_size: float | None = None  # the flaw size that the inspection finds, in the zone's unit
    basis: str = ""  # where `found_size` or the descope comes from, in words
    reviews: tuple[int, ...] = ()  # the approvals that it rests on
    inspectors: tuple[Inspector, ...] = ()  # those who may inspect it
    conditions: tuple[str, ...] = ()  # of those approvals
    valid_until: dt.date | None = None  # the last day of the cover or the descope, if nothing is renewed


def not_covered(*reasons: Reason) -> Verdict:
    return Verdict(status=Status.NOT_COVERED, reasons=reasons)


def margin_of(critical_size: float, found_size: float | None) -> float | None:
    """The critical size over the size that is found, less one. It is negative where that is too large."""
    if found_size is None:
        return None
    return critical_size / found_size - 1


class Question(NamedTuple):
    """All that an inspection's cover of a zone depends on, besides its procedure and its class."""

    hardware: Hardware
    thickness: Decimal | None  # in µm
    size_basis: str
    size_unit: str
    critical_size: Decimal  # exact
