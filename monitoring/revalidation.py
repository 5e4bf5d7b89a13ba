"""A passing revalidation moves its specimen set's due date."""

from collections.abc import Mapping
from typing import Any

from accounts import audit
from analyses.models import Analysis


def note_revalidation(job: Analysis, values: Mapping[str, Any], **_: Any) -> None:
    # A comparison with the master set alone does not show that each flaw is as it was.
    if job.method != "revalidate" or values.get("verdict") != "pass" or not values["results"]["flaws"]:
        return
    inspection = list(job.sources.all())[values["results"]["current_index"]].inspection
    found, day = audit.locked(inspection.specimen_set), inspection.date or inspection.created_at.date()
    if (before := found.revalidated_on) is None or before < day:
        found.revalidated_on = day
        found.save(update_fields=["revalidated_on"])
        audit.log(
            None,
            "revalidated",
            found,
            found.program,
            {"revalidated_on": (before, day)},
            f"Analysis {job.pk} passed.",
        )
