"""The API of production histories. The docstring of a view is its description in the API's schema."""

from typing import Any, TypeVar

from django.db import transaction
from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.parsers import JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from accounts.api.base import Resource
from background.services import cancel_job
from podlib.reading.parameters import validate
from podlib.reading.records.options import ProductionOptions
from production import filters, visible
from production.api import serializers
from production.downloads import original_file
from production.models import ColumnMapping, History, Import, ProcessChange, Record, Ruling
from production.queries import record_pages
from production.services import histories, imports
from specimens.api.serializers import keep_in_its_study

_Withdrawn = TypeVar("_Withdrawn", Import, Ruling, ProcessChange)


# A history or a column mapping.
class _Editable(Resource[Any]):
    def create(self, request: Request) -> Response:
        values = self.validated()
        study_id = values.pop("study_id", None)
        record: Any = self.model(**values)
        histories.create(self.actor, record, study_id)
        # It is fetched again, for the figures that `visible` adds to it.
        created = self.visible().get(pk=record.pk)
        return self.show(created, status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        values = self.validated(record=record)
        keep_in_its_study(record, values)
        histories.update(self.actor, record, values)
        return self.show(self.get_object())

    def destroy(self, request: Request, pk: str) -> Response:
        histories.delete(self.actor, self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)


# An import, a ruling or a process change. These are never edited or deleted.
class _Withdrawable(Resource[_Withdrawn]):
    @extend_schema(request=serializers.WithdrawalSerializer)
    @action(["POST"], detail=True, parser_classes=[JSONParser])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Take it out of later analyses. It stays on record."""
        record = self.get_object()
        values = self.validated(serializers.WithdrawalSerializer)
        histories.withdraw(self.actor, record, values["reason"])
        return self.show(self.get_object())


class HistoryViewSet(_Editable):
    """Production histories. A descope analysis names one."""

    model = History
    serializer_class = serializers.HistorySerializer
    filterset_class = filters.HistoryFilter

    def visible(self) -> QuerySet[History]:
        return visible.histories(self.actor)

    @extend_schema(
        request=serializers.BulkRecordsSerializer, responses={201: serializers.ProductionImportSerializer}
    )
    @action(["POST"], detail=True)
    def records(self, request: Request, pk: str) -> Response:
        """Add records at once: all or none. Those that are stored already add nothing."""
        history = self.get_object()
        values = self.validated(serializers.BulkRecordsSerializer)
        upload = imports.add_records(self.actor, history, values["records"])
        return Response(serializers.ProductionImportSerializer(upload).data, status.HTTP_201_CREATED)


class MappingViewSet(_Editable):
    """Saved column mappings, which imports apply by themselves."""

    model = ColumnMapping
    serializer_class = serializers.MappingSerializer
    filterset_class = filters.MappingFilter

    def visible(self) -> QuerySet[ColumnMapping]:
        return visible.mappings(self.actor)


class ImportViewSet(_Withdrawable[Import]):
    """Files of production records. Send one, then poll it until its status is final."""

    model = Import
    serializer_class = serializers.ProductionImportSerializer
    filterset_class = filters.ImportFilter
    parser_classes = [MultiPartParser]

    def visible(self) -> QuerySet[Import]:
        return visible.imports(self.actor)

    @extend_schema(
        request=serializers.NewProductionImportSerializer,
        responses={202: serializer_class, 200: serializers.ProductionDryRunSerializer},
    )
    def create(self, request: Request) -> Response:
        values = self.validated(serializers.NewProductionImportSerializer)
        options = _options_in(values)
        history = _history_in(values)
        # A file that is refused leaves no draft behind.
        with transaction.atomic():
            draft = imports.receive_file(self.actor, values["program"], values["file"])
            imports.start(
                self.actor,
                draft,
                history,
                options,
                mapping=values.get("mapping"),
                save_as=values["save_mapping"],
                study_id=values.get("study_id"),
            )
            if values["dry_run"]:
                # A dry run passes every check of a real one, and is then rolled back.
                draft.refresh_from_db()
                surveyed = imports.preview(draft, ProductionOptions(**draft.options))
                transaction.set_rollback(True)
                return Response(serializers.ProductionDryRunSerializer(surveyed.source).data)
        queued = self.visible().get(pk=draft.pk)
        return self.show(queued, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop an import that is queued or running. None of its records is kept."""
        cancel_job(self.actor, self.get_object())
        return self.show(self.get_object())

    @extend_schema(responses={(200, "application/octet-stream"): bytes})
    @action(["GET"], detail=True)
    def file(self, request: Request, pk: str) -> StreamingHttpResponse:
        """The file exactly as it was uploaded."""
        return original_file(self.get_object())


def _options_in(values: dict[str, Any]) -> ProductionOptions:
    # A form sends an option that was left blank as an empty value.
    given = {name: values[name] for name in ProductionOptions.model_fields if values.get(name)}
    return validate(ProductionOptions, given)


def _history_in(values: dict[str, Any]) -> History:
    """Returns the history that an upload names. One with a new name is not saved yet."""
    history: History | None = values.get("history")
    if history is None:
        history = History.objects.filter(program=values["program"], name=values["name"]).first()
    if history is None:
        history = History(program=values["program"], name=values["name"])
    return history


class RecordViewSet(Resource[Record]):
    """The records of one history, by part and serial. They are not counted: follow `next`."""

    model = Record
    serializer_class = serializers.ProductionRecordSerializer
    # The usual filters and pages would count and skip records, which is slow among millions.
    filter_backends = []
    pagination_class = None

    def visible(self) -> QuerySet[Record]:
        return visible.records(self.actor)

    @extend_schema(
        operation_id="production_records_list",
        parameters=[serializers.RecordQuerySerializer],
        responses=serializers.RecordPageSerializer,
    )
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        query = serializers.RecordQuerySerializer(
            data=request.query_params.dict(), context=self.get_serializer_context()
        )
        query.is_valid(raise_exception=True)
        search = dict(query.validated_data)
        history = search.pop("history")
        page_size = search.pop("page_size")
        page = record_pages.page_of(self.visible(), history, page_size, **search)

        next_url = None
        if page.has_more:
            next_url = replace_query_param(request.build_absolute_uri(), "after", page.records[-1].pk)
        results = self.get_serializer(page.records, many=True).data
        return Response({"next": next_url, "results": results})


class RulingViewSet(_Withdrawable[Ruling]):
    """Decisions that a case, or every case with a disposition, does or does not count as a rejection."""

    model = Ruling
    serializer_class = serializers.RulingSerializer
    filterset_class = filters.RulingFilter

    def visible(self) -> QuerySet[Ruling]:
        return visible.rulings(self.actor)

    def create(self, request: Request) -> Response:
        ruling = histories.rule(self.actor, Ruling(**self.validated()))
        return self.show(ruling, status.HTTP_201_CREATED)


class ProcessChangeViewSet(_Withdrawable[ProcessChange]):
    """Changes of the process. Analyses count only what was inspected from the last one on."""

    model = ProcessChange
    serializer_class = serializers.ProcessChangeSerializer
    filterset_class = filters.ProcessChangeFilter

    def visible(self) -> QuerySet[ProcessChange]:
        return visible.process_changes(self.actor)

    def create(self, request: Request) -> Response:
        change = histories.record_change(self.actor, ProcessChange(**self.validated()))
        return self.show(change, status.HTTP_201_CREATED)
