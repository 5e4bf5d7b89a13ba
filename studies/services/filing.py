"""Each new record joins a study: the one that is named, that of its data, or one that is made for it."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Model, Q
from django.http import Http404

from accounts.models import Program
from accounts.rules.access import Actor
from analyses.models import Analysis
from experiments.models import Experiment
from specimens.models import Inspection, Procedure, SpecimenSet, Threshold, Upload
from studies import visible
from studies.models import LONGEST_NAME, Filed, Filing, Study, field_for
from studies.queries import newest_study_of, study_of
from studies.services import editing


def file_new_record(
    actor: Actor, record: Model, study_id: int | None = None, origin: Model | None = None, **_: Any
) -> None:
    """Receives the signal `record_created`."""
    if not isinstance(record, Filed | SpecimenSet | Upload):
        return
    if study_id is None:
        study = _study_behind(origin)
    else:
        study = _named_study(actor, record.program, study_id)

    if isinstance(record, Upload):
        _file_list_of_specimens(actor, record, study)
    elif isinstance(record, SpecimenSet):
        # A set that is made by itself is stock. It joins a study with its first run.
        if study:
            study.specimen_sets.add(record)
    else:
        put_in(study or _study_of_data(record) or _new_study_for(actor, record), record)


def put_in(study: Study, record: Filed) -> None:
    """File a record, and with it the specimen set that it is of. The caller has checked the permission."""
    of_record: dict[str, Any] = {field_for(record): record}
    Filing.objects.update_or_create(**of_record, defaults={"study": study})
    if isinstance(record, Inspection | Experiment):
        study.specimen_sets.add(record.specimen_set)


def _named_study(actor: Actor, program: Program, study_id: int) -> Study:
    study = visible.studies(actor).filter(pk=study_id).first()
    if study is None:
        raise Http404(f"There is no study {study_id} in your programs.")
    if study.program_id != program.pk:
        raise ValidationError({"study": "That study belongs to another program."})
    return study


def _study_behind(origin: Model | None) -> Study | None:
    """The study of the record that a new one was made from."""
    if isinstance(origin, Filed):
        return study_of(origin)
    if isinstance(origin, Upload):
        return newest_study_of(origin.inspections.all())
    if isinstance(origin, Threshold) and origin.review:
        return Study.objects.filter(reviews=origin.review).first()
    return None


def _file_list_of_specimens(actor: Actor, upload: Upload, study: Study | None) -> None:
    """A file of readings has joined a study through its inspections. Any other joins through its set."""
    specimen_set = upload.specimen_set
    if specimen_set is None or upload.inspections.exists():
        return
    if study is None:
        study = specimen_set.studies.first()
    if study is None:
        study = editing.create(actor, Study(program=upload.program, name=specimen_set.name))
    study.specimen_sets.add(specimen_set)


def _study_of_data(record: Filed) -> Study | None:
    if isinstance(record, Inspection | Experiment):
        return _newest_study_on(record.specimen_set, record.procedure)
    if isinstance(record, Analysis):
        if record.history:
            return study_of(record.history)
        return newest_study_of(record.inspections.all())
    return None


def _newest_study_on(specimen_set: SpecimenSet, procedure: Procedure | None) -> Study | None:
    """More runs on a set go on with its study. Runs of another procedure ask another question."""
    studies = specimen_set.studies.all()
    if procedure:
        studies = studies.filter(Q(procedure=procedure) | Q(procedure=None))
    return studies.first()


def _new_study_for(actor: Actor, record: Filed) -> Study:
    study = Study(program=record.program, name=record.name)
    if isinstance(record, Inspection | Experiment):
        study.procedure = record.procedure
    if isinstance(record, Inspection):
        study.name = _name_after(record.specimen_set, record.procedure)
    return editing.create(actor, study)


def _name_after(specimen_set: SpecimenSet, procedure: Procedure | None) -> str:
    """A study is named after its set. The procedure tells it from the set's earlier studies."""
    if procedure and specimen_set.studies.exists():
        return f"{specimen_set}, by {procedure}"[:LONGEST_NAME]
    return specimen_set.name
