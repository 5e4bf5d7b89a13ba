from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("production", "0003_flags_on_misread_files"),
    ]

    operations = [
        migrations.AddField(
            model_name="import",
            name="doubts",
            field=models.JSONField(default=list, help_text="What may have been misread."),
        ),
    ]
