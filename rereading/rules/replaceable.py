"""When a file may be imported again."""

from accounts.rules.access import ConflictError
from production.models import Import
from rereading.models import Rereading, State


def require_replaceable(rereading: Rereading) -> None:
    """Refuse, with the reason, unless the file of a rereading may be imported again now."""
    if rereading.analysis_id:
        raise ConflictError("This flag is on an analysis, and its file is not in doubt. Repeat the analysis.")
    if rereading.state == State.REPLACED:
        raise ConflictError(f"The file has been imported again already, as import {rereading.replaced_by}.")
    if not rereading.can_import_again:
        raise ConflictError("This import is not flagged, so there is no need to import it again.")
    if rereading.production_import:
        _require_earlier_imports_settled(rereading.production_import)


def _require_earlier_imports_settled(old: Import) -> None:
    skipped_records = old.added != old.rows
    if not skipped_records:
        return
    # The records that it skipped would be stored rightly, beside the earlier import's misread ones.
    earlier = Import.objects.filter(history=old.history_id, number__lt=old.number, withdrawn_at=None)
    first = earlier.filter(flagged=True).order_by("number").first()
    if first is not None:
        raise ConflictError(
            f"This import skipped records that an earlier one held, and import {first.number} ({first}) is "
            "flagged too. Settle that one first, or its records would count twice."
        )
