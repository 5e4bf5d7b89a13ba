import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import specimens.models.base


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("specimens", "0003_experiments_and_monitoring"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="NoiseBatch",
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
                        blank=True, help_text="Such as the part, the station or the shift.", max_length=200
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("signals", models.JSONField()),
                ("parameters", models.JSONField()),
                (
                    "verdict",
                    models.CharField(
                        choices=[("ok", "Ok"), ("investigate", "Investigate"), ("stop", "Stop")],
                        max_length=11,
                    ),
                ),
                ("conclusion", models.TextField()),
                ("results", models.JSONField()),
                ("findings", models.JSONField(blank=True)),
                ("report", models.JSONField()),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "inspector",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.inspector",
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.procedure",
                    ),
                ),
                (
                    "threshold",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.threshold",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "noise batches",
                "ordering": ["-id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StandardizationCheck",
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
                        blank=True, help_text="Such as the part, the station or the shift.", max_length=200
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "responses",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.FloatField(validators=[specimens.models.base.validate_measurement]),
                        help_text="Of the three reference flaws, after the adjustment.",
                        size=None,
                    ),
                ),
                (
                    "gain_db",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(-200.0),
                            django.core.validators.MaxValueValidator(200.0),
                        ],
                        verbose_name="gain adjustment (dB)",
                    ),
                ),
                (
                    "noise",
                    models.FloatField(
                        help_text="Where the standard has no flaw.",
                        validators=[specimens.models.base.validate_measurement],
                    ),
                ),
                ("signal_to_noise", models.FloatField(blank=True, default=0)),
                ("limits", models.JSONField(blank=True, default=dict)),
                (
                    "failures",
                    models.JSONField(
                        blank=True, default=list, help_text="Each limit that was broken, in words."
                    ),
                ),
                ("passed", models.BooleanField(default=False)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "inspector",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.inspector",
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.procedure",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StandardizationLimits",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "references",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.FloatField(
                            validators=[
                                specimens.models.base.validate_measurement,
                            ]
                        ),
                        help_text="The responses that the three reference flaws should give, from the one of the target size up.",
                        size=None,
                    ),
                ),
                (
                    "tolerance",
                    models.FloatField(
                        help_text="Of each response, as a fraction of its amplitude.",
                        validators=[
                            django.core.validators.MinValueValidator(0.001),
                            django.core.validators.MaxValueValidator(1),
                        ],
                    ),
                ),
                (
                    "most_gain_db",
                    models.FloatField(
                        help_text="Up or down.",
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(200.0),
                        ],
                        verbose_name="most gain adjustment (dB)",
                    ),
                ),
                (
                    "least_signal_to_noise",
                    models.FloatField(
                        help_text="The first response over the noise.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000.0),
                        ],
                    ),
                ),
                (
                    "procedure",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="standardization",
                        to="specimens.procedure",
                    ),
                ),
            ],
            options={
                "verbose_name": "standardization limits",
                "verbose_name_plural": "standardization limits",
            },
        ),
        migrations.CreateModel(
            name="Suspension",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("cause", models.TextField(blank=True, max_length=5000)),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                (
                    "batch",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="monitoring.noisebatch",
                    ),
                ),
                (
                    "ended_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "passing_batch",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="monitoring.noisebatch",
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="suspensions",
                        to="specimens.procedure",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddIndex(
            model_name="noisebatch",
            index=models.Index(fields=["procedure", "-id"], name="monitoring__procedu_f3d404_idx"),
        ),
        migrations.AddIndex(
            model_name="standardizationcheck",
            index=models.Index(fields=["procedure", "-id"], name="monitoring__procedu_24b88e_idx"),
        ),
        migrations.AddConstraint(
            model_name="suspension",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ended_at", None)), fields=("procedure",), name="one_open_suspension"
            ),
        ),
    ]
