from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("specimens", "0003_experiments_and_monitoring"),
    ]

    operations = [
        migrations.AddField(
            model_name="upload",
            name="settings",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="upload",
            name="sheet",
            field=models.CharField(blank=True, max_length=100),
        ),
        migrations.AlterField(
            model_name="upload",
            name="sha256",
            field=models.CharField(db_index=True, max_length=64),
        ),
    ]
