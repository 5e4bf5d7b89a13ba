from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("specimens", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="threshold",
            name="approved_until",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="threshold",
            name="review",
            field=models.PositiveBigIntegerField(
                blank=True, help_text="The review that approved it.", null=True
            ),
        ),
    ]
