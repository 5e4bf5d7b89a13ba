from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0004_protect_the_trail"),
    ]

    operations = [
        migrations.CreateModel(
            name="Usage",
            fields=[
                ("key", models.TextField(primary_key=True, serialize=False)),
                ("count", models.IntegerField()),
                ("until", models.DateTimeField()),
            ],
        ),
        # Every API request writes here, and need not wait for the disk.
        migrations.RunSQL("ALTER TABLE accounts_usage SET UNLOGGED", migrations.RunSQL.noop),
    ]
