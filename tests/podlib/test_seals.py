"""Digests and seals. Stored records depend on their form."""

import hashlib

from podlib import seals
from podlib.seals import SealKey

KEY = SealKey("a secret")
DIGEST = seals.digest("anything")


def test_a_digest_is_of_compact_json_with_sorted_keys_and_floats():
    text = b'{"a":[1.0,true,null],"b":"\\u00b5m"}'
    assert seals.digest({"b": "µm", "a": (1, True, None)}) == hashlib.sha256(text).hexdigest()


def test_numbers_keep_their_digest_as_postgresql_gives_them_back():
    assert seals.digest(1e20) == seals.digest(10**20)
    assert seals.digest(-0.0) == seals.digest(0)


def test_a_seal_names_the_key_that_made_it():
    seal = KEY.seal("review act", DIGEST)
    assert seals.sealed_by(seal, "review act", DIGEST) == KEY.fingerprint


def test_a_seal_holds_for_no_other_digest_or_purpose():
    seal = KEY.seal("review act", DIGEST)
    assert seals.sealed_by(seal, "review act", seals.digest("something else")) is None
    assert seals.sealed_by(seal, "audit entry", DIGEST) is None


def test_a_text_that_is_no_seal_is_refused_without_an_error():
    assert seals.sealed_by("", "review act", DIGEST) is None
