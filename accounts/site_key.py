"""The key with which this site seals, and the ones that it trusts."""

from functools import cache

from django.conf import settings

from accounts.seals import BrokenRecordError, Purpose, SealKey, sealed_by

_key_of = cache(SealKey)


def site_key() -> SealKey:
    return _key_of(settings.SEAL_SECRET)


def require_trusted(fingerprint: str, what: str) -> None:
    if fingerprint not in (site_key().fingerprint, *settings.RETIRED_KEYS):
        raise BrokenRecordError(
            f"{what} is sealed with a key that is not this site's ({fingerprint}). If that was the site's "
            "key once, list it in PODWEB_RETIRED_KEYS."
        )


def require_sealed(seal: str, purpose: Purpose, digest: str, what: str) -> None:
    if (fingerprint := sealed_by(seal, purpose, digest)) is None:
        raise BrokenRecordError(f"{what} was altered: its seal does not match it.")
    require_trusted(fingerprint, what)
