import django.db.models.deletion
from django.db import migrations, models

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
        migrations.RunSQL(PUT_REVIEWS_IN_STUDIES, migrations.RunSQL.noop),
    ]
