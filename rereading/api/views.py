"""The API's routes for rereadings, and for settling a flag."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import Resource
from production.models import Import
from rereading import visible
from rereading.api.serializers import (
    ConfirmationSerializer,
    ImportAgainSerializer,
    NewImportIdSerializer,
    RereadingSerializer,
)
from rereading.filters import RereadingFilter
from rereading.models import Rereading
from rereading.services import settling


class RereadingViewSet(Resource[Rereading]):
    """What came of reading earlier imports again after an upgrade. A flagged one is read differently now."""

    model = Rereading
    serializer_class = RereadingSerializer
    filterset_class = RereadingFilter

    def visible(self) -> QuerySet[Rereading]:
        return visible.rereadings(self.actor)

    @extend_schema(request=ConfirmationSerializer)
    @action(["POST"], detail=True)
    def confirm(self, request: Request, pk: str) -> Response:
        """Record that what is stored is right. The flag goes, and the reason stays on show."""
        settling.confirm(self.actor, self.get_object(), **self.validated(ConfirmationSerializer))
        return self.show(self.get_object())

    @extend_schema(
        request=ImportAgainSerializer, responses={201: NewImportIdSerializer, 202: NewImportIdSerializer}
    )
    @action(["POST"], detail=True, url_path="import-again")
    def import_again(self, request: Request, pk: str) -> Response:
        """Import the kept file anew, and withdraw what it stored before. A question is answered 400."""
        rereading = self.get_object()
        asked = self.validated(ImportAgainSerializer)
        new = settling.import_again(self.actor, rereading, asked["options"], into_new_set=asked["new_set"])
        answer: dict[str, Any]
        if isinstance(new, Import):
            # It is only queued, so what is left to do is not known yet.
            answer = {"readings_import": None, "production_import": new.pk, "left_to_do": []}
            return Response(answer, status.HTTP_202_ACCEPTED)
        settled = self.get_object()
        answer = {"readings_import": new.pk, "production_import": None, "left_to_do": settled.left_to_do}
        return Response(answer, status.HTTP_201_CREATED)
