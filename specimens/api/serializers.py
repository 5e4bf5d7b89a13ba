"""The JSON that the API gives and takes for the records of a demonstration."""

from typing import Any

from rest_framework import serializers

from accounts.api.base import IdField, NumberField, ProgramField, RecordSerializer, StrictSerializer
from accounts.api.serializers import username_field
from accounts.models import User
from podlib.evidence.scope import SCOPE_FIELDS
from podlib.reading.table import Outcome
from specimens import models, visible
from specimens.services.readings import LONGEST_REASON


def _pairs(help_text: str) -> serializers.DictField:
    """Return an optional field for names with a text each."""
    return serializers.DictField(
        child=serializers.CharField(allow_blank=True), required=False, help_text=help_text
    )


class StudyIdField(serializers.IntegerField):
    """Studies lie above the apps whose records they hold, so these know only the id. `filing` checks it."""

    def __init__(self, **options: Any) -> None:
        options.setdefault("help_text", "Default: the study of its data, or else a new one.")
        super().__init__(source="study_id", required=False, allow_null=True, **options)


def keep_in_its_study(record: Any, values: dict[str, Any]) -> None:
    """Take `study` out of a change. A client may send back the one that it was given, and no other."""
    present = getattr(record, "study_id", None)
    if values.pop("study_id", present) != present:
        raise serializers.ValidationError({"study": "This cannot be changed here. Use the route studies/."})


class _EditableSerializer(RecordSerializer):
    reason = serializers.CharField(
        write_only=True,
        required=False,
        allow_blank=True,
        max_length=LONGEST_REASON,
        help_text="Why a change is made. Required where readings depend on what changes.",
    )


class SpecimenSetSerializer(_EditableSerializer):
    program = ProgramField()
    flawed_sites = serializers.IntegerField(read_only=True)
    unflawed_sites = serializers.IntegerField(read_only=True)
    master = IdField(visible.specimen_sets, required=False, allow_null=True)
    revalidation_due = serializers.DateField(read_only=True, allow_null=True)
    studies: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True)
    study = StudyIdField(write_only=True, help_text="For a new set: a study that it serves.")

    class Meta:
        model = models.SpecimenSet
        fields = [
            "id",
            "program",
            "name",
            *SCOPE_FIELDS,
            "size_unit",
            "size_basis",
            "description",
            "flawed_sites",
            "unflawed_sites",
            "created_at",
            "reason",
            "master",
            "revalidation_months",
            "revalidated_on",
            "revalidation_due",
            "studies",
            "study",
        ]


class SpecimenSerializer(_EditableSerializer):
    specimen_set = IdField(visible.specimen_sets)

    class Meta:
        model = models.Specimen
        fields = ["id", "specimen_set", "label", "notes", "reason"]


class SiteSerializer(_EditableSerializer):
    specimen_set = IdField(visible.specimen_sets)
    specimen = IdField(visible.specimens, required=False, allow_null=True)

    class Meta:
        model = models.Site
        fields = ["id", "specimen_set", "specimen", "label", "flawed", "length", "depth", "reason"]


class InspectorSerializer(_EditableSerializer):
    program = ProgramField()
    user = serializers.SlugRelatedField(
        slug_field="username",
        queryset=User.objects.all(),
        required=False,
        allow_null=True,
        error_messages={"does_not_exist": "That account is not a member of this program."},
    )

    class Meta:
        model = models.Inspector
        fields = [
            "id",
            "program",
            "code",
            "method",
            "certification_level",
            "certification_expires",
            "user",
            "created_at",
            "reason",
        ]


class ProcedureSerializer(_EditableSerializer):
    program = ProgramField()
    equipment_settings = _pairs('Such as {"frequency": "2 MHz"}.')
    threshold = serializers.FloatField(source="current_threshold.value", read_only=True, allow_null=True)
    approved_threshold = serializers.FloatField(
        source="usable_threshold.value",
        read_only=True,
        allow_null=True,
        help_text="Null also while it is suspended. Where scopes have their own, it is the lowest.",
    )

    class Meta:
        model = models.Procedure
        fields = [
            "id",
            "program",
            "name",
            "revision",
            "method",
            "signal_unit",
            "recording_floor",
            "saturation",
            "equipment_settings",
            "description",
            "threshold",
            "approved_threshold",
            "suspended",
            "created_at",
            "reason",
        ]


