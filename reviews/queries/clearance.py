"""May this inspector run this procedure on this day, and at what threshold?"""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Max, QuerySet

from accounts.models import Program
from analyses.models import Analysis
from monitoring.models import StandardizationCheck
from podlib.evidence.acts import State
from podlib.evidence.scope import Scope
from podlib.reading.units import can_convert, convert_size
from podlib.reports.numbers import given
from podlib.seals import BrokenRecordError
from reviews import visible
from reviews.models import LAPSING, OF_DETECTION, Kind, Review
from reviews.queries.deciding import deciding, may_overlap, without_retired
from reviews.queries.demonstrated import judgement_of
from reviews.queries.later_changes import flag_of_rules, what_changed
from reviews.rules import integrity
from specimens.models import Inspection, Inspector, Procedure

_MOST_LATER_FAILURES = 5  # each costs the loading of an analysis


@dataclass(frozen=True)
class Reason:
    """Why an inspector is not cleared, or a warning. Inspectors read it, so it never gives a flaw size."""

    code: str
    message: str


def approvals(program: Program) -> QuerySet[Review]:
    """The reviews that a clearance can rest on. The last of each subject decides, even a revoked one."""
    reviews = visible.all_reviews().prefetch_related("inspectors")
    return reviews.filter(program=program, kind__in=OF_DETECTION, state__in=(State.APPROVED, State.REVOKED))


def _of_scope(reviews: list[Review], scope: Scope | None) -> list[Review]:
    if scope is None:
        return []
    return [review for review in reviews if review.applies_to and review.applies_to.key == scope.key]


