"""The steps that the demo's studies are made of."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile

from accounts.models import Program
from accounts.rules.access import Actor
from analyses.models import Analysis
from analyses.services import starting
from podlib.reading import ReadOptions
from specimens.models import Inspection, Procedure, SpecimenSet
from specimens.services import imports, records
from studies.models import Study
from studies.services import editing

EXAMPLES = files("specimens") / "examples"


@dataclass(frozen=True)
class Builder:
    """Adds records to the demo program in the name of its engineer."""

    engineer: Actor
    program: Program

    def procedure(self, name: str, method: str, revision: str = "A", **values: Any) -> Procedure:
        procedure = Procedure(program=self.program, name=name, revision=revision, method=method, **values)
        return records.create(self.engineer, procedure)

    def study(self, name: str, purpose: str, procedure: Procedure | None = None, **values: Any) -> Study:
        study = Study(program=self.program, name=name, purpose=purpose, procedure=procedure, **values)
        return editing.create(self.engineer, study)

    def load(self, example: str, specimen_set: SpecimenSet, study: Study) -> list[Inspection]:
        """Imports an example file into a new specimen set of a study, and returns its inspections."""
        filename = f"{example}.csv"
        file = SimpleUploadedFile(filename, (EXAMPLES / filename).read_bytes())
        return self.import_file(file, specimen_set, study)

    def import_file(self, file: UploadedFile, specimen_set: SpecimenSet, study: Study) -> list[Inspection]:
        specimen_set.program = self.program
        details = imports.Details(specimen_set, study.procedure, study_id=study.pk)
        upload = imports.import_file(self.engineer, self.program, file, ReadOptions(), details)
        return list(upload.inspections.all())

    def analyse(
        self,
        method: str,
        inspections: list[Inspection],
        name: str = "",
        /,
        study: Study | None = None,
        **parameters: Any,
    ) -> Analysis:
        """Submits an analysis, by default in its data's study. `add_studies` computes them all at the end."""
        return starting.submit(
            self.engineer,
            self.program,
            method=method,
            parameters=parameters,
            inspections=inspections,
            name=name,
            study_id=study.pk if study else None,
        )
