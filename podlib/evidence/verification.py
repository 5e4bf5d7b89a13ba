"""Checks an evidence package: every file, every seal, and the results."""

import hashlib
import json
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from typing import Any

from podlib import seals
from podlib.evidence import package
from podlib.evidence.acts import Act, check_acts
from podlib.evidence.amendments import NOTHING_CHANGED, VERDICT_TURNED, Amendments
from podlib.evidence.content import Content, Exhibit
from podlib.evidence.reproduction import Uploads, recompute, recount, reweigh
from podlib.methods.provenance import digest_of
from podlib.reports.numbers import counted
from podlib.seals import BrokenRecordError

_LARGEST_JSON = 300_000_000


def check_exhibit(exhibit: Exhibit, parts: dict[str, Any], report: Any, of: str) -> None:
    if (
        digest_of(method=exhibit.method, **parts) != exhibit.digest
        or seals.digest(report) != exhibit.report_digest
    ):
        raise BrokenRecordError(f"Analysis {exhibit.id} is not the one that {of} names.")


def _require_response(content: Content, amendments: Amendments) -> None:
    answered = any(
        concern.code == VERDICT_TURNED and amendments.analysis in concern.analyses and concern.answer
        for concern in content.concerns
    )
    if amendments.turned and not answered:
        raise BrokenRecordError(
            f"Changes to the data turned the verdict of analysis {amendments.analysis}, and the "
            "revision has no response to that."
        )


class Package:
    """Opening it checks the manifest's seal, which gives `key`."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        manifest = self._read(package.MANIFEST)
        seal = self._read(package.SEAL).decode(errors="replace")
        if (key := seals.sealed_by(seal, "package manifest", hashlib.sha256(manifest).hexdigest())) is None:
            raise BrokenRecordError(f"{package.MANIFEST} or {package.SEAL} was altered: they do not match.")
        self.key, self.manifest = key, json.loads(manifest)

    def verify(self) -> Iterator[str]:
        """Says what holds, and raises at the first thing that does not."""
        if self.manifest["format"] > package.FORMAT:
            raise BrokenRecordError("A later release of podweb made this package. Upgrade to verify it.")
        self._check_files()
        yield (
            f"All {len(self.manifest['files'])} files match the sealed manifest, made on "
            f"{self.manifest['made_at'][:10]}."
        )
        acts = [Act(**act) for act in self._json(package.ACTS)]
        revisions = {n: self._json(package.revision_path(n)) for n in range(1, acts[-1].revision + 1)}
        keys = check_acts(self.manifest["review"], acts, revisions)
        if acts[-1].digest != self.manifest["last_act"]:
            raise BrokenRecordError(f"{package.ACTS} lacks its last steps.")
        content = Content.from_json(revisions[acts[-1].revision])
        yield (
            f"Review {content.review} of {content.program}, revision {content.revision}, was then "
            f"{acts[-1].state}."
        )
        yield f"  {content.request.statement}"
        for act in acts:
            if act.declaration:
                yield (
                    f"  {act.person}, {act.role.lower()}, {act.done} revision {act.revision} on "
                    f"{act.at[:10]}."
                )
        yield from (f"Some steps were sealed with another key: {key}" for key in sorted(keys - {self.key}))
        for attachment in content.attachments:
            self._check_signed_file(package.attachment_path(attachment), attachment.sha256)
        for exhibit in content.analyses:
            yield from self._check_analysis(exhibit, content)
        yield from self._check_list_of_changes(content)

    def _check_list_of_changes(self, content: Content) -> Iterator[str]:
        if content.amendments is None:
            yield "This revision was submitted before podweb listed changes to the data."
            return
        if not content.amendments:
            yield NOTHING_CHANGED
        signed = [each.for_reading()["changes"] for each in content.amendments]
        if [each["changes"] for each in self._json(package.AMENDMENTS)] != signed:
            raise BrokenRecordError(f"{package.AMENDMENTS} is not the list that was signed.")

    def _check_files(self) -> None:
        listed = self.manifest["files"]
        held = Counter(each.filename for each in self._archive.infolist() if not each.is_dir())
        for name, times in held.items():
            if times > 1 or name not in (*listed, package.MANIFEST, package.SEAL):
                raise BrokenRecordError(f"{name} was added: the manifest does not list it.")
        for name, expected in listed.items():
            if name not in held:
                raise BrokenRecordError(f"{name} is missing.")
            try:
                with self._archive.open(name) as member:
                    found = hashlib.file_digest(member, "sha256").hexdigest()  # type: ignore[call-overload]
            except (zipfile.BadZipFile, zlib.error, EOFError):
                found = ""
            if found != expected:
                raise BrokenRecordError(f"{name} was altered: its digest is not the manifest's.")

    def _check_signed_file(self, path: str, sha256: str) -> None:
        if self.manifest["files"].get(path) != sha256:
            raise BrokenRecordError(f"{path} is not the file that was signed.")

    def _check_analysis(self, exhibit: Exhibit, content: Content) -> Iterator[str]:
        def part(name: str) -> Any:
            return self._json(package.analysis_path(exhibit.id, f"{name}.json"))

        parts = {name: part(name) for name in package.ANALYSIS_PARTS}
        check_exhibit(exhibit, parts, part("report"), f"revision {content.revision}")
        paths = {each.id: package.original_path(exhibit.id, each) for each in exhibit.originals}
        for original in exhibit.originals:
            self._check_signed_file(paths[original.id], original.sha256)
        of_history = bool(parts["inputs"].get("history"))
        uploads = Uploads(
            part("reading") if of_history else {}, lambda number: self._archive.open(paths[number])
        )
        if of_history:
            rows = recount(exhibit, parts, uploads)
            yield (
                f"Analysis {exhibit.id}: its {rows:,} records were counted again from the uploads, and agree."
            )
        yield (
            f"Analysis {exhibit.id}: its {recompute(exhibit, parts):,} results were computed again, and "
            "agree."
        )
        for amendments in content.amendments or ():
            if amendments.analysis == exhibit.id:
                reweigh(exhibit, parts, amendments, content.inspector_code, uploads)
                _require_response(content, amendments)
                changes = counted(len(amendments.changes), "change")
                verdicts = amendments.comparison or amendments.effect
                yield f"Analysis {exhibit.id}: {changes} to its data. {verdicts}".strip()

    def _read(self, name: str) -> bytes:
        if name not in self._archive.namelist():
            raise BrokenRecordError(f"{name} is missing.")
        if self._archive.getinfo(name).file_size > _LARGEST_JSON:
            raise BrokenRecordError(f"{name} is larger than podweb ever writes it.")
        return self._archive.read(name)

    def _json(self, name: str) -> Any:
        return json.loads(self._read(name))
