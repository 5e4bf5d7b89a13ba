"""The set, procedure, inspector and date to offer when a file is imported again."""

from dataclasses import asdict
from typing import Any

from podlib.reading import InputError, ReadOptions
from rereading.queries.as_imported import AsImported
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet, Upload
from specimens.services import imports


def suggested_details(draft: Upload, options: ReadOptions, *, into_new_set: bool = False) -> imports.Details:
    """The details for a draft: what the import that it replaces was told, or has been told since."""
    old = draft.replaces
    assert isinstance(old, Upload), "the draft repeats an import of readings"

    specimen_set = None if into_new_set else set_to_reuse(old)
    if specimen_set is None:
        specimen_set = _new_set_like(old)

    now = list(old.inspections.all())
    as_imported = AsImported(old).inspections
    procedure = Procedure.objects.filter(pk=_shared_value("procedure_id", now, as_imported)).first()
    inspector = Inspector.objects.filter(pk=_shared_value("inspector_id", now, as_imported)).first()
    date = _shared_value("date", now, as_imported)

    code = ""
    if inspector and not _file_names_inspectors(draft, options, specimen_set):
        code = inspector.code
    return imports.Details(specimen_set, procedure, code, date)


def set_to_reuse(old: Upload) -> SpecimenSet | None:
    """The stored set that the file's readings should go into, or None if they need a new one.

    The same flaws are stored twice only where the stored sites do not match the file.
    """
    imported = AsImported(old)
    if not imported.made_sites:
        return _successor_of_set(old)
    is_only_a_list_of_sites = not imported.inspections
    if old.rereading.sites_differ or is_only_a_list_of_sites or imported.set_was_edited:
        return None
    return old.specimen_set


def _successor_of_set(old: Upload) -> SpecimenSet | None:
    """The list of specimens that made an import's set may itself have been imported again, as a new set."""
    newer_lists = Upload.objects.filter(
        replaces__specimen_set=old.specimen_set_id,
        replaces__sites_flagged=True,
        imported_at__isnull=False,
    )
    newer_list = newer_lists.defer("content").first()
    if newer_list is None:
        return old.specimen_set
    return newer_list.specimen_set


def _new_set_like(old: Upload) -> SpecimenSet:
    """An unsaved set with the description of an import's own."""
    old_set = old.specimen_set
    assert old_set is not None, "a finished import has a set"
    return SpecimenSet(program=old.program, **asdict(old_set.scope))


def _shared_value(field: str, now: list[Inspection], as_imported: list[Inspection]) -> Any:
    """The value that all the inspections have now or, failing that, had at their import. Otherwise None."""
    for inspections in (now, as_imported):
        values = {getattr(inspection, field) for inspection in inspections}
        if len(values) == 1:
            return values.pop()
    return None


def _file_names_inspectors(draft: Upload, options: ReadOptions, specimen_set: SpecimenSet) -> bool:
    try:
        table = imports.preview(draft, options, specimen_set).table
    except InputError:
        return False  # the import itself will tell of the problem
    return any(inspection.inspector for inspection in table.inspections)
