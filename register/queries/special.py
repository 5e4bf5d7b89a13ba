"""Cover by Special NDE: an approved capability of the zone's scope, and an inspector qualified for it."""

import datetime as dt
import math
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from register.queries.answers import Question, Status, Verdict, not_covered
from register.queries.capabilities import Capability, Qualified, earliest, suspension_of
from register.queries.scopes import WITHOUT_SCOPE, ScopeCheck, left_unstated
from register.queries.sizes import Edges, Measure, exact, in_unit
from register.queries.standing import Approval
from reviews.models import Review
from reviews.queries.clearance import Reason, warnings_of_limits
from specimens.models import Procedure


class SizedCapability:
    """A capability, with its flaw sizes in the measure of some zones."""

    def __init__(self, capability: Capability, measure: Measure) -> None:
        self.capability = capability
        self._measure = measure
        self._sizes: dict[int, Decimal] = {}  # by the id of a review
        self._first_untested: dict[int, Decimal] = {}  # of a review whose result ends at its largest flaw
        self._not_comparable: dict[int, Reason] = {}
        qualifications = [each.approval for each in capability.qualified]
        for approval in (*capability.approvals, *qualifications):
            self._note_size(approval)
        self._ascending = sorted({*self._sizes.values(), *self._first_untested.values()})
        self._verdicts: dict[int, Verdict] = {}

    def _note_size(self, approval: Approval) -> None:
        review = approval.review
        assert review.flaw_size is not None, "an approval of detection names a flaw size"
        stated = Measure(review.size_basis, review.size_unit)
        if reason := self._measure.why_not_comparable(stated, f"Review {review.pk}"):
            self._not_comparable[review.pk] = reason
            return
        self._sizes[review.pk] = exact(review.flaw_size, review.size_unit)
        if untested := _first_untested_size(review):
            self._first_untested[review.pk] = exact(untested, review.size_unit)

    def verdict(self, critical_size: Decimal) -> Verdict:
        """The verdict for a zone within the scope."""
        # It changes only where the critical size passes one of the approved sizes.
        sizes_reached = bisect_right(self._ascending, critical_size)
        if sizes_reached not in self._verdicts:
            self._verdicts[sizes_reached] = self._judge(critical_size)
        return self._verdicts[sizes_reached]

    def reasons_against(self, qualified: Qualified, critical_size: Decimal) -> list[Reason]:
        """Why this inspector may not inspect a zone with this critical size."""
        return [*qualified.reasons, *self._against_size(qualified.approval, critical_size, "inspector_size")]

    def _against_size(self, approval: Approval, critical_size: Decimal, code: str) -> list[Reason]:
        review = approval.review
        if review.pk in self._not_comparable:
            return [self._not_comparable[review.pk]]
        if review.pk in self._first_untested and critical_size >= self._first_untested[review.pk]:
            text = (
                f"The {review.kind} of review {review.pk} rests on a curve that bends, and the critical size "
                "lies beyond its largest flaw."
            )
            return [Reason("beyond_tested", text)]
        if self._sizes[review.pk] <= critical_size:
            return []
        text = f"The flaw size in the {review.kind} of review {review.pk} is larger than the critical size."
        return [Reason(code, text)]

    def _judge(self, critical_size: Decimal) -> Verdict:
        capability = self.capability
        reasons = list(capability.reasons)
        if not capability.own_approvals and any(not each.review.applies_to for each in capability.approvals):
            reasons.append(WITHOUT_SCOPE)
        for approval in capability.approvals:
            reasons.extend(self._against_size(approval, critical_size, "size"))

        able = [each for each in capability.qualified if not self.reasons_against(each, critical_size)]
        if not able:
            reasons.extend(self._why_nobody_may_inspect(critical_size))

        approvals = [*capability.approvals, *(each.approval for each in able)]
        verdict = Verdict(
            status=Status.NOT_COVERED,
            reasons=_each_once(reasons),
            found_size=self._found_size(able),
            basis=_basis(capability),
            reviews=tuple(dict.fromkeys(approval.review.pk for approval in approvals)),
            conditions=tuple(dict.fromkeys(each.conditions for each in approvals if each.conditions)),
        )
        if reasons:
            return verdict
        last_day_of_inspectors = max(each.last_day for each in able)
        warnings = left_unstated(capability.scope) if capability.scope else []
        for approval in approvals:
            warnings.extend(warnings_of_limits(approval.review))
        return replace(
            verdict,
            status=Status.COVERED,
            warnings=_each_once(warnings),
            inspectors=tuple(each.inspector for each in able),
            valid_until=earliest([capability.last_day, last_day_of_inspectors]),
        )

    def _why_nobody_may_inspect(self, critical_size: Decimal) -> list[Reason]:
        reasons = [_nobody_qualified(self.capability.procedure)]
        for qualified in self.capability.qualified:
            reasons.extend(self.reasons_against(qualified, critical_size))
        return reasons

    def _found_size(self, able: list[Qualified]) -> float | None:
        """The largest size of the procedure's approvals, and of the inspectors who may inspect the zone."""
        reviews = [approval.review.pk for approval in self.capability.approvals]
        if not self.capability.own_approvals or any(pk in self._not_comparable for pk in reviews):
            return None
        sizes = [self._sizes[pk] for pk in reviews]
        if able:
            sizes.extend(self._sizes_of(able))
        elif too_large := self._sizes_of(each for each in self.capability.qualified if not each.reasons):
            # The margin then tells how far the best inspector falls short.
            sizes.append(min(too_large))
        return in_unit(max(sizes), self._measure.unit)

    def _sizes_of(self, inspectors: Iterable[Qualified]) -> list[Decimal]:
        reviews = [each.approval.review.pk for each in inspectors]
        return [self._sizes[pk] for pk in reviews if pk in self._sizes]


