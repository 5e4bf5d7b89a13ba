from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from accounts.api.base import IdField, ProgramField, RecordSerializer, Resource, StrictSerializer
from accounts.api.serializers import username_field
from accounts.models import Program
from accounts.rules.access import Permission
from podlib.reading import ReadOptions
from podlib.reading.parameters import ParameterField, fields_of, validate
from specimens import filters, visible
from specimens.downloads import attachment
from specimens.models import SpecimenSet, Upload
from specimens.services import imports

_NEW_SET_FIELDS = ("name", "material", "geometry", "flaw_type")


class ImportSerializer(RecordSerializer):
    program = ProgramField()
    created_by = username_field("created_by")
    inspections = serializers.SerializerMethodField()
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was left out or assumed.")
    doubts = serializers.ListField(child=serializers.CharField(), help_text="What may have been misread.")
    duplicate_of = serializers.IntegerField(
        allow_null=True, help_text="An earlier import of the very same file."
    )

    class Meta:
        model = Upload
        fields = [
            "id",
            "program",
            "filename",
            "sha256",
            "specimen_set",
            "inspections",
            "notes",
            "doubts",
            "settings",
            "duplicate_of",
            "reader_version",
            "flagged",
            "replaces",
            "created_by",
            "imported_at",
        ]

    def get_inspections(self, upload: Upload) -> list[int]:
        return sorted(inspection.pk for inspection in upload.inspections.all())


class NewImportSerializer(StrictSerializer):
    program = ProgramField()
    file = serializers.FileField(allow_empty_file=True, max_length=255)
    specimen_set = serializers.CharField(
        required=False, help_text="Id or name of the set that was inspected."
    )
    name = serializers.CharField(required=False, help_text="For a new set. Default: the file's name.")
    material = serializers.CharField(required=False, help_text="For a new set.")
    geometry = serializers.CharField(required=False, help_text="For a new set.")
    flaw_type = serializers.CharField(required=False, help_text="For a new set.")
    procedure = IdField(visible.procedures, required=False, allow_null=True)
    inspector = serializers.CharField(default="", help_text="A code; an unknown one creates the inspector.")
    date = serializers.DateField(default=None, allow_null=True)
    dry_run = serializers.BooleanField(
        default=False, help_text="Answer with what was read, and store nothing."
    )

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {option.name: form_part(option) for option in fields_of(ReadOptions)}


def form_part(option: ParameterField) -> "serializers.Field[Any, Any, Any, Any]":
    """Takes the text of an option; ReadOptions then checks it."""
    if option.kind == "array":
        return serializers.ListField(child=serializers.CharField(), required=False, help_text=option.help)
    if option.kind == "object":
        return serializers.JSONField(required=False, help_text=f"{option.help} A JSON object.")
    choices = f" One of: {', '.join(option.choices)}." if option.choices else ""
    return serializers.CharField(required=False, help_text=option.help + choices)


class ImportViewSet(Resource[Upload]):
    """What needs no method. The route itself is in analyses/api/imports.py."""

    model = Upload
    serializer_class = ImportSerializer
    filterset_class = filters.ImportFilter
    parser_classes = [MultiPartParser]

    def visible(self) -> QuerySet[Upload]:
        same = Upload.objects.filter(
            program=OuterRef("program"), sha256=OuterRef("sha256"), imported_at__lt=OuterRef("imported_at")
        )
        return (
            visible.imports(self.actor)
            .annotate(duplicate_of=Subquery(same.values("pk")[:1]))
            .prefetch_related("inspections")
        )

    def asked(self) -> tuple[dict[str, Any], ReadOptions, imports.Details]:
        values = self.validated(NewImportSerializer)
        program = values["program"]
        self.actor.require(Permission.EDIT, program)
        options = validate(
            ReadOptions, {name: values[name] for name in ReadOptions.model_fields if values.get(name)}
        )
        details = imports.Details(
            self._specimen_set(program, values), values.get("procedure"), values["inspector"], values["date"]
        )
        return values, imports.with_limits_of(details.procedure, options), details

    def _specimen_set(self, program: Program, values: dict[str, Any]) -> SpecimenSet:
        described = {name: values[name] for name in _NEW_SET_FIELDS if name in values}
        if not (wanted := values.get("specimen_set")):
            return SpecimenSet(program=program, **described)
        if described:
            raise serializers.ValidationError(
                dict.fromkeys(described, "This describes a new set, but one is named.")
            )
        sets = visible.specimen_sets(self.actor).filter(program=program)
        by_id = sets.filter(pk=wanted).first() if wanted.isdecimal() and len(wanted) < 19 else None
        if found := by_id or sets.filter(name=wanted).first():
            return found
        raise NotFound(f"The program has no specimen set {wanted[:160]!r}. Leave it out to create one.")

    @extend_schema(responses={(200, "application/octet-stream"): bytes})
    @action(["GET"], detail=True)
    def file(self, request: Request, pk: str) -> HttpResponse:
        """The file exactly as it was uploaded."""
        upload = self.get_object()
        return attachment(bytes(upload.content), upload.filename)
