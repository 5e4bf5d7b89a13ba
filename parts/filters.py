"""The filters of the parts' own records. Those by cover are in `register.filters`."""

import django_filters as filters

from accounts.filters import ById, Filters, Search
from parts.models import StandardSize, ZoneInspection


class ZoneInspectionFilter(Filters):
    program = filters.CharFilter("zone__part__program__slug")
    search = Search("serial_number", "remarks")
    part = ById("zone__part")
    zone = ById()
    inspector = ById()

    class Meta:
        model = ZoneInspection
        fields = ["serial_number", "result"]


class StandardSizeFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("flaw_type", "geometry")

    class Meta:
        model = StandardSize
        fields = ["method"]
