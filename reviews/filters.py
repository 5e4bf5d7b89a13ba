"""Filters that pages and the API share."""

import django_filters as filters
from django.db.models import Q, QuerySet

from accounts.filters import ById, Filters, Search, YesNo
from reviews.models import STATE_CHOICES, Kind, Review, names_inspector
from reviews.queries.later_changes import is_flagged_by_rules


class QualificationFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("procedure__name", "qualified_code")
    procedure = ById()
    inspector = ById(method="by_inspector")
    rules_flagged = YesNo(method="by_flag_of_rules")

    def by_inspector(self, rows: QuerySet[Review], name: str, pk: int) -> QuerySet[Review]:
        return rows.filter(Q(qualified=pk))

    def by_flag_of_rules(self, reviews: QuerySet[Review], name: str, flagged: bool) -> QuerySet[Review]:
        if flagged:
            return reviews.filter(is_flagged_by_rules())
        return reviews.exclude(is_flagged_by_rules())


class ReviewFilter(QualificationFilter):
    search = Search("title")
    state = filters.ChoiceFilter(choices=STATE_CHOICES, label="State")
    kind = filters.ChoiceFilter(choices=Kind.choices, label="Request")
    analysis = ById("analyses")
    study = ById()
    zone = ById("zones")
    data_changed = YesNo()
    analysis_flagged = YesNo()

    def by_inspector(self, reviews: QuerySet[Review], name: str, pk: int) -> QuerySet[Review]:
        return reviews.filter(names_inspector(pk=pk))
