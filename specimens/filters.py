"""Filters that pages and the API share."""

import django_filters as filters
from django import forms

from accounts.filters import ById, Filters, Search, YesNo
from specimens import models


class SpecimenSetFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "material", "geometry", "flaw_type")
    study = ById("studies")

    class Meta:
        model = models.SpecimenSet
        fields = ["name", "size_unit"]


class SpecimenFilter(Filters):
    program = filters.CharFilter("specimen_set__program__slug")
    search = Search("label")
    specimen_set = ById()

    class Meta:
        model = models.Specimen
        fields = ["label"]


class SiteFilter(SpecimenFilter):
    search = Search("label", "specimen__label")
    specimen = ById()
    flawed = YesNo(yes="Flawed", no="Unflawed", label="Kind")

    class Meta:
        model = models.Site
        fields = {"label": ["exact"], "length": ["gte", "lte"], "depth": ["gte", "lte"]}


class InspectorFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("code", "user__username")
    expires_before = filters.DateFilter("certification_expires", "lt")

    class Meta:
        model = models.Inspector
        fields = ["code", "method", "certification_level"]


class ProcedureFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "description")

    class Meta:
        model = models.Procedure
        fields = ["name", "revision", "method"]


class ThresholdFilter(Filters):
    program = filters.CharFilter("procedure__program__slug")
    procedure = ById()
    current = YesNo("superseded_at", lookup_expr="isnull")

    class Meta:
        model = models.Threshold
        fields: list[str] = []


class InspectionFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "specimen_set__name", "inspector__code", "procedure__name")
    specimen_set = ById()
    inspector = ById()
    procedure = ById()
    study = ById("study_id")  # from `visible`, so it tells an inspector nothing
    withdrawn = YesNo()
    since = filters.DateFilter("date", "gte", label="From", widget=forms.DateInput({"type": "date"}))
    until = filters.DateFilter("date", "lte", label="To", widget=forms.DateInput({"type": "date"}))

    class Meta:
        model = models.Inspection
        fields: list[str] = []


class ReadingFilter(Filters):
    """Inspectors use this list too, so it has no filter on a site's flaw or size."""

    program = filters.CharFilter("inspection__program__slug")
    inspection = ById()
    site = ById()

    class Meta:
        model = models.Reading
        fields = ["outcome"]


class CorrectionFilter(Filters):
    program = filters.CharFilter("reading__inspection__program__slug")
    inspection = ById("reading__inspection")
    reading = ById()

    class Meta:
        model = models.Correction
        fields: list[str] = []


class ImportFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("filename", "specimen_set__name")
    specimen_set = ById()
    study = ById("inspections__filing__study", distinct=True)
    flagged = YesNo(label="Flagged")

    class Meta:
        model = models.Upload
        fields = ["sha256"]
