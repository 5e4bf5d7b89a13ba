"""The key with which this site seals, and the ones that it trusts."""

from functools import cache

from django.conf import settings
from django.db import connection

from podlib.seals import BrokenRecordError, Purpose, SealKey, sealed_by

# Cached by the secret, because restoring a backup changes that setting in a running process.
_key_of = cache(SealKey)


def site_key() -> SealKey:
    return _key_of(settings.SEAL_SECRET)


def _is_trusted(fingerprint: str) -> bool:
    return fingerprint in (site_key().fingerprint, *settings.RETIRED_KEYS)


def require_trusted(fingerprint: str, what: str) -> None:
    """Raises unless the key is the site's, or once was. `what` names the sealed thing in the message."""
    if not _is_trusted(fingerprint):
        raise BrokenRecordError(
            f"{what} is sealed with a key that is not this site's ({fingerprint}). If that was the site's "
            "key once, list it in PODWEB_RETIRED_KEYS."
        )


def require_sealed(seal: str, purpose: Purpose, digest: str, what: str) -> None:
    """Raises unless a trusted key has sealed this digest for this purpose."""
    fingerprint = sealed_by(seal, purpose, digest)
    if fingerprint is None:
        raise BrokenRecordError(f"{what} was altered: its seal does not match it.")
    require_trusted(fingerprint, what)


def require_own_trail() -> None:
    """Raises if the audit trail was sealed with a key that the site does not trust.

    With the wrong key a site would go on sealing, and nothing that it had sealed before would verify.
    """
    # Plain SQL, because this also runs on a database that has not been migrated yet.
    with connection.cursor() as cursor:
        if "accounts_auditlink" not in connection.introspection.table_names(cursor):
            return
        cursor.execute("SELECT digest, seal FROM accounts_auditlink ORDER BY position DESC LIMIT 1")
        head = cursor.fetchone()
    if head is None:
        return

    digest, seal = head
    fingerprint = sealed_by(seal, "audit head", digest)
    # A seal that matches no key is damage and not a wrong key. `podweb verify` reports that.
    if fingerprint and not _is_trusted(fingerprint):
        raise BrokenRecordError(
            "The database was sealed with another key than this one. Give the site's own --data-dir or "
            f"PODWEB_SEAL_KEY. If that key is lost or was replaced, add {fingerprint} to PODWEB_RETIRED_KEYS."
        )