class ScopeSerializer(serializers.Serializer[Any]):
    """The hardware that an approval applies to. A part that is empty or null is not stated."""

    material = serializers.CharField()
    geometry = serializers.CharField()
    flaw_type = serializers.CharField()
    surface_condition = serializers.CharField()
    least_thickness = serializers.FloatField(allow_null=True)
    most_thickness = serializers.FloatField(allow_null=True)
    thickness_unit = serializers.CharField()


class ThresholdSerializer(RecordSerializer):
    procedure = IdField(visible.procedures)
    created_by = username_field("created_by")
    applies_to = ScopeSerializer(read_only=True, allow_null=True, help_text="The scope of its review.")

    class Meta:
        model = models.Threshold
        fields = [
            "id",
            "procedure",
            "value",
            "target_size",
            "size_unit",
            "rationale",
            "created_by",
            "created_at",
            "superseded_at",
            "approved",
            "review",
            "approved_until",
            "applies_to",
        ]
        read_only_fields = ["superseded_at", "review", "approved_until"]


class InspectionSerializer(_EditableSerializer):
    program = ProgramField()
    specimen_set = IdField(visible.specimen_sets)
    inspector = IdField(visible.inspectors, required=False, allow_null=True)
    procedure = IdField(visible.procedures, required=False, allow_null=True)
    factors = _pairs('Such as {"probe": "A"}.')
    study = StudyIdField(help_text="Default: the study of its set, or else a new one. Null for an inspector.")

    class Meta:
        model = models.Inspection
        fields = [
            "id",
            "program",
            "specimen_set",
            "name",
            "inspector",
            "procedure",
            "date",
            "factors",
            "signal_unit",
            "withdrawn",
            "study",
            "revision",
            "created_at",
            "reason",
        ]
        read_only_fields = ["revision"]


class SheetSiteSerializer(RecordSerializer):
    """A site as an inspector may see it."""

    specimen = serializers.CharField(source="specimen_label")

    class Meta:
        model = models.Site
        fields = ["id", "specimen", "label"]


class ReadingSerializer(RecordSerializer):
    site_name = serializers.CharField(source="site")

    class Meta:
        model = models.Reading
        fields = ["id", "inspection", "site", "site_name", "outcome", "signal", "gain_db", "revision"]


class _ValueSerializer(StrictSerializer):
    outcome = serializers.ChoiceField([outcome.value for outcome in Outcome], default=Outcome.SIGNAL.value)
    signal = NumberField(required=False, allow_null=True)
    gain_db = NumberField(required=False, allow_null=True)
    revision = serializers.IntegerField(
        source="seen_revision",
        required=False,
        help_text="The revision that you last saw, or 0 for none. If it has moved on, the answer is 409.",
    )

    def validate_outcome(self, outcome: str) -> Outcome:
        return Outcome(outcome)


class EntrySerializer(_ValueSerializer):
    site = serializers.IntegerField(source="site_id")


class EntriesSerializer(StrictSerializer):
    readings: Any = EntrySerializer(many=True)
    reason = serializers.CharField(
        default="", allow_blank=True, help_text="Required to change a stored reading."
    )


class CorrectedValueSerializer(_ValueSerializer):
    reason = serializers.CharField()


class CorrectionSerializer(RecordSerializer):
    created_by = username_field("created_by")

    class Meta:
        model = models.Correction
        fields = [
            "id",
            "reading",
            "revision",
            "old_outcome",
            "old_signal",
            "old_gain_db",
            "new_outcome",
            "new_signal",
            "new_gain_db",
            "reason",
            "created_by",
            "created_at",
        ]
