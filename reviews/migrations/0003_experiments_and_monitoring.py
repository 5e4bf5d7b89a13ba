from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0002_protect_what_is_signed"),
    ]

    operations = [
        migrations.AlterField(
            model_name="review",
            name="kind",
            field=models.CharField(
                choices=[
                    ("threshold", "Decision threshold"),
                    ("capability", "Capability of a procedure"),
                    ("qualification", "Qualification of an inspector"),
                    ("descope", "Descope risk"),
                    ("equivalence", "Drop-in replacement"),
                ],
                max_length=20,
            ),
        ),
        migrations.AlterField(
            model_name="review",
            name="scope",
            field=models.CharField(
                blank=True, help_text="What would be dropped or replaced, and where.", max_length=500
            ),
        ),
    ]
