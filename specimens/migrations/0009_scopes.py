from django.conf import settings
from django.db import migrations, models

import specimens.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("specimens", "0008_opened_sheets"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="threshold",
            name="one_current_threshold",
        ),
        migrations.AddField(
            model_name="specimenset",
            name="least_thickness",
            field=models.FloatField(blank=True, null=True, validators=[specimens.models.base.validate_size]),
        ),
        migrations.AddField(
            model_name="specimenset",
            name="most_thickness",
            field=models.FloatField(blank=True, null=True, validators=[specimens.models.base.validate_size]),
        ),
        migrations.AddField(
            model_name="specimenset",
            name="surface_condition",
            field=models.CharField(blank=True, help_text="Such as etched or as machined.", max_length=120),
        ),
        migrations.AddField(
            model_name="specimenset",
            name="thickness_unit",
            field=models.CharField(
                blank=True, choices=[("in", "in"), ("mil", "mil"), ("mm", "mm"), ("µm", "µm")], max_length=4
            ),
        ),
        migrations.AddField(
            model_name="threshold",
            name="scope",
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.AddConstraint(
            model_name="threshold",
            constraint=models.UniqueConstraint(
                condition=models.Q(("review", None), ("superseded_at", None)),
                fields=("procedure",),
                name="one_threshold_set_by_hand",
            ),
        ),
    ]