class SpecialNde:
    """Judges the zones that one procedure inspects as Special NDE."""

    def __init__(self, procedure: Procedure, capabilities: list[Capability]) -> None:
        self._procedure = procedure
        self._capabilities = capabilities
        self._checks = [ScopeCheck(capability.scope) for capability in capabilities]
        self._sized: dict[Measure, list[SizedCapability]] = {}

    def edges(self) -> Edges:
        sizes = []
        for capability in self._capabilities:
            for approval in (*capability.approvals, *capability.qualifications):
                sizes.append((approval.review.flaw_size, approval.review.size_unit))
                sizes.append((_first_untested_size(approval.review), approval.review.size_unit))
        return Edges.of(sizes, [check.thicknesses for check in self._checks])

    def verdict(self, question: Question) -> Verdict:
        if not self._capabilities:
            text = f"No review has approved a threshold or a capability of {self._procedure}."
            no_approval = Reason("no_approval", text)
            return not_covered(
                *suspension_of(self._procedure), no_approval, _nobody_qualified(self._procedure)
            )

        if within := self.within_scope(question):
            return _best_of([sized.verdict(question.critical_size) for sized in within])

        # The scopes that come nearest tell what is missing.
        compared = self._compared(question)
        fewest = min(len(differences) for _, differences in compared)
        nearest = [
            (sized.verdict(question.critical_size), differences)
            for sized, differences in compared
            if len(differences) == fewest
        ]
        return _outside_every_scope(nearest)

    def within_scope(self, question: Question) -> list[SizedCapability]:
        """The capabilities whose scope holds the zone. Ranges of thickness may overlap."""
        return [sized for sized, differences in self._compared(question) if not differences]

    def _compared(self, question: Question) -> list[tuple[SizedCapability, tuple[Reason, ...]]]:
        """Each capability, with the differences between its scope and the zone."""
        measure = Measure(question.size_basis, question.size_unit)
        if measure not in self._sized:
            self._sized[measure] = [SizedCapability(each, measure) for each in self._capabilities]
        differences = [check.differences(question.hardware, question.thickness) for check in self._checks]
        return list(zip(self._sized[measure], differences, strict=True))


def _first_untested_size(review: Review) -> float | None:
    """The first size above the largest flaw, so that a verdict changes where a critical size reaches it."""
    if review.largest_flaw_size is None:
        return None
    return math.nextafter(review.largest_flaw_size, math.inf)


def _outside_every_scope(nearest: list[tuple[Verdict, tuple[Reason, ...]]]) -> Verdict:
    verdict, differences = min(nearest, key=lambda pair: len(pair[0].reasons))
    # It has no margin, because the size was shown on other hardware.
    return Verdict(
        status=Status.NOT_COVERED,
        reasons=_each_once([*differences, *verdict.reasons]),
        basis=verdict.basis,
        reviews=verdict.reviews,
    )


def _best_of(verdicts: list[Verdict]) -> Verdict:
    """Each scope was demonstrated on its own, so any one of those that hold a zone can cover it."""
    if len(verdicts) == 1:
        return verdicts[0]
    covering = [verdict for verdict in verdicts if verdict.status == Status.COVERED]
    if not covering:
        best = min(verdicts, key=lambda verdict: len(verdict.reasons))
        of_all = [reason for verdict in (best, *verdicts) for reason in verdict.reasons]
        return replace(best, reasons=_each_once(of_all))

    best = max(covering, key=lambda verdict: verdict.valid_until or dt.date.max)
    warnings = list(best.warnings)
    for other in verdicts:
        if other.reasons:
            text = f"Another scope holds this zone too, and does not cover it. {other.reasons[0].message}"
            warnings.append(Reason("other_scope_fails", text))
    return replace(best, warnings=_each_once(warnings))


def _nobody_qualified(procedure: Procedure) -> Reason:
    return Reason("no_qualified_inspector", f"No inspector is qualified to run {procedure} on this zone.")


def _basis(capability: Capability) -> str:
    if not capability.own_approvals:
        return ""
    named = [f"the {each.review.kind} of review {each.review.pk}" for each in capability.own_approvals]
    scope = f"for {capability.scope}" if capability.scope else "with no scope"
    return f"Special NDE: {' and '.join(named)}, {scope}."


def _each_once(reasons: list[Reason]) -> tuple[Reason, ...]:
    return tuple(dict.fromkeys(reasons))
