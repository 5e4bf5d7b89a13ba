"""Keeps an import's file in the database, in compressed pieces, and gives it back."""

import hashlib
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO

from podlib.reading.formats.workbooks import is_workbook
from podlib.reading.grid import MAX_BYTES as MAX_BYTES_READ_WHOLE
from production.models import Import, Piece

MAX_BYTES = 2_000_000_000
_PIECE_BYTES = 4_000_000


def store(upload: Import, file: IO[bytes]) -> None:
    """Stores a file with its SHA-256 digest, without holding it whole in memory."""
    digest = hashlib.sha256()
    while block := file.read(_PIECE_BYTES):
        digest.update(block)
        # The uploader waits for this, so speed matters more than size.
        compressed = zlib.compress(block, zlib.Z_BEST_SPEED)
        Piece.objects.create(upload=upload, content=compressed)
    upload.sha256 = digest.hexdigest()
    upload.save(update_fields=["sha256"])


def blocks(upload: Import) -> Iterator[bytes]:
    """Yields the file as it was uploaded. Each piece is fetched by itself, so only one is in memory."""
    piece_ids = upload.pieces.order_by("pk").values_list("pk", flat=True)
    for piece_id in piece_ids:
        piece = Piece.objects.get(pk=piece_id)
        yield zlib.decompress(piece.content)


@contextmanager
def on_disk(upload: Import, *, only_start: bool = False) -> Iterator[Path]:
    """Writes the file to a temporary path. `only_start` is enough for a preview of a very large one."""
    with tempfile.TemporaryDirectory(prefix="podweb-") as folder:
        path = Path(folder) / "records"
        wanted = blocks(upload)
        if only_start:
            wanted = _start_of(wanted)
        with path.open("wb") as file:
            file.writelines(wanted)
        yield path


def _start_of(all_blocks: Iterator[bytes]) -> Iterator[bytes]:
    """Cuts a file off only beyond the size at which the reader takes nothing but delimited text."""
    first = next(all_blocks, b"")
    yield first
    if is_workbook(first):
        # A workbook is an archive, and its start alone cannot be read.
        yield from all_blocks
    else:
        yield from islice(all_blocks, MAX_BYTES_READ_WHOLE // _PIECE_BYTES)
