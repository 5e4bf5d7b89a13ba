"""What every API resource shares."""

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


def _unknown(kind: str, names: list[str], known: list[str]) -> serializers.ValidationError:
    message = f"There is no such {kind}. Choose from: {', '.join(known)}."
    return serializers.ValidationError({name: [message] for name in names})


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
        # Only now, so that a request with no token cannot fill the disk.
        body_limits.admit(request._request, body_limits.limit_for(request._request))
        key = request.headers.get("Idempotency-Key")
        post = getattr(self, "post", None)
        if request.method == "POST" and key and post:
            handle = partial(post, request, *args, **kwargs)
            self.post = lambda *_, **__: answer_once(request, self.actor, key, handle, self.find_addressed)

    def find_addressed(self) -> None:
        """Raises Http404 if the address names a record that the actor cannot see."""


class Resource(ActorView, ListModelMixin, RetrieveModelMixin, GenericViewSet[M]):
    """Lists and shows what the actor may see; anything else is a 404. Subclasses add the changes."""

    model: ClassVar[type[Model]]
    filterset_class: ClassVar[type[Filters]]
    lookup_value_regex = "[0-9]+"

    def visible(self) -> QuerySet[M]:
        raise NotImplementedError

    def get_queryset(self) -> QuerySet[Any]:
        # The schema is drawn up with no user.
        return (
            self.model._default_manager.none()
            if getattr(self, "swagger_fake_view", False)
            else self.visible()
        )

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        name = (request.method or "").lower()
        if name in ("patch", "delete") and (change := getattr(self, name, None)):
            setattr(self, name, partial(self._if_it_matches, change))
        elif name == "get" and self.is_versioned():
            # Read before the body, so that a change between the two makes the tag too old and not too new.
            self.headers["ETag"] = f'"{stale_writes.version_of(self.get_object())}"'

    def find_addressed(self) -> None:
        if self.detail:
            self.get_object()

    def is_versioned(self) -> bool:
        return "patch" in getattr(self, "action_map", {})

    def _if_it_matches(self, change: Callable[..., Response], request: Request, **kwargs: Any) -> Response:
        # A proxy that compresses marks the tag as weak.
        given = (each.strip().removeprefix("W/") for each in request.headers.get("If-Match", "*").split(","))
        with stale_writes.unchanged(record := self.get_object(), [t.strip('"') for t in given if t != "*"]):
            response = change(request, **kwargs)
            if request.method == "PATCH":
                response["ETag"] = f'"{stale_writes.version_of(record)}"'
        return response

    def refuse_unknown_filters(self) -> None:
        """A misspelt one would otherwise return everything, and look like an answer."""
        known = [*self.filterset_class.base_filters, "page", "page_size"]
        if unknown := [name for name in self.request.query_params if name not in (*known, "format")]:
            raise _unknown("filter", unknown, known)

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.refuse_unknown_filters()
        return super().list(request, *args, **kwargs)

    def validated(
        self, serializer: type[serializers.Serializer[Any]] | None = None, record: M | None = None
    ) -> Any:
        """The request's body, checked. With a record it is a change, and may leave fields out."""
        checked = (serializer or self.get_serializer_class())(
            record, data=self.request.data, partial=record is not None, context=self.get_serializer_context()
        )
        checked.is_valid(raise_exception=True)
        return checked.validated_data

    def show(self, record: M, status: int = 200) -> Response:
        assert self.serializer_class is not None
        return Response(self.serializer_class(record, context=self.get_serializer_context()).data, status)


class StrictSerializer(serializers.Serializer[Any]):
    """Refuses unknown fields: a misspelt one would otherwise be dropped in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [name for name in data if name not in self.fields]):
            raise _unknown(
                "field", unknown, [name for name, field in self.fields.items() if not field.read_only]
            )
        return super().to_internal_value(data)


class NumberField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool):  # a hit flag sent by mistake must not become a signal of 1
            self.fail("invalid")
        return float(super().to_internal_value(data))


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
        return extra, {}


@extend_schema_field({"type": "string", "description": "The program's short name."})
class ProgramField(serializers.Field[Program, Any, str, Any]):
    def to_internal_value(self, data: Any) -> Program:
        for membership in self.context["view"].actor.memberships.values():
            if str(data) in (membership.program.slug, str(membership.program_id)):
                return membership.program  # type: ignore[no-any-return]
        raise NotFound(f"You are not a member of a program named {str(data)[:50]!r}.")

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
        pk, queryset = serializers.IntegerField().run_validation(data), self.get_queryset()
        if (record := queryset.filter(pk=pk).first()) is None:
            raise NotFound(f"There is no {queryset.model._meta.verbose_name} {pk} in your programs.")
        return record

    def to_representation(self, value: Any) -> Any:
        return value.pk
