"""The capabilities of a program: what is approved of each procedure in each scope, and who may run it."""

import calendar
import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.utils import timezone

from podlib.evidence.acts import State
from podlib.evidence.scope import Scope
from register.queries.certification import reasons_against_certification
from register.queries.standing import Approval, Standing
from reviews.models import OF_DETECTION, Kind
from reviews.queries.clearance import Clearance, Reason
from reviews.queries.deciding import deciding
from specimens.models import Inspector, Procedure

_SCOPES_KEPT = 4096


@dataclass(frozen=True)
class Qualified:
    """An inspector who was qualified for a capability. They count only if there are no `reasons`."""

    inspector: Inspector
    approval: Approval
    reasons: tuple[Reason, ...]
    last_day: dt.date  # of the qualification, the program's years for one, and the certification


@dataclass(frozen=True)
class Capability:
    """One procedure in one scope."""

    standing: Standing
    procedure: Procedure
    scope: Scope | None
    own_approvals: tuple[Approval, ...]  # of its threshold and then its capability, in this very scope
    # Those, and the approvals of other scopes that a clearance obeys where this scope has none of that kind.
    approvals: tuple[Approval, ...]
    qualifications: tuple[Approval, ...]  # in the order in which they were approved

    @cached_property
    def reasons(self) -> list[Reason]:
        """Why the procedure may not be relied on in this scope, whoever runs it."""
        reasons = suspension_of(self.procedure)
        if not self.own_approvals:
            text = f"No review has approved a threshold or a capability of {self.procedure} for this scope."
            reasons.append(Reason("no_approval", text))
        for approval in self.approvals:
            reasons.extend(reasons_against(approval, self.standing.day))
        return reasons

    @cached_property
    def last_day(self) -> dt.date | None:
        """The last day on which the procedure's approvals hold. It is None where they have no end."""
        return earliest(approval.review.valid_until for approval in self.approvals)

    @cached_property
    def qualified(self) -> list[Qualified]:
        """Each inspector who was qualified for it, in the order of their codes."""
        # Of the approvals that name an inspector, the one that was approved last decides.
        latest = {}
        for approval in self.qualifications:
            for inspector in approval.review.all_inspectors:
                latest[inspector.pk] = approval
        qualified = [self._judge(self.standing.inspectors[pk], each) for pk, each in latest.items()]
        return sorted(qualified, key=lambda each: each.inspector.code)

    def _judge(self, inspector: Inspector, qualification: Approval) -> Qualified:
        day = self.standing.day
        reasons = reasons_against(qualification, day)
        reasons.extend(reasons_against_certification(inspector, self.procedure, self.standing))
        reasons.extend(self._against_threshold(inspector, qualification))

        years = self.standing.rules.qualification_years
        last_of_years = last_day_of_years(timezone.localdate(qualification.approved_at), years)
        if last_of_years < day:
            text = (
                f"The qualification of review {qualification.review.pk} is older than the program allows "
                f"for Special NDE. It counted until {last_of_years}."
            )
            reasons.append(Reason("qualification_too_old", text))

        last_day = earliest([qualification.review.valid_until, inspector.certification_expires])
        last_day = min(last_of_years, last_day or last_of_years)
        return Qualified(inspector, qualification, tuple(reasons), last_day)

    def _against_threshold(self, inspector: Inspector, qualification: Approval) -> list[Reason]:
        threshold = qualification.review.threshold
        if all(approval.review.threshold == threshold for approval in self.approvals):
            return []  # as nearly always, which spares the work below
        reviews = [approval.review for approval in (qualification, *self.approvals)]
        clearance = Clearance(inspector, self.procedure, self.standing.day, reviews, self.scope)
        return [reason for reason in clearance.reasons if reason.code == "other_threshold"]


def capabilities_by_procedure(standing: Standing) -> dict[int, list[Capability]]:
    """By the id of a procedure, a capability for each scope that any approval names."""
    by_procedure = defaultdict(list)
    for approval in standing.approvals:
        review = approval.review
        if review.kind in OF_DETECTION and review.procedure_id:
            by_procedure[review.procedure_id].append(approval)
    return {
        pk: _capabilities_of(standing, standing.procedures[pk], approvals)
        for pk, approvals in by_procedure.items()
    }


def _capabilities_of(standing: Standing, procedure: Procedure, approvals: list[Approval]) -> list[Capability]:
    by_review = {approval.review: approval for approval in approvals}
    of_procedure = [
        *deciding(review for review in by_review if review.kind == Kind.THRESHOLD),
        *deciding(review for review in by_review if review.kind == Kind.CAPABILITY),
    ]
    qualifications = [review for review in by_review if review.kind == Kind.QUALIFICATION]

    kinds_approved = {review.kind for review in of_procedure}

    by_scope = defaultdict(list)
    for review in (*of_procedure, *qualifications):
        by_scope[_key_of(review.applies_to)].append(review)

    capabilities = []
    for reviews in by_scope.values():
        scope = reviews[0].applies_to
        own = [review for review in reviews if review.kind != Kind.QUALIFICATION]
        obeyed = own
        lacks_a_kind = {review.kind for review in own} != kinds_approved
        if scope and lacks_a_kind:
            # These do not depend on the inspector.
            obeyed = Clearance(Inspector(), procedure, standing.day, of_procedure, scope).of_procedure
        capabilities.append(
            Capability(
                standing,
                procedure,
                scope,
                own_approvals=tuple(by_review[review] for review in own),
                approvals=tuple(by_review[review] for review in obeyed),
                qualifications=tuple(by_review[review] for review in reviews if review not in own),
            )
        )
    return capabilities


@lru_cache(maxsize=_SCOPES_KEPT)
def _key_of(scope: Scope | None) -> object:
    return scope.key if scope else None


def suspension_of(procedure: Procedure) -> list[Reason]:
    if not procedure.suspended:
        return []
    return [Reason("threshold_suspended", f"Field noise has suspended the threshold of {procedure}.")]


def reasons_against(approval: Approval, day: dt.date) -> list[Reason]:
    """Why an approval of any kind does not count on this day."""
    review = approval.review
    name = f"The {review.kind} of review {review.pk}"
    if review.state == State.REVOKED:
        return [Reason(f"{review.kind}_revoked", f"{name} was revoked.")]
    reasons = []
    if review.valid_until and review.valid_until < day:
        reasons.append(Reason(f"{review.kind}_expired", f"{name} ended on {review.valid_until}."))
    if approval.flag:
        reasons.append(Reason(f"{review.kind}_flagged", f"{name} is flagged. {approval.flag}"))
    # A waiver lets the board approve it, but Special NDE is a claim of 90/95.
    if approval.is_below_standard and review.kind in OF_DETECTION:
        text = f"{name} rests on an analysis at less than 90% POD or 95% confidence."
        reasons.append(Reason("lower_standard", text))
    return reasons


def earliest(last_days: Iterable[dt.date | None]) -> dt.date | None:
    """The first of several last days. None stands for no end."""
    return min((day for day in last_days if day is not None), default=None)


def last_day_of_years(first_day: dt.date, years: int) -> dt.date:
    """Three years that begin on 10 May 2026 end on 9 May 2029."""
    year = first_day.year + years
    _, days_in_month = calendar.monthrange(year, first_day.month)
    if first_day.day > days_in_month:  # 29 February
        return dt.date(year, first_day.month, days_in_month)
    return first_day.replace(year=year) - dt.timedelta(days=1)
