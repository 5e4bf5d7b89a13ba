"""The steps that the demo's studies are made of."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Program
from accounts.rules.access import Actor
from analyses import services
from analyses.models import Analysis
from podlib.reading import ReadOptions
from specimens.models import Inspection, Procedure, SpecimenSet
from specimens.services import imports, records


@dataclass(frozen=True)
class Builder:
    engineer: Actor
    program: Program

    def procedure(self, name: str, method: str, **values: Any) -> Procedure:
        return records.create(
            self.engineer, Procedure(program=self.program, name=name, revision="A", method=method, **values)
        )

    def load(self, example: str, specimen_set: SpecimenSet, procedure: Procedure) -> list[Inspection]:
        file = SimpleUploadedFile(
            f"{example}.csv", (files("specimens") / "examples" / f"{example}.csv").read_bytes()
        )
        specimen_set.program = self.program
        upload = imports.import_file(
            self.engineer, self.program, file, ReadOptions(), imports.Details(specimen_set, procedure)
        )
        return list(upload.inspections.all())

    def analyse(
        self, method: str, inspections: list[Inspection], name: str = "", /, **parameters: Any
    ) -> Analysis:
        return services.submit(
            self.engineer,
            self.program,
            method=method,
            parameters=parameters,
            inspections=inspections,
            name=name,
        )
