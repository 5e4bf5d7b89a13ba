import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("analyses", "0001_initial"),
        ("production", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="analysis",
            name="history",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="analyses",
                to="production.history",
            ),
        ),
        migrations.AddField(
            model_name="analysis",
            name="history_revision",
            field=models.PositiveIntegerField(null=True),
        ),
    ]
