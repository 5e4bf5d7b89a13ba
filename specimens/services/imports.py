"""From an uploaded file to stored inspections: whole, or not at all."""

import datetime as dt
import hashlib
import random
from collections import Counter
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
from podlib.reading.units import convert_size, holds_lengths
from podlib.reading.version import READER_VERSION
from specimens.models import Inspection, Procedure, Reading, Site, Specimen, SpecimenSet, Upload
from specimens.services import records
from specimens.services.site_matching import match_sites, require_convertible

_BATCH = 2000

file_imported = Signal()  # sent inside the transaction that stores the file


@dataclass(frozen=True)
class Details:
    """What the file does not say. A set or procedure that is not yet saved is created on the way."""

    specimen_set: SpecimenSet | None = None
    procedure: Procedure | None = None
    inspector: str = ""  # a code
    date: dt.date | None = None


@dataclass(frozen=True)
class Preview:
    table: Table
    layout: Layout
    stored_sites: list[Site] | None  # where the readings belong to a set that has its sites already

    @property
    def names_dimension(self) -> bool:
        """Whether the file says that its size is a length or a depth."""
        return bool(self.layout.having(Role.LENGTH, Role.DEPTH))

    @property
    def counts(self) -> dict[str, int]:
        outcomes = Counter(reading.outcome for each in self.table.inspections for reading in each.readings)
        sites: list[Site] | tuple[read.Site, ...] = self.stored_sites or self.table.sites
        flawed = sum(site.flawed for site in sites)
        return {
            **{"flawed": flawed, "unflawed": len(sites) - flawed, "inspections": len(self.table.inspections)},
            "readings": outcomes.total() - outcomes[read.Outcome.NOT_INSPECTED],
            "censored": outcomes[read.Outcome.BELOW] + outcomes[read.Outcome.ABOVE],
            **{"missing": outcomes[read.Outcome.NOT_INSPECTED], "left_out": len(self.layout.left_out)},
        }

    @property
    def sized_table(self) -> Table:
        """With the stored set's flaws, which a file of its readings need not repeat."""
        if not self.stored_sites:
            return self.table
        found = self.stored_sites[0].specimen_set
        sites = (
            read.Site(s.label, s.flawed, s.specimen_label, size=s.size(found.size_basis))
            for s in self.stored_sites
        )
        return replace(self.table, sites=tuple(sites), size_unit=found.size_unit)


def receive_file(actor: Actor, program: Program, file: UploadedFile) -> Upload:
    """Keep a file as a draft, so that its uploader can check how it is read."""
    upload = unsaved(actor, program, file)
    upload.save()
    return upload


def unsaved(actor: Actor, program: Program, file: UploadedFile) -> Upload:
    actor.require(Permission.EDIT, program)
    check_size(file.size or 0)
    content = file.read()
    return Upload(
        program=program,
        filename="".join(filter(str.isprintable, file.name or "")) or "readings.csv",
        content=content,
        sha256=hashlib.sha256(content).hexdigest(),
        created_by=actor.user,
    )


def preview(upload: Upload, options: ReadOptions, specimen_set: SpecimenSet | None) -> Preview:
    return preview_of(layout_of(upload, options, specimen_set), specimen_set)


def layout_of(upload: Upload, options: ReadOptions, specimen_set: SpecimenSet | None) -> Layout:
    """The first half of a preview. It shows the table even where a question about it is open."""
    return read_layout(bytes(upload.content), options, may_lack_sizes=_has_sites(specimen_set))


def preview_of(layout: Layout, specimen_set: SpecimenSet | None) -> Preview:
    known = specimen_set if _has_sites(specimen_set) else None
    with layout.naming_places():
        plan = make_plan(layout, sites_known=known is not None, sites_alone=True)
        table = build_table(layout, plan)
        return Preview(table, layout, match_sites(table, layout, plan, known) if known else None)


def _has_sites(specimen_set: SpecimenSet | None) -> bool:
    return bool(specimen_set and specimen_set.pk and specimen_set.sites.exists())


def with_limits_of(procedure: Procedure | None, options: ReadOptions) -> ReadOptions:
    """A word such as ND stands for the procedure's recording floor, unless another floor is stated."""
    if procedure is None:
        return options
    limits = {"signal_min": procedure.recording_floor, "signal_max": procedure.saturation}
    return options.model_copy(
        update={name: limit for name, limit in limits.items() if getattr(options, name) is None}
    )


def earlier_import(upload: Upload) -> Upload | None:
    same = Upload.objects.filter(program=upload.program, sha256=upload.sha256).exclude(imported_at=None)
    return same.exclude(pk=upload.pk).defer("content").first()


@transaction.atomic
def import_file(
    actor: Actor, program: Program, file: UploadedFile, options: ReadOptions, details: Details
) -> Upload:
    return import_upload(actor, receive_file(actor, program, file), options, details)


