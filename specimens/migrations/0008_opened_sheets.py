from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("specimens", "0007_flags_on_misread_files"),
    ]

    operations = [
        migrations.AddField(
            model_name="inspection",
            name="sheet_opened",
            field=models.BooleanField(default=False, editable=False),
        ),
    ]
