"""What the API of production histories takes and gives."""

from typing import Any

from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from accounts.api.base import IdField, ProgramField, RecordSerializer, StrictSerializer
from accounts.api.serializers import username_field
from podlib.reading.parameters import fields_of
from podlib.reading.records.opening.source import Source
from podlib.reading.records.options import ProductionOptions
from production import visible
from production.filters import OUTCOME_CHOICES
from production.models import (
    MAPPING_NAME_LENGTH,
    NAME_LENGTH,
    REASON_LENGTH,
    ColumnMapping,
    History,
    Import,
    ProcessChange,
    Record,
    Ruling,
)
from specimens.api.imports import form_part
from specimens.api.serializers import StudyIdField

MOST_RECORDS_AT_ONCE = 50_000
_ROWS_OF_A_DRY_RUN = 20
_CREATION_AND_WITHDRAWAL = ("withdrawn_at", "withdrawn_because", "created_by", "created_at")


class HistorySerializer(RecordSerializer):
    program = ProgramField()
    records = serializers.IntegerField(
        source="record_count", read_only=True, help_text="Those of imports that stand."
    )
    study = StudyIdField(help_text="Default: a new one.")

    class Meta:
        model = History
        fields = [
            "id",
            "program",
            "name",
            "description",
            "size_unit",
            "study",
            "records",
            "revision",
            "created_at",
        ]


class ProductionImportSerializer(RecordSerializer):
    program = ProgramField()
    created_by = username_field("created_by")
    options = serializers.DictField(help_text="How the file is read.")
    notes = serializers.ListField(child=serializers.CharField())
    doubts = serializers.ListField(child=serializers.CharField(), help_text="What may have been misread.")
    problems = serializers.ListField(child=serializers.DictField(), help_text="Why it failed, cell by cell.")

    class Meta:
        model = Import
        fields = [
            "id",
            "program",
            "history",
            "number",
            "filename",
            "sha256",
            "options",
            "status",
            "progress",
            "step",
            "error",
            "problems",
            "rows",
            "added",
            "notes",
            "doubts",
            "finished_at",
            *_CREATION_AND_WITHDRAWAL,
            "reader_version",
            "flagged",
            "replaces",
        ]


class NewProductionImportSerializer(StrictSerializer):
    program = ProgramField()
    file = serializers.FileField(allow_empty_file=True, max_length=255)
    history = IdField(visible.histories, required=False, help_text="The history that the records belong to.")
    name = serializers.CharField(
        required=False, max_length=NAME_LENGTH, help_text="Or its name; an unknown one creates it."
    )
    study = StudyIdField(help_text="For a new history. Default: a new one.")
    mapping = IdField(
        visible.mappings,
        required=False,
        help_text="Default: those that find a header for each of their fields.",
    )
    dry_run = serializers.BooleanField(
        default=False, help_text="Answer with how its first rows are read, and store nothing."
    )
    save_mapping = serializers.CharField(
        default="", max_length=MAPPING_NAME_LENGTH, help_text="A name to save this file's mapping under."
    )

    def get_fields(self) -> dict[str, Any]:
        """Adds a field for each option of the reader."""
        fields = super().get_fields()
        for option in fields_of(ProductionOptions):
            fields[option.name] = form_part(option)
        return fields

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        has_id = bool(values.get("history"))
        has_name = bool(values.get("name"))
        if has_id == has_name:
            raise serializers.ValidationError({"history": "Give the history's id, or else its name."})
        return values


class BulkRecordsSerializer(StrictSerializer):
    records = serializers.JSONField(
        help_text=f"Up to {MOST_RECORDS_AT_ONCE:,} objects, with the fields of a production record."
    )

    def validate_records(self, records: Any) -> Any:
        # Checked here in one pass, because a serializer for each record takes longer than storing it.
        if not isinstance(records, list) or not 0 < len(records) <= MOST_RECORDS_AT_ONCE:
            raise serializers.ValidationError(f"Give a list of 1 to {MOST_RECORDS_AT_ONCE:,} records.")
        for number, record in enumerate(records, start=1):
            if not _is_flat_object(record):
                raise serializers.ValidationError(f"Record {number} must be an object of texts and numbers.")
        return records


def _is_flat_object(record: Any) -> bool:
    if not isinstance(record, dict) or not record:
        return False
    return not any(isinstance(value, list | dict | bool) for value in record.values())


class ProductionRecordSerializer(RecordSerializer):
    withdrawn = serializers.BooleanField(help_text="Whether its import was withdrawn.")

    class Meta:
        model = Record
        exclude = ["run"]


class RecordQuerySerializer(StrictSerializer):
    history = IdField(visible.histories)
    part = serializers.CharField(default="", max_length=NAME_LENGTH)
    serial = serializers.CharField(default="", max_length=NAME_LENGTH)
    outcome = serializers.ChoiceField(OUTCOME_CHOICES, required=False)
    after = serializers.IntegerField(required=False, help_text="The last record of the page before.")
    page_size = serializers.IntegerField(default=100, min_value=1, max_value=1000)


# It stands only in the schema, where the answer of a list would otherwise be shown as an array of pages.
@extend_schema_serializer(many=False)
class RecordPageSerializer(serializers.Serializer[Any]):
    next = serializers.URLField(allow_null=True)
    results = ProductionRecordSerializer(many=True)


class RulingSerializer(RecordSerializer):
    history = IdField(visible.histories)
    created_by = username_field("created_by")

    class Meta:
        model = Ruling
        fields = [
            "id",
            "history",
            "part",
            "serial",
            "feature",
            "disposition",
            "counts",
            "reason",
            *_CREATION_AND_WITHDRAWAL,
        ]


class ProcessChangeSerializer(RecordSerializer):
    history = IdField(visible.histories)
    created_by = username_field("created_by")

    class Meta:
        model = ProcessChange
        fields = ["id", "history", "date", "part", "description", *_CREATION_AND_WITHDRAWAL]


class WithdrawalSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=REASON_LENGTH)


class MappingSerializer(RecordSerializer):
    program = ProgramField()
    columns = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="The field that each header holds."
    )
    outcomes = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="What each code means."
    )

    class Meta:
        model = ColumnMapping
        fields = ["id", "program", "name", "columns", "outcomes", "created_at"]


class ProductionDryRunSerializer(serializers.Serializer[Any]):
    columns = serializers.SerializerMethodField(help_text="Each has name and role.")
    rows = serializers.SerializerMethodField(
        help_text=f"The first {_ROWS_OF_A_DRY_RUN}, each with its number and cells."
    )
    notes = serializers.ListField(child=serializers.CharField())

    def get_columns(self, source: Source) -> list[dict[str, str]]:
        columns = zip(source.columns.headers, source.columns.fields, strict=True)
        return [{"name": header, "role": field} for header, field in columns]

    def get_rows(self, source: Source) -> list[dict[str, Any]]:
        rows = source.first_rows[:_ROWS_OF_A_DRY_RUN]
        return [{"number": row.number, "cells": row.cells} for row in rows]
