"""The set, procedure, inspector and date to offer when a file is imported again."""

from collections.abc import Callable
from typing import TypeVar

from podlib.reading import InputError, ReadOptions
from rereading.queries.as_imported import AsImported
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet, Upload
from specimens.services import imports

T = TypeVar("T")


def set_to_reuse(old: Upload) -> SpecimenSet | None:
    """The same flaws are stored twice only where the stored sites do not match the file."""
    imported = AsImported(old)
    if not imported.made_sites:
        # The list of specimens that made the set may itself have been imported again, as a new set.
        newer_list = Upload.objects.filter(
            replaces__specimen_set=old.specimen_set_id,
            replaces__sites_flagged=True,
            imported_at__isnull=False,
        )
        return (newer_list.defer("content").first() or old).specimen_set
    if old.rereading.sites_differ or not imported.inspections or imported.set_was_edited:
        return None
    return old.specimen_set


def suggested_details(draft: Upload, options: ReadOptions, *, into_new_set: bool = False) -> imports.Details:
    """What the import that it replaces was told, or has been told since."""
    old = draft.replaces
    assert old is not None
    assert old.specimen_set is not None
    specimen_set = None if into_new_set else set_to_reuse(old)
    if specimen_set is None:
        described = ("material", "geometry", "flaw_type")
        specimen_set = SpecimenSet(
            program=draft.program, **{name: getattr(old.specimen_set, name) for name in described}
        )

    now, then = list(old.inspections.all()), AsImported(old).inspections

    def shared(value_of: Callable[[Inspection], T]) -> T | None:
        for inspections in (now, then):
            values = {value_of(each) for each in inspections}
            if len(values) == 1:
                return values.pop()
        return None

    procedure = Procedure.objects.filter(pk=shared(lambda each: each.procedure_id) or 0).first()
    inspector = Inspector.objects.filter(pk=shared(lambda each: each.inspector_id) or 0).first()
    code = ""
    if inspector and not _names_inspectors(draft, options, specimen_set):
        code = inspector.code
    return imports.Details(specimen_set, procedure, code, shared(lambda each: each.date))


def _names_inspectors(draft: Upload, options: ReadOptions, specimen_set: SpecimenSet) -> bool:
    try:
        table = imports.preview(draft, options, specimen_set).table
    except InputError:
        return False
    return any(inspection.inspector for inspection in table.inspections)
