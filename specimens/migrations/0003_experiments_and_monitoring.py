import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("specimens", "0002_approved_thresholds"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="site",
            options={"ordering": ["position", "id"]},
        ),
        migrations.AddField(
            model_name="procedure",
            name="suspended",
            field=models.BooleanField(
                default=False, editable=False, help_text="Field noise has stopped its use."
            ),
        ),
        migrations.AddField(
            model_name="site",
            name="position",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="specimenset",
            name="master",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="copies",
                to="specimens.specimenset",
                verbose_name="master set",
            ),
        ),
        migrations.AddField(
            model_name="specimenset",
            name="revalidated_on",
            field=models.DateField(
                blank=True,
                help_text="A revalidation that passes sets it.",
                null=True,
                verbose_name="last revalidated on",
            ),
        ),
        migrations.AddField(
            model_name="specimenset",
            name="revalidation_months",
            field=models.PositiveSmallIntegerField(
                blank=True,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(240),
                ],
                verbose_name="months between revalidations",
            ),
        ),
    ]
