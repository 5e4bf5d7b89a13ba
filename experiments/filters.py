"""The filter that pages and the API share."""

import django_filters as filters

from accounts.filters import ById, Filters, Search
from experiments.models import Experiment


class ExperimentFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name")
    specimen_set = ById()
    study = ById("filing__study")

    class Meta:
        model = Experiment
        fields: list[str] = []
