"""Keeps the flag on an import or an analysis in step with its rereading."""

from analyses.models import LogOfDecibels
from production.models import Import
from rereading.models import Rereading, State
from specimens.models import Upload


def set_flag(rereading: Rereading) -> None:
    """On the subject itself, where analyses, reviews and the API see it."""
    flagged = rereading.state in (State.FLAGGED, State.REPLACED)
    if rereading.upload_id:
        sites_flagged = flagged and rereading.sites_differ
        Upload.objects.filter(pk=rereading.upload_id).update(flagged=flagged, sites_flagged=sites_flagged)
    elif rereading.production_import_id:
        Import.objects.filter(pk=rereading.production_import_id).update(flagged=flagged)
    elif flagged:
        LogOfDecibels.objects.get_or_create(analysis=rereading.analysis)
    else:
        LogOfDecibels.objects.filter(analysis=rereading.analysis).delete()
