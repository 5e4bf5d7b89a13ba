"""Filters that pages and the API share."""

import django_filters as filters

from accounts.filters import ById, Filters, Search, YesNo
from reviews.models import STATE_CHOICES, Kind


class QualificationFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("inspector__code", "procedure__name")
    procedure = ById()
    inspector = ById()


class ReviewFilter(QualificationFilter):
    search = Search("title")
    state = filters.ChoiceFilter(choices=STATE_CHOICES, label="State")
    kind = filters.ChoiceFilter(choices=Kind.choices, label="Request")
    analysis = ById("analyses")
    data_changed = YesNo()
    analysis_flagged = YesNo()
