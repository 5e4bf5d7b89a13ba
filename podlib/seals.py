"""Digests of JSON, and Ed25519 seals on them. Stored records depend on both forms, so they never change."""

import hashlib
import json
import re
from collections.abc import Mapping
from typing import Any, Literal

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

# Part of the message, so that a seal on one kind of thing cannot pass for a seal on another.
Purpose = Literal["audit entry", "audit head", "review act", "package manifest"]


class BrokenRecordError(Exception):
    """Something is not as it was sealed. The message names it."""


def digest(value: Any) -> str:
    text = json.dumps(_as_floats(value), sort_keys=True, separators=(",", ":"), allow_nan=False)
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _as_floats(value: Any) -> Any:
    """PostgreSQL gives 1e+20 back as an integer and -0.0 as 0.0, which must not change a digest."""
    if isinstance(value, (float, int)):
        return value if isinstance(value, bool) else value + 0.0
    if isinstance(value, (list, tuple)):
        return list(map(_as_floats, value))
    if isinstance(value, str) or not isinstance(value, Mapping):
        return value
    return {key: _as_floats(item) for key, item in value.items()}


class SealKey:
    def __init__(self, secret: str) -> None:
        self._private = Ed25519PrivateKey.from_private_bytes(
            hashlib.sha256(f"podweb seal {secret}".encode()).digest()
        )
        self._public = self._private.public_key().public_bytes_raw()
        self.fingerprint = hashlib.sha256(self._public).hexdigest()

    def seal(self, purpose: Purpose, of_digest: str) -> str:
        """The public key and the signature, in hexadecimal."""
        return f"{self._public.hex()}:{self._private.sign(_message(purpose, of_digest)).hex()}"


def sealed_by(seal: str, purpose: Purpose, of_digest: str) -> str | None:
    """The fingerprint of the key that made the seal, or None if it is no seal on this."""
    if not re.fullmatch(r"[0-9a-f]{64}:[0-9a-f]{128}", seal):
        return None
    public, signature = map(bytes.fromhex, seal.split(":"))
    try:
        Ed25519PublicKey.from_public_bytes(public).verify(signature, _message(purpose, of_digest))
    except InvalidSignature:
        return None
    return hashlib.sha256(public).hexdigest()


def _message(purpose: Purpose, of_digest: str) -> bytes:
    return f"podweb {purpose} {of_digest}".encode()
