"""The API's routes for reviews, and for the reports and packages that leave the site."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import status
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

_ANY_SIGNATURE = "|".join(signing.SIGNATURES)


class ReviewViewSet(Resource[Review]):
    """Requests to the Fracture Control Board. They can be prepared here, but are signed in the browser."""

    model = Review
    serializer_class = serializers.ReviewSerializer
    filterset_class = ReviewFilter

    def visible(self) -> QuerySet[Review]:
        # Only their ids are shown, and the rest of an analysis is large.
        analyses = Prefetch("analyses", Analysis.objects.only("pk"))
        return visible.reviews(self.actor).prefetch_related(analyses, "revisions")

    def create(self, request: Request) -> Response:
        created = drafts.create(self.actor, **self.validated())
        # It is read again, because the answer needs what `visible` annotates.
        review = self.visible().get(pk=created.pk)
        return self.show(review, status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        review = self.get_object()
        drafts.change_request(self.actor, review, self.validated(record=review))
        return self.show(self.get_object())

    def destroy(self, request: Request, pk: str) -> Response:
        drafts.delete(self.actor, self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(filters=True, responses=serializers.InboxSerializer(many=True))
    @action(["GET"], detail=False)
    def inbox(self, request: Request) -> Response:
        """What waits for whom, the oldest first."""
        self.refuse_unknown_filters()
        reviews = self.filter_queryset(self.visible())
        # The paginator takes a list too, though its stubs ask for a queryset.
        waiting: Any = inbox(reviews)
        page = self.paginate_queryset(waiting)
        return self.get_paginated_response(serializers.InboxSerializer(page, many=True).data)

    @extend_schema(responses=serializers.ChecklistSerializer)
    @action(["GET"], detail=True)
    def checklist(self, request: Request, pk: str) -> Response:
        """What must be attested and answered before it can be submitted."""
        return self._checklist()

    def _checklist(self) -> Response:
        review = self.get_object()
        checklist = Checklist(review)
        items = [asdict(item) | {"attested": checklist.is_attested(item.key)} for item in checklist.items]
        shown = {
            "items": items,
            "warnings": [asdict(warning) for warning in checklist.warnings],
            "blockers": [asdict(blocker) for blocker in checklist.blockers],
            "amendments": [amendments.for_reading() for amendments in checklist.amendments],
            "scope_notes": checklist.request.remarks_on_scope,
            "departures": [asdict(departure) for departure in checklist.departures],
            "attempts": [asdict(attempt) for attempt in checklist.attempts],
            "attachments": review.attachments.filter(pk__in=review.attached).defer("content"),
            "missing": checklist.missing,
            "obstacles": checklist.obstacles,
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
        review = self.get_object()
        values = self.validated(serializers.NewAttachmentSerializer)
        added = drafts.attach(self.actor, review, **values)
        return Response(serializers.AttachmentSerializer(added).data, status.HTTP_201_CREATED)

    @extend_schema(responses={(200, "application/octet-stream"): bytes})
    @action(["GET"], detail=True, url_path=r"attachments/(?P<attachment_id>[0-9]{1,18})")
    def attachment(self, request: Request, pk: str, attachment_id: int) -> HttpResponse:
        found = get_object_or_404(self.get_object().attachments, pk=attachment_id)
        return attachment(bytes(found.content), found.filename)

    @extend_schema(responses={204: None})
    @attachment.mapping.delete
    def detach(self, request: Request, pk: str, attachment_id: int) -> Response:
        found = get_object_or_404(self.get_object().attachments, pk=attachment_id)
        drafts.detach(self.actor, found)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(responses=serializers.RevisionSerializer)
    @action(["GET"], detail=True, url_path=r"revisions/(?P<number>[0-9]{1,9})")
    def revision(self, request: Request, pk: str, number: int) -> Response:
        """What was submitted, counted from 1."""
        revisions = self.get_object().revisions
        revision = get_object_or_404(revisions, number=number)
        earlier = revisions.filter(number=revision.number - 1).first()
        changes = changes_between(earlier.content, revision.content) if earlier else []
        shown = {
            "digest": seals.digest(revision.stored),
            "content": revision.stored,
            "changes": [asdict(change) for change in changes],
        }
        return Response(shown)

    @extend_schema(request=serializers.NoteSerializer)
    @action(["POST"], detail=True)
    def submit(self, request: Request, pk: str) -> Response:
        """Make a new revision of it, and send that to the board."""
        review = submitting.submit(self.actor, self.get_object(), self._note())
        return self.show(review)

    @extend_schema(request=serializers.NoteSerializer)
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        review = submitting.withdraw(self.actor, self.get_object(), self._note())
        return self.show(review)

    @extend_schema(request=serializers.NoteSerializer)
    @action(["POST"], detail=True)
    def comment(self, request: Request, pk: str) -> Response:
        review = submitting.comment(self.actor, self.get_object(), self._note())
        return self.show(review)

    def _note(self) -> str:
        return str(self.validated(serializers.NoteSerializer)["text"])

    @extend_schema(exclude=True)
    @action(["POST"], detail=True, url_path=f"(?P<meaning>{_ANY_SIGNATURE})")
    def sign(self, request: Request, pk: str, meaning: str) -> Response:
        """A token never signs. This route exists so that a client that tries is told why."""
        review = signing.sign(self.actor, self.get_object(), Meaning(meaning), password="")
        return self.show(review)


def report_view(extension: str) -> Callable[..., HttpResponse]:
    """The view that gives an analysis's report in one format. It is here because reviews decide its stamp."""
    media_type, _, _ = CONTENT_TYPES[extension].partition(";")  # without the character set

    class ReportView(ActorView):
        @extend_schema(responses={(200, media_type): bytes})
        def get(self, request: Request, pk: int) -> HttpResponse:
            """The report of an analysis. It is marked DRAFT until a review has approved it."""
            analysis = get_object_or_404(visible_analyses.analyses(self.actor), pk=pk)
            return reports.analysis_download(analysis, extension)

    return ReportView.as_view()


class ReviewReportView(ActorView):
    @extend_schema(responses={(200, "application/pdf"): bytes})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The last revision with its signatures, and each analysis in full."""
        review = get_object_or_404(visible.reviews(self.actor), pk=pk)
        return reports.review_download(review)


class PackageView(ActorView):
    @extend_schema(responses={(200, "application/zip"): bytes})
    def get(self, request: Request, pk: int) -> FileResponse:
        """The evidence package, which `podweb verify` checks with no server."""
        review = get_object_or_404(visible.reviews(self.actor), pk=pk)
        return packages.package_download(review)
