"""Computes a packaged analysis again, with this release."""

import math
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from accounts.seals import BrokenRecordError
from analyses.exports.sheets import flattened
from analyses.methods import all_methods
from analyses.methods.base import ignore_progress
from analyses.methods.provenance import current_versions
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.runs import RecordFile
from production.counting.counts import Counts
from production.counting.files import count_imports
from reviews.evidence.content import Exhibit

_TOLERANCE = 1e-6  # other machines and libraries round differently
_NEAR_ZERO = 1e-12
_COUNTED = ("digest", "rows", "total", "parts", "days", "removed")


def recompute(exhibit: Exhibit, parts: dict[str, Any]) -> int:
    """The number of results that were compared. A later release may add others."""
    if (method := all_methods().get(exhibit.method)) is None:
        raise BrokenRecordError(
            f"This release has no method {exhibit.method}. Upgrade to verify the package."
        )
    result = method.run(
        method.data_from(parts["inputs"]), method.parameters(**parts["parameters"]), ignore_progress
    )
    return _compare(exhibit, parts["results"], result.values, parts["versions"])


def recount(
    exhibit: Exhibit, parts: dict[str, Any], reading: dict[str, Any], upload: Callable[[int], IO[bytes]]
) -> int:
    """An analysis keeps only the counts of a history, so they are made again from its files."""
    frozen = Counts.from_json(parts["inputs"])
    scope = all_methods()[exhibit.method].parameters(**parts["parameters"]).scope(frozen)
    with tempfile.TemporaryDirectory(prefix="podweb-") as folder:
        files = {}
        for number, options in reading["options"].items():
            path = Path(folder) / str(int(number))
            with upload(int(number)) as source, path.open("wb") as copy:
                shutil.copyfileobj(source, copy)
            files[int(number)] = RecordFile(
                path,
                ProductionOptions(**options),
                vocabulary=reading["vocabulary"],
                size_unit=frozen.size_unit,
                # What was signed is reproduced as it was read, even where today's reader knows better.
                as_first_release=reading.get("reader_versions", {}).get(number) is None,
            )
        counts = count_imports(files, scope).to_json()
    _compare(exhibit, {key: parts["inputs"][key] for key in _COUNTED}, counts, parts["versions"])
    return frozen.rows


def _compare(exhibit: Exhibit, stored: Any, computed: Any, versions: dict[str, str]) -> int:
    now, signed = dict(flattened(computed)), dict(flattened(stored))
    for key, value in signed.items():
        if not _agree(value, now.get(key)):
            release = "" if versions == current_versions() else f" It was computed with {versions}."
            raise BrokenRecordError(
                f"Analysis {exhibit.id} is as it was signed, but its {key} was {value!r}, and is now "
                f"computed as {now.get(key)!r}.{release}"
            )
    return len(signed)


def _agree(stored: object, computed: object) -> bool:
    if isinstance(stored, int | float) and isinstance(computed, int | float):
        return math.isclose(stored, computed, rel_tol=_TOLERANCE, abs_tol=_NEAR_ZERO)
    return stored == computed
