import django.db.models.deletion
from django.db import migrations, models

import podlib.evidence.acts
from accounts.protection import protect

# PostgreSQL cannot widen a column that a trigger's condition names, so this one is dropped and made again.
GUARD = protect("reviews_review", "OLD.state <> 'draft'", "DELETE")

# A review goes into the newest study among its analyses, and those with data of their own come first.
# The trigger lets nothing change a submitted review. No seal covers its study, so the trigger rests meanwhile.
PUT_REVIEWS_IN_STUDIES = """
ALTER TABLE reviews_review DISABLE TRIGGER follow_the_steps;
UPDATE reviews_review AS review SET study_id = (
    SELECT filing.study_id
    FROM reviews_review_analyses AS cited
    JOIN studies_filing AS filing ON filing.analysis_id = cited.analysis_id
    JOIN analyses_analysis AS analysis ON analysis.id = cited.analysis_id
    WHERE cited.review_id = review.id
    ORDER BY
        analysis.history_id IS NOT NULL OR EXISTS (SELECT FROM analyses_source WHERE analysis_id = analysis.id) DESC,
        filing.study_id DESC
    LIMIT 1
);
SET CONSTRAINTS ALL IMMEDIATE;
ALTER TABLE reviews_review ENABLE TRIGGER follow_the_steps
"""


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0007_scopes"),
        ("studies", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="review",
            name="study",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="reviews",
                to="studies.study",
            ),
        ),
        migrations.RunSQL(str(GUARD.reverse_sql), GUARD.sql),
        migrations.AddField(
            model_name="review",
            name="cause",
            field=models.TextField(blank=True, help_text="Why the demonstration failed.", max_length=5000),
        ),
        migrations.AddField(
            model_name="review",
            name="corrective_action",
            field=models.TextField(
                blank=True, help_text="What will be changed, and what will be tested again.", max_length=5000
            ),
        ),
        migrations.AddField(
            model_name="review",
            name="plan",
            field=models.JSONField(blank=True, null=True),
        ),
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
                    ("plan", "Plan of a demonstration"),
                    ("failure", "Failed demonstration"),
                ],
                max_length=20,
            ),
        ),
        migrations.AlterField(
            model_name="review",
            name="state",
            field=models.CharField(
                choices=[
                    ("draft", "Draft"),
                    ("submitted", "Submitted"),
                    ("returned", "Returned"),
                    ("approved", "Approved"),
                    ("rejected", "Rejected"),
                    ("withdrawn", "Withdrawn"),
                    ("superseded", "Superseded"),
                    ("revoked", "Revoked"),
                    ("acknowledged", "Acknowledged"),
                ],
                default=podlib.evidence.acts.State["DRAFT"],
                max_length=12,
            ),
        ),
        migrations.AlterField(
            model_name="step",
            name="meaning",
            field=models.CharField(max_length=12),
        ),
        migrations.AlterField(
            model_name="step",
            name="state",
            field=models.CharField(max_length=12),
        ),
        GUARD,
        migrations.RunSQL(PUT_REVIEWS_IN_STUDIES, migrations.RunSQL.noop),
    ]
