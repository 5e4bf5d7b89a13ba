"""Computes a packaged analysis again under the rules that judged it, and compares it with what was signed."""

import math
import shutil
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from podlib.counting.counts import Counts
from podlib.counting.files import count_imports
from podlib.counting.scope import Scope
from podlib.evidence.amendments import Amendments
from podlib.evidence.content import CitedAnalysis, InspectorResult
from podlib.evidence.rejudging import compare, needs_rejudging, rejudge
from podlib.evidence.rerunning import Run, outcome_of, rerun
from podlib.exports.sheets import flattened
from podlib.methods import all_methods
from podlib.methods.method import AnyMethod, ignore_progress
from podlib.methods.provenance import current_versions, software_in
from podlib.methods.rules import CURRENT_RULES, rules_in
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record_file import RecordFile
from podlib.seals import BrokenRecordError

# Other machines and libraries round differently.
_RELATIVE_TOLERANCE = 1e-6
_ABSOLUTE_TOLERANCE = 1e-12  # for figures near zero

# The parts of a history's frozen counts that are compared with a new count of its files.
_RECOUNTED = ("digest", "rows", "total", "parts", "days", "removed")


@dataclass(frozen=True)
class HistoryFiles:
    """The uploaded files of a production history, in a package. Each is known by its import's number."""

    how_read: dict[str, Any]  # the package's reading.json
    open: Callable[[int], IO[bytes]]

    def count(self, frozen: Counts, scope: Scope) -> Counts:
        """Count the records of all the files. `frozen` gives what the files do not, such as the unit."""
        with tempfile.TemporaryDirectory(prefix="podweb-") as folder:
            files = {}
            for key in self.how_read["options"]:
                number = int(key)
                # The path is made from the number, so that a package cannot choose where it is written.
                path = Path(folder) / str(number)
                with self.open(number) as source, path.open("wb") as copy:
                    shutil.copyfileobj(source, copy)
                files[number] = self._record_file(key, path, frozen.size_unit)
            return count_imports(files, scope).of_history(frozen)

    def _record_file(self, key: str, path: Path, size_unit: str) -> RecordFile:
        # The first release noted no version of its reader.
        reader_version = self.how_read.get("reader_versions", {}).get(key)
        return RecordFile(
            path,
            ProductionOptions(**self.how_read["options"][key]),
            vocabulary=self.how_read["vocabulary"],
            size_unit=size_unit,
            # What was signed is reproduced as it was read, even where today's reader knows better.
            as_first_release=reader_version is None,
        )


