"""The filters that pages and the API share."""

import datetime as dt
from collections.abc import Iterable
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils import timezone

from accounts.filters import ById, Filters, Search, YesNo
from parts.models import NdeClass, Part, Zone
from register.queries.answers import Status
from register.queries.causes import CAUSES, causes_among
from register.queries.cover import Outline, outlines_of
from register.queries.parts import ends_by, last_day_of_warning, status_of_part, statuses_by_part
from register.queries.rows import RowState, Selection
from reviews.models import LAPSING
from specimens.models import NdeMethod

_LONGEST_TEXT = 200
_FIRST_DAY = dt.date(2000, 1, 1)  # an earlier one is a slip of the keyboard
_ANY = ("", "Any")


def _not_stored(records: QuerySet[Any], name: str, value: object) -> QuerySet[Any]:
    """The method of a filter on cover. The database does not hold that, so it is applied afterwards."""
    return records


class ZoneFilter(Filters):
    program = filters.CharFilter("part__program__slug")
    search = Search("part__number", "part__name", "name", "material", "geometry", "fracture_analysis")
    part = ById()
    procedure = ById()
    nde_class = filters.ChoiceFilter(choices=NdeClass.choices, label="NDE class")
    status = filters.ChoiceFilter(choices=Status.choices, method=_not_stored, label="Status")
    cause = filters.ChoiceFilter(
        choices=[(code, cause.title) for code, cause in CAUSES.items()], method=_not_stored, label="Cause"
    )
    lapsing = YesNo(method=_not_stored, label=f"Ends within {LAPSING.days} days")

    class Meta:
        model = Zone
        fields: list[str] = []

    def filter_queryset(self, queryset: QuerySet[Zone]) -> QuerySet[Zone]:
        zones: QuerySet[Zone] = super().filter_queryset(queryset)
        if not {"status", "cause", "lapsing"}.intersection(self.form.changed_data):
            return zones
        return zones.filter(pk__in=[outline.zone.id for outline in self._by_cover(outlines_of(zones))])

    def among(self, outlines: list[Outline]) -> list[Outline]:
        """The same choice among zones that are judged already. With a mistake, it matches none."""
        if not self.is_valid():
            return []
        if {"search", "part", "procedure", "nde_class", "program"}.intersection(self.form.changed_data):
            ids = set(super().filter_queryset(self.queryset).values_list("pk", flat=True))
            outlines = [outline for outline in outlines if outline.zone.id in ids]
        return self._by_cover(outlines)

    def _by_cover(self, outlines: Iterable[Outline]) -> list[Outline]:
        asked = self.form.cleaned_data
        if status := asked.get("status"):
            outlines = [each for each in outlines if each.status == status]
        if code := asked.get("cause"):
            outlines = [each for each in outlines if code in causes_among(each.verdict.reasons)]
        if isinstance(lapsing := asked.get("lapsing"), bool):
            last_day = last_day_of_warning()
            outlines = [each for each in outlines if ends_by(each.verdict, last_day) == lapsing]
        return list(outlines)


class PartFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("number", "name", "description")
    engineer = filters.CharFilter("engineer__username", "iexact", label="Engineer")
    has_zones = YesNo(method="_with_zones", label="Has zones")
    status = filters.ChoiceFilter(choices=Status.choices, method="_with_status", label="Status")

    class Meta:
        model = Part
        fields = ["number"]

    def _with_zones(self, parts: QuerySet[Part], name: str, has_zones: bool) -> QuerySet[Part]:
        if has_zones:
            return parts.exclude(zones=None)
        return parts.filter(zones=None)

    def _with_status(self, parts: QuerySet[Part], name: str, status: str) -> QuerySet[Part]:
        by_part = statuses_by_part(outlines_of(Zone.objects.filter(part__in=parts)))
        ids = [pk for pk in parts.values_list("pk", flat=True) if status_of_part(by_part[pk]) == status]
        return parts.filter(pk__in=ids)


class RegisterFilter(forms.Form):
    search = forms.CharField(
        required=False,
        max_length=_LONGEST_TEXT,
        help_text="Words of the procedure, the scope or an inspector.",
    )
    method = forms.ChoiceField(required=False, choices=[_ANY, *NdeMethod.choices])
    state = forms.ChoiceField(required=False, choices=[_ANY, *RowState.choices])
    on = forms.DateField(
        required=False,
        label="As it stood on",
        widget=forms.DateInput({"type": "date"}),
        input_formats=["%Y-%m-%d"],
        error_messages={"invalid": "Give the day as year, month and day, such as 2026-05-31."},
        help_text="The register at the end of a past day.",
    )
    procedure = forms.IntegerField(required=False, help_text="The id of a procedure.")
    material = forms.CharField(required=False, max_length=_LONGEST_TEXT)
    geometry = forms.CharField(required=False, max_length=_LONGEST_TEXT)
    inspector = forms.CharField(
        required=False, max_length=_LONGEST_TEXT, help_text="The code of an inspector who is qualified."
    )

    def clean_on(self) -> dt.date | None:
        day: dt.date | None = self.cleaned_data["on"]
        if day and day > timezone.localdate():
            raise forms.ValidationError("That day has not come yet.")
        if day and day < _FIRST_DAY:
            raise forms.ValidationError(f"Give a day from {_FIRST_DAY} on.")
        return day

    def selection(self) -> Selection:
        """Raises ValidationError, so that nobody takes all rows for the matching ones."""
        if not self.is_valid():
            raise forms.ValidationError(self.errors.as_data())
        return Selection(**self.cleaned_data)
