import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_program_likelihood_limits"),
    ]

    operations = [
        migrations.AddField(
            model_name="auditentry",
            name="seal",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="auditentry",
            name="username",
            field=models.CharField(blank=True, max_length=150),
        ),
        migrations.AddField(
            model_name="program",
            name="marking",
            field=models.CharField(
                blank=True,
                help_text="Stands on every page that leaves the site, such as an export-control notice.",
                max_length=200,
            ),
        ),
        migrations.AddField(
            model_name="program",
            name="quorum",
            field=models.PositiveSmallIntegerField(
                default=1,
                help_text="The board members who must concur before the technical authority can approve.",
                validators=[django.core.validators.MinValueValidator(1)],
            ),
        ),
        migrations.CreateModel(
            name="AuditLink",
            fields=[
                ("position", models.PositiveBigIntegerField(primary_key=True, serialize=False)),
                ("digest", models.CharField(max_length=64)),
                ("seal", models.TextField(blank=True)),
                (
                    "entry",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="link",
                        to="accounts.auditentry",
                    ),
                ),
            ],
        ),
    ]
