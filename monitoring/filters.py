"""Filters that pages and the API share."""

import django_filters as filters

from accounts.filters import ById, Filters, YesNo
from monitoring.models import VERDICTS


class OfProcedureFilter(Filters):
    program = filters.CharFilter("procedure__program__slug")
    procedure = ById()


class BatchFilter(OfProcedureFilter):
    verdict = filters.ChoiceFilter(choices=VERDICTS, label="Verdict")


class SuspensionFilter(OfProcedureFilter):
    open = YesNo("ended_at", lookup_expr="isnull")


class CheckFilter(OfProcedureFilter):
    passed = YesNo()
