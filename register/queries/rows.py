"""The register of capabilities: a row for each approved procedure and scope."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db import models
from django.db.models import F
from django.utils import timezone

from accounts.models import Program
from podlib.evidence.scope import Scope, same_words
from register.queries.capabilities import Capability, Qualified, capabilities_by_procedure
from register.queries.past import standings_on
from register.queries.scopes import WITHOUT_SCOPE
from register.queries.sizes import converts, exact
from register.queries.standing import standings_of
from reviews.models import Review, Revision
from reviews.queries.clearance import Reason
from specimens.models import Procedure


class RowState(models.TextChoices):
    """Where several hold, the first of these is a row's state."""

    REVOKED = "revoked", "Revoked"
    EXPIRED = "expired", "Expired"
    SUSPENDED = "suspended", "Suspended"
    FLAGGED = "flagged", "Flagged"
    IN_FORCE = "in_force", "In force"


@dataclass(frozen=True)
class Row:
    program: Program
    capability: Capability
    signed_units: dict[int, str]  # the signal unit in each review's revision, by the review's id

    @property
    def id(self) -> int:
        """That of the approval whose curve the row exports."""
        return _with_largest_size([each.review for each in self.capability.own_approvals]).pk

    @property
    def procedure(self) -> Procedure:
        return self.capability.procedure

    @property
    def scope(self) -> Scope | None:
        return self.capability.scope

    @property
    def reviews(self) -> list[Review]:
        """The row's own approvals come first."""
        approvals = (*self.capability.own_approvals, *self.capability.approvals)
        return list(dict.fromkeys(approval.review for approval in approvals))

    @cached_property
    def sized_by(self) -> Review:
        """The approval that gives the row its flaw size."""
        return _with_largest_size(self.reviews)

    @property
    def threshold(self) -> float | None:
        return self.capability.approvals[0].review.threshold

    @property
    def signal_unit(self) -> str:
        """The procedure's unit may have been edited since, so it is taken from what was signed."""
        sets_threshold = self.capability.approvals[0].review
        return self.signed_units.get(sets_threshold.pk, self.procedure.signal_unit)

    @cached_property
    def inspectors(self) -> list[Qualified]:
        """Those whose qualification and certification count."""
        return [each for each in self.capability.qualified if not each.reasons]

    @property
    def conditions(self) -> list[str]:
        return [each.conditions for each in self.capability.approvals if each.conditions]

    @property
    def limits(self) -> list[str]:
        """What its approvals, and its inspectors' qualifications, hold for besides the scope."""
        reviews = dict.fromkeys([*self.reviews, *(each.approval.review for each in self.inspectors)])
        return [f"Review {review.pk}: {review.limits_text}" for review in reviews if review.limits_text]

    @cached_property
    def state(self) -> RowState:
        for state in RowState:
            if any(reason.code.endswith(f"_{state.value}") for reason in self.capability.reasons):
                return state
        return RowState.IN_FORCE

    @cached_property
    def reasons(self) -> list[Reason]:
        """All that keeps the row from covering any zone."""
        reasons = list(self.capability.reasons)
        if self.scope is None:
            reasons.append(WITHOUT_SCOPE)
        for review in self.reviews:
            if not _is_sized_like(review, self.sized_by):
                text = (
                    f"Review {review.pk} gives its flaw size as {review.size_basis} in {review.size_unit}, "
                    f"which cannot be compared with that of review {self.sized_by.pk}."
                )
                reasons.append(Reason("other_dimension", text))
        if not self.inspectors:
            reasons.append(Reason("no_qualified_inspector", "No inspector is qualified for it."))
            reasons.extend(reason for each in self.capability.qualified for reason in each.reasons)
        return list(dict.fromkeys(reasons))


def _is_sized_like(review: Review, other: Review) -> bool:
    return review.size_basis == other.size_basis and converts(review.size_unit, other.size_unit)


def _with_largest_size(reviews: list[Review]) -> Review:
    """Of those that are sized like the first. In a tie it is the last: a capability, before a threshold."""
    first, *others = reviews
    largest = first
    for review in others:
        if not _is_sized_like(review, first):
            continue
        if exact(review.flaw_size or 0, review.size_unit) >= exact(largest.flaw_size or 0, largest.size_unit):
            largest = review
    return largest


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Which rows are wanted, and of which day. What is empty selects all."""

    on: dt.date | None = None
    search: str = ""
    procedure: int | None = None
    method: str = ""
    material: str = ""
    geometry: str = ""
    inspector: str = ""
    state: str = ""

    @property
    def day(self) -> dt.date:
        return self.on or timezone.localdate()

    @property
    def is_of_the_past(self) -> bool:
        return self.day < timezone.localdate()

    def takes(self, row: Row) -> bool:
        scope = row.scope or Scope()
        codes = [each.inspector.code for each in row.inspectors]
        searched = same_words(" ".join([str(row.procedure), str(scope), *codes]))
        conditions = (
            all(word in searched for word in same_words(self.search).split()),
            self.procedure in (None, row.procedure.pk),
            self.method in ("", row.procedure.method),
            same_words(self.material) in ("", same_words(scope.material)),
            same_words(self.geometry) in ("", same_words(scope.geometry)),
            self.inspector in ("", *codes),
            self.state in ("", row.state),
        )
        return all(conditions)


def rows_of(programs: Iterable[Program], selection: Selection) -> list[Row]:
    """The register of these programs, by procedure and then scope. The number of queries is fixed."""
    by_id = {program.pk: program for program in programs}
    standings = standings_on(by_id, selection.day) if selection.is_of_the_past else standings_of(by_id)

    approved: list[tuple[Program, Capability]] = []
    for program_id, standing in standings.items():
        for capabilities in capabilities_by_procedure(standing).values():
            approved.extend((by_id[program_id], each) for each in capabilities if each.own_approvals)

    units = _signed_units([capability.approvals[0].review.pk for _, capability in approved])
    rows = [Row(program, capability, units) for program, capability in approved]
    rows.sort(
        key=lambda row: (row.program.slug, str(row.procedure).casefold(), str(row.scope or "").casefold())
    )
    return [row for row in rows if selection.takes(row)]


def _signed_units(review_ids: list[int]) -> dict[int, str]:
    signed = Revision.objects.filter(review__in=review_ids, number=F("review__revision"))
    return dict(signed.values_list("review", "stored__request__signal_unit"))
