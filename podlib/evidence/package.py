"""The layout of an evidence package, and writing one. docs/evidence.md describes it."""

import hashlib
import json
import re
import zipfile
from collections.abc import Iterable
from typing import IO, Any

from podlib.evidence.content import Attachment, OriginalFile
from podlib.seals import SealKey

FORMAT = 1  # `podweb verify` refuses a package of a later format
MANIFEST = "manifest.json"
SEAL = "manifest.seal"
ACTS = "signatures.json"
AMENDMENTS = "amendments.json"
# What the digest of an analysis covers, besides the name of its method. Each is a file of its own.
ANALYSIS_PARTS = ("inputs", "parameters", "results", "findings", "versions")

_LONGEST_FILENAME = 100


def revision_path(number: int) -> str:
    return f"revisions/{number}.json"


def analysis_path(analysis: int, name: str) -> str:
    return f"analyses/{analysis}/{name}"


def original_path(analysis: int, original: OriginalFile) -> str:
    return analysis_path(analysis, f"uploads/{original.id}-{_safe_filename(original.filename)}")


def attachment_path(attachment: Attachment) -> str:
    return f"attachments/{attachment.id}-{_safe_filename(attachment.filename)}"


def _safe_filename(filename: str) -> str:
    """A name that every system unpacks in place. The revision keeps the real one."""
    plain = re.sub(r"[^A-Za-z0-9._-]+", "_", filename)
    # The end is kept, because it has the extension.
    shortened = plain[-_LONGEST_FILENAME:]
    # Windows drops a dot at the end of a name.
    return shortened.rstrip(".")


class PackageWriter:
    """Writes files into a zip archive, and at the end seals the list of their digests."""

    def __init__(self, target: IO[bytes]) -> None:
        self._archive = zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED)
        self._digests: dict[str, str] = {}  # by path

    def add(self, path: str, blocks: Iterable[bytes]) -> None:
        """Add a file. It comes in blocks, because an upload may be larger than the memory."""
        digest = hashlib.sha256()
        with self._archive.open(path, "w") as member:
            for block in blocks:
                digest.update(block)
                member.write(block)
        self._digests[path] = digest.hexdigest()

    def add_json(self, path: str, value: Any) -> None:
        self.add(path, [_as_json(value)])

    def seal(self, key: SealKey, **facts: Any) -> None:
        """Write the manifest, with these facts in it, and close the archive."""
        manifest = _as_json({"format": FORMAT, **facts, "files": self._digests})
        seal = key.seal("package manifest", hashlib.sha256(manifest).hexdigest())
        self._archive.writestr(MANIFEST, manifest)
        self._archive.writestr(SEAL, seal)
        self._archive.close()


def _as_json(value: Any) -> bytes:
    return json.dumps(value, indent=1, ensure_ascii=False).encode()