@transaction.atomic
def import_upload(actor: Actor, upload: Upload, options: ReadOptions, details: Details) -> Upload:
    program = upload.program
    actor.require(Permission.EDIT, program)
    # One import at a time in a program, so that two cannot both create a set or an inspector.
    audit.locked(program)
    upload = audit.locked(upload)
    if upload.imported_at:
        raise ConflictError("This file has been imported already.")
    found = preview(upload, options, details.specimen_set)
    table = found.table
    if details.inspector and {i.inspector.casefold() for i in table.inspections} - {
        "",
        details.inspector.casefold(),
    }:
        cause = f'The file names its own inspectors, but "{details.inspector}" was stated.'
        raise InputError(Problem(cause, "Leave the inspector out.", option="inspector"))
    if found.stored_sites and not table.inspections:
        raise InputError(
            Problem("The file has no readings, and the set has all its sites already.", "Add the readings.")
        )
    specimen_set = _specimen_set(actor, upload, found, details.specimen_set)
    sites = found.stored_sites or _create_sites(actor, specimen_set, found)
    if details.procedure and not details.procedure.pk:
        details.procedure.signal_unit = details.procedure.signal_unit or table.signal_unit
        records.create(actor, details.procedure)

    for inspection in table.inspections:
        stored = Inspection(
            program=program,
            specimen_set=specimen_set,
            name=_inspection_name(upload, table, inspection),
            inspector=records.inspector_coded(
                actor, program, inspection.inspector or details.inspector, details.procedure
            ),
            procedure=details.procedure,
            date=inspection.date or details.date,
            factors={name.replace(":", ""): value for name, value in inspection.factors.items()},
            signal_unit=table.signal_unit,
            upload=upload,
            source_column=inspection.column,
        )
        _create_readings(records.create(actor, stored), inspection, sites)

    upload.imported_at, upload.specimen_set = timezone.now(), specimen_set
    upload.options, upload.notes = options.model_dump(mode="json", exclude_defaults=True), list(table.notes)
    upload.doubts, upload.settings, upload.sheet = (
        list(table.doubts),
        table.settings,
        found.layout.sheet[:100],
    )
    upload.reader_version = READER_VERSION
    read_from_it = ["options", "notes", "doubts", "settings", "sheet", "reader_version"]
    upload.save(update_fields=["imported_at", "specimen_set", *read_from_it])
    count = sum(len(inspection.readings) for inspection in table.inspections)
    audit.log(
        actor, "imported", upload, program, {"readings": (None, count), "sha256": (None, upload.sha256)}
    )
    file_imported.send(Upload, actor=actor, upload=upload)
    return upload


def default_set_name(upload: Upload) -> str:
    stem = PurePath(upload.filename).stem[:140]
    taken = set(
        SpecimenSet.objects.filter(program=upload.program, name__startswith=stem).values_list(
            "name", flat=True
        )
    )
    names = (stem, *(f"{stem} ({number})" for number in range(2, len(taken) + 2)))
    return next(name for name in names if name not in taken)


def _specimen_set(actor: Actor, upload: Upload, found: Preview, given: SpecimenSet | None) -> SpecimenSet:
    specimen_set, table = given or SpecimenSet(program=upload.program), found.table
    if specimen_set.program != upload.program:
        raise InputError(
            Problem("The specimen set belongs to another program.", "Choose one of this program's.")
        )
    if specimen_set.pk:
        require_convertible(table, specimen_set)
        unit = specimen_set.size_unit or table.size_unit
        return records.update(actor, specimen_set, {"size_unit": unit})
    specimen_set.name = specimen_set.name or default_set_name(upload)
    specimen_set.size_unit = table.size_unit
    if found.names_dimension:
        specimen_set.size_basis = table.size_basis
    return records.create(actor, specimen_set)


def _create_sites(actor: Actor, specimen_set: SpecimenSet, found: Preview) -> list[Site]:
    table = found.table
    specimens = {specimen.label: specimen for specimen in specimen_set.specimens.all()}
    labels = dict.fromkeys(
        site.specimen for site in table.sites if site.specimen and site.specimen not in specimens
    )
    added = Specimen.objects.bulk_create(
        (Specimen(specimen_set=specimen_set, label=label) for label in labels), _BATCH
    )
    specimens.update((specimen.label, specimen) for specimen in added)

    def stored(position: int, site: read.Site) -> Site:
        length, depth = _length_and_depth(site, found, specimen_set)
        return Site(
            specimen_set=specimen_set,
            specimen=specimens.get(site.specimen),
            label=site.label,
            flawed=site.flawed,
            length=length,
            depth=depth,
            position=position,
        )

    sites = [stored(*each) for each in enumerate(table.sites)]
    Site.objects.bulk_create(random.SystemRandom().sample(sites, len(sites)), _BATCH)
    counts = {"specimens": (None, len(added)), "sites": (None, len(sites))}
    audit.log(actor, "imported sites into", specimen_set, specimen_set.program, counts)
    return sites


def _length_and_depth(
    site: read.Site, found: Preview, specimen_set: SpecimenSet
) -> tuple[float | None, float | None]:
    """In the set's unit."""

    def converted(size: float | None) -> float | None:
        return convert_size(size, found.table.size_unit, specimen_set.size_unit)

    if found.names_dimension and holds_lengths(specimen_set.size_unit):
        return converted(site.length), converted(site.depth)
    # The file has just one size for a flaw, which is the one that the set is sized by.
    if specimen_set.size_basis == "depth":
        return None, converted(site.size)
    return converted(site.size), None


def _inspection_name(upload: Upload, table: Table, inspection: read.Inspection) -> str:
    alone = len(table.inspections) == 1 and inspection.name == inspection.column
    return (PurePath(upload.filename).stem if alone else inspection.name)[:200]


def _create_readings(stored: Inspection, inspection: read.Inspection, sites: list[Site]) -> None:
    readings = (
        Reading(
            inspection=stored,
            site=sites[reading.site],
            outcome=reading.outcome,
            signal=reading.signal,
            gain_db=reading.gain_db,
            factors=_storable(reading.factors or {}),
            source_row=reading.row,
        )
        for reading in inspection.readings
    )
    Reading.objects.bulk_create(readings, _BATCH)


def _storable(factors: dict[str, str]) -> dict[str, str]:
    """PostgreSQL keeps any character in JSON but the null."""
    return {name.replace("\0", ""): level.replace("\0", "") for name, level in factors.items()}
