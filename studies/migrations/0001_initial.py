import datetime as dt
import re
from collections.abc import Callable
from typing import Any

import django.db.models.deletion
from django.db import migrations, models

import specimens.models.base

# The first release kept these two links only in words.
FOLLOW_UP = re.compile(r", from analysis ([0-9]+): ")
PLANNED_SET = re.compile(r"^Planned in analysis ([0-9]+)\.")
LONGEST_NAME = 200


class Gathering:
    """Takes a program's records in the order in which they were made, and puts each in a study.

    It only adds rows to the new tables, so every digest, seal and audit entry stays valid.
    """

    def __init__(self, apps: Any, program_id: int) -> None:
        self.apps = apps
        self.program_id = program_id
        self.studies_of_set: dict[int, list[Any]] = {}  # by the id of a set, the oldest first
        self.study_of: dict[tuple[str, int], Any] = {}  # by the field of a filing, and the id of the record
        self.newest_by_procedure: dict[str, Any] = {}  # by the name that an analysis stores

    def rows(self, app: str, model: str) -> Any:
        return self.apps.get_model(app, model).objects.filter(program=self.program_id)

    def gather(self) -> None:
        analyses = self.rows("analyses", "Analysis").only("name", "created_at", "history", "repeat_of")
        kinds: list[tuple[Callable[[Any], None], Any]] = [
            (self.add_set, self.rows("specimens", "SpecimenSet")),
            (self.add_history, self.rows("production", "History").defer("vocabulary")),
            (self.add_experiment, self.rows("experiments", "Experiment")),
            (self.add_inspection, self.rows("specimens", "Inspection").select_related("run")),
            (self.add_analysis, analyses),
        ]
        # Kind by kind would not do: a set may come from a planning analysis, and an analysis from a set.
        made = [(record, add) for add, records in kinds for record in records.order_by("pk")]
        for record, add in sorted(made, key=lambda pair: pair[0].created_at):
            add(record)

        filing = self.apps.get_model("studies", "Filing")
        filings = [filing(study=study, **{f"{field}_id": pk}) for (field, pk), study in self.study_of.items()]
        filing.objects.bulk_create(filings, batch_size=1000)

    def new_study(self, name: str, created_at: dt.datetime) -> Any:
        study = self.rows("studies", "Study").create(program_id=self.program_id, name=name[:LONGEST_NAME])
        study.created_at = created_at
        study.save()
        return study

    def study_named_in(self, pattern: re.Pattern[str], text: str) -> Any:
        found = pattern.search(text)
        if found is None:
            return None
        return self.study_of.get(("analysis", int(found[1])))

    def add_set(self, specimen_set: Any) -> None:
        if specimen_set.pk in self.studies_of_set:
            return
        study = self.study_named_in(PLANNED_SET, specimen_set.description)
        if study is None:
            study = self.new_study(specimen_set.name, specimen_set.created_at)
        study.specimen_sets.add(specimen_set)
        self.studies_of_set[specimen_set.pk] = [study]

    def add_history(self, history: Any) -> None:
        self.study_of["history", history.pk] = self.new_study(history.name, history.created_at)

    def add_experiment(self, experiment: Any) -> None:
        self.study_of["experiment", experiment.pk] = self.study_on_set(experiment)

    def add_inspection(self, inspection: Any) -> None:
        study = None
        if hasattr(inspection, "run"):
            study = self.study_of.get(("experiment", inspection.run.experiment_id))
        self.study_of["inspection", inspection.pk] = study or self.study_on_set(inspection)

    def study_on_set(self, record: Any) -> Any:
        """A set has one study for each procedure that was run on it."""
        if record.specimen_set_id not in self.studies_of_set:
            self.add_set(record.specimen_set)  # the clock was put back between the two
        studies = self.studies_of_set[record.specimen_set_id]
        if record.procedure_id is None:
            return studies[-1]
        for study in studies:
            if study.procedure_id == record.procedure_id:
                return study

        procedure = record.procedure
        name = f"{procedure.name} rev. {procedure.revision}" if procedure.revision else procedure.name
        study = studies[-1]
        if study.procedure_id is not None:
            study = self.new_study(f"{record.specimen_set.name}, by {name}", record.created_at)
            study.specimen_sets.add(record.specimen_set_id)
            studies.append(study)
        study.procedure = procedure
        study.save()
        self.newest_by_procedure[name] = study
        return study

    def add_analysis(self, analysis: Any) -> None:
        self.study_of["analysis", analysis.pk] = (
            self.study_of.get(("analysis", analysis.repeat_of_id))
            or self.study_of.get(("history", analysis.history_id))
            or self.study_of_readings(analysis)
            or self.study_named_in(FOLLOW_UP, analysis.name)
            or self.study_of_field_noise(analysis)
            or self.new_study(analysis.name, analysis.created_at)
        )

    def study_of_readings(self, analysis: Any) -> Any:
        keys = [("inspection", pk) for pk in analysis.sources.values_list("inspection", flat=True)]
        studies = [self.study_of[key] for key in keys if key in self.study_of]
        return max(studies, key=lambda study: study.pk, default=None)

    def study_of_field_noise(self, analysis: Any) -> Any:
        """Pooled noise comes from no inspections, and only its inputs name its procedure."""
        stored = self.rows("analyses", "Analysis").filter(pk=analysis.pk)
        return self.newest_by_procedure.get(stored.values_list("inputs__procedure", flat=True).get())


