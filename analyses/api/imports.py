"""Imports, with the dry run that also names the methods that suit a file."""

from collections.abc import Sequence
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from podlib.methods.preview import suitable_methods
from podlib.reading.grid import Row
from podlib.reading.options import Role
from podlib.reading.readings.columns.column import Column
from specimens.api import imports as storing
from specimens.models import Upload
from specimens.services import imports

_ROWS_SHOWN = 1000


def _list(child: Any, help_text: str) -> serializers.ListField:
    return serializers.ListField(child=child, help_text=help_text)


def _described(column: Column) -> dict[str, Any]:
    reason = column.reason if column.role is Role.IGNORE else None
    return {
        "index": column.index,
        "name": column.name,
        "unit": column.unit,
        "role": column.role,
        "reason": reason,
    }


class DryRunSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField(allow_null=True)
    columns = _list(
        serializers.DictField(), "Each has index, name, role and unit, and the reason if it is not used."
    )
    rows = _list(serializers.DictField(), f"The first {_ROWS_SHOWN:,}, each with its number and cells.")
    left_out = _list(serializers.DictField(), "As the rows.")
    counts = serializers.DictField(child=serializers.IntegerField())
    inspections = _list(serializers.CharField(), "Their names.")
    size_unit = serializers.CharField(allow_null=True)
    signal_unit = serializers.CharField(allow_null=True)
    settings = serializers.DictField(help_text="Parameters that the file gives for its analysis.")
    methods = _list(serializers.CharField(), "Those that suit the data, the best first.")
    notes = _list(serializers.CharField(), "What was left out or assumed.")
    doubts = _list(serializers.CharField(), "What may have been misread.")
    duplicate_of = serializers.IntegerField(allow_null=True, help_text="An import of the very same file.")


class ImportViewSet(storing.ImportViewSet):
    """Files of readings, or lists of specimens. An import is whole or absent."""

    @extend_schema(
        request=storing.NewImportSerializer, responses={201: storing.ImportSerializer, 200: DryRunSerializer}
    )
    def create(self, request: Request) -> Response:
        values, options, details = self.asked()
        if values["dry_run"]:
            upload = imports.unsaved(self.actor, values["program"], values["file"])
            preview = imports.preview(upload, options, details.specimen_set)
            answer = _dry_run(preview, imports.earlier_import(upload))
            return Response(DryRunSerializer(answer).data)
        stored = imports.import_file(self.actor, values["program"], values["file"], options, details)
        return self.show(self.visible().get(pk=stored.pk), status.HTTP_201_CREATED)


def _dry_run(preview: imports.Preview, same_file: Upload | None) -> dict[str, Any]:
    table = preview.table
    layout = preview.layout
    return {
        "sheet": layout.sheet or None,
        "columns": [_described(column) for column in layout.columns],
        "rows": _first_of(layout.rows),
        "left_out": _first_of(layout.left_out),
        "counts": preview.counts,
        "inspections": [inspection.name for inspection in table.inspections],
        "size_unit": table.size_unit or None,
        "signal_unit": table.signal_unit or None,
        "settings": table.settings,
        "methods": [method.name for method in suitable_methods(preview.sized_table)],
        "notes": table.notes,
        "doubts": table.doubts,
        "duplicate_of": same_file.pk if same_file else None,
    }


def _first_of(rows: Sequence[Row]) -> list[dict[str, Any]]:
    return [{"number": row.number, "cells": row.cells} for row in rows[:_ROWS_SHOWN]]
