"""The filter of rereadings in the API."""

from typing import Any

import django_filters as filters
from django.db.models import QuerySet

from accounts.filters import ById, Filters
from analyses.models import Analysis
from rereading import visible
from rereading.models import Rereading, State


class RereadingFilter(Filters):
    program = filters.CharFilter("program__slug")
    state = filters.ChoiceFilter(choices=State.choices)
    readings_import = ById("upload")
    production_import = ById()
    analysis = ById(method="_under_analysis", help_text="Those that this analysis rests on.")
    review = ById(method="_under_review", help_text="Those that this review rests on.")

    class Meta:
        model = Rereading
        fields: list[str] = []

    def _under_analysis(self, found: QuerySet[Rereading], name: str, pk: Any) -> QuerySet[Rereading]:
        return found.filter(visible.of_analyses(Analysis.objects.filter(pk=pk)))

    def _under_review(self, found: QuerySet[Rereading], name: str, pk: Any) -> QuerySet[Rereading]:
        return found.filter(visible.of_analyses(Analysis.objects.filter(reviews=pk)))
