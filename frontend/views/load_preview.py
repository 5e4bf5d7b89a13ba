"""What a spreadsheet of parts and zones would add and change, as its preview shows it."""

from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString

from frontend.pages import Page
from frontend.tables import Column, Table, display, joined, with_caption
from frontend.views.cover_display import status_badge
from parts.models import Part, Zone
from parts.queries.load_plan import Plan, Step
from parts.rules.changes import title_of
from podlib.reports.numbers import counted
from register.queries.answers import Status
from register.queries.cover import Cover, covers_of, outlines_of
from register.queries.known_words import notes_on_new_words
from register.queries.parts import critical_size_in_words

# The preview is the answer to a POST, so it has no pages. Its counts are of the whole file.
_MOST_ROWS = 500


def preview_of(page: Page, plan: Plan) -> dict[str, Any]:
    """Return what templates/spreadsheet_check.html needs."""
    zones = [step.record for step in plan.steps if isinstance(step.record, Zone)]
    # A zone that is not stored has no id, and cannot be a key itself.
    after = {id(cover.zone): cover for cover in covers_of(zones)}
    stored = Zone.objects.filter(pk__in=[zone.pk for zone in plan.changed(Zone)])
    before = {outline.zone.id: outline.status for outline in outlines_of(stored)}

    def loses_cover(step: Step) -> bool:
        cover = after.get(id(step.record))
        if cover is None or step.is_new:
            return False
        return cover.status == Status.NOT_COVERED and before[step.record.pk] != Status.NOT_COVERED

    def status(step: Step) -> SafeString | None:
        cover = after.get(id(step.record))
        if cover is None:
            return None
        earlier = before.get(step.record.pk, cover.status)
        caption = f"was {earlier.label.lower()}" if earlier != cover.status else ""
        return with_caption(status_badge(cover.status), caption)

    warnings = notes_on_new_words(page.program, zones)
    changed = [step for step in plan.steps if not step.is_new]
    if losing := sum(map(loses_cover, changed)):
        warnings.insert(0, f"{counted(losing, 'zone')} would no longer be covered or descoped.")
    changed.sort(key=loses_cover, reverse=True)
    added = [step for step in plan.steps if step.is_new and isinstance(step.record, Zone)]

    status_column = Column("Would be", status)
    tables = [
        *_table(page, "changed", changed, [Column("Changes", _changes), status_column]),
        *_table(page, "added", added, [*_columns_of_new_zones(after), status_column]),
    ]
    return {
        "counts": [
            (name.replace("_", " ").capitalize(), f"{count:,}") for name, count in plan.counts.items()
        ],
        "notes": plan.notes if plan.steps else ["All that the file holds is stored already.", *plan.notes],
        "warnings": warnings,
        "tables": tables,
        "can_load": bool(plan.steps),
        "previewed": plan.digest,
    }


def _table(page: Page, verb: str, steps: list[Step], columns: list[Column]) -> list[Table]:
    if not steps:
        return []
    title = f"To be {verb}"
    if len(steps) > _MOST_ROWS:
        title += f": the first {_MOST_ROWS} of {len(steps):,}"
    columns = [Column("Row", lambda step: step.row), Column("Part or zone", _name), *columns]
    return [
        Table(page.request, steps[:_MOST_ROWS], columns, title=title, key=verb, empty="", rows=_MOST_ROWS)
    ]


def _name(step: Step) -> SafeString:
    record = step.record
    if isinstance(record, Part):
        return with_caption(record, "the part itself")
    return with_caption(record, "" if record.part.pk else "on a new part")


def _changes(step: Step) -> SafeString:
    lines = [
        format_html("<div>{}: {} → {}</div>", title_of(step.record, name), display(old), display(new))
        for name, (old, new) in step.changes.items()
    ]
    return format_html('<div class="changes">{}</div>', joined(lines, ""))


def _columns_of_new_zones(covers: dict[int, Cover]) -> list[Column]:
    def critical_size(step: Step) -> SafeString:
        cover = covers[id(step.record)]
        return with_caption(critical_size_in_words(cover), cover.zone.fracture_analysis)

    def procedure(step: Any) -> SafeString:
        return with_caption(step.record.procedure or "None", step.record.get_nde_class_display())

    return [
        Column("Hardware", lambda step: str(step.record.hardware)),
        Column("Critical size", critical_size),
        Column("Procedure", procedure),
    ]
