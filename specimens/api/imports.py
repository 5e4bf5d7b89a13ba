"""The API's imports of files of readings."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from accounts.api.base import IdField, ProgramField, RecordSerializer, Resource, StrictSerializer
from accounts.api.serializers import username_field
from accounts.models import Program
from accounts.rules.access import Permission
from podlib.evidence.scope import SCOPE_FIELDS
from podlib.reading import ReadOptions
from podlib.reading.parameters import ParameterField, fields_of, validate
from podlib.reading.units import LENGTH_UNITS
from specimens import filters, visible
from specimens.api.serializers import StudyIdField
from specimens.downloads import attachment
from specimens.models import Inspection, SpecimenSet, Upload
from specimens.services import imports

_NEW_SET_FIELDS = ("name", *SCOPE_FIELDS)
_MOST_DIGITS_OF_AN_ID = 18  # a longer number may not fit the database's integers
_LONGEST_NAME_QUOTED = 160


class ImportSerializer(RecordSerializer):
    program = ProgramField()
    created_by = username_field("created_by")
    inspections = serializers.SerializerMethodField()
    study = StudyIdField(help_text="That of its inspections or, if it has none, of its set.")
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
            "study",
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
    surface_condition = serializers.CharField(required=False, help_text="For a new set.")
    least_thickness = serializers.FloatField(required=False, help_text="For a new set.")
    most_thickness = serializers.FloatField(required=False, help_text="For a new set.")
    thickness_unit = serializers.CharField(
        required=False, help_text=f"For a new set. One of: {', '.join(LENGTH_UNITS)}."
    )
    procedure = IdField(visible.procedures, required=False, allow_null=True)
    inspector = serializers.CharField(default="", help_text="A code; an unknown one creates the inspector.")
    date = serializers.DateField(default=None, allow_null=True)
    study = StudyIdField(help_text="Default: the study of a stored set, or else a new one.")
    dry_run = serializers.BooleanField(
        default=False, help_text="Answer with what was read, and store nothing."
    )

    def get_fields(self) -> dict[str, Any]:
        reading_options = {option.name: form_part(option) for option in fields_of(ReadOptions)}
        return super().get_fields() | reading_options


@extend_schema_field({"type": "string", "contentMediaType": "application/json"})
class _JsonText(serializers.JSONField):
    """A form holds only text, so a generated client must be told to send JSON as that."""


def form_part(option: ParameterField) -> "serializers.Field[Any, Any, Any, Any]":
    """Return a field that takes an option as text. The options' own class then checks the value."""
    if option.kind == "array":
        return serializers.ListField(child=serializers.CharField(), required=False, help_text=option.help)
    if option.kind == "object":
        return _JsonText(required=False, help_text=f"{option.help} A JSON object, as text.")
    help_text = option.help
    if option.choices:
        choices = ", ".join(option.choices)
        help_text += f" One of: {choices}."
    return serializers.CharField(required=False, help_text=help_text)


class ImportViewSet(Resource[Upload]):
    """What needs no method. The route itself is in analyses/api/imports.py."""

    model = Upload
    serializer_class = ImportSerializer
    filterset_class = filters.ImportFilter
    parser_classes = [MultiPartParser]

    def visible(self) -> QuerySet[Upload]:
        earlier_copies = Upload.objects.filter(
            program=OuterRef("program"), sha256=OuterRef("sha256"), imported_at__lt=OuterRef("imported_at")
        )
        of_inspections = Inspection.objects.filter(upload=OuterRef("pk")).values("filing__study")
        of_set = (
            SpecimenSet.objects.filter(pk=OuterRef("specimen_set")).order_by("-studies__id").values("studies")
        )
        return (
            visible.imports(self.actor)
            .annotate(duplicate_of=Subquery(earlier_copies.values("pk")[:1]))
            .annotate(study_id=Coalesce(Subquery(of_inspections[:1]), Subquery(of_set[:1])))
            .prefetch_related("inspections")
        )

    def asked(self) -> tuple[dict[str, Any], ReadOptions, imports.Details]:
        """Return the request's values, how its file is to be read, and what the file belongs to."""
        values = self.validated(NewImportSerializer)
        program = values["program"]
        self.actor.require(Permission.EDIT, program)

        # A form sends an option that was left blank as empty text.
        stated = {name: values[name] for name in ReadOptions.model_fields if values.get(name)}
        options = validate(ReadOptions, stated)
        details = imports.Details(
            specimen_set=self._specimen_set(program, values),
            procedure=values.get("procedure"),
            inspector=values["inspector"],
            date=values["date"],
            study_id=values.get("study_id"),
        )
        options = imports.with_limits_of(details.procedure, options)
        return values, options, details

    def _specimen_set(self, program: Program, values: dict[str, Any]) -> SpecimenSet:
        """Return the stored set that the request names, or the unsaved set that it describes."""
        described = {name: values[name] for name in _NEW_SET_FIELDS if name in values}
        id_or_name = values.get("specimen_set")
        if not id_or_name:
            return SpecimenSet(program=program, **described)
        if described:
            message = "This describes a new set, but one is named."
            raise serializers.ValidationError(dict.fromkeys(described, message))
        return self._stored_set(program, id_or_name)

    def _stored_set(self, program: Program, id_or_name: str) -> SpecimenSet:
        sets = visible.specimen_sets(self.actor).filter(program=program)
        found = None
        if id_or_name.isdecimal() and len(id_or_name) <= _MOST_DIGITS_OF_AN_ID:
            found = sets.filter(pk=id_or_name).first()
        if found is None:
            found = sets.filter(name=id_or_name).first()
        if found is None:
            name = id_or_name[:_LONGEST_NAME_QUOTED]
            raise NotFound(f"The program has no specimen set {name!r}. Leave it out to create one.")
        return found

    @extend_schema(responses={(200, "application/octet-stream"): bytes})
    @action(["GET"], detail=True)
    def file(self, request: Request, pk: str) -> HttpResponse:
        """The file exactly as it was uploaded."""
        upload = self.get_object()
        return attachment(bytes(upload.content), upload.filename)
