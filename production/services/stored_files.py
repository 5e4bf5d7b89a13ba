"""An import's file, kept in the database in compressed pieces."""

import hashlib
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO

from podlib.reading.formats.workbooks import is_workbook
from podlib.reading.grid import MAX_BYTES as MAX_WHOLE
from production.models import Import, Piece

MAX_BYTES = 2_000_000_000
_PIECE_BYTES = 4_000_000


def store(upload: Import, file: IO[bytes]) -> None:
    digest = hashlib.sha256()
    while block := file.read(_PIECE_BYTES):
        digest.update(block)
        Piece.objects.create(upload=upload, content=zlib.compress(block, 1))
    upload.sha256 = digest.hexdigest()
    upload.save(update_fields=["sha256"])


def blocks(upload: Import) -> Iterator[bytes]:
    for pk in upload.pieces.order_by("pk").values_list("pk", flat=True):
        yield zlib.decompress(Piece.objects.get(pk=pk).content)


@contextmanager
def on_disk(upload: Import, *, only_start: bool = False) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="podweb-") as folder:
        path = Path(folder) / "records"
        with path.open("wb") as file:
            file.write(first := next(rest := blocks(upload), b""))
            # Past MAX_WHOLE, only delimited text and workbooks are read, and a workbook has no start.
            file.writelines(
                islice(rest, MAX_WHOLE // _PIECE_BYTES if only_start and not is_workbook(first) else None)
            )
        yield path
