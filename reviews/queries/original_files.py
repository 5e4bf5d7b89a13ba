"""The uploaded files that an analysis rests on."""

from collections.abc import Iterable

from analyses.models import Analysis
from podlib.evidence.content import OriginalFile
from podlib.evidence.frozen_inputs import FrozenInputs
from production.models import Import
from production.services import stored_files
from specimens.models import Upload


def originals_of(analysis: Analysis) -> tuple[OriginalFile, ...]:
    """The files of an analysis's readings, or those of its production history."""
    uploads = Upload.objects.filter(inspections__analyses=analysis).values_list("pk", "filename", "sha256")
    originals = []
    # The query gives a file once for each of its inspections.
    for pk, filename, sha256 in sorted(set(uploads)):
        originals.append(OriginalFile(pk, filename, sha256))
    for counted in FrozenInputs(analysis.inputs).imports:
        originals.append(OriginalFile(counted.number, counted.filename, counted.sha256))
    return tuple(originals)


def blocks_of(analysis: Analysis, original: OriginalFile) -> Iterable[bytes]:
    """The stored bytes of a file, in blocks. There are none if the file was deleted."""
    if analysis.history_id is None:
        contents = Upload.objects.filter(pk=original.id).values_list("content", flat=True)
        return [bytes(content) for content in contents]
    production_import = Import.objects.filter(history=analysis.history_id, number=original.id).first()
    if production_import is None:
        return ()
    return stored_files.blocks(production_import)
