"""What an engineer must attest and answer before a review can be submitted."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from podlib import seals
from podlib.evidence.amendments import Amendments
from podlib.evidence.background import Attempt, Departure
from podlib.evidence.content import Attestation, Concern, Content, Request
from podlib.evidence.limits import limits_in_words
from podlib.methods.evidence import Item
from podlib.reports.description import Finding, Severity
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries import later_changes
from reviews.queries.against_the_plan import AgainstThePlan
from reviews.queries.amendments.effect_on_verdict import amendments_of
from reviews.queries.attempts import attempts_beside
from reviews.queries.request_summary import request_of
from reviews.queries.result_limits import largest_flaw_size, limits_of
from reviews.queries.specimen_scope import SpecimenScope, specimen_scope
from reviews.queries.todays_rules import Rejudged, rejudged_among
from reviews.rules import earlier_rules, failures, plans
from reviews.rules.amendment_warnings import check_amendments
from reviews.rules.request_fields import check_fields
from reviews.rules.request_warnings import check_request
from reviews.rules.required_evidence import require_evidence
from reviews.rules.scope_checks import check_largest_flaw, check_scope, check_transfers, notes_on_scope

_DIGITS_IN_KEY = 8  # of a finding's digest
_REPEAT_IT = "Repeat the analysis, and choose the repeat in its place."


class _Raised(NamedTuple):
    """A finding, and what it is about."""

    finding: Finding
    analyses: tuple[int, ...]  # none where it is about the request itself


@dataclass(frozen=True)
class Checklist:
    """The items, warnings and blockers of a review's working copy. `review` comes from `visible`."""

    review: Review

    @cached_property
    def analyses(self) -> list[Analysis]:
        return list(Analysis.objects.filter(reviews=self.review).select_related("created_by").order_by("pk"))

    @cached_property
    def request(self) -> Request:
        """The request as the next revision would hold it."""
        request = request_of(self.review, self.analyses)
        if self.review.kind not in OF_DETECTION:
            return request
        specimens = self._specimens
        limits = limits_of(specimens.demonstrations, specimens.claimed)
        largest = largest_flaw_size(specimens.demonstrations, specimens.claimed, request.size_unit)
        return replace(
            request,
            statement=f"{request.statement} {limits_in_words(limits, largest, request.size_unit)}".strip(),
            scope_notes=notes_on_scope(request.applies_to, specimens),
            limits=limits,
            largest_flaw_size=largest,
            set_facts=specimens.set_facts,
        )

    @cached_property
    def _specimens(self) -> SpecimenScope:
        return specimen_scope(self.analyses, self.review.all_inspectors, self.review.applies_to)

    @cached_property
    def items(self) -> list[Attestation]:
        """What the engineer is asked to attest. An item that several analyses have is asked once."""
        items = {}
        for item in self._asked_items():
            rationale = self._answer_to(item.key).get("rationale", "")
            items[item.key] = Attestation(item.key, item.source, item.text, rationale)
        return list(items.values())

    def _asked_items(self) -> Iterator[Item]:
        if self.review.kind == Kind.PLAN:
            yield from plans.items_of(self.review)
        elif self.review.kind == Kind.FAILURE:
            yield from failures.CHECKLIST
        else:
            for analysis in self.analyses:
                yield from analysis.definition.evidence.checklist(analysis.typed_results)

    @cached_property
    def against_the_plan(self) -> AgainstThePlan:
        return AgainstThePlan(self.review, self.request, self.analyses)

    @property
    def departures(self) -> list[Departure]:
        """The departures from the approved plan, each with its response."""
        answered = []
        for departure in self.against_the_plan.departures:
            key = _key_of(_as_warning(departure))
            answered.append(replace(departure, response=self.review.responses.get(key, "")))
        return answered

    @cached_property
    def attempts(self) -> tuple[Attempt, ...]:
        return attempts_beside(self.review, self.analyses)

    def is_attested(self, key: str) -> bool:
        return bool(self._answer_to(key).get("attested"))

    def _answer_to(self, key: str) -> dict[str, Any]:
        return dict(self.review.answers.get(key, {}))

    @cached_property
    def amendments(self) -> tuple[Amendments, ...]:
        return amendments_of(self.review, self.analyses)

    @cached_property
    def _rejudged(self) -> list[Rejudged]:
        return rejudged_among(self.analyses, someone_waits=True)

    @cached_property
    def concerns(self) -> list[Concern]:
        """The blockers and then the warnings, with their answers. The same finding is listed once."""
        by_key: dict[str, Concern] = {}
        for raised in self._findings():
            key = _key_of(raised.finding)
            if key in by_key:
                known = by_key[key]
                by_key[key] = replace(known, analyses=known.analyses + raised.analyses)
            else:
                by_key[key] = self._as_concern(key, raised)
        blockers = [concern for concern in by_key.values() if concern.is_blocker]
        warnings = [concern for concern in by_key.values() if not concern.is_blocker]
        return blockers + warnings

    def _findings(self) -> Iterator[_Raised]:
        for amendments in self.amendments:
            for finding in check_amendments(amendments):
                yield _Raised(finding, analyses=(amendments.analysis,))
        for finding in self._on_plan_and_attempts():
            yield _Raised(finding, analyses=())
        # A failure asks the board to rely on nothing, so what stands against its result needs no answer.
        if self.review.kind == Kind.FAILURE:
            return
        if self.review.kind != Kind.PLAN:
            yield from self._on_the_request()
        yield from self._of_the_analyses()

    def _on_plan_and_attempts(self) -> Iterator[Finding]:
        if self.review.kind == Kind.PLAN:
            yield from plans.check_plan(self.review)
        for departure in self.against_the_plan.departures:
            yield _as_warning(departure)
        yield from self.against_the_plan.warnings()
        yield from failures.check_attempts(self.review, self.attempts)

    def _on_the_request(self) -> Iterator[_Raised]:
        for finding in check_request(self.review, self.analyses):
            yield _Raised(finding, analyses=())
        if self.review.kind not in OF_DETECTION:
            return
        findings = (
            *check_scope(self._specimens.claimed, self._specimens),
            *check_transfers(self._specimens),
            *check_largest_flaw(self.request),
        )
        for finding in findings:
            yield _Raised(finding, analyses=())

    def _of_the_analyses(self) -> Iterator[_Raised]:
        for analysis in self.analyses:
            for stored in analysis.findings:
                finding = Finding(stored["code"], Severity(stored["severity"]), stored["message"])
                if finding.severity != Severity.INFO:
                    yield _Raised(finding, analyses=(analysis.pk,))
        for rejudged in self._rejudged:
            for finding in rejudged.new_warnings:
                yield _Raised(finding, analyses=(rejudged.analysis.pk,))

    def _as_concern(self, key: str, raised: _Raised) -> Concern:
        finding = raised.finding
        answers = self.review.waivers if finding.severity == Severity.BLOCKER else self.review.responses
        return Concern(
            key=key,
            code=finding.code,
            severity=finding.severity.value,
            message=finding.message,
            analyses=raised.analyses,
            answer=answers.get(key, ""),
        )

    @property
    def blockers(self) -> list[Concern]:
        return [concern for concern in self.concerns if concern.is_blocker]

    @property
    def warnings(self) -> list[Concern]:
        return [concern for concern in self.concerns if not concern.is_blocker]

    def new_since(self, submitted: Content) -> list[Concern]:
        """The blockers and warnings that have come up since a revision was submitted."""
        known = {concern.key for concern in submitted.concerns}
        return [concern for concern in self.concerns if concern.key not in known]

    @cached_property
    def obstacles(self) -> list[str]:
        """What is wrong with the request itself, which no answer can mend."""
        if later_changes.analysis_flagged(self.review):
            return [f"{later_changes.MISREAD} Open the analysis, and settle its flag first."]
        if later_changes.data_changed(self.review):
            return [f"The data has changed since it was analysed. {_REPEAT_IT}"]
        try:
            check_fields(self.review)
            require_evidence(self.review, self.analyses)
        except ValidationError as error:
            return _as_sentences(error)
        today = earlier_rules.judge(self.review, self.analyses, self._rejudged)
        return [f"{reason} {_REPEAT_IT}" for reason in today.reasons]

    @property
    def missing(self) -> list[str]:
        """The keys of all that lacks its answer."""
        return list(self._unanswered())

    def _unanswered(self) -> dict[str, str]:
        """What the engineer must still do, by key."""
        to_do = {}
        for blocker in self.blockers:
            if not blocker.answer:
                to_do[blocker.key] = "A blocker needs a waiver."
        for warning in self.warnings:
            if not warning.answer:
                to_do[warning.key] = "A warning needs a response."
        for item in self.items:
            if not item.rationale or not self.is_attested(item.key):
                to_do[item.key] = "Attest it, and give the rationale."
        return to_do

    def require_complete(self) -> None:
        if self.obstacles:
            raise ValidationError(self.obstacles)
        if to_do := self._unanswered():
            raise ValidationError(to_do)


def _as_warning(departure: Departure) -> Finding:
    return Finding(departure.code, Severity.WARNING, departure.message)


def _key_of(finding: Finding) -> str:
    """The key follows the words, so an answer survives a repeat only if the finding is the same."""
    digest = seals.digest(asdict(finding))
    return f"{finding.code}-{digest[:_DIGITS_IN_KEY]}"


def _as_sentences(error: ValidationError) -> list[str]:
    sentences: list[str] = []
    for field, messages in error.message_dict.items():
        label = field.replace("_", " ").capitalize()
        sentences.extend(f"{label}: {message}" for message in messages)
    return sentences
