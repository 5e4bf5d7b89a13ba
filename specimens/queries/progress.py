"""Counts how many of its sites an inspection has read."""

from typing import Any

from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from podlib.reading.table import Outcome
from specimens.models import Reading, Site


def count_of(rows: QuerySet[Any], field: str, outer_field: str) -> Coalesce:
    """Return a subquery that counts the rows whose `field` equals the outer query's `outer_field`."""
    matching = rows.filter(**{field: OuterRef(outer_field)})
    counts = matching.order_by().values(field).annotate(count=Count("pk")).values("count")
    # With no matching row there is no group, and the subquery gives NULL.
    return Coalesce(Subquery(counts), 0)


def with_progress(records: QuerySet[Any], path: str = "") -> Any:
    """Annotate inspections with `sites` and `sites_read`.

    For other records, `path` leads from them to their inspection, such as "inspection__".
    """
    inspected = Reading.objects.exclude(outcome=Outcome.NOT_INSPECTED)
    return records.annotate(
        sites=count_of(Site.objects.all(), "specimen_set", f"{path}specimen_set"),
        sites_read=count_of(inspected, "inspection", f"{path}pk"),
    )
