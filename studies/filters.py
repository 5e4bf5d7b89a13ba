"""The filter that pages and the API share."""

import django_filters as filters
from django.db.models import Q, QuerySet

from accounts.filters import ById, Filters, Search
from podlib.evidence.acts import State
from studies.models import Study

_OUTCOMES = [
    ("none", "No result submitted"),
    (State.SUBMITTED.value, "Result submitted"),
    (State.APPROVED.value, "Result approved"),
    (State.ACKNOWLEDGED.value, "Failure acknowledged"),
]


class StudyFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "purpose", "procedure__name")
    procedure = ById()
    specimen_set = ById("specimen_sets")
    retest_of = ById()
    outcome = filters.ChoiceFilter(choices=_OUTCOMES, method="_with_outcome", label="Before the board")

    class Meta:
        model = Study
        fields = ["name"]

    def _with_outcome(self, studies: QuerySet[Study], name: str, outcome: str) -> QuerySet[Study]:
        # Only the review of a plan has a plan, and that is no result.
        of_results = Q(reviews__plan__isnull=True, reviews__revision__gt=0)
        if outcome == "none":
            return studies.exclude(pk__in=Study.objects.filter(of_results))
        return studies.filter(pk__in=Study.objects.filter(of_results, reviews__state=outcome))
