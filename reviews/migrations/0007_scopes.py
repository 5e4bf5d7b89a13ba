import django.db.models.deletion
from django.db import migrations, models

import specimens.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("parts", "0001_initial"),
        ("reviews", "0006_checks_against_todays_rules"),
        ("specimens", "0009_scopes"),
    ]

    operations = [
        migrations.AddField(
            model_name="review",
            name="flaw_type",
            field=models.CharField(blank=True, max_length=120, verbose_name="kind of flaw"),
        ),
        migrations.AddField(
            model_name="review",
            name="geometry",
            field=models.CharField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="review",
            name="least_thickness",
            field=models.FloatField(blank=True, null=True, validators=[specimens.models.base.validate_size]),
        ),
        migrations.AddField(
            model_name="review",
            name="material",
            field=models.CharField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="review",
            name="most_thickness",
            field=models.FloatField(blank=True, null=True, validators=[specimens.models.base.validate_size]),
        ),
        migrations.AddField(
            model_name="review",
            name="surface_condition",
            field=models.CharField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="review",
            name="thickness_unit",
            field=models.CharField(
                blank=True, choices=[("in", "in"), ("mil", "mil"), ("mm", "mm"), ("µm", "µm")], max_length=4
            ),
        ),
        migrations.AddField(
            model_name="review",
            name="zone_digests",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.CreateModel(
            name="ReviewInspector",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "inspector",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="specimens.inspector",
                    ),
                ),
                (
                    "review",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="reviews.review",
                    ),
                ),
            ],
            options={
                "verbose_name": "place in a review",
                "verbose_name_plural": "places in reviews",
            },
        ),
        migrations.AddField(
            model_name="review",
            name="inspectors",
            field=models.ManyToManyField(
                blank=True,
                related_name="joint_reviews",
                through="reviews.ReviewInspector",
                to="specimens.inspector",
            ),
        ),
        migrations.CreateModel(
            name="ReviewZone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "review",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="reviews.review",
                    ),
                ),
                (
                    "zone",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="parts.zone"
                    ),
                ),
            ],
            options={
                "verbose_name": "place in a descope review",
                "verbose_name_plural": "places in descope reviews",
            },
        ),
        migrations.AddField(
            model_name="review",
            name="zones",
            field=models.ManyToManyField(
                blank=True, related_name="descopes", through="reviews.ReviewZone", to="parts.zone"
            ),
        ),
        migrations.AddConstraint(
            model_name="reviewinspector",
            constraint=models.UniqueConstraint(fields=("review", "inspector"), name="an_inspector_once"),
        ),
        migrations.AddConstraint(
            model_name="reviewzone",
            constraint=models.UniqueConstraint(fields=("review", "zone"), name="a_zone_once"),
        ),
    ]
