"""Which analyses rest on a file that may have been misread. The app `rereading` sets the flags."""

from django.db.models import BooleanField, Exists, Func, OuterRef, Q, QuerySet
from django.db.models.functions import JSONArray, JSONObject

from analyses.models import LogOfDecibels, Source
from production.models import Import
from specimens.models import Upload

FLAGGED = (
    "This analysis is flagged: its data may have been misread, so its result may be wrong. "
    "Its page on the site says why."
)


def is_flagged() -> Q:
    """The condition that an analysis read a flagged file, or took the logarithm of decibels by default."""
    misread_sets = Upload.objects.filter(sites_flagged=True).values("specimen_set")
    misread_sources = Source.objects.filter(
        Q(inspection__upload__flagged=True) | Q(inspection__specimen_set__in=misread_sets),
        analysis=OuterRef("pk"),
    )
    return (
        Q(Exists(misread_sources))
        | Q(Exists(imports_counted().filter(flagged=True)))
        | Q(Exists(LogOfDecibels.objects.filter(analysis=OuterRef("pk"))))
    )


def imports_counted() -> QuerySet[Import]:
    """The production imports that an analysis counted, for use inside a query of analyses."""
    # The frozen inputs list what was counted, as {"sources": [{"number": 1}, ...]}.
    as_source = JSONObject(sources=JSONArray(JSONObject(number="number")))
    named = Func(OuterRef("inputs"), as_source, function="jsonb_contains", output_field=BooleanField())
    # The inputs do not name an import that added nothing. Read rightly, it might have added records.
    not_yet_withdrawn = Q(withdrawn_at=None) | Q(withdrawn_at__gt=OuterRef("created_at"))
    added_nothing = Q(not_yet_withdrawn, added=0, finished_at__lt=OuterRef("created_at"))
    return Import.objects.filter(Q(named) | added_nothing, history=OuterRef("history"))
