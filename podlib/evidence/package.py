"""The layout of an evidence package, and writing one. docs/evidence.md describes it."""

import hashlib
import json
import re
import zipfile
from collections.abc import Iterable
from typing import IO, Any

from podlib.evidence.content import Attachment, Original
from podlib.seals import SealKey

FORMAT = 1
MANIFEST, SEAL, ACTS = "manifest.json", "manifest.seal", "signatures.json"
AMENDMENTS = "amendments.json"
ANALYSIS_PARTS = ("inputs", "parameters", "results", "findings", "versions")


def revision_path(number: int) -> str:
    return f"revisions/{number}.json"


def analysis_path(analysis: int, name: str) -> str:
    return f"analyses/{analysis}/{name}"


def original_path(analysis: int, original: Original) -> str:
    return analysis_path(analysis, f"uploads/{original.id}-{_plain(original.filename)}")


def attachment_path(attachment: Attachment) -> str:
    return f"attachments/{attachment.id}-{_plain(attachment.filename)}"


def _plain(filename: str) -> str:
    """A name that every system unpacks in place. The revision keeps the real one."""
    return re.sub(r"[^A-Za-z0-9._-]+", "_", filename)[-100:].rstrip(".")


class PackageWriter:
    def __init__(self, target: IO[bytes]) -> None:
        self._archive = zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED)
        self._files: dict[str, str] = {}

    def add(self, path: str, blocks: Iterable[bytes]) -> None:
        digest = hashlib.sha256()
        with self._archive.open(path, "w") as member:
            for block in blocks:
                digest.update(block)
                member.write(block)
        self._files[path] = digest.hexdigest()

    def add_json(self, path: str, value: Any) -> None:
        self.add(path, [_as_json(value)])

    def seal(self, key: SealKey, **facts: Any) -> None:
        manifest = _as_json({"format": FORMAT, **facts, "files": self._files})
        self._archive.writestr(MANIFEST, manifest)
        self._archive.writestr(SEAL, key.seal("package manifest", hashlib.sha256(manifest).hexdigest()))
        self._archive.close()


def _as_json(value: Any) -> bytes:
    return json.dumps(value, indent=1, ensure_ascii=False).encode()
