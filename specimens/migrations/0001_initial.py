import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import specimens.models.base


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Site",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "label",
                    models.CharField(
                        help_text="Inspectors see it, so it should not hint at a flaw.", max_length=90
                    ),
                ),
                ("flawed", models.BooleanField()),
                (
                    "length",
                    models.FloatField(
                        blank=True, null=True, validators=[specimens.models.base.validate_size]
                    ),
                ),
                (
                    "depth",
                    models.FloatField(
                        blank=True, null=True, validators=[specimens.models.base.validate_size]
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Specimen",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "label",
                    models.CharField(
                        help_text="Inspectors see it, so it should not hint at a flaw.", max_length=90
                    ),
                ),
                ("notes", models.TextField(blank=True, max_length=5000)),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Inspector",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "code",
                    models.CharField(help_text="How files and reports name this inspector.", max_length=80),
                ),
                (
                    "method",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("ET", "Eddy current (ET)"),
                            ("UT", "Ultrasonic (UT)"),
                            ("PT", "Penetrant (PT)"),
                            ("MT", "Magnetic particle (MT)"),
                            ("RT", "Radiographic (RT)"),
                            ("other", "Other"),
                        ],
                        max_length=5,
                    ),
                ),
                (
                    "certification_level",
                    models.PositiveSmallIntegerField(
                        blank=True, choices=[(1, "Level 1"), (2, "Level 2"), (3, "Level 3")], null=True
                    ),
                ),
                ("certification_expires", models.DateField(blank=True, null=True)),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        help_text="With the inspector role, this member can record this inspector's readings.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="account",
                    ),
                ),
            ],
            options={
                "ordering": ["code", "id"],
            },
        ),
        migrations.CreateModel(
            name="Procedure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("name", models.CharField(max_length=120)),
                ("revision", models.CharField(blank=True, max_length=20)),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("ET", "Eddy current (ET)"),
                            ("UT", "Ultrasonic (UT)"),
                            ("PT", "Penetrant (PT)"),
                            ("MT", "Magnetic particle (MT)"),
                            ("RT", "Radiographic (RT)"),
                            ("other", "Other"),
                        ],
                        max_length=5,
                    ),
                ),
                ("signal_unit", models.CharField(blank=True, help_text="Such as V or %FSH.", max_length=30)),
                (
                    "recording_floor",
                    models.FloatField(
                        blank=True,
                        help_text="A reading at or below it is censored.",
                        null=True,
                        validators=[specimens.models.base.validate_measurement],
                    ),
                ),
                (
                    "saturation",
                    models.FloatField(
                        blank=True,
                        help_text="A reading at or above it is censored.",
                        null=True,
                        validators=[specimens.models.base.validate_measurement],
                    ),
                ),
                (
                    "equipment_settings",
                    models.JSONField(
                        blank=True, default=dict, validators=[specimens.models.base.validate_pairs]
                    ),
                ),
                ("description", models.TextField(blank=True, max_length=5000)),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
            ],
            options={
                "ordering": ["name", "revision", "id"],
            },
        ),
        migrations.CreateModel(
            name="Inspection",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "name",
                    models.CharField(
                        help_text="Tells this pass from others over the same set.", max_length=200
                    ),
                ),
                ("date", models.DateField(blank=True, null=True)),
                (
                    "factors",
                    models.JSONField(
                        blank=True, default=dict, validators=[specimens.models.base.validate_pairs]
                    ),
                ),
                (
                    "signal_unit",
                    models.CharField(
                        blank=True, help_text="Needed only where the procedure has none.", max_length=30
                    ),
                ),
                (
                    "withdrawn",
                    models.BooleanField(
                        default=False,
                        help_text="For a mistaken import or run. It stays on record, but cannot be analysed.",
                    ),
                ),
                ("source_column", models.CharField(blank=True, max_length=90)),
                ("revision", models.PositiveIntegerField(default=1)),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
                (
                    "inspector",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="inspections",
                        to="specimens.inspector",
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="inspections",
                        to="specimens.procedure",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Reading",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("signal", "Signal"),
                            ("below", "Below"),
                            ("above", "Above"),
                            ("hit", "Hit"),
                            ("miss", "Miss"),
                            ("not_inspected", "Not inspected"),
                        ],
                        max_length=13,
                    ),
                ),
                (
                    "signal",
                    models.FloatField(
                        help_text="For a censored signal, the limit that it lies beyond.", null=True
                    ),
                ),
                ("gain_db", models.FloatField(null=True)),
                ("source_row", models.PositiveIntegerField(null=True)),
                ("revision", models.PositiveIntegerField(default=1)),
                (
                    "inspection",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="specimens.inspection",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="specimens.site",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(help_text="The revision of the reading that was replaced."),
                ),
                (
                    "old_outcome",
                    models.CharField(
                        choices=[
                            ("signal", "Signal"),
                            ("below", "Below"),
                            ("above", "Above"),
                            ("hit", "Hit"),
                            ("miss", "Miss"),
                            ("not_inspected", "Not inspected"),
                        ],
                        max_length=13,
                    ),
                ),
                ("old_signal", models.FloatField(null=True)),
                ("old_gain_db", models.FloatField(null=True)),
                (
                    "new_outcome",
                    models.CharField(
                        choices=[
                            ("signal", "Signal"),
                            ("below", "Below"),
                            ("above", "Above"),
                            ("hit", "Hit"),
                            ("miss", "Miss"),
                            ("not_inspected", "Not inspected"),
                        ],
                        max_length=13,
                    ),
                ),
                ("new_signal", models.FloatField(null=True)),
                ("new_gain_db", models.FloatField(null=True)),
                ("reason", models.TextField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "reading",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="corrections",
                        to="specimens.reading",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="site",
            name="specimen",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.RESTRICT,
                related_name="sites",
                to="specimens.specimen",
            ),
        ),
        migrations.CreateModel(
            name="SpecimenSet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("name", models.CharField(max_length=160)),
                ("material", models.CharField(blank=True, help_text="Such as Inconel 718.", max_length=120)),
                (
                    "geometry",
                    models.CharField(
                        blank=True, help_text="Such as bolt hole or flat plate.", max_length=120
                    ),
                ),
                (
                    "flaw_type",
                    models.CharField(
                        blank=True, help_text="Such as fatigue crack or EDM notch.", max_length=120
                    ),
                ),
                (
                    "size_unit",
                    models.CharField(
                        blank=True,
                        choices=[("in", "in"), ("mil", "mil"), ("mm", "mm"), ("µm", "µm")],
                        help_text="The unit that the sizes are written in. Changing it converts nothing.",
                        max_length=3,
                    ),
                ),
                (
                    "size_basis",
                    models.CharField(
                        choices=[("length", "Length"), ("depth", "Depth")],
                        default="length",
                        help_text="The dimension that analyses take as the flaw size.",
                        max_length=6,
                        verbose_name="sized by",
                    ),
                ),
                ("description", models.TextField(blank=True, max_length=5000)),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="specimen",
            name="specimen_set",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="%(class)ss",
                to="specimens.specimenset",
            ),
        ),
        migrations.AddField(
            model_name="site",
            name="specimen_set",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="%(class)ss",
                to="specimens.specimenset",
            ),
        ),
        migrations.AddField(
            model_name="inspection",
            name="specimen_set",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="inspections",
                to="specimens.specimenset",
            ),
        ),
        migrations.CreateModel(
            name="Threshold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "value",
                    models.FloatField(
                        validators=[specimens.models.base.validate_measurement], verbose_name="threshold"
                    ),
                ),
                (
                    "target_size",
                    models.FloatField(
                        validators=[specimens.models.base.validate_size], verbose_name="target flaw size"
                    ),
                ),
                (
                    "size_unit",
                    models.CharField(
                        choices=[("in", "in"), ("mil", "mil"), ("mm", "mm"), ("µm", "µm")], max_length=3
                    ),
                ),
                (
                    "rationale",
                    models.TextField(
                        blank=True, help_text="Where this threshold comes from.", max_length=5000
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("superseded_at", models.DateTimeField(blank=True, null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="thresholds",
                        to="specimens.procedure",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("filename", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("sha256", models.CharField(max_length=64)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("imported_at", models.DateTimeField(null=True)),
                ("options", models.JSONField(default=dict)),
                ("notes", models.JSONField(default=list)),
                ("doubts", models.JSONField(default=list)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
                (
                    "specimen_set",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.specimenset",
                    ),
                ),
            ],
            options={
                "verbose_name": "import",
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="inspection",
            name="upload",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="inspections",
                to="specimens.upload",
            ),
        ),
        migrations.AddConstraint(
            model_name="inspector",
            constraint=models.UniqueConstraint(
                fields=("program", "code"),
                name="inspector_code_unique",
                violation_error_message="An inspector has that code already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="procedure",
            constraint=models.UniqueConstraint(
                fields=("program", "name", "revision"),
                name="procedure_unique",
                violation_error_message="That revision of the procedure exists.",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.UniqueConstraint(fields=("inspection", "site"), name="one_reading_a_site"),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("outcome__in", ["signal", "below", "above"]), ("signal__isnull", False)),
                    models.Q(
                        models.Q(("outcome__in", ["signal", "below", "above"]), _negated=True),
                        ("signal", None),
                    ),
                    _connector="OR",
                ),
                name="signal_matches_outcome",
            ),
        ),
        migrations.AddConstraint(
            model_name="specimenset",
            constraint=models.UniqueConstraint(
                fields=("program", "name"),
                name="set_name_unique",
                violation_error_message="A specimen set has that name already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="specimen",
            constraint=models.UniqueConstraint(
                fields=("specimen_set", "label"),
                name="specimen_label_unique",
                violation_error_message="The set has a specimen with that label.",
            ),
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.UniqueConstraint(
                fields=("specimen", "label"),
                name="site_label_unique",
                violation_error_message="The specimen has a site with that label.",
            ),
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.UniqueConstraint(
                condition=models.Q(("specimen", None)),
                fields=("specimen_set", "label"),
                name="loose_site_label_unique",
                violation_error_message="The set has a site with that label.",
            ),
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("flawed", True), models.Q(("depth", None), ("length", None)), _connector="OR"
                ),
                name="only_flaws_have_sizes",
                violation_error_message="An unflawed site has no length or depth.",
            ),
        ),
        migrations.AddConstraint(
            model_name="threshold",
            constraint=models.UniqueConstraint(
                condition=models.Q(("superseded_at", None)),
                fields=("procedure",),
                name="one_current_threshold",
            ),
        ),
    ]
