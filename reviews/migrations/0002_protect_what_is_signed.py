from django.db import migrations

from accounts.protection import protect

# A review's state follows its last step. The rest changes only while it is a draft, or returned.
FOLLOW_THE_STEPS = """
CREATE FUNCTION podweb_guard_review() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    last reviews_step;
    moving text[] := ARRAY['state', 'valid_until', 'flagged_at'];
BEGIN
    SELECT * INTO last FROM reviews_step WHERE review_id = OLD.id ORDER BY position DESC LIMIT 1;
    IF NEW.state <> coalesce(last.state, 'draft')
        OR NEW.valid_until IS DISTINCT FROM (SELECT max(valid_until) FROM reviews_step WHERE review_id = OLD.id)
        OR OLD.state NOT IN ('draft', 'returned') AND to_jsonb(NEW) - moving <> to_jsonb(OLD) - moving
    THEN
        RAISE EXCEPTION 'UPDATE on reviews_review is refused: it holds sealed records'
            USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    RETURN NEW;
END $$;
CREATE TRIGGER follow_the_steps BEFORE UPDATE ON reviews_review FOR EACH ROW EXECUTE FUNCTION podweb_guard_review()
"""


class Migration(migrations.Migration):
    dependencies = [("reviews", "0001_initial"), ("accounts", "0004_protect_the_trail")]

    operations = [
        protect("analyses_analysis", "OLD.status = 'succeeded'"),
        protect("analyses_source"),
        protect("reviews_attachment", "OLD.submitted"),
        protect("reviews_revision"),
        protect("reviews_step"),
        protect("reviews_review", "OLD.state <> 'draft'", "DELETE"),
        migrations.RunSQL(FOLLOW_THE_STEPS, "DROP FUNCTION podweb_guard_review CASCADE"),
    ]
