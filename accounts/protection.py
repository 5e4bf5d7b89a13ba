"""Migration steps with which PostgreSQL itself refuses to change a table's rows.

Released migrations call these, so what they emit must never change.
"""

from django.db.migrations import RunSQL

REFUSAL = RunSQL(
    """CREATE FUNCTION podweb_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        RAISE EXCEPTION '% on % is refused: it holds sealed records', TG_OP, TG_TABLE_NAME
            USING ERRCODE = 'integrity_constraint_violation';
    END $$""",
    "DROP FUNCTION podweb_refuse",
)


def protect(table: str, when: str = "true", changes: str = "UPDATE OR DELETE") -> RunSQL:
    """Returns the step that protects a table. `when` picks the rows, by a condition on OLD."""
    return RunSQL(
        f"""CREATE TRIGGER refuse_change BEFORE {changes} ON {table}
            FOR EACH ROW WHEN ({when}) EXECUTE FUNCTION podweb_refuse();
        CREATE TRIGGER refuse_truncate BEFORE TRUNCATE ON {table} EXECUTE FUNCTION podweb_refuse()""",
        f"DROP TRIGGER refuse_change ON {table}; DROP TRIGGER refuse_truncate ON {table}",
    )
