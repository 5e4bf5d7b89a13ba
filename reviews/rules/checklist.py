"""What an engineer must attest and answer before a review can be submitted."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from podlib import seals
from podlib.evidence.amendments import Amendments
from podlib.evidence.content import Attestation, Concern, Content
from reviews.models import Review
from reviews.queries import later_changes
from reviews.queries.amendments.weighing import amendments_of
from reviews.rules import request_fields, required_evidence
from reviews.rules.amendment_warnings import check_amendments
from reviews.rules.request_warnings import check_request


@dataclass(frozen=True)
class Checklist:
    """`review` comes from `visible`."""

    review: Review

    @cached_property
    def analyses(self) -> list[Analysis]:
        return list(Analysis.objects.filter(reviews=self.review).select_related("created_by").order_by("pk"))

    @cached_property
    def items(self) -> list[Attestation]:
        asked = {
            item.key: item
            for each in self.analyses
            for item in required_evidence.evidence_of(each).checklist(each.typed_results)
        }
        return [
            Attestation(**asdict(item), rationale=self._answer(key).get("rationale", ""))
            for key, item in asked.items()
        ]

    @cached_property
    def amendments(self) -> tuple[Amendments, ...]:
        return amendments_of(self.review, self.analyses)

    def _answer(self, key: str) -> dict[str, str]:
        return dict(self.review.answers.get(key, {}))

    def is_attested(self, key: str) -> bool:
        return bool(self._answer(key).get("attested"))

    @cached_property
    def concerns(self) -> list[Concern]:
        """The key follows the words, so an answer survives a repeat only if the finding is the same."""
        found = [
            *(
                (asdict(finding), (each.analysis,))
                for each in self.amendments
                for finding in check_amendments(each)
            ),
            *((asdict(finding), ()) for finding in check_request(self.review, self.analyses)),
            *(
                (finding, (each.pk,))
                for each in self.analyses
                for finding in each.findings
                if finding["severity"] != "info"
            ),
        ]
        concerns: dict[str, Concern] = {}
        for finding, of in found:
            key, severity = f"{finding['code']}-{seals.digest(finding)[:8]}", str(finding["severity"])
            answers = self.review.waivers if severity == "blocker" else self.review.responses
            known = concerns.get(key) or Concern(
                key, finding["code"], severity, finding["message"], (), answers.get(key, "")
            )
            concerns[key] = replace(known, analyses=known.analyses + of)
        return sorted(concerns.values(), key=lambda concern: concern.severity != "blocker")

    def new_since(self, submitted: Content) -> list[Concern]:
        known = {concern.key for concern in submitted.concerns}
        return [concern for concern in self.concerns if concern.key not in known]

    @cached_property
    def obstacles(self) -> list[str]:
        """What is wrong with the request itself, which no answer can mend."""
        if later_changes.analysis_flagged(self.review):
            return [f"{later_changes.MISREAD} Open the analysis, and settle its flag first."]
        if later_changes.data_changed(self.review):
            return [
                "The data has changed since it was analysed. Repeat the analysis, and choose the repeat in "
                "its place."
            ]
        try:
            request_fields.check_fields(self.review)
            required_evidence.require_support(self.review, self.analyses)
        except ValidationError as error:
            return [
                f"{name.replace('_', ' ').capitalize()}: {text}"
                for name, texts in error.message_dict.items()
                for text in texts
            ]
        return []

    @property
    def missing(self) -> list[str]:
        """The keys of all that lacks its answer."""
        return [
            *(concern.key for concern in self.concerns if not concern.answer),
            *(item.key for item in self.items if not (item.rationale and self.is_attested(item.key))),
        ]

    def require_complete(self) -> None:
        if self.obstacles:
            raise ValidationError(self.obstacles)
        texts = {
            **{
                c.key: "A blocker needs a waiver."
                if c.severity == "blocker"
                else "A warning needs a response."
                for c in self.concerns
            },
            **{item.key: "Attest it, and give the rationale." for item in self.items},
        }
        if self.missing:
            raise ValidationError({key: texts[key] for key in self.missing})
