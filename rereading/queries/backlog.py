"""Which imports still have to be read again."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet

from background.models import Status
from podlib.reading import version
from production.models import Import
from rereading.models import Rereading, State
from specimens.models import Upload


@dataclass(frozen=True)
class Progress:
    reader_version: int
    read: int
    waiting: int
    flagged: int  # and not settled


def progress() -> Progress:
    waiting = due().count()
    return Progress(
        reader_version=version.READER_VERSION,
        read=Rereading.objects.count() - waiting,
        waiting=waiting + sum(imports.count() for imports in not_listed().values()),
        flagged=Rereading.objects.filter(state=State.FLAGGED).count(),
    )


def due() -> QuerySet[Rereading]:
    """One that was replaced is withdrawn and stays flagged, so there is nothing more to learn of it."""
    return Rereading.objects.filter(reader_version__lt=version.READER_VERSION).exclude(state=State.REPLACED)


def not_listed() -> dict[str, QuerySet[Any]]:
    """The imports of an earlier reader that have no row yet, by the field that would name them."""
    earlier = Q(reader_version=None) | Q(reader_version__lt=version.READER_VERSION)
    return {
        "upload_id": Upload.objects.filter(earlier, rereading=None, imported_at__isnull=False),
        "production_import_id": Import.objects.filter(earlier, rereading=None, status=Status.SUCCEEDED),
    }
