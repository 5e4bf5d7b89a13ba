"""The filters of lists, which pages and the API share."""

import django_filters as filters
from django import forms

from accounts.filters import ById, Filters, Search, YesNo
from podlib.reading.records.record import COUNTS, PASS, REJECT, REPORT
from production.models import NAME_LENGTH, ColumnMapping, History, Import, ProcessChange, Ruling
from production.queries.record_pages import ABANDONED


class HistoryFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "description")
    study = ById("filing__study")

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
    """Searches a history's records. There are millions, so it offers only what an index can answer."""

    part = forms.CharField(required=False, max_length=NAME_LENGTH)
    serial = forms.CharField(required=False, max_length=NAME_LENGTH)
    outcome = forms.ChoiceField(required=False, choices=[("", "Any"), *OUTCOME_CHOICES])
    # The id of the last record of the page before.
    after = forms.IntegerField(required=False, widget=forms.HiddenInput)
