"""Reads and checks the settings that take more than one look at the environment."""

import os
import sys
from pathlib import Path
from urllib.parse import urlsplit

from podweb.config.data_dir import stored_secret
from podweb.errors import CommandError

_SHORTEST_SEAL_KEY = 32  # characters
_LOG_FORMATS = ("text", "json")
_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")
_LOG_ADVICE = "PODWEB_LOG_FORMAT is text or json, and PODWEB_LOG_LEVEL is DEBUG, INFO, WARNING or ERROR."


def positive_number(name: str, default: int) -> int:
    text = os.environ.get(name)
    if not text:
        return default
    if not text.isdecimal() or int(text) == 0:
        raise CommandError(f"{name} must be a whole number above 0.")
    return int(text)


def seal_secret(key_file: Path) -> str:
    """Returns the secret that the site's seal key is derived from. A new site gets a random one."""
    given = os.environ.get("PODWEB_SEAL_KEY")
    if given:
        if len(given) < _SHORTEST_SEAL_KEY:
            raise CommandError(
                f"PODWEB_SEAL_KEY must be a random text of at least {_SHORTEST_SEAL_KEY} characters."
            )
        return given

    # Machines that are given the secret key share no files, so they derive the same seal key from it.
    secret_key = os.environ.get("PODWEB_SECRET_KEY")
    if secret_key and not key_file.exists():
        return secret_key
    return stored_secret(key_file)


def checked_site_url(given: str) -> str:
    """Returns PODWEB_URL without a slash at its end. It is empty if the site has no public address."""
    url = given.rstrip("/")
    if not url:
        return ""
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.path:
        raise CommandError("PODWEB_URL must be an address with no path, such as https://pod.example.org.")
    return url


def trusted_proxies() -> int:
    text = os.environ.get("PODWEB_TRUSTED_PROXIES") or "0"
    if not text.isdecimal():
        raise CommandError(
            "PODWEB_TRUSTED_PROXIES must be the number of proxies in front of podweb, such as 1."
        )
    return int(text)


def log_level() -> str:
    level = os.environ.get("PODWEB_LOG_LEVEL", "").upper() or "WARNING"
    if level not in _LOG_LEVELS:
        raise CommandError(_LOG_ADVICE)
    return level


def log_format() -> str:
    """Unless the site chooses, a person at a terminal gets text, and a collector of logs gets JSON."""
    chosen = os.environ.get("PODWEB_LOG_FORMAT")
    if not chosen:
        at_a_terminal = sys.stderr is not None and sys.stderr.isatty()
        return "text" if at_a_terminal else "json"
    if chosen not in _LOG_FORMATS:
        raise CommandError(_LOG_ADVICE)
    return chosen
