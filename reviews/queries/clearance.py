"""May this inspector run this procedure on this day, and at what threshold?"""

import datetime as dt
from collections.abc import Iterator, Sequence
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
from reviews.queries.later_changes import what_changed
from reviews.rules import integrity
from reviews.rules.required_evidence import judgement_of
from specimens.models import Inspection, Inspector, Procedure


@dataclass(frozen=True)
class Reason:
    code: str
    message: str


def approvals(program: Program) -> QuerySet[Review]:
    """The last of each subject decides, so a revoked one matters too."""
    found = visible.all_reviews().filter(program=program, state__in=(State.APPROVED, State.REVOKED))
    return found.filter(kind__in=OF_DETECTION)


@dataclass(frozen=True)
class Clearance:
    inspector: Inspector
    procedure: Procedure
    day: dt.date
    reviews: Sequence[Review]  # from `approvals`; others than this pair's do no harm

    def _latest(self, kind: Kind, inspector: int | None = None) -> Review | None:
        about = (kind, self.procedure.pk, inspector)
        found = [each for each in self.reviews if (each.kind, each.procedure_id, each.inspector_id) == about]
        return max(found, key=lambda each: (each.state == State.APPROVED, each.pk), default=None)

    @cached_property
    def qualification(self) -> Review | None:
        return self._latest(Kind.QUALIFICATION, self.inspector.pk)

    @cached_property
    def basis(self) -> list[Review]:
        """The qualification, and the procedure's own approvals where it has any."""
        found = (self.qualification, self._latest(Kind.THRESHOLD), self._latest(Kind.CAPABILITY))
        return [review for review in found if review] if self.qualification else []

    @property
    def _sets_threshold(self) -> Review | None:
        return next((review for review in self.basis[1:] if review.threshold is not None), None)

    @cached_property
    def reasons(self) -> list[Reason]:
        return list(self._reasons())

    def _reasons(self) -> Iterator[Reason]:
        if self.procedure.suspended:
            yield Reason(
                "threshold_suspended", f"Field noise has suspended the threshold of {self.procedure}."
            )
        if self.qualification is None:
            yield Reason("not_qualified", f"No review has qualified {self.inspector} for {self.procedure}.")
        if (last := self.inspector.certification_expires) and last < self.day:
            yield Reason("certification_expired", f"The certification of {self.inspector} ended on {last}.")
        for review in self.basis:
            name = f"The {review.kind} of review {review.pk}"
            if review.state == State.REVOKED:
                yield Reason(f"{review.kind}_revoked", f"{name} was revoked.")
            elif review.valid_until and review.valid_until < self.day:
                yield Reason(f"{review.kind}_expired", f"{name} ended on {review.valid_until}.")
            elif review == self._sets_threshold and review.threshold != self.basis[0].threshold:
                text = (
                    f"The approved threshold is {given(review.threshold or 0)}, and {self.inspector} is not "
                    "qualified at it."
                )
                yield Reason("other_threshold", text)

    @property
    def warnings(self) -> list[Reason]:
        changes = ((review, what_changed(review)) for review in self.basis)
        return [
            Reason("flagged", f"Review {review.pk} is flagged. {change}")
            for review, change in changes
            if change
        ]

    @property
    def valid_until(self) -> dt.date | None:
        days = (self.inspector.certification_expires, *(review.valid_until for review in self.basis))
        return min(filter(None, days), default=None)

    @property
    def lapsing(self) -> bool:
        return not self.reasons and self.valid_until is not None and self.valid_until <= self.day + LAPSING

    @property
    def flaw_size(self) -> float:
        """The largest that any of the approvals names, in the qualification's unit and dimension."""
        unit = self.basis[0].size_unit
        alike = filter(self._is_sized_like_qualification, self.basis)
        return max(convert_size(review.flaw_size, review.size_unit, unit) or 0 for review in alike)

    def _is_sized_like_qualification(self, review: Review) -> bool:
        own = self.basis[0]
        return review.size_basis == own.size_basis and can_convert(review.size_unit, own.size_unit)

    def other_dimensions(self) -> list[Reason]:
        """The approvals that `flaw_size` leaves out. Their sizes are not given: an inspector may ask."""
        return [
            Reason(
                "other_dimension",
                f"Review {review.pk} gives its flaw size as {review.size_basis} in {review.size_unit}, which "
                "cannot be compared with the qualification's. A flaw must reach both sizes.",
            )
            for review in self.basis
            if not self._is_sized_like_qualification(review)
        ]

    @property
    def conditions(self) -> list[str]:
        return [act.conditions for review in self.basis if (act := review.approval) and act.conditions]

    def later_failures(self) -> list[Reason]:
        if self.qualification is None:
            return []
        last = Inspection.objects.filter(analyses__reviews=self.qualification).aggregate(pk=Max("pk"))["pk"]
        later = self.inspector.inspections.filter(procedure=self.procedure, pk__gt=last, withdrawn=False)
        code = self.inspector.code
        return [
            Reason("later_failure", f"{code} failed a later demonstration, in analysis {analysis.pk}.")
            for analysis in Analysis.objects.filter(pk__in=later.values("analyses"), verdict="fail")[:5]
            if (own := judgement_of(analysis, code)) and own.verdict == "fail"
        ]

    def failed_standardization(self) -> list[Reason]:
        last = StandardizationCheck.objects.filter(procedure=self.procedure).first()
        return (
            []
            if last is None or last.passed
            else [Reason("standardization_failed", " ".join([f"{last} failed.", *last.failures]))]
        )

    def broken_seals(self) -> list[Reason]:
        try:
            for review in self.basis:
                integrity.check_signatures(review)
        except BrokenRecordError as error:
            return [Reason("seal_broken", str(error))]
        return []
