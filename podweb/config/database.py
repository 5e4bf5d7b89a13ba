"""From a database's address, in libpq's terms, to Django's settings."""

from typing import Any

import psycopg2
from psycopg2.extensions import parse_dsn

from podweb.errors import CommandError

# The parts of an address that Django has a setting for. It passes any other to libpq as an option.
_SETTINGS = {"dbname": "NAME", "user": "USER", "password": "PASSWORD", "host": "HOST", "port": "PORT"}
_CONNECT_SECONDS = 5
_KEEP_CONNECTION_SECONDS = 60


def parse_database_url(url: str) -> dict[str, str]:
    """Has libpq read the address, so that every address that psql takes works here too."""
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
    """Returns one entry of Django's DATABASES."""
    connection = {setting: address.get(key, "") for key, setting in _SETTINGS.items()}
    other_options = {key: value for key, value in address.items() if key not in _SETTINGS}
    return {
        "ENGINE": "podweb.config.postgresql",
        **connection,
        "OPTIONS": {"connect_timeout": _CONNECT_SECONDS, **other_options},
        "CONN_MAX_AGE": _KEEP_CONNECTION_SECONDS,
        "CONN_HEALTH_CHECKS": True,
    }