@dataclass(frozen=True)
class Clearance:
    """The answer for one inspector and one procedure. The inspector is cleared if there are no `reasons`.

    With a `scope`, only a qualification of that very scope counts. Without one, the answer must hold in every
    scope that the inspector or the procedure has an approval for.

    The properties need no further query, so a page can show many. Only the API calls the methods.
    """

    inspector: Inspector
    procedure: Procedure
    day: dt.date
    reviews: Sequence[Review]  # from `approvals`; those of other inspectors and procedures do no harm
    scope: Scope | None = None

    @cached_property
    def qualifications(self) -> list[Review]:
        """The qualifications that the answer rests on, the latest first. A scope has one at most."""
        own = [review for review in self._of_kind(Kind.QUALIFICATION) if review.qualifies(self.inspector)]
        if self.scope is None:
            return without_retired(deciding(own))
        return _of_scope(deciding(own), self.scope)

    @property
    def qualification(self) -> Review | None:
        return self.qualifications[0] if self.qualifications else None

    @cached_property
    def basis(self) -> list[Review]:
        """The qualifications, and then the procedure's own approvals. It is empty without a qualification."""
        if not self.qualifications:
            return []
        return [*self.qualifications, *self.of_procedure]

    @cached_property
    def of_procedure(self) -> list[Review]:
        """The approvals of the procedure's threshold, and then those of its capability, that bear on it."""
        return [*self._bearing_on_scope(Kind.THRESHOLD), *self._bearing_on_scope(Kind.CAPABILITY)]

    def _bearing_on_scope(self, kind: Kind) -> list[Review]:
        reviews = deciding(self._of_kind(kind))
        if self.scope is None:
            return self._for_every_scope(reviews)
        if own := _of_scope(reviews, self.scope):
            return own
        # The scope has no approval of its own, so it must obey each that may be about the same hardware.
        overlapping = []
        for review in reviews:
            if review.applies_to is None or review.applies_to.may_overlap(self.scope):
                overlapping.append(review)
        return without_retired(overlapping)

    def _for_every_scope(self, reviews: list[Review]) -> list[Review]:
        """An approval that has ended stays in the answer while the inspector is qualified in its scope."""
        still_counting = without_retired(reviews)
        for qualification in self.qualifications:
            overlapping = [review for review in reviews if may_overlap(review, qualification)]
            still_counting += without_retired(overlapping)
            still_counting += _of_scope(reviews, qualification.applies_to)
        return [review for review in reviews if review in still_counting]

    def _of_kind(self, kind: Kind) -> list[Review]:
        of_procedure = [review for review in self.reviews if review.procedure_id == self.procedure.pk]
        return [review for review in of_procedure if review.kind == kind]

    @cached_property
    def reasons(self) -> list[Reason]:
        """Why the inspector may not run the procedure."""
        reasons = []
        if self.procedure.suspended:
            text = f"Field noise has suspended the threshold of {self.procedure}."
            reasons.append(Reason("threshold_suspended", text))
        if self.qualification is None:
            where = f" in this scope: {self.scope}" if self.scope else ""
            text = f"No review has qualified {self.inspector} for {self.procedure}{where}."
            reasons.append(Reason("not_qualified", text))
        certified_until = self.inspector.certification_expires
        if certified_until and certified_until < self.day:
            text = f"The certification of {self.inspector} ended on {certified_until}."
            reasons.append(Reason("certification_expired", text))

        against_approvals = [self._reason_against(review) for review in self.basis]
        reasons.extend(dict.fromkeys(reason for reason in against_approvals if reason))
        if self._depends_on_scope(has_reason=any(against_approvals)):
            text = (
                f"{self.procedure} has approvals of several scopes, and no one answer for {self.inspector} "
                "holds in all of them. Name the part and the zone."
            )
            reasons.append(Reason("scope_needed", text))
        return reasons

    def _reason_against(self, review: Review) -> Reason | None:
        name = f"The {review.kind} of review {review.pk}"
        if review.state == State.REVOKED:
            return Reason(f"{review.kind}_revoked", f"{name} was revoked.")
        if review.valid_until and review.valid_until < self.day:
            return Reason(f"{review.kind}_expired", f"{name} ended on {review.valid_until}.")

        if review.kind == Kind.QUALIFICATION or review.threshold is None:
            return None
        for qualification in self.qualifications:
            if review.threshold != qualification.threshold and review in self._set_threshold_of(
                qualification
            ):
                text = (
                    f"The approved threshold is {given(review.threshold)}, and {self.inspector} is not "
                    "qualified at it."
                )
                return Reason("other_threshold", text)
        return None

    def _set_threshold_of(self, qualification: Review) -> list[Review]:
        """Those that set the threshold in a qualification's scope. A threshold outranks a capability."""
        overlapping = [review for review in self.of_procedure if may_overlap(review, qualification)]
        of_threshold = [review for review in overlapping if review.kind == Kind.THRESHOLD]
        return of_threshold or overlapping

    def _depends_on_scope(self, *, has_reason: bool) -> bool:
        """Whether a question with no scope would get another answer in one scope than in another."""
        if self.scope is not None:
            return False
        scopes = {review.applies_to.key for review in self.basis if review.applies_to}
        if has_reason and len(scopes) > 1:
            return True
        if len({review.threshold for review in self.qualifications}) > 1:
            return True
        for review in self.basis:
            if not any(may_overlap(review, qualification) for qualification in self.qualifications):
                return True  # the procedure is used in a scope that the inspector is not qualified for
        return False

    @property
    def warnings(self) -> list[Reason]:
        """A warning for each approval that rests on something that has changed."""
        warnings = []
        for review in self.basis:
            if change := what_changed(review):
                warnings.append(Reason("flagged", f"Review {review.pk} is flagged. {change}"))
        return warnings

    @property
    def limits(self) -> list[Reason]:
        return [warning for review in self.basis for warning in warnings_of_limits(review)]

    @property
    def rules_flagged(self) -> bool:
        """Whether today's rules would not pass one of the approvals. That forbids nothing."""
        return any(flag_of_rules(review) for review in self.basis)

    @property
    def valid_until(self) -> dt.date | None:
        """The last day on which the certification and all the approvals hold."""
        last_days = [review.valid_until for review in self.basis]
        last_days.append(self.inspector.certification_expires)
        return min((day for day in last_days if day is not None), default=None)

    @property
    def lapsing(self) -> bool:
        """Whether the inspector is cleared, but not for much longer."""
        if self.reasons or self.valid_until is None:
            return False
        return self.valid_until <= self.day + LAPSING

    @property
    def flaw_size(self) -> float:
        """The largest size that any of the approvals names, in the qualification's unit and dimension."""
        qualification = self.basis[0]
        largest = 0.0
        for review in self.basis:
            if not self._is_sized_like_qualification(review):
                continue
            size = convert_size(review.flaw_size, review.size_unit, qualification.size_unit)
            if size is not None:
                largest = max(largest, size)
        return largest

    def _is_sized_like_qualification(self, review: Review) -> bool:
        qualification = self.basis[0]
        if review.size_basis != qualification.size_basis:
            return False
        return can_convert(review.size_unit, qualification.size_unit)

    @property
    def conditions(self) -> list[str]:
        conditions = []
        for review in self.basis:
            approval = review.approval
            if approval and approval.conditions:
                conditions.append(approval.conditions)
        return conditions

    def other_dimensions(self) -> list[Reason]:
        """A warning for each approval that `flaw_size` leaves out."""
        warnings = []
        for review in self.basis:
            if self._is_sized_like_qualification(review):
                continue
            text = (
                f"Review {review.pk} gives its flaw size as {review.size_basis} in {review.size_unit}, which "
                "cannot be compared with the qualification's. A flaw must reach both sizes."
            )
            warnings.append(Reason("other_dimension", text))
        return warnings

    def later_failures(self) -> list[Reason]:
        """A warning for each demonstration that the inspector failed after the one that qualified them."""
        if self.qualification is None:
            return []
        qualifying = Inspection.objects.filter(analyses__reviews=self.qualification)
        if not self.qualification.inspector_id:
            # The others in the review may have taken their readings later.
            qualifying = qualifying.filter(inspector=self.inspector)
        last_qualifying = qualifying.aggregate(pk=Max("pk"))["pk"]
        later = self.inspector.inspections.filter(
            procedure=self.procedure, pk__gt=last_qualifying, withdrawn=False
        )
        failed = Analysis.objects.filter(pk__in=later.values("analyses"), verdict="fail")

        code = self.inspector.code
        warnings = []
        for analysis in failed[:_MOST_LATER_FAILURES]:
            # The analysis may have failed because of another inspector.
            judgement = judgement_of(analysis, code)
            if judgement and judgement.verdict == "fail":
                text = f"{code} failed a later demonstration, in analysis {analysis.pk}."
                warnings.append(Reason("later_failure", text))
        return warnings

    def failed_standardization(self) -> list[Reason]:
        """A warning if the procedure's latest standardization check failed."""
        latest = StandardizationCheck.objects.filter(procedure=self.procedure).first()
        if latest is None or latest.passed:
            return []
        sentences = [f"{latest} failed.", *latest.failures]
        return [Reason("standardization_failed", " ".join(sentences))]

    def broken_seals(self) -> list[Reason]:
        """A reason against the clearance if one of its approvals is not as it was signed."""
        try:
            for review in self.basis:
                integrity.check_signatures(review)
        except BrokenRecordError as error:
            return [Reason("seal_broken", str(error))]
        return []


def warnings_of_limits(review: Review) -> list[Reason]:
    """What an approval holds for besides its scope. Inspectors read these, so they give no flaw size."""
    holds = f"The {review.kind} of review {review.pk} holds only"
    texts = [f"{holds} where the {limit.for_inspectors}." for limit in review.limits]
    if review.largest_flaw_size is not None:
        texts.append(f"{holds} up to the largest flaw tested. A larger flaw must be found by other means.")
    return [Reason("limited", text) for text in texts]
