"""Filters that pages and the API share."""

import django_filters as filters
from django import forms

from accounts.filters import ById, Filters, Search, YesNo
from podlib.reading.records.record import COUNTS, PASS, REJECT, REPORT
from production.models import ColumnMapping, History, Import, ProcessChange, Ruling
from production.queries.record_pages import ABANDONED


class HistoryFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "description")

    class Meta:
        model = History
        fields: list[str] = []


class ImportFilter(Filters):
    program = filters.CharFilter("program__slug")
    history = ById()
    search = Search("filename")
    flagged = YesNo(label="Flagged")

    class Meta:
        model = Import
        fields = ["status"]


class _DecisionFilter(Filters):
    program = filters.CharFilter("history__program__slug")
    history = ById()


class RulingFilter(_DecisionFilter):
    class Meta:
        model = Ruling
        fields = ["part", "serial", "disposition"]


class ProcessChangeFilter(_DecisionFilter):
    class Meta:
        model = ProcessChange
        fields = ["part"]


class MappingFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name")

    class Meta:
        model = ColumnMapping
        fields: list[str] = []


OUTCOME_CHOICES = [
    (PASS, "Pass"),
    (REPORT, "Report"),
    (REJECT, "Reject"),
    (COUNTS, "Report with counts"),
    (ABANDONED, "Abandoned"),
]


class RecordSearch(forms.Form):
    """Only what an index answers."""

    part = forms.CharField(required=False, max_length=160)
    serial = forms.CharField(required=False, max_length=160)
    outcome = forms.ChoiceField(required=False, choices=[("", "Any"), *OUTCOME_CHOICES])
    after = forms.IntegerField(required=False, widget=forms.HiddenInput)
