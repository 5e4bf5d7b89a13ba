"""Django's PostgreSQL backend, made to work behind a pooler and to tell why a connection ended."""
