"""When the readings of a run were first taken, which tells whether a plan came before them."""

import datetime as dt

from django.db.models import Exists, Min, OuterRef, QuerySet, Subquery
from django.utils import timezone

from accounts.models import AuditEntry
from specimens.models import Inspection, Reading, Upload


def with_readings(runs: QuerySet[Inspection]) -> QuerySet[Inspection]:
    return runs.filter(Exists(Reading.objects.filter(inspection=OuterRef("pk"))))


def first_readings(runs: QuerySet[Inspection]) -> dict[Inspection, dt.datetime]:
    """The earliest time at which each run is known to have had readings. Runs with none are left out."""
    # Importing the same file again does not make its readings new.
    same_file = Upload.objects.filter(program=OuterRef("program"), sha256=OuterRef("upload__sha256"))
    first_import = same_file.exclude(imported_at=None).order_by("imported_at").values("imported_at")[:1]
    found = list(with_readings(runs).annotate(first_import=Subquery(first_import)).order_by("pk"))

    entries = AuditEntry.objects.filter(record_type="inspection", record_id__in=[run.pk for run in found])
    recorded = entries.filter(action="recorded readings in").order_by().values_list("record_id")
    first_recorded = dict(recorded.annotate(at=Min("at")))
    stated_days = {run.pk: [run.date] for run in found if run.date}
    # A date that was changed afterwards still counts.
    for pk, changes in entries.filter(changes__has_key="date").values_list("record_id", "changes"):
        stated_days.setdefault(pk, []).extend(dt.date.fromisoformat(day) for day in changes["date"] if day)

    times: dict[Inspection, dt.datetime] = {}
    for run in found:
        stored_at = vars(run)["first_import"] or first_recorded.get(run.pk) or run.created_at
        # A stated day has no time. Its end is taken, so that readings on the day of an approval are in order.
        ends_of_days = [_end_of(day) for day in stated_days.get(run.pk, ())]
        times[run] = min([stored_at, *ends_of_days])
    return times


def _end_of(day: dt.date) -> dt.datetime:
    # The clocks of some zones have no room for the first and the last year.
    day = min(max(day, dt.date(1900, 1, 1)), dt.date(9000, 1, 1))
    return dt.datetime.combine(day, dt.time.max, timezone.get_current_timezone())
