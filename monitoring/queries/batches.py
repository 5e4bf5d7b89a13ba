"""Which batches of field noise count for what."""

from analyses.models import Analysis
from monitoring.models import NoiseBatch, StandardizationCheck
from podlib.reading.readings.building import MAX_INSPECTIONS
from specimens.models import Procedure

_MOST_READINGS_POOLED = 100_000


def passing_batch(procedure: Procedure) -> NoiseBatch | None:
    """The last batch, if it meets the threshold as it is now. It allows a suspension to be ended."""
    last = NoiseBatch.objects.filter(procedure=procedure).first()
    if last is None or last.verdict == "stop" or last.threshold != procedure.approved_threshold:
        return None
    codes = {finding["code"] for finding in last.findings}
    if "pof_underestimated" in codes:
        return None
    # Turning the gain down would end any suspension, so the references must show that it is not that.
    if "noise_fell" in codes and not _was_standardized_since_suspension(procedure):
        return None
    return last


def _was_standardized_since_suspension(procedure: Procedure) -> bool:
    last_check = StandardizationCheck.objects.filter(procedure=procedure).first()
    last_suspension = procedure.suspensions.first()
    if last_check is None or last_suspension is None:
        return False
    return last_check.passed and last_check.created_at > last_suspension.created_at


def since(analysis: Analysis, procedure: Procedure) -> tuple[int, bool]:
    """How many batches came after a pooled analysis, and whether any said stop."""
    later = NoiseBatch.objects.filter(procedure=procedure, created_at__gt=analysis.created_at)
    return later.count(), later.filter(verdict="stop").exists()


def batches_to_pool(procedure: Procedure) -> list[NoiseBatch]:
    """Those since the process was last corrected, the oldest first. Of very many, the latest are taken."""
    latest_first = NoiseBatch.objects.filter(procedure=procedure).select_related("inspector").defer("report")
    last_suspension = procedure.suspensions.first()
    if last_suspension and last_suspension.passing_batch_id:
        latest_first = latest_first.filter(pk__gte=last_suspension.passing_batch_id)
    batches = []
    reading_count = 0
    for batch in latest_first[:MAX_INSPECTIONS]:
        reading_count += len(batch.signals)
        if reading_count > _MOST_READINGS_POOLED:
            break
        batches.append(batch)
    return batches[::-1]
