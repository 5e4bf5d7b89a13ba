"""The approved plans of a demonstration, and every way in which a review of it departs from them."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from analyses.models import Analysis
from podlib.evidence.acts import Meaning, State
from podlib.evidence.background import CitedPlan, Departure
from podlib.evidence.content import Content, Request
from podlib.evidence.departures import Analysed, departures_of_analyses, departures_of_request
from podlib.evidence.plan import NOT_STATED
from podlib.evidence.scope import Scope
from podlib.evidence.times import day_of
from podlib.reading.table import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries.reading_times import first_readings, with_readings
from reviews.queries.request_summary import procedure_lines
from specimens.models import Inspection
from studies.models import Filing

_MOST_RUNS = 10  # that a departure names


def plan_in_force(study_id: int) -> Review | None:
    plan = Review.objects.filter(kind=Kind.PLAN, study=study_id, state=State.APPROVED).first()
    if plan is None or plan.expired:
        return None
    return plan


@dataclass(frozen=True)
class AgainstThePlan:
    """A working copy beside the plans of its study. `request` is the one that it would submit."""

    review: Review
    request: Request
    analyses: list[Analysis]

    @cached_property
    def _demonstrations(self) -> list[Analysis]:
        if self.review.kind not in (*OF_DETECTION, Kind.FAILURE):
            return []
        return [analysis for analysis in self.analyses if analysis.definition.evidence.of == "detection"]

    @property
    def _runs(self) -> QuerySet[Inspection]:
        sources = Inspection.objects.filter(analyses__in=self._demonstrations)
        return Inspection.objects.filter(pk__in=sources.values("pk"))

    @cached_property
    def _submitted_plans(self) -> list[Review]:
        """A plan binds the runs of its study, also where their analysis was filed in another."""
        if not self._demonstrations:
            return []
        filings = Filing.objects.filter(Q(analysis__in=self._demonstrations) | Q(inspection__in=self._runs))
        of_these_studies = Q(study__in=filings.values("study")) | Q(study=self.review.study_id)
        plans = Review.objects.filter(of_these_studies, kind=Kind.PLAN, revision__gt=0)
        return list(plans.prefetch_related("steps").order_by("pk"))

    @cached_property
    def _reading_times(self) -> dict[Inspection, dt.datetime]:
        return first_readings(self._runs)

    @cached_property
    def _testing_began(self) -> dt.datetime:
        """Stated counts have no runs, and were known no later than their analysis."""
        analysed = [analysis.created_at for analysis in self._demonstrations]
        return min([*self._reading_times.values(), *analysed])

    @cached_property
    def _plans(self) -> list[Review]:
        """All that were ever approved, but for those that were replaced before the first reading."""
        binding = []
        for plan in self._submitted_plans:
            replaced_at = _time_of(plan, Meaning.SUPERSEDE)
            if plan.approval and (replaced_at is None or replaced_at > self._testing_began):
                binding.append(plan)
        return binding

    @property
    def cited(self) -> tuple[CitedPlan, ...]:
        cited = []
        for plan in self._plans:
            approval = plan.approval
            assert approval is not None
            digest = approval.revision_digest
            cited.append(
                CitedPlan(plan.pk, plan.revision, digest, approval.at, plan.status, approval.conditions)
            )
        return tuple(cited)

    @cached_property
    def departures(self) -> list[Departure]:
        departures: list[Departure] = []
        for plan in self._plans:
            signed = plan.revisions.get(number=plan.revision).content
            found = [
                *self._of_timing(plan),
                *self._of_procedure(signed),
                *departures_of_request(signed.request, self.request),
                *departures_of_analyses(signed.request, self.request, self._analysed),
                *self._of_runs_left_out(plan),
            ]
            departures.extend(replace(departure, plan=plan.pk) for departure in found)
        return departures

    @cached_property
    def _analysed(self) -> list[Analysed]:
        return [
            Analysed(each.pk, each.definition, each.typed_parameters, Table.from_json(each.inputs))
            for each in self._demonstrations
        ]

    def _of_timing(self, plan: Review) -> Iterator[Departure]:
        approved_at = _time_of(plan, Meaning.APPROVE)
        assert approved_at is not None
        what = "Time of the readings"
        planned = f"After the plan was approved, on {timezone.localdate(approved_at)}"
        times = self._reading_times
        if early := [time for time in times.values() if time < approved_at]:
            actual = (
                f"Before the plan's approval in {len(early)} of {counted(len(times), 'run')}, "
                f"from {timezone.localdate(min(early))}"
            )
            yield Departure("early_readings", what, planned, actual)
        if any(not analysed.table.has_data for analysed in self._analysed):
            yield Departure("undated_readings", what, planned, "Not known, because only counts were stated")

        last_day = plan.valid_until
        if last_day and any(timezone.localdate(time) > last_day for time in times.values()):
            yield Departure("late_readings", what, f"Until {last_day}", "Some runs began after that")
        for act in plan.acts:
            if act.meaning == Meaning.SUPERSEDE:
                actual = f"Replaced on {day_of(act.at)}, after the readings began"
                yield Departure("plan_replaced", "The plan itself", "In force during the test", actual)
            if act.meaning == Meaning.REVOKE:
                actual = f"Revoked on {day_of(act.at)}"
                yield Departure("plan_revoked", "The plan itself", "In force during the test", actual)

    def _of_procedure(self, signed: Content) -> Iterator[Departure]:
        """Another procedure is one departure. The same one is compared setting by setting."""
        planned = dict(signed.system)
        procedure = self.review.procedure
        if procedure is None or procedure.pk != signed.request.procedure_id:
            yield Departure("procedure", "Procedure", planned["Procedure"], str(procedure or NOT_STATED))
            return
        present = dict(procedure_lines(procedure))
        for label in planned | present:
            if planned.get(label) != present.get(label):
                what = label if label == "Procedure" else f"Procedure: {label}"
                yield Departure(
                    "procedure", what, planned.get(label, NOT_STATED), present.get(label, NOT_STATED)
                )

    def _of_runs_left_out(self, plan: Review) -> Iterator[Departure]:
        """Withdrawn runs count too, or the runs that went badly could be dropped."""
        of_study = with_readings(Inspection.objects.filter(filing__study=plan.study_id))
        left_out = of_study.exclude(pk__in=self._runs)
        if inspectors := self.review.all_inspectors:
            left_out = left_out.filter(Q(inspector__in=inspectors) | Q(inspector=None))
        names = []
        for run in left_out.order_by("pk"):
            withdrawn = ", withdrawn" if run.withdrawn else ""
            names.append(f"{run} (inspection {run.pk}{withdrawn})")
        if names:
            what = "Runs of the study that are left out"
            yield Departure("runs_left_out", what, "None", some_of(names, _MOST_RUNS))

    def warnings(self) -> Iterator[Finding]:
        """Where no approved plan binds the data, the board is told of any plan that might have."""
        if self._plans or not self._demonstrations:
            return
        for plan in self._submitted_plans:
            text = f"The study has a plan that was never approved: review {plan.pk}, which is {plan.state}."
            yield Finding("plan_not_approved", Severity.WARNING, text)
        for plan in self._open_plans_elsewhere():
            text = (
                f"Review {plan.pk} approved a plan for this procedure and scope, in study {plan.study_id}. "
                "This data is in another study, so it was not compared with that plan. Move it there, or say "
                "why the plan does not apply."
            )
            yield Finding("plan_elsewhere", Severity.WARNING, text)

    def _open_plans_elsewhere(self) -> list[Review]:
        """The plans of this procedure and scope whose own study has brought no result to the board."""
        results = Review.objects.filter(study=OuterRef("study"), revision__gt=0).exclude(kind=Kind.PLAN)
        plans = Review.objects.filter(kind=Kind.PLAN, state=State.APPROVED, procedure=self.review.procedure)
        scope = self.review.applies_to or Scope()
        without_result = plans.exclude(Exists(results)).order_by("pk")
        return [plan for plan in without_result if scope.may_overlap(plan.applies_to or Scope())]


def _time_of(plan: Review, meaning: Meaning) -> dt.datetime | None:
    for step in plan.steps.all():
        if step.meaning == meaning:
            return step.at
    return None
