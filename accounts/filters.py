"""Filters that pages and the API share."""

from typing import Any

import django_filters as filters
from django import forms
from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema_field

from accounts.models import ApiToken, AuditEntry, Membership, Program, Role, User


class Search(filters.CharFilter):  # type: ignore[misc]
    """Finds text in any of several fields."""

    def __init__(self, *fields: str) -> None:
        super().__init__(field_name=fields[0], label="Search")
        self._fields = fields

    def filter(self, queryset: QuerySet[Any], text: str) -> QuerySet[Any]:
        if not text:
            return queryset
        in_any_field = Q()
        for field in self._fields:
            in_any_field |= Q((f"{field}__icontains", text))
        return queryset.filter(in_any_field)


@extend_schema_field(int)
class ById(filters.Filter):  # type: ignore[misc]
    """Takes a plain id, so that an id in another program looks like one that does not exist."""

    field_class = forms.IntegerField


@extend_schema_field(bool)
class YesNo(filters.TypedChoiceFilter):  # type: ignore[misc]
    """Refuses other values, where Django's own boolean filter would ignore them."""

    def __init__(
        self, field_name: str | None = None, yes: str = "Yes", no: str = "No", **kwargs: Any
    ) -> None:
        choices = [("", "Any"), ("true", yes), ("false", no)]
        super().__init__(field_name, choices=choices, coerce=lambda text: text == "true", **kwargs)


class Filters(filters.FilterSet):  # type: ignore[misc]
    """The base of every set of filters. django-filter has no types, and this says so in one place."""


class ProgramFilter(Filters):
    program = filters.CharFilter("slug")
    search = Search("name", "slug")

    class Meta:
        model = Program
        fields: list[str] = []


class MemberFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("user__username", "user__name")
    role = filters.ChoiceFilter(choices=Role.choices, method="_with_role", label="Role")

    class Meta:
        model = Membership
        fields: list[str] = []

    def _with_role(self, queryset: QuerySet[Membership], name: str, role: str) -> QuerySet[Membership]:
        return queryset.filter(roles__contains=[role])


class UserFilter(Filters):
    search = Search("username", "name", "email")

    class Meta:
        model = User
        fields: list[str] = []


class TokenFilter(Filters):
    search = Search("name")
    read_only = YesNo()

    class Meta:
        model = ApiToken
        fields: list[str] = []


class AuditFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("record_name", "record_type", "action", "reason")
    user = filters.CharFilter("user__username", "iexact", label="User")
    record_type = filters.CharFilter(lookup_expr="iexact", label="Kind of record")
    record_id = ById(label="Its number")
    since = filters.DateFilter("at", "date__gte", label="From", widget=forms.DateInput({"type": "date"}))
    until = filters.DateFilter("at", "date__lte", label="To", widget=forms.DateInput({"type": "date"}))

    class Meta:
        model = AuditEntry
        fields = ["action"]
