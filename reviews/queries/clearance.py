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
from podlib.reading.units import can_convert, convert_size
from podlib.reports.numbers import given
from podlib.seals import BrokenRecordError
from reviews import visible
from reviews.models import LAPSING, OF_DETECTION, Kind, Review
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
    return visible.all_reviews().filter(
        program=program, kind__in=OF_DETECTION, state__in=(State.APPROVED, State.REVOKED)
    )


@dataclass(frozen=True)
class Clearance:
    """The answer for one inspector and one procedure. The inspector is cleared if there are no `reasons`.

    The properties need no further query, so a page can show many. Only the API calls the methods.
    """

    inspector: Inspector
    procedure: Procedure
    day: dt.date
    reviews: Sequence[Review]  # from `approvals`; those of other inspectors and procedures do no harm

    @cached_property
    def qualification(self) -> Review | None:
        return self._deciding_review(Kind.QUALIFICATION, self.inspector.pk)

    @cached_property
    def basis(self) -> list[Review]:
        """The qualification, and then the procedure's own approvals. It is empty without a qualification."""
        if self.qualification is None:
            return []
        return [self.qualification, *self._of_procedure]

    @cached_property
    def _of_procedure(self) -> list[Review]:
        """The approval of the procedure's threshold and that of its capability, as far as it has them."""
        found = (self._deciding_review(Kind.THRESHOLD), self._deciding_review(Kind.CAPABILITY))
        return [review for review in found if review is not None]

    def _deciding_review(self, kind: Kind, inspector_id: int | None = None) -> Review | None:
        """The review of this subject that is approved or, if none is, the newest that was revoked."""
        of_subject = []
        for review in self.reviews:
            is_of_pair = review.procedure_id == self.procedure.pk and review.inspector_id == inspector_id
            if is_of_pair and review.kind == kind:
                of_subject.append(review)
        # The database allows only one approval of a subject.
        for review in of_subject:
            if review.state == State.APPROVED:
                return review
        return max(of_subject, key=lambda review: review.pk, default=None)

    @property
    def _sets_threshold(self) -> Review | None:
        """The approval that gives the procedure its threshold. One of a threshold outranks a capability."""
        for review in self._of_procedure:
            if review.threshold is not None:
                return review
        return None

    @cached_property
    def reasons(self) -> list[Reason]:
        """Why the inspector may not run the procedure."""
        reasons = []
        if self.procedure.suspended:
            text = f"Field noise has suspended the threshold of {self.procedure}."
            reasons.append(Reason("threshold_suspended", text))
        if self.qualification is None:
            text = f"No review has qualified {self.inspector} for {self.procedure}."
            reasons.append(Reason("not_qualified", text))
        certified_until = self.inspector.certification_expires
        if certified_until and certified_until < self.day:
            text = f"The certification of {self.inspector} ended on {certified_until}."
            reasons.append(Reason("certification_expired", text))
        for review in self.basis:
            if reason := self._reason_against(review):
                reasons.append(reason)
        return reasons

    def _reason_against(self, review: Review) -> Reason | None:
        name = f"The {review.kind} of review {review.pk}"
        if review.state == State.REVOKED:
            return Reason(f"{review.kind}_revoked", f"{name} was revoked.")
        if review.valid_until and review.valid_until < self.day:
            return Reason(f"{review.kind}_expired", f"{name} ended on {review.valid_until}.")

        if review != self._sets_threshold or review.threshold is None:
            return None
        qualification = self.basis[0]
        if review.threshold == qualification.threshold:
            return None
        text = (
            f"The approved threshold is {given(review.threshold)}, and {self.inspector} is not "
            "qualified at it."
        )
        return Reason("other_threshold", text)

    @property
    def warnings(self) -> list[Reason]:
        """A warning for each approval that rests on something that has changed."""
        warnings = []
        for review in self.basis:
            if change := what_changed(review):
                warnings.append(Reason("flagged", f"Review {review.pk} is flagged. {change}"))
        return warnings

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