def gather_into_studies(apps: Any, schema_editor: Any) -> None:
    for program_id in (
        apps.get_model("accounts", "Program").objects.order_by("pk").values_list("pk", flat=True)
    ):
        Gathering(apps, program_id).gather()


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0006_needs_of_an_answer"),
        ("analyses", "0005_what_a_worker_can_take"),
        ("experiments", "0001_initial"),
        ("production", "0005_answers_of_an_import"),
        ("specimens", "0008_opened_sheets"),
    ]

    operations = [
        migrations.CreateModel(
            name="Study",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "purpose",
                    models.TextField(
                        blank=True, help_text="What the study must show, and why.", max_length=5000
                    ),
                ),
                (
                    "target_size",
                    models.FloatField(
                        blank=True,
                        help_text="The smallest flaw that the inspection must find.",
                        null=True,
                        validators=[specimens.models.base.validate_size],
                        verbose_name="target flaw size",
                    ),
                ),
                (
                    "size_unit",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("in", "in"),
                            ("mil", "mil"),
                            ("mm", "mm"),
                            ("µm", "µm"),
                            ("%TW", "%TW"),
                            ("in²", "in²"),
                            ("mil²", "mil²"),
                            ("mm²", "mm²"),
                            ("µm²", "µm²"),
                        ],
                        max_length=4,
                    ),
                ),
                (
                    "retest_of",
                    models.PositiveBigIntegerField(
                        blank=True,
                        help_text="The review that wrote up the failure which this study tests again.",
                        null=True,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "procedure",
                    models.ForeignKey(
                        blank=True,
                        help_text="New runs and the plan start with it.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="studies",
                        to="specimens.procedure",
                    ),
                ),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
                (
                    "specimen_sets",
                    models.ManyToManyField(blank=True, related_name="studies", to="specimens.specimenset"),
                ),
            ],
            options={
                "verbose_name_plural": "studies",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Filing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "analysis",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="filing",
                        to="analyses.analysis",
                    ),
                ),
                (
                    "experiment",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="filing",
                        to="experiments.experiment",
                    ),
                ),
                (
                    "history",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="filing",
                        to="production.history",
                    ),
                ),
                (
                    "inspection",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="filing",
                        to="specimens.inspection",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="filings",
                        to="studies.study",
                    ),
                ),
            ],
        ),
        migrations.RunPython(gather_into_studies, migrations.RunPython.noop),
    ]
