from django.db import migrations, models
from django.db.models.functions import Now


class Migration(migrations.Migration):
    dependencies = [("analyses", "0004_flags_on_misread_files")]

    operations = [
        migrations.AddField("heartbeat", "processes", models.PositiveIntegerField(db_default=1)),
        migrations.AddField("heartbeat", "started_at", models.DateTimeField(db_default=Now())),
    ]
