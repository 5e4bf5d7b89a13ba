"""The filter that pages and the API share."""

from typing import get_args

import django_filters as filters

from accounts.filters import ById, Filters, Search, YesNo
from analyses.models import Analysis
from podlib.methods import all_methods
from podlib.reports.description import Verdict


class AnalysisFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "conclusion")
    method = filters.ChoiceFilter(choices=[(method.name, method.title) for method in all_methods().values()])
    verdict = filters.ChoiceFilter(choices=[(name, name.capitalize()) for name in get_args(Verdict)])
    inspection = ById("inspections")
    history = ById()
    study = ById("filing__study")
    outdated = YesNo(label="Outdated")
    flagged = YesNo(label="Flagged")

    class Meta:
        model = Analysis
        fields = ["status"]
