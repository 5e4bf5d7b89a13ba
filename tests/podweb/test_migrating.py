"""podweb's quick way of migrating makes the tables that Django's own makes."""

import pytest
from django.db import connection

from podweb.operations import migrating

# Each lists one kind of thing in the first schema of the search path.
CATALOGUES = {
    "columns": """
        SELECT table_name, column_name, ordinal_position, udt_name, character_maximum_length, is_nullable,
            column_default, is_identity, collation_name
        FROM information_schema.columns WHERE table_schema = current_schema
    """,
    "constraints": """
        SELECT conrelid::regclass::text, conname, pg_get_constraintdef(oid)
        FROM pg_constraint WHERE connamespace = current_schema::regnamespace
    """,
    "indexes": """
        SELECT replace(indexdef, schemaname || '.', '') FROM pg_indexes WHERE schemaname = current_schema
    """,
    "triggers": """
        SELECT pg_get_triggerdef(pg_trigger.oid, true) FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
        WHERE relnamespace = current_schema::regnamespace AND NOT tgisinternal
    """,
    "migrations": "SELECT app, name FROM django_migrations",
}


def catalogues():
    found = {}
    with connection.cursor() as cursor:
        for kind, query in CATALOGUES.items():
            cursor.execute(query)
            found[kind] = set(cursor.fetchall())
    return found


@pytest.mark.django_db
def test_an_empty_database_gets_the_tables_that_django_gave_the_tests_database():
    by_django = catalogues()
    assert all(by_django.values())

    connection.cursor().execute("CREATE SCHEMA empty; SET LOCAL search_path = empty")
    migrating.apply()

    assert catalogues() == by_django
