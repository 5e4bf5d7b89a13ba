import django.db.models.deletion
import django.db.models.functions.datetime
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0002_program_likelihood_limits"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="History",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=160)),
                ("description", models.TextField(blank=True, max_length=5000)),
                (
                    "size_unit",
                    models.CharField(
                        blank=True,
                        choices=[("in", "in"), ("mil", "mil"), ("mm", "mm"), ("µm", "µm")],
                        help_text="Of flaw sizes, where the records have any.",
                        max_length=3,
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                ("adverse_revision", models.PositiveIntegerField(default=0, editable=False)),
                ("vocabulary", models.JSONField(default=dict, editable=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
            ],
            options={
                "verbose_name": "production history",
                "verbose_name_plural": "production histories",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Import",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("progress", models.FloatField(default=0)),
                ("step", models.CharField(blank=True, max_length=120)),
                ("attempt", models.PositiveSmallIntegerField(default=0)),
                ("touched_at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                ("started_at", models.DateTimeField(null=True)),
                ("finished_at", models.DateTimeField(null=True)),
                ("error", models.TextField(blank=True)),
                ("withdrawn_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("withdrawn_because", models.TextField(blank=True, editable=False, max_length=2000)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("succeeded", "Succeeded"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        max_length=9,
                    ),
                ),
                (
                    "number",
                    models.PositiveIntegerField(
                        help_text="Its place among the history's imports.", null=True
                    ),
                ),
                ("filename", models.CharField(max_length=255)),
                ("sha256", models.CharField(max_length=64)),
                ("options", models.JSONField(default=dict)),
                (
                    "saved_as",
                    models.CharField(
                        blank=True, help_text="The mapping that it was saved as.", max_length=120
                    ),
                ),
                ("rows", models.PositiveIntegerField(help_text="Records that it holds.", null=True)),
                (
                    "added",
                    models.PositiveIntegerField(help_text="Those that were not stored already.", null=True),
                ),
                ("notes", models.JSONField(default=list)),
                ("problems", models.JSONField(default=list)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "history",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="imports",
                        to="production.history",
                    ),
                ),
                (
                    "program",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.program",
                    ),
                ),
            ],
            options={
                "verbose_name": "production import",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Piece",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pieces",
                        to="production.import",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ProcessChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("withdrawn_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("withdrawn_because", models.TextField(blank=True, editable=False, max_length=2000)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("date", models.DateField(help_text="The first day of the new process.")),
                (
                    "part",
                    models.CharField(blank=True, help_text="Leave it empty for every part.", max_length=160),
                ),
                ("description", models.TextField(max_length=2000, verbose_name="what changed")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "history",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="production.history",
                    ),
                ),
            ],
            options={
                "ordering": ["-date", "-id"],
            },
        ),
        migrations.CreateModel(
            name="Record",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source", models.PositiveIntegerField(help_text="The number of its import.")),
                ("row", models.PositiveIntegerField()),
                ("run", models.PositiveIntegerField()),
                ("part", models.CharField(db_collation="C", max_length=160)),
                ("serial", models.CharField(db_collation="C", max_length=160)),
                ("feature", models.CharField(db_collation="C", max_length=160)),
                ("feature_type", models.CharField(db_collation="C", max_length=160)),
                ("material", models.CharField(db_collation="C", max_length=160)),
                ("method", models.CharField(db_collation="C", max_length=160)),
                ("specification", models.CharField(db_collation="C", max_length=160)),
                ("date", models.DateField(null=True)),
                (
                    "stage",
                    models.CharField(
                        choices=[("initial", "initial"), ("reinspection", "reinspection")],
                        db_collation="C",
                        max_length=12,
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pass", "pass"),
                            ("report", "report"),
                            ("reject", "reject"),
                            ("counts", "counts"),
                        ],
                        db_collation="C",
                        max_length=6,
                    ),
                ),
                ("inspected", models.IntegerField()),
                ("rejected", models.IntegerField()),
                ("reported", models.IntegerField()),
                ("disposition", models.CharField(db_collation="C", max_length=160)),
                ("size", models.FloatField(null=True)),
                (
                    "history",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="records",
                        to="production.history",
                    ),
                ),
            ],
            options={
                "verbose_name": "production record",
            },
        ),
        migrations.CreateModel(
            name="Ruling",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("withdrawn_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("withdrawn_because", models.TextField(blank=True, editable=False, max_length=2000)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("part", models.CharField(blank=True, max_length=160)),
                ("serial", models.CharField(blank=True, max_length=160)),
                ("feature", models.CharField(blank=True, max_length=160)),
                ("disposition", models.CharField(blank=True, max_length=160)),
                ("counts", models.BooleanField(help_text="Whether it counts as a rejection.")),
                ("reason", models.TextField(max_length=2000)),
                ("last_source", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "history",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="production.history",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="ColumnMapping",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=120)),
                (
                    "columns",
                    models.JSONField(blank=True, default=dict, help_text="The field that each header holds."),
                ),
                (
                    "outcomes",
                    models.JSONField(
                        blank=True, default=dict, help_text="What each of the form's own codes means."
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.program"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("program", "name"),
                        name="one_mapping_a_name",
                        violation_error_message="The program has a mapping of that name.",
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="history",
            constraint=models.UniqueConstraint(
                fields=("program", "name"),
                name="one_history_a_name",
                violation_error_message="The program has a history of that name.",
            ),
        ),
        migrations.AddConstraint(
            model_name="import",
            constraint=models.UniqueConstraint(fields=("history", "number"), name="one_import_a_number"),
        ),
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                fields=["history", "part", "serial", "source", "run", "id"], name="records_by_unit"
            ),
        ),
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                condition=models.Q(("outcome", "pass"), _negated=True),
                fields=["history", "outcome", "part", "serial", "source", "run", "id"],
                name="records_not_passed",
            ),
        ),
    ]
