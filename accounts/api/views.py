"""The API's resources for programs, members, tokens and the audit trail."""

from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import downloads, filters
from accounts.api import serializers
from accounts.api.base import Resource
from accounts.models import ApiToken, AuditEntry, Membership, Program
from accounts.services import programs, tokens
from accounts.visible import audit_entries


class ProgramViewSet(Resource[Program]):
    """The programs that you are a member of. Only a site administrator creates one."""

    model = Program
    serializer_class = serializers.ProgramSerializer
    filterset_class = filters.ProgramFilter
    lookup_field = "slug"
    lookup_value_regex = "[a-z0-9_-]+"

    def visible(self) -> QuerySet[Program]:
        return self.actor.programs()

    def create(self, request: Request) -> Response:
        self.actor.require_site_administrator()
        program = programs.create_program(self.actor, **self.validated())
        return self.show(program, 201)

    def partial_update(self, request: Request, slug: str) -> Response:
        program = self.get_object()
        changes = self.validated(record=program)
        return self.show(programs.update_program(self.actor, program, changes))


class MemberViewSet(Resource[Membership]):
    """Who holds which roles in a program."""

    model = Membership
    serializer_class = serializers.MemberSerializer
    filterset_class = filters.MemberFilter

    def visible(self) -> QuerySet[Membership]:
        return Membership.objects.filter(program__in=self.actor.programs()).select_related("user", "program")

    @extend_schema(request=serializers.NewMemberSerializer)
    def create(self, request: Request) -> Response:
        values = self.validated(serializers.NewMemberSerializer)
        membership = programs.add_member(self.actor, **values)
        return self.show(membership, 201)

    @extend_schema(request=serializers.RolesSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        membership = self.get_object()
        roles = self.validated(serializers.RolesSerializer)["roles"]
        return self.show(programs.change_roles(self.actor, membership, roles))

    def destroy(self, request: Request, pk: str) -> Response:
        programs.remove_member(self.actor, self.get_object())
        return Response(status=204)


class TokenViewSet(Resource[ApiToken]):
    """Your API tokens. They are created in the browser only, so that a stolen one cannot renew itself."""

    model = ApiToken
    serializer_class = serializers.TokenSerializer
    filterset_class = filters.TokenFilter

    def visible(self) -> QuerySet[ApiToken]:
        return self.actor.user.tokens.all()

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def revoke(self, request: Request, pk: str) -> Response:
        return self.show(tokens.revoke_token(self.actor, self.get_object()))


class AuditViewSet(Resource[AuditEntry]):
    """Every change, newest first. `changes` holds the old and the new value of each field."""

    model = AuditEntry
    serializer_class = serializers.AuditSerializer
    filterset_class = filters.AuditFilter

    def visible(self) -> QuerySet[AuditEntry]:
        return audit_entries(self.actor)

    @extend_schema(filters=True, responses={(200, downloads.CONTENT_TYPES["jsonl"]): bytes})
    @action(["GET"], detail=False, pagination_class=None)
    def export(self, request: Request) -> StreamingHttpResponse:
        """All that the filters select, oldest first, as JSON lines with their seals."""
        self.refuse_unknown_filters()
        entries = self.filter_queryset(self.visible())
        return downloads.export(entries, "jsonl")
