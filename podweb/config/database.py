"""From a database's address, in libpq's terms, to Django's settings."""

from typing import Any

import psycopg2
from psycopg2.extensions import parse_dsn

from podweb.errors import CommandError

_SETTINGS = {"dbname": "NAME", "user": "USER", "password": "PASSWORD", "host": "HOST", "port": "PORT"}


def parse_database_url(url: str) -> dict[str, str]:
    """libpq reads it, so that every address that psql takes works here too."""
    try:
        address: dict[str, str] = parse_dsn(url)
    except psycopg2.ProgrammingError:
        address = {}  # its message would repeat the password
    if "dbname" not in address:
        raise CommandError(
            "DATABASE_URL must name a PostgreSQL database: postgresql://USER:PASSWORD@HOST/NAME."
        )
    return address


def database_settings(address: dict[str, str]) -> dict[str, Any]:
    return {
        "ENGINE": "podweb.config.postgresql",
        **{setting: address.get(key, "") for key, setting in _SETTINGS.items()},
        "OPTIONS": {"connect_timeout": 5}
        | {key: value for key, value in address.items() if key not in _SETTINGS},
        "CONN_MAX_AGE": 60,
        "CONN_HEALTH_CHECKS": True,
    }
