"""Which imports still have to be read again."""

from dataclasses import dataclass

from django.db.models import Q, QuerySet

from background.models import Status
from podlib.reading import version
from production.models import Import
from rereading.models import Rereading, State
from specimens.models import Upload


@dataclass(frozen=True)
class Progress:
    """How far the reading has come. Each figure but the version is a number of imports and analyses."""

    reader_version: int
    read: int
    waiting: int
    flagged: int  # and not settled


def progress() -> Progress:
    listed_and_waiting = due().count()
    not_listed = uploads_not_listed().count() + production_imports_not_listed().count()
    return Progress(
        reader_version=version.READER_VERSION,
        read=Rereading.objects.count() - listed_and_waiting,
        waiting=listed_and_waiting + not_listed,
        flagged=Rereading.objects.filter(state=State.FLAGGED).count(),
    )


def due() -> QuerySet[Rereading]:
    """The rereadings that today's reader has not done yet."""
    by_earlier_reader = Rereading.objects.filter(reader_version__lt=version.READER_VERSION)
    # An import that was replaced is withdrawn and stays flagged, so there is nothing more to learn of it.
    return by_earlier_reader.exclude(state=State.REPLACED)


def uploads_not_listed() -> QuerySet[Upload]:
    """The imports of readings that an earlier reader made, and that have no rereading yet."""
    return Upload.objects.filter(_by_earlier_reader(), rereading=None, imported_at__isnull=False)


def production_imports_not_listed() -> QuerySet[Import]:
    """The production imports that an earlier reader made, and that have no rereading yet."""
    return Import.objects.filter(_by_earlier_reader(), rereading=None, status=Status.SUCCEEDED)


def _by_earlier_reader() -> Q:
    # The first release noted no version.
    return Q(reader_version=None) | Q(reader_version__lt=version.READER_VERSION)
