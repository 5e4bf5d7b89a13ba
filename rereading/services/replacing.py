"""A new import takes the place of a flagged one, in the transaction that stores it.

The old inspections or records are withdrawn at that moment, so nothing counts twice and nothing is missing.
The old import stays flagged, because its analyses rest on it for good.
"""

from collections.abc import Iterator
from typing import Any

from django.db.models import F
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError
from accounts.services import audit
from background.models import Status
from podlib.reading import InputError, Problem
from podlib.reading.problems import quoted
from podlib.reading.records.columns.mapping import plain
from podlib.reading.records.record import Field
from production.models import ColumnMapping, Import, Ruling
from production.services import histories
from rereading.jobs.reading import read_once_more
from rereading.models import Rereading, State
from rereading.rules.replaceable import require_replaceable
from rereading.services.carrying_over import carry_over
from rereading.services.flags import set_flag
from specimens.models import Upload
from specimens.services import records


def after_readings_import(actor: Actor, upload: Upload, **_: Any) -> None:
    """Receives the signal `file_imported`."""
    old = upload.replaces
    if old is None:
        return
    assert isinstance(old, Upload), "an import replaces one of its own kind"
    rereading = audit.locked(old.rereading)
    # Another draft of the same file may have been imported since this one was made.
    require_replaceable(rereading)
    left_to_do = carry_over(actor, old, upload)
    for inspection in old.inspections.filter(withdrawn=False):
        records.update(actor, inspection, {"withdrawn": True}, _why_withdrawn(upload))

    if upload.specimen_set_id == old.specimen_set_id:
        rereading.sites_differ = False  # the file's sites were all found in the set
    elif rereading.sites_differ and old.specimen_set:
        others = old.specimen_set.inspections.filter(withdrawn=False).count()
        if others:
            left_to_do.append(
                f'The old set "{old.specimen_set}" has other inspections ({others}), whose analyses stay '
                "flagged. Import or enter their readings in the new set, and withdraw them."
            )
    _record_replacement(actor, rereading, upload, left_to_do)


def after_production_import(job: Import, status: str, **_: Any) -> None:
    """Receives the signal `job_finished` of a production import."""
    old = job.replaces
    if old is None or status != Status.SUCCEEDED:
        return
    assert isinstance(old, Import), "an import replaces one of its own kind"
    rereading = audit.locked(old.rereading)
    try:
        require_replaceable(rereading)
    except ConflictError as error:
        # The job fails with this message, and its records are rolled back.
        raise InputError(Problem(str(error), "Nothing was imported.")) from error

    # The one who started the import had the permission then. A worker finishes it in their name.
    actor = Actor(job.created_by, "system")
    old = audit.locked(old)
    if not old.withdrawn_at:
        histories.record_withdrawal(actor, old, _why_withdrawn(job))
        _read_later_imports_again(old, job)

    left_to_do = [*_advice_on_rulings(job), *_advice_on_mappings(job)]
    _record_replacement(actor, rereading, job, left_to_do)


def _advice_on_rulings(new: Import) -> Iterator[str]:
    # A ruling on a disposition also holds for later imports, so only those on single cases matter.
    clearing = Ruling.objects.filter(history=new.history_id, withdrawn_at=None, counts=False, disposition="")
    if count := clearing.count():
        yield (
            f"The history has rulings that clear a case ({count}). A ruling does not clear a rejection that "
            "was imported after it, so rule again on those that are in this file."
        )


def _advice_on_mappings(new: Import) -> Iterator[str]:
    """A saved mapping holds every header, so it would have the next file misread in the same way."""
    columns = new.options.get("columns", {})
    used = {plain(header) for header, field in columns.items() if field != Field.IGNORE}
    for mapping in ColumnMapping.objects.filter(program=new.program):
        ignored = [header for header, field in mapping.columns.items() if field == Field.IGNORE]
        if needed := [header for header in ignored if plain(header) in used]:
            yield (
                f'The saved mapping "{mapping}" leaves out {quoted(needed)}, which this import uses. '
                "Edit the mapping before the next file is imported."
            )


def _read_later_imports_again(old: Import, new: Import) -> None:
    """A later import may have skipped a record that the old import held, and that the new one lacks."""
    later = Import.objects.filter(history=old.history_id, number__gt=old.number, withdrawn_at=None)
    with_skipped_records = later.filter(added__lt=F("rows")).exclude(pk=new.pk)
    for upload in with_skipped_records:
        Rereading.objects.get_or_create(production_import=upload, program=upload.program)
        read_once_more(Rereading.objects.filter(production_import=upload))


def _why_withdrawn(new: Upload | Import) -> str:
    return f"The file was imported again, as {audit.record_type(new)} {new.pk}."


def _record_replacement(
    actor: Actor, rereading: Rereading, new: Upload | Import, left_to_do: list[str]
) -> None:
    rereading.state = State.REPLACED
    rereading.replaced_by = new.pk
    rereading.left_to_do = left_to_do
    rereading.settled_by = actor.user
    rereading.settled_at = timezone.now()
    rereading.reason = ""
    rereading.save()
    set_flag(rereading)
    audit.log(actor, "replaced", rereading.subject, rereading.program, {"replaced_by": (None, new.pk)})
