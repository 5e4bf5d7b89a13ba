"""Computes a packaged analysis again, with this release."""

import math
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from podlib.counting.counts import Counts
from podlib.counting.files import count_imports
from podlib.counting.scope import Scope
from podlib.evidence.amendments import Amendments
from podlib.evidence.content import Exhibit
from podlib.evidence.rerunning import Run, outcome_of, rerun
from podlib.exports.sheets import flattened
from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.methods.provenance import current_versions
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record_file import RecordFile
from podlib.seals import BrokenRecordError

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


@dataclass(frozen=True)
class Uploads:
    """The files of a history, in a package."""

    reading: dict[str, Any]  # how each was read
    open: Callable[[int], IO[bytes]]

    def count(self, frozen: Counts, scope: Scope) -> Counts:
        with tempfile.TemporaryDirectory(prefix="podweb-") as folder:
            files = {}
            for number, options in self.reading["options"].items():
                path = Path(folder) / str(int(number))
                with self.open(int(number)) as source, path.open("wb") as copy:
                    shutil.copyfileobj(source, copy)
                files[int(number)] = RecordFile(
                    path,
                    ProductionOptions(**options),
                    vocabulary=self.reading["vocabulary"],
                    size_unit=frozen.size_unit,
                    # What was signed is reproduced as it was read, even where today's reader knows better.
                    as_first_release=self.reading.get("reader_versions", {}).get(number) is None,
                )
            return count_imports(files, scope).of_history(frozen)


def recount(exhibit: Exhibit, parts: dict[str, Any], uploads: Uploads) -> int:
    """An analysis keeps only the counts of a history, so they are made again from its files."""
    frozen = Counts.from_json(parts["inputs"])
    scope = all_methods()[exhibit.method].parameters(**parts["parameters"]).scope(frozen)
    counts = uploads.count(frozen, scope).to_json()
    _compare(exhibit, {key: parts["inputs"][key] for key in _COUNTED}, counts, parts["versions"])
    return frozen.rows


def reweigh(
    exhibit: Exhibit, parts: dict[str, Any], amendments: Amendments, inspector: str | None, uploads: Uploads
) -> None:
    """Undoes the listed changes, and checks each verdict that was signed beside them."""
    method = all_methods()[exhibit.method]
    analysed = Run(
        parts["inputs"], parts["parameters"], parts["results"], exhibit.verdict, exhibit.conclusion
    )
    for heading, signed in amendments.headed_outcomes:
        steps = amendments.steps_after(signed.changes_made)
        run = rerun(method, analysed, steps, uploads.count, ignore_progress) if steps else analysed
        computed = outcome_of(method, run, inspector, signed.changes_made)
        for name in ("result", "flaw_size"):
            was, now = getattr(signed, name), getattr(computed, name)
            if not _agree(was, now):
                raise BrokenRecordError(
                    f"The {name.replace('_', ' ')} of analysis {exhibit.id} {heading.lower()} was signed as "
                    f"{was}, and is now computed as {now}.{_about_release(parts['versions'])}"
                )


def _about_release(versions: dict[str, str]) -> str:
    return "" if versions == current_versions() else f" It was computed with {versions}."


def _compare(exhibit: Exhibit, stored: Any, computed: Any, versions: dict[str, str]) -> int:
    now, signed = dict(flattened(computed)), dict(flattened(stored))
    for key, value in signed.items():
        if not _agree(value, now.get(key)):
            raise BrokenRecordError(
                f"Analysis {exhibit.id} is as it was signed, but its {key} was {value!r}, and is now "
                f"computed as {now.get(key)!r}.{_about_release(versions)}"
            )
    return len(signed)


def _agree(stored: object, computed: object) -> bool:
    if isinstance(stored, int | float) and isinstance(computed, int | float):
        return math.isclose(stored, computed, rel_tol=_TOLERANCE, abs_tol=_NEAR_ZERO)
    return stored == computed
