"""Checks an evidence package: every file, every seal, and the results."""

import hashlib
import json
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from podlib import seals
from podlib.evidence import package
from podlib.evidence.acts import Act, check_acts
from podlib.evidence.amendments import NOTHING_CHANGED, VERDICT_TURNED, Amendments
from podlib.evidence.content import CitedAnalysis, Content
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.reproduction import HistoryFiles, PackagedAnalysis
from podlib.evidence.times import day_of
from podlib.methods.provenance import digest_of
from podlib.methods.rules import CURRENT_RULES, RULES_KEY, has_known_rules
from podlib.reports.numbers import counted
from podlib.seals import BrokenRecordError

# In bytes. A JSON file is read into memory whole, and a small archive can unpack to any size.
_LARGEST_JSON = 300_000_000


def check_digests(cited: CitedAnalysis, parts: dict[str, Any], report: Any, cited_by: str) -> None:
    """Check that the parts and the report of an analysis are those that a revision names."""
    parts_match = digest_of(method=cited.method, **parts) == cited.digest
    if not parts_match or seals.digest(report) != cited.report_digest:
        raise BrokenRecordError(f"Analysis {cited.id} is not the one that {cited_by} names.")


class Package:
    """An evidence package. Opening it checks the seal on its manifest.

    `key` is the fingerprint of the key that made that seal. Anyone can make a key, so the caller must compare
    it with the site's. `verify` adds to `notes` wherever today's rules would judge an analysis otherwise.
    """

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        manifest = self._read(package.MANIFEST)
        seal = self._read(package.SEAL).decode(errors="replace")
        key = seals.sealed_by(seal, "package manifest", hashlib.sha256(manifest).hexdigest())
        if key is None:
            raise BrokenRecordError(f"{package.MANIFEST} or {package.SEAL} was altered: they do not match.")
        self.key = key
        self.manifest = json.loads(manifest)
        self.notes: list[str] = []

    def verify(self) -> Iterator[str]:
        """Yield a line for each thing that holds, and raise BrokenRecordError at the first that does not."""
        if self.manifest["format"] > package.FORMAT:
            raise BrokenRecordError("A later release of podweb made this package. Upgrade to verify it.")

        self._check_files()
        file_count = len(self.manifest["files"])
        made_on = day_of(self.manifest["made_at"])
        yield f"All {file_count} files match the sealed manifest, made on {made_on}."

        acts = [Act(**act) for act in self._json(package.ACTS)]
        last_act = acts[-1]
        revisions = {
            number: self._json(package.revision_path(number)) for number in range(1, last_act.revision + 1)
        }
        keys = check_acts(self.manifest["review"], acts, revisions)
        # Each step names the one before, so only the manifest can show that none was cut off the end.
        if last_act.digest != self.manifest["last_act"]:
            raise BrokenRecordError(f"{package.ACTS} lacks its last steps.")

        content = Content.from_json(revisions[last_act.revision])
        yield from _describe_review(content, acts)
        yield from _check_background(content)
        for other_key in sorted(keys - {self.key}):
            yield f"Some steps were sealed with another key: {other_key}"

        for attachment in content.attachments:
            self._check_signed_file(package.attachment_path(attachment), attachment.sha256)
        for cited in content.analyses:
            yield from self._check_analysis(cited, content)
        yield from self._check_list_of_changes(content)
        # They come last, where a reader looks for the outcome.
        for note in self.notes:
            yield f"NOTE. {note}"

    def _check_files(self) -> None:
        """Check that the archive holds the files of the manifest, and no others."""
        listed = self.manifest["files"]
        allowed = {*listed, package.MANIFEST, package.SEAL}
        held = Counter(member.filename for member in self._archive.infolist() if not member.is_dir())
        for name, copies in held.items():
            # A zip file can hold a name twice, and programs differ in which of the two they show.
            if copies > 1 or name not in allowed:
                raise BrokenRecordError(f"{name} was added: the manifest does not list it.")
        for name, expected_digest in listed.items():
            if name not in held:
                raise BrokenRecordError(f"{name} is missing.")
            if self._digest_of_file(name) != expected_digest:
                raise BrokenRecordError(f"{name} was altered: its digest is not the manifest's.")

    def _digest_of_file(self, name: str) -> str:
        """The SHA-256 digest of a file. It is empty where the file cannot be unpacked."""
        try:
            with self._archive.open(name) as member:
                digest: str = hashlib.file_digest(member, "sha256").hexdigest()  # type: ignore[call-overload]
        except (zipfile.BadZipFile, zlib.error, EOFError):
            return ""
        return digest

    def _check_signed_file(self, path: str, sha256: str) -> None:
        # Every file has been compared with the manifest already.
        if self.manifest["files"].get(path) != sha256:
            raise BrokenRecordError(f"{path} is not the file that was signed.")

    def _check_analysis(self, cited: CitedAnalysis, content: Content) -> Iterator[str]:
        analysis = self._load_analysis(cited, content)
        name = f"Analysis {cited.id}"

        if FrozenInputs(analysis.inputs).is_of_history:
            records = analysis.check_counts()
            yield f"{name}: its {records:,} records were counted again from the uploads, and agree."

        results = analysis.check_results()
        yield f"{name}: its {results:,} results were computed again, and agree."
        if analysis.rules != CURRENT_RULES:
            yield f"{name}: that was under version {analysis.rules} of the rules, which judged it."
        for own in content.inspector_results:
            if own.analysis == cited.id:
                analysis.check_own_result(own)
                yield f"{name}: the result of {own.inspector} alone is as it was signed."
        if note := analysis.note_on_todays_rules(content.judged_in(cited.id)):
            self.notes.append(note)

        for amendments in content.amendments or ():
            if amendments.analysis != cited.id:
                continue
            analysis.check_outcomes(amendments, content.inspector_code)
            for code, own_amendments in amendments.by_inspector:
                analysis.check_outcomes(own_amendments, code)
            _require_response(content, amendments)
            changes = counted(len(amendments.changes), "change")
            verdicts = amendments.comparison or amendments.effect
            yield f"{name}: {changes} to its data. {verdicts}".strip()

    def _load_analysis(self, cited: CitedAnalysis, content: Content) -> PackagedAnalysis:
        """Read the files of an analysis, and check that they are those that were signed."""
        parts = {name: self._analysis_json(cited, name) for name in package.ANALYSIS_PARTS}
        report = self._analysis_json(cited, "report")
        check_digests(cited, parts, report, cited_by=f"revision {content.revision}")
        if not has_known_rules(parts["versions"]):
            raise BrokenRecordError(
                f"Analysis {cited.id} was judged by version {parts['versions'][RULES_KEY]} of the rules, "
                "which this release does not have. Upgrade podweb to verify the package."
            )

        paths = {original.id: package.original_path(cited.id, original) for original in cited.originals}
        for original in cited.originals:
            self._check_signed_file(paths[original.id], original.sha256)

        how_read = {}
        if FrozenInputs(parts["inputs"]).is_of_history:
            how_read = self._analysis_json(cited, "reading")
        return PackagedAnalysis(
            cited=cited,
            inputs=parts["inputs"],
            parameters=parts["parameters"],
            results=parts["results"],
            findings=parts["findings"],
            versions=parts["versions"],
            history_files=HistoryFiles(how_read, open=lambda number: self._archive.open(paths[number])),
        )

    def _check_list_of_changes(self, content: Content) -> Iterator[str]:
        """Check amendments.json, which is a copy of the signed list for people to read."""
        if content.amendments is None:
            yield "This revision was submitted before podweb listed changes to the data."
            return
        if not content.amendments:
            yield NOTHING_CHANGED
        signed = [amendments.for_reading()["changes"] for amendments in content.amendments]
        copied = [amendments["changes"] for amendments in self._json(package.AMENDMENTS)]
        if copied != signed:
            raise BrokenRecordError(f"{package.AMENDMENTS} is not the list that was signed.")

    def _read(self, name: str) -> bytes:
        if name not in self._archive.namelist():
            raise BrokenRecordError(f"{name} is missing.")
        if self._archive.getinfo(name).file_size > _LARGEST_JSON:
            raise BrokenRecordError(f"{name} is larger than podweb ever writes it.")
        return self._archive.read(name)

    def _json(self, name: str) -> Any:
        return json.loads(self._read(name))

    def _analysis_json(self, cited: CitedAnalysis, part: str) -> Any:
        return self._json(package.analysis_path(cited.id, f"{part}.json"))


