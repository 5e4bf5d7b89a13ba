"""Evidence packages, as `podweb verify` sees them."""

import hashlib
import io
import json
import zipfile

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from accounts.services.site_key import site_key
from podlib.counting import cases, tally
from podlib.evidence.package import PackageWriter
from podlib.seals import SealKey
from podlib.stats import tolerance
from podweb.cli import main
from tests.support.histories import clean, history, row
from tests.support.reviews import STUDY, unpacked

FORGER = SealKey("someone else")


def zipped(files):
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return package.getvalue()


def resealed(files, key):
    """A package of these files, with a manifest that matches them."""
    manifest = json.loads(files["manifest.json"])
    package = io.BytesIO()
    writer = PackageWriter(package)
    for name in manifest.pop("files"):
        writer.add(name, [files[name]])
    writer.seal(key, **manifest)
    return package.getvalue()


class TestPackageOfASecondRevision:
    @pytest.fixture(scope="class")
    @classmethod
    def package(cls, class_board):
        pk = class_board.draft("qualification")
        class_board.attach_proof(pk, "cal sheet ü.txt")
        class_board.submit(pk)
        class_board.sign("authority", pk, "return")
        class_board.submit(pk)
        class_board.approve(pk)
        return class_board.package(pk)

    @pytest.fixture
    def files(self, package):
        return unpacked(package)

    def test_it_verifies_against_the_sites_key(self, package, verify):
        fingerprint = site_key().fingerprint
        status, output = verify(package, "--fingerprint", fingerprint)
        assert status == 0, output
        assert fingerprint in output
        assert "computed again" in output
        assert "approved revision 2" in output

    def test_it_holds_the_upload_the_attachment_the_pdf_and_the_checklist(self, files):
        assert STUDY.encode() in files.values()
        assert b"proof" in files.values()
        assert files["review.pdf"].startswith(b"%PDF-")
        assert len(json.loads(files["checklist.json"])["checklist"]) == 5

    def test_its_seal_can_be_checked_without_podweb_as_the_manual_says(self, files):
        public_key, signature = [bytes.fromhex(part) for part in files["manifest.seal"].decode().split(":")]
        message = "podweb package manifest " + hashlib.sha256(files["manifest.json"]).hexdigest()
        Ed25519PublicKey.from_public_bytes(public_key).verify(signature, message.encode())
        assert hashlib.sha256(public_key).hexdigest() == site_key().fingerprint

    def test_it_still_verifies_when_it_is_zipped_anew(self, files, verify):
        assert verify(zipped(files)).status == 0

    def test_any_file_that_is_altered_or_removed_is_named(self, files, verify):
        for name, content in files.items():
            lengthened = files | {name: content + b" "}
            one_bit_flipped = files | {name: bytes([content[0] ^ 1]) + content[1:]}
            removed = {other: files[other] for other in files if other != name}
            for altered in (lengthened, one_bit_flipped, removed):
                status, output = verify(zipped(altered))
                assert status == 1, name
                assert name in output

    def test_a_file_that_is_added_is_named(self, files, verify):
        assert "extra.txt was added" in verify(zipped(files | {"extra.txt": b""})).output

    def test_what_is_not_a_whole_zip_file_fails(self, package, verify):
        for broken in (package[:-100], b"", b"not a zip"):
            assert verify(broken).status == 1

    def test_a_seal_of_another_key_fails_against_the_fingerprint(self, files, verify):
        assert verify(resealed(files, FORGER), "--fingerprint", site_key().fingerprint).status == 1

    def test_a_forgery_fails_even_under_a_new_manifest(self, files, verify):
        (results,) = [name for name in files if name.endswith("results.json")]
        (attachment,) = [name for name in files if name.startswith("attachments/")]
        without_the_approval = json.loads(files["signatures.json"])[:-1]
        forgeries = {
            results: files[results].replace(b'"pass"', b'"fail"'),
            "revisions/2.json": files["revisions/2.json"].replace(b"35", b"53"),
            "signatures.json": json.dumps(without_the_approval).encode(),
            attachment: b"forged",
        }
        for name, forged in forgeries.items():
            assert verify(resealed(files | {name: forged}, FORGER)).status == 1, name

    def test_a_result_that_is_now_computed_otherwise_fails(self, package, verify, monkeypatch):
        k_factor = tolerance.k_factor
        monkeypatch.setattr(tolerance, "k_factor", lambda *given, **more: 1.001 * k_factor(*given, **more))
        status, output = verify(package)
        assert status == 1
        assert "is as it was signed, but its" in output


@pytest.mark.usefixtures("without_reports")
def test_a_history_is_counted_again_from_its_uploads(board, verify, monkeypatch):
    first = [*clean(), row("reject", disposition="Dent"), row(again=True, date=1), row(feature="C0")]
    overlapping = [*first[:5], *clean(serial="S2", kind="HOLE"), row("reject", serial="S2")]
    in_bulk = [{"part": "a", "serial": "S3", "inspected": 50, "rejected": 0}]
    shop = board.api.load(history(*first))["history"]
    board.api.load(history(*overlapping))
    board.api.post(f"production-histories/{shop}/records/", {"records": in_bulk})
    board.api.post("rulings/", {"history": shop, "disposition": "dent", "counts": True, "reason": "Deep"})
    pk = board.submitted("descope", analyses=[board.api.descope(shop)["id"]])
    package = board.package(pk)

    status, output = verify(package)
    assert status == 0, output
    assert "its 25 records were counted again" in output
    assert "was then submitted" in output

    monkeypatch.setattr(tally, "judge", lambda records: cases.Outcome(inspected=1))
    assert verify(package).status == 1


def test_a_draft_has_no_package(board):
    pk = board.request()["id"]
    board.api.get(f"reviews/{pk}/package.zip", 409)


def test_a_missing_file_is_no_verdict(tmp_path):
    assert main(["verify", str(tmp_path / "none.zip")]) == 2


@pytest.mark.usefixtures("without_reports")
def test_a_package_is_verified_only_by_a_release_that_has_its_rules(board, verify, monkeypatch):
    package = board.package(board.submitted())
    status, output = verify(package)
    assert status == 0
    assert "rules" not in output

    monkeypatch.setattr("podlib.methods.rules.CURRENT_RULES", 1)
    status, output = verify(package)
    assert status == 1
    assert "judged by version 2 of the rules, which this release does not have. Upgrade" in output
