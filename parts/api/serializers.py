"""The JSON of inspections of zones, of the NDE rules and the table for Standard NDE, and of loading."""

from typing import Any, ClassVar, TypeVar

from rest_framework import serializers

from accounts.api.base import IdField, ProgramField, RecordSerializer, StrictSerializer
from parts import visible
from parts.models import LONGEST_TEXT, NdeRules, StandardSize, ZoneInspection
from podlib.reading.parameters import fields_of, validate
from podlib.reading.parts.options import ListingOptions, ZoneOptions
from specimens.api.imports import form_part
from specimens.visible import inspectors, procedures

Options = TypeVar("Options", bound=ListingOptions)


def reason_field(help_text: str) -> serializers.CharField:
    """The service says whether a reason is needed, so the field never does."""
    return serializers.CharField(
        write_only=True, required=False, allow_blank=True, max_length=LONGEST_TEXT, help_text=help_text
    )


class DeletionSerializer(StrictSerializer):
    reason = reason_field("Why it is deleted. Required, here or in a JSON body.")


class ZoneInspectionSerializer(RecordSerializer):
    zone = IdField(visible.zones)
    inspector = IdField(inspectors)
    procedure = IdField(procedures, required=False, help_text="Default: that of the zone.")

    class Meta:
        model = ZoneInspection
        fields = ["id", "zone", "serial_number", "inspector", "procedure", "date", "result", "remarks"]


class NdeRulesSerializer(RecordSerializer):
    reason = reason_field("Why the rules change. Required.")

    class Meta:
        model = NdeRules
        fields = ["least_level", "qualification_years", "most_false_calls", "reason"]


class StandardSizeSerializer(RecordSerializer):
    program = ProgramField()

    class Meta:
        model = StandardSize
        fields = [
            "id",
            "program",
            "source",
            "revision",
            "method",
            "flaw_type",
            "geometry",
            "least_thickness",
            "most_thickness",
            "length",
            "depth",
            "size_unit",
        ]


class _LoadSerializer(StrictSerializer):
    options: ClassVar[type[ListingOptions]]

    program = ProgramField()
    file = serializers.FileField(allow_empty_file=True, max_length=255)
    reason = reason_field("Why. Required where the file changes what is stored.")
    dry_run = serializers.BooleanField(
        default=False, help_text="Answer with what would be loaded, and store nothing."
    )

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {option.name: form_part(option) for option in fields_of(self.options)}


def options_among(values: dict[str, Any], model: type[Options]) -> Options:
    """A form sends an option that was left blank as empty text."""
    return validate(model, {name: values[name] for name in model.model_fields if values.get(name)})


class LoadPartsSerializer(_LoadSerializer):
    options = ZoneOptions


class LoadStepSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    kind = serializers.ChoiceField(["part", "zone"])
    id = serializers.IntegerField(allow_null=True, help_text="Null for a new record in a dry run.")
    name = serializers.CharField()
    action = serializers.ChoiceField(["add", "change"])
    changes = serializers.DictField(help_text="Each field's old and new value.")


class LoadedPartsSerializer(serializers.Serializer[Any]):
    parts_added = serializers.IntegerField()
    parts_changed = serializers.IntegerField()
    zones_added = serializers.IntegerField()
    zones_changed = serializers.IntegerField()
    zones_unchanged = serializers.IntegerField()
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was left out or assumed.")
    steps = LoadStepSerializer(many=True)


class LoadTableSerializer(_LoadSerializer):
    options = ListingOptions

    source = serializers.CharField(  # type: ignore[assignment]
        max_length=200, help_text="The document that the table comes from."
    )
    revision = serializers.CharField(max_length=20)


class LoadedRowSerializer(StandardSizeSerializer):
    id = serializers.IntegerField(allow_null=True, help_text="Null in a dry run.")


class LoadedTableSerializer(serializers.Serializer[Any]):
    rows = LoadedRowSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was left out or assumed.")


class RemoveTableSerializer(StrictSerializer):
    program = ProgramField()
    reason = reason_field("Why the table is removed. Required.")


class RemovedTableSerializer(serializers.Serializer[Any]):
    rows_removed = serializers.IntegerField()