@dataclass(frozen=True)
class PackagedAnalysis:
    """An analysis as a package holds it. Each check raises BrokenRecordError where a figure differs."""

    cited: CitedAnalysis
    inputs: dict[str, Any]
    parameters: dict[str, Any]
    results: dict[str, Any]
    findings: list[dict[str, str]]
    versions: dict[str, str]  # of the software that computed it, and of the rules that judged it
    history_files: HistoryFiles

    @property
    def _method(self) -> AnyMethod:
        name = self.cited.method
        if name not in all_methods():
            raise BrokenRecordError(f"This release has no method {name}. Upgrade to verify the package.")
        return all_methods()[name]

    @property
    def rules(self) -> int:
        return rules_in(self.versions)

    @property
    def _as_signed(self) -> Run:
        return Run(
            inputs=self.inputs,
            parameters=self.parameters,
            rules=self.rules,
            results=self.results,
            findings=self.findings,
            verdict=self.cited.verdict,
            conclusion=self.cited.conclusion,
        )

    def check_results(self) -> int:
        """Run the method again. Returns the number of results that were compared."""
        method = self._method
        data = method.data_from(self.inputs)
        parameters = method.parameters_from(self.parameters, self.rules)
        result = method.run(data, parameters, ignore_progress)
        return self._compare(self.results, result.values)

    def check_counts(self) -> int:
        """Count a history again from its files, since the analysis keeps only the counts.

        Returns the number of records.
        """
        frozen = Counts.from_json(self.inputs)
        scope = self._method.parameters_from(self.parameters, self.rules).scope(frozen)
        recounted = self.history_files.count(frozen, scope)
        signed = {key: self.inputs[key] for key in _RECOUNTED}
        self._compare(signed, recounted.to_json())
        return frozen.rows

    def check_outcomes(self, amendments: Amendments, inspector: str | None) -> None:
        """Undo the listed changes to the data, and check each verdict that was signed beside them."""
        analysed = self._as_signed
        for heading, signed in amendments.headed_outcomes:
            steps = amendments.steps_after(signed.changes_made)
            if steps:
                run = rerun(self._method, analysed, steps, self.history_files.count, ignore_progress)
            else:
                run = analysed
            computed = outcome_of(self._method, run, inspector, signed.changes_made)
            self._compare_outcome("result", heading.lower(), signed.result, computed.result)
            self._compare_outcome("flaw size", heading.lower(), signed.flaw_size, computed.flaw_size)

    def check_own_result(self, signed: InspectorResult) -> None:
        """Check the row of one of several inspectors against the results."""
        computed = outcome_of(self._method, self._as_signed, signed.inspector, changes_made=0)
        self._compare_outcome("verdict", f"for {signed.inspector}", signed.verdict, computed.verdict)
        if signed.flaw_size is not None:
            self._compare_outcome(
                "flaw size", f"for {signed.inspector}", signed.flaw_size, computed.flaw_size
            )

    def note_on_todays_rules(self, inspectors: Sequence[str | None]) -> str:
        """How today's rules would judge otherwise. It is empty where they would not."""
        method = self._method
        if not needs_rejudging(method, self.rules, self.cited.verdict):
            return ""
        todays_rules = f"today's rules (version {CURRENT_RULES})"
        try:
            today = rejudge(method, self._as_signed, ignore_progress)
        except Exception as error:
            # What was signed has been reproduced, and a fault in later rules takes nothing from that.
            return f"Analysis {self.cited.id} could not be computed under {todays_rules}: {error!r:.200}"

        comparisons = [compare(method, self._as_signed, today, inspector) for inspector in inspectors]
        summaries = dict.fromkeys(comparison.summary for comparison in comparisons if comparison.differences)
        if not summaries:
            return ""
        return f"Analysis {self.cited.id} is judged otherwise by {todays_rules}. {' '.join(summaries)}"

    def _compare_outcome(self, figure: str, heading: str, signed: object, computed: object) -> None:
        if not _agree(signed, computed):
            raise BrokenRecordError(
                f"The {figure} of analysis {self.cited.id} {heading} was signed as {signed}, "
                f"and is now computed as {computed}.{self._about_versions()}"
            )

    def _compare(self, signed: dict[str, Any], computed: dict[str, Any]) -> int:
        """Compare every signed value, and return their number. A later release may compute more."""
        signed_values = dict(flattened(signed))
        computed_values = dict(flattened(computed))
        for key, signed_value in signed_values.items():
            computed_value = computed_values.get(key)
            if not _agree(signed_value, computed_value):
                raise BrokenRecordError(
                    f"Analysis {self.cited.id} is as it was signed, but its {key} was {signed_value!r}, "
                    f"and is now computed as {computed_value!r}.{self._about_versions()}"
                )
        return len(signed_values)

    def _about_versions(self) -> str:
        """A sentence to end a message with, where other versions of the software may explain a difference."""
        software = software_in(self.versions)
        if software == software_in(current_versions()):
            return ""
        return f" It was computed with {software}."


def _agree(signed: object, computed: object) -> bool:
    if isinstance(signed, int | float) and isinstance(computed, int | float):
        return math.isclose(signed, computed, rel_tol=_RELATIVE_TOLERANCE, abs_tol=_ABSOLUTE_TOLERANCE)
    return signed == computed
