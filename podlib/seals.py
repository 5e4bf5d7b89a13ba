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

# An Ed25519 public key has 32 bytes and a signature has 64 (RFC 8032). Both are written in hexadecimal.
_SEAL = re.compile(r"(?P<public_key>[0-9a-f]{64}):(?P<signature>[0-9a-f]{128})")


class BrokenRecordError(Exception):
    """Something is not as it was sealed. The message names it."""


def digest(value: Any) -> str:
    """The SHA-256 digest of a JSON value. It does not depend on the order of keys, or on how numbers look."""
    text = json.dumps(_with_floats(value), sort_keys=True, separators=(",", ":"), allow_nan=False)
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _with_floats(value: Any) -> Any:
    """A copy of a JSON value in which every number is a float.

    PostgreSQL gives 1e+20 back as an integer and -0.0 as 0.0, which must not change a digest.
    """
    if isinstance(value, (float, int)):
        if isinstance(value, bool):
            return value
        return value + 0.0  # unlike float(), this also turns -0.0 into 0.0
    if isinstance(value, (list, tuple)):
        return list(map(_with_floats, value))
    # Texts are common, and the test for a Mapping is slow.
    if isinstance(value, str) or not isinstance(value, Mapping):
        return value
    return {key: _with_floats(item) for key, item in value.items()}


class SealKey:
    """The key with which a site seals its records. The same secret always gives the same key."""

    def __init__(self, secret: str) -> None:
        seed = hashlib.sha256(f"podweb seal {secret}".encode()).digest()
        self._private_key = Ed25519PrivateKey.from_private_bytes(seed)
        self._public_key = self._private_key.public_key().public_bytes_raw()
        self.fingerprint = _fingerprint(self._public_key)

    def seal(self, purpose: Purpose, of_digest: str) -> str:
        """Sign a digest. The seal holds the public key too, so anyone can check it without the site."""
        signature = self._private_key.sign(_message(purpose, of_digest))
        return f"{self._public_key.hex()}:{signature.hex()}"


def sealed_by(seal: str, purpose: Purpose, of_digest: str) -> str | None:
    """The fingerprint of the key that made a seal, or None if the seal is not on this digest and purpose."""
    parts = _SEAL.fullmatch(seal)
    if parts is None:
        return None
    public_key = bytes.fromhex(parts["public_key"])
    signature = bytes.fromhex(parts["signature"])
    try:
        Ed25519PublicKey.from_public_bytes(public_key).verify(signature, _message(purpose, of_digest))
    except InvalidSignature:
        return None
    return _fingerprint(public_key)


def _fingerprint(public_key: bytes) -> str:
    return hashlib.sha256(public_key).hexdigest()


def _message(purpose: Purpose, of_digest: str) -> bytes:
    return f"podweb {purpose} {of_digest}".encode()
