"""Turns an uploaded file into stored inspections: whole, or not at all."""

import datetime as dt
import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone

from accounts.models import Program
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from podlib.reading import InputError, Problem, ReadOptions, Table
from podlib.reading import table as read
from podlib.reading.grid import check_size
from podlib.reading.options import Role
from podlib.reading.readings.building import build_table
from podlib.reading.readings.layout import Layout, read_layout
from podlib.reading.readings.plan import make_plan
from podlib.reading.version import READER_VERSION
from specimens.models import Inspection, Procedure, Site, SpecimenSet, Upload
from specimens.services import records
from specimens.services.site_matching import match_sites, require_convertible
from specimens.services.sites_and_readings import create_readings, create_sites

# Text from a file is cut to what its field can hold.
_LONGEST_SHEET_NAME = 100
_LONGEST_INSPECTION_NAME = 200
_LONGEST_DEFAULT_SET_NAME = 140  # which leaves room for a number after it

file_imported = Signal()  # sent inside the transaction that stores the file


@dataclass(frozen=True)
class Details:
    """These details go with a file. A set or procedure that is not yet saved is created on the way."""

    specimen_set: SpecimenSet | None = None
    procedure: Procedure | None = None
    inspector: str = ""  # a code
    date: dt.date | None = None
    study_id: int | None = None  # with none, the file joins the study of its set, or makes one


@dataclass(frozen=True)
class Preview:
    """A preview is a file as it was read, before anything of it is stored."""

    table: Table
    layout: Layout
    stored_sites: list[Site] | None  # where the readings belong to a set that has its sites already

    @property
    def names_dimension(self) -> bool:
        """This is true if the file says that its size is a length or a depth."""
        return bool(self.layout.having(Role.LENGTH, Role.DEPTH))

    @property
    def counts(self) -> dict[str, int]:
        """A user checks these counts against what they know of the file."""
        outcomes: Counter[read.Outcome] = Counter()
        for inspection in self.table.inspections:
            outcomes.update(reading.outcome for reading in inspection.readings)
        not_inspected = outcomes[read.Outcome.NOT_INSPECTED]

        sites: Sequence[Site | read.Site] = self.stored_sites or self.table.sites
        flawed = sum(site.flawed for site in sites)
        return {
            "flawed": flawed,
            "unflawed": len(sites) - flawed,
            "inspections": len(self.table.inspections),
            "readings": outcomes.total() - not_inspected,
            "censored": outcomes[read.Outcome.BELOW] + outcomes[read.Outcome.ABOVE],
            "missing": not_inspected,
            "left_out": len(self.layout.left_out),
        }

    @property
    def sized_table(self) -> Table:
        """This table has the stored set's flaws, which a file of its readings need not repeat."""
        if not self.stored_sites:
            return self.table
        specimen_set = self.stored_sites[0].specimen_set
        sites = tuple(
            read.Site(site.label, site.flawed, site.specimen_label, size=site.size(specimen_set.size_basis))
            for site in self.stored_sites
        )
        return replace(self.table, sites=sites, size_unit=specimen_set.size_unit)


def receive_file(actor: Actor, program: Program, file: UploadedFile) -> Upload:
    """Keep a file as a draft, so that its uploader can check how it is read."""
    upload = unsaved(actor, program, file)
    upload.save()
    return upload


def unsaved(actor: Actor, program: Program, file: UploadedFile) -> Upload:
    """Return an upload that is not in the database, which is enough for a preview."""
    actor.require(Permission.EDIT, program)
    check_size(file.size or 0)
    content = file.read()
    printable_name = "".join(filter(str.isprintable, file.name or ""))
    return Upload(
        program=program,
        filename=printable_name or "readings.csv",
        content=content,
        sha256=hashlib.sha256(content).hexdigest(),
        created_by=actor.user,
    )


def preview(upload: Upload, options: ReadOptions, specimen_set: SpecimenSet | None) -> Preview:
    """Read a file as an import into that set would, and store nothing."""
    layout = layout_of(upload, options, specimen_set)
    return preview_of(layout, specimen_set)


def layout_of(upload: Upload, options: ReadOptions, specimen_set: SpecimenSet | None) -> Layout:
    """Do the first half of a preview: find the rows and columns, even where a question about them is open."""
    return read_layout(bytes(upload.content), options, may_lack_sizes=_has_sites(specimen_set))


def preview_of(layout: Layout, specimen_set: SpecimenSet | None) -> Preview:
    """Do the second half of a preview: read the cells, and find their sites in the stored set."""
    sites_known = _has_sites(specimen_set)
    with layout.naming_places():
        plan = make_plan(layout, sites_known=sites_known, sites_alone=True)
        table = build_table(layout, plan)
        stored_sites = None
        if specimen_set and sites_known:
            stored_sites = match_sites(table, layout, plan, specimen_set)
    return Preview(table, layout, stored_sites)


def _has_sites(specimen_set: SpecimenSet | None) -> bool:
    if specimen_set is None or not specimen_set.pk:
        return False
    return specimen_set.sites.exists()


def with_limits_of(procedure: Procedure | None, options: ReadOptions) -> ReadOptions:
    """Take the recording limits that the options do not state from the procedure.

    A word such as ND then stands for the procedure's recording floor.
    """
    if procedure is None:
        return options
    limits = {}
    if options.signal_min is None:
        limits["signal_min"] = procedure.recording_floor
    if options.signal_max is None:
        limits["signal_max"] = procedure.saturation
    return options.model_copy(update=limits)


