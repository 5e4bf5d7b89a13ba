import django.contrib.postgres.fields
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import reviews.evidence.acts
import specimens.models.base


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0003_seals"),
        ("analyses", "0002_history"),
        ("specimens", "0002_approved_thresholds"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Review",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("threshold", "Decision threshold"),
                            ("capability", "Capability of a procedure"),
                            ("qualification", "Qualification of an inspector"),
                            ("descope", "Descope risk"),
                        ],
                        max_length=20,
                    ),
                ),
                ("title", models.CharField(max_length=200)),
                (
                    "threshold",
                    models.FloatField(
                        blank=True, null=True, validators=[specimens.models.base.validate_measurement]
                    ),
                ),
                (
                    "flaw_size",
                    models.FloatField(
                        blank=True, null=True, validators=[specimens.models.base.validate_size]
                    ),
                ),
                (
                    "size_unit",
                    models.CharField(
                        blank=True,
                        choices=[("in", "in"), ("mil", "mil"), ("mm", "mm"), ("µm", "µm")],
                        max_length=3,
                    ),
                ),
                (
                    "qualify_until",
                    models.DateField(blank=True, help_text="The last day of the qualification.", null=True),
                ),
                (
                    "scope",
                    models.CharField(
                        blank=True,
                        help_text="The inspection that would be dropped, and from what.",
                        max_length=500,
                    ),
                ),
                (
                    "rationale",
                    models.TextField(blank=True, help_text="Why the board should agree.", max_length=5000),
                ),
                ("answers", models.JSONField(blank=True, default=dict)),
                ("responses", models.JSONField(blank=True, default=dict)),
                ("waivers", models.JSONField(blank=True, default=dict)),
                (
                    "attached",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), blank=True, default=list, size=None
                    ),
                ),
                ("involved", models.JSONField(blank=True, default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                            ("superseded", "Superseded"),
                            ("revoked", "Revoked"),
                        ],
                        default=reviews.evidence.acts.State["DRAFT"],
                        max_length=10,
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(default=0, help_text="The last that was submitted."),
                ),
                ("subject", models.TextField(blank=True)),
                ("size_basis", models.CharField(blank=True, max_length=6)),
                ("system_digest", models.CharField(blank=True, max_length=64)),
                (
                    "valid_until",
                    models.DateField(blank=True, help_text="The last day of the approval.", null=True),
                ),
                ("flagged_at", models.DateTimeField(blank=True, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("analyses", models.ManyToManyField(related_name="reviews", to="analyses.analysis")),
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
                        related_name="reviews",
                        to="specimens.inspector",
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reviews",
                        to="specimens.procedure",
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
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "item",
                    models.CharField(
                        blank=True, help_text="The key of the checklist item that it supports.", max_length=40
                    ),
                ),
                ("filename", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("sha256", models.CharField(max_length=64)),
                ("submitted", models.BooleanField(default=False)),
                (
                    "review",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attachments",
                        to="reviews.review",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("stored", models.JSONField()),
                (
                    "review",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="reviews.review",
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("previous", models.CharField(blank=True, max_length=64)),
                ("revision", models.PositiveIntegerField()),
                ("revision_digest", models.CharField(max_length=64)),
                ("meaning", models.CharField(max_length=10)),
                ("declaration", models.TextField(blank=True)),
                ("state", models.CharField(max_length=10)),
                ("username", models.CharField(max_length=150)),
                ("name", models.CharField(blank=True, max_length=150)),
                ("role", models.CharField(max_length=120)),
                ("at", models.DateTimeField()),
                ("text", models.TextField(blank=True, max_length=5000)),
                ("seen", models.CharField(blank=True, max_length=64)),
                ("conditions", models.TextField(blank=True, max_length=5000)),
                ("valid_until", models.DateField(blank=True, null=True)),
                ("quorum", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("seal", models.TextField()),
                (
                    "review",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="reviews.review",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.AddIndex(
            model_name="review",
            index=models.Index(fields=["program", "-id"], name="reviews_rev_program_ce69e6_idx"),
        ),
        migrations.AddIndex(
            model_name="review",
            index=models.Index(fields=["state"], name="reviews_rev_state_c8a2b3_idx"),
        ),
        migrations.AddConstraint(
            model_name="review",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "approved")),
                fields=("program", "subject"),
                name="one_approval_a_subject",
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(fields=("review", "number"), name="one_revision_a_number"),
        ),
        migrations.AddConstraint(
            model_name="step",
            constraint=models.UniqueConstraint(fields=("review", "position"), name="one_step_a_position"),
        ),
    ]
