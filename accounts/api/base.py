"""The views, serializers and fields that every API resource is built from."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, ClassVar, TypeVar

from django.db.models import FloatField, Model, QuerySet
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView
from rest_framework.viewsets import GenericViewSet

from accounts.api.idempotency import answer_once
from accounts.filters import Filters
from accounts.models import Program
from accounts.rules import body_limits, stale_writes
from accounts.rules.access import Actor

M = TypeVar("M", bound=Model)

_LONGEST_NAME_QUOTED = 50  # characters of an unknown program's name that an error repeats


def _unknown_names_error(kind: str, names: list[str], known: list[str]) -> serializers.ValidationError:
    message = f"There is no such {kind}. Choose from: {', '.join(known)}."
    return serializers.ValidationError({name: [message] for name in names})


# A view whose user has a token. It holds the body to its limit, and honours Idempotency-Key.
# This is no docstring, because the schema would show it for every view that has none of its own.
class ActorView(APIView):
    @property
    def actor(self) -> Actor:
        actor: Any = self.request.auth
        assert isinstance(actor, Actor)
        return actor

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only a report's own type still gets it, or an error as JSON."""
        return super().perform_content_negotiation(request, force=True)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if request.method in ("POST", "PATCH", "DELETE"):
            self.actor.require_writing()

        # The body is taken in only now, so that a request with no token cannot fill the disk.
        body_limits.admit(request._request, body_limits.limit_for(request._request))

        key = request.headers.get("Idempotency-Key")
        post = getattr(self, "post", None)
        if request.method == "POST" and key and post:
            carry_out = partial(post, request, *args, **kwargs)
            # The framework looks up the handler after this method, so it can still be replaced here.
            self.post = lambda *_, **__: answer_once(request, self.actor, key, carry_out, self.find_addressed)

    def find_addressed(self) -> None:
        """Raises Http404 if the address names a record that the actor cannot see."""


class Resource(ActorView, ListModelMixin, RetrieveModelMixin, GenericViewSet[M]):
    """Lists and shows what the actor may see; anything else is a 404. Subclasses add the changes."""

    model: ClassVar[type[Model]]
    filterset_class: ClassVar[type[Filters]]
    lookup_value_regex = "[0-9]+"

    def visible(self) -> QuerySet[M]:
        """Returns the records that the actor may see."""
        raise NotImplementedError

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            # The schema is being drawn up, and there is no user.
            return self.model._default_manager.none()
        return self.visible()

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if request.method == "GET" and self.is_versioned():
            # Read before the body, so that a change between the two makes the tag too old and not too new.
            self.headers["ETag"] = _entity_tag(self.get_object())
        elif request.method in ("PATCH", "DELETE"):
            handler_name = request.method.lower()
            handler = getattr(self, handler_name, None)
            if handler:
                setattr(self, handler_name, partial(self._change_unless_stale, handler))

    def find_addressed(self) -> None:
        if self.detail:
            self.get_object()

    def is_versioned(self) -> bool:
        """Tells whether the address names a record that can be edited, and so has an ETag."""
        return "patch" in getattr(self, "action_map", {})

    def _change_unless_stale(
        self, change: Callable[..., Response], request: Request, **kwargs: Any
    ) -> Response:
        record = self.get_object()
        with stale_writes.unchanged(record, _versions_in_if_match(request)):
            response = change(request, **kwargs)
            if request.method == "PATCH":
                response["ETag"] = _entity_tag(record)
        return response

    def refuse_unknown_filters(self) -> None:
        """A misspelt filter would otherwise select everything, and that would look like an answer."""
        known = [*self.filterset_class.base_filters, "page", "page_size"]
        tolerated = {*known, "format"}  # some clients add ?format=json by habit
        unknown = [name for name in self.request.query_params if name not in tolerated]
        if unknown:
            raise _unknown_names_error("filter", unknown, known)

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.refuse_unknown_filters()
        return super().list(request, *args, **kwargs)

    def validated(
        self, serializer: type[serializers.Serializer[Any]] | None = None, record: M | None = None
    ) -> Any:
        """Returns the request's body, checked. With a record it is a change, and may leave fields out."""
        serializer_class = serializer or self.get_serializer_class()
        body = serializer_class(
            record, data=self.request.data, partial=record is not None, context=self.get_serializer_context()
        )
        body.is_valid(raise_exception=True)
        return body.validated_data

    def show(self, record: M, status: int = 200) -> Response:
        """Answers with one record, as the resource's own serializer shows it."""
        assert self.serializer_class is not None
        shown = self.serializer_class(record, context=self.get_serializer_context())
        return Response(shown.data, status)


def _entity_tag(record: Model) -> str:
    return f'"{stale_writes.version_of(record)}"'


def _versions_in_if_match(request: Request) -> list[str]:
    """Returns the versions that the client accepts. The list is empty if it accepts any."""
    versions = []
    for entry in request.headers.get("If-Match", "*").split(","):
        tag = entry.strip().removeprefix("W/")  # a proxy that compresses marks the tag as weak
        if tag != "*":
            versions.append(tag.strip('"'))
    return versions


# Refuses unknown fields: a misspelt one would otherwise be dropped in silence.
# As a docstring, this would describe every subclass in the schema.
class StrictSerializer(serializers.Serializer[Any]):
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            unknown = [name for name in data if name not in self.fields]
            if unknown:
                writable = [name for name, field in self.fields.items() if not field.read_only]
                raise _unknown_names_error("field", unknown, writable)
        return super().to_internal_value(data)


class NumberField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool):  # a hit flag sent by mistake must not become a signal of 1
            self.fail("invalid")
        return float(super().to_internal_value(data))


# No docstring, because the schema would show it for every subclass that has none of its own.
class RecordSerializer(StrictSerializer, serializers.ModelSerializer[Any]):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        FloatField: NumberField,
    }

    def get_validators(self) -> list[Any]:
        """Uniqueness is checked by the service that saves, after the permission."""
        return []

    def get_uniqueness_extra_kwargs(
        self, names: Any, declared: Any, extra: Any
    ) -> tuple[Any, dict[str, Any]]:
        """The framework would make every field of a unique constraint required, for its own check."""
        return extra, {}


@extend_schema_field({"type": "string", "description": "The program's short name."})
class ProgramField(serializers.Field[Program, Any, str, Any]):
    def to_internal_value(self, data: Any) -> Program:
        actor: Actor = self.context["view"].actor
        name = str(data)
        for membership in actor.memberships.values():
            if name in (membership.program.slug, str(membership.program_id)):
                return membership.program
        quoted = name[:_LONGEST_NAME_QUOTED]
        raise NotFound(f"You are not a member of a program named {quoted!r}.")

    def to_representation(self, value: Program) -> str:
        return value.slug


@extend_schema_field({"type": "integer"})
class IdField(serializers.RelatedField[Any, Any, Any]):
    """The id of a record that the actor can see."""

    def __init__(self, visible: Callable[[Actor], QuerySet[Any]], **kwargs: Any) -> None:
        self._visible = visible
        super().__init__(**kwargs)

    def get_queryset(self) -> QuerySet[Any]:
        return self._visible(self.context["view"].actor)

    def use_pk_only_optimization(self) -> bool:
        return True

    def to_internal_value(self, data: Any) -> Any:
        pk = serializers.IntegerField().run_validation(data)
        visible = self.get_queryset()
        record = visible.filter(pk=pk).first()
        if record is None:
            raise NotFound(f"There is no {visible.model._meta.verbose_name} {pk} in your programs.")
        return record

    def to_representation(self, value: Any) -> Any:
        return value.pk
