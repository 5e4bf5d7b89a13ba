"""How the API reads and writes reviews."""

from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.api.base import IdField, ProgramField, RecordSerializer, StrictSerializer
from accounts.api.serializers import username_field
from analyses import visible as visible_analyses
from podlib.evidence.content import Content
from reviews import visible as visible_reviews
from reviews.api.plans import DemonstrationPlanSerializer
from reviews.models import LONGEST_TEXT, LONGEST_TITLE, Attachment, Review
from reviews.queries.inbox import ReviewProgress
from reviews.queries.later_changes import change_to_report, flag_of_rules, reasons_of_rules
from reviews.rules.request_fields import REQUEST_FIELDS
from specimens import visible
from specimens.api.serializers import ScopeSerializer
from studies.visible import studies

_REQUEST = (
    "program",
    "kind",
    "title",
    "analyses",
    *REQUEST_FIELDS,
    "inspectors",
    "zones",
    "plan",
    "rationale",
)
_AMENDMENTS = (
    "One for each analysis whose data was changed since its import. Each has analysis, changes (subject, "
    "old, new, by, at, reason and note), outcomes (from the data as imported to the data as analysed), "
    "turned and turned_by. In a qualification of several, `inspectors` has the last three for each."
)
_DEPARTURES = "From the approved plan. Each has aspect, what, planned, actual, plan (a review) and response."
_ATTEMPTS = (
    "All demonstrations of its procedure and scope, if there are others. Each has day, study, study_name, "
    "procedure, inspectors, analysis, verdict, conclusion, is_cited, is_linked and write_up."
)


def _text(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=LONGEST_TEXT, **options)


def _objects(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), read_only=True, help_text=help_text)


def applies_to_field() -> ScopeSerializer:
    return ScopeSerializer(read_only=True, allow_null=True, help_text="Null where it has no scope.")


def scope_text_field() -> serializers.CharField:
    return serializers.CharField(read_only=True, help_text="The scope in words, or that there is none.")


class _InspectorsField(serializers.ManyRelatedField):
    """It lists the one inspector of a review too, so that a reader needs only this field."""

    def get_attribute(self, review: Any) -> Any:
        return review.all_inspectors


class ReviewSerializer(RecordSerializer):
    program = ProgramField()
    title = serializers.CharField(max_length=LONGEST_TITLE, required=False, allow_blank=True)
    analyses = IdField(
        visible_analyses.analyses, many=True, required=False, help_text="Only a plan may have none."
    )
    plan = DemonstrationPlanSerializer(
        required=False, allow_null=True, help_text="Only the kind `plan` has it."
    )
    procedure = IdField(visible.procedures, required=False, allow_null=True)
    inspector = IdField(visible.inspectors, required=False, allow_null=True)
    study = IdField(studies, required=False, allow_null=True, help_text="Default: that of its analyses.")
    inspectors = _InspectorsField(
        IdField(visible.inspectors),
        required=False,
        help_text="All whom it qualifies, in place of `inspector`.",
    )
    zones = IdField(
        visible_reviews.zones, many=True, required=False, help_text="The critical zones that a descope frees."
    )
    applies_to = applies_to_field()
    scope_text = scope_text_field()
    created_by = username_field("created_by")
    in_force = serializers.BooleanField(read_only=True, help_text="Approved, and not expired.")
    changed = serializers.SerializerMethodField(
        help_text="What has changed under it, while it is submitted or approved."
    )
    analysis_flagged = serializers.BooleanField(
        read_only=True, help_text="Whether its data may have been misread. See `rereadings/`."
    )
    rules_flagged = serializers.SerializerMethodField(
        help_text="It is submitted or in force, and today's rules would not pass it, or could not check it."
    )
    rules_reasons = serializers.SerializerMethodField(help_text="Why, for each analysis that is the cause.")
    limits = serializers.CharField(
        source="limits_text", read_only=True, help_text="What its last revision holds for besides the scope."
    )
    conditions = serializers.CharField(source="approval.conditions", read_only=True, allow_null=True)
    steps = serializers.SerializerMethodField(
        help_text="Submissions, comments and signatures, each with its seal."
    )
    amendments = serializers.SerializerMethodField(
        help_text=f"As in the last revision. Null for a draft, or if release 0.1 made it. {_AMENDMENTS}"
    )
    departures = serializers.SerializerMethodField(help_text=f"As in the last revision. {_DEPARTURES}")
    attempts = serializers.SerializerMethodField(help_text=f"As in the last revision. {_ATTEMPTS}")

    class Meta:
        model = Review
        read_only_fields = ["state", "revision", "valid_until", "flagged_at"]
        fields = [
            "id",
            "study",
            *_REQUEST,
            *read_only_fields,
            "applies_to",
            "scope_text",
            "limits",
            "in_force",
            "changed",
            "analysis_flagged",
            "rules_flagged",
            "rules_reasons",
            "conditions",
            "steps",
            "amendments",
            "departures",
            "attempts",
            "created_by",
            "created_at",
        ]

    def get_changed(self, review: Review) -> str | None:
        change = change_to_report(review)
        return change if change else None

    def get_rules_flagged(self, review: Review) -> bool:
        return bool(flag_of_rules(review))

    def get_rules_reasons(self, review: Review) -> list[str]:
        return reasons_of_rules(review)

    @extend_schema_field({"type": "array", "items": {"type": "object"}})
    def get_steps(self, review: Review) -> list[dict[str, Any]]:
        return [asdict(act) | {"digest": act.digest} for act in review.acts]

    @extend_schema_field({"type": "array", "items": {"type": "object"}, "nullable": True})
    def get_amendments(self, review: Review) -> list[dict[str, Any]] | None:
        signed = _last_content(review)
        if signed is None or signed.amendments is None:
            return None
        return [amendments.for_reading() for amendments in signed.amendments]

    @extend_schema_field({"type": "array", "items": {"type": "object"}})
    def get_departures(self, review: Review) -> list[dict[str, Any]]:
        signed = _last_content(review)
        return [asdict(departure) for departure in signed.departures] if signed else []

    @extend_schema_field({"type": "array", "items": {"type": "object"}})
    def get_attempts(self, review: Review) -> list[dict[str, Any]]:
        signed = _last_content(review)
        return [asdict(attempt) for attempt in signed.attempts] if signed else []