def _describe_review(content: Content, acts: Sequence[Act]) -> Iterator[str]:
    state = acts[-1].state
    yield f"Review {content.review} of {content.program}, revision {content.revision}, was then {state}."
    yield f"  {content.request.statement}"
    for remark in content.request.remarks_on_scope:
        yield f"  {remark}"
    for zone in content.request.zones:
        yield f"  Zone {zone.part}, {zone.name}: {zone.facts}"
    for act in acts:
        if act.is_signature:
            signer = f"{act.person}, {act.role.lower()}"
            yield f"  {signer}, {act.done} revision {act.revision} on {day_of(act.at)}."


def _check_background(content: Content) -> Iterator[str]:
    """Describe the plans and the other attempts, and check that each departure has its response."""
    for plan in content.plans:
        departures = [departure for departure in content.departures if departure.plan == plan.review]
        if not all(departure.response for departure in departures):
            raise BrokenRecordError(f"A departure from the plan of review {plan.review} has no response.")
        count = counted(len(departures), "departure")
        yield f"It has {count} from the plan of review {plan.review}, whose digest is {plan.digest}."
    if content.attempts:
        failures = content.failed_attempts
        yield f"It lists {counted(len(content.attempts), 'attempt')}, of which {failures} did not pass."


def _require_response(content: Content, amendments: Amendments) -> None:
    """Check that the submitter answered for the changes, where they turned the verdict."""
    if not amendments.turned:
        return
    for concern in content.concerns:
        is_about_the_turn = concern.code == VERDICT_TURNED and amendments.analysis in concern.analyses
        if is_about_the_turn and concern.answer:
            return
    raise BrokenRecordError(
        f"Changes to the data turned the verdict of analysis {amendments.analysis}, and the "
        "revision has no response to that."
    )
