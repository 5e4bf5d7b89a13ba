"""Django's PostgreSQL backend, changed to work behind a connection pooler such as PgBouncer."""
