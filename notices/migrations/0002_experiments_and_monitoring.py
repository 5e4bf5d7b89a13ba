import django.contrib.postgres.fields
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("notices", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="webhook",
            name="events",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.CharField(
                    choices=[
                        ("analysis.finished", "An analysis has finished"),
                        ("review.decided", "A review was decided, superseded or revoked"),
                        ("review.flagged", "The data of an approved review has changed"),
                        ("threshold.suspended", "Field noise has suspended a threshold"),
                        ("threshold.restored", "A suspended threshold was restored"),
                        ("standardization.failed", "A standardization check failed"),
                    ],
                    max_length=30,
                ),
                size=None,
            ),
        ),
    ]
