"""The filter that pages and the API share."""

import django_filters as filters

from accounts.filters import ById, Filters, Search
from studies.models import Study


class StudyFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "purpose", "procedure__name")
    procedure = ById()
    specimen_set = ById("specimen_sets")
    retest_of = ById()

    class Meta:
        model = Study
        fields = ["name"]