def earlier_import(upload: Upload) -> Upload | None:
    """Return the program's latest other import of the very same file, if it has one."""
    same_file = Upload.objects.filter(program=upload.program, sha256=upload.sha256)
    imported = same_file.exclude(imported_at=None).exclude(pk=upload.pk)
    return imported.defer("content").first()


def default_set_name(upload: Upload) -> str:
    """Name a new set after its file, with a number if the program has a set of that name."""
    stem = PurePath(upload.filename).stem[:_LONGEST_DEFAULT_SET_NAME]
    similar = SpecimenSet.objects.filter(program=upload.program, name__startswith=stem)
    taken = set(similar.values_list("name", flat=True))
    name = stem
    number = 1
    while name in taken:
        number += 1
        name = f"{stem} ({number})"
    return name


@transaction.atomic
def import_file(
    actor: Actor, program: Program, file: UploadedFile, options: ReadOptions, details: Details
) -> Upload:
    """Import a file in one step. If it is refused, no draft of it is left."""
    draft = receive_file(actor, program, file)
    return import_upload(actor, draft, options, details)


@transaction.atomic
def import_upload(actor: Actor, upload: Upload, options: ReadOptions, details: Details) -> Upload:
    """Store the sites, inspections and readings of a draft."""
    program = upload.program
    actor.require(Permission.EDIT, program)
    # One import at a time in a program, so that two cannot both create a set or an inspector.
    audit.locked(program)
    upload = audit.locked(upload)
    if upload.imported_at:
        raise ConflictError("This file has been imported already.")

    found = preview(upload, options, details.specimen_set)
    table = found.table
    _require_same_inspector(table, details.inspector)
    if found.stored_sites and not table.inspections:
        cause = "The file has no readings, and the set has all its sites already."
        raise InputError(Problem(cause, "Add the readings."))

    specimen_set = _save_specimen_set(actor, upload, found, details.specimen_set)
    sites = found.stored_sites
    if not sites:
        sites = create_sites(actor, specimen_set, table, names_dimension=found.names_dimension)
    if details.procedure and not details.procedure.pk:
        if not details.procedure.signal_unit:
            details.procedure.signal_unit = table.signal_unit
        records.create(actor, details.procedure)

    for inspection in table.inspections:
        code = inspection.inspector or details.inspector
        stored = Inspection(
            program=program,
            specimen_set=specimen_set,
            name=_inspection_name(upload, table, inspection),
            inspector=records.inspector_coded(actor, program, code, details.procedure),
            procedure=details.procedure,
            date=inspection.date or details.date,
            # Forms show a factor as "name: level", so its name may not have a colon.
            factors={name.replace(":", ""): level for name, level in inspection.factors.items()},
            signal_unit=table.signal_unit,
            upload=upload,
            source_column=inspection.column,
        )
        stored = records.create(actor, stored, study_id=details.study_id, origin=upload.replaces)
        create_readings(stored, inspection, sites)

    _mark_imported(upload, specimen_set, options, found)
    reading_count = sum(len(inspection.readings) for inspection in table.inspections)
    changes = {"readings": (None, reading_count), "sha256": (None, upload.sha256)}
    audit.log(actor, "imported", upload, program, changes)
    records.record_created.send(Upload, actor=actor, record=upload, study_id=details.study_id)
    file_imported.send(Upload, actor=actor, upload=upload)
    return upload


def _require_same_inspector(table: Table, stated: str) -> None:
    """Refuse a stated inspector if the file names another one."""
    if not stated:
        return
    for inspection in table.inspections:
        if inspection.inspector and inspection.inspector.casefold() != stated.casefold():
            cause = f'The file names its own inspectors, but "{stated}" was stated.'
            raise InputError(Problem(cause, "Leave the inspector out.", option="inspector"))


def _mark_imported(upload: Upload, specimen_set: SpecimenSet, options: ReadOptions, found: Preview) -> None:
    """Keep with the file how it was read, so that a later reader can read it again in the same way."""
    values = {
        "imported_at": timezone.now(),
        "specimen_set": specimen_set,
        "options": options.model_dump(mode="json", exclude_defaults=True),
        "notes": list(found.table.notes),
        "doubts": list(found.table.doubts),
        "settings": found.table.settings,
        "sheet": found.layout.sheet[:_LONGEST_SHEET_NAME],
        "reader_version": READER_VERSION,
    }
    for name, value in values.items():
        setattr(upload, name, value)
    # The content is large, and is not written again.
    upload.save(update_fields=list(values))


def _save_specimen_set(
    actor: Actor, upload: Upload, found: Preview, specimen_set: SpecimenSet | None
) -> SpecimenSet:
    """Create the set that the file describes, or give a stored set the size unit that it lacks."""
    table = found.table
    if specimen_set is None:
        specimen_set = SpecimenSet(program=upload.program)
    if specimen_set.program != upload.program:
        cause = "The specimen set belongs to another program."
        raise InputError(Problem(cause, "Choose one of this program's."))

    if specimen_set.pk:
        require_convertible(table, specimen_set)
        unit = specimen_set.size_unit or table.size_unit
        return records.update(actor, specimen_set, {"size_unit": unit})

    if not specimen_set.name:
        specimen_set.name = default_set_name(upload)
    specimen_set.size_unit = table.size_unit
    if found.names_dimension:
        specimen_set.size_basis = table.size_basis
    return records.create(actor, specimen_set)


def _inspection_name(upload: Upload, table: Table, inspection: read.Inspection) -> str:
    name = inspection.name
    # A file's only inspection would be called "signal" or "hit", after its column. The file's name says more.
    if len(table.inspections) == 1 and name == inspection.column:
        name = PurePath(upload.filename).stem
    return name[:_LONGEST_INSPECTION_NAME]
