from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView, Resource
from analyses import visible as visible_analyses
from analyses.models import Analysis
from podlib import seals
from podlib.evidence.acts import Meaning
from podlib.evidence.revision_changes import changes_between
from podlib.exports.formats import CONTENT_TYPES
from reviews import visible
from reviews.api import serializers
from reviews.downloads import packages, reports
from reviews.filters import ReviewFilter
from reviews.models import Review
from reviews.queries.inbox import inbox
from reviews.rules.checklist import Checklist
from reviews.services import drafts, signing, submitting
from specimens.downloads import attachment


class ReviewViewSet(Resource[Review]):
    """Requests to the Fracture Control Board. They can be prepared here, but are signed in the browser."""

    model = Review
    serializer_class = serializers.ReviewSerializer
    filterset_class = ReviewFilter

    def visible(self) -> QuerySet[Review]:
        analyses = Prefetch("analyses", Analysis.objects.only("pk"))
        return visible.reviews(self.actor).prefetch_related(analyses, "revisions")

    def create(self, request: Request) -> Response:
        return self.show(self.visible().get(pk=drafts.create(self.actor, **self.validated()).pk), 201)

    def partial_update(self, request: Request, pk: str) -> Response:
        review = self.get_object()
        drafts.change_request(self.actor, review, self.validated(record=review))
        return self.show(self.get_object())

    def destroy(self, request: Request, pk: str) -> Response:
        drafts.delete(self.actor, self.get_object())
        return Response(status=204)

    @extend_schema(filters=True, responses=serializers.InboxSerializer(many=True))
    @action(["GET"], detail=False)
    def inbox(self, request: Request) -> Response:
        """What waits for whom, the oldest first."""
        self.refuse_unknown_filters()
        waiting: Any = inbox(self.filter_queryset(self.visible()))
        return self.get_paginated_response(
            serializers.InboxSerializer(self.paginate_queryset(waiting), many=True).data
        )

    @extend_schema(responses=serializers.ChecklistSerializer)
    @action(["GET"], detail=True)
    def checklist(self, request: Request, pk: str) -> Response:
        """What must be attested and answered before it can be submitted."""
        return self._checklist()

    def _checklist(self) -> Response:
        found = Checklist(review := self.get_object())
        shown = {
            "items": [asdict(item) | {"attested": found.is_attested(item.key)} for item in found.items],
            **{
                f"{severity}s": [
                    asdict(concern) for concern in found.concerns if concern.severity == severity
                ]
                for severity in ("warning", "blocker")
            },
            "amendments": [each.for_reading() for each in found.amendments],
            "attachments": review.attachments.filter(pk__in=review.attached).defer("content"),
            **{"missing": found.missing, "obstacles": found.obstacles},
        }
        return Response(serializers.ChecklistSerializer(shown).data)

    @extend_schema(request=serializers.AnswersSerializer, responses=serializers.ChecklistSerializer)
    @checklist.mapping.patch
    def answer(self, request: Request, pk: str) -> Response:
        """Give some answers. The others stay."""
        drafts.answer(self.actor, self.get_object(), **self.validated(serializers.AnswersSerializer))
        return self._checklist()

    @extend_schema(
        request=serializers.NewAttachmentSerializer, responses={201: serializers.AttachmentSerializer}
    )
    @action(["POST"], detail=True, parser_classes=[MultiPartParser])
    def attachments(self, request: Request, pk: str) -> Response:
        added = drafts.attach(
            self.actor, self.get_object(), **self.validated(serializers.NewAttachmentSerializer)
        )
        return Response(serializers.AttachmentSerializer(added).data, 201)

    @extend_schema(responses={(200, "application/octet-stream"): bytes})
    @action(["GET"], detail=True, url_path=r"attachments/(?P<attachment_id>[0-9]{1,18})")
    def attachment(self, request: Request, pk: str, attachment_id: int) -> HttpResponse:
        found = get_object_or_404(self.get_object().attachments, pk=attachment_id)
        return attachment(bytes(found.content), found.filename)

    @extend_schema(responses={204: None})
    @attachment.mapping.delete
    def detach(self, request: Request, pk: str, attachment_id: int) -> Response:
        drafts.detach(self.actor, get_object_or_404(self.get_object().attachments, pk=attachment_id))
        return Response(status=204)

    @extend_schema(responses=serializers.RevisionSerializer)
    @action(["GET"], detail=True, url_path=r"revisions/(?P<number>[0-9]{1,9})")
    def revision(self, request: Request, pk: str, number: int) -> Response:
        """What was submitted, counted from 1."""
        revisions = self.get_object().revisions
        found, earlier = (
            get_object_or_404(revisions, number=number),
            revisions.filter(number=int(number) - 1).first(),
        )
        changed = (
            [asdict(change) for change in changes_between(earlier.content, found.content)] if earlier else []
        )
        return Response({"digest": seals.digest(found.stored), "content": found.stored, "changes": changed})

    @extend_schema(request=serializers.NoteSerializer)
    @action(["POST"], detail=True)
    def submit(self, request: Request, pk: str) -> Response:
        """Make a new revision of it, and send that to the board."""
        return self.show(
            submitting.submit(self.actor, self.get_object(), **self.validated(serializers.NoteSerializer))
        )

    @extend_schema(request=serializers.NoteSerializer)
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.show(
            submitting.withdraw(self.actor, self.get_object(), **self.validated(serializers.NoteSerializer))
        )

    @extend_schema(request=serializers.NoteSerializer)
    @action(["POST"], detail=True)
    def comment(self, request: Request, pk: str) -> Response:
        return self.show(
            submitting.comment(self.actor, self.get_object(), **self.validated(serializers.NoteSerializer))
        )

    @extend_schema(exclude=True)
    @action(["POST"], detail=True, url_path=f"(?P<meaning>{'|'.join(signing.SIGNATURES)})")
    def sign(self, request: Request, pk: str, meaning: str) -> Response:
        """A client that tries is told why it cannot."""
        return self.show(signing.sign(self.actor, self.get_object(), Meaning(meaning), password=""))


def report_view(extension: str) -> Callable[..., HttpResponse]:
    class ReportView(ActorView):
        @extend_schema(responses={(200, CONTENT_TYPES[extension].split(";")[0]): bytes})
        def get(self, request: Request, pk: int) -> HttpResponse:
            """The report of an analysis. It is marked DRAFT until a review has approved it."""
            return reports.analysis_download(
                get_object_or_404(visible_analyses.analyses(self.actor), pk=pk), extension
            )

    return ReportView.as_view()


class ReviewReportView(ActorView):
    @extend_schema(responses={(200, "application/pdf"): bytes})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The last revision with its signatures, and each analysis in full."""
        return reports.review_download(get_object_or_404(visible.reviews(self.actor), pk=pk))


class PackageView(ActorView):
    @extend_schema(responses={(200, "application/zip"): bytes})
    def get(self, request: Request, pk: int) -> FileResponse:
        """The evidence package, which `podweb verify` checks with no server."""
        return packages.package_download(get_object_or_404(visible.reviews(self.actor), pk=pk))
