import django.contrib.postgres.fields
from django.db import migrations, models

import accounts.models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="program",
            name="likelihood_limits",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.FloatField(),
                blank=True,
                default=list,
                help_text="If the program has a risk matrix of its own: the four probabilities at which levels 2 to 5 begin.",
                size=None,
                validators=[accounts.models.validate_limits],
            ),
        ),
    ]