def _last_content(review: Review) -> Content | None:
    # The revisions are prefetched, and `last()` would ask the database again.
    revisions = list(review.revisions.all())
    return revisions[-1].content if revisions else None


class _AnswerSerializer(StrictSerializer):
    attested = serializers.BooleanField()
    rationale = _text(allow_blank=True)


class AnswersSerializer(StrictSerializer):
    answers = serializers.DictField(
        child=_AnswerSerializer(), required=False, help_text="By the key of an item."
    )
    responses = serializers.DictField(
        child=_text(allow_blank=True), required=False, help_text="By the key of a warning."
    )
    waivers = serializers.DictField(
        child=_text(allow_blank=True), required=False, help_text="By the key of a blocker."
    )


class AttachmentSerializer(RecordSerializer):
    class Meta:
        model = Attachment
        fields = ["id", "item", "filename", "sha256"]


class NewAttachmentSerializer(StrictSerializer):
    file = serializers.FileField(max_length=255)
    item = serializers.CharField(
        default="", allow_blank=True, help_text="The key of the item that it supports."
    )


class ChecklistSerializer(serializers.Serializer[Any]):
    items = _objects("Each has key, source, text, attested and rationale.")
    warnings = _objects("Each has key, code, message, analyses and answer.")
    blockers = _objects("As the warnings.")
    amendments = _objects(_AMENDMENTS)
    departures = _objects(f"{_DEPARTURES} Each is among the warnings too, and is answered there.")
    attempts = _objects(_ATTEMPTS)
    scope_notes = serializers.ListField(
        child=serializers.CharField(),
        help_text="What the board is told about the scope. They need no answer.",
    )
    attachments = AttachmentSerializer(many=True)
    missing = serializers.ListField(
        child=serializers.CharField(), help_text="The keys that lack their answer."
    )
    obstacles = serializers.ListField(
        child=serializers.CharField(), help_text="What is wrong with the request itself."
    )


class RevisionSerializer(serializers.Serializer[Any]):
    digest = serializers.CharField()
    content = serializers.DictField(help_text="All that its signers were shown.")
    changes = _objects("Since the revision before. Each has what, before and after.")


class NoteSerializer(StrictSerializer):
    text = _text(default="", allow_blank=True)


class InboxSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="review.pk")
    program = serializers.CharField(source="review.program.slug")
    title = serializers.CharField(source="review.title")
    state = serializers.CharField(source="review.state")
    concurred = serializers.IntegerField()
    quorum = serializers.IntegerField(source="review.program.quorum")
    waits_for = serializers.SerializerMethodField()
    unsigned = serializers.SerializerMethodField(help_text="Board members who have not signed.")

    def get_waits_for(self, progress: ReviewProgress) -> list[str]:
        return [user.username for user in progress.waits_for]

    def get_unsigned(self, progress: ReviewProgress) -> list[str]:
        return [user.username for user in progress.unsigned]
