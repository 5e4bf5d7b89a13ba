"""Zones with their cover, as a CSV file that can be changed and loaded again."""

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils import timezone

from accounts.downloads import csv_line
from parts.downloads import CSV, ZONE_COLUMNS
from parts.models import Zone
from podlib.reading.parts.zone_columns import ZONES
from register.queries.cover import Cover, covers_of
from register.queries.parts import margin_in_percent, urgency
from specimens.downloads import attachment

_OF_COVER = ("Status", "Margin (%)", "Found flaw size", "Until", "Reasons", "Warnings", "Program", "Marking")


def zone_list(zones: QuerySet[Zone]) -> HttpResponse:
    # Prefetched, so that the zones share their few programs and procedures.
    zones = zones.select_related(None).prefetch_related("part__program", "procedure")
    covers = sorted(covers_of(zones.order_by("part__number", "pk")), key=urgency)
    lines = [csv_line([*ZONES.titles(*ZONE_COLUMNS).values(), *_OF_COVER])]
    lines.extend(csv_line([*_cells_of_zone(cover.zone), *_cells_of_cover(cover)]) for cover in covers)
    # The byte-order mark of this encoding tells a spreadsheet that the file is UTF-8.
    return attachment("".join(lines).encode("utf-8-sig"), f"zones-{timezone.localdate()}.csv", CSV)


def _cells_of_zone(zone: Zone) -> list[object]:
    in_words = {
        "number": zone.part.number,
        "part_name": zone.part.name,
        "procedure": str(zone.procedure or ""),
    }
    return [in_words[name] if name in in_words else getattr(zone, name) for name in ZONE_COLUMNS]


def _cells_of_cover(cover: Cover) -> list[object]:
    program = cover.zone.program
    return [
        cover.status.label,
        None if cover.margin is None else margin_in_percent(cover.margin),
        cover.found_size,
        cover.valid_until,
        " ".join(reason.message for reason in cover.reasons),
        " ".join(warning.message for warning in cover.warnings),
        program.slug,
        program.marking,
    ]
